//! A player's long actions, and what cuts them short.

use lairmind_grid::Dir;
use lairmind_mind::{Condition, Host, Intent, Relation, Terrain};
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use super::{ActingActor, Done, Resolver};
use crate::command::require;
use crate::{Refusal, What};

/// No long action goes on for more actions than this.
const LONGEST: u32 = 300;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Chore {
    Rest,
    Run(Dir),
    /// Repeated until its square changes.
    Work(Intent),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Task {
    chore: Chore,
    left: u32,
    /// The monsters that were already in sight.
    noticed: Vec<ActorId>,
}

impl Resolver<'_> {
    pub(super) fn set_task(&mut self, id: ActorId, task: Option<Task>) -> Option<Task> {
        std::mem::replace(&mut self.ledger.players.get_mut(id)?.task, task)
    }

    pub(super) fn interrupt(&mut self, id: ActorId, by: Option<ActorId>) {
        if self.set_task(id, None).is_some() {
            self.emit(What::Interrupt { id, by });
        }
    }

    fn threats(&self, id: ActorId) -> Vec<ActorId> {
        let mut seen = self.minds.seen_by(self.site, id);
        seen.retain(|&other| self.minds.relation(id, other) == Relation::Enemy);
        seen
    }

    pub(super) fn begin(&mut self, actor: ActingActor, chore: Chore) -> Done {
        self.labour(actor, Task { chore, left: LONGEST, noticed: self.threats(actor.id) })
    }

    pub(super) fn carry_on(&mut self, actor: ActingActor) -> Done {
        let task = self.set_task(actor.id, None).ok_or(Refusal("You were doing nothing."))?;
        let noticed = self.threats(actor.id);
        if let Some(&newcomer) = noticed.iter().find(|id| !task.noticed.contains(id)) {
            self.emit(What::Interrupt { id: actor.id, by: Some(newcomer) });
            return Err(Refusal("You notice a monster."));
        }
        self.labour(actor, Task { noticed, ..task })
    }

    /// Does one action of a task, and keeps the task if there is more to do.
    fn labour(&mut self, actor: ActingActor, task: Task) -> Done {
        let next = match task.chore {
            Chore::Rest => {
                require(actor.body.hp < actor.body.max_hp || task.left == LONGEST, "You are rested.")?;
                (!actor.body.conditions.has(Condition::Fainting)).then_some(Chore::Rest)
            }
            Chore::Run(dir) => {
                self.perform(actor.id, Intent::Step(actor.body.at + dir))?;
                self.onward(actor, dir).map(Chore::Run)
            }
            Chore::Work(intent) => {
                let changes = self.site.terrain_changes();
                self.perform(actor.id, intent)?;
                (self.site.terrain_changes() == changes).then_some(task.chore)
            }
        };
        self.set_task(
            actor.id,
            next.filter(|_| task.left > 1).map(|chore| Task { chore, left: task.left - 1, ..task }),
        );
        Ok(())
    }

    /// A run follows a corridor round its bends, and stops at a choice of ways or beside anything of note.
    fn onward(&self, actor: ActingActor, dir: Dir) -> Option<Dir> {
        let at = self.site.body(actor.id).map(|body| body.at).filter(|&at| at == actor.body.at + dir)?;
        let look = |square| self.site.terrain(square).appearance();
        let is_notable = |square| {
            !matches!(look(square), Terrain::Floor | Terrain::Wall | Terrain::Bedrock)
                || !self.site.pile(square).is_empty()
        };
        if is_notable(at)
            || at.neighbours().any(|square| square.king(actor.body.at) > 1 && is_notable(square))
        {
            return None;
        }
        let layout = lairmind_grid::Layout::new(self.minds.clear_squares(), lairmind_grid::Moves::default());
        if layout.is_room(at) {
            let is_plain = layout.is_room(actor.body.at) && layout.exits_at(at).next().is_none();
            return Some(dir).filter(|&dir| is_plain && look(at + dir).is_ground());
        }
        let mut ways = layout.links(at).filter(|&way| way != dir.opposite() && at + way != actor.body.at);
        ways.next().filter(|&way| ways.next().is_none() && look(at + way).is_ground())
    }
}
