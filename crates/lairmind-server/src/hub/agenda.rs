//! What the hub has to do, and when.

use std::collections::{BTreeSet, HashMap};

use lairmind::time::Millis;

use super::{ClientId, DungeonId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Task {
    Step(DungeonId),
    Save(DungeonId),
    Draw(ClientId),
}

#[derive(Default)]
pub struct Agenda {
    /// Drawing comes last, so that under load screens fall behind, and not moves or saves.
    queues: [BTreeSet<(Millis, Task)>; 2],
    times: HashMap<Task, Millis>,
}

impl Agenda {
    /// A task that is already booked keeps the earlier time.
    pub fn book(&mut self, task: Task, time: Millis) {
        let (booked, queue) = (
            self.times.entry(task).or_insert(time),
            &mut self.queues[usize::from(matches!(task, Task::Draw(_)))],
        );
        queue.remove(&(*booked, task));
        *booked = time.min(*booked);
        queue.insert((*booked, task));
    }

    pub fn next_time(&self) -> Option<Millis> {
        self.queues.iter().filter_map(|queue| Some(queue.first()?.0)).min()
    }

    pub fn take_due(&mut self, now: Millis) -> Option<Task> {
        let (_, task) = self
            .queues
            .iter_mut()
            .find(|queue| queue.first().is_some_and(|first| first.0 <= now))?
            .pop_first()?;
        self.times.remove(&task);
        Some(task)
    }
}
