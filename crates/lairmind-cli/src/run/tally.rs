//! The summary of a run.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lairmind::Activity;
use lairmind::world::{Event, Narrator, What, World};

/// Players that get a line each.
const LISTED: usize = 8;

#[derive(Default)]
pub struct Tally {
    first_turn: u64,
    moves: u64,
    steps: u64,
    attacks: u64,
    spells: u64,
    monsters_dead: u64,
    fallen: Vec<String>,
}

pub fn plural(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Tally {
    pub fn new(world: &World) -> Self {
        Self { first_turn: world.turn(), ..Self::default() }
    }

    #[inline]
    pub fn count(&mut self, event: &Event, narrator: &Narrator) {
        match event.what {
            What::Play { .. } => self.moves += 1,
            What::Move { .. } => self.steps += 1,
            What::Attack { .. } => self.attacks += 1,
            What::Cast { .. } => self.spells += 1,
            What::Die { id, .. } if narrator.is_player(id) => {
                self.fallen.push(format!("{} died in turn {}.", narrator.name(id), event.turn));
            }
            What::Die { .. } => self.monsters_dead += 1,
            _ => {}
        }
    }

    pub fn print(&self, world: &World, out: &mut impl Write) -> io::Result<()> {
        let counts = [(self.steps, "step"), (self.attacks, "attack"), (self.spells, "spell")]
            .map(|(count, noun)| plural(count, noun));
        let span = if self.moves > 0 {
            plural(self.moves, "move")
        } else {
            plural(world.turn() - self.first_turn, "turn")
        };
        writeln!(out, "\nAfter {span}: {}.", counts.join(", "))?;
        let living = world.players().filter_map(|(id, level)| {
            let (level, name) = (&world.levels()[level], &world.levels()[level].kind(id)?.name);
            level.actor(id).map(|body| {
                format!("{name} is at {} with {} of {} hit points.", body.at, body.hp, body.max_hp)
            })
        });
        let players: Vec<String> = living.chain(self.fallen.iter().cloned()).collect();
        if players.len() > LISTED {
            writeln!(
                out,
                "Players: {} alive, {} dead.",
                players.len() - self.fallen.len(),
                self.fallen.len()
            )?;
        } else {
            players.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        }
        let mut doing: BTreeMap<Activity, u64> = BTreeMap::new();
        for level in world.levels() {
            let monsters = level.site().bodies().filter(|(_, body)| !body.is_player());
            monsters
                .filter_map(|(id, _)| level.minds().mind(id))
                .for_each(|mind| *doing.entry(mind.activity()).or_default() += 1);
        }
        let parts: Vec<String> =
            doing.iter().map(|(activity, count)| format!("{count} {activity}")).collect();
        let detail = if parts.is_empty() { String::new() } else { format!(" ({})", parts.join(", ")) };
        writeln!(out, "Monsters: {} dead, {} alive{detail}.", self.monsters_dead, doing.values().sum::<u64>())
    }
}
