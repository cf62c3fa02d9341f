//! Which players are near a square, when there are many.

use lairmind_grid::{Grid, Pos, Rect};
use lairmind_time::ActorId;

/// Blocks are 64 squares wide, so that the reach of any sense touches few.
const SHIFT: u32 = 6;

#[derive(Clone, Debug)]
pub(crate) struct People(Grid<Vec<(ActorId, Pos)>>);

fn block_of(at: Pos) -> Pos {
    Pos::new(at.x >> SHIFT, at.y >> SHIFT)
}

impl People {
    pub fn new((width, height): (u32, u32)) -> Self {
        Self(Grid::new((width >> SHIFT) + 1, (height >> SHIFT) + 1, Vec::new()))
    }

    pub fn insert(&mut self, id: ActorId, at: Pos) {
        self.0.get_mut(block_of(at)).into_iter().for_each(|block| block.push((id, at)));
    }

    pub fn remove(&mut self, id: ActorId, at: Pos) {
        self.0.get_mut(block_of(at)).into_iter().for_each(|block| block.retain(|entry| entry.0 != id));
    }

    #[inline]
    pub fn visit(&self, centre: Pos, radius: u32, mut visit: impl FnMut((ActorId, Pos))) {
        let area = Rect::around(centre, radius);
        let (min, max) = (block_of(area.min), block_of(area.max));
        for y in min.y.max(0)..(max.y + 1).min(self.0.height() as i32) {
            for x in min.x.max(0)..(max.x + 1).min(self.0.width() as i32) {
                let block = &self.0.cells()[(y as u32 * self.0.width() + x as u32) as usize];
                block.iter().copied().filter(|entry| centre.king(entry.1) <= radius).for_each(&mut visit);
            }
        }
    }
}
