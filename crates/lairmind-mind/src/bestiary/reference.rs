//! What files may say, described by the code that reads them.

use lairmind_data::{Key, Named, Record};

use super::loader::FileDef;
use super::spell::SpellDef;
use super::{Bestiary, KindDef};
use crate::style::{Fact, Quantity, StyleDef};

impl Bestiary {
    /// Each table's name, or `""` for the top of a file, with its keys. `[[player]]` has those of `monster`.
    #[doc(hidden)]
    pub fn tables() -> Vec<(&'static str, Vec<Key>)> {
        vec![
            ("", FileDef::keys()),
            ("monster", KindDef::keys()),
            ("style", StyleDef::keys()),
            ("spell", SpellDef::keys()),
            ("item", super::item::ItemDef::keys()),
            ("enmity", super::faction_mask::Enmity::keys()),
            ("terrain", super::tile::TileDef::keys()),
            ("faction", super::faction::FactionDef::keys()),
        ]
    }

    /// The facts that a step's `if` can test, and the numbers that it can compare, each with its meaning.
    #[doc(hidden)]
    pub fn facts_and_numbers() -> [Vec<(&'static str, &'static str)>; 2] {
        fn words<T: Named>() -> Vec<(&'static str, &'static str)> {
            T::ALL.iter().map(|word| (word.name(), word.doc())).collect()
        }
        [words::<Fact>(), words::<Quantity>()]
    }
}
