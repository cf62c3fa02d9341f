//! TOML values that remember where they were written.

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::{Error, Place, Source};

/// A value and its place.
#[derive(Clone, Debug)]
pub struct Node {
    /// What was written.
    pub value: Value,
    /// Where.
    pub place: Place,
}

/// The kinds of TOML value.
#[derive(Clone, Debug)]
pub enum Value {
    /// A whole number.
    Int(i64),
    /// `true` or `false`.
    Bool(bool),
    /// A string.
    Text(String),
    /// An array.
    List(Vec<Node>),
    /// A table, in the order written.
    Table(Vec<Entry>),
    /// A fraction, a date or a number too large, which no key of ours takes.
    Other,
}

/// One key of a table.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The key as written.
    pub key: String,
    /// Where the key is.
    pub place: Place,
    /// Its value.
    pub node: Node,
}

impl Node {
    /// Parses a whole file.
    pub fn parse(source: &Arc<Source>) -> Result<Self, Error> {
        let table = DeTable::parse(source.text()).map_err(|error| {
            let span = error.span().unwrap_or(0..0);
            lookalike(source, span.start).unwrap_or_else(|| Place::new(source, span).error(error.message()))
        })?;
        Ok(Self { value: table_value(source, table.into_inner()), place: Place::new(source, 0..0) })
    }

    /// A table with no keys.
    pub fn empty_table() -> Self {
        Value::Table(Vec::new()).into()
    }

    /// The keys of a table.
    pub fn entries(&self) -> Result<&[Entry], Error> {
        match &self.value {
            Value::Table(entries) => Ok(entries),
            _ => Err(self.expected("a table")),
        }
    }

    /// The value of a key, in any letter case, if this is a table that has it.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().ok()?.iter().find(|entry| entry.key.eq_ignore_ascii_case(key)).map(|entry| &entry.node)
    }

    /// Gives a table a key, replacing any value that it had.
    pub fn set(&mut self, key: &str, node: Node) {
        self.set_entry(Entry { key: key.into(), place: node.place.clone(), node });
    }

    /// Takes a key out of a table.
    pub fn remove(&mut self, key: &str) {
        if let Value::Table(entries) = &mut self.value {
            entries.retain(|entry| !entry.key.eq_ignore_ascii_case(key));
        }
    }

    /// Lays another table over this one. Tables inside merge; other values replace.
    pub fn merge(&mut self, over: &Node) {
        self.place = over.place.clone();
        for entry in over.entries().unwrap_or_default() {
            let mut entry = entry.clone();
            if let (Some(under @ Node { value: Value::Table(_), .. }), Value::Table(_)) =
                (self.get(&entry.key), &entry.node.value)
            {
                let mut merged = under.clone();
                merged.merge(&entry.node);
                entry.node = merged;
            }
            self.set_entry(entry);
        }
    }

    fn set_entry(&mut self, entry: Entry) {
        self.remove(&entry.key);
        if let Value::Table(entries) = &mut self.value {
            entries.push(entry);
        }
    }

    /// The error for a value of the wrong sort.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match &self.value {
            Value::Int(number) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::Text(text) if text.len() < 60 => format!("{text:?}"),
            Value::Text(_) => "a long text".into(),
            Value::List(_) => "a list".into(),
            Value::Table(_) => "a table".into(),
            Value::Other => self.place.text().into(),
        };
        self.place.error(format!("expected {wanted}, found {found}"))
    }
}

/// The first character, on the line of a mistake and outside any text there, that only looks like the one that TOML needs.
fn lookalike(source: &Arc<Source>, mistake: usize) -> Option<Error> {
    let text = source.text();
    let (start, mut quote) = (text.get(..mistake)?.rfind('\n').map_or(0, |end| end + 1), None);
    for (offset, letter) in text[start..].lines().next()?.char_indices() {
        let (what, wanted) = match letter {
            '"' | '\'' if quote.is_none_or(|open| open == letter) => {
                quote = quote.xor(Some(letter));
                continue;
            }
            '#' if quote.is_none() => return None,
            '“' | '”' | '„' | '‘' | '’' if quote.is_none() => ("a curly quote", "a straight one"),
            '\u{a0}' | '\u{202f}' | '\u{2007}' if quote.is_none() => {
                ("a no-break space", "an ordinary space")
            }
            '\u{2000}'..='\u{200d}' | '\u{2060}' | '\u{3000}' | '\u{feff}' if quote.is_none() => {
                ("an unusual space", "an ordinary space")
            }
            '–' | '−' if quote.is_none() => ("a dash", "a hyphen"),
            _ => continue,
        };
        let place = Place::new(source, start + offset..start + offset + letter.len_utf8());
        let help = format!("text from a web page or a word processor has these: type {wanted} in its place");
        return Some(place.error(format!("this is {what}, U+{:04X}", u32::from(letter))).help(help));
    }
    None
}

fn table_value(source: &Arc<Source>, table: DeTable) -> Value {
    let entry = |(key, value): (Spanned<std::borrow::Cow<str>>, _)| Entry {
        place: Place::new(source, key.span()),
        key: key.into_inner().into_owned(),
        node: convert(source, value),
    };
    Value::Table(table.into_iter().map(entry).collect())
}

fn convert(source: &Arc<Source>, spanned: Spanned<DeValue>) -> Node {
    let place = Place::new(source, spanned.span());
    let value = match spanned.into_inner() {
        DeValue::String(text) => Value::Text(text.into_owned()),
        DeValue::Integer(int) => {
            i64::from_str_radix(int.as_str(), int.radix()).map_or(Value::Other, Value::Int)
        }
        DeValue::Boolean(truth) => Value::Bool(truth),
        DeValue::Array(items) => Value::List(items.into_iter().map(|item| convert(source, item)).collect()),
        DeValue::Table(table) => table_value(source, table),
        DeValue::Float(_) | DeValue::Datetime(_) => Value::Other,
    };
    Node { value, place }
}

impl From<Value> for Node {
    fn from(value: Value) -> Self {
        Self { value, place: Place::default() }
    }
}

impl From<i64> for Node {
    fn from(number: i64) -> Self {
        Value::Int(number).into()
    }
}

impl From<bool> for Node {
    fn from(truth: bool) -> Self {
        Value::Bool(truth).into()
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Self {
        Value::Text(text.into()).into()
    }
}
