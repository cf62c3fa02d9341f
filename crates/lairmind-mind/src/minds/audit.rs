//! Finding what a game has forgotten to tell the minds.

use std::collections::{BTreeSet, VecDeque};
use std::fmt;

use lairmind_grid::{Pos, Rect};
use lairmind_time::ActorId;

use super::Minds;
use crate::level::SLACK;
use crate::{Attitude, Flag, Host};

/// An integration mistake found by [`Minds::audit`]. Printing it gives a sentence on how to fix it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Lapse {
    /// An actor has moved, and the move was not reported.
    UntoldMove { id: ActorId, from: Pos, to: Pos },
    /// Some squares have changed, and [`Host::terrain_changes`] has not.
    UntoldTerrain { first: Pos, count: usize },
    /// The map has changed size.
    Resized { from: (u32, u32), to: (u32, u32) },
    /// An actor is on the map, but was never passed to [`Minds::add`].
    NoMind(ActorId),
    /// An actor still has AI state, but is no longer in the game.
    StaleId(ActorId),
    /// A call used an id that was never added, or that the game does not know.
    UnknownId(ActorId),
    /// A new actor was given the id of one that had been removed.
    ReusedId(ActorId),
    /// An actor was not added, because its kind belongs to another bestiary.
    UnknownKind(ActorId),
    /// [`Host::actor_at`] does not give an actor for a square that its body covers.
    Misplaced { id: ActorId, at: Pos },
    /// A monster is a pet, but its style has no behaviour that follows an owner.
    IdlePet(ActorId),
}

impl fmt::Display for Lapse {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::UntoldMove { id, from, to } => {
                write!(f, "#{id} has moved from {from} to {to}: report `Happening::Moved`")
            }
            Self::UntoldTerrain { first, count: 1 } => {
                write!(f, "the terrain at {first} has changed: add one to `Host::terrain_changes`")
            }
            Self::UntoldTerrain { first, count } => write!(
                f,
                "the terrain of {count} squares has changed, first at {first}: add one to `Host::terrain_changes`, or make new `Minds` for a new level"
            ),
            Self::Resized { from, to } => write!(
                f,
                "the map was {}x{} and is now {}x{}: make new `Minds` for a new level",
                from.0, from.1, to.0, to.1
            ),
            Self::NoMind(id) => {
                write!(f, "#{id} is on the map and has no mind, so monsters ignore it: call `Minds::add`")
            }
            Self::StaleId(id) => write!(
                f,
                "#{id} has a mind and is not in the game: report `Happening::Died`, call `Minds::remove`, or after a load use `Memories::remap_ids`"
            ),
            Self::UnknownId(id) => {
                write!(f, "a call named #{id}, which had no mind or no body, and so did nothing")
            }
            Self::ReusedId(id) => write!(
                f,
                "#{id} was the id of another actor, whose enemies it inherits: never use an id twice"
            ),
            Self::UnknownKind(id) => write!(f, "#{id} got no mind, since its kind is of another bestiary"),
            Self::Misplaced { id, at } => {
                write!(f, "#{id} covers {at}, and `Host::actor_at` does not say so")
            }
            Self::IdlePet(id) => {
                write!(f, "#{id} has an owner, and its style never follows one: add `follow` to the style")
            }
        }
    }
}

/// How many bad calls, and how many removed ids, are borne in mind.
const KEPT: usize = 64;

/// The lapses that leave no other trace.
#[derive(Clone, Debug, Default)]
pub(super) struct Mistakes {
    noted: Vec<Lapse>,
    removed: VecDeque<ActorId>,
}

impl Mistakes {
    #[cold]
    pub fn note(&mut self, lapse: Lapse) {
        if self.noted.len() < KEPT && !self.noted.contains(&lapse) {
            self.noted.push(lapse);
        }
    }

    pub fn note_removed(&mut self, id: ActorId) {
        self.removed.reserve_exact(KEPT - self.removed.len());
        self.removed.truncate(KEPT - 1);
        self.removed.push_front(id);
    }

    pub fn note_added(&mut self, id: ActorId) {
        if self.removed.contains(&id) {
            self.note(Lapse::ReusedId(id));
        }
    }
}

/// # Finding mistakes
impl Minds {
    /// Compares the AI's state with the game, and lists what the game has forgotten or got wrong. Each bad call is
    /// listed once.
    ///
    /// It reads the whole map, so call it between turns in tests and debug builds.
    pub fn audit(&mut self, host: &dyn Host) -> Vec<Lapse> {
        let mut found = std::mem::take(&mut self.mistakes.noted);
        let (from, to) = (self.level.map.size(), host.size());
        if from != to {
            found.push(Lapse::Resized { from, to });
            return found;
        }
        self.look_again(host);
        let stale = self.level.map.stale_squares(host, self.bestiary.tiles());
        found.extend(stale.first().map(|&first| Lapse::UntoldTerrain { first, count: stale.len() }));
        let map = Rect { min: Pos::default(), max: Pos::new(to.0 as i32 - 1, to.1 as i32 - 1) };
        let present: BTreeSet<ActorId> = map.positions().filter_map(|at| host.actor_at(at)).collect();
        found.extend(present.into_iter().filter(|&id| self.roster.get(id).is_none()).map(Lapse::NoMind));
        self.ids().for_each(|id| self.audit_actor(host, id, map, &mut found));
        found
    }

    fn audit_actor(&self, host: &dyn Host, id: ActorId, map: Rect, found: &mut Vec<Lapse>) {
        let Some((party, body)) = self.party(id).zip(self.actor(host, id)) else {
            return found.push(Lapse::StaleId(id));
        };
        let (mind, kind) = (party.mind, party.kind);
        // The minds notice a step by themselves, unless the game has promised to tell of a player's.
        let unnoticed = if kind.is_player { u32::from(!self.level.is_told_of_moves) } else { SLACK };
        if mind.filed_at.king(body.at) > unnoticed && !mind.is_unborn {
            found.push(Lapse::UntoldMove { id, from: mind.filed_at, to: body.at });
        }
        let uncovered =
            body.area().positions().find(|&at| !map.contains(at) || host.actor_at(at) != Some(id));
        found.extend(uncovered.map(|at| Lapse::Misplaced { id, at }));
        let is_pet = mind.owner.is_some() && mind.attitude == Attitude::Tame && !mind.is_temporary;
        if is_pet && !kind.heeds_owner && !kind.flags.has(Flag::NeverMove) {
            found.push(Lapse::IdlePet(id));
        }
    }
}
