//! One who is on, whichever way they came: what they are shown, and what comes of their keys.

mod display;
mod drawing;
mod requests;
mod seating;
#[cfg(test)]
mod tests;

use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use display::{Display, Format};
use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use lairmind::ActorId;
use lairmind::time::Millis;
use lairmind_game::Tone;
use lairmind_screen::{Console, Gallery, Key, Welcome};

use crate::hub::{Dungeon, Farewell, Hub, Line, Peer};
use crate::limits;
use crate::store::Account;

pub enum Input {
    Key(Key),
    Resize(u32, u32),
    RoundTrip(Millis),
    Flood,
}

/// What a connection knows of whoever it has let in.
pub struct Arrival {
    /// A guest has none, and can only watch.
    pub account: Option<Account>,
    pub from: IpAddr,
    pub display: Display,
    /// The fingerprint of a key that it offered, and that does not open the account.
    pub new_key: Option<String>,
    /// The code of a party to join, or for a guest the name of a player to watch.
    pub wish: Option<String>,
}

/// The hero that a screen shows.
#[derive(Clone)]
struct View {
    dungeon: Arc<Dungeon>,
    hero: ActorId,
    is_watching: bool,
}

pub struct Client {
    hub: Arc<Hub>,
    peer: Arc<Peer>,
    account: Option<Account>,
    new_key: Option<String>,
    display: Display,
    /// With none, a player is choosing a calling, and a guest whom to watch.
    view: Option<View>,
    console: Console,
    welcome: Welcome,
    gallery: Gallery,
    round_trip: Millis,
    chatter: DefaultDirectRateLimiter,
    last_frame: drawing::LastFrame,
    /// When its dungeon was last stopped under it.
    last_setback: Option<Millis>,
}

impl Client {
    pub fn new(hub: &Arc<Hub>, Arrival { account, from, display, new_key, wish }: Arrival) -> Self {
        static GUESTS: AtomicU64 = AtomicU64::new(1);
        let guest = || format!("guest {}", GUESTS.fetch_add(1, Ordering::Relaxed));
        let name = account.as_ref().map_or_else(guest, |account| account.name.clone());
        let way = if display.is_browser() { "browser" } else { "SSH" };
        tracing::info!("{name} has logged in from {from}, by {way}");
        hub.metrics.logins.add(1);
        let mut client = Self {
            hub: hub.clone(),
            welcome: Welcome::on_server(&name, wish.as_deref()),
            peer: hub.peers.admit(name, from),
            account,
            new_key,
            display,
            view: None,
            console: Console::default(),
            gallery: Gallery::default(),
            round_trip: 0,
            chatter: RateLimiter::direct(
                Quota::per_second(std::num::NonZeroU32::MIN).allow_burst(limits::CHAT_BURST),
            ),
            last_frame: drawing::LastFrame::default(),
            last_setback: None,
        };
        client.go_home();
        client.grant_wish(wish);
        client
    }

    fn grant_wish(&mut self, wish: Option<String>) {
        let Some(wish) = wish.filter(|wish| !wish.is_empty()) else { return };
        match &self.view {
            None if self.account.is_none() => self.watch(&wish),
            Some(view) if !view.dungeon.access.word().eq_ignore_ascii_case(&wish) => self.notify(
                Tone::Notice,
                "Your hero is in another dungeon. To join that party with a new one, press Q.",
            ),
            _ => {}
        }
    }

    pub fn take(&mut self, input: Input) {
        if self.peer.farewell().is_some() {
            return;
        }
        match input {
            Input::Key(key) => self.press(key),
            Input::Resize(width, height) => self.display.resize((width, height)),
            Input::Flood => self.notify(Tone::Bad, "Keys came too fast, and some were dropped."),
            Input::RoundTrip(time) => {
                self.round_trip = self.round_trip.max(time);
                if let Some(View { dungeon, hero, is_watching: false }) = &self.view {
                    dungeon.with(&self.hub, |state| state.game.schedule_mut().round_trip(*hero, time));
                }
                return;
            }
        }
        self.last_frame.is_answer_due = true;
    }

    fn notify(&self, tone: Tone, text: &str) {
        self.peer.tell(Line::new(tone, text));
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.look_away();
        self.hub.peers.remove(&self.peer);
        self.hub.metrics.in_company.subtract(self.last_frame.is_in_company.into());
        tracing::info!(
            "{} has left. {}",
            self.peer.name,
            self.peer.farewell().map_or("", |it: Farewell| it.why)
        );
    }
}
