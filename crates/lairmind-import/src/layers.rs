//! A map of layers, tiles and objects, as Tiled and LDtk both have, and what a legend makes of it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeInclusive;

use lairmind_data::{Error, Named, Place, lookup};
use lairmind_grid::{Grid, Pos, Rect};
use lairmind_mind::Terrain;
use lairmind_world::Drawing;

use crate::legend::{Legend, Rule};
use crate::{Imported, LARGEST_UNPACKED, census, too_large};

/// Labels that mean a wall, when there is no legend.
const SOLID: [&str; 6] = ["collides", "collision", "collidable", "solid", "blocked", "blocks"];

/// A rectangle of tiles, row by row. Each is 0 for none, or else its id plus its set's `first`.
pub(crate) struct Block {
    pub corner: Pos,
    pub width: u32,
    pub codes: Vec<u32>,
}

pub(crate) struct Object {
    /// Its name, its class, and its properties that are true.
    pub labels: Vec<String>,
    pub centre: Pos,
    pub area: Rect,
}

#[derive(Default)]
pub(crate) struct Layer {
    /// Its name first, and then those of its groups, its class, and its properties that are true.
    pub labels: Vec<String>,
    pub blocks: Vec<Block>,
    pub objects: Vec<Object>,
}

#[derive(Default)]
pub(crate) struct TileSet {
    pub name: String,
    pub first: u32,
    /// By id: a tile's class, and its properties that are true.
    pub labels: BTreeMap<u32, Vec<String>>,
    /// Whether an id alone means none of its tiles.
    pub needs_naming: bool,
}

pub(crate) struct Layers {
    /// The file's name.
    pub name: String,
    /// With none, the map is cut to its tiles.
    pub size: Option<(u32, u32)>,
    /// From the bottom up.
    pub layers: Vec<Layer>,
    /// By `first`.
    pub sets: Vec<TileSet>,
    pub notes: Vec<String>,
    /// The bytes that its tiles may still take.
    room: u64,
}

enum Test {
    /// Those of one set, or of any.
    Ids(Option<usize>, RangeInclusive<u32>),
    Layer(String),
    Label(String),
}

fn has(labels: &[String], wanted: &str) -> bool {
    labels.iter().any(|label| label.to_lowercase() == wanted)
}

fn ids(text: &str) -> Option<RangeInclusive<u32>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some(first.parse().ok()?..=last.parse().ok()?)
}

impl Layer {
    fn tiles(&self) -> impl Iterator<Item = (Pos, u32)> {
        self.blocks.iter().flat_map(|block| {
            let at =
                |index: u32| block.corner.offset((index % block.width) as i32, (index / block.width) as i32);
            block
                .codes
                .iter()
                .zip(0..)
                .filter(|tile| *tile.0 != 0)
                .map(move |(&code, index)| (at(index), code))
        })
    }
}

