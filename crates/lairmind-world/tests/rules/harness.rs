//! Plays a drawn map, and answers questions about what happened.

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Mind, Reasons};
use lairmind_time::ActorId;
use lairmind_world::{Event, Scenario, What, World};

/// The older NetHack style.
pub const OLD: &str = "nethack-3.4.3";
/// A player who outlasts any test.
pub const ANN: &str = "name = 'Ann', glyph = '@', hp = 100000";

/// A scenario. Rows of the map are parted by white space. Each actor is the inside of an inline table.
#[derive(Clone)]
pub struct Case {
    map: String,
    top: String,
    players: Vec<String>,
    monsters: Vec<String>,
}

/// Ann stands on the `@`, if there is one.
pub fn on(map: &str) -> Case {
    let players = if map.contains('@') { vec![ANN.into()] } else { vec![] };
    Case {
        map: map.split_whitespace().collect::<Vec<_>>().join("\n"),
        top: String::new(),
        players,
        monsters: vec![],
    }
}

pub fn room(width: usize, height: usize) -> String {
    let wall = "#".repeat(width + 2);
    format!("{wall} {} {wall}", format!("#{}# ", ".".repeat(width)).repeat(height))
}

impl Case {
    /// A monster named after its glyph.
    pub fn with(mut self, glyph: char, keys: &str) -> Self {
        self.monsters.push(format!(
            "name = '{glyph}', glyph = '{glyph}'{}{keys}",
            if keys.is_empty() { "" } else { ", " }
        ));
        self
    }

    /// A monster in a style.
    pub fn styled(self, style: &str, glyph: char, keys: &str) -> Self {
        self.with(glyph, &format!("style = '{style}'{}{keys}", if keys.is_empty() { "" } else { ", " }))
    }

    /// A built-in kind, with changes.
    pub fn kind(self, name: &str, glyph: char, keys: &str) -> Self {
        self.with(glyph, &format!("like = '{name}'{}{keys}", if keys.is_empty() { "" } else { ", " }))
    }

    /// More keys for Ann.
    pub fn ann(mut self, keys: &str) -> Self {
        let base = if keys.contains("hp =") { "name = 'Ann', glyph = '@'" } else { ANN };
        self.players.retain(|player| !player.contains("'Ann'"));
        self.players.insert(0, format!("{base}, {keys}"));
        self
    }

    pub fn player(mut self, keys: &str) -> Self {
        self.players.push(keys.into());
        self
    }

    /// More of the file: keys, then tables.
    pub fn and(mut self, text: &str) -> Self {
        self.top += &format!("{text}\n");
        self
    }

    pub fn text(&self, seed: u64) -> String {
        let list =
            |actors: &[String]| actors.iter().map(|keys| format!("{{ {keys} }},\n")).collect::<String>();
        let (players, monsters) = (list(&self.players), list(&self.monsters));
        format!(
            "seed = {seed}\nmap = \"\"\"\n{}\n\"\"\"\nplayer = [{players}]\nmonster = [{monsters}]\n{}",
            self.map, self.top
        )
    }

    pub fn seeded(&self, seed: u64) -> Run {
        Run::of(Scenario::parse(&self.text(seed)).unwrap())
    }

    pub fn play(&self, turns: u64) -> Run {
        self.seeded(1).play(turns)
    }

    /// Plays a timed scenario to its end.
    pub fn timed(&self) -> Run {
        let mut scenario = Scenario::parse(&self.text(1)).unwrap();
        while scenario.step() {}
        Run::of(scenario)
    }

    /// The same start under many seeds.
    pub fn runs(&self, seeds: u64, turns: u64) -> impl Iterator<Item = Run> {
        let scenario = Scenario::parse(&self.text(0)).unwrap();
        (0..seeds).map(move |seed| Run::of(scenario.reseeded(seed).unwrap()).play(turns))
    }

