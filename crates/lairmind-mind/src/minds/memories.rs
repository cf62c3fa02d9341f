//! Storing the minds of a level, and bringing them back.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind_data::Error;
use lairmind_time::{ActorId, Roster};
use serde::{Deserialize, Serialize};

use super::Minds;
use crate::level::Trail;
use crate::memory::sealed::Value;
use crate::{Bestiary, FactionId, Host, KindId, Mind, SpellId};

/// A snapshot of a level's [`Minds`], for a game to store with serde in any self-describing format.
#[doc(alias = "MindsSnapshot")]
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Memories<'a> {
    seed: u64,
    /// The names of the kinds, spells and factions in use, so that they are found again in a bestiary that has changed.
    kinds: Vec<(KindId, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    spells: Vec<(SpellId, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    factions: Vec<(FactionId, String)>,
    minds: Cow<'a, Roster<Mind>>,
    /// One for each player, in the order of the minds.
    trails: Vec<Cow<'a, Trail>>,
    /// Release 0.1 stored none.
    #[serde(default)]
    size: Option<(u32, u32)>,
}

impl Memories<'_> {
    /// Copies any borrowed data, so that the snapshot can be kept while its level is not loaded.
    pub fn into_owned(self) -> Memories<'static> {
        let Self { seed, kinds, spells, factions, minds, trails, size } = self;
        let trails = trails.into_iter().map(|trail| Cow::Owned(trail.into_owned())).collect();
        Memories { seed, kinds, spells, factions, minds: Cow::Owned(minds.into_owned()), trails, size }
    }

    /// Gives every actor a new id, for a game whose entities are numbered afresh on loading. Grudges, targets and
    /// owners follow. `new` may answer `None` for those who are dead or elsewhere, who are then forgotten.
    ///
    /// It fails, and changes nothing, if an actor of this level gets no id or two get the same.
    pub fn remap_ids(&mut self, new: impl Fn(ActorId) -> Option<ActorId>) -> Result<(), Error> {
        let mut minds = Roster::default();
        for (old, mind) in self.minds.iter() {
            let lacking = || Error::new(format!("actor #{old} has a stored mind, and was given no new id"));
            let (id, mut mind) = (new(old).ok_or_else(lacking)?, mind.clone());
            if minds.get(id).is_some() {
                return Err(Error::new(format!("two actors were given the new id #{id}")));
            }
            mind.remap_ids(&new);
            minds.insert(id, mind);
        }
        self.minds = Cow::Owned(minds);
        Ok(())
    }

    fn check_size(&self, (width, height): (u32, u32)) -> Result<(), Error> {
        let is_off = |mind: &Mind| mind.filed_at.x as u32 >= width || mind.filed_at.y as u32 >= height;
        let cause = match self.size {
            Some(old) if old != (width, height) => format!("these minds are of a {}x{} map", old.0, old.1),
            None if self.minds.iter().any(|(_, mind)| is_off(mind)) => {
                "these minds are of a larger map".into()
            }
            _ => return Ok(()),
        };
        Err(Error::new(format!("{cause}, and the host's is {width}x{height}"))
            .help("restore them with the level that they were saved on"))
    }
}

/// The new id of each old one.
fn find_all<T: Ord + Copy>(
    named: &[(T, String)],
    find: impl Fn(T, &str) -> Result<T, Error>,
) -> Result<BTreeMap<T, T>, Error> {
    named.iter().map(|(old, name)| Ok((*old, find(*old, name)?))).collect()
}

/// # Saving
impl Minds {
    /// Takes a snapshot to serialise. Caches are left out, and rebuilt on demand.
    ///
    /// If the terrain has changed since the last call that took a host, call [`look_again`](Self::look_again) first.
    pub fn save(&self) -> Memories<'_> {
        let (mut kinds, mut spells, mut factions) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        for (_, mind) in self.roster.iter() {
            for value in mind.memory.values().chain([Value::Kind(mind.kind)]) {
                match value {
                    Value::Kind(id) => {
                        kinds.extend(self.bestiary.kinds().get(id.0 as usize).map(|it| (id, &*it.name)))
                    }
                    Value::Spell(id) => spells.extend(self.bestiary.spell(id).map(|it| (id, &*it.name))),
                    _ => {}
                }
            }
            factions
                .extend(mind.faction.and_then(|id| self.bestiary.faction(id)).map(|it| (it.id, &*it.name)));
        }
        fn listed<T>(names: BTreeMap<T, &str>) -> Vec<(T, String)> {
            names.into_iter().map(|(id, name)| (id, name.into())).collect()
        }
        Memories {
            seed: self.seed,
            kinds: listed(kinds),
            spells: listed(spells),
            factions: listed(factions),
            minds: Cow::Borrowed(&self.roster),
            trails: self
                .ids()
                .filter_map(|id| Some(Cow::Borrowed(&self.level.tracks.get(id)?.trail)))
                .collect(),
            size: Some(self.level.map.size()),
        }
    }

    /// Loads a snapshot. It fails if the map is of another size, or the bestiary no longer has the kind or the
    /// faction of a saved actor. Memories of kinds or spells that no longer exist are dropped.
    pub fn restore(
        host: &dyn Host,
        bestiary: impl Into<Arc<Bestiary>>,
        memories: Memories,
    ) -> Result<Self, Error> {
        memories.check_size(host.size())?;
        let bestiary = bestiary.into();
        let mut minds = Self::new(host, bestiary.clone(), memories.seed);
        let kinds: BTreeMap<_, _> =
            memories.kinds.iter().map(|(old, name)| (*old, bestiary.find_again(*old, name))).collect();
        let factions = find_all(&memories.factions, |_, name| bestiary.find_faction(name))?;
        let find_spell = |old| match memories.spells.iter().find(|it| it.0 == old) {
            Some((_, name)) if bestiary.spell(old).is_none_or(|it| *it.name != **name) => {
                bestiary.find_spell(name).ok()
            }
            _ => Some(old),
        };
        let mut trails = memories.trails.into_iter().map(Cow::into_owned);
        minds.roster = memories.minds.into_owned();
        for (id, mind) in minds.roster.iter_mut() {
            mind.upgrade();
            mind.kind = kinds
                .get(&mind.kind)
                .ok_or_else(|| Error::new("a stored mind is of no known kind"))?
                .clone()?;
            mind.faction = mind.faction.and_then(|old| factions.get(&old).copied());
            mind.memory.rewrite(|value| match value {
                Value::Kind(old) => {
                    kinds.get(&old).map_or(Some(old), |new| new.clone().ok()).map(Value::Kind)
                }
                Value::Spell(old) => find_spell(old).map(Value::Spell),
                other => Some(other),
            });
            let kind = bestiary.kind(mind.kind);
            minds.level.admit(id, mind, kind, if kind.is_player { trails.next() } else { None });
        }
        Ok(minds)
    }

    /// Changes the bestiary while the game runs, for example to add a kind. Kinds are found again by name. If that
    /// fails, as [`restore`](Self::restore) may, nothing changes.
    pub fn set_bestiary(&mut self, host: &dyn Host, bestiary: impl Into<Arc<Bestiary>>) -> Result<(), Error> {
        self.look_again(host);
        let mut changed = Self::restore(host, bestiary, self.save())?;
        changed.level.running = std::mem::take(&mut self.level.running);
        changed.recording = std::mem::take(&mut self.recording);
        *self = Self { explaining: self.explaining, mistakes: std::mem::take(&mut self.mistakes), ..changed };
        Ok(())
    }
}
