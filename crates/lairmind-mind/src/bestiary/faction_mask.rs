//! What a kind is, hates and sides with, as bits, so that a search for enemies can skip whole blocks of the map.

use std::collections::BTreeMap;

use lairmind_data::{At, Error, Name, lookup, record};

use crate::{Flag, Kind, KindId, Spell};

record! {
    /// An `[[enmity]]` table.
    pub(crate) struct Enmity {
        /// Kinds with this flag attack...
        of: At<Name>,
        /// ...kinds with this one.
        toward: At<Name>,
        /// Whether it runs the other way too.
        mutual: Option<bool>,
    }
}

/// One hates another when its `hates` and their `marks` share a bit.
#[derive(Clone, Debug, Default)]
pub(crate) struct FactionMask {
    pub marks: u128,
    pub hates: u128,
    /// The marks that make allies of those who share one.
    pub bonds: u128,
    /// The kinds that it can summon, sorted.
    pub summons: Vec<KindId>,
}

/// Each binary digit of a name's number has a bit for 0 and a bit for 1, so two names differ in some bit.
const NAME_DIGITS: u32 = 24;
const FIRST_NAME_BIT: u32 = 8;
const FIRST_FLAG_BIT: u32 = FIRST_NAME_BIT + 2 * NAME_DIGITS;

fn name_bits(number: usize) -> u128 {
    (0..NAME_DIGITS)
        .fold(0, |bits, digit| bits | 1 << (FIRST_NAME_BIT + 2 * digit + (number >> digit & 1) as u32))
}

impl FactionMask {
    pub const PLAYER: u128 = 1;
    /// Players and those on their side.
    pub const TAME: u128 = 2;
    pub const HOSTILE: u128 = 4;
    pub const PEACEFUL: u128 = 8;
    pub const LEADER: u128 = 16;
    pub const ANYONE: u128 = Self::TAME | Self::HOSTILE | Self::PEACEFUL;
}

/// The flags that enmities and alliances name, with their bits.
#[derive(Default)]
pub(super) struct Politics {
    flags: Vec<String>,
    /// The bit of those who hate, and of those that they hate.
    enmities: Vec<(u128, u128)>,
    alliances: u128,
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
            politics.enmities.push((of, toward));
            politics.enmities.extend((rule.mutual == Some(true)).then_some((toward, of)));
        }
        for rule in enmities.iter().filter(|rule| rule.mutual.is_none()) {
            let back = (politics.bit(&rule.toward, flags)?, politics.bit(&rule.of, flags)?);
            if !politics.enmities.contains(&back) {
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
            politics.alliances |= politics.bit(flag, flags)?;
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

    pub fn assign(&self, kinds: &mut [Kind], spells: &[Spell]) {
        let mut numbers = BTreeMap::new();
        for kind in kinds {
            let next = numbers.len();
            let number = *numbers.entry(kind.name.clone()).or_insert(next);
            let held = self.flags.iter().zip(FIRST_FLAG_BIT..).filter(|(flag, _)| kind.has_flag(flag));
            let flags = held.fold(0, |bits, (_, bit)| bits | 1 << bit);
            let hated =
                self.enmities.iter().filter(|rule| rule.0 & flags != 0).fold(0, |bits, rule| bits | rule.1);
            let mut summons: Vec<KindId> =
                kind.spells.iter().flat_map(|id| spells[id.0 as usize].summons.clone()).collect();
            summons.sort_unstable();
            kind.mask = FactionMask {
                marks: flags
                    | name_bits(number)
                    | if kind.flags.has(Flag::Leader) { FactionMask::LEADER } else { 0 },
                hates: hated | if kind.flags.has(Flag::KillBody) { name_bits(!number) } else { 0 },
                bonds: flags & self.alliances,
                summons,
            };
        }
    }
}
