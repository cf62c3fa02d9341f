//! Stored dungeons, their rules, and scores.

use std::collections::HashMap;
use std::sync::Arc;

use lairmind::Error;
use lairmind_game::{Game, Rules, Score};
use rusqlite::{OptionalExtension, params};

use super::Store;
use super::writer::Batch;

pub(crate) const LISTED_SCORES: usize = 50;

pub(crate) struct DungeonRow {
    pub id: i64,
    pub rules: i64,
    pub access: String,
    /// The living ones.
    pub heroes: Vec<String>,
}

impl Store {
    /// The number under which these rules are stored.
    pub(crate) fn enrol(&self, rules: &Rules) -> Result<i64, Error> {
        let bytes = rules.save();
        let ask = |query| self.connection.query_row(query, [&bytes], |row| row.get(0));
        let known = ask("SELECT id FROM rules WHERE content = ?1").optional();
        let add = || ask("INSERT INTO rules (content) VALUES (?1) RETURNING id");
        known.and_then(|known| known.map_or_else(add, Ok)).map_err(|error| self.fault(&error))
    }

    fn blob(&self, table: &str, id: i64) -> Result<Option<Vec<u8>>, Error> {
        Ok(self.rows(&format!("SELECT content FROM {table} WHERE id = {id}"), |row| row.get(0))?.pop())
    }

    pub(crate) fn content(&self, dungeon: i64) -> Result<Option<Vec<u8>>, Error> {
        self.blob("dungeons", dungeon)
    }

    /// Reads the dungeons one at a time, so that a damaged one spoils no other.
    pub(crate) fn each_dungeon(
        &self,
        mut take: impl FnMut(DungeonRow, Result<Game, Error>),
    ) -> Result<(), Error> {
        let rows = self.rows("SELECT id, rules, access, heroes FROM dungeons ORDER BY id", |row| {
            let heroes = row.get::<_, String>(3)?.split_whitespace().map(String::from).collect();
            Ok(DungeonRow { id: row.get(0)?, rules: row.get(1)?, access: row.get(2)?, heroes })
        })?;
        let mut editions: HashMap<i64, Result<Arc<Rules>, Error>> = HashMap::new();
        for mut row in rows {
            let read_rules =
                || Ok(Rules::load("its rules", &self.blob("rules", row.rules)?.unwrap_or_default())?.into());
            let game = editions.entry(row.rules).or_insert_with(read_rules).clone().and_then(|rules| {
                Game::load_progress(rules, &self.name, &self.content(row.id)?.unwrap_or_default())
            });
            if let Ok(game) = &game {
                row.heroes = game
                    .heroes()
                    .filter(|hero| game.fate(hero.0).is_none())
                    .map(|hero| hero.1.into())
                    .collect();
            }
            take(row, game);
        }
        Ok(())
    }

    /// Every dungeon, with its number and that of its rules.
    pub fn dungeons(&self) -> Result<Vec<(i64, i64, Game)>, Error> {
        let mut all = Vec::new();
        self.each_dungeon(|row, game| all.push(game.map(|game| (row.id, row.rules, game))))?;
        all.into_iter().collect()
    }

    /// The best games, the best first.
    pub fn scores(&self) -> Result<Vec<Score>, Error> {
        let query = format!(
            "SELECT name, calling, points, level, depth, moves, has_won, fate FROM scores ORDER BY points DESC LIMIT {LISTED_SCORES}"
        );
        self.rows(&query, |row| {
            Ok(Score {
                name: row.get(0)?,
                calling: row.get(1)?,
                points: row.get(2)?,
                level: row.get(3)?,
                depth: row.get(4)?,
                moves: row.get(5)?,
                has_won: row.get(6)?,
                fate: row.get(7)?,
            })
        })
    }

    /// All or nothing. A dungeon holds its heroes, so nothing can be in two places or in none.
    pub(super) fn write(&mut self, batch: &Batch) -> rusqlite::Result<()> {
        let transaction = self.begin()?;
        let put = "INSERT INTO dungeons VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET heroes = ?4, content = ?5";
        for (id, snapshot) in &batch.dungeons {
            match &**snapshot {
                Some(it) => transaction
                    .prepare_cached(put)?
                    .execute(params![id, it.rules, it.access, it.heroes, it.content])?,
                None => transaction.execute("DELETE FROM dungeons WHERE id = ?1", [id])?,
            };
        }
        for it in &batch.scores {
            let values =
                params![it.name, it.calling, it.points, it.level, it.depth, it.moves, it.has_won, it.fate];
            transaction.execute("INSERT INTO scores VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)", values)?;
        }
        transaction.commit()
    }
}
