//! Kinds and the rest from code or from serde data. They become TOML text, so that saves can hold them.

use std::fmt::Write;

use lairmind_data::{Error, Source};
use serde::Serialize;
use serde_json::{Map, Value};

/// One table of a bestiary, built in code. It takes the keys that a file would.
///
/// ```
/// use lairmind_mind::{Bestiary, Definition};
///
/// let goblin = Definition::monster("goblin").with("hp", 7).with("flags", ["open_door"]);
/// let bestiary = Bestiary::loader().define(goblin).load()?;
/// assert_eq!(bestiary.kind(bestiary.find_own("goblin")?).hp, 7);
/// # Ok::<(), lairmind_mind::data::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Definition {
    table: String,
    name: String,
    keys: Result<Map<String, Value>, String>,
}

impl Definition {
    /// A table of any sort, such as `"spell"`, `"item"`, `"style"`, `"terrain"` or `"faction"`.
    pub fn new(table: &str, name: &str) -> Self {
        Self { table: table.into(), name: name.into(), keys: Ok(Map::new()) }.with("name", name)
    }

    /// A kind of monster.
    pub fn monster(name: &str) -> Self {
        Self::new("monster", name)
    }

    /// A kind of player.
    pub fn player(name: &str) -> Self {
        Self::new("player", name)
    }

    /// Sets a key of the table. `None` leaves the key out.
    pub fn with(mut self, key: &str, value: impl Serialize) -> Self {
        self.keys = self.keys.and_then(|mut keys| {
            keys.insert(
                key.into(),
                serde_json::to_value(value).map_err(|error| format!("`{key}`: {error}"))?,
            );
            Ok(keys)
        });
        self
    }

    pub(super) fn into_source(self) -> Result<Source, Error> {
        let name = format!("{} {}", self.table, self.name);
        let keys = self.keys.map_err(|cause| Error::in_file(&name, cause))?;
        source(&name, &Map::from_iter([(self.table, vec![Value::Object(keys)].into())]))
    }
}

/// Each key of each table gets a line, so that an error can show it.
pub(super) fn source(name: &str, data: &impl Serialize) -> Result<Source, Error> {
    let value = serde_json::to_value(data).map_err(|error| Error::in_file(name, error.to_string()))?;
    let Value::Object(top) = value else {
        let error = Error::in_file(name, "this data is not a table of keys");
        return Err(error.help(r#"put a list of kinds under a key: `{ "monster": [...] }`"#));
    };
    let (mut settings, mut tables) = (String::new(), String::new());
    for (key, value) in given(&top) {
        match value.as_array().filter(|list| !list.is_empty() && list.iter().all(Value::is_object)) {
            Some(list) => {
                for table in list.iter().filter_map(Value::as_object) {
                    let _ = writeln!(tables, "\n[[{}]]", bare(key));
                    given(table).for_each(|entry| _ = writeln!(tables, "{}", pair(entry)));
                }
            }
            None => _ = writeln!(settings, "{}", pair((key, value))),
        }
    }
    Ok(Source::new(name, &(settings + &tables)))
}

/// TOML has no null: such a key is one that was not given.
fn given(table: &Map<String, Value>) -> impl Iterator<Item = (&String, &Value)> {
    table.iter().filter(|(_, value)| !value.is_null())
}

fn pair((key, value): (&String, &Value)) -> String {
    format!("{} = {}", bare(key), inline(value))
}

fn bare(key: &str) -> String {
    let is_plain = !key.is_empty() && key.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_');
    if is_plain { key.into() } else { inline(&key.into()) }
}

fn inline(value: &Value) -> String {
    match value {
        Value::Array(list) => {
            format!("[{}]", list.iter().filter(|it| !it.is_null()).map(inline).collect::<Vec<_>>().join(", "))
        }
        Value::Object(table) => format!("{{ {} }}", given(table).map(pair).collect::<Vec<_>>().join(", ")),
        // Many languages write every number with a fraction.
        Value::Number(number) => number.to_string().trim_end_matches(".0").into(),
        // JSON escapes all that TOML must, but for this one character.
        other => other.to_string().replace('\x7f', "\\u007f"),
    }
}
