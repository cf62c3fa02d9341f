//! From what a person asks for to an intent.

use lairmind_grid::{Dir, Pos};
use lairmind_mind::{Condition, Displacement, Host, Intent, Terrain};
use lairmind_time::ActorId;

use super::tasks::Chore;
use super::{ActingActor, Done, Resolver};
use crate::{Command, Refusal, Verb};

/// How far a shot in a direction looks for someone to aim at.
const AIM: i32 = 20;

impl Resolver<'_> {
    /// A refusal takes no time. One who is helpless or confused spends the action whatever comes of it.
    pub fn command(&mut self, id: ActorId, command: Command) -> Done {
        let actor = self.acting(id).ok_or(Refusal("You are not here."))?;
        let (from, conditions) = (actor.body.at, actor.body.conditions);
        if command == Command::CarryOn {
            return self.carry_on(actor);
        }
        self.set_task(id, None);
        let intent = match command {
            Command::Auto => {
                let decision = self.minds.decide_now(self.site, id);
                self.obey(id, decision);
                return Ok(());
            }
            _ if conditions.has_any([Condition::Paralysed, Condition::Asleep]) => Intent::Wait,
            Command::Go(dir) if conditions.has(Condition::Confused) => {
                let astray = self.luck(id, |rng| rng.one_in(2).then(|| Dir::ALL[rng.below(8) as usize]));
                let _ = self.perform(id, self.bump(actor, from + astray.unwrap_or(dir)));
                return Ok(());
            }
            Command::Go(dir) => self.bump(actor, from + dir),
            Command::Rest | Command::CarryOn => return self.begin(actor, Chore::Rest),
            Command::Toward(Verb::Run, dir) => return self.begin(actor, Chore::Run(dir)),
            Command::Toward(verb @ (Verb::Dig | Verb::Unlock), dir) => {
                return self.begin(actor, Chore::Work(toward(verb, from + dir)));
            }
            Command::Toward(verb, dir) => toward(verb, from + dir),
            Command::UseToward(item, dir) => Intent::Use(item, self.aim(from, dir, AIM)),
            Command::ThrowToward(item, dir) => {
                Intent::Throw(item, self.aim(from, dir, lairmind_mind::THROWING_RANGE as i32))
            }
            Command::Get => {
                Intent::PickUp(self.site.pile(from).last().ok_or(Refusal("There is nothing here."))?.kind)
            }
            Command::CastToward(spell, dir) => Intent::Cast(
                spell,
                self.aim(from, dir, self.bestiary.spell(spell).map_or(AIM, |spell| spell.range as i32)),
            ),
            Command::Do(intent) => intent,
        };
        match intent {
            Intent::Heal(_) | Intent::Grow(_) | Intent::Fumble(_) | Intent::Demand(..) | Intent::Vanish => {
                Err(Refusal("That does not happen at will."))
            }
            _ => {
                self.minds.intends(self.site, id, intent);
                self.perform(id, intent)
            }
        }
    }

    /// Makes a move for a player, and says why that one.
    pub fn force(&mut self, id: ActorId) -> Option<std::sync::Arc<str>> {
        self.set_task(id, None);
        self.minds.explain(true);
        let decision = self.minds.decide_now(self.site, id);
        self.minds.explain(self.outbox.explaining);
        let why =
            decision.reasons().and_then(|reasons| reasons.winner()).map(|winner| winner.why.as_str().into());
        self.obey(id, decision);
        why
    }

    fn bump(&self, actor: ActingActor, to: Pos) -> Intent {
        match (self.site.actor_at(to), self.site.terrain(to)) {
            (Some(other), _) if self.minds.displacement(actor.id, other) == Some(Displacement::Swap) => {
                Intent::Swap(to)
            }
            (Some(other), _) if self.site.body(other).is_some_and(|body| !body.is_player) => {
                Intent::Attack(to)
            }
            (None, Terrain::ClosedDoor | Terrain::LockedDoor) => Intent::Open(to),
            _ => Intent::Step(to),
        }
    }

    /// The first square that way with someone on it, or else the last that a shot reaches.
    fn aim(&self, from: Pos, dir: Dir, range: i32) -> Pos {
        let (dx, dy) = dir.delta();
        let mut last = from + dir;
        for at in (1..=range).map(|step| from.offset(dx * step, dy * step)) {
            if !self.minds.clear_squares().get(at) {
                break;
            }
            last = at;
            if self.site.actor_at(at).is_some() {
                break;
            }
        }
        last
    }
}

fn toward(verb: Verb, at: Pos) -> Intent {
    match verb {
        Verb::Attack => Intent::Attack(at),
        Verb::Open => Intent::Open(at),
        Verb::Close => Intent::Close(at),
        Verb::Unlock => Intent::Unlock(at),
        Verb::Kick => Intent::Bash(at),
        Verb::Dig => Intent::Dig(at),
        Verb::Talk => Intent::Talk(at),
        Verb::Run => Intent::Step(at),
    }
}
