//! Taking fright and running.

use lairmind_data::{Chance, Error, Within};
use lairmind_grid::Pos;

use crate::Outcome::Pass;
use crate::{Activity, Behaviour, Condition, Context, Intent, Note, Outcome, Setup, behaviour};

fn only_if_it_can_fear(setup: &mut Setup) -> Result<(), Error> {
    setup.only_if(!setup.kind().immune.has(Condition::Afraid));
    Ok(())
}

behaviour! {
    /// May take fright at a heavy blow or at being near death. More pain then eats into the fear. It belongs in
    /// `when_hurt`.
    pub struct TakeFright as "take_fright" {
        /// The chance of fright at a blow that took half or more of what it had.
        at_heavy_blow: Chance = "80%",
        /// It also takes fright if a die of this many sides reaches its health in percent.
        near_death: u32 = 10,
    }
}

impl Behaviour for TakeFright {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (damage, health) = (cx.blow.damage, cx.me.health());
        if damage == 0 {
            return Pass("the blow missed");
        }
        if cx.is(Condition::Afraid) && !cx.is(Condition::Gripped) {
            let pain = cx.die(damage);
            cx.shorten(Condition::Afraid, pain);
        }
        let heavy = damage >= cx.me.hp;
        let near_death = health <= self.near_death && cx.die(self.near_death) >= health;
        if cx.is(Condition::Afraid) || !(near_death || heavy && cx.chance(self.at_heavy_blow)) {
            return Pass("it takes no new fright");
        }
        let turns = cx.die(10) + if heavy && health > 7 { 20 } else { 5 * 11u32.saturating_sub(health) };
        cx.inflict(Condition::Afraid, turns);
        Pass("it takes fright")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        only_if_it_can_fear(setup)
    }
}

behaviour! {
    /// Is afraid while it senses a target of much higher level, or of somewhat higher level and in better health.
    pub struct LoseHeart as "lose_heart" {
        /// Added to its level in the comparison.
        courage: u32 = 25,
        /// Added too for half of all monsters.
        boldness: u32 = 8,
    }
}

impl Behaviour for LoseHeart {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|it| it.sense.is_exact()) else {
            return Pass("it senses no target");
        };
        let own = cx.me.level + self.courage + self.boldness * (cx.id.0 % 2) as u32;
        let theirs = cx.sensed_target().map_or(0, |body| body.level);
        let worse_off = || 100 * theirs + 4 * u32::from(target.health) > 100 * own + 4 * cx.me.health();
        if theirs <= own + 3 && (theirs + 5 <= own || !worse_off()) {
            return Pass("its target does not daunt it");
        }
        // Longer than a slow monster waits between actions, so that the fear does not flicker.
        cx.inflict(Condition::Afraid, 5);
        cx.inflict(Condition::Gripped, 5);
        Pass("its target is too strong for it")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        only_if_it_can_fear(setup)
    }
}

behaviour! {
    /// Runs from its target to a far square that it can reach first, best of all one out of sight. Cornered, it loses
    /// its fear and passes, so that it fights.
    pub struct FleeToCover as "flee_to_cover" {
        /// How many steps away it looks.
        range: Within<1, 30> = 12,
        /// How many steps of distance being out of sight is worth.
        cover: u32 = 6,
        /// Whether being cornered ends its fear.
        rallies: bool = true,
        /// Whether, sensing nobody, it runs from where the threat last was, or else from its own square.
        blindly: bool = false,
    }
}

const REFUGE: Note = Note::new("refuge");
const THREAT: Note = Note::new("threat");

impl FleeToCover {
    fn step(&self, cx: &mut Context, threat: Pos) -> Option<Intent> {
        let (from, gait) = (cx.me.at, cx.gait());
        let planned = cx.recall_square(REFUGE).filter(|&refuge| refuge == cx.mind.route.goal);
        let kept = planned.and_then(|_| cx.mind.route.next(from));
        let is_safe = |dir| (from + dir).king(threat) >= from.king(threat).min(3);
        if let Some(entry) = kept.filter(|&dir| is_safe(dir)).and_then(|dir| cx.entry_by(gait, dir)) {
            return Some(entry);
        }
        if from.king(threat) > self.range.0 && !cx.is_exposed(from, threat) {
            return None;
        }
        let cover = |hidden| if hidden { 3 * self.cover as i32 } else { 0 };
        let refuge = cx.plan_refuge(threat, self.range.0, |it| {
            Some(3 * it.lead as i32 - it.steps as i32 + cover(it.is_hidden))
        })?;
        cx.remember_square(REFUGE, refuge);
        let dir = cx.mind.route.next(from)?;
        let here = from.dist2(threat);
        cx.entry_by(gait, dir).or_else(|| {
            cx.best_entry(|_, at| Some(at.dist2(threat)).filter(|&there| there > here).map(std::cmp::Reverse))
        })
    }
}

impl Behaviour for FleeToCover {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Fleeing);
        let known = cx.target().filter(|it| !it.sense.is_trail());
        let last = cx.recall_square(THREAT).filter(|_| cx.earlier_activity == Activity::Fleeing);
        let Some(threat) = known.map(|it| it.at).or(self.blindly.then(|| last.unwrap_or(cx.me.at))) else {
            return cx.act(Intent::Wait, "it senses nothing to run from");
        };
        if self.blindly {
            cx.remember_square(THREAT, threat);
        }
        if let Some(entry) = self.step(cx, threat) {
            return cx.go(entry, "that way leads to safety");
        }
        if !known.is_some_and(|it| it.sense.is_exact() && cx.can_strike(it.at)) {
            return cx.act(Intent::Wait, "it knows no safer place");
        }
        if self.rallies && !cx.is(Condition::Gripped) {
            cx.cure(Condition::Afraid);
        }
        Pass("it is cornered")
    }
}
