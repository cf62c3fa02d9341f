//! A game of plain structs gets monsters that hunt, open doors and flee: `cargo run --example plain_structs`.

use lairmind::{Actor, ActorId, Bestiary, Error, Host, Intent, Minds, Pos, Terrain, Ticks};

const KINDS: &str = r#"
player = [{ name = "hero" }]
monster = [{ name = "goblin", flags = ["open_door"] }, { name = "wolf", speed = 150 }]
"#;
const MAP: [&str; 5] = ["#############", "#...+.......#", "#...#.}}}...#", "#...#.......#", "#############"];
const HERO: ActorId = ActorId(0);

struct Creature {
    name: &'static str,
    at: Pos,
    hp: u32,
}

struct Game {
    tiles: Vec<Vec<char>>,
    doors_opened: u64,
    creatures: Vec<Creature>,
}

impl Host for Game {
    fn size(&self) -> (u32, u32) {
        (self.tiles[0].len() as u32, self.tiles.len() as u32)
    }
    fn terrain(&self, at: Pos) -> Terrain {
        Terrain::from_glyph(self.tiles[at.y as usize][at.x as usize]).unwrap_or(Terrain::Wall)
    }
    fn terrain_changes(&self) -> u64 {
        self.doors_opened
    }
    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.creatures.get(id.0 as usize).map(|creature| Actor::new(creature.at, creature.hp, 20))
    }
    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.creatures.iter().position(|creature| creature.at == at).map(|index| ActorId(index as u64))
    }
}

fn main() -> Result<(), Error> {
    let cast = [("hero", 8, 3), ("goblin", 1, 3), ("wolf", 11, 1)];
    let creatures = cast.map(|(name, x, y)| Creature { name, at: Pos::new(x, y), hp: 20 }).into();
    let mut game = Game { tiles: MAP.map(|row| row.chars().collect()).into(), doors_opened: 0, creatures };
    let mut minds = Minds::new(&game, Bestiary::parse(KINDS)?, 1);
    for (creature, id) in game.creatures.iter().zip(0..) {
        minds.add(&game, ActorId(id), minds.bestiary().find(creature.name)?);
    }
    for turn in 1..=14 {
        // The hero stands firm, and all but kills whoever comes near. A hero who moved would call `minds.moved`.
        let near = game.creatures[0].at.neighbours().find_map(|at| game.actor_at(at));
        if let Some(id) = near.filter(|id| game.creatures[id.0 as usize].hp > 1) {
            game.creatures[id.0 as usize].hp = 1;
            println!("{turn:2}: the hero wounds the {}", game.creatures[id.0 as usize].name);
            minds.hurt(&game, id, Some(HERO), 19);
        }
        for id in [ActorId(1), ActorId(2)] {
            minds.pass_time(id, Ticks::TURN);
            while let Some(decision) = minds.decide(&game, id) {
                for intent in &decision {
                    let creature = &mut game.creatures[id.0 as usize];
                    match intent {
                        Intent::Step(to) => creature.at = to,
                        Intent::Open(door) => {
                            game.tiles[door.y as usize][door.x as usize] = '\'';
                            game.doors_opened += 1;
                        }
                        Intent::Attack(_) => {}
                        _ => continue,
                    }
                    let activity = minds.mind(id).map(|mind| mind.activity()).unwrap_or_default();
                    println!("{turn:2}: the {} is {activity}: {intent:?}", creature.name);
                }
            }
        }
    }
    Ok(())
}