    /// In how many runs of a hundred something holds.
    pub fn percent(&self, seeds: u64, turns: u64, holds: impl Fn(&Run) -> bool) -> u64 {
        self.runs(seeds, turns).filter(holds).count() as u64 * 100 / seeds
    }
    /// A NetHack 4.3 monster.
    pub fn nh(self, glyph: char, keys: &str) -> Self {
        self.styled("nethack", glyph, keys)
    }

    pub fn moves(self, moves: &str) -> Self {
        self.ann(&format!("moves = '{moves}'"))
    }
}

#[derive(Clone)]
pub struct Run {
    pub world: World,
    pub events: Vec<Event>,
}

impl Run {
    pub fn of(mut scenario: Scenario) -> Self {
        Self { events: scenario.world.events().collect(), world: scenario.world }
    }

    pub fn play(mut self, turns: u64) -> Self {
        for _ in 0..turns {
            self.world.play_turn();
            self.events.extend(self.world.events());
        }
        self
    }

    pub fn through_a_save(self) -> Self {
        Self { world: World::load("test", &self.world.save()).unwrap(), events: self.events }
    }

    /// A misspelt name panics, since it would make any test that nothing happened pass.
    pub fn ids(&self, name: &str) -> Vec<ActorId> {
        assert!(
            self.world.bestiary().kinds().iter().any(|kind| *kind.name == *name),
            "no kind is named {name}"
        );
        self.find(|what| match what {
            What::Spawn { id, name: theirs, .. } if **theirs == *name => Some(*id),
            _ => None,
        })
    }

    pub fn id(&self, name: &str) -> ActorId {
        *self.ids(name).first().unwrap_or_else(|| panic!("nothing named {name} spawned"))
    }

    pub fn find<T>(&self, pick: impl Fn(&What) -> Option<T>) -> Vec<T> {
        self.events.iter().filter_map(|event| pick(&event.what)).collect()
    }

    /// The turn of each event that passes a test.
    pub fn turns(&self, test: impl Fn(&What) -> bool) -> Vec<u64> {
        self.events.iter().filter(|event| test(&event.what)).map(|event| event.turn).collect()
    }

    pub fn count(&self, test: impl Fn(&What) -> bool) -> usize {
        self.turns(test).len()
    }

    pub fn steps(&self, name: &str) -> Vec<(i32, i32)> {
        let ids = self.ids(name);
        self.find(|what| match *what {
            What::Move { id, to, .. } if ids.contains(&id) => Some(to.into()),
            _ => None,
        })
    }

    /// The turn of each blow or harmful spell.
    pub fn attacks(&self, name: &str, victim: &str) -> Vec<u64> {
        let (ids, victims) = (self.ids(name), self.ids(victim));
        self.turns(|what| matches!(what, What::Attack { id, target, .. } if ids.contains(id) && victims.contains(target)))
    }

    pub fn attacked(&self, name: &str, victim: &str) -> bool {
        !self.attacks(name, victim).is_empty()
    }

    pub fn casts(&self, name: &str) -> usize {
        assert!(
            self.world.bestiary().spells().iter().any(|it| *it.name == *name),
            "no spell is named {name}"
        );
        self.count(|what| matches!(what, What::Cast { spell, .. } if **spell == *name))
    }

    pub fn began(&self, name: &str, wanted: Condition) -> Vec<u64> {
        let ids = self.ids(name);
        self.turns(
            |what| matches!(what, What::Begin { id, condition } if ids.contains(id) && *condition == wanted),
        )
    }

    pub fn ended(&self, name: &str, wanted: Condition) -> Vec<u64> {
        let ids = self.ids(name);
        self.turns(|what| matches!(what, What::Recover { id, condition } if ids.contains(id) && *condition == wanted))
    }

    pub fn changes(&self) -> Vec<((i32, i32), char)> {
        self.find(|what| if let What::Terrain { at, to, .. } = *what { Some((at.into(), to)) } else { None })
    }

