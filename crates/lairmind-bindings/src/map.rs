//! Maps, as arrays of bytes.

use lairmind::data::{Named, Place, lookup};
use lairmind::lair::{LairError, Square, Tiles};
use lairmind::{Bestiary, Pos, Terrain};

use crate::{Failure, Result};

const LARGEST: u32 = 4096;

/// A byte for each square, row by row.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) bytes: &'a [u8],
}

impl<'a> Cells<'a> {
    /// Checks that the size is one that a map can have, and is that of the bytes.
    pub fn new(width: u32, height: u32, bytes: &'a [u8]) -> Result<Self> {
        if ![width, height].iter().all(|side| (1..=LARGEST).contains(side)) {
            return Err(LairError::BadSize(width, height).into());
        }
        if bytes.len() != (width * height) as usize {
            let (wanted, given) = (width * height, bytes.len());
            return Err(Failure::invalid(format!(
                "a map of {width}x{height} has {wanted} squares, and this has {given}"
            )));
        }
        Ok(Self { width, height, bytes })
    }

    #[inline]
    pub(crate) fn get(self, at: Pos) -> u8 {
        self.bytes[(at.y as u32 * self.width + at.x as u32) as usize]
    }

    pub(crate) fn positions(self) -> impl Iterator<Item = Pos> + use<> {
        let width = self.width as i32;
        (0..self.height as i32).flat_map(move |y| (0..width).map(move |x| Pos::new(x, y)))
    }

    pub(crate) fn check_size(self, wanted: (u32, u32)) -> Result<()> {
        let given = (self.width, self.height);
        if given == wanted { Ok(()) } else { Err(LairError::WrongSize { given, wanted }.into()) }
    }

    pub(crate) fn square(self, at: Pos) -> Result<Pos> {
        let is_on = (0..self.width as i32).contains(&at.x) && (0..self.height as i32).contains(&at.y);
        if is_on { Ok(at) } else { Err(LairError::OffMap(at).into()) }
    }
}

/// A game's map.
#[derive(Clone, Copy, Debug)]
pub struct Map<'a> {
    /// With no `terrain`, each says whether its square can be walked on. Otherwise it is an index into that.
    pub cells: Cells<'a>,
    /// Which squares can be seen through, if not just those that can be walked on.
    pub transparent: Option<Cells<'a>>,
    /// Names of terrain.
    pub terrain: &'a [String],
}

/// A game's own terrain hides a built-in one of the same name.
pub(crate) fn find_square(bestiary: &Bestiary, name: &str) -> Result<Square> {
    let names =
        Terrain::ALL.iter().map(|it| it.name()).chain(bestiary.tiles().iter().map(|tile| &*tile.name));
    let index = lookup("terrain", name, &Place::default(), names)?;
    Ok(Terrain::ALL
        .get(index)
        .map_or_else(|| bestiary.tiles()[index - Terrain::ALL.len()].id.into(), |&it| it.into()))
}

impl Map<'_> {
    pub(crate) fn tiles(self, bestiary: &Bestiary) -> Result<Tiles> {
        let Self { cells, transparent, terrain } = self;
        let table = terrain.iter().map(|name| find_square(bestiary, name)).collect::<Result<Vec<_>>>()?;
        let sorts = if table.is_empty() { 2 } else { table.len() };
        if let Some(index) = cells.bytes.iter().position(|&byte| usize::from(byte) >= sorts) {
            let at = Pos::new((index as u32 % cells.width) as i32, (index as u32 / cells.width) as i32);
            let cause = match table.len() {
                0 => "without `terrain` to name each number, a map has only 0 and 1".into(),
                count => format!("`terrain` names only 0 to {}", count - 1),
            };
            return Err(Failure::invalid(format!("the square {at} is {}, and {cause}", cells.get(at))));
        }
        let (width, height) = (cells.width, cells.height);
        Ok(match transparent {
            None if table.is_empty() => Tiles::from_fn(width, height, |at| cells.get(at) != 0),
            None => Tiles::from_fn(width, height, |at| table[usize::from(cells.get(at))]),
            Some(clear) if table.is_empty() => {
                clear.check_size((width, height))?;
                let sorts = [
                    [false.into(), find_square(bestiary, "bars")?],
                    [find_square(bestiary, "thicket")?, true.into()],
                ];
                Tiles::from_fn(width, height, |at| {
                    sorts[usize::from(cells.get(at))][usize::from(clear.get(at) != 0)]
                })
            }
            Some(_) => {
                return Err(Failure::invalid(
                    "give `transparent` or `terrain`, not both: each terrain says if it stops sight",
                ));
            }
        }?)
    }
}
