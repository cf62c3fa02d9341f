//! What behaviours remember from one action to the next.

use std::marker::PhantomData;

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};
use thin_vec::ThinVec;

use self::sealed::Value;
use crate::{Described, KindId, SpellId};

/// A typed key for one value, or a list of values, in a monster's [`Memory`].
///
/// Each slot belongs to a behaviour, so two behaviours can use the same name safely. Values are kept valid: a
/// position is forgotten on leaving the level, and actors, kinds and spells are looked up again after loading a save.
///
/// ```
/// use lairmind_grid::Pos;
/// use lairmind_mind::toolkit::Slot;
/// use lairmind_mind::{Activity, Behaviour, Context, Outcome, behaviour};
///
/// behaviour! {
///     /// Goes back to where it first stood.
///     struct Homesick as "homesick" {}
/// }
///
/// const HOME: Slot<Pos> = Slot::of::<Homesick>("home");
///
/// impl Behaviour for Homesick {
///     fn run(&self, cx: &mut Context) -> Outcome {
///         let home = cx.memory().get(HOME).unwrap_or(cx.me().at);
///         cx.memory_mut().set(HOME, home);
///         cx.walk_to(home, Activity::Wandering, "it misses home").unwrap_or(Outcome::Pass("it is home"))
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot<T>(u64, PhantomData<T>);

/// Set in the key of every slot, and of no [`Note`].
const DECLARED: u64 = 1 << 63;
const UNTIL_IT_STOPS: u64 = 1 << 62;

impl<T: Storable> Slot<T> {
    /// A slot belonging to the behaviour `B`. Saves store a hash of the behaviour's name and `name`, so neither may
    /// change.
    pub const fn of<B: Described>(name: &str) -> Self {
        Self::owned_by(B::NAME, name)
    }

    pub(crate) const fn owned_by(owner: &str, name: &str) -> Self {
        let hash = mix(mix(mix(0xcbf2_9ce4_8422_2325, owner), "\0"), name);
        Self(hash >> 2 | DECLARED, PhantomData)
    }

    /// Makes the slot clear itself when the monster stops patrolling, wandering or fleeing.
    #[must_use]
    pub const fn until_it_stops(self) -> Self {
        Self(self.0 | UNTIL_IT_STOPS, PhantomData)
    }
}

const fn mix(mut hash: u64, text: &str) -> u64 {
    let mut index = 0;
    while index < text.len() {
        hash = (hash ^ text.as_bytes()[index] as u64).wrapping_mul(0x0100_0000_01b3);
        index += 1;
    }
    hash
}

/// What a [`Slot`] can hold: an `i64`, a [`Pos`], an [`ActorId`], a [`KindId`] or a [`SpellId`].
pub trait Storable: sealed::Stored {}

pub(crate) mod sealed {
    use super::{ActorId, Deserialize, KindId, Pos, Serialize, SpellId};

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
    #[serde(rename_all = "snake_case")]
    pub enum Value {
        Number(i64),
        Square(Pos),
        Actor(ActorId),
        Kind(KindId),
        Spell(SpellId),
    }

    pub trait Stored: Copy + PartialEq + 'static {
        fn wrap(self) -> Value;
        fn unwrap(value: Value) -> Option<Self>;
    }
}

macro_rules! storable {
    ($($variant:ident($type:ty)),*) => {$(
        impl Storable for $type {}

        impl sealed::Stored for $type {
            #[inline]
            fn wrap(self) -> Value {
                Value::$variant(self)
            }

            #[inline]
            fn unwrap(value: Value) -> Option<Self> {
                if let Value::$variant(inner) = value { Some(inner) } else { None }
            }
        }
    )*};
}

storable!(Number(i64), Square(Pos), Actor(ActorId), Kind(KindId), Spell(SpellId));

/// The values that one monster's behaviours keep between actions: a behaviour tree's blackboard. It is saved with the
/// rest of the monster's AI state.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(from = "Entries")]
pub struct Memory {
    entries: Entries,
    summary: u8,
}

