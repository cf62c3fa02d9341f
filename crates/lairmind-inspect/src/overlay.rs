//! What can be drawn over a map.

use lairmind::grid::{BitGrid, Layout, Moves, Part, Rect, View};
use lairmind::{ActorId, Colour, Host, Pos, Relation};

use super::Moment;

/// How far round a player a flow is looked for.
const FLOW_REACH: u32 = 64;

/// A square, a glyph for it unless someone stands there, and a tint.
pub type Mark = (Pos, Option<char>, Colour);

/// Something to draw over a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Overlay {
    Rooms,
    Scent,
    Noise,
    Groups,
    Sight,
    Route,
    Sides,
    Belief,
    Scores,
}

impl Overlay {
    /// Each with its name and its legend, in the order that they are drawn.
    pub const ALL: [(Self, &str, &str); 9] = [
        (Self::Rooms, "rooms", "rooms green, corridors brown, E an exit"),
        (Self::Scent, "scent", "the trail's age in moves, 0-9 then a-z"),
        (Self::Noise, "noise", "steps from the player, 0-9 then a-z"),
        (Self::Groups, "groups", "players who keep time together share a tint with their monsters"),
        (Self::Sight, "sight", "the squares in its line of sight and range"),
        (Self::Route, "route", "* where it means to walk"),
        (Self::Sides, "sides", "friends green, foes red"),
        (Self::Belief, "belief", "X where it believes its target is"),
        (Self::Scores, "scores", "the squares that it chose among, from 0 for the worst to 9 for the best"),
    ];

    /// Whether it is about the selected monster.
    pub fn is_personal(self) -> bool {
        self >= Self::Sight
    }
}

impl Moment {
    /// An overlay's marks. There are none where a recording no longer runs as it did.
    pub fn marks(&mut self, overlay: Overlay, depth: usize, selected: Option<ActorId>) -> Vec<Mark> {
        match overlay {
            Overlay::Noise | Overlay::Scent => self.flow(overlay, depth, selected),
            Overlay::Rooms => self.rooms(depth),
            Overlay::Groups => Some(self.groups(depth)),
            _ => selected.and_then(|id| self.personal(overlay, depth, id)),
        }
        .unwrap_or_default()
    }

    /// The flow of the selected player, or of the selected monster's target, or else of the first player.
    fn flow(&mut self, overlay: Overlay, depth: usize, selected: Option<ActorId>) -> Option<Vec<Mark>> {
        let target = selected.and_then(|id| self.target(depth, id)).map(|target| target.id);
        let mut candidates = selected.into_iter().chain(target).chain(self.board.pieces.keys().copied());
        let (player, centre) = candidates.find_map(|id| {
            self.board.pieces.get(&id).filter(|it| it.is_player && it.level == depth).map(|it| (id, it.at))
        })?;
        let map = self.board.maps.get(depth)?;
        let mark = |at| {
            let scent = match &mut self.replica {
                Some(replica) => replica.minds.scent(player, at),
                None => self.world.as_mut()?.level_mut(depth)?.scent(player, at),
            }?;
            match overlay {
                Overlay::Noise => (scent.age == 0)
                    .then(|| (at, char::from_digit(u32::from(scent.noise) % 36, 36), Colour::Blue)),
                _ => Some((at, char::from_digit(scent.age.min(35).into(), 36), Colour::Purple)),
            }
        };
        Some(
            Rect::around(centre, FLOW_REACH)
                .positions()
                .filter(|&at| map.contains(at))
                .filter_map(mark)
                .collect(),
        )
    }

    fn level(&self, depth: usize) -> Option<&lairmind::world::Level> {
        self.world.as_ref()?.levels().get(depth)
    }

    fn target(&self, depth: usize, id: ActorId) -> Option<lairmind::Target> {
        match &self.replica {
            Some(_) => self.reasons.iter().rfind(|it| it.0 == id)?.1.target,
            None => self.level(depth)?.minds().mind(id)?.target(),
        }
    }

