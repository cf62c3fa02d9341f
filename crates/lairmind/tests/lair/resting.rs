use std::sync::atomic::{AtomicU32, Ordering};

use lairmind::lair::Tiles;
use lairmind::{Behaviour, Bestiary, Context, Error, Lair, Outcome, Setup, behaviour};

static RUNS: AtomicU32 = AtomicU32::new(0);

behaviour! {
    /// Counts the times that it is run.
    struct Probe as "probe" {
        /// Whether it promises to do nothing at rest.
        promises: bool = true,
    }
}

impl Behaviour for Probe {
    fn run(&self, _: &mut Context) -> Outcome {
        RUNS.fetch_add(1, Ordering::Relaxed);
        Outcome::Pass("it counts")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        if self.promises {
            setup.at_rest();
        }
        Ok(())
    }
}

#[test]
fn u21_turns_are_skipped_only_for_one_at_rest_whose_behaviours_all_allow_it() {
    let runs = |promises: bool, player_x: i32, hp: u32| {
        let text = format!(
            "style = [{{ name = 's', each_action = [{{ do = 'probe', promises = {promises} }}, 'wait'] }}]
            player = [{{ name = 'hero' }}]
            monster = [{{ name = 'm', style = 's' }}]"
        );
        let bestiary = Bestiary::loader().behaviour::<Probe>().text("kinds", &text).load().unwrap();
        let mut lair = Lair::new(bestiary, Tiles::from_fn(60, 1, |_| true).unwrap()).unwrap();
        lair.place("me", "hero", (player_x, 0), 9, 9).unwrap();
        lair.place("it", "m", (0, 0), hp, 9).unwrap();
        (0..10).for_each(|_| _ = lair.turn(&"it").unwrap());
        RUNS.swap(0, Ordering::Relaxed)
    };
    assert_eq!(
        [runs(true, 59, 9), runs(false, 59, 9), runs(true, 20, 9), runs(true, 59, 8)],
        [0, 10, 10, 10]
    );
}
