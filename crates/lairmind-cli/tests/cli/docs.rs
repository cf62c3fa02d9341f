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

/// Each scenario on a page that is followed by a block of text must print just that. `PIN=1` rewrites those blocks.
fn check_examples(name: &str) {
    let old = page(name);
    let mut parts: Vec<String> = old.split("```").map(String::from).collect();
    let mut count = 0;
    for index in (1..parts.len().saturating_sub(2)).step_by(2) {
        if let Some(scenario) = parts[index]
            .strip_prefix("toml\n")
            .filter(|_| parts[index + 2].starts_with("text\n") && parts[index + 1].trim().is_empty())
        {
            let output = Folder::with(&[("a.toml", scenario)]).out("run a.toml");
            parts[index + 2] = format!("text\n{}\n", output.split("\nAfter ").next().unwrap().trim_end());
            count += 1;
        }
    }
    if std::env::var_os("PIN").is_some() {
        std::fs::write(format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR")), parts.join("```"))
            .unwrap();
    }
    assert!(count > 0, "{name} has no examples");
    assert_eq!(parts.join("```"), page(name));
}

#[test]
fn the_examples_of_the_manual_print_what_it_shows() {
    check_examples("vocabulary.md");
}
