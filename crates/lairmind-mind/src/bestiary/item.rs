//! Things that lie on the floor and are carried.

use std::sync::Arc;

use lairmind_data::{At, Dice, Error, Name, Node, Place, Read, Shape, Within, lookup, named, record};
use serde::{Deserialize, Serialize};

use crate::{Colour, Condition, Flag, Set, SpellId};

/// How far items can be thrown, in squares.
pub const THROWING_RANGE: u32 = 8;

/// The id of an [`ItemKind`] in its bestiary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ItemId(pub(crate) u32);

/// Some number of one kind of item. A wand's count is its charges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Item {
    /// The kind of item.
    pub kind: ItemId,
    /// How many.
    pub count: u32,
}

impl Item {
    /// This many of a kind.
    pub fn new(kind: ItemId, count: u32) -> Self {
        Self { kind, count }
    }
}

named! {
    /// What an item is for.
    pub enum ItemClass: "class" {
        /// Worth having, and no more.
        Treasure = "treasure",
        /// Money.
        Gold = "gold",
        /// Eaten.
        Food = "food",
        /// Wielded, to add its damage to a blow.
        Weapon = "weapon",
        /// Wielded, to cast its spell: as often as wanted, unless it needs `ammunition`.
        Launcher = "launcher",
        /// Thrown for its damage.
        Missile = "missile",
        /// Worn while carried. Only the best counts.
        Armour = "armour",
        /// Gives its abilities while carried.
        Tool = "tool",
        /// Drunk, or thrown if its spell is aimed.
        Potion = "potion",
        /// Read once.
        Scroll = "scroll",
        /// Zapped until its charges run out.
        Wand = "wand",
    }
}

named! {
    /// A property of an item that changes how monsters behave.
    pub enum Quality: "quality" {
        /// Pets will not step on it if they can help it. Once wielded, it cannot be let go of.
        Cursed = "cursed",
        /// Monsters with the `covet` behaviour want it, the most valuable first.
        Coveted = "coveted",
        /// Frightens monsters when it lies on the floor, as a ward (magic writing) does.
        Scary = "scary",
        /// A demon will not bargain with whoever wields it.
        Hated = "hated",
        /// No bribe will buy off a demon that holds it.
        Priceless = "priceless",
        /// The undead will not step on it.
        Pungent = "pungent",
    }
}

record! {
    /// An `[[item]]` table.
    pub(crate) struct ItemDef {
        /// The item's name, as used in messages.
        pub name: Name,
        /// A sentence for a player who holds the item.
        about: Option<Name>,
        /// An item to inherit from.
        like: Option<Name>,
        /// What the item is for.
        class: ItemClass = "treasure",
        /// The name shown while the item is unidentified. Without this it is always identified.
        looks: Option<Name>,
        /// The character that shows the item. The default is that of its class.
        glyph: Option<char>,
        /// The item's colour on a screen.
        colour: Colour = "white",
        /// The item's price.
        value: u32 = 10,
        /// How many, or how many charges, are found together. At 0 it is never found at random.
        count: Dice = 1,
        /// The spell cast when the item is used.
        spell: Option<At<Name>>,
        /// The item's damage when wielded or thrown.
        damage: Dice = 0,
        /// What the item adds to armour.
        armour: Within<0, 100> = 0,
        /// How many turns of food eating the item gives.
        nutrition: u32 = 0,
        /// Abilities that the item gives: a weapon when wielded, anything else when carried.
        flags: Set<Flag>,
        /// Conditions that the item gives: a weapon when wielded, anything else when carried.
        always: Set<Condition>,
        /// For a launcher: the item of which each shot uses one. Such a launcher cannot hit someone beside its user.
        ammunition: Option<At<Name>>,
        /// How many steps the noise carries when the item is thrown and lands.
        noise: Within<0, 255> = 0,
        /// Properties that change how monsters treat the item.
        qualities: Set<Quality>,
    }
}

