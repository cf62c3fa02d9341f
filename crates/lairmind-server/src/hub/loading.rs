//! Bringing dungeons into memory, and letting them go.

use std::collections::HashMap;
use std::sync::Arc;

use lairmind::Error;
use lairmind_game::{Game, Rules};

use super::parties::Party;
use super::{Access, Dungeon, DungeonId, Hub, Parties};
use crate::accounts::random;
use crate::lock;
use crate::store::Store;

fn report_damage(id: DungeonId, error: &Error) {
    let advice = "It stays in the database, and its players start afresh. `lairmind admin restore` brings back a backup";
    tracing::error!("dungeon {id} is damaged, and is set aside: {}. {advice}", error.message());
}

/// Reads every dungeon once, to learn who is where and which are damaged.
pub(super) fn take_stock(
    store: &Store,
    edition: i64,
    size: usize,
) -> Result<(Parties, HashMap<i64, Arc<Rules>>), Error> {
    let (mut parties, mut editions) = (Parties::new(edition, size), HashMap::new());
    store.each_dungeon(|row, game| {
        let members = row.heroes.iter().map(|name| name.to_lowercase()).collect();
        parties.add(
            row.id,
            Party { access: Access::from_word(&row.access), edition: row.rules, members, present: 0 },
        );
        match game {
            Ok(game) => _ = editions.insert(row.rules, game.rules().clone()),
            Err(error) => {
                report_damage(row.id, &error);
                parties.set_aside(row.id);
            }
        }
    })?;
    Ok((parties, editions))
}

impl Hub {
    /// Gives a dungeon, which is made if it is new. `None` if it is damaged, or the server is stopping.
    pub fn dungeon(self: &Arc<Self>, id: DungeonId) -> Option<Arc<Dungeon>> {
        let mut loaded = lock(&self.loaded);
        let loaded = loaded.as_mut()?;
        if let Some(dungeon) = loaded.get(&id).filter(|dungeon| !dungeon.is_stopped()) {
            return Some(dungeon.clone());
        }
        loaded.remove(&id);
        let Party { access, edition, .. } = lock(&self.parties).get(id)?.clone();
        let read = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            self.read(id, &self.editions[&edition])
        }));
        match read.unwrap_or_else(|_| Err(Error::new("reading it met a bug"))) {
            Ok(game) => {
                let dungeon = loaded.entry(id).or_insert(Dungeon::new(id, access, edition, game));
                tokio::spawn(dungeon.clone().run(self.clone()));
                Some(dungeon.clone())
            }
            Err(error) => {
                report_damage(id, &error);
                lock(&self.parties).set_aside(id);
                None
            }
        }
    }

    /// Its last save, with nobody connected.
    fn read(&self, id: DungeonId, rules: &Arc<Rules>) -> Result<Game, Error> {
        let content = match self.writer.unwritten(id) {
            Some(content) => Some(content),
            None => lock(&self.reader).content(id)?,
        };
        let mut game = match content {
            Some(content) => Game::load_progress(rules.clone(), &format!("dungeon {id}"), &content)?,
            None => Game::new(rules.clone(), u64::from_le_bytes(random())),
        };
        game.schedule_mut().set_reaction(self.settings.reaction_ms);
        game.world_mut().set_pvp(self.settings.pvp);
        for hero in game.heroes().map(|hero| hero.0).collect::<Vec<_>>() {
            game.disconnect(hero, 0);
            game.bury(hero);
        }
        Ok(game)
    }

    /// Lets a dungeon go if it is saved, and only its own task and our list hold it.
    pub(super) fn unload(&self, dungeon: &Arc<Dungeon>, is_saved: impl FnOnce() -> bool) -> bool {
        let Some(loaded) = &mut *lock(&self.loaded) else { return true };
        let may_go = Arc::strong_count(dungeon) == 2 && is_saved();
        if may_go {
            loaded.remove(&dungeon.id);
            if lock(&self.parties).drop_if_empty(dungeon.id) {
                self.writer.send(dungeon.id, None, Vec::new());
            }
        }
        may_go
    }

    pub fn loaded_count(&self) -> usize {
        lock(&self.loaded).as_ref().map_or(0, HashMap::len)
    }
}
