//! What a behaviour sees and can do.

mod acting;
mod conditions;
mod detours;
mod dice;
mod facing;
mod facts;
mod giving_up;
mod life;
mod nearby;
mod others;
mod record;
mod remembering;
mod route;
mod senses;
mod steps;
mod strolls;
mod target;
mod things;
mod trails;
mod travel;

pub(crate) use facing::is_in_cone;
pub(crate) use giving_up::GivenUp;
use lairmind_grid::Pos;
use lairmind_time::{ActorId, Others};
pub use nearby::Refuge;
pub use others::Who;
pub use route::Route;
pub use senses::LAMP_RADIUS;
pub(crate) use senses::{Keenness, is_in_view, makes_out, reach_of};
pub use steps::{MoveOptions, Passage};
pub use travel::Way;

use crate::bounded_host::BoundedHost;
use crate::level::{Level, TerrainCache};
use crate::{Activity, Actor, Bestiary, Condition, Decision, Host, Kind, Mind, Set, Target, Terrain};

/// The attack that a monster is reacting to.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Blow {
    /// The attacker, unless the attack was an accident.
    pub by: Option<ActorId>,
    /// The damage in hit points: 0 for a miss, or for an attack that has not landed yet.
    pub damage: u32,
}

/// Everything that a behaviour can use while one monster decides: its state, senses, memory, dice and actions.
pub struct Context<'a> {
    pub(crate) host: BoundedHost<'a>,
    pub(crate) bestiary: &'a Bestiary,
    pub(crate) kind: &'a Kind,
    level: &'a mut Level,
    pub(crate) id: ActorId,
    /// Its position follows the steps that it has chosen.
    pub(crate) me: Actor,
    pub(crate) mind: &'a mut Mind,
    others: Others<'a, Mind>,
    blow: Blow,
    options: MoveOptions,
    /// The conditions that the host keeps, less those that this decision has ended.
    host_conditions: Set<Condition>,
    /// Whether it has used its move on something that no intent shows as one.
    is_spent: bool,
    /// Set when its time is up, so that it does nothing more.
    is_leaving: bool,
    /// Rises with whatever it asks for or changes, so that a step can be seen to have done something.
    pub(crate) effects: u32,
    /// What its next roll is for.
    purpose: &'static str,
    earlier_target: Option<Target>,
    earlier_activity: Activity,
    start: Pos,
    /// The bits of its situation that change only when it moves.
    standing: u64,
    /// Set while it is known that no player is within its kind's reach.
    is_alone: bool,
    decision: &'a mut Decision,
}

/// # The monster and its world
impl<'a> Context<'a> {
    #[inline(always)]
    pub(crate) fn new(
        host: BoundedHost<'a>,
        bestiary: &'a Bestiary,
        level: &'a mut Level,
        (id, body, mind): (ActorId, Actor, &'a mut Mind),
        others: Others<'a, Mind>,
        decision: &'a mut Decision,
    ) -> Self {
        let kind = bestiary.kind(mind.kind);
        Self {
            me: mind.complete(kind, body),
            earlier_target: mind.target,
            earlier_activity: mind.activity,
            start: body.at,
            standing: 0,
            is_alone: false,
            blow: Blow::default(),
            options: MoveOptions::default(),
            host_conditions: body.conditions,
            is_spent: false,
            is_leaving: false,
            effects: 0,
            purpose: "",
            kind,
            host,
            bestiary,
            level,
            id,
            mind,
            others,
            decision,
        }
    }

    /// The monster's id.
    #[inline]
    pub fn id(&self) -> ActorId {
        self.id
    }

    /// The monster's position and hit points, with its kind's flags and its conditions.
    #[inline]
    pub fn me(&self) -> &Actor {
        &self.me
    }

    /// The monster's kind.
    #[inline]
    pub fn kind(&self) -> &'a Kind {
        self.kind
    }

    /// The monster's AI state: its attitude, owner, grudges and timers.
    #[inline]
    pub fn mind(&self) -> &Mind {
        self.mind
    }

    /// The monster's activity during its previous action.
    #[inline]
    pub fn earlier_activity(&self) -> Activity {
        self.earlier_activity
    }

    /// In `when_hurt` and `when_threatened`, the attack.
    pub fn blow(&self) -> Blow {
        self.blow
    }

    /// Every kind, spell and item.
    #[inline]
    pub fn bestiary(&self) -> &'a Bestiary {
        self.bestiary
    }

    /// Direct access to the game. Any square may be queried, even off the map. This ignores the monster's senses.
    #[inline]
    pub fn host(&self) -> impl Host + Copy + use<'a> {
        self.host
    }

    /// The cached map.
    #[inline]
    pub fn map(&self) -> &TerrainCache {
        &self.level.map
    }

    /// What a square is made of. Every monster knows the map.
    #[inline]
    pub fn terrain(&self, at: Pos) -> Terrain {
        self.level.map.terrain(at)
    }

    /// The number of turns that have passed for this monster. There is no shared turn counter.
    #[inline]
    pub fn turn(&self) -> u64 {
        self.mind.clock.turns().saturating_sub(self.mind.turns_owed.into())
    }
}
