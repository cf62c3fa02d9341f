//! A value for every square of a map.

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::{Pos, Rect};

/// A value for every square, stored row by row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Grid<T> {
    width: u32,
    height: u32,
    cells: Vec<T>,
}

impl<T> Grid<T> {
    /// A grid with the same value everywhere.
    pub fn new(width: u32, height: u32, fill: T) -> Self
    where
        T: Clone,
    {
        Grid { width, height, cells: vec![fill; width as usize * height as usize] }
    }

    /// A grid filled by calling `cell` for each square, row by row.
    pub fn from_fn(width: u32, height: u32, cell: impl FnMut(Pos) -> T) -> Self {
        let mut cells = Vec::with_capacity(width as usize * height as usize);
        cells.extend(Rect::of_size(width, height).positions().map(cell));
        Grid { width, height, cells }
    }

    /// A grid of row-major `cells`, or `None` unless there are `width * height` of them.
    pub fn from_cells(width: u32, height: u32, cells: Vec<T>) -> Option<Self> {
        (cells.len() as u64 == u64::from(width) * u64::from(height)).then_some(Grid { width, height, cells })
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Whether `pos` is on the map.
    #[inline]
    pub fn contains(&self, pos: Pos) -> bool {
        pos.within(self.width, self.height)
    }

    /// The value at `pos`, or `None` off the map.
    #[inline]
    pub fn get(&self, pos: Pos) -> Option<&T> {
        self.cells.get(self.index(pos)?)
    }

    /// The value at `pos` for changing, or `None` off the map.
    #[inline]
    pub fn get_mut(&mut self, pos: Pos) -> Option<&mut T> {
        let index = self.index(pos)?;
        self.cells.get_mut(index)
    }

    /// Replaces the value at `pos`. Does nothing off the map.
    #[inline]
    pub fn set(&mut self, pos: Pos, value: T) {
        if let Some(cell) = self.get_mut(pos) {
            *cell = value;
        }
    }

    /// Every value, row by row.
    #[inline]
    pub fn cells(&self) -> &[T] {
        &self.cells
    }

    /// Every square, row by row. The grid may be changed meanwhile.
    pub fn positions(&self) -> impl Iterator<Item = Pos> + use<T> {
        Rect::of_size(self.width, self.height).positions()
    }

    #[inline]
    fn index(&self, pos: Pos) -> Option<usize> {
        self.contains(pos).then(|| pos.y as usize * self.width as usize + pos.x as usize)
    }
}

impl<T> Default for Grid<T> {
    fn default() -> Self {
        Grid { width: 0, height: 0, cells: Vec::new() }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Grid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Grid")]
        struct Unchecked<T> {
            width: u32,
            height: u32,
            cells: Vec<T>,
        }

        let Unchecked { width, height, cells } = Unchecked::deserialize(deserializer)?;
        let count = cells.len();
        Grid::from_cells(width, height, cells).ok_or_else(|| {
            de::Error::custom(format_args!("a {width}x{height} grid cannot have {count} cells"))
        })
    }
}
