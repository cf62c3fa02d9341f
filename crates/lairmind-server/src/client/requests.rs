//! What comes of a client's keys.

use lairmind::time::Millis;
use lairmind_game::Tone;
use lairmind_screen::{Choice, Hall, Key, Pick, Request};

use super::{Client, View};
use crate::accounts::{Denial, Proof};
use crate::hub::{Farewell, Line};
use crate::{limits, lock};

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

impl Client {
    pub(super) fn press(&mut self, key: Key) {
        let Some(View { dungeon, hero, is_watching }) = self.view.clone() else { return self.choose(key) };
        let (new_key, is_guest) = (self.new_key.as_deref(), self.account.is_none());
        let hall = Hall { present: Some(&[]), new_key, is_watching, is_guest, ..Hall::default() };
        let request = dungeon
            .with(&self.hub, |state| self.console.key(key, &state.game.scene(hero, self.hub.now())?, &hall));
        match request.flatten() {
            None => {}
            Some(Request::Order(order)) if !is_watching => {
                dungeon.change(&self.hub, |state| state.game.order(hero, order, self.hub.now()));
            }
            Some(Request::Leave) => self.leave(if is_guest { "Come again." } else { "Your hero is saved." }),
            Some(Request::Return | Request::Again) => self.go_home(),
            Some(_) if self.chatter.check().is_err() => {
                self.notify(Tone::Bad, "Not so fast. Try that again in a moment.")
            }
            Some(Request::Watch(other)) => self.watch(&other),
            Some(request) => self.grant(request),
        }
    }

    fn leave(&self, why: &'static str) {
        self.peer.dismiss(Farewell::by_choice(why));
    }

    /// A key on the screen that comes before a dungeon.
    fn choose(&mut self, key: Key) {
        if self.account.is_none() {
            return match self.gallery.key(key) {
                Some(Pick::Watch(name)) if self.chatter.check().is_ok() => self.watch(&name),
                Some(Pick::Leave) => self.leave("Come again."),
                _ => {}
            };
        }
        let rules = self.hub.rules.clone();
        match self.welcome.key(key, &rules) {
            Some(Choice::Begin(_, calling)) => {
                rules.callings().filter(|kind| kind.id == calling).for_each(|kind| self.begin(&kind.name))
            }
            Some(_) => self.leave("Come again."),
            None => {}
        }
    }

    /// The requests that need an account.
    fn grant(&mut self, request: Request) {
        let Some(account) = &mut self.account else { return };
        let (name, hub) = (account.name.clone(), self.hub.clone());
        let chat = |tone, mark: &str, text: &str| Line {
            speaker: Some(name.to_lowercase().into()),
            ..Line::new(tone, format!("{mark}<{name}> {}", plain_text(text)))
        };
        match request {
            Request::Chat(text) => hub.peers.tell_all(&chat(Tone::Chat, "", &text)),
            Request::PartyChat(text) => {
                let members = {
                    let parties = lock(&hub.parties);
                    parties.seat(&name).and_then(|id| parties.get(id)).map(|party| party.members.clone())
                };
                let line = chat(Tone::Private, "(party) ", &text);
                members
                    .iter()
                    .flatten()
                    .filter_map(|member| hub.peers.find(member))
                    .for_each(|peer| peer.tell(line.clone()));
            }
            Request::Mute(other) => self.toggle_mute(other.to_lowercase()),
            Request::Ignore(time) => {
                let time = time.min(LONGEST_IGNORE);
                account.ignore_ms = time;
                if let Some(View { dungeon, hero, is_watching: false }) = &self.view {
                    dungeon.with(&hub, |state| state.game.schedule_mut().set_ignore(*hero, time));
                }
                self.later("Your ignore time is set.", async move {
                    hub.accounts.stored(move |store| store.set_ignore(&name, time)).await
                });
            }
            Request::Password(password) => self.later("Your password is set.", async move {
                hub.accounts.add(&name, Proof::Password(password)).await
            }),
            Request::TrustKey => {
                let Some(key) = self.new_key.take() else { return };
                self.later("That key now opens your account.", async move {
                    hub.accounts.add(&name, Proof::Key(key)).await
                });
            }
            _ => {}
        }
    }

    fn toggle_mute(&mut self, other: String) {
        let Some(account) = &mut self.account else { return };
        let (name, hub, is_on) = (account.name.clone(), self.hub.clone(), !account.muted.contains(&other));
        if is_on && account.muted.len() >= limits::MUTES {
            return self.notify(Tone::Bad, "You have muted as many as you can.");
        }
        if lairmind_game::check_name(&other).is_err() || other == name.to_lowercase() {
            return self.notify(Tone::Notice, "That is no other player's name.");
        }
        account.muted.retain(|muted| *muted != other);
        account.muted.extend(is_on.then(|| other.clone()));
        let success =
            if is_on { "They are muted. Mute them again to undo it." } else { "They are no longer muted." };
        self.later(success, async move {
            hub.accounts.stored(move |store| store.set_mute(&name, &other, is_on)).await
        });
    }

    /// Does slow work in another task, and tells the player how it went.
    fn later(&self, success: &'static str, work: impl Future<Output = Result<(), Denial>> + Send + 'static) {
        let peer = self.peer.clone();
        tokio::spawn(async move { peer.tell(Line::new(Tone::Notice, work.await.err().unwrap_or(success))) });
    }
}
