//! Who is near a square, without asking everyone.

use lairmind_grid::{Grid, Pos, Rect};
use lairmind_time::ActorId;

/// Blocks are 16 squares wide.
const SHIFT: u32 = 4;
/// A monster is refiled when it next decides, so the index may be a step or two behind it.
pub(crate) const SLACK: u32 = 2;

#[derive(Clone, Debug, Default)]
struct Block {
    /// The union of its members' marks, so that a search skips blocks that hold only friends.
    marks: u128,
    members: Vec<Member>,
}

/// Packed, since a `u128` would otherwise pad it by a third.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(8))]
struct Member(ActorId, u128);

/// Monsters by block of the map. The order within a block differs after a load, so no choice may depend on it.
#[derive(Clone, Debug)]
pub(crate) struct SpatialIndex {
    blocks: Grid<Block>,
    /// Every mark that has been here, so that a search for one that never has costs nothing.
    marks: u128,
    /// How far the largest body that has been here reaches beyond its position.
    pub overhang: u32,
}

impl SpatialIndex {
    pub fn new((width, height): (u32, u32)) -> Self {
        Self {
            blocks: Grid::new((width >> SHIFT) + 1, (height >> SHIFT) + 1, Block::default()),
            marks: 0,
            overhang: 0,
        }
    }

    #[inline]
    pub fn block_of(at: Pos) -> Pos {
        Pos::new(at.x >> SHIFT, at.y >> SHIFT)
    }

    pub fn insert(&mut self, id: ActorId, at: Pos, marks: u128) {
        if let Some(block) = self.blocks.get_mut(Self::block_of(at)) {
            self.marks |= marks;
            block.marks |= marks;
            block.members.push(Member(id, marks));
        }
    }

    pub fn remove(&mut self, id: ActorId, at: Pos) {
        if let Some(block) = self.blocks.get_mut(Self::block_of(at)) {
            block.members.retain(|member| member.0 != id);
            block.marks = block.members.iter().fold(0, |marks, member| marks | member.1);
        }
    }

    /// How many are in the block of a square and the eight round it.
    pub fn count_around(&self, at: Pos) -> usize {
        let blocks = Rect::around(Self::block_of(at), 1).positions();
        blocks.filter_map(|block| self.blocks.get(block)).map(|block| block.members.len()).sum()
    }

    /// False only if nobody within `radius` bears one of the marks.
    #[inline(always)]
    pub fn may_hold(&self, centre: Pos, radius: u32, marks: u128) -> bool {
        self.has_had(marks) && self.blocks_may_hold(centre, radius, marks)
    }

    #[inline(never)]
    fn blocks_may_hold(&self, centre: Pos, radius: u32, marks: u128) -> bool {
        let mut found = false;
        self.each_block(centre, radius, |block| found |= block.marks & marks != 0);
        found
    }

    /// Whether anyone who bears one of the marks has ever been here.
    #[inline(always)]
    pub fn has_had(&self, marks: u128) -> bool {
        self.marks & marks != 0
    }

    /// Whether each of the marks has been here.
    pub fn has_had_all(&self, marks: u128) -> bool {
        self.marks & marks == marks
    }

    #[inline(always)]
    fn each_block(&self, centre: Pos, radius: u32, mut visit: impl FnMut(&Block)) {
        let area = Rect::around(centre, radius.min(u16::MAX.into()) + SLACK + self.overhang);
        let (min, max) = (Self::block_of(area.min), Self::block_of(area.max));
        let (width, height) = (self.blocks.width() as i32, self.blocks.height() as i32);
        for y in min.y.max(0)..(max.y + 1).min(height) {
            for x in min.x.max(0)..(max.x + 1).min(width) {
                visit(&self.blocks.cells()[(y * width + x) as usize]);
            }
        }
    }

    /// Visits everyone within `radius` who bears one of the marks, and some who are further.
    #[inline]
    pub fn visit(&self, centre: Pos, radius: u32, marks: u128, mut visit: impl FnMut(ActorId)) {
        if self.has_had(marks) {
            self.each_block(centre, radius, |block| {
                if block.marks & marks != 0 {
                    block
                        .members
                        .iter()
                        .filter(|member| member.1 & marks != 0)
                        .for_each(|member| visit(member.0));
                }
            });
        }
    }
}
