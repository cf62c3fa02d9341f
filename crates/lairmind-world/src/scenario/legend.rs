//! What the characters of a map stand for, apart from those who stand on it.

use std::collections::BTreeMap;

use lairmind_data::{At, Entry, Error, Name, Named, Node, Read, lookup};
use lairmind_mind::{Bestiary, Terrain, Tile};

/// A terrain, and the tile that is like it, if any.
pub(super) type Meaning<'a> = (Terrain, Option<&'a Tile>);

pub(super) struct Legend<'a> {
    /// A scenario's `legend`, and its own `[[terrain]]`.
    own: BTreeMap<char, Meaning<'a>>,
    built_in: BTreeMap<char, Meaning<'a>>,
}

pub(super) fn find<'a>(name: &At<Name>, bestiary: &'a Bestiary) -> Result<Meaning<'a>, Error> {
    let tiles = bestiary.tiles();
    let names = Terrain::ALL.iter().map(|it| it.name()).chain(tiles.iter().map(|tile| &*tile.name));
    let index = lookup("terrain", name, &name.place, names)?;
    Ok(index
        .checked_sub(Terrain::ALL.len())
        .map_or_else(|| (Terrain::ALL[index], None), |index| (tiles[index].like, Some(&tiles[index]))))
}

impl<'a> Legend<'a> {
    pub fn new(table: Option<&Node>, bestiary: &'a Bestiary) -> Result<Self, Error> {
        let (mut legend, tiles) =
            (Self { own: BTreeMap::new(), built_in: BTreeMap::new() }, bestiary.tiles());
        for tile in tiles.iter().filter(|tile| tile.has_own_glyph) {
            let is_ours = tile.place.file().is_some_and(|file| file.starts_with("built-in/"));
            if is_ours { &mut legend.built_in } else { &mut legend.own }
                .insert(tile.glyph, (tile.like, Some(tile)));
        }
        for Entry { key, place, node, .. } in table.map_or(Ok(&[][..]), Node::entries)? {
            let glyph = char::read(&Node { place: place.clone(), ..key.as_str().into() })?;
            let meaning = Terrain::read(node)
                .map(|terrain| (terrain, None))
                .or_else(|_| find(&At::read(node)?, bestiary))?;
            legend.own.insert(glyph, meaning);
        }
        Ok(legend)
    }

    pub fn add(&mut self, glyph: char, meaning: Meaning<'a>) {
        self.own.insert(glyph, meaning);
    }

    /// What a character is, whoever has it as a glyph.
    pub fn terrain(&self, glyph: char) -> Option<Meaning<'a>> {
        self.own.get(&glyph).copied().or_else(|| Some((Terrain::from_glyph(glyph)?, None)))
    }

    /// What a character is if nobody has it as a glyph.
    pub fn fallback(&self, glyph: char) -> Option<Meaning<'a>> {
        self.built_in.get(&glyph).copied()
    }
}
