//! What every game of one edition has in common: its bestiary, its town and the plan of its floors.

use std::sync::Arc;

use lairmind::data::{At, Name, Node, Place, Read, Record, Within, lookup, record};
use lairmind::world::{Blueprint, World};
use lairmind::{Bestiary, Error, ItemId, Kind, KindId, Loader, Quality, Source, Stack};

const CAST: &str = "built-in/game/cast.toml";
const DUNGEON: &str = "built-in/game/dungeon.toml";
const RESTYLED: &str = "built-in/game/restyled";

record! {
    /// A `[[floor]]` table. With `like = 3` it starts from the third.
    pub(crate) struct Floor {
        /// Its region.
        pub name: Name,
        /// What a newcomer is told.
        pub about: Name,
        /// Its map.
        pub generate: Blueprint,
        /// How many groups are drawn from `monsters`.
        pub groups: u32,
        /// The common kinds.
        pub monsters: Vec<At<Name>>,
        /// Kinds that are there for every hero.
        pub always: Vec<At<Name>>,
        /// Items that are there for every hero.
        pub supplies: Vec<Stack>,
        /// Items that may be.
        pub loot: Vec<At<Name>>,
        /// How many hidden traps it has.
        pub snares: u32 = 0,
        /// How many piles of items it has, with its supplies.
        pub piles: u32 = 6,
        /// The percent of its rooms that are dark. Without this, more are with each floor.
        pub dark: Option<Within<0, 100>>,
        /// In one move of rest in this many, a monster comes to look for the hero. At 0 none does.
        pub prowlers: u32 = 0,
        /// The red, green and blue of its walls.
        pub stone: Option<[Within<0, 255>; 3]>,
        /// Those of its light.
        pub light: Option<[Within<0, 255>; 3]>,
        /// Its set piece.
        pub piece: Option<Piece>,
    }
}

record! {
    /// A drawn wing at the east end of a floor, which holds its stairs down.
    pub(crate) struct Piece {
        /// Its squares. The one gap in its west side is the way in.
        pub map: String,
        /// What a hero is told on coming near.
        pub about: Name,
        /// What the other characters of its map stand for.
        pub marks: Vec<Mark>,
    }
}

record! {
    /// A character of a set piece's map.
    pub(crate) struct Mark {
        /// The character.
        pub glyph: char,
        /// Who stands there.
        pub kind: Option<At<Name>>,
        /// What lies there.
        pub item: Option<Stack>,
        /// The terrain that it is. The default is floor.
        pub terrain: Option<At<Name>>,
    }
}

record! {
    /// Someone who lives in the town.
    pub(crate) struct Resident {
        /// Their kind.
        pub kind: At<Name>,
        /// Their post.
        pub at: [i32; 2],
    }
}

record! {
    /// What lies behind a locked door.
    pub(crate) struct Hoard {
        /// Where.
        pub at: [i32; 2],
        /// What.
        pub items: Vec<Stack>,
    }
}

record! {
    /// The `[town]` table.
    pub(crate) struct Town {
        /// Its squares.
        pub map: String,
        /// Where heroes arrive.
        pub start: [i32; 2],
        /// The shop's floor.
        pub shop: [i32; 4],
        /// The temple's floor.
        pub temple: [i32; 4],
        /// The doors that are locked.
        pub locked: Vec<[i32; 2]>,
        /// A temptation.
        pub hoard: Hoard,
        /// Who lives there.
        pub folk: Vec<Resident>,
        /// What the shop sells, square by square.
        pub wares: Vec<Stack>,
    }
}

impl Floor {
    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.piece.iter().flat_map(|piece| &piece.marks)
    }

    fn kinds(&self) -> impl Iterator<Item = &At<Name>> {
        self.monsters.iter().chain(&self.always).chain(self.marks().filter_map(|mark| mark.kind.as_ref()))
    }
}

/// The content of the game. Many games can share one.
#[derive(Debug)]
pub struct Rules {
    pub(crate) bestiary: Arc<Bestiary>,
    pub(crate) town: Town,
    pub(crate) floors: Vec<Floor>,
    /// A designer's own kinds, from the weakest up.
    pub(crate) guests: Vec<KindId>,
    pub(crate) prize: ItemId,
    pub(crate) pet: KindId,
    /// The item that shows monsters' reasons.
    pub(crate) lens: Option<ItemId>,
}

fn is_guest(kind: &Kind) -> bool {
    !kind.is_player
        && kind.group.mean() > 0
        && kind.place.file().is_some_and(|file| !file.starts_with("built-in/"))
}

