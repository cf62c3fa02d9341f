//! Entering and leaving dungeons.

use std::sync::Arc;

use lairmind::ActorId;
use lairmind_game::Tone;
use lairmind_screen::{Company, Console, Welcome};

use super::{Client, View};
use crate::hub::{Access, Dungeon, Farewell, State};
use crate::lock;

/// A dungeon that is stopped again within this many milliseconds would be for ever.
const BETWEEN_SETBACKS: u64 = 10_000;

impl Client {
    /// A hero whose player looks away is saved.
    pub(super) fn look_away(&mut self) {
        if let Some(View { dungeon, hero, .. }) = self.view.take() {
            dungeon.change(&self.hub, |state| state.remove_viewer(&self.peer, hero, self.hub.now()));
        }
        self.console = Console::default();
        *lock(&self.peer.place) = (
            if self.account.is_some() { "choosing a calling" } else { "choosing whom to watch" }.into(),
            false,
        );
    }

    /// Shows the hero that `find` gives, and says whether it gave one.
    fn show(
        &mut self,
        dungeon: Arc<Dungeon>,
        is_watching: bool,
        find: impl FnOnce(&Self, &mut State) -> Option<ActorId>,
    ) -> bool {
        let found = dungeon.change(&self.hub, |state| {
            find(self, state).inspect(|&hero| state.add_viewer(&self.peer, hero, is_watching))
        });
        self.view = found.flatten().map(|hero| View { dungeon, hero, is_watching });
        self.last_frame.depth = None;
        self.view.is_some()
    }

    /// Shows its own hero, brought back into the dungeon, or else the choice of a calling.
    pub(super) fn go_home(&mut self) {
        self.look_away();
        let seat = lock(&self.hub.parties).seat(&self.peer.name);
        if let Some(dungeon) = seat.and_then(|id| self.hub.dungeon(id)) {
            self.enter(dungeon, None);
        } else if lock(&self.hub.parties).has_lost(&self.peer.name) {
            self.welcome.remark("Your last hero's dungeon is damaged. The operator may have a backup.");
        }
    }

    pub(super) fn begin(&mut self, calling: &str) {
        let company = self.welcome.company().clone();
        if matches!(company, Company::Friends(_)) && self.chatter.check().is_err() {
            return self.welcome.remark("Not so fast. Try that again in a moment.");
        }
        let seat = lock(&self.hub.parties).reserve(&self.peer.name, &company);
        match seat.map(|id| self.hub.dungeon(id)) {
            Ok(Some(dungeon)) => self.enter(dungeon, Some(calling)),
            Ok(None) => self.welcome.remark("That dungeon cannot be opened."),
            Err(why) => self.welcome.remark(why),
        }
    }

    /// With a calling, a hero is made if it has none there.
    fn enter(&mut self, dungeon: Arc<Dungeon>, calling: Option<&str>) {
        let (id, access) = (dungeon.id, dungeon.access.clone());
        let has_entered = self.show(dungeon, false, |client, state| {
            let hero = state.hero(&client.peer.name).or_else(|| {
                // A party may have begun under older rules, whose kinds have other numbers.
                let calling = state
                    .game
                    .rules()
                    .callings()
                    .max_by_key(|kind| Some(&*kind.name) == calling)
                    .filter(|_| calling.is_some())?
                    .id;
                state.save_at_once();
                state.game.join(&client.peer.name, calling)
            });
            if hero.is_none() {
                lock(&client.hub.parties).release(&client.peer.name, id);
            }
            hero.inspect(|&hero| client.reconnect(state, hero, calling.is_none()))
        });
        if !has_entered {
            return self.welcome.remark(if calling.is_some() {
                "The town has no room just now. Try again."
            } else {
                ""
            });
        }
        self.welcome = Welcome::on_server(&self.peer.name, None);
        if let Access::Code(code) = &access {
            self.welcome = Welcome::on_server(&self.peer.name, Some(code));
            self.notify(Tone::Private, &self.invitation(code));
        }
        self.hub.trouble().inspect(|text| self.notify(Tone::Bad, text));
    }

    fn reconnect(&self, state: &mut State, hero: ActorId, is_returning: bool) {
        let game = &mut state.game;
        if is_returning {
            game.disconnect(hero, self.hub.now());
        }
        // Only a dungeon from before parties had a size, or a lower `--party`, holds more heroes than may play.
        if game.world().players().filter(|player| player.0 != hero).count() >= self.hub.settings.party {
            return game.tell(
                hero,
                Tone::Notice,
                "Your dungeon is full. You can return when someone leaves.",
            );
        }
        game.reconnect(hero);
        game.schedule_mut().round_trip(hero, self.round_trip);
        self.account.iter().for_each(|account| game.schedule_mut().set_ignore(hero, account.ignore_ms));
    }

    pub(super) fn invitation(&self, code: &str) -> String {
        let settings = &self.hub.settings;
        let page = match &settings.origin {
            Some(origin) => format!("{origin}?party={code}"),
            None if settings.web.ip().is_unspecified() => {
                format!("this server's page with ?party={code} at the end")
            }
            None => format!("http://{}/?party={code}", settings.web),
        };
        format!("Your party's code is {code}. Friends can type it, or open {page}")
    }

    pub(super) fn watch(&mut self, name: &str) {
        let other =
            self.hub.peers.find(name).filter(|other| !Arc::ptr_eq(other, &self.peer) && lock(&other.place).1);
        let seat = other.as_ref().and_then(|other| lock(&self.hub.parties).seat(&other.name));
        let Some((other, dungeon)) = other.zip(seat.and_then(|id| self.hub.dungeon(id))) else {
            return self.notify(Tone::Notice, "Nobody else of that name is playing.");
        };
        self.look_away();
        if !self.show(dungeon, true, |_, state| state.hero(name)) {
            return self.go_home();
        }
        let who = if self.account.is_some() { &self.peer.name } else { "A guest" };
        let speaker = Some(self.peer.name.to_lowercase().into());
        other.tell(crate::hub::Line {
            speaker,
            ..crate::hub::Line::new(Tone::Chat, format!("{who} is watching you."))
        });
    }

    /// After its dungeon has been stopped.
    pub(super) fn recover(&mut self) {
        let now = self.hub.now();
        if self.last_setback.replace(now).is_some_and(|last| now < last + BETWEEN_SETBACKS) {
            return self
                .peer
                .dismiss(Farewell::for_good("A bug keeps stopping your dungeon. Please tell the operator."));
        }
        self.go_home();
        self.notify(Tone::Bad, "A bug stopped this dungeon, and it has gone back a moment to its last save.");
    }
}