/// A kind of item. The reference explains each field.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct ItemKind {
    pub id: ItemId,
    pub name: Arc<str>,
    pub class: ItemClass,
    pub looks: Option<Arc<str>>,
    pub glyph: char,
    pub colour: Colour,
    pub value: u32,
    pub count: Dice,
    pub spell: Option<SpellId>,
    pub damage: Dice,
    pub armour: u32,
    pub nutrition: u32,
    pub flags: Set<Flag>,
    pub always: Set<Condition>,
    pub qualities: Set<Quality>,
    pub about: Option<Arc<str>>,
    pub ammunition: Option<ItemId>,
    pub noise: u32,
}

impl ItemClass {
    fn glyph(self) -> char {
        match self {
            Self::Treasure => '*',
            Self::Gold => '$',
            Self::Food => '%',
            Self::Weapon | Self::Launcher | Self::Missile => ')',
            Self::Armour => '[',
            Self::Tool => '(',
            Self::Potion => '!',
            Self::Scroll => '?',
            Self::Wand => '/',
        }
    }

    /// Whether it must be wielded to be of use.
    pub fn is_wielded(self) -> bool {
        matches!(self, Self::Weapon | Self::Launcher)
    }
}

impl ItemKind {
    pub(super) fn new(
        id: ItemId,
        def: &ItemDef,
        spell: impl Fn(&At<Name>) -> Result<SpellId, Error>,
        item: impl Fn(&At<Name>) -> Result<ItemId, Error>,
    ) -> Result<Self, Error> {
        Ok(Self {
            id,
            name: (*def.name).into(),
            class: def.class,
            looks: def.looks.as_deref().map(Arc::from),
            glyph: def.glyph.unwrap_or(def.class.glyph()),
            colour: def.colour,
            value: def.value,
            count: def.count,
            spell: def.spell.as_ref().map(spell).transpose()?,
            damage: def.damage,
            armour: def.armour.0,
            nutrition: def.nutrition,
            flags: def.flags,
            always: def.always,
            qualities: def.qualities,
            about: def.about.as_deref().map(Arc::from),
            ammunition: def.ammunition.as_ref().map(item).transpose()?,
            noise: def.noise.0,
        })
    }

    /// What this many are worth. A wand's charges do not count.
    pub fn price(&self, count: u32) -> u32 {
        self.value.saturating_mul(if self.class == ItemClass::Wand { 1 } else { count })
    }
}

/// Items as a file names them: `"dagger"`, or `"50 gold"`.
#[derive(Clone, Debug)]
pub struct Stack {
    count: Option<u32>,
    name: String,
    place: Place,
}

impl Read for Stack {
    fn shape() -> Shape {
        Shape::Text("items, such as \"50 gold\"")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let text = Name::read(node)?;
        let counted =
            text.split_once(' ').filter(|(count, _)| count.bytes().all(|digit| digit.is_ascii_digit()));
        let count =
            counted.map(|(count, _)| count.parse().ok().filter(|count| (1..=1_000_000).contains(count)));
        let count =
            count.map(|count| count.ok_or_else(|| node.expected("a count from 1 to 1000000"))).transpose()?;
        Ok(Self { count, name: counted.map_or(&*text, |(_, name)| name).into(), place: node.place.clone() })
    }
}

impl Stack {
    /// Finds the item by name in `items`. A wand with no count has its usual charges.
    pub fn resolve(&self, items: &[ItemKind]) -> Result<Item, Error> {
        let find = |name| lookup("item", name, &self.place, items.iter().map(|item| &*item.name));
        let kind = &items
            [find(&self.name).or_else(|error| find(self.name.trim_end_matches('s')).map_err(|_| error))?];
        Ok(Item::new(
            kind.id,
            self.count.unwrap_or(if kind.class == ItemClass::Wand { kind.count.mean().max(1) } else { 1 }),
        ))
    }
}
