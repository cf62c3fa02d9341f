//! Minds that release 0.1 stored, which kept everything in numbers under hashed names.

use lairmind_time::ActorId;

use crate::behaviours::{demands, escort, fear, packs, patrol, roaming, sleep, speech};
use crate::memory::Memory;
use crate::{KindId, Mind, Note, SpellId};

/// A trap's note was the hash of "trap" plus the number of its spell.
const MOST_SPELLS: u32 = 1 << 16;

impl Mind {
    /// Every note stays one too, since a game's own behaviour may have used the same name.
    pub(crate) fn upgrade(&mut self) {
        self.old_run.take().into_iter().for_each(|run| run.store(&mut self.memory));
        for (hash, number) in std::mem::take(&mut self.old_notes) {
            self.is_newcomer |= Note(hash) == Note::new("newcomer");
            self.memory.set(Note(hash).slot(), number);
            declare(&mut self.memory, Note(hash), number);
        }
    }
}

fn declare(memory: &mut Memory, note: Note, number: i64) {
    fn find<T>(note: Note, slots: impl IntoIterator<Item = (&'static str, T)>) -> Option<T> {
        slots.into_iter().find(|(name, _)| Note::new(name) == note).map(|(_, slot)| slot)
    }
    let numbers = [
        ("searched", Memory::SEARCHES),
        ("waited for payment", demands::WAITED),
        ("asked", demands::ASKED),
        ("intruder's stay", escort::DWELT),
        ("jams", roaming::JAMS),
        ("bedtime", sleep::BEDTIME),
        ("quiet until", speech::QUIET_UNTIL),
    ];
    let squares = [
        ("post", Memory::POST),
        ("breach", escort::BREACH),
        ("refuge", fear::REFUGE),
        ("threat", fear::THREAT),
        ("lair", packs::LAIR),
        ("slot", packs::SIDE),
        ("exit", patrol::EXIT),
        ("fled from", patrol::FLED_FROM),
        ("destination", roaming::DESTINATION),
    ];
    let actors = [("debtor", demands::DEBTOR), ("thief", demands::THIEF), ("charge", escort::CHARGE)];
    let trap = note.0.wrapping_sub(Note::new("trap").0);
    if let Some(slot) = find(note, numbers) {
        memory.set(slot, number);
    } else if let Some(slot) = find(note, squares) {
        memory.set(slot, Note::unpack(number));
    } else if let Some(slot) = find(note, actors) {
        memory.set(slot, ActorId(number as u64));
    } else if note == Note::new("guise") {
        memory.set(Memory::GUISE, KindId(number as u32));
    } else if trap < MOST_SPELLS {
        memory.add(Memory::TRAPS, SpellId(trap));
    }
}
