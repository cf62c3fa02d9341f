//! Keys, whatever sent them.

use lairmind::Dir;

/// A key press.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Key {
    Char(char),
    /// An arrow, or Home, End, Page Up or Page Down for the diagonals of a number pad.
    Arrow(Dir),
    /// A letter with Control.
    Control(char),
    Enter,
    Tab,
    Backspace,
    Escape,
    /// A click or a touch, at a column and a row.
    Click(u16, u16),
}

const WAYS: [(char, char, Dir); 8] = [
    ('k', '8', Dir::N),
    ('u', '9', Dir::NE),
    ('l', '6', Dir::E),
    ('n', '3', Dir::SE),
    ('j', '2', Dir::S),
    ('b', '1', Dir::SW),
    ('h', '4', Dir::W),
    ('y', '7', Dir::NW),
];

impl Key {
    /// The way that an arrow, a digit or a vi key points.
    pub(crate) fn dir(self) -> Option<Dir> {
        match self {
            Self::Arrow(dir) => Some(dir),
            Self::Char(key) => WAYS.iter().find(|way| way.0 == key || way.1 == key).map(|way| way.2),
            _ => None,
        }
    }

    /// The way that a capital vi key points.
    pub(crate) fn far_dir(self) -> Option<Dir> {
        WAYS.iter().find(|way| self == Self::Char(way.0.to_ascii_uppercase())).map(|way| way.2)
    }

    /// Types into a line of up to `most` characters.
    pub(crate) fn edit(self, line: &mut String, most: usize) {
        match self {
            Self::Char(letter) if !letter.is_control() && line.chars().count() < most => line.push(letter),
            Self::Backspace => _ = line.pop(),
            _ => {}
        }
    }
}
