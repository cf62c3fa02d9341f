//! Who is where: arrivals, moves, wounds, deaths and changes of level.

use std::sync::Arc;

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Flag, Happening, KindId, Set, SpellId};
use lairmind_time::ActorId;

use super::board::Body;
use super::{Key, Lair, LairError, Result};

/// The full state of an actor, for [`Lair::place_with`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Placement<K> {
    /// The actor's position. For a multi-square monster, its top left square.
    pub at: Pos,
    /// The actor's hit points. At 0 it has died.
    pub hp: u32,
    /// The actor's hit points when unhurt.
    pub max_hp: u32,
    /// Who has just attacked the actor, whether or not they hit.
    pub hurt_by: Option<K>,
    /// For a new monster, who bred or summoned it.
    pub made_by: Option<K>,
    /// For a summoned monster, the spell that summoned it.
    pub summoned_with: Option<SpellId>,
    /// The actor's experience level, or 0 to use the level of its kind.
    pub level: u32,
    /// Conditions (status effects) that your game times itself. A `"recover"` request tells you when to end one.
    pub conditions: Set<Condition>,
    /// Abilities in addition to those of the actor's kind, such as unlocking doors with a carried key.
    pub flags: Set<Flag>,
}

impl<K> Placement<K> {
    /// A placement with only a position and hit points.
    pub fn new(at: impl Into<Pos>, hp: u32, max_hp: u32) -> Self {
        Self {
            at: at.into(),
            hp,
            max_hp,
            hurt_by: None,
            made_by: None,
            summoned_with: None,
            level: 0,
            conditions: Set::default(),
            flags: Set::default(),
        }
    }

    /// Records who has just attacked the actor.
    #[must_use]
    pub fn hurt_by(self, attacker: K) -> Self {
        Self { hurt_by: Some(attacker), ..self }
    }
}

/// Keeps sums of levels far from overflow.
const HIGHEST_LEVEL: u32 = 10_000;

impl<K: Key> Lair<K> {
    /// Adds an actor, or updates its position and hit points. Place players too, using a `[[player]]` kind.
    ///
    /// Fewer hit points than last time counts as damage, and 0 as death. A different `kind` transforms the actor.
    #[inline]
    pub fn place(&mut self, key: K, kind: &str, at: impl Into<Pos>, hp: u32, max_hp: u32) -> Result<()> {
        self.place_with(key, kind, Placement::new(at, hp, max_hp))
    }

    /// Like [`place`](Self::place), with more detail, such as an attacker or conditions.
    pub fn place_with(&mut self, key: K, kind: &str, new: Placement<K>) -> Result<()> {
        let (known, kind) = self.check(&key, kind, &new)?;
        self.put(key, known, kind, &new);
        Ok(())
    }

    /// Places every actor on the level in one call. Actors missing from the list are [removed](Self::remove), and
    /// their keys are returned. If any entry is invalid, nothing changes.
    pub fn sync<'a>(
        &mut self,
        everyone: impl IntoIterator<Item = (K, &'a str, Placement<K>)>,
    ) -> Result<Vec<K>> {
        let check =
            |(key, kind, new)| self.check(&key, kind, &new).map(|(known, kind)| (key, known, kind, new));
        let rows = everyone.into_iter().map(check).collect::<Result<Vec<_>>>()?;
        for id in rows.iter().filter_map(|row| row.1) {
            self.board.bodies.get_mut(id).into_iter().for_each(|body| body.is_listed = true);
        }
        let unlisted =
            |(id, body): (ActorId, &mut Body)| (!std::mem::take(&mut body.is_listed)).then_some(id);
        let mut absent: Vec<ActorId> = self.board.bodies.iter_mut().filter_map(unlisted).collect();
        for (key, known, kind, new) in rows {
            // A key may be listed twice.
            let known =
                known.filter(|&id| self.board.bodies.get(id).is_some()).or_else(|| self.id(&key).ok());
            self.put(key, known, kind, &new);
        }
        absent.extend(&self.presumed_gone);
        let keys = absent.iter().filter_map(|&id| self.keys.get(id).cloned()).collect();
        absent.into_iter().for_each(|id| self.bury(id, None));
        Ok(keys)
    }

    #[inline]
    fn check(&self, key: &K, kind: &str, new: &Placement<K>) -> Result<(Option<ActorId>, KindId)> {
        let known = self.id(key).ok();
        let same =
            known.and_then(|id| self.minds.kind(id)).filter(|old| *old.name == *kind).map(|old| old.id);
        let kind = same.map_or_else(|| self.bestiary().find(kind).map_err(LairError::UnknownName), Ok)?;
        self.check_room(new.at, kind)?;
        new.made_by.as_ref().map(|key| self.id(key)).transpose()?;
        Ok((known, kind))
    }

    #[inline]
    fn put(&mut self, key: K, known: Option<ActorId>, kind: KindId, new: &Placement<K>) {
        // An attacker may have died of its own blow.
        let attacker = new.hurt_by.as_ref().and_then(|key| self.id(key).ok());
        match known {
            Some(id) if new.hp == 0 => self.bury(id, attacker),
            Some(id) => self.update(id, kind, new, attacker),
            None if new.hp == 0 => _ = self.remove(&key),
            None => self.add(key, kind, new),
        }
    }

    #[cold]
    fn add(&mut self, key: K, kind: KindId, new: &Placement<K>) {
        let (maker, id) = (new.made_by.as_ref().and_then(|key| self.id(key).ok()), self.reserve(key));
        self.presumed_gone.retain(|&gone| gone != id);
        self.board.admit(id, Body { at: new.at, size: self.bestiary().kind(kind).size, ..Body::default() });
        self.describe(id, new);
        self.minds.add(&self.board, id, kind);
        if let Some(by) = maker {
            self.tell(new.summoned_with.map_or(Happening::Bred { id, by }, |spell| Happening::Summoned {
                id,
                by,
                spell,
            }));
        }
    }

