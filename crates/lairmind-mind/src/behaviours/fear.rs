//! Taking fright and running.

use lairmind_data::{Chance, Error, Within};
use lairmind_grid::Pos;
use lairmind_mind::toolkit::{Slot, Who};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{Activity, Behaviour, Condition, Context, Intent, Outcome, Setup, behaviour};

fn only_if_it_can_fear(setup: &mut Setup) -> Result<(), Error> {
    setup.only_if(!setup.kind().immune.has(Condition::Afraid));
    Ok(())
}

behaviour! {
    /// May make the monster `afraid` after a heavy hit or when near death. Further damage shortens the fear. Use it
    /// in `when_hurt`.
    pub struct TakeFright as "take_fright" {
        /// The chance of fear after a hit that took half or more of the monster's remaining hit points.
        at_heavy_blow: Chance = "80%",
        /// The monster also takes fright if a die with this many sides rolls at least its hit points in percent.
        near_death: u32 = 10,
    }
}

impl Behaviour for TakeFright {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (damage, health) = (cx.blow().damage, cx.me().health());
        if damage == 0 {
            return Pass("the blow missed");
        }
        if cx.is(Condition::Afraid) && !cx.is(Condition::Gripped) {
            let pain = cx.rolling("how much fear the pain takes off").die(damage);
            cx.shorten(Condition::Afraid, pain);
        }
        let hp = cx.me().hp;
        cx.note(|| format!("it took {damage}, and has {hp} hit points left, which is {health}%"));
        let heavy = damage >= cx.me().hp;
        let near_death = health <= self.near_death
            && cx.rolling("fright, if this reaches its health").die(self.near_death) >= health;
        if cx.is(Condition::Afraid)
            || !(near_death
                || heavy && cx.rolling("whether a heavy blow frightens it").chance(self.at_heavy_blow))
        {
            return Pass("it takes no new fright");
        }
        let turns = cx.rolling("how long the fright lasts").die(10)
            + if heavy && health > 7 { 20 } else { 5 * 11u32.saturating_sub(health) };
        cx.inflict(Condition::Afraid, turns);
        Pass("it takes fright")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        only_if_it_can_fear(setup)
    }
}

behaviour! {
    /// A morale check: makes the monster `afraid` while it senses a target of much higher level, or of somewhat
    /// higher level and in better health. It does not go looking for such a target.
    pub struct LoseHeart as "lose_heart" {
        /// Added to the monster's level in the comparison.
        courage: u32 = 25,
        /// A further bonus to that level, which half of all monsters get.
        boldness: u32 = 8,
    }
}

const DAUNTED_BY: Slot<lairmind_time::ActorId> = Slot::of::<LoseHeart>("daunted by");

impl Behaviour for LoseHeart {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) =
            cx.target().filter(|it| it.sense.is_exact() || cx.memory().get(DAUNTED_BY) == Some(it.id))
        else {
            return Pass("it senses no target");
        };
        let own = cx.me().level + self.courage + self.boldness * (cx.id().0 % 2) as u32;
        let theirs = cx.body_of(target.id).map_or(0, |body| body.level);
        let (level, boldness) = (cx.me().level, own - cx.me().level - self.courage);
        cx.note(|| {
            format!(
                "their level {theirs} against its level {level} + courage {} + boldness {boldness}",
                self.courage
            )
        });
        let worse_off = || 100 * theirs + 4 * target.health() > 100 * own + 4 * cx.me().health();
        if theirs <= own + 3 && (theirs + 5 <= own || !worse_off()) {
            return Pass("its target does not daunt it");
        }
        cx.memory_mut().set(DAUNTED_BY, target.id);
        if !target.sense.is_exact() {
            if !cx.is(Condition::Afraid) {
                cx.drop_target();
            }
            return Pass("it knows better than to go back to them");
        }
        // Longer than a slow monster waits between actions, so that the fear does not flicker.
        cx.inflict(Condition::Afraid, 5);
        cx.inflict(Condition::Gripped, 5);
        Pass("its target is too strong for it")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest();
        only_if_it_can_fear(setup)
    }
}

behaviour! {
    /// Flees from the target to a distant square that the monster can reach first, preferably out of sight. If
    /// cornered, the monster loses its fear and moves on to its next behaviour, so that it can fight.
    pub struct FleeToCover as "flee_to_cover" {
        /// How many steps away the monster looks.
        range: Within<1, 30> = 12,
        /// How many steps of distance being out of sight is worth.
        cover: u32 = 6,
        /// Whether being cornered ends the monster's fear.
        rallies: bool = true,
        /// Whether a monster that senses nobody still flees, from where the threat last was or else from its own
        /// square.
        blindly: bool = false,
    }
}

pub const REFUGE: Slot<Pos> = Slot::of::<FleeToCover>("refuge");
pub const THREAT: Slot<Pos> = Slot::of::<FleeToCover>("threat");

/// A threat this near makes it think again before it steps that way.
const WARY: u32 = 5;

