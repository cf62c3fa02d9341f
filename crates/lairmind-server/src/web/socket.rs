//! One browser's connection. Each message, either way, is a JSON object.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::ws::{CloseFrame, Message, WebSocket, close_code};
use lairmind::Dir;
use lairmind_screen::Key;
use serde::Deserialize;
use serde_json::json;
use tokio::time::{interval_at, timeout};

use crate::accounts::{Denial, Proof, random};
use crate::client::{Arrival, Client, Display, Format, Input};
use crate::hub::{Farewell, Hub};
use crate::limits;
use crate::link::Link;
use crate::store::Account;

/// How long the other side has to answer a Close frame.
const TIME_TO_CLOSE: Duration = Duration::from_secs(2);

#[derive(Default, Deserialize)]
#[serde(default)]
struct Login {
    name: String,
    password: Option<String>,
    token: Option<String>,
    size: (u32, u32),
    /// Whether the page can draw true colour, backgrounds and square cells.
    rich: bool,
    /// The code of a party to join.
    party: Option<String>,
    /// In place of a name: the player whom a guest wants to watch, or "" to choose.
    watch: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Said {
    /// A character, or a browser's name for a key.
    Key(String),
    Click(u16, u16),
    Size(u32, u32),
}

impl Said {
    fn input(self) -> Option<Input> {
        match self {
            Self::Key(name) => key_named(&name).map(Input::Key),
            Self::Click(x, y) => Some(Input::Key(Key::Click(x, y))),
            Self::Size(width, height) => Some(Input::Resize(width, height)),
        }
    }
}

fn key_named(name: &str) -> Option<Key> {
    let arrows = ["ArrowUp", "PageUp", "ArrowRight", "PageDown", "ArrowDown", "End", "ArrowLeft", "Home"];
    match name {
        "Enter" => Some(Key::Enter),
        "Tab" => Some(Key::Tab),
        "Backspace" => Some(Key::Backspace),
        "Escape" => Some(Key::Escape),
        _ if let Some(turn) = arrows.iter().position(|&arrow| arrow == name) => {
            Some(Key::Arrow(Dir::N.turn(turn as i32)))
        }
        _ => name.parse().ok().filter(|letter: &char| !letter.is_control()).map(Key::Char),
    }
}

async fn send(socket: &mut WebSocket, message: Message) -> Option<()> {
    timeout(limits::TIME_TO_READ, socket.send(message)).await.ok()?.ok()
}

async fn say(socket: &mut WebSocket, value: serde_json::Value) -> Option<()> {
    send(socket, Message::text(value.to_string())).await
}

/// Returns when the connection is over, for whatever cause.
pub async fn attend(mut socket: WebSocket, hub: &Arc<Hub>, from: IpAddr) {
    let code = match converse(&mut socket, hub, from).await {
        Some(Farewell { why, may_return, is_logout }) => {
            say(&mut socket, json!({ "farewell": why, "retry": may_return, "logout": is_logout })).await;
            if may_return { close_code::AWAY } else { close_code::NORMAL }
        }
        None => close_code::POLICY,
    };
    // If they have closed first this sends nothing, and reading on echoes their frame.
    let close = async {
        _ = socket.send(Message::Close(Some(CloseFrame { code, reason: "".into() }))).await;
        while let Some(Ok(_)) = socket.recv().await {}
    };
    _ = timeout(TIME_TO_CLOSE, close).await;
}

/// A guest has no account.
async fn log_in(login: &Login, hub: &Hub, from: IpAddr) -> Result<Option<Account>, Denial> {
    match login.token.clone().map(Proof::Token).or(login.password.clone().map(Proof::Password)) {
        Some(proof) => hub.accounts.log_in(&login.name, proof, from).await.map(Some),
        None if login.watch.is_some() => hub.accounts.check_ban("", from).await.map(|()| None),
        None => Err("Give a name and a password."),
    }
}

/// `None` if the client has gone, or broken a rule.
async fn converse(socket: &mut WebSocket, hub: &Arc<Hub>, from: IpAddr) -> Option<Farewell> {
    let first = timeout(limits::TIME_TO_READ, socket.recv()).await.ok()??.ok()?;
    let login: Login = serde_json::from_str(first.to_text().ok()?).ok()?;
    let account = match log_in(&login, hub, from).await {
        Ok(account) => account,
        Err(why) => {
            hub.note_refusal(&login.name, from, why);
            return Some(Farewell::for_good(why));
        }
    };
    if let Some(Account { name, .. }) = &account {
        let token = if login.token.is_some() { login.token } else { hub.accounts.issue_token(name).await };
        say(socket, json!({ "name": name, "token": token })).await?;
    }
    let (wish, display) = (
        if account.is_some() { login.party } else { login.watch },
        Display::new(if login.rich { Format::RichJson } else { Format::Json }, login.size),
    );
    play(socket, Client::new(hub, Arrival { account, from, display, new_key: None, wish })).await
}

async fn play(socket: &mut WebSocket, mut client: Client) -> Option<Farewell> {
    let (mut link, mut ping, mut silences) = (Link::new(), None, 0);
    let mut keep_alive = interval_at((Instant::now() + limits::KEEP_ALIVE).into(), limits::KEEP_ALIVE);
    let mut must_ping = link.wants_ping();
    loop {
        if std::mem::take(&mut must_ping) {
            let (nonce, _): ([u8; 8], _) = *ping.insert((random(), Instant::now()));
            send(socket, Message::Ping(nonce.to_vec().into())).await?;
        }
        tokio::select! {
            biased;
            () = client.wait() => match client.frame() {
                Ok(Some(bytes)) => send(socket, Message::text(String::from_utf8(bytes).ok()?)).await?,
                Ok(None) => {}
                Err(farewell) => return Some(farewell),
            },
            message = socket.recv() => {
                silences = 0;
                let input = match message?.ok()? {
                    Message::Text(text) => {
                        must_ping = ping.is_none() && link.wants_ping();
                        serde_json::from_str::<Said>(&text).ok()?.input().and_then(|input| link.admit(input))
                    }
                    Message::Pong(echo) => ping.take_if(|(nonce, _)| echo == nonce[..]).map(|(_, asked)| link.measured(asked.elapsed())),
                    Message::Ping(_) => None,
                    Message::Binary(_) | Message::Close(_) => return None,
                };
                input.into_iter().for_each(|input| client.take(input));
            }
            _ = keep_alive.tick() => (silences, must_ping) = (Some(silences + 1).filter(|&count| count <= 2)?, silences > 0),
        }
    }
}
