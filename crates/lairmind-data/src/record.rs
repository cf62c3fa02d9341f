//! Macros that declare a table or a set of words once, for the reader, the reference and the schema.

use crate::{Error, Key, Node, Read, lookup};

/// A table with fixed keys. Declare one with [`record!`](crate::record).
pub trait Record: Sized {
    /// The names of the keys that it accepts.
    const NAMES: &'static [&'static str];

    /// Those keys, described.
    fn keys() -> Vec<Key>;

    /// Reads its own keys and overlooks any others.
    fn read_own(node: &Node) -> Result<Self, Error>;

    /// Reads a table in which any key that is neither its own nor in `others` is an error.
    fn read_beside(node: &Node, others: &[&str]) -> Result<Self, Error> {
        node.check_keys(Self::NAMES.iter().chain(others).copied())?;
        Self::read_own(node)
    }
}

impl Node {
    /// Fails at the first key of this table that is not among `known`.
    pub fn check_keys<'a>(&self, known: impl Iterator<Item = &'a str> + Clone) -> Result<(), Error> {
        let entries = self.entries()?;
        for (index, entry) in entries.iter().enumerate() {
            lookup("key", &entry.key, &entry.place, known.clone())?;
            if entries[..index].iter().any(|earlier| earlier.key.eq_ignore_ascii_case(&entry.key)) {
                return Err(entry.place.error(format!("the key `{}` is given twice", entry.key)));
            }
        }
        Ok(())
    }

    /// Reads one key of a table, falling back on `default` and then on what the type allows.
    pub fn field<T: Read>(&self, key: &str, default: Option<Node>) -> Result<T, Error> {
        match self.get(key).or(default.as_ref()) {
            Some(node) => T::read(node),
            None => T::absent().ok_or_else(|| self.place.error(format!("the key `{key}` is missing"))),
        }
    }
}

/// Declares a struct that is read from a table. Doc comments describe the keys; `= literal` gives a default.
#[macro_export]
macro_rules! record {
    (
        $(#[$meta:meta])*
        $vis:vis struct $name:ident {
            $($(#[doc = $doc:literal])* $field_vis:vis $field:ident: $type:ty $(= $default:literal)?,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug)]
        $vis struct $name {
            $($(#[doc = $doc])* $field_vis $field: $type,)*
        }

        impl $crate::Record for $name {
            const NAMES: &'static [&'static str] = &[$(stringify!($field)),*];

            fn keys() -> Vec<$crate::Key> {
                vec![$({
                    let default = None$(.or(Some(stringify!($default))))?;
                    $crate::Key {
                        name: stringify!($field),
                        doc: concat!($($doc),*).trim(),
                        default,
                        required: default.is_none() && <$type as $crate::Read>::absent().is_none(),
                        shape: <$type as $crate::Read>::shape(),
                    }
                }),*]
            }

            fn read_own(_node: &$crate::Node) -> Result<Self, $crate::Error> {
                Ok(Self { $($field: _node.field(stringify!($field), None$(.or(Some($default.into())))?)?,)* })
            }
        }

        impl $crate::Read for $name {
            fn shape() -> $crate::Shape {
                $crate::Shape::Record(<Self as $crate::Record>::keys())
            }

            fn read(node: &$crate::Node) -> Result<Self, $crate::Error> {
                <Self as $crate::Record>::read_beside(node, &[])
            }
        }
    };
}

/// An enum whose variants are words in files. Declare one with [`named!`](crate::named).
pub trait Named: Copy + 'static {
    /// Every variant, in the order declared.
    const ALL: &'static [Self];

    /// Its word.
    fn name(self) -> &'static str;

    /// What it means.
    fn doc(self) -> &'static str;

    /// Its position in [`Named::ALL`].
    fn index(self) -> usize;

    /// The variant with this word, in any letter case.
    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|variant| variant.name().eq_ignore_ascii_case(name))
    }
}

/// Declares an enum that files and saves hold as words. The string after its name is what errors call it.
#[macro_export]
macro_rules! named {
    (
        $(#[$meta:meta])*
        $vis:vis enum $name:ident: $what:literal { $($(#[doc = $doc:literal])* $variant:ident = $word:literal,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        $vis enum $name {
            $($(#[doc = $doc])* #[serde(rename = $word)] $variant,)*
        }

        impl $crate::Named for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }

            fn doc(self) -> &'static str {
                match self { $(Self::$variant => concat!($($doc),*).trim(),)* }
            }

            #[inline]
            fn index(self) -> usize {
                self as usize
            }
        }

        /// The first variant.
        impl Default for $name {
            fn default() -> Self {
                <Self as $crate::Named>::ALL[0]
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.pad($crate::Named::name(*self))
            }
        }

        impl $crate::Read for $name {
            fn shape() -> $crate::Shape {
                use $crate::Named;
                $crate::Shape::Word(Self::ALL.iter().map(|word| (word.name(), word.doc())).collect())
            }

            fn read(node: &$crate::Node) -> Result<Self, $crate::Error> {
                let word = <String as $crate::Read>::read(node)?;
                let index = $crate::lookup($what, &word, &node.place, [$($word),*].into_iter())?;
                Ok(<Self as $crate::Named>::ALL[index])
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::{Node, Read, Source};

    named! {
        enum Coat: "coat" {
            /// Like ash.
            Grey = "grey",
            /// Like soot.
            Black = "black",
        }
    }

    record! {
        struct Wolf {
            /// What it answers to.
            name: String,
            /// How many teeth.
            teeth: u32 = 42,
            /// Its colour.
            coat: Coat = "grey",
        }
    }

    fn wolf(text: &str) -> Result<Wolf, crate::Error> {
        Wolf::read(&Node::parse(&Arc::new(Source::new("wolf.toml", text)))?)
    }

    #[test]
    fn defaults_fill_in_and_letter_case_is_free() {
        let wolf = wolf("Name = 'Rex'\ncoat = 'BLACK'").unwrap();
        assert_eq!((&*wolf.name, wolf.teeth, wolf.coat), ("Rex", 42, Coat::Black));
    }

    #[test]
    fn errors_give_the_line_the_cause_and_the_nearest_name() {
        for (text, line, words) in [
            ("name = 'a'\nteath = 3", 2, "did you mean `teeth`?"),
            ("name = 'a'\n\ncoat = 'blakc'", 3, "did you mean `black`?"),
            ("name = 'a'\nteeth = -1", 2, "from 0 to 60000"),
            ("name = 'a'\nteeth = 1.5", 2, "found 1.5"),
            ("teeth = 1", 1, "`name` is missing"),
            ("name = 'a'\nNAME = 'b'", 2, "given twice"),
            ("name = 'é\nteeth = 1", 1, "wolf.toml:1"),
        ] {
            let error = wolf(text).unwrap_err();
            assert!(error.line() == Some(line) && error.to_string().contains(words), "{error}");
        }
    }
}
