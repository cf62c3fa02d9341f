//! Keeping a story short.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use lairmind::ActorId;
use lairmind::world::{Event, Narrator, What};

/// A story of up to this many lines is told whole.
const WHOLE: usize = 60;
/// A longer one is cut to this many.
const SHORT: usize = 40;
/// Bounds the memory of a long run.
const MOST_CANDIDATES: usize = 20_000;

#[derive(Clone)]
struct Entry {
    order: u64,
    turn: u64,
    text: String,
    /// How many times over it happened in the turn.
    times: u32,
    weight: u8,
}

pub struct Digest {
    is_full: bool,
    /// In a timed run, the time of the last event that had one. It then stands for the turn.
    ms: Option<u64>,
    count: u64,
    /// Everything, while that is little.
    opening: Vec<Entry>,
    /// The first of each thing that happens.
    firsts: Vec<Entry>,
    seen: BTreeSet<String>,
    /// The blows that have been told: who struck whom, whether it hit, and whether it hurt.
    blows: BTreeSet<(ActorId, ActorId, bool, bool)>,
    /// The narrator must hear whatever follows a spell, to know which healing came of it.
    follows_magic: bool,
    last_turn: Option<u64>,
}

impl Digest {
    pub fn new(is_full: bool, is_timed: bool) -> Self {
        Self {
            is_full,
            ms: is_timed.then_some(0),
            count: 0,
            opening: vec![],
            firsts: vec![],
            seen: BTreeSet::new(),
            blows: BTreeSet::new(),
            follows_magic: false,
            last_turn: None,
        }
    }

    /// Steps and repeated blows are most of a long run, and no sentence is built for them.
    #[inline]
    pub fn hear(&mut self, event: &Event, narrator: &mut Narrator, out: &mut impl Write) -> io::Result<()> {
        match event.what {
            What::Move { .. } if !self.follows_magic => Ok(()),
            What::Attack { id, target, hit, damage, with: None }
                if !self.follows_magic && self.is_repeated((id, target, hit, damage > 0)) =>
            {
                self.count += 1;
                Ok(())
            }
            _ => self.tell(event, narrator, out),
        }
    }

    fn is_repeated(&mut self, blow: (ActorId, ActorId, bool, bool)) -> bool {
        if self.blows.len() == MOST_CANDIDATES {
            self.blows.clear();
        }
        !self.is_full && self.opening.len() > WHOLE && !self.blows.insert(blow)
    }

    #[inline(never)]
    fn tell(&mut self, event: &Event, narrator: &mut Narrator, out: &mut impl Write) -> io::Result<()> {
        self.follows_magic = matches!(event.what, What::Cast { .. } | What::Use { .. } | What::Act { .. });
        if let What::Play { ms, .. } | What::Ignored { ms, .. } | What::Saved { ms, .. } = event.what {
            self.ms = Some(ms);
        }
        let Some(line) = narrator.tell(event) else { return Ok(()) };
        self.count += 1;
        let concerns_player = |(subject, object): (_, Option<_>)| {
            narrator.is_player(subject) || object.is_some_and(|it| narrator.is_player(it))
        };
        let weight = 2 * line.weight + u8::from(event.actors().is_some_and(concerns_player));
        let entry = Entry {
            order: self.count,
            turn: self.ms.unwrap_or(event.turn),
            text: line.text,
            times: 1,
            weight,
        };
        if self.is_full {
            return self.print(&entry, out);
        }
        if self.opening.len() <= WHOLE {
            match self.opening.last_mut() {
                Some(last) if last.turn == entry.turn && last.text == entry.text => last.times += 1,
                _ => self.opening.push(entry.clone()),
            }
        }
        let has_room = self.firsts.len() < MOST_CANDIDATES || line.weight > 2;
        if has_room && self.seen.insert(entry.text.replace(|letter: char| letter.is_ascii_digit(), "")) {
            self.firsts.push(entry);
        }
        Ok(())
    }

    fn print(&mut self, entry: &Entry, out: &mut impl Write) -> io::Result<()> {
        let is_new_turn = self.last_turn.replace(entry.turn) != Some(entry.turn);
        let turn = match self.ms {
            _ if !is_new_turn => String::new(),
            Some(_) => format!("{} ms", entry.turn),
            None => format!("Turn {}", entry.turn),
        };
        let times = if entry.times > 1 { format!(" (x{})", entry.times) } else { String::new() };
        writeln!(out, "{turn:<9} {}{times}", entry.text)
    }

    pub fn finish(mut self, out: &mut impl Write) -> io::Result<()> {
        let is_cut = self.opening.len() > WHOLE;
        let entries = if is_cut {
            highlights(std::mem::take(&mut self.firsts))
        } else {
            std::mem::take(&mut self.opening)
        };
        entries.iter().try_for_each(|entry| self.print(entry, out))?;
        match self.count {
            0 => writeln!(out, "Nothing happens that is worth telling."),
            count if is_cut => {
                writeln!(out, "(That is {} of {count} lines. --full tells them all.)", entries.len())
            }
            _ => Ok(()),
        }
    }
}

/// Each weight, from the heaviest down, gets a good share of the room that is left, spread over the whole run.
fn highlights(firsts: Vec<Entry>) -> Vec<Entry> {
    let mut by_weight: BTreeMap<u8, Vec<Entry>> = BTreeMap::new();
    firsts.into_iter().for_each(|entry| by_weight.entry(entry.weight).or_default().push(entry));
    let mut chosen: Vec<Entry> = Vec::new();
    while let Some((_, entries)) = by_weight.pop_last() {
        let (room, lighter) = (SHORT - chosen.len(), by_weight.values().map(Vec::len).sum::<usize>());
        let share = entries.len().min(room - lighter.min(room / 3));
        chosen.extend((0..share).map(|index| entries[index * entries.len() / share].clone()));
    }
    chosen.sort_by_key(|entry| entry.order);
    chosen
}
