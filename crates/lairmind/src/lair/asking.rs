//! Asking what monsters do, and taking it as done.

use std::sync::Arc;

use lairmind_grid::Pos;
use lairmind_mind::{Decision, Flag, Happening, Host, Intent, Item, ItemClass, ItemId, News, Terrain};
use lairmind_time::{ActorId, Ticks};

use super::{Key, Lair, LairError, Result};

/// An action that a monster asks your game to carry out. A monster that only waits makes no request.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request<K> {
    /// The key of the monster that acts.
    pub who: K,
    /// The action's [name](Intent::name), such as `"step"`, `"attack"`, `"cast"` or `"act"`. `"recover"` asks your
    /// game to end a condition (status effect) that it times itself.
    pub kind: &'static str,
    /// The action as an enum, to match on. For `"recover"` this is `Wait`.
    pub intent: Intent,
    /// The square that the action is aimed at, or the monster's own square if there is none.
    pub at: Pos,
    /// The x offset from the monster to `at`, in squares. Positive is right.
    pub dx: i32,
    /// The y offset from the monster to `at`, in squares. Positive is down.
    pub dy: i32,
    /// The actor on that square, or the one being spoken to, given to or followed.
    pub target: Option<K>,
    /// The name of the spell, item, custom action or condition involved, or the words spoken.
    pub name: Option<Arc<str>>,
}

fn take(items: &mut Vec<Item>, kind: ItemId, most: u32) -> Option<Item> {
    let held = items.iter_mut().find(|held| held.kind == kind)?;
    let count = held.count.min(most);
    held.count -= count;
    items.retain(|held| held.count > 0);
    Some(Item::new(kind, count))
}

impl<K: Key> Lair<K> {
    /// Returns a monster's actions for one turn: several if it is fast, and sometimes none if it is slow.
    ///
    /// The lair reserves the squares that the monster steps to, so your game may carry the actions out later. For a
    /// player this only runs their timers.
    #[inline]
    pub fn turn(&mut self, key: &K) -> Result<Vec<Request<K>>> {
        self.advance(key, Ticks::TURN)
    }

    /// Returns a monster's actions for any length of game time, such as the multiplayer scheduler
    /// [Sureal Time](lairmind_time::Sureal) grants.
    #[inline]
    pub fn advance(&mut self, key: &K, time: Ticks) -> Result<Vec<Request<K>>> {
        let mut requests = Vec::new();
        if let Some(id) = self.id_unless_gone(key)? {
            self.give_time(id, time, &mut requests);
        }
        Ok(requests)
    }

    /// For multiplayer games in Sureal Time: sets which group of players is moving. Monsters leave all other players,
    /// and their pets, alone.
    pub fn run_clock_of(&mut self, group: &[K]) -> Result<()> {
        let ids = group.iter().map(|key| self.id(key)).collect::<Result<Vec<_>>>()?;
        self.minds.run_clock_of(&ids);
        Ok(())
    }

    /// Runs one turn for every actor, in the order that they were added, and returns all their requests.
    pub fn turn_all(&mut self) -> Vec<Request<K>> {
        let (ids, mut requests) = (self.minds.ids().collect::<Vec<_>>(), Vec::new());
        ids.into_iter().for_each(|id| self.give_time(id, Ticks::TURN, &mut requests));
        requests
    }

    /// Asks a monster for one action, ignoring its speed, for a game with its own scheduler. Also call
    /// [`pass_turn`](Self::pass_turn) once a turn.
    pub fn action(&mut self, key: &K) -> Result<Vec<Request<K>>> {
        let mut requests = Vec::new();
        let Some(id) = self.id_unless_gone(key)? else { return Ok(requests) };
        self.catch_up(id, &mut requests);
        let decision = self.minds.decide_now(&self.board, id);
        self.follow(id, decision, &mut requests);
        Ok(requests)
    }

    /// Advances an actor's timers by one turn, in a game that uses [`action`](Self::action).
    pub fn pass_turn(&mut self, key: &K) -> Result<()> {
        if let Some(id) = self.id_unless_gone(key)? {
            self.minds.pass_time(id, Ticks::TURN);
        }
        Ok(())
    }

    /// Reports that your game rejected a request, so the monster tries something else for a while. This is needed for
    /// requests that the lair cannot check against the map, such as spells.
    pub fn refuse(&mut self, request: &Request<K>) -> Result<()> {
        self.refuse_intent(&request.who, request.intent)
    }

    /// Like [`refuse`](Self::refuse), for a game that has kept only the request's intent.
    #[doc(hidden)]
    pub fn refuse_intent(&mut self, key: &K, intent: Intent) -> Result<()> {
        if let Some(id) = self.id_unless_gone(key)? {
            self.tell(Happening::Refused { id, intent });
        }
        Ok(())
    }

