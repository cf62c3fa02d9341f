//! The answers that a style asks for most, as the bits of one word, so that one test answers many.

use lairmind_data::Named;

use crate::{Attitude, Condition, Set};

// The conditions take the low bits.
const _: () = assert!(Condition::ALL.len() <= 48);

/// These two are [`Memory::summary`](crate::memory::Memory::summary)'s own, shifted.
pub(crate) const HEARD: u64 = (crate::memory::HEARD as u64) << MEMORY_SHIFT;
pub(crate) const UNDER_FIRE: u64 = (crate::memory::UNDER_FIRE as u64) << MEMORY_SHIFT;
pub(crate) const MEMORY_SHIFT: u32 = 48;
pub(crate) const TARGET: u64 = 1 << 56;
pub(crate) const AWARE: u64 = 1 << 57;
pub(crate) const HURT: u64 = 1 << 58;
pub(crate) const MOVED: u64 = 1 << 59;
pub(crate) const HAS_OWNER: u64 = 1 << 60;
/// Each bit is chosen to be clear for most monsters, so there is none for being hostile.
const PEACEFUL: u64 = (Attitude::Peaceful as u64) << ATTITUDE_SHIFT;
pub(crate) const TAME: u64 = (Attitude::Tame as u64) << ATTITUDE_SHIFT;
pub(crate) const FRIENDLY: u64 = PEACEFUL | TAME;
const ATTITUDE_SHIFT: u32 = 61;
const _: () = assert!(Attitude::Hostile as u8 == 0 && PEACEFUL & TAME == 0);
/// Clear only if it is known to be on terrain that it can stand on.
pub(crate) const MAYBE_STRANDED: u64 = 1 << 63;

#[inline(always)]
pub(crate) fn of(conditions: Set<Condition>, attitude: Attitude) -> u64 {
    conditions.bits() | (attitude as u64) << ATTITUDE_SHIFT
}
