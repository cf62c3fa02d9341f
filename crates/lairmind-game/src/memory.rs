//! What a hero remembers of one level.

use std::collections::BTreeMap;

use lairmind::data::Named;
use lairmind::{ItemId, Pos, Terrain};
use serde::{Deserialize, Serialize};

/// The top item of a pile.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Glimpse {
    pub kind: ItemId,
    /// Whether exploring should go and get it.
    pub is_wanted: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Memory {
    width: u32,
    height: u32,
    /// For each square, 0 or one more than its terrain's index.
    #[serde(with = "serde_bytes")]
    squares: Vec<u8>,
    pub items: BTreeMap<Pos, Glimpse>,
}

impl Memory {
    pub fn new((width, height): (u32, u32)) -> Self {
        Self { width, height, squares: vec![0; (width * height) as usize], items: BTreeMap::new() }
    }

    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    #[inline]
    fn index(&self, at: Pos) -> Option<usize> {
        let (width, height) = self.size();
        ((at.x as u32) < width && (at.y as u32) < height)
            .then(|| (at.y as u32 * width + at.x as u32) as usize)
    }

    /// `None` for a square never seen. Off the map is bedrock.
    #[inline]
    pub fn terrain(&self, at: Pos) -> Option<Terrain> {
        let Some(index) = self.index(at) else { return Some(Terrain::Bedrock) };
        Terrain::ALL.get(usize::from(self.squares[index].checked_sub(1)?)).copied()
    }

    pub fn note(&mut self, at: Pos, terrain: Terrain) {
        if let Some(index) = self.index(at) {
            self.squares[index] = terrain.index() as u8 + 1;
        }
    }

    pub fn find(&self, terrain: Terrain) -> Option<Pos> {
        let index = self.squares.iter().position(|&code| usize::from(code) == terrain.index() + 1)? as u32;
        Some(Pos::new((index % self.width) as i32, (index / self.width) as i32))
    }
}
