//! Squares to keep off, and being unable to leave one.

use lairmind_data::{Chance, Error, named};
use lairmind_grid::{Dir, Pos};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Memory, Terrains};
use lairmind_mind::{
    Behaviour, Capability, Condition, Context, Host, Intent, Outcome, Quality, Set, Setup, Zone, behaviour,
};

named! {
    /// Something that a monster keeps away from.
    pub enum Dread: "thing to shun" {
        /// A ward (magic writing on the floor), a `scary` item, or a sanctuary zone that the monster is outside.
        Wards = "wards",
        /// A hidden trap of a kind that has caught the monster before.
        KnownTraps = "known_traps",
        /// A cursed item.
        Curses = "curses",
        /// An item with the quality `pungent`.
        Pungent = "pungent",
        /// Any square in a straight or diagonal line with the monster's target.
        TargetsLine = "target_line",
        /// A locked door in or beside a town, which its guards would object to anyone forcing.
        TownLock = "town_lock",
    }
}

behaviour! {
    /// Stops the monster stepping onto certain squares for the rest of the action.
    pub struct Shun as "shun" {
        /// Terrain to avoid.
        terrain: Terrains,
        /// Other things to avoid.
        things: Set<Dread>,
        /// The chance that the monster avoids each such square.
        chance: Chance = 1,
    }
}

pub(super) fn holds(cx: &Context, dread: Dread, at: Pos) -> bool {
    match dread {
        Dread::Wards => is_warded(cx, at) || is_sanctuary(cx, at) && !is_sanctuary(cx, cx.me().at),
        Dread::KnownTraps => {
            cx.host().trap(at).is_some_and(|trap| cx.memory().list(Memory::TRAPS).any(|known| known == trap))
        }
        Dread::Curses => lies_at(cx, at, Quality::Cursed),
        Dread::TownLock => {
            cx.terrain(at) == lairmind_mind::Terrain::LockedDoor
                && at.neighbours().chain([at]).any(|near| cx.host().zone(near, Zone::Town).is_some())
        }
        Dread::Pungent => lies_at(cx, at, Quality::Pungent),
        Dread::TargetsLine => cx.target().is_some_and(|it| it.sense.is_exact() && at.lined_up(it.at)),
    }
}

impl Behaviour for Shun {
    fn run(&self, cx: &mut Context) -> Outcome {
        let needs_a_look = !self.terrain.is_empty()
            || self.things.has(Dread::TargetsLine)
            || self.things.has(Dread::TownLock)
            || cx.me().size > 1
            || cx.host().is_anything_near(cx.me().at);
        if !needs_a_look {
            return Pass("nothing is near to keep off");
        }
        for at in cx.me().neighbours() {
            let is_bad = self.terrain.has(cx, at) || self.things.iter().any(|dread| holds(cx, dread, at));
            if is_bad && cx.rolling("whether it minds a square").chance(self.chance) {
                cx.note(|| format!("it keeps off {at}"));
                cx.shun(at);
            }
        }
        Pass("it minds where it steps")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        self.terrain.prepare(setup)
    }
}

behaviour! {
    /// For the rest of the action, takes no diagonal step into or out of a doorway that has a door.
    pub struct MindDoorways as "mind_doorways" {}
}

impl Behaviour for MindDoorways {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.move_options().minds_doorways = true;
        for dir in [Dir::NE, Dir::NW, Dir::SE, Dir::SW] {
            if cx.map().cuts_doorway(cx.me().at, dir) {
                cx.forbid(dir);
            }
        }
        Pass("it goes straight through doorways")
    }
}

behaviour! {
    /// Makes the monster `afraid` when an adjacent target stands on a ward (magic writing) or a `scary` item, or in a
    /// sanctuary.
    pub struct FearWards as "fear_wards" {}
}

impl Behaviour for FearWards {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.target().is_some_and(|it| {
            it.sense.is_exact()
                && cx.me().distance_to(it.at) == 1
                && (is_warded(cx, it.at) || is_sanctuary(cx, it.at))
        }) {
            return Pass("no ward protects a target beside it");
        }
        if !cx.is(Condition::Afraid) {
            let sides = if cx.rolling("whether the fright is a long one").chance(Chance::new(1, 7)) {
                100
            } else {
                10
            };
            let turns = cx.rolling("how long the fright lasts").die(sides);
            cx.inflict(Condition::Afraid, turns);
        }
        cx.inflict(Condition::Cowed, 1);
        Pass("the ward scares it")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Wards);
        Ok(())
    }
}

behaviour! {
    /// Wears away any writing on the floor under the monster. This takes no time.
    pub struct Scuff as "scuff" {}
}

impl Behaviour for Scuff {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.host().is_engraved(cx.me().at) {
            return Pass("nothing is written here");
        }
        cx.also(Intent::Scuff);
        Pass("its feet wear at the writing")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Wards);
        Ok(())
    }
}

behaviour! {
    /// Spends the action trying to get free of a trap or a grip.
    pub struct Struggle as "struggle" {}
}

impl Behaviour for Struggle {
    fn run(&self, cx: &mut Context) -> Outcome {
        if cx.me().conditions.has_any([Condition::Trapped, Condition::Held]) {
            cx.set_activity(lairmind_mind::Activity::Blocked);
            return cx.act(Intent::Struggle, "it is caught");
        }
        Pass("nothing holds it")
    }
}

pub(super) fn lies_at(cx: &Context, at: Pos, quality: Quality) -> bool {
    cx.items_at(at).any(|(_, kind)| kind.qualities.has(quality))
}

fn is_warded(cx: &Context, at: Pos) -> bool {
    cx.host().is_warded(at) || lies_at(cx, at, Quality::Scary)
}

fn is_sanctuary(cx: &Context, at: Pos) -> bool {
    cx.host().zone(at, Zone::Sanctuary).is_some()
}
