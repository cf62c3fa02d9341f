use lairmind::{Bestiary, Lair, lair::Tiles};

const KINDS: &str = r#"
    player = [{ name = "hero" }]
    monster = [{ name = "wolf", style = "angband" }]
"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let map = Tiles::drawn(&["#######", "#.....#", "#..#..#", "#######"])?;
    let mut lair = Lair::new(Bestiary::parse(KINDS)?, map)?;
    lair.place("me", "hero", (1, 2), 30, 30)?; // your key, its kind, where, hit points, most hit points
    lair.place("fang", "wolf", (5, 2), 10, 10)?;
    for _ in 0..4 {
        for request in lair.turn(&"fang")? {
            println!("{} {} {}", request.who, request.kind, request.at);
        }
    }
    Ok(())
}
