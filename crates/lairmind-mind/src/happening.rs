//! What a game tells the minds, and what they answer.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use smallvec::SmallVec;

use crate::{Condition, Decision, Element, Intent, SpellId};

/// Something that has happened in the game, for [`Minds::report`](crate::Minds::report). `id` is whom it happened to.
///
/// Report those that your game has. The minds do the rest: who is now whose enemy, what is learnt, and which timers start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Happening {
    /// A player has moved, which lays their trail, or a monster was moved by more than a step.
    Moved { id: ActorId },
    /// An actor was attacked and lives. A miss is damage 0. `from_afar` is for a shot or a spell, which may have been
    /// meant for another.
    Attacked { id: ActorId, by: Option<ActorId>, damage: u32, from_afar: bool },
    /// An actor was killed. Its mind is removed, and its pets are nobody's.
    Died { id: ActorId, by: Option<ActorId> },
    /// A noise, which carries `loudness` steps. It can wake sleepers, and draws idle monsters.
    Noise { at: Pos, loudness: u32 },
    /// Every sleeper within `radius` wakes, whatever lies between. If it `reveals`, they learn where the nearest player is.
    Alarm { at: Pos, radius: u32, reveals: bool },
    /// A monster that has just been added was summoned by a spell. It joins its summoner's side, and both count down.
    Summoned { id: ActorId, by: ActorId, spell: SpellId },
    /// A monster that has just been added was bred.
    Bred { id: ActorId, by: ActorId },
    /// An actor has cast a spell, or tried to. A player is then [spent](Condition::Spent) for its `recharge`.
    Cast { id: ActorId, spell: SpellId },
    /// An actor resisted an element that `by` used on it, and `by` knows that from now on.
    Resisted { id: ActorId, by: ActorId, element: Element },
    /// An actor proved immune to a condition that `by` used on it.
    Immune { id: ActorId, by: ActorId, condition: Condition },
    /// An actor ate food that is good for `nutrition` turns. A monster takes a while over it.
    Ate { id: ActorId, nutrition: u32 },
    /// An actor was gripped or swallowed, for up to `turns`.
    Held { id: ActorId, by: ActorId, turns: u32 },
    /// An actor that is held tried to move. The grip ends if its holder is no longer beside it.
    Struggled { id: ActorId },
    /// An actor sprang a trap that casts `trap`, and will know that sort again.
    Trapped { id: ActorId, trap: SpellId },
    /// An actor worked at a lock, a door or a wall, which held. The watch may notice.
    Tampered { id: ActorId },
    /// A monster was spoken to, which ends its [waiting](Condition::Waiting).
    Addressed { id: ActorId },
    /// An actor is about to leave by the stairs that it stands on. Those who go too answer with [`Intent::Follow`].
    TookStairs { id: ActorId },
    /// The game would not carry out an intent. The monster does something else for a while, longer each time.
    Refused { id: ActorId, intent: Intent },
}

/// What actors do at once about a [`Happening`], and what changes in their minds. Treat each as any other [`Decision`].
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
