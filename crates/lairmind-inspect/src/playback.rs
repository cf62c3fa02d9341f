//! A trace, one turn at a time.

use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind::grid::{BitGrid, Grid};
use lairmind::trace::{Figure, Frame, Square, Trace};
use lairmind::{Actor, ActorId, Bestiary, Corners, Host, Minds, Pos, Terrain};

use crate::{Board, Moment, Piece};

/// The level of a trace at some turn.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    squares: Arc<Grid<Square>>,
    corners: Corners,
    changes: u64,
    pub figures: BTreeMap<ActorId, Figure>,
    occupants: BTreeMap<Pos, ActorId>,
}

impl Stage {
    pub fn new(trace: &Trace) -> Self {
        Self {
            squares: trace.squares.clone().into(),
            corners: trace.corners,
            changes: 0,
            figures: BTreeMap::new(),
            occupants: BTreeMap::new(),
        }
    }

    pub fn apply(&mut self, frame: &Frame) {
        frame.changes.iter().for_each(|&(at, square)| Arc::make_mut(&mut self.squares).set(at, square));
        self.changes += frame.changes.len() as u64;
        let is_sound = |it: &&Figure| self.squares.contains(it.at) && (1..=3).contains(&it.size);
        self.figures =
            frame.figures.iter().filter(is_sound).map(|figure| (figure.id, figure.clone())).collect();
        let squares = |&id| {
            self.actor(id).into_iter().flat_map(move |body| body.area().positions().map(move |at| (at, id)))
        };
        self.occupants = self.figures.keys().flat_map(squares).collect();
    }

    pub fn clear_squares(&self) -> BitGrid {
        BitGrid::from_fn(self.squares.width(), self.squares.height(), |at| {
            self.squares.get(at).is_some_and(|it| it.is_clear)
        })
    }
}

impl Host for Stage {
    fn size(&self) -> (u32, u32) {
        (self.squares.width(), self.squares.height())
    }

    fn terrain(&self, at: Pos) -> Terrain {
        self.squares.get(at).map_or(Terrain::Bedrock, |square| square.terrain)
    }

    fn terrain_changes(&self) -> u64 {
        self.changes
    }

    fn actor(&self, id: ActorId) -> Option<Actor> {
        let figure = self.figures.get(&id)?;
        let mut body = Actor::new(figure.at, figure.hp.0, figure.hp.1);
        (body.size, body.conditions, body.flags) = (figure.size, figure.conditions, figure.flags);
        Some(body)
    }

    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.occupants.get(&at).copied()
    }

    fn corners(&self) -> Corners {
        self.corners
    }
}

/// The level of a trace, with minds for its players alone, from whose steps noise and scent are worked out again.
#[derive(Clone, Debug)]
pub struct Replica {
    pub(crate) stage: Stage,
    pub(crate) minds: Minds,
}

/// A trace that is being played. As an iterator it gives each turn.
#[derive(Clone, Debug)]
pub struct Playback {
    trace: Arc<Trace>,
    step: usize,
    replica: Replica,
    board: Board,
}

impl Playback {
    /// One that stands before its first turn.
    pub fn new(trace: Trace) -> Self {
        let (stage, bestiary) =
            (Stage::new(&trace), Bestiary::parse("").expect("the built-in bestiary loads"));
        let replica = Replica { minds: Minds::new(&stage, bestiary, 0), stage };
        let mut playback = Self { trace: trace.into(), step: 0, replica, board: Board::default() };
        playback.draw_map();
        playback
    }

    fn draw_map(&mut self) {
        let stage = &self.replica.stage;
        self.board.maps = vec![Grid::from_fn(stage.size().0, stage.size().1, |at| stage.terrain(at)).into()];
        self.board.tiles = vec![Arc::new(
            stage.squares.positions().filter_map(|at| Some((at, stage.squares.get(at)?.look?))).collect(),
        )];
    }

    fn frame(&self) -> Option<&Frame> {
        self.trace.frames.get(self.step.checked_sub(1)?)
    }

    /// Goes on a turn. False at the end.
    pub fn advance(&mut self) -> bool {
        let Some(frame) = self.trace.frames.get(self.step) else { return false };
        let Replica { stage, minds } = &mut self.replica;
        stage.apply(frame);
        minds
            .ids()
            .filter(|id| !stage.figures.contains_key(id))
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|id| _ = minds.remove(id));
        for player in stage.figures.values().filter(|figure| figure.is_player) {
            match minds.mind(player.id) {
                Some(_) => minds.moved(stage, player.id),
                None => {
                    minds.add(stage, player.id, minds.bestiary().find("adventurer").expect("it is built in"))
                }
            }
        }
        let piece = |it: &Figure| Piece {
            name: it.name.clone(),
            glyph: it.glyph,
            colour: it.colour,
            level: 0,
            at: it.at,
            size: it.size,
            hp: it.hp.0,
            is_player: it.is_player,
            activity: Some(it.activity),
        };
        self.board.pieces = stage.figures.iter().map(|(&id, figure)| (id, piece(figure))).collect();
        if !frame.changes.is_empty() {
            self.draw_map();
        }
        self.step += 1;
        true
    }

    /// How many turns it has played.
    pub fn step(&self) -> usize {
        self.step
    }

    /// The number of the turn that it is at.
    pub fn turn(&self) -> u64 {
        self.frame().map_or_else(
            || self.trace.frames.first().map_or(0, |first| first.turn.saturating_sub(1)),
            |frame| frame.turn,
        )
    }

    /// The name of someone who is there in this turn.
    pub fn name(&self, id: ActorId) -> Option<&str> {
        self.board.pieces.get(&id).map(|piece| &*piece.name)
    }

    /// Those who decide something in this turn.
    pub fn deciders(&self) -> impl Iterator<Item = ActorId> {
        self.frame().into_iter().flat_map(|frame| &frame.decisions).map(|decision| decision.0)
    }

    /// This turn.
    pub fn moment(&self) -> Moment {
        let reasons: Vec<_> = self
            .frame()
            .into_iter()
            .flat_map(|frame| &frame.decisions)
            .map(|it| (it.0, it.2.clone()))
            .collect();
        // What players do is up to the game.
        let is_monster = |id| self.board.pieces.get(id).is_some_and(|piece| !piece.is_player);
        let deeds = reasons
            .iter()
            .filter(|it| is_monster(&it.0) && it.1.intents.iter().any(|intent| intent != "wait"));
        let story = deeds
            .map(|(id, it)| {
                format!("{} #{id} would {}.", self.name(*id).unwrap_or("someone"), it.intents.join(", then "))
            })
            .collect();
        let (step, turn, board, replica) =
            (self.step, self.turn(), self.board.clone(), Some(self.replica.clone()));
        Moment {
            step,
            turn,
            title: format!("Turn {turn}"),
            board,
            replica,
            story,
            reasons,
            ..Moment::default()
        }
    }
}

impl Iterator for Playback {
    type Item = Moment;

    fn next(&mut self) -> Option<Moment> {
        self.advance().then(|| self.moment())
    }
}
