//! Rooms, corridors, exits and dead ends, read from the map itself.

use crate::{BitGrid, Corners, Dir, Dirs, Moves, Pos};

/// A corridor with more squares than this counts as leading somewhere.
const LONGEST_DEAD_END: usize = 200;
const MOST_BRANCHES: usize = 32;
/// How much of a room's edge is scanned for exits.
const LONGEST_EDGE: usize = 400;

/// For each block of nine, whether its middle is one of a block of four.
static IS_ROOM: [bool; 512] = {
    const FOUR: usize = 0b11_011;
    let (mut table, mut block) = ([false; 512], 0);
    while block < 512 {
        table[block] = block & FOUR == FOUR
            || block >> 1 & FOUR == FOUR
            || block >> 3 & FOUR == FOUR
            || block >> 4 & FOUR == FOUR;
        block += 1;
    }
    table
};

/// Finds rooms, corridors, exits and dead ends from a map's open (passable) squares. Nothing is cached, so the
/// answers are always up to date.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    open: &'a BitGrid,
    moves: Moves,
}

/// The rooms and exits at one square, read in one go.
#[derive(Clone, Copy, Debug)]
pub struct Survey {
    is_room: bool,
    rooms: Dirs,
    links: Dirs,
}

impl Survey {
    /// Whether the square is in a room.
    #[inline]
    pub fn is_room(self) -> bool {
        self.is_room
    }

    /// The directions in which the next square is in a room.
    #[inline]
    pub fn rooms(self) -> Dirs {
        self.rooms
    }

    /// The same as [`Layout::exits_at`].
    #[inline]
    pub fn exits(self) -> Dirs {
        self.links & !(self.rooms & Dirs::STRAIGHT)
    }

    /// The same as [`Layout::along_wall`].
    #[inline]
    pub fn along_wall(self, heading: Dir, hand: Hand) -> Option<Dir> {
        let toward = hand.of(heading);
        let open = |dir: Dir| Some(dir).filter(|&dir| self.rooms.has(dir));
        open(toward)
            .or_else(|| open(heading))
            .or_else(|| open(toward.opposite()))
            .or_else(|| open(heading.opposite()))
    }
}

/// The part of the map's layout that a square belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// An impassable square.
    Solid,
    /// A square in a 2x2 block of open squares.
    Room,
    /// The first square of a corridor that leads on from a room.
    Exit,
    /// An open square that is not in a room.
    Corridor,
    /// A square in a corridor that leads nowhere.
    DeadEnd,
}

/// The side on which an actor keeps the wall while following it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Hand {
    /// Wall on the left, which goes round a room clockwise.
    Left,
    /// Wall on the right, which goes round a room anticlockwise.
    Right,
}

impl Hand {
    /// The direction a quarter turn toward this side.
    #[inline]
    pub fn of(self, heading: Dir) -> Dir {
        heading.turn(if self == Self::Right { 2 } else { -2 })
    }
}

impl<'a> Layout<'a> {
    /// The layout as seen by an actor who crosses the `open` squares using these moves.
    #[inline]
    pub fn new(open: &'a BitGrid, moves: Moves) -> Self {
        Self { open, moves }
    }

    /// Whether a square is in a room, meaning any 2x2 block of open squares.
    #[inline(always)]
    pub fn is_room(self, at: Pos) -> bool {
        IS_ROOM[self.open.rows().block(at.y, at.x) as usize & 511]
    }

    /// The answers to several questions about a square, for less than they cost one by one.
    #[inline(always)]
    pub fn survey(self, at: Pos) -> Survey {
        let open = self.open.rows().wide_block(at.y, at.x);
        let (pairs, middle) =
            (open & open >> 1, |wide: u64| (wide >> 9 & 7 | wide >> 14 & 0o70 | wide >> 19 & 0o700) as u32);
        let corners = pairs & pairs >> 8;
        let tops = corners | corners << 1;
        let rooms = middle(tops | tops << 8);
        Survey {
            is_room: rooms & 1 << 4 != 0,
            rooms: Dirs::of_block(rooms),
            links: self.links_among(Dirs::of_block(middle(open))),
        }
    }

    /// The directions that lead on from a square: each open straight step, and each allowed diagonal that two
    /// straight steps cannot replace.
    #[inline]
    pub fn links(self, at: Pos) -> Dirs {
        self.links_among(self.open.around(at))
    }

    #[inline]
    fn links_among(self, around: Dirs) -> Dirs {
        around & if self.moves == Moves::Eight(Corners::Cut) { !around.flanked().1 } else { Dirs::STRAIGHT }
    }

    /// The [`links`](Self::links) that lead out of a room from one of its squares.
    #[inline]
    pub fn exits_at(self, at: Pos) -> Dirs {
        self.survey(at).exits()
    }