    fn check_room(&self, at: Pos, kind: KindId) -> Result<()> {
        let extra = self.bestiary().kind(kind).size as i32 - 1;
        self.square(self.square(at)?.offset(extra, extra)).map(drop)
    }

    /// The id of a key, whether or not its actor is here yet.
    fn reserve(&mut self, key: K) -> ActorId {
        *self.ids.entry(key.clone()).or_insert_with(|| {
            self.last_id += 1;
            self.keys.insert(ActorId(self.last_id), key);
            ActorId(self.last_id)
        })
    }

    fn describe(&mut self, id: ActorId, new: &Placement<K>) {
        if let Some(body) = self.board.bodies.get_mut(id) {
            (body.hp, body.told_hp, body.max_hp, body.level) =
                (new.hp, new.hp, new.max_hp.max(1), new.level.min(HIGHEST_LEVEL));
            (body.conditions, body.flags) = (new.conditions, new.flags);
            body.flags.set(Flag::Orthogonal, self.settings.four_way || new.flags.has(Flag::Orthogonal));
        }
    }

    fn update(&mut self, id: ActorId, kind: KindId, new: &Placement<K>, by: Option<ActorId>) {
        let (size, is_player) = (self.bestiary().kind(kind).size, self.bestiary().kind(kind).is_player);
        let Some(body) = self.board.bodies.get_mut(id) else { return };
        // A game may not have carried out the healing that it asked for, so only a named attack counts from that.
        let damage = if by.is_some() { body.hp } else { body.told_hp }.saturating_sub(new.hp);
        if (body.at, body.size) != (new.at, size) {
            body.is_doubted = true;
            self.board.shift(id, new.at, size);
            if is_player {
                self.tell(Happening::Moved { id });
            }
        }
        self.describe(id, new);
        if self.minds.mind(id).is_some_and(|mind| mind.kind() != kind) {
            self.minds.set_kind(id, kind);
        }
        if damage > 0 || by.is_some() {
            let gap = by
                .and_then(|by| self.board.bodies.get(by))
                .zip(self.board.bodies.get(id))
                .map(|(one, other)| one.actor().gap_to(&other.actor()));
            self.tell(Happening::Attacked { id, by, damage, from_afar: gap > Some(1) });
        }
    }

    pub(super) fn presume_gone(&mut self, id: ActorId, by: Option<ActorId>) {
        if self.board.bodies.get(id).is_some() {
            self.tell(Happening::Died { id, by });
            self.board.dismiss(id);
            self.presumed_gone.push(id);
        }
    }

    pub(super) fn bury(&mut self, id: ActorId, by: Option<ActorId>) {
        self.presume_gone(id, by);
        self.presumed_gone.retain(|&gone| gone != id);
        self.keys.remove(id).into_iter().for_each(|key| _ = self.ids.remove(&key));
    }

    /// Removes an actor permanently. Its key can then be reused.
    pub fn remove(&mut self, key: &K) -> Result<()> {
        self.id_unless_gone(key)?;
        self.bury(self.ids[key], None);
        Ok(())
    }

    /// The monsters that would follow if this actor took the stairs now: pets within 2 squares, and adjacent pursuers
    /// with the flag `follows_stairs`.
    pub fn followers(&mut self, key: &K) -> Result<Vec<K>> {
        let id = self.id(key)?;
        let reactions = self.minds.report(&self.board, Happening::TookStairs { id });
        Ok(reactions.into_iter().filter_map(|(id, _)| self.keys.get(id).cloned()).collect())
    }

    /// Moves an actor to a square of another level. It keeps its hit points, grudges, owner and memory.
    pub fn send(&mut self, key: &K, to: &mut Self, at: impl Into<Pos>) -> Result<()> {
        self.send_as(key, to, at, K::clone)
    }

    /// Like [`send`](Self::send), for a destination that uses different keys for the same actors.
    #[doc(hidden)]
    pub fn send_as(
        &mut self,
        key: &K,
        to: &mut Self,
        at: impl Into<Pos>,
        mut their_key: impl FnMut(&K) -> K,
    ) -> Result<()> {
        let (id, at) = (self.id(key)?, at.into());
        let (own, theirs) = (self.bestiary().sources(), to.bestiary().sources());
        if !Arc::ptr_eq(self.bestiary(), to.bestiary())
            && !own.iter().map(|it| it.text()).eq(theirs.iter().map(|it| it.text()))
        {
            return Err(LairError::OtherBestiary);
        }
        to.check_room(at, self.minds.mind(id).ok_or(LairError::UnknownKey)?.kind())?;
        let (mut mind, mut body) =
            self.minds.remove(id).zip(self.board.dismiss(id)).ok_or(LairError::UnknownKey)?;
        let key = their_key(key);
        if let Ok(double) = to.id(&key) {
            to.presume_gone(double, None);
        }
        let new = to.reserve(key);
        to.presumed_gone.retain(|&gone| gone != new);
        let other = std::cell::RefCell::new((&mut *to, their_key));
        mind.remap_ids(|id| {
            let (to, their_key) = &mut *other.borrow_mut();
            Some(to.reserve(their_key(self.keys.get(id)?)))
        });
        (body.at, body.asked) = (at, Vec::new());
        body.extras
            .iter_mut()
            .for_each(|extras| (extras.debts, extras.view, extras.reactions) = Default::default());
        body.flags.set(Flag::Orthogonal, to.settings.four_way);
        to.board.admit(new, body);
        to.minds.insert(&to.board, new, mind);
        Ok(())
    }
}
