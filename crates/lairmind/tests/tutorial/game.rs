use lairmind::{Actor, ActorId, Bestiary, Error, Host, Intent, Minds, Pos, Terrain, Ticks};

const MAP: [&str; 4] = ["#######", "#.....#", "#..#..#", "#######"];
const HERO: ActorId = ActorId(0);
const WOLF: ActorId = ActorId(1);

struct Game {
    places: [Pos; 2],
}

impl Host for Game {
    fn size(&self) -> (u32, u32) {
        (7, 4)
    }
    fn terrain(&self, at: Pos) -> Terrain {
        if MAP[at.y as usize].as_bytes()[at.x as usize] == b'#' { Terrain::Wall } else { Terrain::Floor }
    }
    fn terrain_changes(&self) -> u64 {
        0 // add one whenever a door opens or a wall falls
    }
    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.places.get(id.0 as usize).map(|&at| Actor::new(at, 10, 10))
    }
    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.places.iter().position(|&place| place == at).map(|index| ActorId(index as u64))
    }
}

fn play(bestiary: Bestiary) -> Result<(), Error> {
    let mut game = Game { places: [Pos::new(1, 2), Pos::new(5, 2)] };
    let mut minds = Minds::new(&game, bestiary, 1);
    minds.add(&game, HERO, minds.bestiary().find("hero")?);
    minds.add(&game, WOLF, minds.bestiary().find("wolf")?);
    minds.explain(true);

    for _ in 0..5 {
        minds.pass_time(WOLF, Ticks::TURN);
        while let Some(decision) = minds.decide(&game, WOLF) {
            for intent in &decision {
                if let Intent::Step(to) = intent {
                    game.places[1] = to;
                }
            }
            if let Some(winner) = decision.reasons().and_then(|reasons| reasons.winner()) {
                println!("{:?}, because {}", decision.intents(), winner.why);
            }
        }
    }
    Ok(())
}