    /// Whether every branch of the corridor that way ends without reaching a room or a loop.
    pub fn is_dead_end(self, from: Pos, dir: Dir) -> bool {
        let (mut at, mut came, mut branches, mut count) = (from + dir, dir, [(from, dir); MOST_BRANCHES], 0);
        for _ in 0..LONGEST_DEAD_END {
            let block = self.open.rows().block(at.y, at.x) as usize;
            if IS_ROOM[(block | 1 << 4) & 511] || count + 4 > MOST_BRANCHES {
                return false;
            }
            let mut onward = self.links_among(Dirs::of_block(block as u32)).without(came.opposite());
            let Some(mut last) = onward.next() else {
                let Some(earlier) = count.checked_sub(1) else { return true };
                (count, (at, came)) = (earlier, branches[earlier]);
                continue;
            };
            for other in onward {
                branches[count] = (at + last, last);
                (count, last) = (count + 1, other);
            }
            (at, came) = (at + last, last);
        }
        false
    }

    /// The next straight step for an actor following a room's wall, keeping the wall on the given side.
    #[inline]
    pub fn along_wall(self, at: Pos, heading: Dir, hand: Hand) -> Option<Dir> {
        self.survey(at).along_wall(heading, hand)
    }

    /// Goes from a square of a room in a straight direction to the wall, then follows that wall and visits each exit.
    ///
    /// The wall may be a pillar, with no exits. Only its first 400 squares are scanned.
    pub fn scan_edge(self, mut at: Pos, toward: Dir, mut visit: impl FnMut(Pos, Dir)) {
        while self.is_room(at + toward) {
            at = at + toward;
        }
        let (start, mut heading, mut first) = (at, Hand::Left.of(toward), None);
        for _ in 0..LONGEST_EDGE {
            let here = self.survey(at);
            let Some(next) = here.along_wall(heading, Hand::Right) else { return };
            if at == start && first.replace(first.unwrap_or(next)) == Some(next) {
                return;
            }
            here.exits().for_each(|dir| visit(at, dir));
            (at, heading) = (at + next, next);
        }
    }

    /// Classifies a square as solid, room, exit, corridor or dead end.
    pub fn part(self, at: Pos) -> Part {
        if !self.open.get(at) {
            Part::Solid
        } else if self.is_room(at) {
            Part::Room
        } else if self.links(at).filter(|&dir| !self.is_dead_end(at, dir)).count() < 2 {
            Part::DeadEnd
        } else if self.links(at).any(|dir| self.is_room(at + dir)) {
            Part::Exit
        } else {
            Part::Corridor
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_survey_agrees_with_asking_square_by_square() {
        for walls in 2..6 {
            let open = BitGrid::from_fn(70, 23, |at| {
                (at.x * at.x * 7 + 3 * at.y * at.y + at.x * at.y + at.x / 5) % 13 >= walls
            });
            let layout = Layout::new(&open, Moves::default());
            let is_room = |at: Pos| {
                [(-1, -1), (-1, 1), (1, -1), (1, 1)].iter().any(|&(x, y)| {
                    [(0, 0), (x, 0), (0, y), (x, y)].iter().all(|&(x, y)| open.get(at.offset(x, y)))
                })
            };
            for at in crate::Rect::new(Pos::new(-3, -3), Pos::new(73, 26)).positions() {
                let here = layout.survey(at);
                assert_eq!([here.is_room(), layout.is_room(at)], [is_room(at); 2], "{at}");
                assert_eq!(
                    here.rooms(),
                    Dir::ALL.into_iter().filter(|&dir| is_room(at + dir)).collect(),
                    "{at}"
                );
                assert_eq!(
                    here.exits(),
                    layout.links(at).filter(|&dir| dir.is_diagonal() || !is_room(at + dir)).collect()
                );
            }
        }
    }

    #[test]
    fn u05_rooms_exits_and_dead_ends_come_from_the_map() {
        let drawn =
            ["###########", "#rr#####rr#", "#rrecccerr#", "#rr##d##rr#", "#d###dd####", "###########"];
        let letter = |at: Pos| drawn[at.y as usize].as_bytes()[at.x as usize];
        let open = BitGrid::from_fn(11, 6, |at| letter(at) != b'#');
        let layout = Layout::new(&open, Moves::default());
        for at in crate::Rect::of_size(11, 6).positions() {
            assert_eq!(b"#recd"[layout.part(at) as usize], letter(at), "{at}");
        }
        let mut exits = Vec::new();
        layout.scan_edge(Pos::new(1, 2), Dir::N, |at, dir| exits.push(at + dir));
        assert_eq!(exits, [Pos::new(1, 4), Pos::new(3, 2)]);
    }
}
