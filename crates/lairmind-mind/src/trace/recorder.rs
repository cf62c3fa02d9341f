//! Writing a trace as a game goes.

use std::collections::{BTreeSet, VecDeque};
use std::io::{self, Write};

use lairmind_grid::{Corners, Grid, Pos};
use lairmind_time::ActorId;

use super::format::{head, record};
use super::{Figure, Frame, Square};

enum Sink {
    Writer(Box<dyn Write + Send + Sync>, io::Result<()>),
    /// The map before the first of these frames, and how many to keep.
    Ring(Grid<Square>, VecDeque<Frame>, usize),
}

/// The destination of a trace: a writer, or a buffer of the latest turns.
pub struct Recorder {
    sink: Sink,
    squares: Grid<Square>,
    corners: Corners,
    changes_seen: u64,
    frame: Frame,
    /// Who has been given time in this turn, and who has been asked to act at once.
    asked: BTreeSet<(ActorId, bool)>,
}

impl Recorder {
    /// Writes each turn as soon as the next begins, so that a crash loses at most one.
    pub fn to(writer: impl Write + Send + Sync + 'static) -> Self {
        Self::new(Sink::Writer(Box::new(writer), Ok(())))
    }

    /// Keeps only the last turns, in memory, for a bug report. [`Minds::trace`](crate::Minds::trace) gives them.
    pub fn last(turns: usize) -> Self {
        Self::new(Sink::Ring(Grid::default(), VecDeque::new(), turns.max(1)))
    }

    fn new(sink: Sink) -> Self {
        let frame = Frame { turn: 1, ..Frame::default() };
        Self {
            sink,
            squares: Grid::default(),
            corners: Corners::Cut,
            changes_seen: 0,
            frame,
            asked: BTreeSet::new(),
        }
    }

    pub(crate) fn begin(&mut self, squares: Grid<Square>, corners: Corners, changes: u64) {
        match &mut self.sink {
            Sink::Writer(writer, result) => {
                *result = writer.write_all(&head(&squares, corners)).and_then(|()| writer.flush())
            }
            Sink::Ring(first, ..) => first.clone_from(&squares),
        }
        (self.squares, self.corners, self.changes_seen) = (squares, corners, changes);
    }

    pub(crate) fn ask(&mut self, id: ActorId, at_once: bool) {
        if self.asked.contains(&(id, at_once)) {
            self.asked.clear();
            self.close_frame();
        }
        self.asked.insert((id, at_once));
    }

    pub(crate) fn needs_board(&self) -> bool {
        self.frame.figures.is_empty()
    }

    pub(crate) fn take_board(&mut self, figures: Vec<Figure>, changes: u64, square: impl Fn(Pos) -> Square) {
        self.frame.figures = figures;
        if std::mem::replace(&mut self.changes_seen, changes) != changes {
            let changed = self
                .squares
                .positions()
                .map(|at| (at, square(at)))
                .filter(|(at, new)| self.squares.get(*at) != Some(new));
            self.frame.changes = changed.collect();
            self.frame.changes.iter().for_each(|&(at, new)| self.squares.set(at, new));
        }
    }

    pub(crate) fn add(&mut self, id: ActorId, decision: &crate::Decision) {
        if let Some(reasons) = decision.reasons().filter(|reasons| !reasons.trials.is_empty()) {
            self.frame.decisions.push((id, decision.intents().into(), reasons.clone()));
        }
    }

    fn close_frame(&mut self) {
        let next = Frame { turn: self.frame.turn + 1, ..Frame::default() };
        let frame = std::mem::replace(&mut self.frame, next);
        match &mut self.sink {
            _ if frame.figures.is_empty() => {}
            Sink::Writer(_, Err(_)) => {}
            Sink::Writer(writer, result) => {
                *result = writer.write_all(&record(&frame)).and_then(|()| writer.flush())
            }
            Sink::Ring(first, frames, most) => {
                frames.push_back(frame);
                let dropped = frames.drain(..frames.len().saturating_sub(*most));
                dropped.flat_map(|frame| frame.changes).for_each(|(at, square)| first.set(at, square));
            }
        }
    }

    pub(crate) fn bytes(&self) -> Option<Vec<u8>> {
        let Sink::Ring(first, frames, most) = &self.sink else { return None };
        let all: Vec<&Frame> =
            frames.iter().chain(Some(&self.frame).filter(|frame| !frame.figures.is_empty())).collect();
        let (dropped, kept) = all.split_at(all.len().saturating_sub(*most));
        let mut first = first.clone();
        dropped.iter().flat_map(|frame| &frame.changes).for_each(|&(at, square)| first.set(at, square));
        Some(head(&first, self.corners).into_iter().chain(kept.iter().flat_map(record)).collect())
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.close_frame();
        if let Sink::Writer(_, result) = &mut self.sink { std::mem::replace(result, Ok(())) } else { Ok(()) }
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.close_frame();
    }
}

impl std::fmt::Debug for Recorder {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Recorder").field("turn", &self.frame.turn).finish_non_exhaustive()
    }
}

/// The recorder of some minds. A copy of them has none.
#[derive(Debug, Default)]
pub(crate) struct Recording(pub Option<Box<Recorder>>);

impl Clone for Recording {
    fn clone(&self) -> Self {
        Self(None)
    }
}
