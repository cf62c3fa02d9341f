//! Moving by a heading, with no thought of a route.

use lairmind_data::{Chance, Error};
use lairmind_grid::{Dir, Pos};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Condition, Context, Flag, Host, Intent, Outcome, Relation, Setup, behaviour,
};

behaviour! {
    /// Steps towards the target along the axis with the larger gap, or else the other axis, and away when afraid.
    /// There is no pathfinding, but the monster may slip through or break what blocks it.
    pub struct March as "march" {
        /// The chance of moving in a random direction instead.
        stray: Chance = 0,
        /// The chance of trying a random direction when blocked.
        retry: Chance = "1/2",
        /// If this is above 5, the monster slips through a closed door with a chance of 1 in (`ability` + 1).
        ability: u32 = 0,
        /// Whether the monster slips through walls as well as doors.
        slips_walls: bool = false,
        /// Whether the monster's digging strength is `digging` instead of its level. With a strength above 8, it
        /// breaks a wall with a chance of 1 in (strength + 1).
        digs_by_rating: bool = false,
        /// The digging strength used with `digs_by_rating`.
        digging: u32 = 0,
    }
}

impl March {
    fn strength(&self, level: u32) -> u32 {
        if self.digs_by_rating { self.digging } else { level }
    }

    fn attempt(&self, cx: &mut Context, dir: Dir) -> Option<Intent> {
        let to = cx.me().at + dir;
        if let Some((id, at)) = cx.occupant(dir)
            && cx.relation(id) == Relation::Enemy
            && !cx.me().flags.has(Flag::NeverBlow)
        {
            return Some(Intent::Attack(at));
        }
        cx.entry(dir).or_else(|| self.force(cx, to))
    }

    fn force(&self, cx: &mut Context, to: Pos) -> Option<Intent> {
        let (terrain, (width, height)) = (cx.terrain(to), cx.map().size());
        let is_border = to.x <= 0 || to.y <= 0 || to.x >= width as i32 - 1 || to.y >= height as i32 - 1;
        if is_border
            || cx.me().size > 1
            || cx.host().actor_at(to).is_some()
            || !(terrain.is_shut_door() || terrain.is_diggable())
        {
            return None;
        }
        if self.ability > 5
            && (terrain.is_shut_door() || self.slips_walls)
            && cx.rolling("whether it slips through").chance(Chance::new(1, self.ability + 1))
        {
            return Some(Intent::Step(to));
        }
        let strength = self.strength(cx.me().level);
        (strength > 8
            && terrain.is_diggable()
            && cx.rolling("whether it breaks the wall").chance(Chance::new(1, strength + 1)))
        .then_some(Intent::Dig(to))
    }

    fn along(&self, cx: &mut Context, (dx, dy): (i32, i32)) -> Option<Intent> {
        let mut axes = [Dir::from_delta(dx.signum(), 0), Dir::from_delta(0, dy.signum())];
        if dy.abs() > dx.abs() {
            axes.reverse();
        }
        axes.into_iter().flatten().find_map(|dir| self.attempt(cx, dir))
    }

    fn at_random(&self, cx: &mut Context) -> Option<Intent> {
        let heading = (
            cx.rolling("a random heading").die(3) as i32 - 2,
            cx.rolling("a random heading").die(3) as i32 - 2,
        );
        self.along(cx, heading)
    }
}

impl Behaviour for March {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (sign, activity) =
            if cx.is(Condition::Afraid) { (-1, Activity::Fleeing) } else { (1, Activity::Hunting) };
        let gap = cx.target().map(|it| (sign * (it.at.x - cx.me().at.x), sign * (it.at.y - cx.me().at.y)));
        let (first, why) = match gap {
            _ if cx.rolling("whether it strays").chance(self.stray) => {
                (self.at_random(cx), "it takes a random heading")
            }
            Some(gap) if sign < 0 => (self.along(cx, gap), "it reverses its heading"),
            Some(gap) => (self.along(cx, gap), "it closes the larger gap, or else the other"),
            None => return Pass("it has no target"),
        };
        cx.set_activity(if gap.is_some() { activity } else { Activity::Wandering });
        if let Some(intent) = first {
            return cx.go(intent, why);
        }
        cx.set_activity(Activity::Blocked);
        match cx.rolling("whether it tries again").chance(self.retry).then(|| self.at_random(cx)).flatten() {
            Some(intent) => cx.go(intent, "it is stuck, as it finds no routes, and tries a random heading"),
            None => cx.act(Intent::Wait, "it is stuck: both axes are blocked, and it finds no routes"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        if self.ability > 5 {
            setup.grants(Flag::Slip);
        }
        if self.strength(setup.kind().level) > 8 {
            setup.grants(Flag::BreakWall);
        }
        Ok(())
    }
}

behaviour! {
    /// Steps to the free neighbouring square nearest the target, counting diagonals as one step and breaking ties at
    /// random. There is no pathfinding: the monster moves whenever it can, and follows footprints when the target is
    /// far off or out of line of sight.
    pub struct Shamble as "shamble" {
        /// Whether the monster moves away from its target instead.
        shies: bool = false,
    }
}

/// Within this squared distance, and in line, it goes by the player and not the trail.
const IN_VIEW: u32 = 36;

impl Behaviour for Shamble {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (from, Some(target)) = (cx.me().at, cx.target()) else { return Pass("it has no target") };
        let is_in_view = from.dist2(target.at) <= IN_VIEW && cx.has_line_to(target.at);
        let trail =
            (!is_in_view && !self.shies).then(|| cx.footprint_beside(target.id, from, |_, _| true)).flatten();
        if !self.shies && cx.can_strike(target.at) && target.sense.is_exact() {
            return Pass("its target's square is the nearest");
        }
        let (goal, sign, ties) =
            (trail.unwrap_or(target.at), if self.shies { -1 } else { 1 }, cx.rng().bits());
        let lot = |at: Pos| from.dir_to(at).map(|dir| (ties >> (8 * dir as u32)) as u8);
        cx.set_activity(if self.shies { Activity::Fleeing } else { Activity::Hunting });
        match cx.best_entry(|_, at| Some((sign * at.king(goal) as i32, lot(at)))) {
            Some(entry) => {
                cx.go(entry, "this free square is the best by distance alone, as it finds no routes")
            }
            None => Pass("no square is free"),
        }
    }
}

behaviour! {
    /// If the monster is stuck in terrain that it cannot cross, steps to a safe neighbouring square, or to a random
    /// one if none is safe.
    pub struct Scramble as "scramble" {}
}

impl Behaviour for Scramble {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.is_stranded() {
            return Pass("it is on safe ground");
        }
        if cx.me().size > 1 {
            return cx
                .best_entry(|_, _| Some(()))
                .map_or(Pass("it has nowhere to go"), |entry| cx.go(entry, "it heaves itself out"));
        }
        let from = cx.me().at;
        if let Some(to) = cx.pick(&cx.free_squares_around(from)) {
            return cx.act(Intent::Step(to), "it scrambles to safety");
        }
        let open: smallvec::SmallVec<[Pos; 8]> = from
            .neighbours()
            .filter(|&at| cx.terrain(at).is_clear() && cx.host().actor_at(at).is_none())
            .collect();
        let Some(to) = cx.rolling("which way").pick(&open) else { return Pass("it has nowhere to go") };
        cx.act(Intent::Step(to), "it flounders, with no safe square beside it")
    }
}
