//! The `if` of a step: a test of flags, conditions, facts, numbers and chance.

use std::cmp::Ordering;
use std::sync::Arc;

use lairmind_data::{Chance, named};

use super::term::Term;
use crate::bestiary::Ground;
use crate::{Condition, Context, Flag, Host, Kind, Sense, Set, Zone};

named! {
    /// A true or false property of a monster, which a style's `if` can test.
    pub(crate) enum Fact: "fact" {
        /// The monster has a target, sensed or remembered.
        Target = "target",
        /// The monster senses where its target is now.
        Aware = "aware",
        /// The monster believes that its target is in melee range.
        Adjacent = "adjacent",
        /// The monster attacks players on sight, or has a grudge against its target.
        Hostile = "hostile",
        /// The monster does not attack players unprovoked, and its target, if any, is not an enemy.
        Peaceful = "peaceful",
        /// The monster is on the players' side.
        Tame = "tame",
        /// The monster has lost hit points.
        Hurt = "hurt",
        /// The monster has changed squares in this action.
        Moved = "moved",
        /// The monster has already moved, attacked or worked during this action, through a step marked `free`.
        Busy = "busy",
        /// The monster senses its target in the same row, column or diagonal, within 7 squares, with nothing between.
        LinedUp = "lined_up",
        /// The monster sees a player, friend or foe.
        SeesPlayer = "sees_player",
        /// A player has line of sight to the monster.
        Watched = "watched",
        /// An item lies under the monster.
        OnItem = "on_item",
        /// The monster stands in a room, and not in a corridor.
        InRoom = "in_room",
        /// The actor is a player whose last move was a step.
        Walking = "walking",
        /// The monster carries something.
        Laden = "laden",
        /// The monster is in terrain that it cannot cross.
        Stranded = "stranded",
        /// The target is a player.
        TargetIsPlayer = "target.player",
        /// The monster has heard a noise that it has yet to investigate.
        Heard = "heard",
        /// The monster belongs to a player who is on its level.
        Owned = "owned",
        /// The monster has been shot by someone that it cannot reach, or keeps being hit by stray shots.
        UnderFire = "under_fire",
        /// The monster's last pathfinding search to its target failed.
        NoRoute = "no_route",
        /// The monster senses its target, and sees nothing and nobody in the line of fire.
        ClearShot = "clear_shot",
        /// The monster stands on its post, the home square that it guards.
        AtPost = "at_post",
        /// The monster is neither `suspicious` nor `alerted`.
        Unwary = "unwary",
    }
}

