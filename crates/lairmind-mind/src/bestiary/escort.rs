//! Those who come with a monster when a level is filled.

use lairmind_data::{At, Chance, Dice, Error, Name, record};

use super::KindId;

record! {
    /// One of a kind's `escorts`.
    pub(crate) struct EscortDef {
        /// The kinds to choose from. Each escort is one of these, at random.
        kinds: Vec<At<Name>>,
        /// How many escorts appear.
        count: Dice = 1,
        /// The chance that any escorts appear.
        chance: Chance = 1,
    }
}

/// Monsters that spawn alongside another when a level is populated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Escort {
    /// The kinds to choose from. Each escort is one of these, at random.
    pub kinds: Vec<KindId>,
    /// How many escorts appear.
    pub count: Dice,
    /// The chance that any escorts appear.
    pub chance: Chance,
}

impl EscortDef {
    pub fn resolve(&self, find: impl Fn(&At<Name>) -> Result<KindId, Error>) -> Result<Escort, Error> {
        Ok(Escort {
            kinds: self.kinds.iter().map(find).collect::<Result<_, _>>()?,
            count: self.count,
            chance: self.chance,
        })
    }
}
