//! One browser's connection. Each message, either way, is a JSON object.

use std::net::IpAddr;
use std::time::Instant;

use axum::extract::ws::{Message, WebSocket};
use lairmind::Dir;
use lairmind_screen::Key;
use serde::Deserialize;
use serde_json::json;
use tokio::time::{sleep_until, timeout};

use crate::accounts::{Proof, random};
use crate::hub::{Display, Format, Frame, Input};
use crate::link::Link;
use crate::{Lobby, limits};

#[derive(Deserialize)]
struct Login {
    name: String,
    password: Option<String>,
    token: Option<String>,
    #[serde(default)]
    size: (u32, u32),
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Said {
    /// A character, or a browser's name for a key.
    Key(String),
    Click(u16, u16),
    Size(u32, u32),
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
pub async fn attend(mut socket: WebSocket, lobby: &Lobby, from: IpAddr) -> Option<()> {
    let first = timeout(limits::TIME_TO_READ, socket.recv()).await.ok()??.ok()?;
    let Login { name, password, token, size } = serde_json::from_str(first.to_text().ok()?).ok()?;
    let proof = token.clone().map(Proof::Token).or(password.map(Proof::Password))?;
    let account = match lobby.accounts.log_in(&name, proof, from).await {
        Ok(account) => account,
        Err(why) => return say(&mut socket, json!({ "farewell": why, "retry": false })).await,
    };
    let token = if token.is_some() { token } else { lobby.accounts.issue_token(&name).await };
    say(&mut socket, json!({ "name": account.name, "token": token })).await?;
    let (mut link, mut frames) = Link::open(lobby, account, Display::new(Format::Json, size), None);
    let (mut ping, mut last_heard, mut silences): (Option<([u8; 8], Instant)>, _, u32) =
        (None, Instant::now(), 0);
    let mut must_ping = link.wants_ping();
    loop {
        if std::mem::take(&mut must_ping) {
            let (nonce, _) = *ping.insert((random(), Instant::now()));
            send(&mut socket, Message::Ping(nonce.to_vec().into())).await?;
        }
        tokio::select! {
            frame = frames.recv() => match frame? {
                Frame::Screen(bytes) => send(&mut socket, Message::text(String::from_utf8(bytes).ok()?)).await?,
                Frame::Farewell(why, retry) => return say(&mut socket, json!({ "farewell": why, "retry": retry })).await,
            },
            message = socket.recv() => {
                (last_heard, silences) = (Instant::now(), 0);
                must_ping = hear(message?.ok()?, &mut link, &mut ping)?;
            }
            () = sleep_until((last_heard + limits::KEEP_ALIVE * (silences + 1)).into()) => {
                (silences, must_ping) = (Some(silences + 1).filter(|&count| count <= 2)?, true);
            }
        }
    }
}

/// Says whether to measure a round trip now. `None` ends the connection.
fn hear(message: Message, link: &mut Link, ping: &mut Option<([u8; 8], Instant)>) -> Option<bool> {
    match message {
        Message::Text(text) => {
            let input = match serde_json::from_str(&text).ok()? {
                Said::Key(name) => key_named(&name).map(Input::Key),
                Said::Click(x, y) => Some(Input::Key(Key::Click(x, y))),
                Said::Size(width, height) => Some(Input::Resize(width, height)),
            };
            input.into_iter().for_each(|input| link.send(input));
            return Some(ping.is_none() && link.wants_ping());
        }
        Message::Pong(echo) => ping
            .take_if(|(nonce, _)| echo == nonce[..])
            .into_iter()
            .for_each(|(_, asked)| link.measured(asked.elapsed())),
        Message::Ping(_) => {}
        Message::Binary(_) | Message::Close(_) => return None,
    }
    Some(false)
}