    /// Explains a monster's latest actions in plain sentences. Turn on [`explain`](Self::explain) first.
    pub fn why(&self, key: &K) -> Result<String> {
        let extras = self.board.bodies.get(self.id(key)?).and_then(|body| body.extras.as_ref());
        let texts: Vec<String> =
            extras.iter().flat_map(|extras| &extras.reasons).map(ToString::to_string).collect();
        match texts.is_empty() {
            _ if !self.settings.explain => Err(LairError::NotExplaining),
            true => Ok("It had no action when it was last asked, or has not been asked yet.".into()),
            false => Ok(texts.join("\n\n")),
        }
    }

    #[inline]
    fn give_time(&mut self, id: ActorId, time: Ticks, out: &mut Vec<Request<K>>) {
        self.catch_up(id, out);
        self.minds.pass_time(id, time);
        if self.minds.kind(id).is_some_and(|kind| kind.is_player && !kind.flags.has(Flag::Autonomous)) {
            self.minds.recover(&self.board, id);
            return;
        }
        while let Some(decision) = self.minds.decide(&self.board, id) {
            let has_more = decision.has_more();
            self.follow(id, decision, out);
            if !has_more {
                break;
            }
        }
    }

    /// Finds what came of its last requests, and passes on what it has done since.
    #[inline]
    fn catch_up(&mut self, id: ActorId, out: &mut Vec<Request<K>>) {
        if self.board.bodies.get_mut(id).is_some_and(|body| std::mem::take(&mut body.is_doubted)) {
            self.find_refusal(id);
        }
        let Some(body) = self.board.bodies.get_mut(id) else { return };
        body.asked.clear();
        let Some(extras) = &mut body.extras else { return };
        extras.reasons.clear();
        let (reactions, ended) = (std::mem::take(&mut extras.reactions), std::mem::take(&mut extras.ended));
        ended.into_iter().for_each(|condition| self.ask_recovery(id, condition, out));
        reactions.into_iter().for_each(|intent| self.ask(id, intent, out));
    }

    #[cold]
    fn find_refusal(&mut self, id: ActorId) {
        let Some(body) = self.board.bodies.get(id) else { return };
        let is_undone = |&&(intent, from, was): &&(Intent, Pos, Terrain)| match intent {
            _ if intent.is_move() => body.at == from,
            _ => intent.square().is_some_and(|at| self.board.terrain(at) == was),
        };
        let refused =
            body.asked.iter().find(is_undone).map(|asked| Happening::Refused { id, intent: asked.0 });
        self.tell(refused.unwrap_or(Happening::Moved { id }));
    }

    /// Reactions wait until their monster is next asked.
    pub(super) fn tell(&mut self, happening: Happening) {
        for (id, reaction) in self.minds.report(&self.board, happening) {
            let Some(body) = self.board.bodies.get_mut(id) else { continue };
            for news in reaction.news() {
                if let &News::Ended(condition) = news
                    && body.conditions.has(condition)
                {
                    body.conditions.set(condition, false);
                    body.extras().ended.push(condition);
                }
            }
            if !reaction.intents().is_empty() {
                body.extras().reactions.extend(&reaction);
            }
        }
    }

    #[inline]
    fn follow(&mut self, id: ActorId, decision: Decision, out: &mut Vec<Request<K>>) {
        for news in decision.news() {
            if let &News::Ended(condition) = news
                && self.board.bodies.get(id).is_some_and(|body| body.conditions.has(condition))
            {
                self.ask_recovery(id, condition, out);
            }
        }
        decision
            .intents()
            .iter()
            .filter(|&&intent| intent != Intent::Wait)
            .for_each(|&intent| self.ask(id, intent, out));
        if let Some(reasons) = decision.into_reasons() {
            self.board
                .bodies
                .get_mut(id)
                .into_iter()
                .zip([reasons])
                .for_each(|(body, reasons)| body.extras().reasons.push(reasons));
        }
    }

    fn ask_recovery(&mut self, id: ActorId, condition: lairmind_mind::Condition, out: &mut Vec<Request<K>>) {
        self.board.bodies.get_mut(id).into_iter().for_each(|body| body.conditions.set(condition, false));
        out.extend(self.request(id, Intent::Wait).map(|it| Request {
            kind: "recover",
            name: Some(condition.to_string().into()),
            ..it
        }));
    }

    #[inline]
    fn ask(&mut self, id: ActorId, intent: Intent, out: &mut Vec<Request<K>>) {
        if let Some(request) = self.request(id, intent) {
            out.push(request);
            self.take_as_done(id, intent);
        }
    }

