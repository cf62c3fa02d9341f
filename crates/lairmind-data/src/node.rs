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
        let table = DeTable::parse(source.text())
            .map_err(|error| Place::new(source, error.span().unwrap_or(0..0)).error(error.message()))?;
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
