use crate::Folder;

fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_reference_is_current() {
    let is_current = Folder::with(&[]).out("reference") == page("reference.md");
    assert!(is_current, "run `cargo run -- reference > docs/reference.md`");
}

#[test]
fn the_first_scenario_of_the_manual_runs() {
    let manual = page("scenarios.md");
    let scenario = manual.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(Folder::with(&[("a.toml", scenario)]).out("run a.toml").contains("The wolf spots Ann."));
}
