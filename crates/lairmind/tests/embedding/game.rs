//! A small game, drawn. `@`, `a` and `b` are the kinds "hero", "a" and "b".

use std::collections::BTreeMap;

use lairmind::grid::Grid;
use lairmind::*;

pub const HERO: ActorId = ActorId(0);
pub const A: ActorId = ActorId(1);
pub const B: ActorId = ActorId(2);

#[derive(Clone, Default)]
pub struct Game {
    pub map: Grid<char>,
    pub changes: u64,
    pub bodies: BTreeMap<ActorId, Actor>,
    pub tiles: BTreeMap<char, TileId>,
    pub fact: Option<i64>,
    pub view: Option<bool>,
    /// Squares that it reports as floor, and lets nobody onto.
    pub barred: Vec<Pos>,
}

impl Game {
    fn glyph(&self, at: Pos) -> char {
        *self.map.get(at).unwrap_or_else(|| panic!("asked about {at}, which is off the map"))
    }
}

impl Host for Game {
    fn size(&self) -> (u32, u32) {
        (self.map.width(), self.map.height())
    }
    fn terrain(&self, at: Pos) -> Terrain {
        Terrain::from_glyph(self.glyph(at)).unwrap_or(Terrain::Floor)
    }
    fn terrain_changes(&self) -> u64 {
        self.changes
    }
    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.bodies.get(&id).copied()
    }
    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.glyph(at);
        self.bodies.iter().find(|(_, body)| body.area().contains(at)).map(|(&id, _)| id)
    }
    fn item_at(&self, at: Pos, _: usize) -> Option<Item> {
        self.glyph(at);
        None
    }
    fn tile(&self, at: Pos) -> Option<TileId> {
        self.tiles.get(&self.glyph(at)).copied()
    }
    fn fact(&self, _: ActorId, _: FactId) -> Option<i64> {
        self.fact
    }
    fn can_see(&self, _: ActorId, _: Pos) -> Option<bool> {
        self.view
    }
}

pub struct Play {
    pub game: Game,
    pub minds: Minds,
    pub reports_refusals: bool,
}

pub fn load(loader: Loader, text: &str) -> Bestiary {
    loader.text("hero", "player = [{ name = 'hero' }]").text("kinds", text).load().unwrap()
}

pub fn start(map: &str, text: &str) -> Play {
    start_with(map, Bestiary::loader(), text)
}

pub fn start_with(map: &str, loader: Loader, text: &str) -> Play {
    let (bestiary, rows) = (load(loader, text), map.split_whitespace().collect::<Vec<_>>());
    let map =
        Grid::from_cells(rows[0].len() as u32, rows.len() as u32, rows.concat().chars().collect()).unwrap();
    let tiles = bestiary.tiles().iter().map(|tile| (tile.glyph, tile.id)).collect();
    let game = Game { map: map.clone(), tiles, ..Game::default() };
    let mut play = Play { minds: Minds::new(&game, bestiary, 1), game, reports_refusals: false };
    for (id, glyph, kind) in [(HERO, '@', "hero"), (A, 'a', "a"), (B, 'b', "b")] {
        map.positions().filter(|&at| map.get(at) == Some(&glyph)).for_each(|at| play.spawn(id, kind, at));
    }
    play
}

impl Play {
    pub fn spawn(&mut self, id: ActorId, kind: &str, at: Pos) {
        let (kind, mut body) = (self.minds.bestiary().find(kind).unwrap(), Actor::new(at, 100, 100));
        body.size = self.minds.bestiary().kind(kind).size;
        self.game.bodies.insert(id, body);
        self.minds.add(&self.game, id, kind);
    }

    pub fn body(&mut self, id: ActorId) -> &mut Actor {
        self.game.bodies.get_mut(&id).unwrap()
    }

    pub fn mind(&self, id: ActorId) -> &Mind {
        self.minds.mind(id).unwrap()
    }

    pub fn report(&mut self, happening: Happening) -> Vec<(ActorId, Decision)> {
        self.minds.report(&self.game, happening).into_iter().collect()
    }

    /// Only steps are carried out.
    pub fn turns(&mut self, id: ActorId, count: u32) -> Vec<Intent> {
        let mut all = Vec::new();
        for _ in 0..count {
            self.minds.pass_time(id, Ticks::TURN);
            while let Some(decision) = self.minds.decide(&self.game, id) {
                for intent in &decision {
                    match intent {
                        Intent::Step(to) if !self.game.barred.contains(&to) => self.body(id).at = to,
                        _ if self.reports_refusals => _ = self.report(Happening::Refused { id, intent }),
                        _ => {}
                    }
                    all.push(intent);
                }
            }
        }
        all
    }

    pub fn attacks(&mut self, id: ActorId, turns: u32) -> bool {
        self.turns(id, turns).iter().any(|intent| matches!(intent, Intent::Attack(_)))
    }

    pub fn why(&mut self, id: ActorId) -> String {
        self.minds.explain(true);
        self.minds.decide_now(&self.game, id).into_reasons().unwrap().to_string()
    }
}

pub const STYLES: [&str; 8] =
    ["angband", "angband-classic", "unangband", "nethack", "nethack-3.4.3", "moria", "moria-dos", "prowler"];

pub fn styled(style: &str, keys: &str) -> String {
    format!("monster = [{{ name = 'a', style = '{style}', {keys} }}]")
}
