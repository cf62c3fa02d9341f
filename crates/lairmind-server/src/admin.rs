//! The operator's commands. Each gives what to print.
//!
//! They reach a running server through a table of its database, so whoever can write that can give them, and nobody else.

use std::fmt::Write;
use std::net::IpAddr;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use lairmind::Error;

use crate::accounts::{hash_password, random};
use crate::connection_limiter::household;
use crate::hub::{Farewell, Hub};
use crate::{Store, lock};

const LOOK_EVERY: Duration = Duration::from_millis(500);
const PATIENCE: Duration = Duration::from_secs(10);

/// The server's side.
pub(crate) async fn obey(hub: Arc<Hub>) {
    loop {
        tokio::time::sleep(LOOK_EVERY).await;
        let own = hub.clone();
        _ = hub
            .accounts
            .stored(move |store| store.answer_orders(|verb, who| carry_out(&own, verb, who)))
            .await;
    }
}

fn carry_out(hub: &Hub, verb: &str, who: &str) -> String {
    if verb == "who" {
        return hub
            .peers
            .all()
            .iter()
            .map(|it| format!("{}\t{}\t{}\n", it.name, it.from, lock(&it.place).0))
            .collect();
    }
    let why = match verb {
        "ban" => "You are banned from this server.",
        "password" => "The operator has reset your password.",
        _ => "The operator has disconnected you. Your hero is saved.",
    };
    let count = hub.peers.dismiss(
        |it| it.name.to_lowercase() == who || household(it.from).to_string() == who,
        Farewell::for_good(why),
    );
    tracing::info!("the operator's `{verb} {who}` has disconnected {count}");
    count.to_string()
}

/// The running server's answer, or `None` if there is no such server.
fn order(store: &Store, verb: &str, who: &str) -> Result<Option<String>, Error> {
    if !store.is_served() {
        return Ok(None);
    }
    let fault = |error| store.fault(&error);
    let (id, end) = (store.add_order(verb, who).map_err(fault)?, std::time::Instant::now() + PATIENCE);
    let mut answer = None;
    while answer.is_none() && std::time::Instant::now() < end {
        std::thread::sleep(LOOK_EVERY / 10);
        answer = store.answer(id).map_err(fault)?;
    }
    store.remove_order(id).map_err(fault)?;
    answer.map(Some).ok_or_else(|| Error::new("the server is running, but did not answer in 10 seconds"))
}

/// The handle of an account, or an address as bans hold it.
fn identify(store: &Store, who: &str) -> Result<String, Error> {
    if let Ok(address) = who.parse::<IpAddr>() {
        return Ok(household(address).to_string());
    }
    let account = store.account(who).map_err(|error| store.fault(&error))?;
    account.map(|_| who.to_lowercase()).ok_or_else(|| {
        Error::new(format!("nobody is called `{who}`")).help("`lairmind admin list` names everyone")
    })
}

/// Copies the database to a new file.
pub fn back_up(data: &Path, to: &Path) -> Result<String, Error> {
    Store::visit(data)?.back_up(to)?;
    Ok(format!("Backed up to {}. Keep a copy of {} too.", to.display(), data.join("host_key").display()))
}

/// Puts a backup in place of the database, which is kept.
pub fn restore(data: &Path, from: &Path) -> Result<String, Error> {
    let kept = Store::restore(data, from)?
        .map(|aside| format!(" The database that it replaces is in {}.", aside.display()));
    Ok(format!("Restored {}.{}", from.display(), kept.unwrap_or_default()))
}

/// Gives an account a new random password, in place of everything that opened it.
pub fn reset_password(data: &Path, name: &str) -> Result<String, Error> {
    let mut store = Store::visit(data)?;
    let (handle, password) = (identify(&store, name)?, format!("{:016x}", u64::from_le_bytes(random())));
    let hash = hash_password(&password).ok_or_else(|| Error::new("the password could not be hashed"))?;
    store.reset_credentials(&handle, &hash).map_err(|error| store.fault(&error))?;
    // The password is shown even if the server does not answer.
    _ = order(&store, "password", &handle);
    Ok(format!("The password of {name} is now {password}"))
}

/// Disconnects a player, or all from an address.
pub fn kick(data: &Path, who: &str) -> Result<String, Error> {
    let store = Store::visit(data)?;
    match order(&store, "kick", &identify(&store, who)?)?.as_deref() {
        None => Err(Error::new("no server is running on that folder")),
        Some("0") => Err(Error::new(format!("{who} is not on"))),
        Some(_) => Ok(format!("{who} is disconnected.")),
    }
}

/// Keeps a player or an address out, or lets them in again.
pub fn set_ban(data: &Path, who: &str, on: bool) -> Result<String, Error> {
    let store = Store::visit(data)?;
    let banned = identify(&store, who)?;
    let has_changed = store.set_ban(&banned, on).map_err(|error| store.fault(&error))?;
    if on {
        order(&store, "ban", &banned)?;
    }
    Ok(format!(
        "{who} {}.",
        if on {
            "is banned"
        } else if has_changed {
            "is no longer banned"
        } else {
            "was not banned"
        }
    ))
}

/// Lists the accounts, who is on, the dungeons and the bans.
pub fn list(data: &Path) -> Result<String, Error> {
    let store = Store::visit(data)?;
    let (on, names, bans) = (order(&store, "who", "")?, store.names()?, store.bans()?);
    let mut text = format!(
        "Accounts ({}): {}\nBanned ({}): {}\n",
        names.len(),
        names.join(", "),
        bans.len(),
        bans.join(", ")
    );
    text += &on.map_or("The server is not running.\n".into(), |on| {
        format!("On now ({}):\n{}", on.lines().count(), columns(&on))
    });
    text += "Dungeons:";
    store.each_dungeon(|row, game| {
        let damage = game
            .err()
            .map(|error| format!("  DAMAGED, and set aside: {}", error.message()))
            .unwrap_or_default();
        _ = write!(text, "\n  {:<5} {:<10} {}{damage}", row.id, row.access, row.heroes.join(", "));
    })?;
    Ok(text)
}

fn columns(table: &str) -> String {
    let row = |line: &str| {
        format!("  {}\n", line.split('\t').map(|cell| format!("{cell:<16} ")).collect::<String>().trim_end())
    };
    table.lines().map(row).collect()
}
