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

impl Task {
    /// Drawing comes last, so that under load screens fall behind, and not moves or saves.
    fn queue(self) -> usize {
        matches!(self, Self::Draw(_)).into()
    }
}

#[derive(Default)]
pub struct TimerQueue {
    queues: [BTreeSet<(Millis, Task)>; 2],
    times: HashMap<Task, Millis>,
}

impl TimerQueue {
    /// A task that is already booked keeps the earlier time.
    pub fn book(&mut self, task: Task, time: Millis) {
        let (booked, queue) = (self.times.entry(task).or_insert(time), &mut self.queues[task.queue()]);
        queue.remove(&(*booked, task));
        *booked = time.min(*booked);
        queue.insert((*booked, task));
    }

    pub fn cancel(&mut self, task: Task) {
        if let Some(time) = self.times.remove(&task) {
            self.queues[task.queue()].remove(&(time, task));
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_task_comes_once_with_drawing_last_unless_it_is_cancelled() {
        let mut timers = TimerQueue::default();
        for (task, time) in [(Task::Draw(1), 1), (Task::Draw(2), 2), (Task::Step(1), 5), (Task::Step(1), 50)]
        {
            timers.book(task, time);
        }
        timers.cancel(Task::Draw(1));
        assert_eq!([(); 2].map(|()| timers.take_due(10)), [Some(Task::Step(1)), Some(Task::Draw(2))]);
        assert_eq!(timers.next_time(), None);
    }
}
