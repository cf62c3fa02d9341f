//! States, counters and places that a style names.

use lairmind_data::{Error, Name, Node, Read, Shape};
use lairmind_grid::Pos;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Memory, Slot, Who};
use lairmind_mind::{Activity, Behaviour, Context, Intent, Outcome, Way, behaviour};

use super::whom::Whom;

/// A name that an `if` can write, as the state, the counter and the place that it stands for.
#[derive(Clone, Debug)]
pub struct Label {
    name: String,
    state: i64,
    counter: Slot<i64>,
    pub place: Slot<Pos>,
}

impl Read for Label {
    fn shape() -> Shape {
        Shape::Text("one word")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let name = Name::read(node)?.to_lowercase();
        if !name.chars().all(|letter| letter.is_alphanumeric() || letter == '_') {
            return Err(node.expected("one word of letters, digits and underscores"));
        }
        Ok(Self {
            state: Memory::state(&name),
            counter: Memory::counter(&name),
            place: Memory::place(&name),
            name,
        })
    }
}

/// Changes its own memory, and that of its allies within a range, seen or not.
fn write(cx: &mut Context, share: u32, change: impl Fn(&mut Memory)) {
    change(cx.memory_mut());
    let mut band = Vec::new();
    if share > 0 {
        cx.each_near(share, Who::Allies, |_, id, _| band.push(id));
    }
    if share > 0 {
        cx.note(|| format!("allies within {share} squares, who are told: {}", band.len()));
    }
    for id in band {
        cx.edit(id).into_iter().for_each(|mut ally| change(ally.memory()));
    }
}

behaviour! {
    /// Switches the monster's state machine to a state, which an `if` can test with `state.NAME`. A monster is in one
    /// state at a time, and begins in `start`. This takes no time.
    pub struct Enter as "enter" {
        /// The state.
        state: Label,
        /// Allies within this many squares enter the state too.
        share: u32 = 0,
    }
}

impl Behaviour for Enter {
    fn run(&self, cx: &mut Context) -> Outcome {
        write(cx, self.share, |memory| memory.enter_state(self.state.state));
        cx.note(|| format!("that is `{}`", self.state.name));
        Pass("it enters the state")
    }
}

behaviour! {
    /// Changes one of the monster's counters, which an `if` can read as `count.NAME`. Each starts at 0, and
    /// `count.kills` is kept automatically. This takes no time.
    pub struct Count as "count" {
        /// The counter.
        counter: Label,
        /// What to add, which may be negative.
        add: i32 = 1,
        /// A value to set the counter to, instead of adding.
        to: Option<i32>,
        /// The monster's allies within this many squares get the new number too.
        share: u32 = 0,
    }
}

impl Behaviour for Count {
    fn run(&self, cx: &mut Context) -> Outcome {
        let slot = self.counter.counter;
        let value = self
            .to
            .map_or_else(|| cx.memory().get(slot).unwrap_or(0).saturating_add(self.add.into()), i64::from);
        write(cx, self.share, |memory| memory.set(slot, value));
        cx.note(|| format!("`{}` is now {value}", self.counter.name));
        Pass("it keeps count")
    }
}

behaviour! {
    /// Remembers a square by a name, for `go_to`, `knows.NAME`, `at.NAME` and `distance.NAME`. This takes no time.
    pub struct Mark as "mark" {
        /// The name of the place.
        place: Label,
        /// The actor whose position is remembered.
        at: Whom = "self",
        /// Allies within this many squares remember the place too.
        share: u32 = 0,
    }
}

impl Behaviour for Mark {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some((_, at)) = self.at.find(cx, |_, _| true) else {
            return Pass("it senses nobody whose square to mark");
        };
        write(cx, self.share, |memory| memory.set(self.place.place, at));
        cx.note(|| format!("`{}` is {at}", self.place.name));
        Pass("it marks the place")
    }
}

behaviour! {
    /// Shares a place that the monster remembers with its allies, as a scout does when it gets back. This takes no
    /// time.
    pub struct Tell as "tell" {
        /// The name of the place.
        place: Label,
        /// Allies within this many squares learn it.
        share: u32 = 5,
    }
}

impl Behaviour for Tell {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(at) = cx.memory().get(self.place.place) else { return Pass("it knows no such place") };
        cx.note(|| format!("`{}` is {at}", self.place.name));
        write(cx, self.share, |memory| memory.set(self.place.place, at));
        Pass("it tells its allies of the place")
    }
}

behaviour! {
    /// Forgets a place. This takes no time.
    pub struct Unmark as "unmark" {
        /// The name of the place.
        place: Label,
        /// Allies within this many squares forget the place too.
        share: u32 = 0,
    }
}

impl Behaviour for Unmark {
    fn run(&self, cx: &mut Context) -> Outcome {
        write(cx, self.share, |memory| memory.forget(self.place.place));
        Pass("it forgets the place")
    }
}

behaviour! {
    /// Walks to a place that the monster remembers. Does nothing once it is there, or can get no nearer.
    pub struct GoTo as "go_to" {
        /// The name of the place: one from `mark`, or `post` or `noise`.
        place: Label,
        /// The distance, in squares, that counts as having arrived.
        within: u32 = 0,
    }
}

/// Actions for which it waits behind others.
const PATIENCE: u32 = 8;

/// `None` when it is there, or can get no nearer.
pub(super) fn travel(cx: &mut Context, goal: Pos, activity: Activity, why: &'static str) -> Option<Outcome> {
    let outcome = match cx.way_to(goal) {
        Way::Open(entry) => cx.go(entry, why),
        Way::Crowded if cx.me().distance_to(goal) > 1 && cx.route().waited() <= PATIENCE => {
            cx.act(Intent::Wait, "someone is in its way")
        }
        _ => return None,
    };
    cx.set_activity(activity);
    Some(outcome)
}

impl Behaviour for GoTo {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(goal) = cx.memory().get(self.place.place) else { return Pass("it knows no such place") };
        cx.note(|| format!("`{}` is {goal}", self.place.name));
        if cx.me().at.king(goal) <= self.within {
            return Pass("it is there");
        }
        travel(cx, goal, Activity::Wandering, "it is on its way to the place")
            .unwrap_or(Pass("it can get no nearer"))
    }
}
