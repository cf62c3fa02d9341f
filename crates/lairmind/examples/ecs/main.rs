//! A game on an ECS, with a style file, a behaviour of its own, a save and some reasons: `cargo run --example ecs`.

mod game;

use lairmind::Outcome::Pass;
use lairmind::{Behaviour, Bestiary, Context, Minds, Note, Outcome, Pos, Ticks, behaviour};

use self::game::Game;

behaviour! {
    /// Steps back after it has spent some actions beside its target.
    struct Feint as "feint" {
        /// How many actions.
        after: u32 = 3,
    }
}

/// What a behaviour remembers is saved with the mind.
const CLOSE_ACTIONS: Note = Note::new("close actions");

impl Behaviour for Feint {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|target| cx.can_strike(target.at)) else {
            return Pass("nobody is in reach");
        };
        let count = cx.recall(CLOSE_ACTIONS).unwrap_or(0);
        if count < self.after.into() {
            cx.remember(CLOSE_ACTIONS, count + 1);
            return Pass("it has breath left");
        }
        cx.forget(CLOSE_ACTIONS);
        match cx.best_entry(|_, at| Some(std::cmp::Reverse(at.dist2(target.at)))) {
            Some(step) => cx.go(step, "it needs to catch its breath"),
            None => Pass("it has no room"),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bestiary =
        Bestiary::loader().behaviour::<Feint>().text("kinds.toml", include_str!("kinds.toml")).load()?;
    let mut game = Game::new(&["#########", "#.......#", "#...#...#", "#.......#", "#########"]);
    let mut minds = Minds::new(&game, bestiary, 1);
    game.spawn(&mut minds, "the knight", Pos::new(2, 2), 4)?;
    let bravo = game.spawn(&mut minds, "the bravo", Pos::new(6, 2), 3)?;

    for turn in 1..=8 {
        println!("Turn {turn}");
        minds.explain(turn == 6);
        game.run_monster(&mut minds, bravo, Ticks::TURN);
        if turn == 4 {
            let saved = serde_json::to_string(&minds.save())?;
            minds = Minds::restore(&game, minds.bestiary().clone(), serde_json::from_str(&saved)?)?;
            println!("  (the minds go to {} bytes of JSON, and come back)", saved.len());
        }
    }
    Ok(())
}
