//! The database.

mod credentials;
mod writer;

use std::fs::File;
use std::path::Path;
use std::sync::Arc;

pub(crate) use credentials::{Account, Credential};
use lairmind::Error;
use lairmind_game::{Game, Rules, Score};
use rusqlite::{Connection, OptionalExtension, params};
pub(crate) use writer::{Snapshot, Writer};

/// The nth takes a database from version n to the next. One that has been released never changes.
const MIGRATIONS: [&str; 1] = [include_str!("schema-1.sql")];
const APPLICATION_ID: i32 = 0x4c41_4952;
pub(crate) const LISTED_SCORES: usize = 50;

/// A server's database, which no other process may serve from meanwhile.
pub struct Store {
    connection: Connection,
    name: String,
    _lock: File,
}

/// The version that it has afterwards, which is higher than ours if a later program made it.
fn migrate(connection: &mut Connection, migrations: &[&str]) -> rusqlite::Result<usize> {
    let version: usize = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    for (done, migration) in migrations.iter().enumerate().skip(version) {
        let transaction = connection.transaction()?;
        transaction.execute_batch(migration)?;
        transaction.pragma_update(None, "user_version", done + 1)?;
        transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
        transaction.commit()?;
    }
    Ok(version.max(migrations.len()))
}

impl Store {
    /// Opens the database in a folder, making both if need be.
    pub fn open(folder: &Path) -> Result<Self, Error> {
        let path = folder.join("lairmind.db");
        let name = path.display().to_string();
        let fail = |cause: &dyn std::fmt::Display| Error::in_file(&name, format!("cannot open it: {cause}"));
        let mut folders = std::fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
        let lock = folders
            .recursive(true)
            .create(folder)
            .and_then(|()| File::create(folder.join("lock")))
            .map_err(|error| fail(&error))?;
        if let Err(std::fs::TryLockError::WouldBlock) = lock.try_lock() {
            return Err(fail(&"another server is using it"));
        }
        let mut connection = Connection::open(&path).map_err(|error| fail(&error))?;
        let is_ours = "SELECT application_id = ?1 OR NOT EXISTS (SELECT * FROM sqlite_schema) FROM pragma_application_id";
        if !connection
            .query_row(is_ours, [APPLICATION_ID], |row| row.get::<_, bool>(0))
            .map_err(|error| fail(&error))?
        {
            return Err(fail(&"it is another program's database"));
        }
        let settings = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;";
        let version = connection
            .execute_batch(settings)
            .and_then(|()| migrate(&mut connection, &MIGRATIONS))
            .map_err(|error| fail(&error))?;
        if version > MIGRATIONS.len() {
            return Err(fail(&format!(
                "it has schema {version}, and this program knows up to {}",
                MIGRATIONS.len()
            ))
            .help("open it with a newer Lairmind"));
        }
        Ok(Self { connection, name, _lock: lock })
    }

    fn fault(&self, error: &rusqlite::Error) -> Error {
        Error::in_file(&self.name, error.to_string())
    }

    /// The number under which these rules are stored.
    pub(crate) fn enrol(&self, rules: &Rules) -> Result<i64, Error> {
        let bytes = rules.save();
        let known = self
            .connection
            .query_row("SELECT id FROM rules WHERE content = ?1", [&bytes], |row| row.get(0))
            .optional();
        let add = || {
            self.connection.query_row(
                "INSERT INTO rules (content) VALUES (?1) RETURNING id",
                [&bytes],
                |row| row.get(0),
            )
        };
        known.and_then(|known| known.map_or_else(add, Ok)).map_err(|error| self.fault(&error))
    }

    fn rows<T>(
        &self,
        query: &str,
        read: impl FnMut(&rusqlite::Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, Error> {
        self.connection
            .prepare(query)
            .and_then(|mut statement| statement.query_map([], read)?.collect())
            .map_err(|error| self.fault(&error))
    }

    /// Every dungeon, with its number and that of its rules.
    pub fn dungeons(&self) -> Result<Vec<(i64, i64, Game)>, Error> {
        let mut dungeons = Vec::new();
        for (edition, content) in self.rows("SELECT id, content FROM rules", |row| {
            Ok((row.get::<_, i64>(0)?, row.get::<_, Vec<u8>>(1)?))
        })? {
            let rules = Arc::new(Rules::load(&format!("{}, rules {edition}", self.name), &content)?);
            for (id, content) in self
                .rows(&format!("SELECT id, content FROM dungeons WHERE rules = {edition}"), |row| {
                    Ok((row.get(0)?, row.get::<_, Vec<u8>>(1)?))
                })?
            {
                dungeons.push((
                    id,
                    edition,
                    Game::load_progress(rules.clone(), &format!("{}, dungeon {id}", self.name), &content)?,
                ));
            }
        }
        Ok(dungeons)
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
    fn write<'a>(&mut self, snapshots: impl Iterator<Item = &'a Snapshot>) -> rusqlite::Result<()> {
        let transaction = self.connection.transaction()?;
        for Snapshot { dungeon, rules, content, scores } in snapshots {
            transaction
                .prepare_cached(
                    "INSERT INTO dungeons VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET content = ?3",
                )?
                .execute(params![dungeon, rules, content])?;
            for it in scores {
                let values = params![
                    it.name, it.calling, it.points, it.level, it.depth, it.moves, it.has_won, it.fate
                ];
                transaction.execute("INSERT INTO scores VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)", values)?;
            }
        }
        transaction.commit()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn migrations_run_once_in_order_and_a_failed_one_changes_nothing() {
        let mut connection = Connection::open_in_memory().unwrap();
        let steps = [
            "CREATE TABLE a (x); INSERT INTO a VALUES (1)",
            "ALTER TABLE a ADD y DEFAULT 2",
            "DELETE FROM a; NONSENSE",
        ];
        assert_eq!(
            [1, 2, 2, 1].map(|known| migrate(&mut connection, &steps[..known]).unwrap()),
            [1, 2, 2, 2]
        );
        assert!(migrate(&mut connection, &steps).is_err());
        assert_eq!(connection.query_row("SELECT x + y FROM a", [], |row| row.get(0)), Ok(3));
    }

    #[test]
    fn a_newer_database_and_one_in_use_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let (store, refusal) =
            (Store::open(folder.path()).unwrap(), || Store::open(folder.path()).err().unwrap().to_string());
        assert!(refusal().contains("another server"));
        store.connection.pragma_update(None, "user_version", 99).unwrap();
        drop(store);
        assert!(refusal().contains("schema 99"));
    }
}
