//! Angband 4.2's `monster.txt`, as a bestiary of ours.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lairmind_data::{Dice, Error, Source, lookup};
use lairmind_time::Speed;

use crate::records::{self, Record};
use crate::{Imported, census, monster_company as company, monster_powers as powers};

const READ_KEYS: [&str; 24] = [
    "friends",
    "friends-base",
    "mimic",
    "light",
    "health",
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

/// Finding each one's company looks at all the others.
const MOST_MONSTERS: usize = 5000;
const MIMIC_STYLE: &str = "[[style]]
name = 'angband mimic'
like = 'angband'
about = 'Lies hidden until it is found or struck.'
on_spawn = [{ do = 'become', condition = 'hidden' }]
each_action = [{ do = 'wait', name = 'lie_hidden', if = 'hidden' }, { run = 'angband.each_action' }]
when_hurt = [{ do = 'recover', condition = 'hidden', chance = 1 }, 'take_fright']
";

/// A record, with what it has from its base.
pub(crate) struct Monster<'a> {
    pub record: &'a Record<'a>,
    pub lower_name: String,
    pub base: &'a str,
    pub depth: u32,
    /// A shape that another monster takes has none.
    pub hp: Option<u32>,
    pub flags: BTreeSet<String>,
    glyph: char,
}

impl<'a> Monster<'a> {
    fn new(record: &'a Record<'a>, bases: Option<&'a [Record<'a>]>) -> Result<Self, Error> {
        let find = |(bases, field): (&'a [Record<'a>], &records::Field)| {
            lookup("base", field.value.trim(), &field.place, bases.iter().map(Record::name))
                .map(|index| &bases[index])
        };
        let base = bases.zip(record.last("base")).map(find).transpose()?;
        let off: BTreeSet<String> = record.words("flags-off").collect();
        let flags = base
            .into_iter()
            .chain([record])
            .flat_map(|it| it.words("flags"))
            .filter(|flag| !off.contains(flag))
            .collect();
        let drawn = record.last("glyph").or(base.and_then(|base| base.last("glyph"))).or(record.last("base"));
        // Variants give dice, and those that come from Sil call them health.
        let hit_points = |field: &records::Field| {
            field.number().or_else(|error| Dice::parse(field.value.trim()).map(Dice::mean).ok_or(error))
        };
        Ok(Self {
            record,
            lower_name: record.name().to_lowercase(),
            base: record.last("base").map_or("", |field| field.value.trim()),
            depth: record.number("depth")?.unwrap_or(1).min(1000),
            hp: record
                .last("hit-points")
                .or(record.last("health"))
                .map(hit_points)
                .transpose()?
                .filter(|&hp| hp > 0),
            flags,
            glyph: drawn.and_then(|field| field.value.trim().chars().next()).unwrap_or('?'),
        })
    }

    fn is_hidden(&self) -> bool {
        self.flags.contains("UNAWARE") || self.record.last("mimic").is_some()
    }

    fn speed(&self) -> Result<u32, Error> {
        Ok(match self.record.number("speed")?.unwrap_or(110).min(199) {
            // In Sil's family 2 is normal.
            speed @ ..10 if self.record.last("health").is_some() => 50 * speed,
            speed => Speed::percent_of_energy(speed as i32 - 110),
        })
    }
}

/// Whether a text is a list of Angband's monsters.
pub fn is_monster_list(source: &Source) -> bool {
    records::has_key(source, "base") || records::has_key(source, "hit-points")
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace(char::is_control, " ").replace('\\', "\\\\").replace('"', "\\\""))
}

#[derive(Default)]
struct Translation {
    spells: BTreeMap<String, String>,
    unknown_friends: BTreeSet<String>,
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

    /// Lists a built-in spell under a key, or else one that we make.
    fn keep_spell(
        &mut self,
        lists: &mut Lists,
        key: &'static str,
        built_in: Option<&str>,
        made: Option<powers::Made>,
        name: &str,
    ) {
        let found = built_in.or(made.as_ref().map(|made| &*made.0)).map(|spell| (key, spell));
        self.keep(lists, found, if key == "spells" { key } else { "effects of blows" }, name);
        self.spells.extend(made);
    }

    fn powers(&mut self, own: &Monster, all: &[Monster]) -> Lists {
        let (mut lists, monster) = (Lists::new(), own.record);
        own.flags
            .iter()
            .filter(|&name| name != "UNAWARE")
            .for_each(|name| self.keep(&mut lists, powers::flag(name), "flags", name));
        // Patrolling matters only in a style such as `unangband`, where most monsters do.
        let implied =
            [("patrol", !own.flags.contains("NEVER_MOVE")), ("mimic", monster.last("mimic").is_some())];
        lists
            .entry("flags")
            .or_default()
            .extend(implied.into_iter().filter(|it| it.1).map(|it| quoted(it.0)));
        for name in monster.words("spells").collect::<BTreeSet<_>>() {
            let made = powers::spell(&name, own.depth).or_else(|| company::summons(&name, own, all));
            self.keep_spell(&mut lists, "spells", powers::built_in(&name), made, &name);
        }
        let effects = monster
            .all("blow")
            .filter_map(|blow| blow.value.split(':').nth(1))
            .map(|effect| effect.trim().to_uppercase());
        for effect in effects.filter(|effect| !["HURT", "NONE", ""].contains(&&**effect)) {
            self.keep_spell(&mut lists, "on_hit", powers::on_hit(&effect), powers::touch(&effect), &effect);
        }
        let keys: BTreeSet<&str> =
            monster.0.iter().map(|field| field.key).filter(|key| !READ_KEYS.contains(key)).collect();
        keys.into_iter().for_each(|key| self.keep(&mut lists, None, "keys", key));
        lists
    }

