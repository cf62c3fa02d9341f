//! Running the dungeons, and finding each hero a place in one.

use std::collections::BTreeSet;

use lairmind::time::Millis;
use lairmind::{ActorId, KindId};
use lairmind_game::{Game, Score, Tone};

use super::timer_queue::Task;
use super::{ClientId, DungeonId, Hub, Seat};
use crate::store::{LISTED_SCORES, Snapshot};

/// How long a change waits for its snapshot. With the write, that keeps the disk under two seconds behind.
const SAVE_AFTER: Millis = 1250;
/// Each dungeon waits up to this much less, so that those that began together are not all saved together.
const SAVE_SPREAD: Millis = 499;
/// The moves that one dungeon makes before others get a turn.
const SLICE: usize = 16;
/// A dungeon takes no more newcomers once its heroes, present or not, are this many parties.
const MOST_PARTIES: usize = 4;

pub struct Dungeon {
    pub game: Game,
    edition: i64,
    /// The clients that show it.
    pub viewers: BTreeSet<ClientId>,
    /// Heroes whose end has been scored.
    scored: BTreeSet<ActorId>,
    unsaved_scores: Vec<Score>,
}

impl Hub {
    /// Takes on a dungeon, with nobody connected.
    pub(super) fn install(&mut self, id: DungeonId, edition: i64, mut game: Game) {
        game.schedule_mut().set_reaction(self.settings.reaction_ms);
        for (hero, name) in game.heroes().map(|(hero, name)| (hero, name.to_lowercase())).collect::<Vec<_>>()
        {
            game.disconnect(hero, 0);
            self.seats.extend(game.fate(hero).is_none().then_some((name, (id, hero))));
            game.bury(hero);
        }
        self.dungeons.insert(
            id,
            Dungeon {
                game,
                edition,
                viewers: BTreeSet::new(),
                scored: BTreeSet::new(),
                unsaved_scores: Vec::new(),
            },
        );
    }

    /// A newcomer joins the liveliest dungeon that has room.
    pub(super) fn seat(&mut self, name: &str, calling: KindId) -> Option<Seat> {
        let party = self.settings.party;
        let has_room = |it: &Dungeon| {
            it.edition == self.rules.1
                && it.game.world().players().count() < party
                && it.game.heroes().count() < if party == 1 { 1 } else { MOST_PARTIES * party }
        };
        let liveliest = self
            .dungeons
            .iter()
            .filter(|(_, it)| has_room(it))
            .max_by_key(|(_, it)| it.game.world().players().count());
        let id = liveliest.map(|(&id, _)| id).unwrap_or_else(|| {
            let id = self.dungeons.last_key_value().map_or(1, |(last, _)| last + 1);
            self.install(
                id,
                self.rules.1,
                Game::new(self.rules.0.clone(), u64::from_le_bytes(crate::accounts::random())),
            );
            id
        });
        let seat = (id, self.dungeons.get_mut(&id)?.game.join(name, calling)?);
        self.seats.insert(name.to_lowercase(), seat);
        Some(seat)
    }

    /// Makes the moves that are due, and books what follows from any change.
    pub(super) fn advance(&mut self, id: DungeonId) {
        let now = self.now();
        let Some(dungeon) = self.dungeons.get_mut(&id) else { return };
        let movers: Vec<ActorId> =
            std::iter::from_fn(|| dungeon.game.step(now)).take(SLICE).map(|beat| beat.player).collect();

        dungeon.game.deadline().into_iter().for_each(|due| self.timers.book(Task::Step(id), due.max(now)));
        self.timers.book(Task::Save(id), now + SAVE_AFTER - id.unsigned_abs() * 193 % SAVE_SPREAD);
        for (&viewer, client) in
            dungeon.viewers.iter().filter_map(|viewer| self.clients.get_key_value(viewer))
        {
            let due = client.redraw_at(&dungeon.game, &movers);
            due.into_iter().for_each(|due| self.timers.book(Task::Draw(viewer), due.max(now)));
        }
        let ended = dungeon
            .game
            .heroes()
            .filter_map(|(hero, _)| dungeon.game.fate(hero).filter(|_| dungeon.scored.insert(hero)).cloned());
        let ended: Vec<Score> = ended.collect();
        dungeon.unsaved_scores.extend(ended.iter().cloned());
        for score in ended {
            if score.has_won {
                self.announce(Tone::Chat, &format!("{} has {}!", score.name, score.fate));
            }
            self.scores.insert(self.scores.partition_point(|other| other.points >= score.points), score);
            self.scores.truncate(LISTED_SCORES);
        }
    }

    /// Forgets a hero whose game has ended.
    pub(super) fn bury(&mut self, name: &str) {
        let Some(&(id, hero)) = self.seats.get(&name.to_lowercase()) else { return };
        if let Some(dungeon) = self.dungeons.get_mut(&id)
            && dungeon.scored.remove(&hero)
        {
            dungeon.game.bury(hero);
            self.seats.remove(&name.to_lowercase());
            dungeon.viewers.iter().for_each(|&viewer| self.timers.book(Task::Draw(viewer), 0));
        }
    }

    pub(super) fn save(&mut self, id: DungeonId) {
        if let Some(it) = self.dungeons.get_mut(&id) {
            self.writer.send(Snapshot {
                dungeon: id,
                rules: it.edition,
                content: it.game.save_progress(),
                scores: std::mem::take(&mut it.unsaved_scores),
            });
        }
    }
}
