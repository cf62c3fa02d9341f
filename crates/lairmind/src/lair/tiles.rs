//! A map, as a game hands it over.

use lairmind_grid::{Grid, Pos};
use lairmind_mind::{Bestiary, Terrain, TileId};

use super::{LairError, Result};

const LARGEST: u32 = 4096;

/// The terrain of one square. Convert it from a `bool` (true is floor, false is wall), a [`Terrain`] or a [`TileId`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Square {
    /// A built-in terrain.
    Terrain(Terrain),
    /// A custom terrain, from [`Bestiary::find_tile`].
    Tile(TileId),
}

impl From<bool> for Square {
    fn from(is_walkable: bool) -> Self {
        Self::Terrain(if is_walkable { Terrain::Floor } else { Terrain::Wall })
    }
}

impl From<Terrain> for Square {
    fn from(terrain: Terrain) -> Self {
        Self::Terrain(terrain)
    }
}

impl From<TileId> for Square {
    fn from(tile: TileId) -> Self {
        Self::Tile(tile)
    }
}

pub(super) type Ground = (Terrain, Option<TileId>);

impl Square {
    pub(super) fn resolve(self, bestiary: &Bestiary) -> Result<Ground> {
        match self {
            Self::Terrain(terrain) => Ok((terrain, None)),
            Self::Tile(id) => Ok((bestiary.tile(id).ok_or(LairError::OtherBestiary)?.like, Some(id))),
        }
    }
}

/// A whole map, to pass to a [`Lair`](crate::Lair).
#[derive(Clone, Debug)]
pub struct Tiles(Grid<Square>);

impl Tiles {
    /// Builds a map by calling `square` for each position. Each side must be from 1 to 4096 squares.
    pub fn from_fn<S: Into<Square>>(
        width: u32,
        height: u32,
        mut square: impl FnMut(Pos) -> S,
    ) -> Result<Self> {
        if ![width, height].iter().all(|side| (1..=LARGEST).contains(side)) {
            return Err(LairError::BadSize(width, height));
        }
        Ok(Self(Grid::from_fn(width, height, |at| square(at).into())))
    }

    /// Builds a map from ASCII rows: `#` is wall, `+` a door, `~` water and so on. Any other character is floor, and
    /// a short row is padded with wall.
    pub fn drawn(rows: &[&str]) -> Result<Self> {
        let rows: Vec<Vec<char>> = rows.iter().map(|row| row.chars().collect()).collect();
        let terrain = |at: Pos| {
            rows[at.y as usize]
                .get(at.x as usize)
                .map_or(Some(Terrain::Wall), |&glyph| Terrain::from_glyph(glyph))
        };
        Self::from_fn(rows.iter().map(Vec::len).max().unwrap_or(0) as u32, rows.len() as u32, |at| {
            terrain(at).unwrap_or(Terrain::Floor)
        })
    }

    pub(super) fn resolve(&self, bestiary: &Bestiary) -> Result<Grid<Ground>> {
        let cells = self.0.cells().iter().map(|square| square.resolve(bestiary)).collect::<Result<_>>()?;
        Ok(Grid::from_cells(self.0.width(), self.0.height(), cells).unwrap_or_default())
    }
}
