//! Whom an Angband monster comes with, and whom it summons.

use std::collections::BTreeSet;

use lairmind_data::Dice;

use crate::monster_powers::Made;
use crate::monsters::{Monster, quoted};

/// A summons or an escort picks among so many kinds, the deepest that it may have.
const CHOICE: usize = 16;

/// The names of the deepest monsters that fit, from no more than a little below `depth`.
fn deepest(all: &[Monster], depth: u32, fits: impl Fn(&Monster) -> bool) -> Option<String> {
    let mut found: Vec<&Monster> =
        all.iter().filter(|it| it.hp.is_some() && (1..=depth + 5).contains(&it.depth) && fits(it)).collect();
    found.sort_by_key(|it| std::cmp::Reverse(it.depth));
    let names: Vec<String> = found.iter().take(CHOICE).map(|it| quoted(it.record.name())).collect();
    (!names.is_empty()).then(|| format!("[{}]", names.join(", ")))
}

/// The spell for one of the `S_` names, unless it is no such name or there is nobody for it to bring.
pub(crate) fn summons(name: &str, caster: &Monster, all: &[Monster]) -> Option<Made> {
    let sort = name.strip_prefix("S_")?;
    let (flag, bases): (_, &[&str]) = match sort {
        "MONSTER" | "MONSTERS" => ("", &[]),
        "ANIMAL" | "UNDEAD" | "DEMON" | "DRAGON" | "UNIQUE" => (sort, &[]),
        "KIN" => ("", &[caster.base]),
        "HOUND" => ("", &["zephyr hound", "canine"]),
        "SPIDER" => ("", &["spider"]),
        "HYDRA" => ("", &["hydra"]),
        "AINU" => ("", &["ainu"]),
        "WRAITH" => ("UNIQUE", &["wraith"]),
        "HI_UNDEAD" => ("", &["lich", "vampire", "wraith"]),
        "HI_DEMON" => ("", &["major demon"]),
        "HI_DRAGON" => ("", &["ancient dragon"]),
        _ => return None,
    };
    let has = |it: &Monster, flag: &str| it.flags.contains(flag);
    let fits = |it: &Monster| {
        (flag.is_empty() || has(it, flag))
            && (bases.is_empty() || bases.contains(&it.base))
            && has(it, "UNIQUE") == (flag == "UNIQUE")
            && !has(it, "QUESTOR")
    };
    // Casters of nearly one depth share a spell.
    let depth = caster.depth / 5 * 5;
    let (kinds, amount) = (
        deepest(all, depth, fits)?,
        if matches!(sort, "MONSTER" | "UNDEAD" | "DEMON" | "DRAGON") { "1" } else { "1d4" },
    );
    let whom = if sort == "KIN" {
        format!("{} kin", caster.base)
    } else {
        sort.to_lowercase().replace("hi_", "greater ")
    };
    let keys = format!(
        "verb = 'calls for help'\neffect = 'summon'\ndelivery = 'direct'\namount = '{amount}'\ncountdown = 20\nsummons = {kinds}"
    );
    Some((format!("summon {whom} {depth}"), keys))
}

/// The keys `group` and `escorts`. Names that the file does not have go in `unknown`.
pub(crate) fn keys(monster: &Monster, all: &[Monster], unknown: &mut BTreeSet<String>) -> String {
    let (mut group, mut escorts) = (monster.hp.is_none().then(|| "0".to_string()), Vec::new());
    for field in monster.record.all("friends").chain(monster.record.all("friends-base")) {
        let parts: Vec<&str> = field.value.split(':').map(str::trim).collect();
        let read = || {
            Some((
                parts.first()?.parse::<u32>().ok()?.min(100),
                Dice::parse(parts.get(1)?)?,
                parts.get(2)?.to_lowercase(),
            ))
        };
        let Some((chance, count, name)) = read() else {
            unknown.insert(field.value.trim().into());
            continue;
        };
        // Angband takes part of a name for the whole.
        let named = |fits: &dyn Fn(&str) -> bool| all.iter().find(|it| fits(&it.lower_name));
        let kinds = match &*name {
            "same"
                if chance == 100
                    && group.is_none()
                    && let Some(dice) = Dice::parse(&format!("{count}+1")) =>
            {
                group = Some(dice.to_string());
                continue;
            }
            "same" => Some(format!("[{}]", quoted(monster.record.name()))),
            _ if field.key == "friends-base" => deepest(all, monster.depth, |it| {
                it.base.eq_ignore_ascii_case(&name) && !it.flags.contains("UNIQUE")
            }),
            _ => named(&|own| own == name)
                .or_else(|| named(&|own| own.contains(&name)))
                .map(|it| format!("[{}]", quoted(it.record.name()))),
        };
        match kinds {
            Some(kinds) => {
                escorts.push(format!("{{ kinds = {kinds}, count = '{count}', chance = '{chance}%' }}"))
            }
            None => _ = unknown.insert(name),
        }
    }
    let escorts = (!escorts.is_empty()).then(|| format!("escorts = [{}]\n", escorts.join(", ")));
    group.map(|dice| format!("group = '{dice}'\n")).into_iter().chain(escorts).collect()
}
