//! Small sets of words.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use lairmind_data::{Error, Named, Node, Read, Shape};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A set of flags, conditions or the like. Make one from an array: `Set::from([Flag::Fly])`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Set<T>(u64, PhantomData<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(0, PhantomData)
    }
}

impl<T: Named> Set<T> {
    /// Every value there is.
    pub fn all() -> Self {
        Self(u64::MAX >> (64 - T::ALL.len()), PhantomData)
    }

    #[inline]
    fn bit(value: T) -> u64 {
        const { assert!(T::ALL.len() <= 64) };
        1 << value.index()
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }

    /// Whether the value is in the set.
    #[inline]
    pub fn has(self, value: T) -> bool {
        self.0 & Self::bit(value) != 0
    }

    /// Whether any of the values is in the set.
    #[inline]
    pub fn has_any(self, values: impl Into<Self>) -> bool {
        self.0 & values.into().0 != 0
    }

    /// Puts a value in, or takes it out.
    #[inline]
    pub fn set(&mut self, value: T, present: bool) {
        self.0 = self.0 & !Self::bit(value) | if present { Self::bit(value) } else { 0 };
    }

    /// Whether the set holds nothing.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The set's values, in the order declared.
    pub fn iter(self) -> impl Iterator<Item = T> {
        let rest = |bits: &u64| Some(bits & bits.wrapping_sub(1));
        std::iter::successors(Some(self.0), rest)
            .map_while(|bits| T::ALL.get(bits.trailing_zeros() as usize).copied())
    }
}

impl<T: Named> FromIterator<T> for Set<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(values.into_iter().fold(0, |bits, value| bits | Self::bit(value)), PhantomData)
    }
}

impl<T: Named, const N: usize> From<[T; N]> for Set<T> {
    #[inline]
    fn from(values: [T; N]) -> Self {
        values.into_iter().collect()
    }
}

impl<T> BitOr for Set<T> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, PhantomData)
    }
}

impl<T> BitOrAssign for Set<T> {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl<T> BitAnd for Set<T> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, PhantomData)
    }
}

impl<T> Sub for Set<T> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0, PhantomData)
    }
}

impl<T: Named> fmt::Debug for Set<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.iter().map(T::name)).finish()
    }
}

impl<T: Named + Read> Read for Set<T> {
    fn shape() -> Shape {
        Vec::<T>::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Vec::<T>::read(node).map(Self::from_iter)
    }

    fn absent() -> Option<Self> {
        Some(Self::default())
    }
}

// Stored as words, so that later versions may add or reorder values.
impl<T: Named + Serialize> Serialize for Set<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().collect::<Vec<_>>())
    }
}

impl<'de, T: Named + Deserialize<'de>> Deserialize<'de> for Set<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<T>::deserialize(deserializer).map(Self::from_iter)
    }
}
