//! What a monster is about, in a player's words.

use lairmind::{Activity, ActorId, Condition, Mind, Sense};

/// How much a monster knows of a hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Awareness {
    Asleep,
    Unaware,
    Suspicious,
    Aware,
}

pub(crate) fn awareness(mind: &Mind, hero: ActorId) -> Awareness {
    match mind.activity() {
        Activity::Asleep => Awareness::Asleep,
        _ if mind.target().is_some_and(|it| it.id == hero) => Awareness::Aware,
        Activity::Searching if mind.target().is_none() => Awareness::Suspicious,
        _ if mind.has(Condition::Suspicious) => Awareness::Suspicious,
        _ => Awareness::Unaware,
    }
}

/// In a few words, and in a sentence.
pub(crate) fn intention(mind: &Mind, has_cone: bool, hero: ActorId) -> (&'static str, &'static str) {
    let sense = mind.target().map(|it| it.sense);
    match (mind.activity(), mind.target().map(|it| it.id == hero)) {
        (Activity::Asleep, _) => ("asleep", "It sleeps. A blow, an alarm or your steps may wake it."),
        (Activity::Fleeing, _) => {
            ("fleeing", "It wants to get away, and may come back when it feels better.")
        }
        (_, None) if mind.has(Condition::Suspicious) => {
            ("suspicious", "It has glimpsed something, and will soon be sure. Get out of its sight.")
        }
        (Activity::Hunting, Some(true)) => (
            "hunting you",
            match sense {
                Some(Sense::Sight) => "It sees you, and is coming for you.",
                Some(Sense::Noise | Sense::Sound) => "It hears you, and is coming toward the sound.",
                Some(Sense::Memory) => "It is going to where it last knew you to be.",
                Some(Sense::Report) => "Its leader has set it on you.",
                _ => "It knows where you are without looking, and is coming for you.",
            },
        ),
        (Activity::Fighting, Some(true)) => ("fighting you", "It means to kill you."),
        (Activity::Tracking, Some(true)) => {
            ("on your trail", "It cannot see you, and follows the trail that you left.")
        }
        (Activity::Searching, Some(true)) => ("seeking you", "It has lost you, and is looking for you."),
        (Activity::Fighting, _) => ("fighting another", "It is busy with another enemy."),
        (Activity::Searching | Activity::Hunting, None) => {
            ("investigating", "It heard something, and has gone to look.")
        }
        (Activity::Hunting | Activity::Tracking | Activity::Searching, _) => {
            ("hunting another", "It is after someone else.")
        }
        (Activity::Lurking, Some(true)) => {
            ("lying in wait", "It knows of you, and waits for you to come into the open.")
        }
        (Activity::Lurking, _) => ("lying in wait", "It waits for someone to come within reach."),
        (Activity::Following, _) if mind.owner() == Some(hero) => {
            ("following", "It keeps near you, and will fight for you.")
        }
        (Activity::Following, _) => ("following", "It keeps near its leader."),
        (Activity::Blocked, Some(true)) => ("stuck", "It wants to reach you, and has found no way."),
        (Activity::Blocked, _) => ("stuck", "It has found no way to where it wants to go."),
        (_, Some(true)) => ("watching you", "It knows of you, and is keeping its distance."),
        (Activity::Patrolling, _) => ("patrolling", "It walks its round, and pays you no heed."),
        (Activity::Guarding, _) => ("on guard", "It keeps its post, and pays you no heed."),
        _ if mind.owner() == Some(hero) => ("with you", "It keeps near you, and will fight for you."),
        (Activity::Wandering, _) => ("wandering", "It roams with no goal, and pays you no heed."),
        _ if has_cone => ("on watch", "It sees only the squares that are marked, and has not seen you."),
        _ => ("idle", "It has nothing in mind, and pays you no heed."),
    }
}
