//! What a game tells the minds, and what they answer.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use smallvec::SmallVec;

use crate::{Condition, Decision, Element, Intent, SpellId};

/// An event in your game, for [`Minds::report`](crate::Minds::report). `id` is the actor that it happened to.
///
/// Report whichever events your game has. The AI then updates who is whose enemy, what monsters know, and timers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Happening {
    /// A player has moved, which extends the trail that monsters track, or a monster was moved by more than one step.
    Moved { id: ActorId },
    /// An actor was attacked and survived. A miss is damage 0. `from_afar` marks a shot or a spell, which may have
    /// been aimed at someone else.
    Attacked { id: ActorId, by: Option<ActorId>, damage: u32, from_afar: bool },
    /// An actor was killed. Its AI state is removed, and its pets lose their owner.
    Died { id: ActorId, by: Option<ActorId> },
    /// A noise, which carries `loudness` steps. It can wake sleeping monsters, and attracts idle monsters.
    Noise { at: Pos, loudness: u32 },
    /// Wakes every monster within `radius` squares, even through walls. With `reveals`, they also learn where the
    /// nearest player is.
    Alarm { at: Pos, radius: u32, reveals: bool },
    /// A newly added monster was summoned by a spell. It joins its summoner's side, and both are
    /// [drained](Condition::Drained) for the spell's `countdown` turns.
    Summoned { id: ActorId, by: ActorId, spell: SpellId },
    /// A newly added monster is the offspring of `by`.
    Bred { id: ActorId, by: ActorId },
    /// An actor has cast a spell, or tried to. A player is then [spent](Condition::Spent), and so unable to cast, for
    /// the spell's `recharge` turns.
    Cast { id: ActorId, spell: SpellId },
    /// An actor resisted an element that `by` used on it, and `by` knows that from now on.
    Resisted { id: ActorId, by: ActorId, element: Element },
    /// An actor proved immune to a condition that `by` used on it.
    Immune { id: ActorId, by: ActorId, condition: Condition },
    /// An actor ate food that lasts `nutrition` turns. A monster then spends a few turns eating.
    Ate { id: ActorId, nutrition: u32 },
    /// An actor was gripped or swallowed, for up to `turns`.
    Held { id: ActorId, by: ActorId, turns: u32 },
    /// An actor that is held tried to move. The grip ends if its holder is no longer beside it.
    Struggled { id: ActorId },
    /// An actor sprang a trap that casts `trap`, and will recognise that type of trap from now on.
    Trapped { id: ActorId, trap: SpellId },
    /// An actor tried and failed to get through a lock, a door or a wall. Town guards may notice.
    Tampered { id: ActorId },
    /// A monster was spoken to, which ends its [waiting](Condition::Waiting).
    Addressed { id: ActorId },
    /// An actor is about to leave by the stairs that it stands on. Monsters that go too react with
    /// [`Intent::Follow`].
    TookStairs { id: ActorId },
    /// Your game rejected an intent. The monster tries something else for a while, longer each time.
    Refused { id: ActorId, intent: Intent },
}

/// The immediate reactions of actors to a [`Happening`]. Carry out each like any other [`Decision`].
#[derive(Clone, Debug, Default)]
pub struct Reactions(SmallVec<[(ActorId, Decision); 1]>);

impl Reactions {
    #[inline]
    pub(crate) fn push(&mut self, id: ActorId, decision: Option<Decision>) {
        let says_something =
            |it: &Decision| !it.intents.is_empty() || !it.news.is_empty() || it.reasons.is_some();
        if let Some(decision) = decision.filter(says_something) {
            self.0.push((id, decision));
        }
    }

    /// Whether nobody reacts.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl IntoIterator for Reactions {
    type Item = (ActorId, Decision);
    type IntoIter = smallvec::IntoIter<[(ActorId, Decision); 1]>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
