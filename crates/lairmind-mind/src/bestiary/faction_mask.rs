//! What a kind is, hates and sides with, as bits, so that a search for enemies can skip whole blocks of the map.

use std::collections::BTreeMap;

use lairmind_data::{At, Error, Name, lookup, record};

use super::built_in;
use crate::{Faction, FactionId, Flag, Kind, KindId, Spell};

record! {
    /// An `[[enmity]]` table.
    pub(crate) struct Enmity {
        /// Kinds with this flag attack...
        of: At<Name>,
        /// ...kinds with this one.
        toward: At<Name>,
        /// Whether the hostility also runs the other way.
        mutual: Option<bool>,
        /// Whether only kinds with the flag `wars` start fights over this enmity, as with the built-in ones.
        war: bool = false,
    }
}

/// One hates another when its `hates` and their `marks` share a bit.
#[derive(Clone, Debug, Default)]
pub(crate) struct FactionMask {
    pub marks: u128,
    pub hates: u128,
    /// The same two, for wars.
    pub war_marks: u128,
    pub wars_on: u128,
    /// Whether it hates every kind of another name.
    pub kills_others: bool,
    /// Whether two of its kind are allies, unless a grudge, a side or a faction parts them.
    pub likes_its_own: bool,
    /// Equal for kinds of one name.
    pub name: usize,
    /// The marks that make allies of those who share one.
    pub bonds: u128,
    /// The kinds that it can summon, sorted.
    pub summons: Vec<KindId>,
}

const FIRST_FACTION_BIT: u32 = 8;
const FIRST_FLAG_BIT: u32 = 56;

impl FactionMask {
    pub const PLAYER: u128 = 1;
    /// Players and those on their side.
    pub const TAME: u128 = 2;
    pub const HOSTILE: u128 = 4;
    pub const PEACEFUL: u128 = 8;
    pub const LEADER: u128 = 16;
    pub const ANYONE: u128 = Self::TAME | Self::HOSTILE | Self::PEACEFUL;

    /// Marks that each enemy, leader and feared monster bears one of, for one with no owner or grudge.
    pub fn disturbers(&self, faction: Option<&Faction>) -> u128 {
        let others = if self.kills_others { Self::ANYONE } else { Self::TAME | Self::LEADER };
        others | self.hates | self.wars_on | faction.map_or(0, |it| it.hated_marks | it.feared_marks)
    }

    /// Factions may share a bit, so it only narrows a search.
    pub fn of(faction: FactionId) -> u128 {
        1 << (FIRST_FACTION_BIT + u32::from(faction.0) % (FIRST_FLAG_BIT - FIRST_FACTION_BIT))
    }
}

/// The flags that enmities and alliances name, with their bits.
#[derive(Default)]
pub(crate) struct Politics {
    flags: Vec<String>,
    /// The bit of those who hate, that of those that they hate, and whether it is a war.
    enmities: Vec<(u128, u128, bool)>,
    alliances: u128,
    built_in_alliances: u128,
    /// Enmities that run one way without saying so.
    pub warnings: Vec<Error>,
}

impl Politics {
    pub fn new(
        enmities: &[Enmity],
        alliances: &[At<Name>],
        flags: &[(String, String)],
    ) -> Result<Self, Error> {
        let mut politics = Self::default();
        for rule in enmities {
            let (of, toward) = (politics.bit(&rule.of, flags)?, politics.bit(&rule.toward, flags)?);
            politics.enmities.push((of, toward, rule.war));
            politics.enmities.extend((rule.mutual == Some(true)).then_some((toward, of, rule.war)));
        }
        for rule in enmities.iter().filter(|rule| rule.mutual.is_none()) {
            let back = (politics.bit(&rule.toward, flags)?, politics.bit(&rule.of, flags)?);
            if !politics.enmities.iter().any(|it| (it.0, it.1) == back) {
                let cause = format!(
                    "this enmity runs one way: `{}` waits to be attacked by `{}`",
                    &**rule.toward, &**rule.of
                );
                politics.warnings.push(
                    rule.of
                        .place
                        .error(cause)
                        .help("add `mutual = true`, or `mutual = false` if you mean it"),
                );
            }
        }
        for flag in alliances {
            let bit = politics.bit(flag, flags)?;
            *if built_in::holds(&flag.place) {
                &mut politics.built_in_alliances
            } else {
                &mut politics.alliances
            } |= bit;
        }
        Ok(politics)
    }

    fn bit(&mut self, name: &At<Name>, flags: &[(String, String)]) -> Result<u128, Error> {
        let flag = &flags[lookup("flag", name, &name.place, flags.iter().map(|flag| &*flag.0))?].0;
        let index = self.flags.iter().position(|known| known == flag).unwrap_or_else(|| {
            self.flags.push(flag.clone());
            self.flags.len() - 1
        });
        let too_many = || {
            name.place.error(format!("enmities and alliances name more than {} flags", 128 - FIRST_FLAG_BIT))
        };
        1u128.checked_shl(FIRST_FLAG_BIT + index as u32).ok_or_else(too_many)
    }

    /// Whether a game's own enmity makes some kind attack another.
    pub fn has_feuds(&self) -> bool {
        self.enmities.iter().any(|rule| !rule.2)
    }

    /// Whether having a flag changes whom a kind hates, is hated by, or sides with.
    pub fn minds(&self, flag: &str) -> bool {
        self.flags.iter().any(|known| known == flag)
    }

    /// `is_own` says whether a kind's flag is a game's own that only shares its name with one of ours.
    pub fn assign(&self, kinds: &mut [Kind], spells: &[Spell], is_own: impl Fn(&Kind, &str) -> bool) {
        let mut numbers = BTreeMap::new();
        for kind in kinds {
            let next = numbers.len();
            let name = *numbers.entry(kind.name.clone()).or_insert(next);
            let bits = |counts: &dyn Fn(&str) -> bool| {
                let held = self
                    .flags
                    .iter()
                    .zip(FIRST_FLAG_BIT..)
                    .filter(|(flag, _)| kind.has_flag(flag) && counts(flag));
                held.fold(0u128, |bits, (_, bit)| bits | 1 << bit)
            };
            let (flags, war_marks) = (bits(&|_| true), bits(&|flag| !is_own(kind, flag)));
            let hated = |held: u128, is_war: bool| {
                self.enmities
                    .iter()
                    .filter(|rule| rule.0 & held != 0 && rule.2 == is_war)
                    .fold(0, |bits, rule| bits | rule.1)
            };
            let mut summons: Vec<KindId> =
                kind.spells.iter().flat_map(|id| spells[id.0 as usize].summons.clone()).collect();
            summons.sort_unstable();
            let is_at_war = kind.flags.has(Flag::Wars);
            kind.mask = FactionMask {
                marks: flags | if kind.flags.has(Flag::Leader) { FactionMask::LEADER } else { 0 },
                hates: hated(flags, false),
                war_marks,
                wars_on: if is_at_war { hated(war_marks, true) } else { 0 },
                kills_others: is_at_war && kind.flags.has(Flag::KillBody),
                likes_its_own: !kind.flags.has(Flag::Stupid)
                    && hated(flags, false) & flags == 0
                    && hated(war_marks, true) & war_marks == 0,
                name,
                bonds: flags & self.alliances | war_marks & self.built_in_alliances,
                summons,
            };
        }
    }
}
