//! Which players are near a square, when there are many.

use lairmind_grid::{Grid, Pos, Rect};
use lairmind_time::ActorId;

/// Blocks are 32 squares wide.
const SHIFT: u32 = 5;
/// A player is listed in every block within this distance, so that one list answers a search this wide.
const NEAR: u32 = 48;
/// With no more players than this, every monster considers them all.
const FEW: usize = 8;

pub(crate) type Person = (ActorId, Pos);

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

    pub fn insert(&mut self, id: ActorId, at: Pos) {
        self.edit_lists(at, |list| list.push((id, at)));
    }

    pub fn remove(&mut self, id: ActorId, at: Pos) {
        self.edit_lists(at, |list| list.retain(|person| person.0 != id));
    }

    /// Everyone within `radius`, and some who are further.
    #[inline]
    pub fn around(&self, at: Pos, radius: u32) -> &[Person] {
        let is_local = self.all.len() > FEW && radius <= NEAR;
        if is_local { self.blocks.get(block_of(at)).unwrap_or(&self.all) } else { &self.all }
    }
}
