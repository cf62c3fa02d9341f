//! Turning values into Rust types, and describing those types for references and schemas.

use std::ops::Deref;

use crate::{Error, Node, Place, Value};

/// A type that a file can hold.
pub trait Read: Sized {
    /// What it looks like in a file.
    fn shape() -> Shape;

    /// Reads it, or says what is wrong with the value.
    fn read(node: &Node) -> Result<Self, Error>;

    /// Its value when the key is left out, if it may be.
    fn absent() -> Option<Self> {
        None
    }
}

/// The form of a value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// A whole number between these bounds.
    Int(i64, i64),
    /// `true` or `false`.
    Bool,
    /// A string, and what it stands for.
    Text(&'static str),
    /// A string or a whole number, and what it stands for.
    Amount(&'static str),
    /// One of these words, each with its meaning.
    Word(Vec<(&'static str, &'static str)>),
    /// A list.
    List(Box<Shape>),
    /// A table with these keys.
    Record(Vec<Key>),
    /// A value whose form is described elsewhere, under this name.
    Other(&'static str),
}

/// One key that a table accepts.
#[derive(Clone, Debug)]
pub struct Key {
    /// As written in a file.
    pub name: &'static str,
    /// What it means.
    pub doc: &'static str,
    /// Its default, as written in a file.
    pub default: Option<&'static str>,
    /// Whether leaving it out is an error.
    pub required: bool,
    /// The form of its value.
    pub shape: Shape,
}

/// A value with its place, for errors that come to light after reading.
#[derive(Clone, Debug)]
pub struct At<T> {
    /// The value.
    pub value: T,
    /// Where it was written.
    pub place: Place,
}

impl<T> Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Read> Read for At<T> {
    fn shape() -> Shape {
        T::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self { value: T::read(node)?, place: node.place.clone() })
    }
}

/// A whole number that must lie between two bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Within<const MIN: u32, const MAX: u32>(pub u32);

impl<const MIN: u32, const MAX: u32> Read for Within<MIN, MAX> {
    fn shape() -> Shape {
        Shape::Int(MIN.into(), MAX.into())
    }

    fn read(node: &Node) -> Result<Self, Error> {
        bounded(node, MIN.into(), MAX.into()).map(|number| Self(number as u32))
    }
}

fn bounded(node: &Node, min: i64, max: i64) -> Result<i64, Error> {
    match node.value {
        Value::Int(number) if (min..=max).contains(&number) => Ok(number),
        _ => Err(node.expected(&format!("a whole number from {min} to {max}"))),
    }
}

macro_rules! read_int {
    ($($type:ty: $min:expr, $max:expr;)*) => {$(
        impl Read for $type {
            fn shape() -> Shape {
                Shape::Int($min, $max)
            }

            fn read(node: &Node) -> Result<Self, Error> {
                bounded(node, $min, $max).map(|number| number as Self)
            }
        }
    )*};
}

// The narrow bounds let rules multiply a number by a percentage or another number without overflow.
read_int! {
    u32: 0, 60_000;
    i32: -30_000, 30_000;
    u64: 0, i64::MAX;
}

impl Read for bool {
    fn shape() -> Shape {
        Shape::Bool
    }

    fn read(node: &Node) -> Result<Self, Error> {
        match node.value {
            Value::Bool(truth) => Ok(truth),
            _ => Err(node.expected("true or false")),
        }
    }
}

impl Read for String {
    fn shape() -> Shape {
        Shape::Text("text")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        match &node.value {
            Value::Text(text) => Ok(text.clone()),
            _ => Err(node.expected("text in quotes")),
        }
    }
}

/// One line of text that is safe to print: not empty, and free of control characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name(String);

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Read for Name {
    fn shape() -> Shape {
        Shape::Text("text")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let text = String::read(node)?;
        let text = text.trim();
        if text.is_empty() || text.len() > 2000 || text.contains(char::is_control) {
            return Err(node.expected("one line of 1 to 2000 bytes with no control characters"));
        }
        Ok(Self(text.into()))
    }
}

impl Read for char {
    fn shape() -> Shape {
        Shape::Text("one character")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let glyph = String::read(node)?.parse().ok().filter(|glyph: &char| !glyph.is_control());
        glyph.ok_or_else(|| node.expected("exactly one printable character"))
    }
}

impl<T: Read> Read for Option<T> {
    fn shape() -> Shape {
        T::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        T::read(node).map(Some)
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

impl<T: Read> Read for Vec<T> {
    fn shape() -> Shape {
        Shape::List(Box::new(T::shape()))
    }

    fn read(node: &Node) -> Result<Self, Error> {
        match &node.value {
            Value::List(items) => items.iter().map(T::read).collect(),
            Value::Table(_) => {
                Err(node.expected("a list").help("a list of tables has double brackets: `[[name]]`"))
            }
            _ => Err(node.expected("a list in square brackets")),
        }
    }

    fn absent() -> Option<Self> {
        Some(Vec::new())
    }
}

impl<T: Read, const N: usize> Read for [T; N] {
    fn shape() -> Shape {
        Vec::<T>::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let wrong_length = |_| node.place.error(format!("expected a list of exactly {N} values"));
        Vec::<T>::read(node)?.try_into().map_err(wrong_length)
    }
}

impl Read for Node {
    fn shape() -> Shape {
        Shape::Other("table")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        node.entries().map(|_| node.clone())
    }
}
