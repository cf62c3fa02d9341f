use crate::Folder;

fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_reference_is_current() {
    let is_current = Folder::with(&[]).out("reference") == page("reference.md");
    assert!(is_current, "run `cargo run -- reference > docs/reference.md`");
}

/// Each example must run with no warning, and go differently without the behaviour that it is there to show.
#[test]
fn every_behaviour_has_an_example_that_needs_it() {
    let reference = page("reference.md");
    let behaviours = reference.split("\n## Behaviours").nth(1).unwrap().split("\n## ").next().unwrap();
    for section in behaviours.split("\n### `").skip(1) {
        let name = section.split('`').next().unwrap();
        let block = |language| section.split(language).nth(1).expect(name).split("```").next().unwrap();
        let without = format!("{}without = ['{name}']", block("```toml\n"));
        let folder = Folder::with(&[("a.toml", block("```toml\n")), ("b.toml", &without)]);
        let (shown, lacking) = (folder.command("run a.toml").output().unwrap(), folder.out("run b.toml"));
        assert_eq!(String::from_utf8_lossy(&shown.stderr), "", "{name}");
        assert!(String::from_utf8_lossy(&shown.stdout).starts_with(block("```text\n")), "{name}");
        // A change of level now drops a monster's plans by itself.
        assert!(!lacking.starts_with(block("```text\n")) || name == "settle_in", "{name}");
    }
}

#[test]
fn every_link_to_a_heading_finds_it() {
    let anchor = |line: &str| {
        let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        Some(title.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), ""))
    };
    let links = |text: &str| -> Vec<String> {
        text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap().into()).collect()
    };
    for name in links(&page("SUMMARY.md")) {
        let folder = name.rsplit_once('/').map_or(".", |it| it.0);
        for (file, wanted) in links(&page(&name)).iter().filter_map(|link| link.split_once('#')) {
            let target = page(&if file.is_empty() { name.clone() } else { format!("{folder}/{file}") });
            assert!(target.lines().filter_map(anchor).any(|it| it == wanted), "{name}: {file}#{wanted}");
        }
    }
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
    let pages = "concepts scenarios styles vocabulary blocks cookbook inspecting styles/angband styles/unangband styles/nethack styles/moria";
    pages.split(' ').for_each(|name| check_examples(&format!("{name}.md")));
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