type Entries = ThinVec<(u64, Value)>;

// The bits of a summary, which answers the questions of every action without a search.
pub(crate) const HEARD: u8 = 1;
pub(crate) const UNDER_FIRE: u8 = 2;
const ON_THE_MOVE: u8 = 4;
const MORE_THAN_A_POST: u8 = 8;

impl From<Entries> for Memory {
    fn from(entries: Entries) -> Self {
        let mut memory = Self { entries, summary: 0 };
        memory.sum_up();
        memory
    }
}

impl Serialize for Memory {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.entries.serialize(to)
    }
}

impl Memory {
    /// The monster's post: the home square that it guards and returns to.
    pub const POST: Slot<Pos> = Slot::owned_by("", "post");
    /// The position of the latest noise that the monster has yet to investigate. It is cleared when the monster has a
    /// target.
    pub const NOISE: Slot<Pos> = Slot::owned_by("", "noise");
    /// The kind that the monster looks like while it is disguised.
    pub const GUISE: Slot<KindId> = Slot::owned_by("", "guise");
    /// The types of trap that have caught the monster, as a list of the spells that they cast.
    pub const TRAPS: Slot<SpellId> = Slot::owned_by("", "traps");
    /// The actions that a player has spent searching since they last chose to move.
    pub const SEARCHES: Slot<i64> = Slot::owned_by("", "searches");
    /// The position of a shooter who has hit the monster, and whom it cannot reach.
    pub const FIRED_FROM: Slot<Pos> = Slot::owned_by("", "fired from");
    /// The source of shots, meant for others, that keep hitting the monster.
    pub const STRAYS_FROM: Slot<Pos> = Slot::owned_by("", "strays from");
    pub(crate) const STRAYS: Slot<i64> = Slot::owned_by("", "strays");
    /// The players whose way the monster is blocking. While any are listed, other players may swap places with it.
    pub const BARS: Slot<ActorId> = Slot::owned_by("", "bars");
    /// The player that the monster is dealing with. In Sureal Time, it moves when that player does.
    pub const CLIENT: Slot<ActorId> = Slot::owned_by("", "client");
    /// The actor that last grabbed the monster.
    pub const HOLDER: Slot<ActorId> = Slot::owned_by("", "holder");

    /// The monster's suspicion of an intruder. At 100 or more it is alert.
    pub const SUSPICION: Slot<i64> = Slot::owned_by("", "suspicion");
    /// Read by [`is_in_state`](Self::is_in_state).
    const STATE: Slot<i64> = Slot::owned_by("", "state");

    /// The slot of the counter that a style file calls `count.NAME`.
    pub const fn counter(name: &str) -> Slot<i64> {
        Slot::owned_by("count.", name)
    }

    /// The slot of the position that a style file calls by this name. `post` and `noise` are [`POST`](Self::POST) and
    /// [`NOISE`](Self::NOISE).
    pub fn place(name: &str) -> Slot<Pos> {
        Slot::owned_by(if ["post", "noise"].contains(&name) { "" } else { "place." }, name)
    }

    /// The id of a named state in a style's state machine. Every monster begins in `start`.
    pub fn state(name: &str) -> i64 {
        if name == "start" { 0 } else { Self::counter(name).0 as i64 }
    }

    /// Whether the monster is in a [state](Self::state).
    pub fn is_in_state(&self, state: i64) -> bool {
        self.get(Self::STATE).unwrap_or(0) == state
    }

    /// Puts the monster in a [state](Self::state).
    pub fn enter_state(&mut self, state: i64) {
        self.set(Self::STATE, state);
    }

    /// The value in a slot, or the first value if the slot holds a list.
    #[inline]
    pub fn get<T: Storable>(&self, slot: Slot<T>) -> Option<T> {
        self.list(slot).next()
    }

