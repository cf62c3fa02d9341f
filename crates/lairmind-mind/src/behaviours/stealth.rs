//! Guards: alertness, alarms, rounds and leashes.

use lairmind_data::{Error, Within};
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Memory, Slot, Who};
use lairmind_mind::{
    Activity, Attitude, Behaviour, Condition, Context, Flag, LASTING, Outcome, Relation, Sense, Setup,
    behaviour,
};

use super::remembering::{Label, travel};

behaviour! {
    /// A stealth-game alert meter. The monster's `suspicion` rises while it senses an intruder, and otherwise fades.
    /// From 30 it is `suspicious`, and treats what it sensed as a noise to investigate. From 100 it is `alerted`, and
    /// only then keeps a target. An attack or an alarm alerts it at once. This takes no time.
    pub struct Watch as "watch" {
        /// The suspicion gained per action while sensing someone. It is doubled within 3 squares.
        rise: Within<1, 100> = 30,
        /// The suspicion lost per action while sensing nobody.
        fade: Within<1, 100> = 5,
    }
}

const SUSPICIOUS: i64 = 30;
const ALERT: i64 = 100;
/// Where it stands while it has a target, so that it stays alert a while after.
const SURE: i64 = 150;

impl Behaviour for Watch {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (old, target) = (cx.memory().get(Memory::SUSPICION).unwrap_or(0), cx.target());
        let risen = match target {
            Some(_) if cx.earlier_target().is_some() => ALERT,
            Some(it) => old + i64::from(self.rise.0) * if cx.me().distance_to(it.at) <= 3 { 2 } else { 1 },
            None if cx.memory().get(Memory::NOISE).is_some() => {
                (old - i64::from(self.fade.0)).max(SUSPICIOUS)
            }
            None => (old - i64::from(self.fade.0)).max(0),
        };
        let now = if target.is_some() && risen >= ALERT { SURE } else { risen };
        cx.memory_mut().set(Memory::SUSPICION, now);
        cx.note(|| format!("its suspicion goes from {old} to {now}"));
        for (condition, holds) in
            [(Condition::Suspicious, (SUSPICIOUS..ALERT).contains(&now)), (Condition::Alerted, now >= ALERT)]
        {
            if holds { _ = cx.inflict(condition, LASTING) } else { cx.cure(condition) }
        }
        let Some(glimpse) = target.filter(|_| now < ALERT) else {
            return Pass(if now >= ALERT { "it is alert" } else { "it senses no intruder" });
        };
        cx.drop_target();
        if now >= SUSPICIOUS {
            cx.turn_to(glimpse.at);
            cx.memory_mut().set(Memory::NOISE, glimpse.at);
        }
        Pass("it is not yet sure of what it sensed")
    }
}

behaviour! {
    /// Uses up the action to wake every monster on the same side within range, even through walls. Those with no
    /// target learn where this monster's target is. Give it a `cooldown`.
    pub struct RaiseAlarm as "raise_alarm" {
        /// How far the alarm carries, in squares.
        range: u32 = 20,
    }
}

impl Behaviour for RaiseAlarm {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|it| !it.sense.is_trail()) else {
            return Pass("it knows of no intruder");
        };
        let mut called = Vec::new();
        cx.each_near(self.range, Who::Anyone, |cx, id, _| {
            let is_against_them =
                target.is_player && cx.mind_of(id).is_some_and(|mind| mind.attitude() == Attitude::Hostile);
            let is_on_its_side =
                cx.relation(id) == Relation::Ally || cx.relation(id) == Relation::Neutral && is_against_them;
            if is_on_its_side && cx.player_at(id).is_none() && !cx.is_sheltered(id) {
                called.push((
                    id,
                    is_against_them,
                    cx.mind_of(id).is_some_and(|mind| mind.target().is_none()),
                ));
            }
        });
        called.sort_unstable();
        cx.note(|| format!("{} hear it", called.len()));
        for (id, is_against_them, is_free) in called {
            let Some(mut other) = cx.edit(id) else { continue };
            other.cure(Condition::Asleep);
            if !is_against_them {
                other.resent(target.id);
            }
            if is_free {
                other.set_target(Some(lairmind_mind::Target::new(
                    target.id,
                    target.at,
                    Sense::Memory,
                    target.is_player,
                )));
            }
        }
        cx.set_activity(Activity::Fighting);
        cx.act(lairmind_mind::Intent::Wait, "it raises the alarm")
    }
}

behaviour! {
    /// Turns the monster: back to its kind's `facing`, or as `turn` or `toward` says. This takes no time.
    pub struct Face as "face" {
        /// Eighths of a turn to the right, from the monster's current facing. A negative number is to the left.
        turn: Option<i32>,
        /// A remembered place to face, such as `noise`.
        toward: Option<Label>,
    }
}

impl Behaviour for Face {
    fn run(&self, cx: &mut Context) -> Outcome {
        match (self.toward.as_ref(), self.turn) {
            (Some(label), _) => cx.memory().get(label.place).into_iter().for_each(|at| cx.turn_to(at)),
            (_, Some(turn)) => cx.face(cx.mind().facing(cx.kind()).turn(turn)),
            _ => cx.face(cx.kind().facing),
        }
        Pass("it turns to look")
    }
}

behaviour! {
    /// Patrols the monster's `waypoints` in order, in a loop, skipping any that it cannot reach.
    pub struct WalkRound as "walk_round" {}
}

const NEXT: Slot<i64> = Slot::of::<WalkRound>("next");

impl Behaviour for WalkRound {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (points, first) = (&cx.kind().waypoints, cx.memory().get(NEXT).unwrap_or(0) as usize);
        for index in (first..first + points.len()).map(|index| index % points.len()) {
            if index != first {
                cx.route_mut().clear();
            }
            if let Some(outcome) = travel(cx, points[index], Activity::Patrolling, "it walks its round") {
                cx.memory_mut().set(NEXT, index as i64);
                return outcome;
            }
        }
        Pass("it can get to no other waypoint")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().waypoints.is_empty() && !setup.kind().flags.has(Flag::NeverMove));
        Ok(())
    }
}

behaviour! {
    /// Drops a target who is too far from the monster's post (home square), unless they are in melee range. This
    /// takes no time.
    pub struct Leash as "leash" {
        /// The furthest that a target may be from the post, in squares.
        range: u32 = 8,
    }
}

impl Behaviour for Leash {
    fn run(&self, cx: &mut Context) -> Outcome {
        let post = cx.post();
        let is_out = |at: lairmind_grid::Pos| at.king(post) > self.range;
        if !cx.target().is_some_and(|it| is_out(it.at) && !cx.can_strike(it.at)) {
            return Pass("it has no target beyond its leash");
        }
        cx.drop_target();
        Pass("its target is too far from its post")
    }
}