named! {
    /// A number about a monster, which a style's `if` can compare. A distance to nobody is larger than any other.
    pub(crate) enum Quantity: "quantity" {
        /// The monster's hit points, in percent.
        Health = "health",
        /// The monster's hit points.
        Hp = "hp",
        /// The monster's level.
        Level = "level",
        /// Squares to where the monster believes its target is.
        Distance = "distance",
        /// The square of the straight-line distance to where the monster believes its target is.
        Distance2 = "distance2",
        /// Squares to the nearest player, sensed or not. Use it to save work on monsters far from anyone.
        PlayerDistance = "player_distance",
        /// The monster's gold.
        Gold = "gold",
        /// The gold that the monster's target carries.
        TargetGold = "target.gold",
        /// How many dungeon levels lie above the monster's.
        Depth = "depth",
        /// The monster's hearing range, in steps.
        Hearing = "hearing",
        /// The target's hit points in percent, when the monster last saw them.
        TargetHealth = "target.health",
        /// In `when_hurt`, the damage just taken.
        Damage = "damage",
        /// The number of allies that the monster sees.
        Allies = "allies",
        /// The number of enemies that the monster sees.
        Enemies = "enemies",
        /// The number of allies that the monster sees within 3 squares.
        AlliesNear = "allies_near",
        /// The number of enemies that the monster sees within 3 squares.
        EnemiesNear = "enemies_near",
        /// The hit points, in percent, of the most hurt ally that the monster sees, or 100.
        AllyHealth = "ally_health",
        /// Squares to the nearest enemy that the monster sees.
        EnemyDistance = "enemy_distance",
        /// The suspicion built up by the `watch` behaviour. At 100 the monster is alert.
        Suspicion = "suspicion",
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Guard {
    Known(bool),
    /// Settled for each kind at load.
    KindFlag(String),
    /// Under any of these.
    Under(Set<Condition>),
    /// Its target is known by this sense.
    By(Sense),
    Fact(Fact),
    In(Zone),
    TargetIn(Zone),
    On(Ground),
    TargetOn(Ground),
    TargetUnder(Condition),
    TargetFlag(Flag),
    Chance(Chance),
    /// Holds when the left compares to the right in one of these ways.
    Compare(Term, [bool; 3], Term),
    State(i64, Arc<str>),
    Not(Box<Guard>),
    All(Vec<Guard>),
    Any(Vec<Guard>),
}

impl Guard {
    /// The same test with everything that a kind settles taken out.
    pub fn for_kind(&self, kind: &Kind) -> Self {
        match self {
            Self::KindFlag(name) => Self::Known(kind.has_flag(name)),
            Self::Not(inner) => match inner.for_kind(kind) {
                Self::Known(truth) => Self::Known(!truth),
                inner => Self::Not(Box::new(inner)),
            },
            Self::All(parts) => Self::joined(parts, kind, false, Self::All),
            Self::Any(parts) => Self::joined(parts, kind, true, Self::Any),
            other => other.clone(),
        }
    }

    /// Whether it can hold only for a pet.
    pub fn needs_owner(&self) -> bool {
        match self {
            Self::Fact(fact) => matches!(fact, Fact::Owned | Fact::Tame),
            Self::All(parts) => parts.iter().any(Self::needs_owner),
            Self::Any(parts) => parts.iter().all(Self::needs_owner),
            _ => false,
        }
    }

    /// Visits each state, counter and place that it tests, as `state.NAME`, `count.NAME` or `place.NAME`.
    pub fn each_name(&self, visit: &mut impl FnMut(String)) {
        match self {
            Self::State(_, name) => visit(format!("state.{name}")),
            Self::Compare(left, _, right) => {
                [left, right].into_iter().filter_map(Term::memory_name).for_each(visit)
            }
            Self::Not(inner) => inner.each_name(visit),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.each_name(visit)),
            _ => {}
        }
    }

    /// Visits each flag of a kind that it tests.
    pub fn each_flag(&self, visit: &mut impl FnMut(&str)) {
        match self {
            Self::KindFlag(name) => visit(name),
            Self::Not(inner) => inner.each_flag(visit),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.each_flag(visit)),
            _ => {}
        }
    }

    /// `decisive` is the value of one part that settles the whole.
    fn joined(parts: &[Self], kind: &Kind, decisive: bool, join: fn(Vec<Self>) -> Self) -> Self {
        let mut open: Vec<Self> = Vec::new();
        for part in parts {
            match (part.for_kind(kind), open.last_mut()) {
                (Self::Known(truth), _) if truth == decisive => return Self::Known(decisive),
                (Self::Known(_), _) => {}
                (Self::Under(more), Some(Self::Under(any))) if decisive => *any |= more,
                (part, _) => open.push(part),
            }
        }
        match open.len() {
            0 => Self::Known(!decisive),
            1 => open.remove(0),
            _ => join(open),
        }
    }

    /// For a simple test. A [`CompiledGuard`](super::compiled_guard::CompiledGuard) takes the others apart.
    #[inline(always)]
    pub fn holds(&self, cx: &mut Context) -> bool {
        match self {
            Self::Under(conditions) => cx.me.conditions.has_any(*conditions),
            Self::Fact(fact) => cx.holds(*fact),
            Self::Compare(Term::Quantity(quantity), ways, Term::Number(number)) => {
                is_one_of(ways, i64::from(cx.quantity(*quantity)).cmp(number))
            }
            _ => self.holds_in_full(cx),
        }
    }

    #[inline(never)]
    fn holds_in_full(&self, cx: &mut Context) -> bool {
        match self {
            Self::Known(truth) => *truth,
            Self::KindFlag(name) => cx.kind.has_flag(name),
            Self::Under(_) | Self::Fact(_) => self.holds(cx),
            Self::By(sense) => cx.target().is_some_and(|target| target.sense == *sense),
            Self::In(zone) => cx.host.zone(cx.me.at, *zone).is_some(),
            Self::TargetIn(zone) => cx.target().is_some_and(|it| cx.host.zone(it.at, *zone).is_some()),
            Self::On(ground) => cx.map().is(cx.me.at, *ground),
            Self::TargetOn(ground) => cx.target().is_some_and(|it| cx.map().is(it.at, *ground)),
            Self::TargetUnder(condition) => {
                cx.sensed_target().is_some_and(|it| it.conditions.has(*condition))
            }
            Self::TargetFlag(flag) => cx.sensed_target().is_some_and(|it| it.flags.has(*flag)),
            Self::Chance(chance) => cx.rolling("its `if`").chance(*chance),
            Self::Compare(left, ways, right) => is_one_of(ways, left.value(cx).cmp(&right.value(cx))),
            Self::State(state, _) => cx.memory().is_in_state(*state),
            Self::Not(_) | Self::All(_) | Self::Any(_) => {
                unreachable!("a compiled guard holds only simple tests")
            }
        }
    }

    /// How a simple test came out, in words.
    pub fn describe(&self, cx: &Context, holds: bool) -> String {
        let ground = |ground: &Ground| match *ground {
            Ground::Terrain(terrain) => terrain.to_string(),
            Ground::Tile(id) => cx.bestiary.tile(id).map_or(String::new(), |tile| tile.name.to_string()),
        };
        let word = match self {
            Self::Compare(left, _, right) => {
                return [left, right]
                    .iter()
                    .filter_map(|term| term.describe(cx))
                    .collect::<Vec<_>>()
                    .join(" and ");
            }
            Self::Chance(chance) => return format!("{chance} {}", if holds { "comes up" } else { "fails" }),
            Self::Under(any) => any
                .iter()
                .filter(|&it| !holds || cx.is(it))
                .map(|it| it.to_string())
                .collect::<Vec<_>>()
                .join(" or "),
            Self::State(_, name) => format!("state.{name}"),
            Self::KindFlag(name) => name.clone(),
            Self::Fact(fact) => fact.to_string(),
            Self::By(sense) => format!("by_{sense}"),
            Self::In(zone) => format!("in_{zone}"),
            Self::TargetIn(zone) => format!("target.in_{zone}"),
            Self::On(it) => format!("on_{}", ground(it)),
            Self::TargetOn(it) => format!("target.on_{}", ground(it)),
            Self::TargetUnder(condition) => format!("target.{condition}"),
            Self::TargetFlag(flag) => format!("target.{flag}"),
            Self::Known(_) | Self::Not(_) | Self::All(_) | Self::Any(_) => "it".into(),
        };
        format!("`{word}` is {holds}")
    }
}

#[inline(always)]
fn is_one_of(ways: &[bool; 3], order: Ordering) -> bool {
    ways[(order as i8 - Ordering::Less as i8) as usize]
}