    fn sight(&self, depth: usize, id: ActorId) -> Option<Vec<Mark>> {
        let (at, map, mut view) =
            (self.board.pieces.get(&id)?.at, self.board.maps.get(depth)?, View::default());
        let faces: Box<dyn Fn(Pos) -> bool> = if let Some(replica) = &self.replica {
            let figure = replica.stage.figures.get(&id)?;
            view.compute(
                &replica.stage.clear_squares(),
                at,
                figure.sight.min(FLOW_REACH),
                replica.stage.corners(),
            );
            Box::new(|to| figure.faces(to))
        } else {
            let level = self.level(depth)?;
            let (mind, kind) = (level.minds().mind(id)?, level.kind(id)?);
            view.compute(
                level.minds().clear_squares(),
                at,
                kind.sight.min(FLOW_REACH),
                level.site().corners(),
            );
            Box::new(move |to| mind.faces(kind, at, to))
        };
        Some(
            view.iter()
                .filter(|&to| map.contains(to) && faces(to))
                .map(|at| (at, None, Colour::Yellow))
                .collect(),
        )
    }

    fn sides(&self, depth: usize, id: ActorId) -> Option<Vec<Mark>> {
        let sides: Vec<(ActorId, Relation)> = match self.level(depth) {
            Some(level) => level
                .minds()
                .seen_by(level.site(), id)
                .into_iter()
                .map(|other| (other, level.minds().relation(id, other)))
                .collect(),
            None => {
                let reasons = &self.reasons.iter().rfind(|it| it.0 == id)?.1;
                reasons
                    .allies
                    .iter()
                    .map(|&it| (it, Relation::Ally))
                    .chain(reasons.enemies.iter().map(|&it| (it, Relation::Enemy)))
                    .collect()
            }
        };
        let mark = |(other, relation)| {
            Some((
                self.board.pieces.get(&other)?.at,
                None,
                if relation == Relation::Ally { Colour::Green } else { Colour::Red },
            ))
        };
        Some(sides.into_iter().filter(|side| side.1 != Relation::Neutral).filter_map(mark).collect())
    }

    fn rooms(&self, depth: usize) -> Option<Vec<Mark>> {
        let map = self.board.maps.get(depth)?;
        let open = BitGrid::from_fn(map.width(), map.height(), |at| {
            map.get(at).is_some_and(|it| it.is_ground() || it.is_shut_door())
        });
        let layout = Layout::new(&open, Moves::default());
        let mark = |at| match layout.part(at) {
            Part::Room => (at, None, Colour::Green),
            Part::Exit => (at, Some('E'), Colour::Yellow),
            _ => (at, None, Colour::Brown),
        };
        Some(map.positions().filter(|&at| open.get(at)).map(mark).collect())
    }

    fn groups(&self, depth: usize) -> Vec<Mark> {
        let tints =
            [Colour::Cyan, Colour::Orange, Colour::Green, Colour::Purple, Colour::Yellow, Colour::Blue];
        let mark = |(id, leader): &(ActorId, ActorId)| {
            self.board
                .pieces
                .get(id)
                .filter(|it| it.level == depth)
                .map(|it| (it.at, None, tints[leader.0 as usize % tints.len()]))
        };
        self.clocks.iter().filter_map(mark).collect()
    }

    fn personal(&self, overlay: Overlay, depth: usize, id: ActorId) -> Option<Vec<Mark>> {
        self.board.pieces.get(&id).filter(|piece| piece.level == depth)?;
        Some(match overlay {
            Overlay::Sight => self.sight(depth, id)?,
            Overlay::Route => self
                .reasons
                .iter()
                .rfind(|it| it.0 == id && !it.1.route.is_empty())?
                .1
                .route
                .iter()
                .map(|&at| (at, Some('*'), Colour::Cyan))
                .collect(),
            Overlay::Scores => {
                let scores = &self.reasons.iter().rfind(|it| it.0 == id && !it.1.scores.is_empty())?.1.scores;
                let (least, most) = (
                    i64::from(scores.iter().map(|it| it.1).min()?),
                    i64::from(scores.iter().map(|it| it.1).max()?),
                );
                let digit = |score: i32| {
                    char::from_digit((9 * (i64::from(score) - least) / (most - least).max(1)) as u32, 10)
                };
                scores
                    .iter()
                    .map(|&(at, score)| {
                        (
                            at,
                            digit(score),
                            if i64::from(score) == most { Colour::Green } else { Colour::Blue },
                        )
                    })
                    .collect()
            }
            Overlay::Sides => self.sides(depth, id)?,
            _ => vec![(self.target(depth, id)?.at, Some('X'), Colour::Orange)],
        })
    }
}
