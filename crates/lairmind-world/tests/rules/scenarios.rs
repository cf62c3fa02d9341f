//! Each built-in scenario shows what it says it does.

use lairmind_world::{Narrator, Scenario};

#[test]
fn built_in_scenarios_tell_their_stories() {
    let wanted = [
        ("hunt", "cave wolf hits Ann"),
        ("patrol", "ash orc spots Ann"),
        ("war", "kills the"),
        ("leader", "turns on Ann at its leader's word"),
        ("summoner", "brings forth a rattlebones"),
        ("thief", "gold from Ann"),
        ("grove", "Huorn hits Ann"),
        ("shop", "Stop, thief!"),
        ("pet", "dog drops a dagger"),
        ("wizard", "steals the Amulet"),
        ("elbereth", "jackal takes fright"),
        ("obstacle", "new gnome hits Ann"),
        ("meeting", "Bob is moved by force"),
        ("medley", "kills the"),
        ("archer", "archer hits Ann"),
        ("healer", "orc is healed"),
        ("guard", "guard hears a noise"),
        ("sentry", "Intruder!"),
        ("ambusher", "ambusher hits Ann"),
        ("boss", "boss speeds up"),
        ("flankers", "flanker hits Ann"),
        ("predator", "predator falls asleep"),
    ];
    assert_eq!(wanted.len(), Scenario::BUILT_IN.len());
    for ((name, text), (_, words)) in Scenario::BUILT_IN.iter().zip(wanted) {
        let mut scenario = Scenario::parse(text).unwrap();
        let mut narrator = Narrator::new(&scenario.world);
        while scenario.step() {}
        let story: String =
            scenario.world.events().filter_map(|event| narrator.tell(&event)).map(|line| line.text).collect();
        assert!(story.contains(words), "{name}: {story}");
    }
}

#[test]
fn sentences_agree_with_their_subjects() {
    use lairmind_world::{Role, What};
    let mut event =
        Scenario::parse("map = 'w'\nmonster = [{ name = 'wolf' }]").unwrap().world.events().next().unwrap();
    let (wolf, other) = (lairmind_time::ActorId(1), lairmind_time::ActorId(2));
    let mut tell = |what, role: Role| {
        event.what = what;
        event.tell(|id| if id == wolf { Role::The("wolf".into()) } else { role.clone() }).unwrap().text
    };
    let scent = || What::Notice { id: wolf, target: other, sense: lairmind_mind::Sense::Scent };
    assert_eq!(tell(scent(), Role::Named("Ann".into())), "The wolf picks up Ann's scent.");
    assert_eq!(tell(scent(), Role::You), "The wolf picks up your scent.");
    assert_eq!(
        tell(What::Attack { id: other, target: wolf, damage: 0, hit: false, with: None }, Role::You),
        "You miss the wolf."
    );
    assert_eq!(
        tell(What::Teleport { id: other, from: (0, 0).into(), to: (0, 0).into() }, Role::You),
        "You vanish and reappear."
    );
}