    #[inline]
    fn request(&self, id: ActorId, intent: Intent) -> Option<Request<K>> {
        let (from, bestiary) = (self.board.bodies.get(id)?.at, self.bestiary());
        let at = intent.square().unwrap_or(from);
        let target = match intent {
            Intent::Step(_) => None,
            Intent::Say(_, other)
            | Intent::Give(_, other)
            | Intent::Demand(other, _)
            | Intent::Follow(other) => Some(other),
            _ => intent.square().and_then(|at| self.board.actor_at(at)),
        };
        let name = match intent {
            Intent::Cast(spell, _) | Intent::Fumble(spell) => bestiary.spell(spell).map(|spell| &spell.name),
            Intent::PickUp(item)
            | Intent::Drop(item)
            | Intent::Give(item, _)
            | Intent::Wield(item)
            | Intent::Use(item, _)
            | Intent::Throw(item, _) => bestiary.item(item).map(|item| &item.name),
            Intent::Act(action, _) => bestiary.action(action),
            Intent::Say(line, _) => self.minds.kind(id)?.saying(line),
            _ => None,
        };
        let (who, target) = (self.keys.get(id)?.clone(), target.and_then(|id| self.keys.get(id).cloned()));
        Some(Request {
            who,
            kind: intent.name(),
            intent,
            at,
            dx: at.x - from.x,
            dy: at.y - from.y,
            target,
            name: name.cloned(),
        })
    }

    #[inline]
    fn take_as_done(&mut self, id: ActorId, intent: Intent) {
        let Some(body) = self.board.bodies.get_mut(id) else { return };
        let (from, size) = (body.at, body.size);
        match intent {
            Intent::Step(to) => {
                body.asked.push((intent, from, Terrain::Floor));
                self.board.shift(id, to, size);
            }
            Intent::Attack(_) => {}
            Intent::Heal(amount) | Intent::Grow(amount) => {
                body.hp = body.hp.saturating_add(amount).min(body.max_hp.max(body.hp))
            }
            _ => self.take_the_rest_as_done(id, intent, from, size),
        }
    }

    #[cold]
    fn take_the_rest_as_done(&mut self, id: ActorId, intent: Intent, from: Pos, size: u32) {
        let at = intent.square().unwrap_or(from);
        let (was, other) = (self.board.terrain(at), self.board.actor_at(at).filter(|&other| other != id));
        let result = match intent {
            Intent::Open(_) => Some(Terrain::OpenDoor),
            Intent::Close(_) | Intent::Unlock(_) => Some(Terrain::ClosedDoor),
            Intent::Bash(_) => Some(Terrain::BrokenDoor),
            Intent::Dig(_) => Some(Terrain::Floor),
            _ => None,
        };
        if result.is_some() || intent.is_move() {
            self.board.bodies.get_mut(id).into_iter().for_each(|body| body.asked.push((intent, from, was)));
        }
        result.into_iter().for_each(|terrain| self.board.set_square(at, (terrain, None)));
        self.minds.look_again(&self.board);
        match (intent, other) {
            (Intent::Swap(_), Some(other)) => {
                self.board.shift(other, from, 1);
                self.tell(Happening::Moved { id: other });
            }
            (Intent::Trample(_), Some(other)) => self.presume_gone(other, Some(id)),
            (Intent::Cast(spell, _), _) => self.tell(Happening::Cast { id, spell }),
            (Intent::Vanish, _) => self.presume_gone(id, None),
            _ => self.move_items(id, intent, from),
        }
        if intent.is_move() {
            self.board.shift(id, at, size);
            self.tell(Happening::Moved { id });
        }
    }

    fn move_items(&mut self, id: ActorId, intent: Intent, at: Pos) {
        let class = |item| self.minds.bestiary().item(item).map(|kind| kind.class);
        let (mut lifted, is_kept) =
            (None, matches!(intent, Intent::Use(item, _) if class(item) == Some(ItemClass::Launcher)));
        if let Intent::PickUp(item) = intent {
            self.board.edit_features(at, |features| lifted = take(&mut features.items, item, u32::MAX));
        }
        let Some(extras) = self
            .board
            .bodies
            .get_mut(id)
            .filter(|body| body.extras.is_some() || lifted.is_some())
            .map(|body| body.extras())
        else {
            return;
        };
        match intent {
            Intent::Wield(item) => extras.wielded = Some(item),
            Intent::Use(item, _) | Intent::Throw(item, _) if !is_kept => _ = take(&mut extras.pack, item, 1),
            Intent::Give(item, _) => _ = take(&mut extras.pack, item, u32::MAX),
            Intent::Drop(item) => {
                let dropped = take(&mut extras.pack, item, u32::MAX);
                self.board.edit_features(at, |features| features.items.extend(dropped));
            }
            _ => extras.pack.extend(lifted),
        }
    }
}
