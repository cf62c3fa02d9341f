//! Those who come with a monster when a level is filled.

use lairmind_data::{At, Chance, Dice, Error, Name, record};

use super::KindId;

record! {
    /// One of a kind's `escorts`.
    pub(crate) struct EscortDef {
        /// The kinds. Each who comes is one of these, at random.
        kinds: Vec<At<Name>>,
        /// How many come.
        count: Dice = 1,
        /// The chance that any do.
        chance: Chance = 1,
    }
}

/// Monsters that come with another when a level is filled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Escort {
    /// Each who comes is one of these, at random.
    pub kinds: Vec<KindId>,
    /// How many come.
    pub count: Dice,
    /// The chance that any do.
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
