//! What a step remembers: its cooldown, its uses, and its place in a sequence.

use crate::Context;
use crate::memory::Slot;

#[derive(Clone, Debug)]
pub(crate) struct Limits {
    cooldown: u32,
    uses: Option<u32>,
    ready_at: Slot<i64>,
    used: Slot<i64>,
    /// For a sequence: the member that is next, and above that how often it has acted.
    progress: Slot<i64>,
}

impl Limits {
    /// Saves hold a hash of `key`, which says where the step stands in its style.
    pub fn new(key: &str, cooldown: u32, uses: Option<u32>) -> Self {
        let slot = |what| Slot::owned_by(what, key);
        Self { cooldown, uses, ready_at: slot("ready."), used: slot("used."), progress: slot("progress.") }
    }

    /// Why it may not start now, if it may not.
    pub fn bar(&self, cx: &Context) -> Option<String> {
        let left = cx.memory().get(self.ready_at).map_or(0, |ready| ready - cx.turn() as i64);
        let is_used_up = self.uses.is_some_and(|uses| cx.memory().get(self.used).unwrap_or(0) >= uses.into());
        (is_used_up || left > 0).then(|| match (cx.is_explaining(), is_used_up) {
            (false, _) => String::new(),
            (_, true) => "it has no uses of it left".into(),
            (_, false) => format!("its cooldown has {left} more to go"),
        })
    }

    /// Counts an action in which it did something. A sequence is used once, however long it takes.
    pub fn spend(&self, cx: &mut Context, is_a_start: bool) {
        let (now, memory) = (cx.turn() as i64, cx.memory_mut());
        if self.cooldown > 0 {
            memory.set(self.ready_at, now + i64::from(self.cooldown));
        }
        if self.uses.is_some() && is_a_start {
            memory.set(self.used, memory.get(self.used).unwrap_or(0) + 1);
        }
    }

    /// The member that is next, and how often it has acted. `None` when no sequence is under way.
    pub fn progress(&self, cx: &Context) -> Option<(usize, u32)> {
        cx.memory().get(self.progress).map(|packed| (packed as u32 as usize, (packed >> 32) as u32))
    }

    pub fn set_progress(&self, cx: &mut Context, progress: Option<(usize, u32)>) {
        match progress {
            Some((next, times)) => cx.mind.memory.set(self.progress, i64::from(times) << 32 | next as i64),
            None => cx.mind.memory.forget(self.progress),
        }
    }
}
