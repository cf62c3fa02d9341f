//! Being wrong about where a player is.

use lairmind_data::{Chance, Within};
use lairmind_grid::{Pos, Rect};
use smallvec::SmallVec;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{Actor, Behaviour, Condition, Context, Outcome, Relation, Sense, Target, behaviour};

behaviour! {
    /// Guesses the position of a player who is unseen or `displaced`. For the rest of the action, the monster may
    /// bump into a player that it has not detected.
    pub struct Believe as "believe" {
        /// The chance of locating an unseen player who is adjacent.
        find_near: Chance = "1/3",
        /// The chance of locating an unseen player who is further off, in line of sight.
        find_far: Chance = "1/11",
        /// How many squares off a failed guess may be. At 0 the monster does not notice the player at all.
        error: Within<0, 5> = 0,
        /// The chance that displacement fools the monster.
        fooled: Chance = "3/4",
        /// Whether displacement fools the monster even from the next square.
        fooled_near: bool = false,
        /// Whether stumbling into a player who was not hiding costs the monster its action.
        stumbling_costs: bool = true,
    }
}

/// How far from a displaced player their image may be.
const DISPLACEMENT: u32 = 2;

/// Its target, or else the nearest enemy player in line that it has failed to see.
fn quarry(cx: &Context) -> Option<(Target, Actor)> {
    if let Some(target) = cx.target().filter(|it| it.sense.is_exact()) {
        return cx.body_of(target.id).filter(|_| target.is_player).map(|body| (target, body));
    }
    let (from, range) = (cx.me().at, cx.kind().sight.max(1));
    let is_in_line = |&(id, at): &(_, Pos)| {
        cx.faces(at)
            && cx.has_line_to(at)
            && cx.relation(id) == Relation::Enemy
            && !cx.has_given_up_on(id, at)
    };
    let (id, at) =
        cx.players_near(from, range).filter(is_in_line).min_by_key(|&(id, at)| (from.king(at), id))?;
    Some((Target::new(id, at, Sense::Guess, true), cx.body_of(id)?))
}

impl Behaviour for Believe {
    fn run(&self, cx: &mut Context) -> Outcome {
        let options = cx.move_options();
        (options.may_stumble, options.stumbling_costs) = (true, self.stumbling_costs);
        let Some((target, body)) = quarry(cx) else { return Pass("it has no player to place") };
        let is_near = cx.me().distance_to(body.at) <= 1;
        let is_unseen = target.sense == Sense::Guess
            || !cx.makes_out(&body)
                && (cx.is(Condition::Blind)
                    || body.conditions.has_any([Condition::Invisible, Condition::Hidden]));
        let is_displaced = body.conditions.has(Condition::Displaced) && (self.fooled_near || !is_near);
        if !is_unseen && !is_displaced {
            return Pass("it knows where its target is");
        }
        let was_right = cx
            .earlier_target()
            .is_some_and(|it| it.id == target.id && it.at == body.at && it.sense == Sense::Guess);
        let error = match is_unseen {
            _ if was_right || cx.is(Condition::Engulfing) => 0,
            true if cx.rolling("whether it finds them").chance(if is_near {
                self.find_near
            } else {
                self.find_far
            }) =>
            {
                0
            }
            true if self.error.0 == 0 => return Pass("it is unaware of a player in line"),
            true => self.error.0,
            false => {
                DISPLACEMENT * u32::from(cx.rolling("whether displacement fools it").chance(self.fooled))
            }
        };
        let is_likely = |&at: &Pos| {
            at != cx.me().at && (error == 0 || cx.terrain(at).is_ground() && cx.map().has_line(body.at, at))
        };
        let squares: SmallVec<[Pos; 25]> =
            Rect::around(body.at, error).positions().filter(is_likely).collect();
        let guess = target
            .placed(cx.rolling("which square it guesses").pick(&squares).unwrap_or(body.at), Sense::Guess);
        cx.set_target(Some(guess));
        cx.log_sensed(|cx| format!("It guesses that {} is at {}.", cx.name_of(guess.id), guess.at));
        Pass("it guesses where its target is")
    }
}

behaviour! {
    /// Makes the monster `conflicted` while a player with the `conflict` condition is near and in line of sight.
    pub struct FeelConflict as "feel_conflict" {
        /// How near the player must be, in squares.
        range: u32 = 8,
    }
}

impl Behaviour for FeelConflict {
    fn run(&self, cx: &mut Context) -> Outcome {
        let stirs = |(id, at)| {
            cx.body_of(id).is_some_and(|it| it.conditions.has(Condition::Conflict)) && cx.has_line_to(at)
        };
        if !cx.players_near(cx.me().at, self.range).any(stirs) {
            cx.cure(Condition::Conflicted);
            return Pass("nobody near causes conflict");
        }
        cx.inflict(Condition::Conflicted, lairmind_mind::LASTING);
        Pass("it is in conflict with everyone")
    }
}
