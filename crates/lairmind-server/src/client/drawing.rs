//! When a screen is drawn, and with what.

use std::cell::RefCell;
use std::sync::LazyLock;

use lairmind::time::Millis;
use lairmind_game::{Scene, Tone};
use lairmind_screen::{Buffer, Hall, Presence};

use super::{Client, View};
use crate::hub::{Access, Change, Farewell};
use crate::lock;

/// The least time between frames that show a player's own moves, and between those that show only others'.
const OWN_FRAME: Millis = 15;
const OTHERS_FRAME: std::ops::RangeInclusive<Millis> = 100..=1000;
const FLIGHT_FRAME: Millis = 50;
/// The frames of others' moves that each core draws in a second, however many are in company.
const FRAMES_PER_CORE: u64 = 500;
/// How often a list of who is on is drawn again.
const LIST_FRAME: Millis = 2000;

thread_local! {
    static CANVAS: RefCell<Buffer> = RefCell::default();
}

#[derive(Default)]
pub(super) struct LastFrame {
    time: Millis,
    /// Whether it showed a countdown.
    is_ticking: bool,
    /// Whether it showed a shot in flight.
    is_moving: bool,
    pub is_in_company: bool,
    /// Whether a key has come since.
    pub is_answer_due: bool,
    /// The level of the hero that it showed.
    pub depth: Option<usize>,
}

impl Client {
    fn frame_due(&self) -> Option<Millis> {
        static CORES: LazyLock<u64> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, |it| it.get() as u64));
        let crowded = 1000 * self.hub.metrics.in_company.get() / (FRAMES_PER_CORE * *CORES);
        let others = crowded.clamp(*OTHERS_FRAME.start(), *OTHERS_FRAME.end());
        let pause = match self.peer.change() {
            _ if self.last_frame.is_answer_due => 0,
            Change::Own => OWN_FRAME,
            Change::ByOthers => others,
            Change::None if self.last_frame.is_moving => crowded.clamp(FLIGHT_FRAME, *OTHERS_FRAME.end()),
            Change::None if self.last_frame.is_ticking => others,
            Change::None => self.lists_players().then_some(LIST_FRAME)?,
        };
        Some(self.last_frame.time + pause)
    }

    /// Waits until a frame is due. Nothing is lost if the wait is cancelled.
    pub async fn wait(&self) {
        loop {
            let due = self.frame_due();
            if due.is_some_and(|due| due <= self.hub.now()) {
                return;
            }
            tokio::select! { () = self.peer.wake.notified() => {}, () = self.hub.sleep_until(due) => {} }
        }
    }

    fn lists_players(&self) -> bool {
        if self.view.is_some() { self.console.lists_players() } else { self.account.is_none() }
    }

    fn presence(&self) -> Vec<Presence> {
        let is_muted =
            |name: &str| self.account.as_ref().is_some_and(|it| it.muted.contains(&name.to_lowercase()));
        let describe = |peer: std::sync::Arc<crate::hub::Peer>| {
            let (place, is_playing) = lock(&peer.place).clone();
            Presence { name: peer.name.clone(), place, is_playing, is_muted: is_muted(&peer.name) }
        };
        self.hub.peers.all().into_iter().map(describe).collect()
    }

    /// Adds lines to its own hero's log, or where it has none in view, to the bottom of its screen.
    fn read_mail(&mut self) {
        let mut lines = self.peer.take_lines();
        let muted = self.account.as_ref().map_or(&[][..], |account| &account.muted);
        lines.retain(|line| {
            line.speaker.as_ref().is_none_or(|speaker| muted.iter().all(|name| *name != **speaker))
        });
        for line in lines {
            match &self.view {
                Some(View { dungeon, hero, is_watching: false }) => {
                    dungeon.with(&self.hub, |state| state.game.tell(*hero, line.tone, &line.text));
                }
                _ if line.tone == Tone::Chat => {}
                Some(_) => self.console.show_hint(&line.text),
                None if self.account.is_some() => self.welcome.remark(&line.text),
                None => self.gallery.remark(&line.text),
            }
        }
    }

    /// What to send, if the screen has changed, or else why the connection is to end.
    pub fn frame(&mut self) -> Result<Option<Vec<u8>>, Farewell> {
        self.peer.clear_change();
        if let Some(farewell) = self.peer.farewell() {
            return Err(farewell);
        }
        self.read_mail();
        self.hub.metrics.frames.add(1);
        let present = if self.lists_players() { self.presence() } else { Vec::new() };
        let Some(view) = self.view.clone() else {
            self.note_frame(None);
            let (rules, is_guest) = (&self.hub.rules, self.account.is_none());
            let paint = |buffer: &mut Buffer| {
                if is_guest { self.gallery.draw(&present, buffer) } else { self.welcome.draw(rules, buffer) }
            };
            return Ok(CANVAS.with_borrow_mut(|canvas| self.display.update(canvas, paint)));
        };
        let hub = self.hub.clone();
        let drawn = view
            .dungeon
            .with(&hub, |state| Some(self.draw(&view, &state.game.scene(view.hero, hub.now())?, &present)));
        match drawn {
            Some(Some(bytes)) => return Ok(bytes),
            // The hero that it watched is no more.
            Some(None) => self.go_home(),
            None => self.recover(),
        }
        self.frame()
    }

    fn note_frame(&mut self, scene: Option<&Scene>) {
        let (time, last) = (scene.and_then(|scene| scene.time.as_ref()), &mut self.last_frame);
        (last.time, last.is_answer_due) = (self.hub.now(), false);
        last.is_moving = scene.is_some_and(Scene::is_moving);
        last.is_ticking = time.is_some_and(|time| time.time_left.is_some() || time.ignoring > 0);
        match (
            std::mem::replace(&mut last.is_in_company, time.is_some_and(|time| time.group.len() > 1)),
            last.is_in_company,
        ) {
            (false, true) => self.hub.metrics.in_company.add(1),
            (true, false) => self.hub.metrics.in_company.subtract(1),
            _ => {}
        }
    }

    fn draw(&mut self, view: &View, scene: &Scene, present: &[Presence]) -> Option<Vec<u8>> {
        self.note_frame(Some(scene));
        if self.last_frame.depth.replace(scene.depth) != Some(scene.depth) {
            let place = if view.is_watching {
                format!("watching {}", scene.name)
            } else {
                format!("dungeon {}, {}", view.dungeon.id, scene.region)
            };
            *lock(&self.peer.place) = (place, !view.is_watching);
        }
        let invitation = match &view.dungeon.access {
            Access::Code(code) if !view.is_watching && !present.is_empty() => Some(self.invitation(code)),
            _ => None,
        };
        let hall = Hall {
            scores: &self.hub.scores(),
            present: Some(present),
            ignore: self.account.as_ref().map_or(0, |account| account.ignore_ms),
            new_key: self.new_key.as_deref(),
            invitation: invitation.as_deref(),
            is_watching: view.is_watching,
            has_square_cells: self.display.has_square_cells(),
            is_guest: self.account.is_none(),
        };
        CANVAS.with_borrow_mut(|canvas| {
            self.display.update(canvas, |buffer| self.console.draw(scene, &hall, buffer))
        })
    }
}
