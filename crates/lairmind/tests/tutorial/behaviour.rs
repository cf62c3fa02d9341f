use lairmind::{Behaviour, Context, Outcome, behaviour};

behaviour! {
    /// Keeps still once it is this near to its target.
    struct Stare as "stare" {
        /// How near.
        range: u32 = 3,
    }
}

impl Behaviour for Stare {
    fn run(&self, cx: &mut Context) -> Outcome {
        match cx.target() {
            Some(target) if cx.me().at.king(target.at) <= self.range => cx.act(Intent::Wait, "it would rather stare"),
            _ => Outcome::Pass("nobody is near"),
        }
    }
}

const KINDS: &str = r#"
    style = [{ name = "shy", senses = ["sight", "noise"], each_action = [{ do = "stare", range = 2 }, "chase"] }]
    player = [{ name = "hero" }]
    monster = [{ name = "wolf", style = "shy" }]
"#;

fn main() -> Result<(), Error> {
    play(Bestiary::loader().behaviour::<Stare>().text("kinds", KINDS).load()?)
}
