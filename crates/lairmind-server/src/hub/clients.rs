//! Those who are connected, and what each is shown.

use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use lairmind::ActorId;
use lairmind::time::Millis;
use lairmind_game::{Game, Tone};
use lairmind_screen::{Console, Hall, Presence, Welcome};

use super::timer_queue::Task;
use super::{Arrival, ClientId, Frame, Hub, Seat};
use crate::limits;

/// The least time between frames that show a player's own moves, and between those that show only others'.
const OWN_FRAME: Millis = 15;
const OTHERS_FRAME: Millis = 100;

pub struct Client {
    pub line: Arrival,
    pub console: Console,
    /// The hero that it shows. With none, it is choosing a calling.
    pub view: Option<Seat>,
    pub is_watching: bool,
    pub round_trip: Millis,
    pub chatter: DefaultDirectRateLimiter,
    /// When it was last drawn, and the version of the scene then.
    drawn: (Millis, u64),
}

impl Client {
    /// When to draw it again, if its scene has changed.
    pub fn redraw_at(&self, game: &Game, movers: &[ActorId]) -> Option<Millis> {
        let (_, hero) = self.view.filter(|&(_, hero)| game.version(hero) != self.drawn.1)?;
        Some(self.drawn.0 + if movers.contains(&hero) { OWN_FRAME } else { OTHERS_FRAME })
    }
}

impl Hub {
    pub(super) fn admit(&mut self, id: ClientId, line: Arrival) {
        let handle = line.account.name.to_lowercase();
        if let Some(&earlier) = self.online.get(&handle) {
            self.dismiss(earlier, "You have logged in somewhere else.", false);
        }
        tracing::info!("{} is on", line.account.name);
        let chatter =
            RateLimiter::direct(Quota::per_second(std::num::NonZeroU32::MIN).allow_burst(limits::CHAT_BURST));
        self.online.insert(handle, id);
        self.clients.insert(
            id,
            Client {
                line,
                console: Console::default(),
                view: None,
                is_watching: false,
                round_trip: 0,
                chatter,
                drawn: (0, 0),
            },
        );
        self.go_home(id);
        self.draw(id);
    }

    /// Saves its hero, and closes the connection.
    pub(super) fn dismiss(&mut self, id: ClientId, why: &'static str, may_return: bool) {
        self.show(id, None, false);
        let Some(Client { line, .. }) = self.clients.remove(&id) else { return };
        tracing::info!("{} has left. {why}", line.account.name);
        self.online.remove(&line.account.name.to_lowercase());
        self.bury(&line.account.name);
        let _ = line.frames.try_send(Frame::Farewell(why, may_return));
    }

    /// Shows a client its own hero, brought back into the dungeon, or else the choice of a calling.
    pub(super) fn go_home(&mut self, id: ClientId) {
        let Some(client) = self.clients.get(&id) else { return };
        let (seat, round_trip, ignore) = (
            self.seats.get(&client.line.account.name.to_lowercase()).copied(),
            client.round_trip,
            client.line.account.ignore_ms,
        );
        self.show(id, seat, false);
        if let Some((dungeon, hero)) = seat
            && let Some(game) = self.dungeons.get_mut(&dungeon).map(|it| &mut it.game)
        {
            game.reconnect(hero);
            game.schedule_mut().round_trip(hero, round_trip);
            game.schedule_mut().set_ignore(hero, ignore);
            self.trouble.iter().for_each(|text| game.tell(hero, Tone::Bad, text));
            self.advance(dungeon);
        }
    }

    /// A hero whose player looks away is saved.
    pub(super) fn show(&mut self, id: ClientId, view: Option<Seat>, is_watching: bool) {
        let now = self.now();
        let Some(client) = self.clients.get_mut(&id).filter(|client| client.view != view) else { return };
        let (old, was_watching) = (
            std::mem::replace(&mut client.view, view),
            std::mem::replace(&mut client.is_watching, is_watching),
        );
        client.console = Console::default();
        if let Some((old, hero)) = old
            && let Some(dungeon) = self.dungeons.get_mut(&old)
        {
            dungeon.viewers.remove(&id);
            if !was_watching {
                dungeon.game.disconnect(hero, now);
                self.advance(old);
            }
        }
        view.and_then(|(dungeon, _)| self.dungeons.get_mut(&dungeon))
            .map(|dungeon| dungeon.viewers.insert(id));
    }

    /// Adds a line to its own hero's log, or while it watches another's, to its bottom line.
    pub(super) fn notify(&mut self, id: ClientId, tone: Tone, text: &str) {
        let now = self.now();
        let Some(client) = self.clients.get_mut(&id) else { return };
        match client.view.and_then(|(dungeon, hero)| Some((self.dungeons.get_mut(&dungeon)?, hero))) {
            Some((dungeon, hero)) if !client.is_watching => dungeon.game.tell(hero, tone, text),
            _ if tone == Tone::Chat => {}
            _ => client.console.show_hint(text),
        }
        self.timers.book(Task::Draw(id), now);
    }

    fn presence(&self) -> Vec<Presence> {
        let describe = |client: &Client| {
            let place = client.view.and_then(|(dungeon, hero)| {
                let scene = self.dungeons.get(&dungeon)?.game.scene(hero, 0)?;
                Some(if client.is_watching {
                    format!("watching {}", scene.name)
                } else {
                    format!("dungeon {dungeon}, {}", scene.region)
                })
            });
            Presence {
                name: client.line.account.name.clone(),
                place: place.unwrap_or("choosing a calling".into()),
            }
        };
        self.online.values().filter_map(|id| self.clients.get(id)).map(describe).collect()
    }

    pub(super) fn draw(&mut self, id: ClientId) {
        // This frame shows whatever a booked one would have.
        self.timers.cancel(Task::Draw(id));
        let (now, lists_players) =
            (self.now(), self.clients.get(&id).is_some_and(|client| client.console.lists_players()));
        let present = if lists_players { self.presence() } else { Vec::new() };
        let Some(Client { line, console, view, is_watching, drawn, .. }) = self.clients.get_mut(&id) else {
            return;
        };
        let game = view.and_then(|(dungeon, hero)| Some((&self.dungeons.get(&dungeon)?.game, hero)));
        let bytes = match game.and_then(|(game, hero)| Some((game.scene(hero, now)?, game.version(hero)))) {
            Some((scene, version)) => {
                *drawn = (now, version);
                if scene.time.as_ref().is_some_and(|time| time.time_left.is_some() || time.ignoring > 0) {
                    self.timers.book(Task::Draw(id), now + OTHERS_FRAME);
                }
                let hall = Hall {
                    scores: &self.scores,
                    present: Some(&present),
                    ignore: line.account.ignore_ms,
                    new_key: line.new_key.as_deref(),
                    is_watching: *is_watching,
                };
                line.display.update(&mut self.canvas, |buffer| console.draw(&scene, &hall, buffer))
            }
            None if view.is_some() => {
                self.go_home(id);
                return self.draw(id);
            }
            None => line.display.update(&mut self.canvas, |buffer| {
                Welcome::named(&line.account.name).draw(&self.rules.0, buffer)
            }),
        };
        if bytes.is_some_and(|bytes| line.frames.try_send(Frame::Screen(bytes)).is_err()) {
            self.dismiss(id, "They were not reading.", true);
        }
    }
}
