const KINDS: &str = r#"
    player = [{ name = "hero" }]
    monster = [{ name = "wolf" }]
"#;

fn main() -> Result<(), Error> {
    play(Bestiary::parse(KINDS)?)
}
