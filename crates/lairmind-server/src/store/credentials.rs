//! Accounts, and what opens them.

use rusqlite::{Connection, OptionalExtension, Result, params};

use super::Store;
use crate::limits;

#[derive(Clone, Debug)]
pub(crate) struct Account {
    pub name: String,
    pub ignore_ms: u64,
    /// Whose chat they do not hear, in lower case.
    pub muted: Vec<String>,
}

/// What is stored. None of it is a secret that opens anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Credential {
    PasswordHash(String),
    Fingerprint(String),
    TokenHash(String),
}

/// A new password replaces the old one, and logs every browser out.
fn add(connection: &Connection, handle: &str, credential: &Credential) -> Result<()> {
    let (sort, value) = match credential {
        Credential::PasswordHash(value) => ("password", value),
        Credential::Fingerprint(value) => ("key", value),
        Credential::TokenHash(value) => ("token", value),
    };
    connection.execute(
        "DELETE FROM credentials WHERE handle = ?1 AND ?2 = 'password' AND sort != 'key'",
        [handle, sort],
    )?;
    connection.execute("INSERT OR IGNORE INTO credentials VALUES (?1, ?2, ?3)", [handle, sort, value])?;
    let stale = "DELETE FROM credentials WHERE rowid IN (SELECT rowid FROM credentials WHERE handle = ?1 AND sort = 'token' ORDER BY rowid DESC LIMIT -1 OFFSET ?2)";
    connection.execute(stale, params![handle, limits::TOKENS]).map(drop)
}

impl Store {
    pub(crate) fn account(&self, name: &str) -> Result<Option<(Account, Vec<Credential>)>> {
        let handle = name.to_lowercase();
        let mut mutes = self.connection.prepare_cached("SELECT muted FROM mutes WHERE handle = ?1")?;
        let muted = mutes.query_map([&handle], |row| row.get(0))?.collect::<Result<_>>()?;
        let account = self.connection.query_row(
            "SELECT name, ignore_ms FROM accounts WHERE handle = ?1",
            [&handle],
            |row| Ok(Account { name: row.get(0)?, ignore_ms: row.get(1)?, muted }),
        );
        let read = |row: &rusqlite::Row| {
            Ok(match &*row.get::<_, String>(0)? {
                "password" => Credential::PasswordHash(row.get(1)?),
                "key" => Credential::Fingerprint(row.get(1)?),
                _ => Credential::TokenHash(row.get(1)?),
            })
        };
        let credentials = self
            .connection
            .prepare_cached("SELECT sort, value FROM credentials WHERE handle = ?1")?
            .query_map([&handle], read)?
            .collect::<Result<_>>()?;
        Ok(account.optional()?.map(|account| (account, credentials)))
    }

    /// `None` if the name has been taken, or there are too many.
    pub(crate) fn claim(&mut self, name: &str, credential: &Credential) -> Result<Option<Account>> {
        let (handle, transaction) = (name.to_lowercase(), self.begin()?);
        let insert = "INSERT OR IGNORE INTO accounts (handle, name) SELECT ?1, ?2 WHERE (SELECT count(*) FROM accounts) < ?3";
        if transaction.execute(insert, params![handle, name, limits::ACCOUNTS])? == 0 {
            return Ok(None);
        }
        add(&transaction, &handle, credential)?;
        transaction.commit()?;
        Ok(self.account(name)?.map(|found| found.0))
    }

    pub(crate) fn add_credential(&mut self, name: &str, credential: &Credential) -> Result<()> {
        let transaction = self.begin()?;
        add(&transaction, &name.to_lowercase(), credential)?;
        transaction.commit()
    }

    /// Makes this the only thing that opens an account.
    pub(crate) fn reset_credentials(&mut self, name: &str, credential: &Credential) -> Result<()> {
        let transaction = self.begin()?;
        transaction.execute("DELETE FROM credentials WHERE handle = ?1", [name.to_lowercase()])?;
        add(&transaction, &name.to_lowercase(), credential)?;
        transaction.commit()
    }

    pub(crate) fn set_ignore(&self, name: &str, ms: u64) -> Result<()> {
        self.connection
            .execute("UPDATE accounts SET ignore_ms = ?2 WHERE handle = ?1", params![name.to_lowercase(), ms])
            .map(drop)
    }
}