/// Whether a step takes it toward some threat that it sees close by.
pub(super) fn nears_a_threat(cx: &Context, to: Pos) -> bool {
    cx.threats().iter().any(|&threat| to.king(threat) < cx.me().at.king(threat) && to.king(threat) <= WARY)
}

/// The next step of a flight that it has planned, unless that leads toward the threat.
fn planned_step(cx: &mut Context, threat: Pos) -> Option<Intent> {
    let from = cx.me().at;
    cx.memory().get(REFUGE).filter(|&refuge| refuge == cx.route().goal())?;
    let dir =
        cx.route_mut().next(from).filter(|&dir| (from + dir).king(threat) >= from.king(threat).min(3))?;
    cx.entry(dir).filter(|_| !nears_a_threat(cx, from + dir))
}

fn step_to_cover(cx: &mut Context, threat: Pos, range: u32, cover: u32) -> Option<Intent> {
    let from = cx.me().at;
    if let Some(entry) = planned_step(cx, threat) {
        return Some(entry);
    }
    if from.king(threat) > range && !cx.map().has_line(threat, from) && cx.threats().is_empty() {
        return None;
    }
    let cover = |hidden| if hidden { 3 * cover as i32 } else { 0 };
    let refuge =
        cx.plan_refuge(threat, range, |it| Some(3 * it.lead as i32 - it.steps as i32 + cover(it.is_hidden)))?;
    cx.memory_mut().set(REFUGE, refuge);
    let (dir, here) = (cx.route_mut().next(from)?, from.dist2(threat));
    cx.entry(dir).or_else(|| {
        cx.best_entry(|_, at| Some(at.dist2(threat)).filter(|&there| there > here).map(std::cmp::Reverse))
    })
}

impl Behaviour for FleeToCover {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Fleeing);
        let known = cx.target().filter(|it| !it.sense.is_trail());
        let last = cx.memory().get(THREAT).filter(|_| cx.earlier_activity() == Activity::Fleeing);
        let Some(threat) = known.map(|it| it.at).or(self.blindly.then(|| last.unwrap_or(cx.me().at))) else {
            return cx.act(Intent::Wait, "it senses nothing to run from");
        };
        if self.blindly {
            cx.memory_mut().set(THREAT, threat);
        }
        if let Some(entry) = step_to_cover(cx, threat, self.range.0, self.cover) {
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

behaviour! {
    /// Flees from the nearest visible actor that the monster's faction fears, until out of their sight. If cornered,
    /// the monster moves on to its next behaviour, so that it can fight.
    pub struct FleeFeared as "flee_feared" {
        /// How many steps away the monster looks for a refuge.
        range: Within<1, 30> = 12,
    }
}

const FEARED_AT: Slot<Pos> = Slot::of::<FleeFeared>("threat").until_it_stops();
const LIE_LOW_UNTIL: Slot<i64> = Slot::of::<FleeFeared>("until");
/// Turns for which it leaves its own target be afterwards, since going for them would bring it straight back.
const LYING_LOW: i64 = 30;
/// Being out of sight is worth more than any distance.
const HIDING: u32 = 100;

impl Behaviour for FleeFeared {
    fn run(&self, cx: &mut Context) -> Outcome {
        let mut nearest = None;
        cx.each_in_sight(cx.kind().sight, Who::Feared, |cx, id, body| {
            nearest =
                nearest.into_iter().chain([(cx.me().gap_to(&body), id, cx.me().closest(&body).1)]).min();
        });
        let Some((gap, id, threat)) = nearest else {
            let Some(entry) = cx.memory().get(FEARED_AT).and_then(|threat| planned_step(cx, threat)) else {
                let is_recent =
                    cx.memory().get(LIE_LOW_UNTIL).is_some_and(|until| (cx.turn() as i64) < until);
                if is_recent && cx.target().is_some_and(|it| !cx.can_strike(it.at)) {
                    cx.set_activity(Activity::Lurking);
                    return cx.act(Intent::Wait, "it dare not go back yet to where it saw one that it fears");
                }
                cx.memory_mut().forget(FEARED_AT);
                return Pass("it sees nobody that it fears");
            };
            cx.set_activity(Activity::Fleeing);
            return cx.go(entry, "it runs on to its refuge");
        };
        cx.log_sensed(|cx| format!("It sees {}, whom it fears, at {threat}.", cx.name_of(id)));
        cx.set_activity(Activity::Fleeing);
        let until = cx.turn() as i64 + LYING_LOW;
        cx.memory_mut().set(FEARED_AT, threat);
        cx.memory_mut().set(LIE_LOW_UNTIL, until);
        match step_to_cover(cx, threat, self.range.0, HIDING) {
            Some(entry) => cx.go(entry, "that way leads from one that it fears"),
            None if gap > 1 => cx.act(Intent::Wait, "it knows no safer place"),
            None => Pass("it is cornered"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().range = setup.kind().sight;
        setup.only_if(setup.has_rivals() && !setup.kind().flags.has(lairmind_mind::Flag::NeverMove));
        Ok(())
    }
}
