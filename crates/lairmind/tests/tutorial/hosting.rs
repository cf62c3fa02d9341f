fn strike_the_wolf(game: &Game, minds: &mut Minds) {
    // Take the hit points off in your own game first.
    let blow = Happening::Attacked { id: WOLF, by: Some(HERO), damage: 9, from_afar: false };
    for (who, reaction) in minds.report(game, blow) {
        println!("#{who} reacts with {:?} and {:?}", reaction.intents(), reaction.news());
    }
}

fn load_without_spells() -> Result<(), Error> {
    let text = "monster = [{ name = 'imp', spells = ['fire bolt'] }]";
    let bestiary = Bestiary::loader().capabilities([Capability::Items]).text("kinds.toml", text).load()?;
    for warning in bestiary.warnings() {
        println!("{}", warning.as_warning());
    }
    Ok(())
}

fn forget_to_report(game: &mut Game, minds: &mut Minds) {
    game.places[1] = Pos::new(1, 1); // the wolf is teleported
    for mistake in minds.audit(game) {
        println!("{mistake}");
    }
}

fn define_kinds() -> Result<(), Error> {
    let bestiary = Bestiary::loader()
        .define(Definition::monster("goblin").with("hp", 7))
        .data("raws.json", &serde_json::json!({ "monster": [{ "name": "orc", "hp": 16 }] }))
        .load()?;
    println!("An orc has {} hit points.", bestiary.kind(bestiary.find_own("orc")?).hp);
    Ok(())
}
