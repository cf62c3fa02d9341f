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

/// Answers questions about the shape of a map. It keeps nothing, so it is right however the map has changed.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    open: &'a BitGrid,
    moves: Moves,
}

/// What a square is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// It is not open.
    Solid,
    /// It is one of a block of four open squares.
    Room,
    /// It is the first square of a corridor that leads on from a room.
    Exit,
    /// It is open, and in no room.
    Corridor,
    /// It is in a corridor that leads nowhere.
    DeadEnd,
}

/// Which side a wall is kept on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Hand {
    /// Round a room clockwise.
    Left,
    /// Round a room anticlockwise.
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
    /// The layout for someone who gets through the open squares by these moves.
    #[inline]
    pub fn new(open: &'a BitGrid, moves: Moves) -> Self {
        Self { open, moves }
    }

    /// Whether a square is one of a block of four open ones.
    #[inline(always)]
    pub fn is_room(self, at: Pos) -> bool {
        IS_ROOM[self.open.rows().block(at.y, at.x) as usize & 511]
    }

    /// The ways on from a square: each straight step, and each diagonal that no two straight ones replace.
    #[inline]
    pub fn links(self, at: Pos) -> Dirs {
        self.links_among(self.open.around(at))
    }

    #[inline]
    fn links_among(self, around: Dirs) -> Dirs {
        around & if self.moves == Moves::Eight(Corners::Cut) { !around.flanked().1 } else { Dirs::STRAIGHT }
    }

    /// The links from a square of a room that leave that room.
    #[inline]
    pub fn exits_at(self, at: Pos) -> Dirs {
        let around = self.open.around(at);
        // A square with an open block of four on this side is in the room for certain.
        let unsure = self.links_among(around) & !(around & around.flanked().0).sides();
        unsure.filter(|&dir| dir.is_diagonal() || !self.is_room(at + dir)).collect()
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

    /// The next straight step round a room's edge, for one who has that edge on this hand.
    #[inline]
    pub fn along_wall(self, at: Pos, heading: Dir, hand: Hand) -> Option<Dir> {
        let toward = hand.of(heading);
        [toward, heading, toward.opposite(), heading.opposite()]
            .into_iter()
            .find(|&dir| self.is_room(at + dir))
    }

    /// Visits the exits on the edge that lies in a straight direction from a square of a room.
    ///
    /// That edge may be a pillar's, with none. Only the first 400 squares of it are scanned.
    pub fn scan_edge(self, mut at: Pos, toward: Dir, mut visit: impl FnMut(Pos, Dir)) {
        while self.is_room(at + toward) {
            at = at + toward;
        }
        let (start, mut heading, mut first) = (at, Hand::Left.of(toward), None);
        for _ in 0..LONGEST_EDGE {
            let Some(next) = self.along_wall(at, heading, Hand::Right) else { return };
            if at == start && first.replace(first.unwrap_or(next)) == Some(next) {
                return;
            }
            self.exits_at(at).for_each(|dir| visit(at, dir));
            (at, heading) = (at + next, next);
        }
    }

    /// What a square is part of.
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
