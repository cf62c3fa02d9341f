//! The built-in behaviours, in files by what they are about.
//!
//! They use only what the crate exports. The test `public_interface` proves that, by compiling them outside it.

pub mod actions;
pub mod allies;
pub mod belief;
pub mod body;
pub mod combat;
pub mod companions;
pub mod cover;
pub mod coveting;
pub mod demands;
pub mod escort;
pub mod fear;
pub mod footing;
pub mod gathering;
pub mod gear;
pub mod habits;
pub mod hunting;
pub mod investigating;
pub mod magic;
pub mod marching;
pub mod packs;
pub mod patrol;
pub mod positioning;
pub mod posts;
pub mod remembering;
pub mod roaming;
pub mod running;
pub mod shots;
pub mod sleep;
pub mod speech;
pub mod states;
pub mod stealth;
pub mod whom;
