//! Steps, stairs and teleports.

use lairmind_grid::{Corners, Pos};
use lairmind_mind::{Condition, Displacement, Flag, Gait, Happening, Host, Intent, Terrain};
use lairmind_time::ActorId;

use super::{ActingActor, Done, Resolver};
use crate::command::require;
use crate::site::{Needs, footprint};
use crate::{Refusal, What};

impl Resolver<'_> {
    /// Checks all but who is there.
    #[inline]
    fn require_footing(&self, actor: ActingActor, to: Pos) -> Done {
        let (from, flags, terrain) = (actor.body.at, actor.body.flags, self.site.terrain(to));
        require(!flags.has(Flag::NeverMove), "You cannot move.")?;
        let dir =
            from.dir_to(to).filter(|_| from.king(to) == 1).ok_or(Refusal("That is too far for one step."))?;
        if actor.body.size > 1 {
            return self.require_room(actor, dir);
        }
        let flounders = || {
            terrain.is_clear()
                && !Gait::stands_on(flags, self.site.terrain(from))
                && self.site.terrain(from).is_clear()
                && self.site.terrain(from) != Terrain::Trap
        };
        let slips = || flags.has(Flag::Slip) && (terrain.is_shut_door() || terrain.is_diggable());
        if !Gait::stands_on(flags, terrain) && terrain != Terrain::Trap && !flounders() && !slips() {
            return Err(Refusal(match terrain {
                Terrain::Water => "The water is too deep.",
                Terrain::Lava => "The lava would kill you.",
                Terrain::ClosedDoor | Terrain::LockedDoor => "The door is shut.",
                _ => "There is a wall in the way.",
            }));
        }
        let is_plain =
            !dir.is_diagonal() || self.site.corners == Corners::Cut && !flags.has(Flag::Orthogonal);
        let clears = || {
            Gait::new(flags, self.site.corners).braving_traps().clears_corners(
                |at| self.site.terrain(at),
                from,
                dir,
            )
        };
        require(is_plain || clears(), "You cannot get past that corner.")
    }

    fn require_room(&self, actor: ActingActor, dir: lairmind_grid::Dir) -> Done {
        let (body, terrain) = (actor.body, |at| self.site.terrain(at));
        let can_stand = |at| Gait::stands_on(body.flags, terrain(at)) || terrain(at) == Terrain::Trap;
        let gait = Gait::new(body.flags, self.site.corners).sized(body.size).braving_traps();
        require(
            body.ahead(dir).all(can_stand) && gait.clears_corners(terrain, body.at, dir),
            "You do not fit there.",
        )?;
        require(body.ahead(dir).all(|at| self.site.actor_at(at).is_none()), "Someone is in the way.")
    }

    /// Whether an actor's own kind of body could be put at a position.
    fn can_land(&self, actor: ActingActor, at: Pos) -> bool {
        footprint(at, actor.body.size).all(|at| {
            Gait::stands_on(actor.body.flags, self.site.terrain(at)) && self.site.actor_at(at).is_none()
        })
    }

    /// Takes a small monster's step onto bare floor, which most intents are. False leaves it to [`step`](Self::step).
    #[inline(always)]
    pub(super) fn plain_step(&mut self, id: ActorId, to: Pos) -> bool {
        use Condition::{Asleep, Held, Paralysed, Trapped};
        let (Some(mind), Some(body)) = (self.minds.mind(id), self.site.body(id)) else { return false };
        let (kind, from) = (self.bestiary.kind(body.kind), body.at);
        let flags = kind.flags | body.pack.flags;
        let is_plain = !body.is_player
            && body.size() == 1
            && !flags.has_any([Flag::NeverMove, Flag::Aquatic, Flag::Long])
            && !(mind.conditions() | kind.always() | body.pack.conditions)
                .has_any([Asleep, Held, Paralysed, Trapped])
            && from.king(to) == 1
            && (self.site.corners == Corners::Cut && !flags.has(Flag::Orthogonal)
                || from.x == to.x
                || from.y == to.y)
            && self.site.is_free(to)
            && (self.site.traps.is_empty() || !self.site.traps.contains_key(&to));
        if is_plain {
            self.site.shift(id, to);
            self.emit(What::Move { id, from, to });
        }
        is_plain
    }

    #[inline]
    pub(super) fn step(&mut self, actor: ActingActor, to: Pos) -> Done {
        self.require_footing(actor, to)?;
        require(self.site.actor_at(to).is_none_or(|id| id == actor.id), "Someone is in the way.")?;
        if self.is_caught(actor) {
            return self.struggle(actor);
        }
        self.walk(actor, to);
        if actor.body.flags.has(Flag::Long) {
            self.site.trail_tail(actor.id, actor.body.at);
        }
        self.arrive(actor, to);
        Ok(())
    }

    #[inline]
    fn walk(&mut self, actor: ActingActor, to: Pos) {
        if let Some(from) = self.site.shift(actor.id, to) {
            self.emit(What::Move { id: actor.id, from, to });
        }
    }

    /// What happens to someone on a square that they have just reached.
    #[inline]
    fn arrive(&mut self, actor: ActingActor, at: Pos) {
        if actor.kind.is_player {
            self.report(Happening::Moved { id: actor.id });
        }
        footprint(at, actor.body.size)
            .filter(|&at| actor.body.size == 1 || !actor.body.area().contains(at))
            .for_each(|at| self.tread(actor, at));
    }

    fn displaced(&self, actor: ActingActor, to: Pos, way: Displacement) -> Result<ActorId, Refusal> {
        self.require_footing(actor, to)?;
        require(!actor.body.conditions.has_any([Condition::Trapped, Condition::Held]), "You are caught.")?;
        // Another's pet stands still while its owner does, so it could bar a door for good.
        let is_harmless = actor.kind.is_player && way == Displacement::Swap;
        let allowed = |&other: &ActorId| {
            self.minds.displacement(actor.id, other) == Some(way)
                && (is_harmless || !self.minds.is_sheltered(other))
        };
        self.site.actor_at(to).filter(allowed).ok_or(Refusal("You cannot get past."))
    }

    pub(super) fn swap(&mut self, actor: ActingActor, to: Pos) -> Done {
        let (other, from) = (self.displaced(actor, to, Displacement::Swap)?, actor.body.at);
        let can_stand = |other: &ActingActor| Gait::stands_on(other.body.flags, self.site.terrain(from));
        let other = self.acting(other).filter(can_stand).ok_or(Refusal("It cannot stand where you do."))?;
        self.walk(actor, to);
        self.walk(other, from);
        self.report(Happening::Moved { id: other.id });
        self.arrive(actor, to);
        self.arrive(other, from);
        Ok(())
    }

    pub(super) fn trample(&mut self, actor: ActingActor, to: Pos) -> Done {
        let target = self.displaced(actor, to, Displacement::Trample)?;
        self.emit(What::Trample { id: actor.id, target });
        self.kill(target, Some(actor.id));
        self.step(actor, to)
    }

    pub(super) fn take_stairs(&mut self, actor: ActingActor) -> Done {
        let to = match self.site.terrain(actor.body.at) {
            Terrain::StairsUp => self.depth.checked_sub(1),
            Terrain::StairsDown => Some(self.depth + 1).filter(|&below| below < self.level_count),
            _ => return Err(Refusal("There are no stairs here.")),
        };
        let to = to.ok_or(Refusal("These stairs lead nowhere."))?;
        require(!self.is_caught(actor), "You are caught.")?;
        // The last to be named leaves first, so the owner lands on the stairs.
        let reactions = self.minds.report(self.site, Happening::TookStairs { id: actor.id }).into_iter();
        let followers =
            reactions.filter(|(_, it)| it.intents().contains(&Intent::Follow(actor.id))).map(|(id, _)| id);
        self.outbox.departures.extend(followers.chain([actor.id]).map(|id| (id, to, actor.id)));
        Ok(())
    }

    pub(super) fn teleport_at_will(&mut self, actor: ActingActor, to: Pos) -> Done {
        require(actor.body.flags.has(Flag::Teleport), "You cannot teleport at will.")?;
        require(self.can_land(actor, to), "There is no room there.")?;
        self.teleport(actor.id, to);
        Ok(())
    }

    pub(super) fn teleport(&mut self, id: ActorId, to: Pos) {
        self.site.shed_tail(id);
        self.cure(id, Condition::Trapped);
        if let Some(from) = self.site.shift(id, to) {
            self.emit(What::Teleport { id, from, to });
            self.report(Happening::Moved { id });
        }
    }

    /// Room for a body up to `range` from where it is, by someone's luck. It prefers the further half.
    pub(super) fn random_square(&mut self, roller: ActorId, mover: ActingActor, range: u32) -> Option<Pos> {
        let (centre, (width, height)) = (mover.body.at, self.site.size());
        let range = range.min(width.max(height)) as i32;
        let span = |at: i32, size: u32| ((at - range).max(0), (at + range).min(size as i32 - 1));
        let (across, down) = (span(centre.x, width), span(centre.y, height));
        (0..400).find_map(|attempt| {
            let at = self
                .luck(roller, |rng| Pos::new(rng.between(across.0, across.1), rng.between(down.0, down.1)));
            (self.site.has_room(at, Needs::of(mover.kind))
                && (attempt >= 50 || 2 * at.king(centre) as i32 >= range))
                .then_some(at)
        })
    }

    /// Room for a body as few steps from `centre` as there is any, up to `range`.
    pub(super) fn square_beside(
        &mut self,
        roller: ActorId,
        centre: Pos,
        range: u32,
        needs: Needs,
    ) -> Option<Pos> {
        let landings = self.site.landings(centre, needs, range);
        self.luck(roller, |rng| rng.pick(landings))
    }

    pub(super) fn multiply(&mut self, actor: ActingActor, at: Pos) -> Done {
        let mut young = actor.body;
        young.at = at;
        self.require_reach(actor, actor.body.closest(&young).1)?;
        let has_room = self.can_land(actor, at);
        require(actor.body.flags.has(Flag::Multiply) && has_room, "You cannot multiply there.")?;
        let mut hp = actor.kind.hp;
        if let Some(body) =
            self.site.bodies.get_mut(actor.id).filter(|_| actor.body.flags.has(Flag::SharesHealth))
        {
            hp = body.hp / 2;
            require(hp > 0, "You are too small to split.")?;
            (body.hp, body.max_hp) = (body.hp - hp, body.max_hp - hp);
        }
        let child = self.spawn_with(actor.kind.id, at, Some(actor.id), hp);
        self.report(Happening::Bred { id: child, by: actor.id });
        Ok(())
    }
}
