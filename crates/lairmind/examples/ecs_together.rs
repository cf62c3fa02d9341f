//! Two players share the ECS game in Sureal Time: `cargo run --example ecs_together`.

#[path = "ecs/game.rs"]
mod game;

use lairmind::time::{Call, Receipt, Spot, Sureal};
use lairmind::{ActorId, Bestiary, Dir, Error, Host, Intent, Minds, Pos};

use self::game::Game;

const KINDS: &str = r#"
    player = [{ name = "Ann" }, { name = "Bob" }]
    monster = [{ name = "the wolf" }]
"#;
const MAP: [&str; 3] =
    ["##############################", "#............................#", "##############################"];

fn spot(game: &Game, id: ActorId) -> Option<Spot> {
    game.actor(id).map(|actor| Spot { level: 0, at: actor.at })
}

/// With no key, the player's own style chooses the move.
fn make_move(
    game: &mut Game,
    minds: &mut Minds,
    time: &mut Sureal<Dir>,
    player: ActorId,
    key: Option<Dir>,
) -> Option<()> {
    minds.run_clock_of(time.group(player));
    let intents = match key.zip(spot(game, player)).map(|(dir, from)| from.at + dir) {
        Some(to) => {
            let intent = if game.actor_at(to).is_some() { Intent::Attack(to) } else { Intent::Step(to) };
            minds.intends(game, player, intent);
            vec![intent]
        }
        None => minds.decide_now(game, player).intents().to_vec(),
    };
    for victim in intents.into_iter().filter_map(|intent| game.apply(minds, player, intent)) {
        time.struck(victim, player);
    }
    let grant = time.moved(player, spot(game, player)?);
    for monster in grant.followers {
        game.run_monster(minds, monster, grant.time);
        match spot(game, monster) {
            Some(spot) => time.place_follower(monster, spot),
            None => time.remove_follower(monster),
        }
    }
    Some(())
}

fn main() -> Result<(), Error> {
    let mut game = Game::new(&MAP);
    let (mut minds, mut time) = (Minds::new(&game, Bestiary::parse(KINDS)?, 1), Sureal::new(1));
    let [ann, bob, wolf] = [("Ann", 6), ("Bob", 24), ("the wolf", 27)]
        .map(|(name, x)| game.spawn(&mut minds, name, Pos::new(x, 1), 5));
    let (ann, bob, wolf) = (ann?, bob?, wolf?);
    [ann, bob]
        .into_iter()
        .for_each(|id| spot(&game, id).into_iter().for_each(|spot| time.join(id, spot, 100)));
    spot(&game, wolf).into_iter().for_each(|spot| time.place_follower(wolf, spot));

    // Ann walks toward Bob, who takes one step and leaves his desk. The wolf is on his clock.
    let mut keys =
        [(0, bob, Dir::E)].into_iter().chain((1..=7).map(|second| (1000 * second, ann, Dir::E))).peekable();
    while let Some(now) = keys.peek().map(|key| key.0).into_iter().chain(time.deadline()).min() {
        while let Some((_, id, key)) = keys.next_if(|key| key.0 <= now) {
            if time.input(id, key, now) != Receipt::Queued {
                println!("{now} ms: {}'s key is ignored", game.name(id));
            }
        }
        while let Some(call) = time.poll(now) {
            let (player, key) = match call {
                Call::Play(player, key) => (player, Some(key)),
                Call::Force(player) => (player, None),
                Call::Save(player) => {
                    println!("{now} ms: {} is saved", game.name(player));
                    continue;
                }
            };
            println!(
                "{now} ms: {} {}",
                game.name(player),
                if key.is_some() { "moves" } else { "is moved by force" }
            );
            make_move(&mut game, &mut minds, &mut time, player, key);
        }
    }
    Ok(())
}