fn finish(loader: Loader) -> Result<Rules, Error> {
    Rules::read(loader.allow_keys(&["town", "floor"], &[]).load()?)
}

impl Rules {
    /// The game as it ships, with a designer's files. Their kinds are half of every floor's, and `style` is given to
    /// every monster below the town.
    pub fn new(files: &[Arc<Source>], style: Option<&str>) -> Result<Self, Error> {
        let own = World::loader()
            .text(CAST, include_str!("../data/cast.toml"))
            .text(DUNGEON, include_str!("../data/dungeon.toml"));
        let loader = files.iter().cloned().fold(own, Loader::source);
        let rules = finish(loader.clone())?;
        let Some(style) = style else { return Ok(rules) };
        lookup("style", style, &Place::default(), rules.bestiary.styles().iter().map(|style| &*style.name))?;
        let common = rules.floors.iter().flat_map(Floor::kinds).map(|name| &***name);
        let names: std::collections::BTreeSet<&str> =
            common.chain(rules.guests.iter().map(|&id| &*rules.bestiary.kind(id).name)).collect();
        let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        let table =
            |name| format!("[[monster]]\nname = {0}\nlike = {0}\nstyle = {1}\n", quoted(name), quoted(style));
        finish(loader.text(RESTYLED, &names.into_iter().map(table).collect::<String>()))
    }

    pub(crate) fn from_sources(sources: &[Arc<Source>]) -> Result<Self, Error> {
        finish(World::loader_of(sources))
    }

    fn read(bestiary: Bestiary) -> Result<Self, Error> {
        let source = bestiary.sources().iter().find(|source| source.name() == DUNGEON);
        let root = Node::parse(source.ok_or_else(|| Error::new("these rules have no dungeon"))?)?;
        let mut tables: Vec<Node> = Vec::new();
        for table in root.field::<Vec<Node>>("floor", None)? {
            let like: Option<Within<1, 100>> = table.field("like", None)?;
            let mut whole = like
                .and_then(|like| tables.get(like.0 as usize - 1).cloned())
                .unwrap_or_else(Node::empty_table);
            whole.merge(&table);
            tables.push(whole);
        }
        let floors: Vec<Floor> =
            tables.iter().map(|table| Floor::read_beside(table, &["like"])).collect::<Result<_, _>>()?;
        for floor in &floors {
            floor.kinds().try_for_each(|name| bestiary.find_at(name, &name.place).map(drop))?;
            floor
                .marks()
                .filter_map(|mark| mark.item.as_ref())
                .try_for_each(|stack| stack.resolve(bestiary.items()).map(drop))?;
            floor.loot.iter().try_for_each(|name| {
                lookup("item", name, &name.place, bestiary.items().iter().map(|item| &*item.name)).map(drop)
            })?;
        }
        let mut guests: Vec<KindId> = bestiary
            .kinds()
            .iter()
            .filter(|kind| is_guest(kind))
            .map(|kind| bestiary.find(&kind.name))
            .collect::<Result<_, _>>()?;
        guests.sort_by_key(|&id| bestiary.kind(id).level);
        let prize = bestiary.items().iter().find(|item| item.qualities.has(Quality::Priceless));
        Ok(Self {
            town: Town::read(root.get("town").unwrap_or(&root))?,
            floors,
            guests,
            prize: prize.ok_or_else(|| Error::new("these rules have no prize"))?.id,
            pet: bestiary.find("dog")?,
            lens: bestiary.items().iter().rfind(|item| &*item.name == "mind lens").map(|item| item.id),
            bestiary: bestiary.into(),
        })
    }

    /// The kinds that a hero can be.
    pub fn callings(&self) -> impl Iterator<Item = &Kind> {
        let is_offered = |kind: &&Kind| {
            kind.is_player
                && kind.place.file().is_some_and(|file| file == CAST || !file.starts_with("built-in/"))
        };
        self.bestiary.kinds().iter().filter(is_offered)
    }

    /// Whether a designer's files or style have changed them, so that their scores cannot be compared with others.
    pub fn is_custom(&self) -> bool {
        self.bestiary.sources().iter().any(|it| it.name() == RESTYLED || !it.name().starts_with("built-in/"))
    }

    /// Every kind, item and spell.
    pub fn bestiary(&self) -> &Bestiary {
        &self.bestiary
    }

    pub(crate) fn floor(&self, depth: usize) -> Option<&Floor> {
        self.floors.get(depth.checked_sub(1)?)
    }
}
