//! `tiles`: what the cells of another tool's map stand for.

use lairmind_data::{At, Error, Name, Node, Place, Read};
use lairmind_mind::Terrain;
use lairmind_world::Drawing;

/// A name that has no character gets one from here on, where Unicode leaves room for private use.
const PRIVATE: u32 = 0xf0000;

pub(crate) struct Rule {
    pub key: String,
    pub glyph: char,
    pub place: Place,
    /// Whether it is one of the built-in terrains.
    pub is_terrain: bool,
    /// The terrain or kind that `glyph` stands in for.
    name: Option<At<Name>>,
}

pub(crate) struct Legend(pub Vec<Rule>);

impl Legend {
    /// A value is a map character, or the name of a terrain or a kind.
    pub fn read(keys: &Node) -> Result<Self, Error> {
        let rule = |(entry, number): (&lairmind_data::Entry, u32)| {
            let terrain = Terrain::read(&entry.node).ok();
            let drawn = terrain.map(Terrain::glyph).filter(|&glyph| Terrain::from_glyph(glyph) == terrain);
            let own = char::read(&entry.node).ok().or(drawn);
            let name = own.is_none().then(|| At::read(&entry.node)).transpose()?;
            let glyph = own
                .or(char::from_u32(number))
                .ok_or_else(|| entry.place.error("`tiles` has too many keys"))?;
            let is_terrain = terrain.or(Terrain::from_glyph(glyph)).is_some();
            Ok(Rule { key: entry.key.clone(), glyph, place: entry.place.clone(), is_terrain, name })
        };
        let entries = keys.get("tiles").map_or(Ok(&[][..]), Node::entries)?;
        entries.iter().zip(PRIVATE..).map(rule).collect::<Result<_, _>>().map(Self)
    }

    /// One that says what each of some keys is.
    pub fn of<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self, Error> {
        let (mut keys, mut tiles) = (Node::empty_table(), Node::empty_table());
        pairs.into_iter().for_each(|(key, value)| tiles.set(key, value.into()));
        keys.set("tiles", tiles);
        Self::read(&keys)
    }

    pub fn of_glyph(&self, glyph: char) -> Option<char> {
        self.0.iter().find(|rule| rule.key.chars().eq([glyph])).map(|rule| rule.glyph)
    }

    /// What the key `else` says.
    pub fn otherwise(&self) -> Option<char> {
        self.0.iter().find(|rule| rule.key == "else").map(|rule| rule.glyph)
    }

    /// Tells a drawing what the characters that we made up stand for.
    pub fn explain(&self, drawing: &mut Drawing) {
        self.0
            .iter()
            .filter_map(|rule| Some((rule.glyph, rule.name.clone()?)))
            .for_each(|(glyph, name)| drawing.name(glyph, name));
    }
}
