//! Monster minds for a game that keeps its own world.
//!
//! The game implements [`Host`], loads a [`Bestiary`], and keeps one [`Minds`] for each level. Asked for a
//! [`Decision`], a mind senses the level through the host, runs its style's [`Behaviour`]s in order, and answers
//! with [`Intent`]s for the game to check and carry out.

mod behaviour;
mod behaviours;
mod bestiary;
mod context;
mod decision;
mod host;
mod level;
mod mind;
mod minds;
mod reasons;
mod relation;
mod style;
mod vocabulary;

pub use behaviour::{Behaviour, Described, Outcome, Setup};
pub use bestiary::{
    Bestiary, Delivery, Effect, Item, ItemClass, ItemId, ItemKind, Kind, KindId, Loader, Quality, Spell,
    SpellId, Stack, StyleInfo,
};
pub use context::{Context, Note, Way};
pub use decision::{Decision, Intent, News, Saying};
pub use host::{Actor, Capability, Host};
pub use level::Scent;
pub use mind::{Activity, Mind, Target};
pub use minds::{Memories, Minds};
pub use reasons::{Reasons, Trial, Verdict};
pub use relation::{Attitude, Displacement, Relation};
pub use vocabulary::{Colour, Condition, Element, Flag, Gait, LASTING, Sense, Set, Terrain, Zone};

/// Reading files: what parameters of behaviours are made of.
pub use lairmind_data as data;
// Our own crates share these. They are no part of the interface.
#[doc(hidden)]
pub use {behaviour::BehaviourInfo, behaviours::THROWING_RANGE, context::LAMP_RADIUS};
