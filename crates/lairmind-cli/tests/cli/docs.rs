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
    assert!(Folder::with(&[("a.toml", scenario)]).out("run a.toml").contains("The wolf #2 spots Ann."));
}

/// A block of text that follows a scenario, or that starts with `$ lairmind`, must be just what that prints. `PIN=1` rewrites those blocks.
fn check_examples(name: &str) {
    let old = page(name);
    let mut parts: Vec<String> = old.split("```").map(String::from).collect();
    let mut count = 0;
    for index in (1..parts.len()).step_by(2) {
        let Some(shown) = parts[index].strip_prefix("text\n") else { continue };
        let scenario = index
            .checked_sub(2)
            .filter(|_| parts[index - 1].trim().is_empty())
            .and_then(|before| parts[before].strip_prefix("toml\n"));
        let (head, command) = match shown.lines().next().and_then(|line| line.strip_prefix("$ lairmind ")) {
            Some(command) => (format!("$ lairmind {command}\n"), command),
            None if scenario.is_some() => (String::new(), "run a.toml"),
            None => continue,
        };
        let output = Folder::with(&[("a.toml", scenario.unwrap_or_default())]).out(command);
        let lines: Vec<&str> = output.split("\nAfter ").next().unwrap().trim_end().lines().collect();
        let cut = if lines.len() > 24 { [&lines[..20], &["..."]].concat() } else { lines };
        parts[index] = format!("text\n{head}{}\n", cut.join("\n"));
        count += 1;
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
    ["vocabulary.md", "blocks.md", "cookbook.md"].into_iter().for_each(check_examples);
}

#[test]
fn the_cookbook_shows_the_real_files_and_each_is_short() {
    for file in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../lairmind-mind/data/cookbook")).unwrap()
    {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        assert!(page("cookbook.md").contains(&text), "{text}");
        assert!(text.lines().filter(|line| !line.is_empty()).count() < 25, "{text}");
    }
}

#[test]
fn the_readme_shows_the_first_program_of_the_tutorial() {
    assert!(
        include_str!("../../../../README.md")
            .contains(include_str!("../../../lairmind/tests/tutorial/lair.rs"))
    );
}
