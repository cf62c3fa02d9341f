//! Bans, mutes, and the operator's orders to a running server.

use std::net::IpAddr;

use lairmind::Error;
use rusqlite::{OptionalExtension, Result, params};

use super::Store;
use crate::connection_limiter::household;

impl Store {
    pub(crate) fn is_banned(&self, name: &str, from: IpAddr) -> Result<bool> {
        let mut query = self.connection.prepare_cached("SELECT * FROM bans WHERE who IN (?1, ?2)")?;
        query.exists([name.to_lowercase(), household(from).to_string()])
    }

    /// Says whether that changed anything.
    pub(crate) fn set_ban(&self, who: &str, on: bool) -> Result<bool> {
        let query =
            if on { "INSERT OR IGNORE INTO bans VALUES (?1)" } else { "DELETE FROM bans WHERE who = ?1" };
        Ok(self.connection.execute(query, [who])? > 0)
    }

    pub(crate) fn bans(&self) -> Result<Vec<String>, Error> {
        self.rows("SELECT who FROM bans ORDER BY who", |row| row.get(0))
    }

    pub(crate) fn names(&self) -> Result<Vec<String>, Error> {
        self.rows("SELECT name FROM accounts ORDER BY handle", |row| row.get(0))
    }

    pub(crate) fn set_mute(&self, name: &str, muted: &str, on: bool) -> Result<()> {
        let query = if on {
            "INSERT OR IGNORE INTO mutes VALUES (?1, ?2)"
        } else {
            "DELETE FROM mutes WHERE handle = ?1 AND muted = ?2"
        };
        self.connection.execute(query, [&name.to_lowercase(), muted]).map(drop)
    }

    pub(crate) fn add_order(&self, verb: &str, who: &str) -> Result<i64> {
        self.connection.execute("INSERT INTO orders (verb, who) VALUES (?1, ?2)", [verb, who])?;
        Ok(self.connection.last_insert_rowid())
    }

    /// The answer to an order, once it has one.
    pub(crate) fn answer(&self, order: i64) -> Result<Option<String>> {
        Ok(self
            .connection
            .query_row("SELECT answer FROM orders WHERE id = ?1", [order], |row| row.get(0))
            .optional()?
            .flatten())
    }

    pub(crate) fn remove_order(&self, order: i64) -> Result<()> {
        self.connection.execute("DELETE FROM orders WHERE id = ?1", [order]).map(drop)
    }

    /// Has `obey` answer each order that is waiting, from its verb and whom it is about.
    pub(crate) fn answer_orders(&self, obey: impl Fn(&str, &str) -> String) -> Result<()> {
        let mut waiting =
            self.connection.prepare_cached("SELECT id, verb, who FROM orders WHERE answer IS NULL")?;
        let orders: Vec<(i64, String, String)> =
            waiting.query_map([], |row| row.try_into())?.collect::<Result<_>>()?;
        for (id, verb, who) in orders {
            self.connection
                .execute("UPDATE orders SET answer = ?2 WHERE id = ?1", params![id, obey(&verb, &who)])?;
        }
        Ok(())
    }
}
