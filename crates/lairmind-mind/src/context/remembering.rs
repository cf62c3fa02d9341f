//! Its own memory.

use lairmind_grid::Pos;

use super::Context;
use crate::Note;
use crate::memory::Memory;

/// # Remembering
impl Context<'_> {
    /// The values that the monster's behaviours have stored.
    #[inline]
    pub fn memory(&self) -> &Memory {
        &self.mind.memory
    }

    /// The values that the monster's behaviours have stored, for changing.
    #[inline]
    pub fn memory_mut(&mut self) -> &mut Memory {
        self.effects += 1;
        &mut self.mind.memory
    }

    /// The monster's post: the home square that it guards. If it has none, its current square becomes its post.
    pub fn post(&mut self) -> Pos {
        let post = self.memory().get(Memory::POST).unwrap_or(self.me.at);
        self.memory_mut().set(Memory::POST, post);
        post
    }

    /// The number in a [`Note`].
    pub fn recall(&self, note: Note) -> Option<i64> {
        self.memory().get(note.slot())
    }

    /// Puts a number in a [`Note`].
    pub fn remember(&mut self, note: Note, value: i64) {
        self.memory_mut().set(note.slot(), value);
    }

    /// Empties a [`Note`].
    pub fn forget(&mut self, note: Note) {
        self.memory_mut().forget(note.slot());
    }

    /// The square in a [`Note`].
    pub fn recall_square(&self, note: Note) -> Option<Pos> {
        self.recall(note).map(Note::unpack)
    }

    /// Puts a square in a [`Note`].
    pub fn remember_square(&mut self, note: Note, at: Pos) {
        self.remember(note, i64::from(at.y) << 32 | i64::from(at.x as u32));
    }
}
