//! What the playground's worker calls. Every answer is JSON.

mod examples;

use lairmind::data::Place;
use lairmind::world::{Command, Narrator, NoFiles, Options, Scenario, World};
use lairmind::{ActorId, Error, Source};
use lairmind_inspect::{Board, Moment, Report};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

const FILE: &str = "scenario";
/// These keep the page quick to draw. The page itself stops a run that takes too long.
const MOST_SQUARES: usize = 40_000;
const MOST_ACTORS: usize = 400;
const MOST_FRAMES: usize = 1000;
const MOST_PIECES: usize = 20_000;

/// An error or warning, with its place in the UTF-16 units that an editor counts.
fn mark(error: &Error, text: &str) -> Value {
    let span = error.span().filter(|_| error.file() == Some(FILE));
    let units = |end: usize| text.get(..end).unwrap_or(text).encode_utf16().count();
    let advice = error.advice().map(|advice| format!(": {advice}")).unwrap_or_default();
    let (message, line) = (format!("{}{advice}", error.message()), span.as_ref().and(error.line()));
    let span = span.unwrap_or_default();
    json!({ "message": message, "line": line, "from": units(span.start), "to": units(span.end) })
}

fn load(text: &str) -> Result<Scenario, Error> {
    let scenario = Scenario::load(Source::new(FILE, text), &NoFiles, &Options::default())?;
    let levels = || scenario.world.levels().iter().map(|level| level.site());
    let squares: usize = levels().map(|site| site.map().cells().len()).sum();
    let actors: usize = levels().map(|site| site.bodies().count()).sum();
    if squares > MOST_SQUARES || actors > MOST_ACTORS {
        let limits =
            format!("the playground draws at most {MOST_SQUARES} squares and {MOST_ACTORS} creatures");
        return Err(Error::new(format!("{limits}, and this has {squares} and {actors}"))
            .help("make it smaller, or use `lairmind run`"));
    }
    Ok(scenario)
}

#[wasm_bindgen]
pub struct Run {
    scenario: Scenario,
    warnings: Vec<Value>,
    narrator: Narrator,
    board: Board,
    report: Report,
    frames: usize,
    pieces: usize,
    /// The player whose keys have been taken.
    player: Option<ActorId>,
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Self, String> {
        let mut scenario = load(text).map_err(|error| mark(&error, text).to_string())?;
        scenario.world.explain(true);
        let mut run = Self {
            warnings: scenario.world.bestiary().warnings().iter().map(|it| mark(it, text)).collect(),
            narrator: Narrator::new(&scenario.world).with_ids(),
            board: Board::default(),
            report: Report::default(),
            frames: 0,
            pieces: 0,
            player: None,
            scenario,
        };
        run.add_frame();
        Ok(run)
    }

    fn add_frame(&mut self) {
        let Self { scenario, narrator, board, .. } = self;
        let title = match scenario.session() {
            Some(_) => format!("Move {}", self.frames),
            None => format!("Turn {}", scenario.world.turn()),
        };
        let world = &mut scenario.world;
        let story = world.events().filter_map(|event| {
            narrator.meet(&event);
            Some(narrator.tell(&event)?.text)
        });
        let (story, reasons) = (story.collect(), world.reasons().collect());
        board.copy(world);
        let (board, world) = (board.clone(), Some(world.clone()));
        self.pieces += board.pieces.len();
        self.frames += 1;
        self.report.add(Moment { title, story, reasons, board, world, ..Moment::default() });
    }

    fn is_full(&self) -> bool {
        self.frames > MOST_FRAMES || self.pieces > MOST_PIECES || self.board.pieces.len() > MOST_ACTORS
    }

    /// False once it is over, or has as much as the page can hold.
    pub fn step(&mut self) -> bool {
        let goes_on = !self.is_full() && self.scenario.step();
        if goes_on {
            self.add_frame();
        }
        goes_on
    }

    /// From here on `chosen`, or else the first player, moves only by `play`.
    pub fn take_keys(&mut self, chosen: u32) {
        let players = || self.scenario.world.players().map(|(id, _)| id);
        self.player = players().find(|id| id.0 == u64::from(chosen)).or(players().next());
        // A timed scenario's save carries on in ordinary turns.
        if let Ok(mut world) = World::load(FILE, &self.scenario.world.save()) {
            world.explain(true);
            self.scenario = Scenario::resume(world, u64::MAX);
        }
    }

    /// Plays a turn in which that player makes a move of a script, such as `ne`.
    pub fn play(&mut self, word: &str) {
        let world = &mut self.scenario.world;
        if let (Some(player), Ok(command)) =
            (self.player, Command::parse(word, &Place::default(), world.bestiary()))
        {
            world.clear_script(player);
            // One who is fast has a second action, which the kind's own style must not take.
            world.script(player, [command].into_iter().chain([Command::Do(lairmind::Intent::Wait); 10]));
            self.step();
        }
    }

    /// What the viewer draws.
    pub fn frames(&self) -> String {
        self.report.to_json(&self.scenario.about)
    }

    /// The `warnings`, the scenario's own `kinds`, whether it `isFull`, and the `player` whose keys are taken.
    pub fn facts(&self) -> String {
        let own =
            self.scenario.world.bestiary().kinds().iter().filter(|kind| kind.place.file() == Some(FILE));
        let kinds: Vec<Value> = own
            .map(|it| json!({ "name": it.name, "glyph": it.glyph, "colour": it.colour, "isPlayer": it.is_player }))
            .collect();
        let player = self.player.and_then(|id| self.board.pieces.get(&id));
        let player = player.map(|piece| json!({ "name": piece.name, "hp": piece.hp }));
        json!({ "warnings": self.warnings, "kinds": kinds, "isFull": self.is_full(), "player": player })
            .to_string()
    }
}
