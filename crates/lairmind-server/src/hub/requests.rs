//! What comes of a client's keys.

use lairmind::time::Millis;
use lairmind_game::Tone;
use lairmind_screen::{Choice, Hall, Key, Request, Welcome};

use super::{ClientId, Hub, Input, Message};
use crate::accounts::{Denial, Proof};

const LONGEST_IGNORE: Millis = 5000;

/// Leaves out controls, and the invisible characters that could reorder or hide what is around them.
fn plain_text(text: &str) -> String {
    let is_hidden = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{300}'..='\u{36f}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
    };
    text.chars()
        .filter(|&letter| !is_hidden(letter))
        .collect::<String>()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

impl Hub {
    pub(super) fn take_input(&mut self, id: ClientId, input: Input) {
        let Some(client) = self.clients.get_mut(&id) else { return };
        match input {
            Input::Key(key) => self.press(id, key),
            Input::Resize(width, height) => client.line.display.resize((width, height)),
            Input::Flood => self.notify(id, Tone::Bad, "Keys came too fast, and some were dropped."),
            Input::RoundTrip(time) => {
                client.round_trip = client.round_trip.max(time);
                let own = client.view.filter(|_| !client.is_watching);
                if let Some((dungeon, hero)) = own
                    && let Some(it) = self.dungeons.get_mut(&dungeon)
                {
                    it.game.schedule_mut().round_trip(hero, time);
                }
                return;
            }
        }
        self.draw(id);
    }

    fn press(&mut self, id: ClientId, key: Key) {
        let now = self.now();
        let Some(client) = self.clients.get_mut(&id) else { return };
        let Some(scene) =
            client.view.and_then(|(dungeon, hero)| self.dungeons.get(&dungeon)?.game.scene(hero, now))
        else {
            match Welcome::named(&client.line.account.name).key(key, &self.rules.0) {
                Some(Choice::Begin(name, calling)) => _ = self.seat(&name, calling).map(|_| self.go_home(id)),
                Some(_) => self.dismiss(id, "Come again.", false),
                None => {}
            }
            return;
        };
        let hall = Hall {
            present: Some(&[]),
            new_key: client.line.new_key.as_deref(),
            is_watching: client.is_watching,
            ..Hall::default()
        };
        if let Some(request) = client.console.key(key, &scene, &hall) {
            self.grant(id, request);
        }
    }

    fn grant(&mut self, id: ClientId, request: Request) {
        let (now, accounts) = (self.now(), self.accounts.clone());
        let Some(client) = self.clients.get_mut(&id) else { return };
        let name = client.line.account.name.clone();
        match request {
            Request::Order(order) => {
                let Some((dungeon, hero)) = client.view.filter(|_| !client.is_watching) else { return };
                self.dungeons.get_mut(&dungeon).into_iter().for_each(|it| it.game.order(hero, order, now));
                self.advance(dungeon);
            }
            Request::Leave => self.dismiss(id, "Your hero is saved.", false),
            Request::Return | Request::Again => {
                self.bury(&name);
                self.go_home(id);
            }
            _ if client.chatter.check().is_err() => {
                self.notify(id, Tone::Bad, "Not so fast. Try that again in a moment.")
            }
            Request::Chat(text) => self.announce(Tone::Chat, &format!("<{name}> {}", plain_text(&text))),
            Request::Watch(other) => self.watch(id, &name, &other.to_lowercase()),
            Request::Ignore(time) => {
                let time = time.min(LONGEST_IGNORE);
                client.line.account.ignore_ms = time;
                if let Some(&(dungeon, hero)) = self.seats.get(&name.to_lowercase())
                    && let Some(it) = self.dungeons.get_mut(&dungeon)
                {
                    it.game.schedule_mut().set_ignore(hero, time);
                }
                self.later(
                    id,
                    "Your ignore time is set.",
                    async move { accounts.set_ignore(name, time).await },
                );
            }
            Request::Password(password) => self.later(id, "Your password is set.", async move {
                accounts.add(&name, Proof::Password(password)).await
            }),
            Request::TrustKey => {
                let Some(key) = client.line.new_key.take() else { return };
                self.later(id, "That key now opens your account.", async move {
                    accounts.add(&name, Proof::Key(key)).await
                });
            }
        }
    }

    fn watch(&mut self, id: ClientId, name: &str, other: &str) {
        let seat = self
            .seats
            .get(other)
            .copied()
            .filter(|_| self.online.contains_key(other) && other != name.to_lowercase());
        let Some((dungeon, hero)) = seat else {
            return self.notify(id, Tone::Notice, "Nobody else of that name is playing.");
        };
        self.show(id, seat, true);
        self.dungeons
            .get_mut(&dungeon)
            .into_iter()
            .for_each(|it| it.game.tell(hero, Tone::Chat, &format!("{name} is watching you.")));
        self.advance(dungeon);
    }

    /// Does slow work off this thread, and tells the client how it went.
    fn later(
        &self,
        id: ClientId,
        success: &'static str,
        work: impl Future<Output = Result<(), Denial>> + Send + 'static,
    ) {
        let post = self.post.clone();
        tokio::spawn(async move { _ = post.send(Message::Notice(id, work.await.err().unwrap_or(success))) });
    }
}
