//! Keeping a post, and keeping the peace.

use lairmind_data::{Chance, Error};
use lairmind_grid::Pos;

use super::speech::Lines;
use crate::Outcome::Pass;
use crate::bestiary::FactionMask;
use crate::{
    Activity, Behaviour, Capability, Condition, Context, Flag, Intent, Note, Outcome, Setup, Zone, behaviour,
};

const POST: Note = Note::new("post");

impl Context<'_> {
    /// The square that it stood on when first asked.
    pub fn post(&mut self) -> Pos {
        self.recall_square(POST).unwrap_or_else(|| {
            self.remember_square(POST, self.me.at);
            self.me.at
        })
    }
}

behaviour! {
    /// Takes the square that it stands on as its post. It belongs in `on_spawn`.
    pub struct TakePost as "take_post" {}
}

impl Behaviour for TakePost {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.forget(POST);
        cx.post();
        Pass("this is its post")
    }
}

behaviour! {
    /// Goes back to its post, and stays near it.
    pub struct KeepPost as "keep_post" {
        /// How far from it it drifts.
        radius: u32 = 0,
    }
}

impl Behaviour for KeepPost {
    fn run(&self, cx: &mut Context) -> Outcome {
        let post = cx.post();
        if cx.me.at.king(post) > self.radius {
            return cx
                .walk_to(post, Activity::Guarding, "it is away from its post")
                .unwrap_or_else(|| cx.act(Intent::Wait, "it cannot get back to its post"));
        }
        cx.set_activity(Activity::Guarding);
        let dir = (self.radius > 0).then(|| lairmind_grid::Dir::ALL[cx.die(8) as usize - 1]);
        match dir.filter(|&dir| (cx.me.at + dir).king(post) <= self.radius).and_then(|dir| cx.entry(dir)) {
            Some(entry @ Intent::Step(_)) => cx.go(entry, "it drifts about its post"),
            _ => cx.act(Intent::Wait, "it is at its post"),
        }
    }

    fn always_acts(&self) -> bool {
        true
    }
}

behaviour! {
    /// Warns a player whom it sees tampering with a lock or a wall in a zone. At a second offence it turns every
    /// watcher on the level against them.
    pub struct KeepWatch as "keep_watch" {
        /// The zone.
        zone: Zone = "town",
        /// The chance that it looks.
        chance: Chance = "1/3",
        /// Its warning.
        warning: Lines = "Hey, stop that!",
        /// What it calls at the second offence.
        alarm: Lines = "Halt! You are under arrest!",
    }
}

impl Behaviour for KeepWatch {
    fn run(&self, cx: &mut Context) -> Outcome {
        let mut culprit = None;
        cx.each_in_sight(cx.kind.sight, FactionMask::PLAYER, |cx, id, body| {
            if body.conditions.has(Condition::Tampering)
                && cx.host.zone(body.at, self.zone).is_some()
                && !cx.mind.grudges.contains(&id)
            {
                culprit = culprit.max(Some((id, body.conditions.has(Condition::Warned))));
            }
        });
        let Some((id, was_warned)) = culprit.filter(|_| cx.chance(self.chance)) else {
            return Pass("it notices no offence");
        };
        cx.others.get_mut(id).into_iter().for_each(|mind| mind.timers.set(Condition::Tampering, 0));
        if !was_warned {
            cx.inflict_on(id, Condition::Warned, crate::LASTING);
            self.warning.say(cx, id);
            return Outcome::Acted("it warns an offender");
        }
        let mut watch = Vec::new();
        cx.level.visit(cx.me.at, u32::from(u16::MAX), FactionMask::PEACEFUL, |other| watch.push(other));
        for other in watch {
            let is_watcher = cx.kind_of(other).is_some_and(|kind| kind.flags.has(Flag::Watch));
            cx.others.get_mut(other).into_iter().filter(|_| is_watcher).for_each(|mind| mind.resent(id));
        }
        cx.take_offence(id);
        self.alarm.say(cx, id);
        Outcome::Acted("it calls out the watch")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Zones);
        setup.needs(Capability::Speech);
        setup.grants(Flag::Watch);
        self.warning.prepare(setup);
        self.alarm.prepare(setup);
        Ok(())
    }
}
