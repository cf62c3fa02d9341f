//! Doors, locks and walls.

use lairmind_grid::Pos;
use lairmind_mind::{Flag, Happening, Host, Terrain};

use super::{ActingActor, Done, Resolver};
use crate::What;
use crate::command::require;

/// The successes that it takes to work a lock open.
const LOCK_POWER: u32 = 3;
/// The actions that it takes to dig rock with a pick.
const ROCK: u32 = 4;

impl Resolver<'_> {
    fn terrain_in_reach(&mut self, actor: ActingActor, at: Pos) -> Result<Terrain, crate::Refusal> {
        self.require_reach(actor, at)?;
        Ok(self.site.terrain(at))
    }

    /// Changes a square, or tells of the attempt.
    fn work(&mut self, actor: ActingActor, at: Pos, succeeds: bool, result: Terrain) {
        if succeeds {
            self.reshape(at, result, Some(actor.id));
        } else {
            self.report(Happening::Tampered { id: actor.id });
            self.emit(What::Work { id: actor.id, at, on: self.site.terrain(at) });
        }
    }

    pub(super) fn open(&mut self, actor: ActingActor, at: Pos) -> Done {
        let terrain = self.terrain_in_reach(actor, at)?;
        require(terrain != Terrain::LockedDoor, "The door is locked.")?;
        let knows = terrain == Terrain::SecretDoor && !actor.body.flags.has(Flag::Stranger);
        require(terrain == Terrain::ClosedDoor || knows, "There is no closed door there.")?;
        require(actor.body.flags.has(Flag::OpenDoor), "You cannot work a door.")?;
        self.reshape(at, Terrain::OpenDoor, Some(actor.id));
        Ok(())
    }

    pub(super) fn close(&mut self, actor: ActingActor, at: Pos) -> Done {
        require(self.terrain_in_reach(actor, at)? == Terrain::OpenDoor, "There is no open door there.")?;
        require(actor.body.flags.has(Flag::OpenDoor), "You cannot work a door.")?;
        require(self.site.actor_at(at).is_none(), "Someone is in the doorway.")?;
        self.reshape(at, Terrain::ClosedDoor, Some(actor.id));
        Ok(())
    }

    /// A lock loses a point when a roll of a tenth of the worker's hit points beats its power, and one time in four
    /// anyway, so that the weak are slow and not stuck.
    pub(super) fn unlock(&mut self, actor: ActingActor, at: Pos) -> Done {
        require(self.terrain_in_reach(actor, at)? == Terrain::LockedDoor, "There is no locked door there.")?;
        require(
            actor.body.flags.has_any([Flag::UnlockDoor, Flag::Key]),
            "You have nothing to work the lock with.",
        )?;
        let power = self.site.locks.get(&at).copied().unwrap_or(LOCK_POWER);
        let gives =
            self.luck(actor.id, |rng| rng.below(actor.body.hp.min(100) / 10) > power || rng.one_in(4));
        let left = if actor.body.flags.has(Flag::Key) { 0 } else { power - u32::from(gives) };
        self.site.locks.insert(at, left);
        self.work(actor, at, left == 0, Terrain::ClosedDoor);
        Ok(())
    }

    /// A monster that breaks a door falls through it.
    pub(super) fn bash(&mut self, actor: ActingActor, at: Pos) -> Done {
        require(self.terrain_in_reach(actor, at)?.is_shut_door(), "There is no shut door there.")?;
        require(actor.body.flags.has(Flag::BashDoor), "You are not strong enough.")?;
        let breaks = self.luck(actor.id, |rng| rng.one_in(2));
        // A kick that works is no less an offence than one that fails.
        if breaks && actor.kind.is_player {
            self.report(Happening::Tampered { id: actor.id });
        }
        self.work(actor, at, breaks, Terrain::BrokenDoor);
        if breaks && !actor.kind.is_player && actor.body.size == 1 {
            let _ = self.step(actor, at);
        }
        Ok(())
    }

    /// A monster moves on into what it has dug.
    pub(super) fn dig(&mut self, actor: ActingActor, at: Pos) -> Done {
        let terrain = self.terrain_in_reach(actor, at)?;
        let is_timber = terrain == Terrain::Timber;
        require(
            terrain.is_diggable() || terrain.is_shut_door() || is_timber,
            "There is nothing to dig there.",
        )?;
        let is_quick = actor.body.flags.has_any([Flag::KillWall, Flag::BreakWall]);
        let (tool, lack) = if is_timber {
            (Flag::Chop, "You need an axe in your hands.")
        } else {
            (Flag::Tunnel, "You need a pick in your hands.")
        };
        require(is_quick || actor.body.flags.has(tool), lack)?;
        let left =
            self.site.locks.get(&at).copied().unwrap_or(if terrain == Terrain::Rubble { 2 } else { ROCK })
                - 1;
        if !is_quick && left > 0 {
            self.site.locks.insert(at, left);
            self.work(actor, at, false, terrain);
            return Ok(());
        }
        if actor.body.flags.has(Flag::Mason) {
            self.site.breaches.push((actor.id, at, terrain));
        }
        self.reshape(
            at,
            if terrain.is_shut_door() { Terrain::BrokenDoor } else { Terrain::Floor },
            Some(actor.id),
        );
        if !actor.kind.is_player && actor.body.size == 1 {
            let _ = self.step(actor, at);
        }
        Ok(())
    }

    pub(super) fn seal(&mut self, actor: ActingActor) -> Done {
        let own: Vec<_> = self.site.breaches.iter().copied().filter(|breach| breach.0 == actor.id).collect();
        require(own.iter().all(|breach| self.site.actor_at(breach.1).is_none()), "Someone is in the way.")?;
        self.site.breaches.retain(|breach| breach.0 != actor.id);
        own.into_iter().for_each(|(_, at, terrain)| self.reshape(at, terrain, Some(actor.id)));
        Ok(())
    }
}
