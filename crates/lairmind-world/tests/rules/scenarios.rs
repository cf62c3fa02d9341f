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