    pub fn is_alive(&self, name: &str) -> bool {
        self.world.level_of(self.id(name)).is_some()
    }

    pub fn body(&self, name: &str) -> &lairmind_world::Body {
        let id = self.id(name);
        self.world.levels()[self.world.level_of(id).unwrap()].site().body(id).unwrap()
    }

    pub fn at(&self, name: &str) -> Pos {
        self.body(name).at()
    }

    pub fn mind(&self, name: &str) -> &Mind {
        let id = self.id(name);
        self.world.levels()[self.world.level_of(id).unwrap()].minds().mind(id).unwrap()
    }

    /// The reasons for its next action.
    pub fn why(&self, name: &str) -> Reasons {
        let (mut world, id) = (self.world.clone(), self.id(name));
        world.explain(true);
        let acts = |(who, reasons): &(ActorId, Reasons)| {
            *who == id && reasons.trials.iter().any(|it| it.name == "each_action")
        };
        let next = |_| {
            world.play_turn();
            world.reasons().find(acts)
        };
        (0..4).find_map(next).expect("it made no decision").1
    }

    /// One row of Ann's flow, in hexadecimal.
    pub fn flow_row(&mut self, y: i32, value: impl Fn(lairmind_mind::Scent) -> u8) -> String {
        let (ann, level) = (self.id("Ann"), self.world.level_mut(0).unwrap());
        let digit = |scent| char::from_digit(value(scent).into(), 36).unwrap_or('+');
        (0..level.site().map().width() as i32)
            .map(|x| level.scent(ann, Pos::new(x, y)).map_or('-', digit))
            .collect()
    }
    /// How many of an item someone carries.
    pub fn holds(&self, name: &str, item: &str) -> u32 {
        let is_it =
            |held: &&lairmind_mind::Item| *self.world.bestiary().item(held.kind).unwrap().name == *item;
        self.body(name).pack().items().iter().filter(is_it).map(|held| held.count).sum()
    }

    pub fn target(&self, name: &str) -> Option<ActorId> {
        self.mind(name).target().map(|target| target.id)
    }
    /// The turn of each line that someone says with these words in it.
    pub fn said(&self, words: &str) -> Vec<u64> {
        self.turns(|what| matches!(what, What::Say { text, .. } if text.contains(words)))
    }

    /// The turn of each use of an item.
    pub fn used(&self, wanted: &str) -> Vec<u64> {
        self.turns(|what| matches!(what, What::Use { item, .. } if **item == *wanted))
    }

    pub fn teleports(&self, name: &str) -> Vec<Pos> {
        let ids = self.ids(name);
        self.find(|what| match *what {
            What::Teleport { id, to, .. } if ids.contains(&id) => Some(to),
            _ => None,
        })
    }

    /// When each of a player's own moves, or forced ones, began.
    pub fn plays(&self, name: &str, wanted: bool) -> Vec<u64> {
        let player = self.id(name);
        self.find(|what| match *what {
            What::Play { id, ms, forced, .. } if id == player && forced == wanted => Some(ms),
            _ => None,
        })
    }
}

#[track_caller]
pub fn assert_near(found: impl TryInto<u64>, wanted: u64, slack: u64) {
    let found = found.try_into().ok().unwrap();
    assert!(found.abs_diff(wanted) <= slack, "{found} is not within {slack} of {wanted}");
}

/// Whether some square is stood on twice.
pub fn retraces(steps: &[(i32, i32)]) -> bool {
    steps.iter().enumerate().any(|(index, step)| steps[..index].contains(step))
}

pub fn swings(run: &Run) -> usize {
    run.count(|what| matches!(what, What::Swing { .. }))
}

/// The styles that find routes, and all of the monsters' styles.
pub const ROUTING: [&str; 4] = ["angband", "unangband", "nethack", "prowler"];
pub const STYLES: [&str; 8] =
    ["angband", "angband-classic", "unangband", "nethack", OLD, "moria", "moria-dos", "prowler"];