    fn kind(&mut self, own: &Monster, all: &[Monster]) -> Result<String, Error> {
        let (monster, depth, glyph) = (own.record, own.depth, own.glyph);
        let number = |key, absent: u32, least: u32, most: u32| {
            monster.number(key).map(|found| found.unwrap_or(absent).clamp(least, most))
        };
        let about =
            monster.all("desc").flat_map(|line| line.value.split_whitespace()).collect::<Vec<_>>().join(" ");
        let about = &about[..about.floor_char_boundary(2000)];
        let frequencies = [monster.number("spell-freq")?, monster.number("innate-freq")?];
        let numbers = [
            ("hp", own.hp.unwrap_or(10 * depth).clamp(1, 1_000_000_000)),
            ("level", depth),
            ("speed", own.speed()?),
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
        let is_lit = monster
            .last("light")
            .is_some_and(|field| field.value.trim().parse().is_ok_and(|radius: i32| radius > 0));
        let sleeps = number("sleepiness", 0, 0, 255)? > 0 && !own.is_hidden();
        let switches = [
            ("light = true\n", is_lit),
            ("state = 'asleep'\n", sleeps),
            ("style = 'angband mimic'\n", own.is_hidden()),
        ];
        text.extend(switches.into_iter().filter(|it| it.1).map(|it| it.0));
        text += &company::keys(own, all, &mut self.unknown_friends);
        text.extend(
            self.powers(own, all)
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
        .filter_map(|blow| Some((blow, blow.value.split(':').skip(2).last()?.trim())))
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
    let fail = |cause: &str| Error::in_file(source.name(), cause);
    crate::Format::of(source)?;
    let (records, bases) = (records::parse(source)?, bases.map(records::parse).transpose()?);
    if records.len() > MOST_MONSTERS {
        return Err(fail(&format!("it has {} monsters, and the limit is {MOST_MONSTERS}", records.len())));
    }
    // The first record stands for the player.
    let all = records
        .iter()
        .filter(|record| record.name() != "<player>")
        .map(|record| Monster::new(record, bases.as_deref()));
    let all = all.collect::<Result<Vec<_>, _>>()?;
    if all.iter().all(|it| it.hp.is_none()) {
        return Err(fail("none of its monsters has `hit-points`")
            .help("we read the monster.txt of Angband 4.2, and of variants like it"));
    }
    let mut translation = Translation::default();
    let mut text = all.iter().map(|it| translation.kind(it, &all)).collect::<Result<String, _>>()?;
    text.extend(translation.spells.iter().map(|(name, keys)| {
        format!(
            "[[spell]]
name = {}
{keys}
",
            quoted(name)
        )
    }));
    text.extend(all.iter().any(Monster::is_hidden).then_some(MIMIC_STYLE));
    let mut notes = notes(&all, bases.is_some(), &translation.unknown_friends);
    notes.extend(
        translation
            .unmodelled
            .into_iter()
            .map(|(sort, names)| format!("{sort} that we do not model: {}", census(names, usize::MAX))),
    );
    Ok(Imported { value: Source::new(source.name(), &text), notes })
}

fn notes(all: &[Monster], has_bases: bool, unknown_friends: &BTreeSet<String>) -> Vec<String> {
    let those = |what: &str, names: Vec<&str>| {
        (!names.is_empty()).then(|| format!("{what}: {}", names[..names.len().min(12)].join("; ")))
    };
    let named = |fits: &dyn Fn(&Monster) -> bool| {
        all.iter().filter(|it| fits(it)).map(|it| it.record.name()).collect()
    };
    let has_dice = |it: &Monster| {
        it.record.all("hit-points").chain(it.record.all("health")).any(|field| field.value.contains('d'))
    };
    let notes = [
        (!has_bases).then(|| {
            "there is no monster_base.txt beside it, so glyphs are guessed and shared flags are missing"
                .into()
        }),
        those(
            "these have no hit points, so they get 10 for each of their depth and are never scattered",
            named(&|it| it.hp.is_none()),
        ),
        those("hit points that are dice are taken at their mean, as for", named(&has_dice)),
        those("these friends are not in the file", unknown_friends.iter().map(String::as_str).collect()),
    ];
    notes.into_iter().flatten().collect()
}
