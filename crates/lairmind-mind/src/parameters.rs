//! Parameters of behaviours that name things in the bestiary. Each is looked up in `Behaviour::prepare`.

use lairmind_data::{At, Error, Name, Named, Node, Read, Shape, lookup};
use lairmind_grid::Pos;
use lairmind_time::ActorId;

use crate::bestiary::Ground;
use crate::{Context, Intent, Saying, Setup, SpellId, Terrain};

/// A behaviour parameter that lists lines of speech, one of which is picked at random:
/// `lines = ["Halt!", "Who goes there?"]`.
#[derive(Clone, Debug)]
pub struct Lines(Vec<Name>, Vec<Saying>);

impl Read for Lines {
    fn shape() -> Shape {
        Shape::Other("text, or a list of texts")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self(Vec::read(node).or_else(|_| Name::read(node).map(|line| vec![line]))?, Vec::new()))
    }
}

impl Lines {
    /// Registers the lines for this kind. Call it from the behaviour's `prepare`.
    pub fn prepare(&mut self, setup: &mut Setup) {
        self.1 = self.0.iter().map(|line| setup.saying(line)).collect();
    }

    /// Says a random line to an actor. This takes no time.
    pub fn say(&self, cx: &mut Context, to: ActorId) {
        if let Some(line) = cx.rolling("which line").pick(&self.1) {
            cx.also(Intent::Say(line, to));
        }
    }
}

/// A behaviour parameter that lists spells: `spells = ["arrow", "blink"]`.
#[derive(Clone, Debug)]
pub struct Spells(Vec<At<Name>>, Vec<SpellId>);

impl Read for Spells {
    fn shape() -> Shape {
        Vec::<Name>::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self(Vec::read(node)?, Vec::new()))
    }
}

impl Spells {
    /// Looks up the spells, and lets this kind cast them. Call it from the behaviour's `prepare`.
    pub fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        self.1 = self.0.iter().map(|name| setup.spell(name)).collect::<Result<_, _>>()?;
        Ok(())
    }

    /// The spells' ids.
    pub fn ids(&self) -> &[SpellId] {
        &self.1
    }
}

/// A behaviour parameter that lists terrain types, built in or custom: `terrain = ["water", "mud"]`.
#[derive(Clone, Debug, Default)]
pub struct Terrains(Vec<At<Name>>, Vec<Ground>);

impl Read for Terrains {
    fn shape() -> Shape {
        Shape::List(Box::new(Shape::Text("terrain")))
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self(Vec::read(node)?, Vec::new()))
    }

    fn absent() -> Option<Self> {
        Some(Self::default())
    }
}

impl Terrains {
    /// Looks up the terrain names. Call it from the behaviour's `prepare`.
    pub fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        let tiles = setup.tables.tiles;
        let known = Terrain::ALL.iter().map(|it| it.name()).chain(tiles.iter().map(|tile| &*tile.name));
        let find = |name: &At<Name>| {
            let index = lookup("terrain", name, &name.place, known.clone())?;
            let own = || Ground::Tile(tiles[index - Terrain::ALL.len()].id);
            Ok(Terrain::ALL.get(index).map_or_else(own, |&terrain| Ground::Terrain(terrain)))
        };
        self.1 = self.0.iter().map(find).collect::<Result<_, Error>>()?;
        Ok(())
    }

    /// Whether the list is empty.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a square has one of the listed terrain types.
    #[inline]
    pub fn has(&self, cx: &Context, at: Pos) -> bool {
        self.1.iter().any(|&ground| cx.map().is(at, ground))
    }
}
