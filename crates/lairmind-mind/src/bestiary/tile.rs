//! Terrain of a game's own.

use std::sync::Arc;

use lairmind_data::{At, Error, Name, Named, Place, Within, lookup, record};
use serde::{Deserialize, Serialize};

use crate::{Colour, Terrain};

/// The id of a [`Tile`] in its bestiary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct TileId(pub(crate) u16);

record! {
    /// A `[[terrain]]` table.
    pub(crate) struct TileDef {
        /// The terrain's name.
        name: At<Name>,
        /// The character that shows the terrain, and that puts it on a scenario's map.
        glyph: Option<At<char>>,
        /// The terrain to inherit from: a built-in one, or an earlier `[[terrain]]`.
        like: At<Name> = "floor",
        /// Whether the terrain stops sight and shots.
        opaque: Option<bool>,
        /// The pathfinding cost of entering the terrain. The default is 1.
        cost: Option<Within<1, 255>>,
        /// The terrain's colour on a screen.
        colour: Option<Colour>,
    }
}

/// A custom terrain from a `[[terrain]]` table, such as mud or reeds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tile {
    /// The terrain's id.
    pub id: TileId,
    /// The terrain's name.
    pub name: Arc<str>,
    /// The character that shows the terrain.
    pub glyph: char,
    /// The terrain's colour on a screen, if it has one of its own.
    pub colour: Option<Colour>,
    /// The built-in terrain that decides who can enter this one.
    pub like: Terrain,
    /// Whether the terrain stops sight and shots.
    pub opaque: bool,
    /// The pathfinding cost of entering the terrain.
    pub cost: u32,
    /// Where the terrain was defined.
    pub place: Place,
    /// Whether the terrain's glyph was given, and not inherited.
    pub has_own_glyph: bool,
}

/// A sort of square that a file has named.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ground {
    Terrain(Terrain),
    Tile(TileId),
}

pub(super) fn resolve(defs: &[TileDef]) -> Result<Vec<Tile>, Error> {
    let mut tiles: Vec<Tile> = Vec::new();
    for (index, def) in defs.iter().enumerate() {
        let too_many = |_| def.name.place.error(format!("there are more than {} sorts of terrain", u16::MAX));
        let id = TileId(u16::try_from(index + 1).map_err(too_many)? - 1);
        if Terrain::from_name(&def.name).is_some() {
            let cause = format!("`{}` is a built-in terrain", &**def.name);
            return Err(def
                .name
                .place
                .error(cause)
                .help("give yours another name, and make it `like` that one"));
        }
        let known = Terrain::ALL.iter().map(|it| it.name()).chain(tiles.iter().map(|tile| &*tile.name));
        let parent = lookup("terrain", &def.like, &def.like.place, known)?;
        let (like, glyph, opaque, cost, colour) = match Terrain::ALL.get(parent) {
            Some(&terrain) => (terrain, terrain.glyph(), !terrain.is_clear(), 1, None),
            None => {
                let tile = &tiles[parent - Terrain::ALL.len()];
                (tile.like, tile.glyph, tile.opaque, tile.cost, tile.colour)
            }
        };
        tiles.push(Tile {
            id,
            name: (*def.name.value).into(),
            glyph: def.glyph.as_ref().map_or(glyph, |glyph| glyph.value),
            colour: def.colour.or(colour),
            like,
            opaque: def.opaque.unwrap_or(opaque),
            cost: def.cost.map_or(cost, |cost| cost.0),
            place: def.glyph.as_ref().map_or(&def.name.place, |glyph| &glyph.place).clone(),
            has_own_glyph: def.glyph.is_some(),
        });
    }
    Ok(tiles)
}
