//! Sides that a game defines, and what each makes of the others.

use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind_data::{At, Error, Name, lookup, record};
use serde::{Deserialize, Serialize};

use super::FactionMask;

/// The id of a [`Faction`] in its bestiary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct FactionId(pub(crate) u16);

record! {
    /// A `[[faction]]` table.
    pub(crate) struct FactionDef {
        /// The faction's name. Its members are allies. A later table of the same name replaces an earlier one.
        name: At<Name>,
        /// The factions that its members attack. Those fight back, but start no fight unless they hate this faction
        /// too.
        hates: Vec<At<Name>>,
        /// The factions that its members run from, until they are out of sight.
        fears: Vec<At<Name>>,
        /// The factions that its members count as allies.
        friends: Vec<At<Name>>,
    }
}

/// What one faction makes of another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stance {
    pub hates: bool,
    pub fears: bool,
    pub befriends: bool,
}

/// A side that monsters and players can be on, from a `[[faction]]` table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Faction {
    /// The faction's id.
    pub id: FactionId,
    /// The faction's name.
    pub name: Arc<str>,
    stances: BTreeMap<FactionId, Stance>,
    pub(crate) hated_marks: u128,
    pub(crate) feared_marks: u128,
}

impl Faction {
    #[inline]
    pub(crate) fn stance_to(&self, other: FactionId) -> Stance {
        self.stances.get(&other).copied().unwrap_or_default()
    }
}

pub(super) fn resolve(defs: &[FactionDef]) -> Result<Vec<Faction>, Error> {
    if let Some(extra) = defs.get(usize::from(u16::MAX)) {
        return Err(extra.name.place.error(format!("there are more than {} factions", u16::MAX)));
    }
    let find = |name: &At<Name>| {
        lookup("faction", name, &name.place, defs.iter().map(|def| &**def.name))
            .map(|index| FactionId(index as u16))
    };
    let resolve = |(def, index): (&FactionDef, u16)| {
        let id = FactionId(index);
        let mut stances = BTreeMap::from([(id, Stance { befriends: true, ..Stance::default() })]);
        let (mut hated_marks, mut feared_marks) = (0, 0);
        for name in &def.hates {
            stances.insert(find(name)?, Stance { hates: true, ..Stance::default() });
            hated_marks |= FactionMask::of(find(name)?);
        }
        for name in &def.fears {
            stances.entry(find(name)?).or_default().fears = true;
            feared_marks |= FactionMask::of(find(name)?);
        }
        for name in &def.friends {
            let stance = stances.entry(find(name)?).or_default();
            if stance.hates {
                return Err(name
                    .place
                    .error(format!("`{}` both hates and befriends `{}`", &**def.name, &***name)));
            }
            stance.befriends = true;
        }
        Ok(Faction { id, name: (*def.name.value).into(), stances, hated_marks, feared_marks })
    };
    defs.iter().zip(0..).map(resolve).collect()
}
