//! Angband 4.2's `monster.txt`, as a bestiary of ours.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lairmind_data::{Dice, Error, Source, lookup};
use lairmind_time::Speed;

use crate::records::{self, Record};
use crate::{Imported, census, monster_powers as powers};

const READ_KEYS: [&str; 19] = [
    "name",
    "base",
    "glyph",
    "color",
    "speed",
    "hit-points",
    "hearing",
    "smell",
    "armor-class",
    "sleepiness",
    "depth",
    "experience",
    "blow",
    "flags",
    "flags-off",
    "spells",
    "spell-freq",
    "innate-freq",
    "desc",
];

/// Whether a text is a list of Angband's monsters.
pub fn is_monster_list(source: &Source) -> bool {
    records::has_key(source, "base")
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace(char::is_control, " ").replace('\\', "\\\\").replace('"', "\\\""))
}

#[derive(Default)]
struct Translation {
    spells: BTreeMap<String, String>,
    /// By the sort of thing: one entry for each monster that has it.
    unmodelled: BTreeMap<&'static str, Vec<String>>,
}

/// The words of each list that a kind has.
type Lists = BTreeMap<&'static str, BTreeSet<String>>;

impl Translation {
    fn keep(
        &mut self,
        lists: &mut Lists,
        found: Option<(&'static str, &str)>,
        sort: &'static str,
        name: &str,
    ) {
        match found {
            Some((key, word)) => _ = lists.entry(key).or_default().insert(quoted(word)),
            None => self.unmodelled.entry(sort).or_default().push(name.into()),
        }
    }

    fn powers(&mut self, monster: &Record, base: Option<&Record>, depth: u32) -> Lists {
        let (mut lists, off): (_, BTreeSet<String>) = (Lists::new(), monster.words("flags-off").collect());
        let flags: BTreeSet<String> =
            base.into_iter().chain([monster]).flat_map(|record| record.words("flags")).collect();
        flags.difference(&off).for_each(|name| self.keep(&mut lists, powers::flag(name), "flags", name));
        // It matters only in a style such as `unangband`, where most monsters patrol.
        if !flags.contains("NEVER_MOVE") {
            lists.entry("flags").or_default().insert(quoted("patrol"));
        }
        for name in monster.words("spells") {
            let made = powers::attack(&name, depth);
            self.keep(
                &mut lists,
                powers::built_in(&name).or(made.as_ref().map(|made| &*made.0)).map(|spell| ("spells", spell)),
                "spells",
                &name,
            );
            self.spells.extend(made);
        }
        for effect in monster
            .all("blow")
            .filter_map(|blow| blow.value.split(':').nth(1))
            .map(|effect| effect.trim().to_uppercase())
            .filter(|effect| !["HURT", "NONE", ""].contains(&&**effect))
        {
            self.keep(
                &mut lists,
                powers::on_hit(&effect).map(|spell| ("on_hit", spell)),
                "effects of blows",
                &effect,
            );
        }
        let keys: BTreeSet<&str> =
            monster.0.iter().map(|field| field.key).filter(|key| !READ_KEYS.contains(key)).collect();
        keys.into_iter().for_each(|key| self.keep(&mut lists, None, "keys", key));
        lists
    }

    fn kind(&mut self, monster: &Record, base: Option<&Record>) -> Result<String, Error> {
        let number = |key, absent: u32, least: u32, most: u32| {
            monster.number(key).map(|found| found.unwrap_or(absent).clamp(least, most))
        };
        let depth = number("depth", 1, 0, 1000)?;
        let drawn =
            monster.last("glyph").or(base.and_then(|base| base.last("glyph"))).or(monster.last("base"));
        let glyph = drawn.and_then(|field| field.value.trim().chars().next()).unwrap_or('?');
        let about =
            monster.all("desc").flat_map(|line| line.value.split_whitespace()).collect::<Vec<_>>().join(" ");
        let about = &about[..about.floor_char_boundary(2000)];
        let frequencies = [monster.number("spell-freq")?, monster.number("innate-freq")?];
        let numbers = [
            ("hp", number("hit-points", 1, 1, 1_000_000_000)?),
            ("level", depth),
            ("speed", Speed::percent_of_energy(number("speed", 110, 0, 199)? as i32 - 110)),
            ("hearing", number("hearing", 20, 0, 255)?),
            ("smell", number("smell", 0, 0, 128)?),
            ("armour", number("armor-class", 0, 0, 1000)? / 12),
            ("sleepiness", number("sleepiness", 0, 0, 255)?),
            ("experience", number("experience", 0, 0, 1_000_000_000)?),
            ("cast_every", frequencies.into_iter().flatten().min().unwrap_or(4).clamp(1, 1000)),
        ];
        let colour = powers::colour(monster.last("color").map_or("w", |field| field.value));
        let mut text = format!(
            "[[monster]]\nname = {}\nglyph = {}\ncolour = \"{colour}\"\ndamage = \"{}\"\n",
            quoted(monster.name()),
            quoted(&glyph.to_string()),
            damage(monster)?
        );
        text.extend((!about.is_empty()).then(|| format!("about = {}\n", quoted(about))));
        text.extend(numbers.map(|(key, value)| format!("{key} = {value}\n")));
        text.extend(
            self.powers(monster, base, depth)
                .into_iter()
                .map(|(key, words)| format!("{key} = [{}]\n", Vec::from_iter(words).join(", "))),
        );
        Ok(text)
    }
}

/// We strike once in an action, so the blows become one: the first one's dice, plus the mean of the rest.
fn damage(monster: &Record) -> Result<String, Error> {
    let written = monster
        .all("blow")
        .filter_map(|blow| Some((blow, blow.value.split(':').nth(2)?.trim())))
        .filter(|(_, dice)| !dice.is_empty());
    let blows: Vec<Dice> = written
        .map(|(blow, dice)| {
            Dice::parse(dice).ok_or_else(|| blow.place.error(format!("`{dice}` is no dice, or absurd ones")))
        })
        .collect::<Result<_, _>>()?;
    let rest = blows.iter().skip(1).fold(0, |sum: u32, dice| sum.saturating_add(dice.mean()));
    let whole = blows
        .first()
        .map_or("0".into(), |first| if rest == 0 { first.to_string() } else { format!("{first}+{rest}") });
    Ok(if Dice::parse(&whole).is_some() {
        whole
    } else {
        rest.saturating_add(blows[0].mean()).min(1_000_000).to_string()
    })
}

/// Translates a list of monsters. `bases` is the `monster_base.txt` that goes with it.
pub fn read_monsters(source: &Arc<Source>, bases: Option<&Arc<Source>>) -> Result<Imported<Source>, Error> {
    let (mut translation, mut text, bases) =
        (Translation::default(), String::new(), bases.map(records::parse).transpose()?);
    // The first record stands for the player.
    for monster in records::parse(source)?.iter().filter(|record| record.name() != "<player>") {
        let find = |(bases, field): (&Vec<Record>, &records::Field)| {
            lookup("base", field.value.trim(), &field.place, bases.iter().map(Record::name))
        };
        let base = bases.as_ref().zip(monster.last("base")).map(find).transpose()?;
        text += &translation.kind(monster, bases.as_ref().zip(base).map(|(bases, index)| &bases[index]))?;
    }
    text.extend(translation.spells.into_values());
    let listed = translation
        .unmodelled
        .into_iter()
        .map(|(sort, names)| format!("{sort} that we do not model: {}", census(names, usize::MAX)));
    let lacking = bases.is_none().then(|| {
        "there is no monster_base.txt beside it, so glyphs are guessed and shared flags are missing"
            .to_string()
    });
    Ok(Imported {
        value: Source::new(source.name(), &text),
        notes: lacking.into_iter().chain(listed).collect(),
    })
}
