//! `lairmind reference`: the manual page that the code writes.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lairmind::Bestiary;
use lairmind::data::{Key, Shape};
use lairmind::world::{Scenario, World};

use crate::failure::Done;

/// Every table that a file can have, with the keys that bestiaries and scenarios give it.
pub fn tables() -> Vec<(&'static str, Vec<Key>)> {
    let mut tables = Bestiary::tables();
    for (name, keys) in Scenario::tables() {
        match tables.iter_mut().find(|table| table.0 == name) {
            Some(table) => table.1.extend(keys),
            None => tables.push((name, keys)),
        }
    }
    tables
}

const ABOUT: &str = "Every key that a file can have, and every behaviour with an example. [Concepts](concepts.md) \
    explains the words.\n`lairmind reference` prints this page from the code.";
const ABOUT_BEHAVIOURS: &str = "A behaviour is one step of a [style](styles.md). Each example is a whole scenario: \
    save it as `a.toml`, and `lairmind run a.toml`\nprints the story and the last map that are shown under it.";

fn example(behaviour: &str) -> Option<&'static str> {
    let mut examples = include_str!("../data/examples.txt").split("\n== ");
    examples.find_map(|example| example.strip_prefix(behaviour)?.strip_prefix('\n'))
}

type Words = Vec<(&'static str, &'static str)>;

struct Page<W> {
    out: W,
    /// Lists of words too long for a cell, by the first key that took them.
    glossaries: Vec<(&'static str, Words)>,
}

impl<W: Write> Page<W> {
    fn form(&mut self, key: &'static str, shape: &Shape) -> String {
        match shape {
            Shape::Int(min, i64::MAX) => format!("{min} or more"),
            Shape::Int(min, max) => format!("{min} to {max}"),
            Shape::Bool => "true or false".into(),
            Shape::Text(what) | Shape::Amount(what) | Shape::Other(what) => (*what).into(),
            Shape::List(item) => format!("list of {}", self.form(key, item)),
            Shape::Word(words) => {
                let known = self.glossaries.iter().find(|known| known.1 == *words).map(|known| known.0);
                let title = known.unwrap_or_else(|| {
                    self.glossaries.push((key, words.clone()));
                    key
                });
                format!("[word](#words-for-{title})")
            }
            _ => "table".into(),
        }
    }

    fn keys(&mut self, keys: &[Key]) -> io::Result<()> {
        if !keys.is_empty() {
            writeln!(self.out, "\n| key | value | default | meaning |\n|---|---|---|---|")?;
        }
        keys.iter().try_for_each(|key| {
            let default =
                key.default.map_or(if key.required { "required" } else { "" }.into(), |it| format!("`{it}`"));
            let form = self.form(key.name, &key.shape);
            writeln!(self.out, "| `{}` | {form} | {default} | {} |", key.name, key.doc)
        })
    }

    fn words<'a>(
        &mut self,
        title: &str,
        words: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> io::Result<()> {
        writeln!(self.out, "\n{title}\n")?;
        words.into_iter().try_for_each(|(word, meaning)| writeln!(self.out, "- `{word}`: {meaning}"))
    }
}

pub fn run() -> Done {
    let bestiary = World::loader().load()?;
    let mut page = Page { out: io::BufWriter::new(io::stdout().lock()), glossaries: Vec::new() };
    writeln!(page.out, "# Reference\n\n{ABOUT}\n\n## Tables")?;
    for (name, keys) in tables() {
        match name {
            "" => writeln!(page.out, "\n### The top of a file"),
            "generate" => writeln!(page.out, "\n### `[generate]`"),
            "monster" => writeln!(page.out, "\n### `[[monster]]` and `[[player]]`"),
            _ => writeln!(page.out, "\n### `[[{name}]]`"),
        }?;
        page.keys(&keys)?;
    }
    page.words("## Styles", bestiary.styles().iter().map(|style| (&*style.name, &*style.about)))?;
    page.words("## Flags", bestiary.flags().iter().map(|flag| (&*flag.0, &*flag.1)))?;
    let [facts, numbers] = Bestiary::facts_and_numbers();
    page.words("## Facts that an `if` can test", facts)?;
    page.words("## Numbers that an `if` can compare", numbers)?;
    writeln!(page.out, "\n## Behaviours\n\n{ABOUT_BEHAVIOURS}")?;
    for behaviour in bestiary.behaviours() {
        writeln!(page.out, "\n### `{}`\n\n{}", behaviour.name, behaviour.doc)?;
        page.keys(&behaviour.parameters())?;
        if let Some(text) = example(behaviour.name) {
            let scenario = Scenario::parse(text)?;
            let about = scenario.about.clone();
            let body = text.split_once('\n').map_or(text, |(_about, body)| body).trim_end();
            let story = crate::run::story(scenario)?;
            writeln!(page.out, "\n**Example.** {about}\n\n```toml\n{body}\n```\n\n```text\n{story}```")?;
        }
    }
    let spells: BTreeSet<String> =
        bestiary.spells().iter().map(|spell| format!("`{}`", spell.name)).collect();
    writeln!(page.out, "\n## Built-in spells\n\n{}\n\n## Words", Vec::from_iter(spells).join(", "))?;
    for (key, words) in std::mem::take(&mut page.glossaries) {
        page.words(&format!("### Words for `{key}`"), words)?;
    }
    Ok(page.out.flush()?)
}
