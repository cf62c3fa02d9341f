//! Actors in a steady order.

mod index;

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use self::index::Index;

/// The id of an actor: a monster or a player. The game chooses the number, and must not give it to another actor
/// later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ActorId(pub u64);

impl fmt::Display for ActorId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

type Seat<T> = Option<Entry<T>>;

#[derive(Clone, Debug)]
struct Entry<T> {
    id: ActorId,
    value: T,
    /// See [`Roster::stamped`].
    stamp: u64,
}

impl<T> Entry<T> {
    #[inline(always)]
    fn open(&mut self) -> &mut T {
        self.stamp = 0;
        &mut self.value
    }
}

/// A map from actor id to value that keeps insertion order, even when actors are removed.
#[derive(Clone, Debug)]
pub struct Roster<T> {
    seats: Vec<Seat<T>>,
    index: Index,
    len: usize,
}

impl<T> Default for Roster<T> {
    fn default() -> Self {
        Self { seats: Vec::new(), index: Index::default(), len: 0 }
    }
}

impl<T> Roster<T> {
    /// Adds an actor at the end of the order. An actor that is already present is replaced and moved to the end.
    pub fn insert(&mut self, id: ActorId, value: T) {
        self.remove(id);
        self.index.push(id);
        self.len += 1;
        // Seats are large, so doubling their number would waste much.
        if self.seats.len() == self.seats.capacity() {
            self.seats.reserve_exact(self.seats.len() / 8 + 4);
        }
        self.seats.push(Some(Entry { id, value, stamp: 0 }));
    }

    /// Removes an actor, and returns its value.
    pub fn remove(&mut self, id: ActorId) -> Option<T> {
        let Entry { value, .. } = self.seats.get_mut(self.index.seat(id))?.take()?;
        self.len -= 1;
        if self.seats.len() > 2 * self.len + 16 {
            self.seats.retain(Option::is_some);
            self.index = Index::default();
            self.seats.iter().flatten().for_each(|entry| self.index.push(entry.id));
        }
        Some(value)
    }

    /// An actor's value.
    #[inline]
    pub fn get(&self, id: ActorId) -> Option<&T> {
        self.seats.get(self.index.seat(id))?.as_ref().map(|entry| &entry.value)
    }

    /// An actor's value, to change.
    #[inline(always)]
    pub fn get_mut(&mut self, id: ActorId) -> Option<&mut T> {
        self.seats.get_mut(self.index.seat(id))?.as_mut().map(Entry::open)
    }

    /// An actor's value, and a number that every other way of changing the value sets to 0. So a caller can stamp a
    /// value, and later tell that nobody has touched it.
    #[inline(always)]
    #[doc(hidden)]
    pub fn stamped(&mut self, id: ActorId) -> Option<(&mut T, &mut u64)> {
        self.seats.get_mut(self.index.seat(id))?.as_mut().map(|entry| (&mut entry.value, &mut entry.stamp))
    }

    /// Borrows one actor's value and all the others' mutably at the same time.
    #[inline]
    #[doc(hidden)]
    pub fn split(&mut self, id: ActorId) -> Option<(&mut T, Others<'_, T>)> {
        let (before, rest) = self.seats.split_at_mut_checked(self.index.seat(id))?;
        let (own, after) = rest.split_first_mut()?;
        Some((own.as_mut()?.open(), Others { before, after, index: &self.index }))
    }

    /// Everyone, in order.
    pub fn iter(&self) -> impl Iterator<Item = (ActorId, &T)> {
        self.seats.iter().flatten().map(|entry| (entry.id, &entry.value))
    }

    /// Everyone, in order, to change.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (ActorId, &mut T)> {
        self.seats.iter_mut().flatten().map(|entry| (entry.id, entry.open()))
    }

    /// The number of actors.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is nobody.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
}

/// A view of a [`Roster`] without one actor, from [`Roster::split`].
#[derive(Debug)]
#[doc(hidden)]
pub struct Others<'a, T> {
    before: &'a mut [Seat<T>],
    after: &'a mut [Seat<T>],
    index: &'a Index,
}

impl<T> Others<'_, T> {
    /// Another actor's value.
    #[inline]
    pub fn get(&self, id: ActorId) -> Option<&T> {
        let seat = self.index.seat(id);
        let seat =
            self.before.get(seat).or_else(|| self.after.get(seat.checked_sub(self.before.len() + 1)?))?;
        seat.as_ref().map(|entry| &entry.value)
    }

    /// Another actor's value, to change.
    pub fn get_mut(&mut self, id: ActorId) -> Option<&mut T> {
        let (seat, own) = (self.index.seat(id), self.before.len());
        let seat = if seat < own {
            &mut self.before[seat]
        } else {
            self.after.get_mut(seat.checked_sub(own + 1)?)?
        };
        seat.as_mut().map(Entry::open)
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

    #[test]
    fn every_way_of_changing_a_value_clears_its_stamp() {
        let (id, other) = (ActorId(1), ActorId(2));
        type Way<'a> = &'a dyn Fn(&mut Roster<u8>);
        let ways: [Way; 6] = [
            &|roster| _ = roster.get(id),
            &|roster| _ = roster.get_mut(id),
            &|roster| _ = roster.split(id),
            &|roster| _ = roster.split(other).unwrap().1.get_mut(id),
            &|roster| roster.iter_mut().for_each(|_| {}),
            &|roster| roster.insert(id, 5),
        ];
        let stamp_after = |way: Way| {
            let mut roster = Roster::default();
            [id, other].into_iter().for_each(|id| roster.insert(id, 0));
            *roster.stamped(id).unwrap().1 = 7;
            way(&mut roster);
            *roster.stamped(id).unwrap().1
        };
        assert_eq!(ways.map(stamp_after), [7, 0, 0, 0, 0, 0]);
    }

    #[test]
    fn it_agrees_with_a_map_on_ids_that_collide() {
        let (mut roster, mut plain, mut rng) =
            (Roster::default(), std::collections::BTreeMap::new(), lairmind_data::Rng::new(1, 1));
        for value in 0..20_000 {
            let id = ActorId(u64::from(rng.below(40)) << (8 * rng.below(6)));
            assert_eq!((roster.get(id), roster.len()), (plain.get(&id), plain.len()));
            assert_eq!((roster.iter_mut().count(), roster.is_empty()), (plain.len(), plain.is_empty()));
            assert!(roster.seats.len() <= 2 * plain.len() + 17, "empty seats pile up");
            if rng.one_in(2) {
                assert_eq!(roster.remove(id), plain.remove(&id))
            } else {
                _ = (roster.insert(id, value), plain.insert(id, value))
            }
        }
    }
}
