//! Which players are near a square, when there are many.

use lairmind_grid::{Grid, Pos, Rect};
use lairmind_time::ActorId;

/// Blocks are 32 squares wide.
const SHIFT: u32 = 5;
/// A player is listed in every block within this distance, so that one list answers a search this wide.
const NEAR: u32 = 48;
/// With no more players than this, every monster considers them all.
const FEW: usize = 8;

/// Further than any two squares of a map are apart, and small enough to add to a coordinate.
const FAR: u32 = 1 << 24;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Person {
    pub id: ActorId,
    pub at: Pos,
    /// The bounds of their last steps.
    pub haunt: Rect,
}

impl Person {
    #[inline(always)]
    pub fn is_within(&self, radius: u32, of: Pos) -> bool {
        let radius = radius.min(FAR);
        let is_near =
            |own: i32, other: i32| (own.wrapping_sub(other) as u32).wrapping_add(radius) <= 2 * radius;
        is_near(self.at.x, of.x) && is_near(self.at.y, of.y)
    }
}

/// False only if no step in a haunt came within `range` of a square.
#[inline(always)]
pub(crate) fn may_have_passed(Rect { min, max }: Rect, at: Pos, range: u32) -> bool {
    let is_near = |gap: i32| gap <= range.min(FAR) as i32;
    is_near(min.x.wrapping_sub(at.x))
        && is_near(at.x.wrapping_sub(max.x))
        && is_near(min.y.wrapping_sub(at.y))
        && is_near(at.y.wrapping_sub(max.y))
}

#[derive(Clone, Debug)]
pub(crate) struct People {
    all: Vec<Person>,
    blocks: Grid<Vec<Person>>,
}

#[inline]
fn block_of(at: Pos) -> Pos {
    Pos::new(at.x >> SHIFT, at.y >> SHIFT)
}

impl People {
    pub fn new((width, height): (u32, u32)) -> Self {
        Self { all: Vec::new(), blocks: Grid::new((width >> SHIFT) + 1, (height >> SHIFT) + 1, Vec::new()) }
    }

    fn edit_lists(&mut self, at: Pos, edit: impl Fn(&mut Vec<Person>)) {
        edit(&mut self.all);
        let area = Rect::around(at, NEAR);
        for block in Rect::new(block_of(area.min), block_of(area.max)).positions() {
            self.blocks.get_mut(block).into_iter().for_each(&edit);
        }
    }

    pub fn insert(&mut self, person: Person) {
        self.edit_lists(person.at, |list| list.push(person));
    }

    pub fn remove(&mut self, id: ActorId, at: Pos) {
        self.edit_lists(at, |list| list.retain(|person| person.id != id));
    }

    pub fn gap_to_haunts(&self, at: Pos) -> u32 {
        let gap = |Person { haunt: Rect { min, max }, .. }: &Person| {
            at.king(Pos::new(at.x.clamp(min.x, max.x), at.y.clamp(min.y, max.y)))
        };
        // Among many players, asking each would cost more than it saves.
        if self.all.len() > FEW { 0 } else { self.all.iter().map(gap).fold(FAR, u32::min) }
    }

    /// Everyone within `radius`, and some who are further.
    #[inline(always)]
    pub fn around(&self, at: Pos, radius: u32) -> &[Person] {
        let is_local = self.all.len() > FEW && radius <= NEAR;
        if is_local { self.blocks.get(block_of(at)).unwrap_or(&self.all) } else { &self.all }
    }
}
