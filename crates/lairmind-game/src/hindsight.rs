//! A hero's last moves, with the reasons of the monsters that were near: for the lens, and for after a death.

use std::sync::Arc;

use lairmind::grid::BitGrid;
use lairmind::world::{Level, Role};
use lairmind::{Activity, ActorId, Colour, Pos, Reasons, Relation};

use crate::{Game, Scene, Sighting};

const MOMENTS: usize = 20;
/// Reasons cost time to put into words, so only those of the nearest enemies are kept.
const MOST_STUDIED: usize = 5;
const STUDY_RANGE: u32 = 10;

/// One monster's decision.
#[derive(Clone, Debug)]
pub(crate) struct Thought {
    id: ActorId,
    role: Role,
    look: (char, Colour),
    reasons: Arc<Reasons>,
}

/// How things stood after one move.
#[derive(Clone, Debug)]
pub(crate) struct Moment {
    moves: u64,
    depth: usize,
    at: Pos,
    hp: u32,
    in_view: BitGrid,
    sightings: Vec<Sighting>,
    thoughts: Vec<Thought>,
}

/// As much of a monster's mind as a player may be shown.
#[derive(Clone, Debug)]
pub struct Reading {
    /// What it is called: "the orc".
    pub name: String,
    /// Its reasons. The first line is the short answer.
    pub text: String,
    /// The squares that it means to walk next.
    pub route: Vec<Pos>,
    /// Where and how to draw it, if the hero did not see it.
    pub unseen: Option<(Pos, char, Colour)>,
}

/// The monsters whose reasons a hero may come to want.
pub(crate) fn worth_studying(level: &Level, hero: ActorId, own: Pos) -> Vec<ActorId> {
    let is_threat = |id| {
        level.minds().relation(id, hero) == Relation::Enemy
            && level.minds().mind(id).is_some_and(|it| it.activity() != Activity::Asleep)
    };
    let near = level.site().bodies().map(|(id, body)| (body.at().king(own), id));
    let mut near: Vec<_> = near.filter(|&(gap, id)| gap <= STUDY_RANGE && is_threat(id)).collect();
    near.sort_unstable();
    near.into_iter().take(MOST_STUDIED).map(|it| it.1).collect()
}

impl Game {
    /// The decisions since the last call.
    pub(crate) fn take_thoughts(&mut self) -> Vec<Thought> {
        let kept: Vec<_> = self
            .world
            .chosen_reasons()
            .filter(|it| !it.1.intents.is_empty() || it.1.trials[0].name == "each_action")
            .collect();
        let thought = |(id, reasons): (ActorId, Reasons)| {
            let kind = self.world.levels()[self.world.level_of(id)?].kind(id)?;
            Some(Thought {
                id,
                role: Role::of(kind),
                look: (kind.glyph, kind.colour),
                reasons: reasons.into(),
            })
        };
        kept.into_iter().filter_map(thought).collect()
    }

    /// `studied` is whom the hero was studying when the thoughts were had.
    pub(crate) fn remember(&mut self, id: ActorId, thoughts: &[Thought], studied: &[ActorId]) {
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        let (passing, vitals) = (&mut hero.passing, hero.vitals);
        let mut kept = passing
            .history
            .pop_back_if(|it| it.moves == hero.moves)
            .map(|it| it.thoughts)
            .unwrap_or_default();
        for thought in thoughts.iter().filter(|it| studied.contains(&it.id)) {
            // A fast monster acts twice in a move, and its blow matters more than what it does next.
            let is_deed = |it: &Thought| {
                it.reasons.intents.iter().any(|it| it.starts_with("attack") || it.starts_with("cast"))
            };
            kept.retain(|it| it.id != thought.id || is_deed(it));
            kept.extend(kept.iter().all(|it| it.id != thought.id).then(|| thought.clone()));
        }
        passing.history.push_back(Moment {
            moves: hero.moves,
            depth: vitals.depth,
            at: vitals.at,
            hp: vitals.hp.0,
            in_view: passing.in_view.clone(),
            sightings: passing.sightings.clone(),
            thoughts: kept,
        });
        passing.history.drain(..passing.history.len().saturating_sub(MOMENTS));
    }

    /// Tells the world whose reasons to keep on a level.
    pub(crate) fn choose_studied(&mut self, depth: usize) {
        let here =
            self.state.heroes.values().filter(|hero| hero.vitals.depth == depth && hero.fate.is_none());
        let ids: Vec<ActorId> = here.flat_map(|hero| hero.passing.studied.iter().copied()).collect();
        self.world.explain_only(depth, &ids);
    }
}

impl Thought {
    fn in_full(&self, is_seen: bool) -> Reading {
        Reading {
            name: self.role.noun(),
            text: self.reasons.to_string(),
            route: self.reasons.route.clone(),
            unseen: (!is_seen).then_some((self.reasons.at, self.look.0, self.look.1)),
        }
    }

    /// With no square, number or other monster in it.
    fn in_brief(&self) -> Reading {
        let why = self
            .reasons
            .winner()
            .map(|it| &it.why)
            .filter(|why| !why.contains(|it: char| it.is_ascii_digit()));
        let because = why.map(|why| format!(", because {why}")).unwrap_or_default();
        let text = format!(
            "It is {}{because}. The rest is hidden while others play in this dungeon.",
            self.reasons.activity
        );
        Reading { name: self.role.noun(), text, route: Vec::new(), unseen: None }
    }
}

impl<'a> Scene<'a> {
    /// Whether the hero carries the item that shows reasons.
    pub fn has_lens(&self) -> bool {
        self.pack.iter().any(|it| Some(it.kind.id) == self.game.rules.lens)
    }

    /// What the lens shows of a monster in sight: its last decision.
    pub fn read_mind(&self, id: ActorId) -> Option<Reading> {
        let mut thoughts = self.hero.passing.history.iter().rev().take(4).flat_map(|it| &it.thoughts);
        let is_shown = self.has_lens() && self.sightings.iter().any(|it| it.id == id);
        Some(thoughts.find(|it| is_shown && it.id == id)?.in_full(true))
    }

    /// How many moves a hero whose game is over can look back on.
    pub fn moments(&self) -> usize {
        if self.fate.is_some() { self.hero.passing.history.len() } else { 0 }
    }

    /// The scene `back` moves before the end, and the minds that can be read in it, the killer's first.
    pub fn look_back(&self, back: usize) -> Option<(Scene<'a>, Vec<Reading>)> {
        let moment = self.hero.passing.history.get(self.moments().checked_sub(back + 1)?)?;
        let then = Scene {
            moves: moment.moves,
            at: moment.at,
            hp: (if back == 0 { self.hp.0 } else { moment.hp }, self.hp.1),
            in_view: &moment.in_view,
            sightings: &moment.sightings,
            flights: &[],
            ..self.game.scene_on(self.id, moment.depth, self.now)?
        };
        let is_shared = self.game.state.heroes.values().any(|other| other.fate.is_none());
        let read = |thought: &Thought| {
            // One who is confused did not see what it truly was.
            let is_seen = moment.sightings.iter().any(|it| it.id == thought.id && it.role == thought.role);
            if is_shared { is_seen.then(|| thought.in_brief()) } else { Some(thought.in_full(is_seen)) }
        };
        let mut thoughts: Vec<&Thought> = moment.thoughts.iter().collect();
        thoughts.sort_by_key(|it| (Some(it.id) != self.hero.passing.last_attacker, it.id));
        Some((then, thoughts.into_iter().filter_map(read).collect()))
    }
}
