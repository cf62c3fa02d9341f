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
        let level = self.world.as_mut()?.level_mut(depth)?;
        let target = selected.and_then(|id| level.minds().mind(id)?.target()).map(|target| target.id);
        let mut candidates = selected.into_iter().chain(target).chain(self.board.pieces.keys().copied());
        let (player, centre) = candidates.find_map(|id| {
            level.site().body(id).filter(|body| body.is_player()).map(|body| (id, body.at()))
        })?;
        let (width, height) = level.site().size();
        let area = Rect::around(centre, FLOW_REACH);
        let area = Rect::new(
            Pos::new(area.min.x.max(0), area.min.y.max(0)),
            Pos::new(area.max.x.min(width as i32 - 1), area.max.y.min(height as i32 - 1)),
        );
        let mark = |at| match (overlay, level.scent(player, at)?) {
            (Overlay::Noise, scent) => (scent.age == 0)
                .then(|| (at, char::from_digit(u32::from(scent.noise) % 36, 36), Colour::Blue)),
            (_, scent) => Some((at, char::from_digit(scent.age.min(35).into(), 36), Colour::Purple)),
        };
        Some(area.positions().filter_map(mark).collect())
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
        let level = self.world.as_ref()?.levels().get(depth)?;
        let (minds, site, at) = (level.minds(), level.site(), level.site().body(id)?.at());
        let side = |other| match minds.relation(id, other) {
            Relation::Ally => Some(Colour::Green),
            Relation::Enemy => Some(Colour::Red),
            Relation::Neutral => None,
        };
        Some(match overlay {
            Overlay::Sight => {
                let mut view = View::default();
                view.compute(
                    minds.clear_squares(),
                    at,
                    level.kind(id)?.sight.min(FLOW_REACH),
                    site.corners(),
                );
                view.iter()
                    .filter(|&to| {
                        site.map().contains(to)
                            && level
                                .kind(id)
                                .zip(minds.mind(id))
                                .is_some_and(|(kind, mind)| mind.faces(kind, at, to))
                    })
                    .map(|at| (at, None, Colour::Yellow))
                    .collect()
            }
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
            Overlay::Sides => minds
                .seen_by(site, id)
                .into_iter()
                .filter_map(|other| Some((site.body(other)?.at(), None, side(other)?)))
                .collect(),
            _ => vec![(minds.mind(id)?.target()?.at, Some('X'), Colour::Orange)],
        })
    }
}