impl Layers {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            size: None,
            layers: Vec::new(),
            sets: Vec::new(),
            notes: Vec::new(),
            room: LARGEST_UNPACKED,
        }
    }

    /// Call this before taking the memory for so many tiles.
    pub fn make_room(&mut self, width: u32, height: u32) -> Result<usize, Error> {
        Drawing::check_size(width as usize, height as usize, &Place::default())
            .map_err(|error| Error::in_file(&self.name, error.message()))?;
        self.room =
            self.room.checked_sub(4 * u64::from(width * height)).ok_or_else(|| too_large(&self.name))?;
        Ok((width * height) as usize)
    }

    /// The index of a tile's set, and its id there.
    fn locate(&self, code: u32) -> Option<(usize, u32)> {
        let index = self.sets.partition_point(|set| set.first <= code).checked_sub(1)?;
        Some((index, code - self.sets[index].first))
    }

    fn tile_labels(&self) -> impl Iterator<Item = &String> + Clone {
        self.sets.iter().flat_map(|set| set.labels.values().flatten())
    }

    fn objects(&self) -> impl Iterator<Item = &Object> + Clone {
        self.layers.iter().flat_map(|layer| &layer.objects)
    }

    fn test(&self, rule: &Rule) -> Result<Test, Error> {
        let set = |name: &str| lookup("tile set", name, &rule.place, self.sets.iter().map(|set| &*set.name));
        let (key, layers) = (rule.key.to_lowercase(), self.layers.iter().flat_map(|layer| &layer.labels));
        let labels = self.tile_labels().chain(self.objects().flat_map(|object| &object.labels));
        Ok(match rule.key.rsplit_once(':').and_then(|(name, range)| Some((name, ids(range)?))) {
            _ if let Some(range) = ids(&key) => Test::Ids(None, range),
            _ if self
                .layers
                .iter()
                .any(|layer| layer.labels.first().is_some_and(|name| name.to_lowercase() == key)) =>
            {
                Test::Layer(key)
            }
            _ if layers.clone().chain(labels.clone()).any(|label| label.to_lowercase() == key) => {
                Test::Label(key)
            }
            Some((name, range)) => Test::Ids(Some(set(name)?), range),
            None if let Ok(index) = set(&rule.key) => Test::Ids(Some(index), 0..=u32::MAX),
            None => {
                let all: BTreeSet<&str> = layers.chain(labels).map(String::as_str).collect();
                lookup("layer, property or object", &rule.key, &rule.place, all.iter().copied())?;
                Test::Label(key)
            }
        })
    }

    /// Whether a tile, or with the code 0 anything on a layer, passes a test.
    fn passes(&self, test: &Test, layer: &Layer, code: u32) -> bool {
        let tile = self.locate(code).filter(|_| code != 0);
        match test {
            Test::Ids(wanted, ids) => tile.is_some_and(|(set, id)| {
                wanted.map_or(!self.sets[set].needs_naming, |it| it == set) && ids.contains(&id)
            }),
            Test::Layer(name) => has(&layer.labels, name),
            Test::Label(label) => {
                has(&layer.labels, label)
                    || tile
                        .and_then(|(set, id)| self.sets[set].labels.get(&id))
                        .is_some_and(|labels| has(labels, label))
            }
        }
    }

    /// A legend from the labels that say for themselves what they are.
    fn guess_legend(&mut self) -> Result<Legend, Error> {
        let terrain = |label: &str| {
            let label = label.to_lowercase();
            let named = [&*label, label.trim_end_matches('s')].into_iter().find_map(Terrain::from_name);
            named.or(SOLID.contains(&&*label).then_some(Terrain::Wall)).map(Terrain::name)
        };
        let solid_layers = self
            .layers
            .iter()
            .flat_map(|layer| layer.labels.iter().skip(1))
            .filter(|label| SOLID.contains(&&*label.to_lowercase()));
        let pairs: BTreeMap<&str, &str> = self
            .tile_labels()
            .chain(solid_layers)
            .filter_map(|label| Some((&**label, terrain(label)?)))
            .collect();
        if pairs.is_empty() {
            let tiles =
                || self.layers.iter().flat_map(|layer| layer.tiles().map(move |tile| (layer, tile.1)));
            let layers = census(tiles().filter_map(|tile| tile.0.labels.first()), 20);
            let ids = census(tiles().filter_map(|tile| Some(self.locate(tile.1)?.1)), 20);
            let labels = Some(census(self.tile_labels(), 20))
                .filter(|it| !it.is_empty())
                .map(|it| format!(". Their properties are {it}"));
            let help = format!(
                "name a layer, a tile id or a property, in `tiles` or with --tile NAME=wall. Its layers are {layers}. Its tiles are {ids}{}",
                labels.unwrap_or_default()
            );
            return Err(Error::in_file(&self.name, "nothing says which tiles are walls").help(help));
        }
        let (told, legend) = (
            pairs.iter().map(|(label, terrain)| format!("`{label}` as {terrain}")).collect::<Vec<_>>(),
            Legend::of(pairs),
        );
        self.notes.push(format!("no `tiles` are given, so it reads {}", told.join(", ")));
        legend
    }

    fn bounds(&mut self) -> Result<Rect, Error> {
        let tiles = self.layers.iter().flat_map(Layer::tiles).map(|tile| Rect::new(tile.0, tile.0));
        let grow = |all: Rect, one: Rect| {
            Rect::new(
                Pos::new(all.min.x.min(one.min.x), all.min.y.min(one.min.y)),
                Pos::new(all.max.x.max(one.max.x), all.max.y.max(one.max.y)),
            )
        };
        let fixed = |(width, height): (u32, u32)| {
            Rect::new(Pos::default(), Pos::new(width as i32 - 1, height as i32 - 1))
        };
        let bounds = self
            .size
            .map(fixed)
            .or_else(|| tiles.reduce(grow))
            .ok_or_else(|| Error::in_file(&self.name, "this map is empty"))?;
        self.notes.extend(
            (bounds.min != Pos::default()).then(|| format!("its square {} is [0, 0] here", bounds.min)),
        );
        Ok(bounds)
    }

    /// A higher layer wins, and on one layer the first rule that fits. Creatures are placed last, over any terrain.
    pub fn draw(mut self, legend: &Legend, place: Place) -> Result<Imported<Drawing>, Error> {
        let guessed = legend.0.is_empty().then(|| self.guess_legend()).transpose()?;
        let (legend, bounds) = (guessed.as_ref().unwrap_or(legend), self.bounds()?);
        let (width, height) =
            (bounds.max.x.abs_diff(bounds.min.x) + 1, bounds.max.y.abs_diff(bounds.min.y) + 1);
        Drawing::check_size(width as usize, height as usize, &place)
            .map_err(|error| Error::in_file(&self.name, error.message()))?;
        let rules: Vec<(Test, &Rule)> = legend
            .0
            .iter()
            .filter(|rule| rule.key != "else")
            .map(|rule| Ok((self.test(rule)?, rule)))
            .collect::<Result<_, Error>>()?;
        let mut glyphs = Grid::new(width, height, legend.otherwise().unwrap_or('.'));
        let mut paint = |at: Pos, glyph| glyphs.set(at.offset(-bounds.min.x, -bounds.min.y), glyph);
        // For each rule that has fitted anything, the sets of the tiles that it fitted.
        let mut uses: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
        let (mut creatures, mut unplaced) = (Vec::new(), Vec::new());
        for layer in &self.layers {
            let mut known = HashMap::new();
            for (at, code) in layer.tiles().filter(|tile| bounds.contains(tile.0)) {
                let find = || {
                    let index = rules.iter().position(|rule| self.passes(&rule.0, layer, code))?;
                    uses.entry(index).or_default().extend(self.locate(code).map(|tile| tile.0));
                    Some(rules[index].1.glyph)
                };
                known.entry(code).or_insert_with(find).iter().for_each(|&glyph| paint(at, glyph));
            }
            for object in &layer.objects {
                let fits = |(test, _): &(Test, _)| {
                    self.passes(test, layer, 0)
                        || matches!(test, Test::Label(label) | Test::Layer(label) if has(&object.labels, label))
                };
                let Some(index) = rules.iter().position(fits) else {
                    unplaced.push(object.labels.first().or(layer.labels.first()).map_or("", |label| label));
                    continue;
                };
                uses.entry(index).or_default();
                let (rule, Rect { min, max }) = (rules[index].1, object.area);
                let area = Rect {
                    min: Pos::new(min.x.max(bounds.min.x), min.y.max(bounds.min.y)),
                    max: Pos::new(max.x.min(bounds.max.x), max.y.min(bounds.max.y)),
                };
                if !rule.is_terrain {
                    creatures.push((object.centre, rule));
                } else if area.min.x <= area.max.x && area.min.y <= area.max.y {
                    self.room = self
                        .room
                        .checked_sub(u64::from(
                            area.max.x.abs_diff(area.min.x) * area.max.y.abs_diff(area.min.y),
                        ))
                        .ok_or_else(|| too_large(&self.name))?;
                    area.positions().for_each(|at| paint(at, rule.glyph));
                }
            }
        }
        let (mut notes, mut taken) = (self.notes.clone(), BTreeSet::new());
        for (at, rule) in creatures {
            if bounds.contains(at) && taken.insert(at) {
                paint(at, rule.glyph);
            } else {
                notes.push(format!("a `{}` at {at} is off the map or on another, and is left out", rule.key));
            }
        }
        notes
            .extend(rules.iter().enumerate().filter_map(|(index, rule)| self.remark(rule, uses.get(&index))));
        if !unplaced.is_empty() {
            notes.push(format!(
                "these objects are left out, unless `tiles` gives them a glyph or a kind: {}",
                census(unplaced, 20)
            ));
        }
        let mut drawing = Drawing::new(glyphs, place);
        legend.explain(&mut drawing);
        Ok(Imported { value: drawing, notes })
    }

    fn remark(&self, (test, rule): &(Test, &Rule), sets: Option<&BTreeSet<usize>>) -> Option<String> {
        let Some(sets) = sets else { return Some(format!("no tile is `{}`", rule.key)) };
        let names: Vec<&str> = sets.iter().map(|&index| &*self.sets[index].name).collect();
        (matches!(test, Test::Ids(None, _)) && names.len() > 1).then(|| {
            format!(
                "`{0}` is in the tile sets {1}; for one alone, write `{2}:{0}`",
                rule.key,
                names.join(" and "),
                names[0]
            )
        })
    }
}

/// The square that holds a point, kept far from overflow.
#[allow(clippy::float_arithmetic, reason = "Editors give pixels as fractions.")]
pub(crate) fn square((x, y): (f64, f64), (width, height): (f64, f64)) -> Pos {
    let along = |pixels: f64, side: f64| (pixels / side).floor().clamp(-1e6, 1e6) as i32;
    Pos::new(along(x, width), along(y, height))
}

impl Object {
    /// From its top left corner and its size, in pixels. It covers each square whose middle it covers, or else one.
    #[allow(clippy::float_arithmetic, reason = "Editors give pixels as fractions.")]
    pub fn new(
        labels: Vec<String>,
        (x, y): (f64, f64),
        (width, height): (f64, f64),
        tile: (f64, f64),
    ) -> Self {
        let centre = square((x + width / 2.0, y + height / 2.0), tile);
        let min = square((x + tile.0 * 0.499, y + tile.1 * 0.499), tile);
        let max = square((x + width - tile.0 / 2.0, y + height - tile.1 / 2.0), tile);
        let area = Rect::new(
            Pos::new(min.x.min(centre.x), min.y.min(centre.y)),
            Pos::new(max.x.max(centre.x), max.y.max(centre.y)),
        );
        Self { labels, centre, area }
    }
}
