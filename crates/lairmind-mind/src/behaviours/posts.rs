//! Keeping a post, and keeping the peace.

use lairmind_data::{Chance, Error};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Lines, Memory, Who};
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Flag, Host, Intent, Outcome, Setup, Zone, behaviour,
};

behaviour! {
    /// Makes the monster's current square its post: the home square that it guards and returns to. Use it in
    /// `on_spawn`.
    pub struct TakePost as "take_post" {}
}

impl Behaviour for TakePost {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.memory_mut().forget(Memory::POST);
        cx.post();
        Pass("this is its post")
    }
}

behaviour! {
    /// Returns the monster to its post (home square), and keeps it near there.
    pub struct KeepPost as "keep_post" {
        /// How far the monster may drift from its post, in squares.
        radius: u32 = 0,
    }
}

impl Behaviour for KeepPost {
    fn run(&self, cx: &mut Context) -> Outcome {
        let post = cx.post();
        if cx.me().at.king(post) > self.radius {
            return cx
                .walk_to(post, Activity::Guarding, "it is away from its post")
                .unwrap_or_else(|| cx.act(Intent::Wait, "it cannot get back to its post"));
        }
        cx.set_activity(Activity::Guarding);
        let dir = (self.radius > 0)
            .then(|| lairmind_grid::Dir::ALL[cx.rolling("which way it drifts").die(8) as usize - 1]);
        match dir.filter(|&dir| (cx.me().at + dir).king(post) <= self.radius).and_then(|dir| cx.entry(dir)) {
            Some(entry @ Intent::Step(_)) => cx.go(entry, "it drifts about its post"),
            _ => cx.act(Intent::Wait, "it is at its post"),
        }
    }

    fn always_acts(&self) -> bool {
        true
    }
}

behaviour! {
    /// Acts as a town guard: warns a player seen picking a lock or digging in a zone. A second offence turns every
    /// such guard on the level against them.
    pub struct KeepWatch as "keep_watch" {
        /// The type of zone to guard.
        zone: Zone = "town",
        /// The chance that the guard notices an offence.
        chance: Chance = "1/3",
        /// What the guard says at the first offence.
        warning: Lines = "Hey, stop that!",
        /// What the guard says at the second offence.
        alarm: Lines = "Halt! You are under arrest!",
    }
}

impl Behaviour for KeepWatch {
    fn run(&self, cx: &mut Context) -> Outcome {
        let mut culprit = None;
        cx.each_in_sight(cx.kind().sight, Who::Players, |cx, id, body| {
            if body.conditions.has(Condition::Tampering)
                && cx.host().zone(body.at, self.zone).is_some()
                && !cx.mind().resents(id)
            {
                culprit = culprit.max(Some((id, body.conditions.has(Condition::Warned))));
            }
        });
        let Some((id, was_warned)) = culprit.filter(|_| cx.rolling("whether it looks").chance(self.chance))
        else {
            return Pass("it notices no offence");
        };
        if let Some(mut offender) = cx.edit(id) {
            offender.cure(Condition::Tampering);
            offender.inflict(Condition::Warned, lairmind_mind::LASTING);
        }
        if !was_warned {
            self.warning.say(cx, id);
            return Outcome::Acted("it warns an offender");
        }
        let mut watch = Vec::new();
        cx.each_near(u32::MAX, Who::Peaceful, |_, other, body| {
            watch.extend(body.flags.has(Flag::Watch).then_some(other))
        });
        for other in watch {
            cx.edit(other).into_iter().for_each(|mut watcher| watcher.resent(id));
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
