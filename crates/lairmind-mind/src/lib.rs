//! Monster AI that reads your game's own world directly.
//!
//! Implement [`Host`] so that the AI can read a level, load the monster definitions into a [`Bestiary`], and keep one
//! [`Minds`] for each level. A *mind* is one actor's AI state. Its *style* is its behaviour tree: lists of
//! [`Behaviour`]s, tried in order. Each [`Decision`] holds [`Intent`]s: actions for your game to check and carry out.

// The built-in behaviours name this crate as a game's would.
extern crate self as lairmind_mind;

mod actor;
mod behaviour;
mod behaviours;
mod bestiary;
mod bounded_host;
mod catalogue;
mod context;
mod decision;
mod edit;
mod happening;
mod host;
mod level;
mod memory;
mod mind;
mod minds;
mod parameters;
mod reasons;
mod refusals;
mod relation;
mod style;
mod target;
pub mod trace;
mod upgrade;
mod vocabulary;

pub use actor::Actor;
pub use behaviour::{Behaviour, Described, Outcome, Setup};
pub use bestiary::{
    ActionId, Bestiary, Definition, Delivery, Effect, FactId, Faction, FactionId, Item, ItemClass, ItemId,
    ItemKind, Kind, KindId, Loader, Quality, Spell, SpellId, Stack, StyleInfo, THROWING_RANGE, Tile, TileId,
};
pub use context::{Context, Way};
pub use decision::{Decision, Intent, News, Saying};
pub use happening::{Happening, Reactions};
pub use host::{Capability, Host};
pub use level::Scent;
pub use memory::Note;
pub use mind::{Activity, Mind};
pub use minds::{Lapse, Memories, Minds};
pub use reasons::{Reasons, Trial, Verdict};
pub use relation::{Attitude, Displacement, Relation};
pub use target::Target;
pub use vocabulary::{Colour, Condition, Element, Flag, Gait, LASTING, Sense, Set, Terrain, Zone};

/// Types for writing a custom [`Behaviour`]. The built-in behaviours use only this same public interface.
pub mod toolkit {
    pub use crate::context::{Blow, MoveOptions, Passage, Refuge, Route, Who};
    pub use crate::edit::MindEdit;
    pub use crate::level::TerrainCache;
    pub use crate::memory::{Memory, Slot, Storable};
    pub use crate::parameters::{Lines, Spells, Terrains};
    pub use crate::style::Rest;
}

/// TOML parsing, and the types used for the parameters of behaviours.
pub use lairmind_data as data;
// Our own crates share these. They are no part of the interface.
#[doc(hidden)]
pub use {behaviour::BehaviourInfo, context::LAMP_RADIUS};
