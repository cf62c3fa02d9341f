//! Actors in a steady order.

use std::collections::HashMap;
use std::fmt;
use std::hash::{BuildHasherDefault, Hasher};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Names an actor. The game chooses the number, and must not give it to another actor later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ActorId(pub u64);

impl fmt::Display for ActorId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Keeps counted-up ids in neighbouring buckets, so that a round reads the table front to back.
#[derive(Clone, Copy, Default)]
struct IdHasher(u64);

impl Hasher for IdHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(self.0.rotate_left(8) ^ u64::from(byte)));
    }

    #[inline]
    fn write_u64(&mut self, id: u64) {
        const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
        // The table compares the top seven bits before it compares keys.
        let tag = id.wrapping_mul(MIX) & (0x7f << 57);
        self.0 = tag ^ id.wrapping_add((id >> 20).wrapping_mul(MIX) >> 32);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

type Index = HashMap<ActorId, u32, BuildHasherDefault<IdHasher>>;
type Seat<T> = Option<(ActorId, T)>;

/// A value for each actor, in the order that they came. Removing one never moves the rest out of order.
#[derive(Clone, Debug)]
pub struct Roster<T> {
    seats: Vec<Seat<T>>,
    index: Index,
}

impl<T> Default for Roster<T> {
    fn default() -> Self {
        Self { seats: Vec::new(), index: Index::default() }
    }
}

impl<T> Roster<T> {
    /// Seats an actor last. One that was already there gives up its old seat.
    pub fn insert(&mut self, id: ActorId, value: T) {
        self.remove(id);
        self.index.insert(id, self.seats.len() as u32);
        self.seats.push(Some((id, value)));
    }

    /// Takes an actor out.
    pub fn remove(&mut self, id: ActorId) -> Option<T> {
        let (_, value) = self.seats[self.index.remove(&id)? as usize].take()?;
        if self.seats.len() > 2 * self.index.len() + 16 {
            self.seats.retain(Option::is_some);
            self.index.extend(self.seats.iter().flatten().map(|(id, _)| *id).zip(0..));
        }
        Some(value)
    }

    /// An actor's value.
    #[inline]
    pub fn get(&self, id: ActorId) -> Option<&T> {
        self.seats[*self.index.get(&id)? as usize].as_ref().map(|(_, value)| value)
    }

    /// An actor's value, to change.
    #[inline]
    pub fn get_mut(&mut self, id: ActorId) -> Option<&mut T> {
        self.seats[*self.index.get(&id)? as usize].as_mut().map(|(_, value)| value)
    }

    /// One actor's value and everyone else's, at once.
    #[inline]
    pub fn split(&mut self, id: ActorId) -> Option<(&mut T, Others<'_, T>)> {
        let (before, rest) = self.seats.split_at_mut(*self.index.get(&id)? as usize);
        let (own, after) = rest.split_first_mut()?;
        Some((&mut own.as_mut()?.1, Others { before, after, index: &self.index }))
    }

    /// Everyone, in order.
    pub fn iter(&self) -> impl Iterator<Item = (ActorId, &T)> {
        self.seats.iter().flatten().map(|(id, value)| (*id, value))
    }

    /// Everyone, in order, to change.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (ActorId, &mut T)> {
        self.seats.iter_mut().flatten().map(|(id, value)| (*id, value))
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Whether there is nobody.
    pub fn is_empty(&self) -> bool {
        self.index.is_empty()
    }
}

/// A [`Roster`] less one actor.
#[derive(Debug)]
pub struct Others<'a, T> {
    before: &'a mut [Seat<T>],
    after: &'a mut [Seat<T>],
    index: &'a Index,
}

impl<T> Others<'_, T> {
    /// Another actor's value.
    #[inline]
    pub fn get(&self, id: ActorId) -> Option<&T> {
        let seat = *self.index.get(&id)? as usize;
        let seat =
            self.before.get(seat).or_else(|| self.after.get(seat.checked_sub(self.before.len() + 1)?))?;
        seat.as_ref().map(|(_, value)| value)
    }

    /// Another actor's value, to change.
    pub fn get_mut(&mut self, id: ActorId) -> Option<&mut T> {
        let (seat, own) = (*self.index.get(&id)? as usize, self.before.len());
        let seat = if seat < own {
            &mut self.before[seat]
        } else {
            self.after.get_mut(seat.checked_sub(own + 1)?)?
        };
        seat.as_mut().map(|(_, value)| value)
    }
}

// Empty seats are left out, so that equal rosters are equal bytes.
impl<T: Serialize> Serialize for Roster<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().collect::<Vec<_>>())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Roster<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut roster = Self::default();
        for (id, value) in Vec::deserialize(deserializer)? {
            roster.insert(id, value);
        }
        Ok(roster)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn c09_removal_keeps_the_order_of_the_rest() {
        let mut roster = Roster::default();
        (0..200).for_each(|number| roster.insert(ActorId(number), number));
        (0..200)
            .filter(|number| number % 10 != 0)
            .for_each(|n| assert_eq!(roster.remove(ActorId(n)), Some(n)));
        roster.insert(ActorId(200), 200);
        assert!(roster.iter().map(|(_, &number)| number).eq((0..=200).step_by(10)));
        assert!(roster.seats.len() < 60, "empty seats pile up");
        assert_eq!((roster.get(ActorId(1)), roster.get(ActorId(190))), (None, Some(&190)));
    }

    #[test]
    fn a_split_reaches_everyone_but_the_one_set_apart() {
        let mut roster = Roster::default();
        (0..3).for_each(|number| roster.insert(ActorId(number), number));
        let (own, mut others) = roster.split(ActorId(1)).unwrap();
        assert_eq!(*own, 1);
        assert_eq!([0, 1, 2].map(|id| others.get(ActorId(id)).copied()), [Some(0), None, Some(2)]);
        assert_eq!([0, 1, 2].map(|id| others.get_mut(ActorId(id)).copied()), [Some(0), None, Some(2)]);
    }
}
