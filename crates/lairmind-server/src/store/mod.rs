//! The database.

mod backup;
mod credentials;
mod dungeons;
mod moderation;
mod writer;

use std::fs::File;
use std::path::Path;

pub(crate) use credentials::{Account, Credential};
pub(crate) use dungeons::LISTED_SCORES;
use lairmind::Error;
use rusqlite::{Connection, OpenFlags, Transaction, TransactionBehavior};
pub(crate) use writer::{Snapshot, Writer};

/// The nth takes a database from version n to the next. One that has been released never changes.
const MIGRATIONS: [&str; 2] = [include_str!("schema-1.sql"), include_str!("schema-2.sql")];
const APPLICATION_ID: i32 = 0x4c41_4952;
const FILE: &str = "lairmind.db";

/// A server's database.
pub struct Store {
    connection: Connection,
    name: String,
    /// Held by whoever may migrate it or serve from it.
    lock: Option<File>,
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

fn cannot_open(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::in_file(path.display().to_string(), format!("cannot open it: {cause}"))
}

/// Makes the folder if need be. `None` if a server is using it.
fn take_lock(folder: &Path) -> Result<Option<File>, Error> {
    let mut folders = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
    let lock = folders.recursive(true).create(folder).and_then(|()| File::create(folder.join("lock")));
    let lock = lock.map_err(|error| cannot_open(&folder.join(FILE), error))?;
    Ok((!matches!(lock.try_lock(), Err(std::fs::TryLockError::WouldBlock))).then_some(lock))
}

impl Store {
    /// Opens the database in a folder, making both if need be. No other process may serve from it meanwhile.
    pub fn open(folder: &Path) -> Result<Self, Error> {
        let lock = take_lock(folder)?
            .ok_or_else(|| cannot_open(&folder.join(FILE), "another server is using it"))?;
        Self::open_locked(folder, lock)
    }

    fn open_locked(folder: &Path, lock: File) -> Result<Self, Error> {
        let path = folder.join(FILE);
        backup::set_stale_log_aside(&path).map_err(|error| cannot_open(&path, error))?;
        let mut store = Self { lock: Some(lock), ..Self::connect(&path, OpenFlags::default())? };
        let ready = store.connection.execute_batch("PRAGMA journal_mode = WAL");
        ready
            .and_then(|()| migrate(&mut store.connection, &MIGRATIONS))
            .map_err(|error| cannot_open(&path, error))?;
        Ok(store)
    }

    /// Opens a database that a running server holds.
    pub(crate) fn attach(folder: &Path) -> Result<Self, Error> {
        Self::connect(&folder.join(FILE), OpenFlags::SQLITE_OPEN_READ_WRITE)
    }

    /// Opens one that exists, whether a server is running on it or not.
    pub(crate) fn visit(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(FILE);
        if !path.exists() {
            return Err(
                cannot_open(&path, "there is no such file").help("name the server's folder with --data")
            );
        }
        let store = take_lock(folder)?
            .map_or_else(|| Self::attach(folder), |lock| Self::open_locked(folder, lock))?;
        if store.version()? < MIGRATIONS.len() {
            return Err(cannot_open(&path, "an older Lairmind is serving from it").help("stop that first"));
        }
        Ok(store)
    }

    /// Whether another process is serving from it.
    pub(crate) fn is_served(&self) -> bool {
        self.lock.is_none()
    }

    /// Refuses one that is not ours, or is from a later version.
    fn connect(path: &Path, flags: OpenFlags) -> Result<Self, Error> {
        let fail = |error| {
            cannot_open(path, error).help("if it is damaged, `lairmind admin restore` brings back a backup")
        };
        let connection = Connection::open_with_flags(path, flags).map_err(fail)?;
        let is_ours = "SELECT application_id = ?1 OR NOT EXISTS (SELECT * FROM sqlite_schema) FROM pragma_application_id";
        if !connection.query_row(is_ours, [APPLICATION_ID], |row| row.get::<_, bool>(0)).map_err(fail)? {
            return Err(cannot_open(path, "it is another program's database"));
        }
        connection.execute_batch("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;").map_err(fail)?;
        let store = Self { connection, name: path.display().to_string(), lock: None };
        match store.version()? {
            version if version > MIGRATIONS.len() => {
                let cause =
                    format!("it has schema {version}, and this program knows up to {}", MIGRATIONS.len());
                Err(cannot_open(path, cause).help("open it with a newer Lairmind"))
            }
            _ => Ok(store),
        }
    }

    fn version(&self) -> Result<usize, Error> {
        self.connection
            .pragma_query_value(None, "user_version", |row| row.get(0))
            .map_err(|error| self.fault(&error))
    }

    /// It takes the write lock at once, since only then does SQLite wait for another writer.
    fn begin(&mut self) -> rusqlite::Result<Transaction<'_>> {
        self.connection.transaction_with_behavior(TransactionBehavior::Immediate)
    }

    pub(crate) fn fault(&self, error: &rusqlite::Error) -> Error {
        Error::in_file(&self.name, error.to_string())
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
