//! `tiles`: what the cells of another tool's map stand for.

use lairmind_data::{Error, Node, Place, Read};
use lairmind_mind::Terrain;

pub(crate) struct Rule {
    pub key: String,
    pub glyph: char,
    pub place: Place,
}

pub(crate) struct Legend(pub Vec<Rule>);

impl Legend {
    /// A value is a map character, or the name of a terrain that has one.
    pub fn read(keys: &Node) -> Result<Self, Error> {
        let rule = |entry: &lairmind_data::Entry| {
            let glyph = char::read(&entry.node).or_else(|_| {
                let terrain = Terrain::read(&entry.node)?;
                let lacking = || {
                    entry
                        .node
                        .place
                        .error(format!("`{terrain}` has no character of its own"))
                        .help("give any character here, and its terrain in `legend`")
                };
                Some(terrain.glyph())
                    .filter(|&glyph| Terrain::from_glyph(glyph) == Some(terrain))
                    .ok_or_else(lacking)
            })?;
            Ok(Rule { key: entry.key.clone(), glyph, place: entry.place.clone() })
        };
        keys.get("tiles")
            .map_or(Ok(&[][..]), Node::entries)?
            .iter()
            .map(rule)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    pub fn of_glyph(&self, glyph: char) -> Option<char> {
        self.0.iter().find(|rule| rule.key.chars().eq([glyph])).map(|rule| rule.glyph)
    }

    /// What the key `else` says.
    pub fn otherwise(&self) -> Option<char> {
        self.0.iter().find(|rule| rule.key == "else").map(|rule| rule.glyph)
    }
}