    /// Puts a value in a slot, in place of the one that [`get`](Self::get) gives.
    #[inline]
    pub fn set<T: Storable>(&mut self, slot: Slot<T>, value: T) {
        match self.entries.iter_mut().find(|entry| entry.0 == slot.0) {
            Some(entry) => entry.1 = value.wrap(),
            None => self.append(slot.0, value.wrap()),
        }
    }

    /// Empties a slot.
    #[inline]
    pub fn forget<T: Storable>(&mut self, slot: Slot<T>) {
        self.drop_where(|entry| entry.0 == slot.0);
    }

    /// All that a slot holds, oldest first.
    #[inline]
    pub fn list<T: Storable>(&self, slot: Slot<T>) -> impl Iterator<Item = T> {
        self.entries.iter().filter(move |entry| entry.0 == slot.0).filter_map(|entry| T::unwrap(entry.1))
    }

    /// Adds a value to the end of a slot's list, unless it is in the list already.
    pub fn add<T: Storable>(&mut self, slot: Slot<T>, value: T) {
        if !self.entries.contains(&(slot.0, value.wrap())) {
            self.append(slot.0, value.wrap());
        }
    }

    /// Takes a value out of a slot's list.
    pub fn remove<T: Storable>(&mut self, slot: Slot<T>, value: T) {
        self.drop_where(|entry| *entry == (slot.0, value.wrap()));
    }

    /// Most monsters remember one or two things, so it grows by no more than it must.
    fn append(&mut self, key: u64, value: Value) {
        self.entries.reserve_exact(1);
        self.entries.push((key, value));
        self.sum_up();
    }

    #[inline]
    fn drop_where(&mut self, is_dropped: impl Fn(&(u64, Value)) -> bool) {
        if self.entries.iter().any(&is_dropped) {
            self.entries.retain(|entry| !is_dropped(entry));
            self.sum_up();
        }
    }

    #[inline]
    pub(crate) fn stop(&mut self) {
        if self.summary & ON_THE_MOVE != 0 {
            self.drop_where(|entry| entry.0 & UNTIL_IT_STOPS != 0);
        }
    }

    /// It is 0 if it holds nothing but a post.
    #[inline(always)]
    pub(crate) fn summary(&self) -> u8 {
        self.summary
    }

    #[inline(never)]
    fn sum_up(&mut self) {
        let bits = |key: u64| match key {
            _ if key == Self::POST.0 => 0,
            _ if key == Self::NOISE.0 => HEARD,
            _ if key == Self::FIRED_FROM.0 || key == Self::STRAYS_FROM.0 => UNDER_FIRE,
            _ if key & UNTIL_IT_STOPS != 0 => ON_THE_MOVE,
            _ => MORE_THAN_A_POST,
        };
        self.summary = self.entries.iter().fold(0, |summary, entry| summary | bits(entry.0));
    }

    /// Changes each value, and forgets those that come to `None`.
    pub(crate) fn rewrite(&mut self, change: impl Fn(Value) -> Option<Value>) {
        self.entries.retain_mut(|entry| change(entry.1).map(|value| entry.1 = value).is_some());
        self.sum_up();
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Value> {
        self.entries.iter().map(|entry| entry.1)
    }
}

/// A named key for one number in a monster's memory: `const MOOD: Note = Note::new("mood")`.
///
/// Prefer a [`Slot`]. Note names are shared by all behaviours, and a position stored in a note is not cleared when
/// the monster changes level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Note(pub(crate) u32);

impl Note {
    /// Creates a note. Saves hold a hash of the name, so the name must not change.
    pub const fn new(name: &str) -> Self {
        let (mut hash, mut index) = (0x811c_9dc5_u32, 0);
        while index < name.len() {
            hash = (hash ^ name.as_bytes()[index] as u32).wrapping_mul(0x0100_0193);
            index += 1;
        }
        Self(hash)
    }

    pub(crate) fn slot(self) -> Slot<i64> {
        Slot(self.0.into(), PhantomData)
    }

    pub(crate) fn unpack(number: i64) -> Pos {
        Pos::new(number as i32, (number >> 32) as i32)
    }
}
