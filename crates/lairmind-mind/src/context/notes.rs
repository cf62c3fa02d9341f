//! Numbers and squares that behaviours remember from one action to the next.

use lairmind_grid::Pos;

use super::Context;

/// The name under which a monster remembers one value. Make it a constant: `const HOME: Note = Note::new("home")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Note(pub(crate) u32);

impl Note {
    /// Saves hold a hash of the name, so the name must not change.
    pub const fn new(name: &str) -> Self {
        let (mut hash, mut index) = (0x811c_9dc5_u32, 0);
        while index < name.len() {
            hash = (hash ^ name.as_bytes()[index] as u32).wrapping_mul(0x0100_0193);
            index += 1;
        }
        Self(hash)
    }
}

impl Context<'_> {
    /// A number that it has remembered.
    #[inline]
    pub fn recall(&self, note: Note) -> Option<i64> {
        self.mind.notes.iter().find(|entry| entry.0 == note.0).map(|entry| entry.1)
    }

    /// Remembers a number. It is saved with the mind.
    pub fn remember(&mut self, note: Note, value: i64) {
        match self.mind.notes.iter_mut().find(|entry| entry.0 == note.0) {
            Some(entry) => entry.1 = value,
            None => self.mind.notes.push((note.0, value)),
        }
    }

    /// Forgets a number or a square.
    #[inline]
    pub fn forget(&mut self, note: Note) {
        self.mind.notes.retain(|entry| entry.0 != note.0);
    }

    /// A square that it has remembered.
    #[inline]
    pub fn recall_square(&self, note: Note) -> Option<Pos> {
        self.recall(note).map(|packed| Pos::new(packed as i32, (packed >> 32) as i32))
    }

    /// Remembers a square.
    pub fn remember_square(&mut self, note: Note, at: Pos) {
        self.remember(note, i64::from(at.y) << 32 | i64::from(at.x as u32));
    }
}
