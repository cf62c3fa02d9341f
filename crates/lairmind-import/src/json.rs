//! JSON, with errors that have a place.

use std::sync::Arc;

use lairmind_data::{Error, Place, Source};
use serde_json::Value;

/// As a tree it takes many times this.
const LARGEST: usize = 64 << 20;

/// The parser itself refuses more than 128 levels of nesting.
pub(crate) fn parse(source: &Arc<Source>) -> Result<Value, Error> {
    let text = source.text();
    if text.len() > LARGEST {
        return Err(Error::in_file(
            source.name(),
            format!("it is larger than the limit for JSON, {} MiB", LARGEST >> 20),
        ));
    }
    serde_json::from_str(text).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let (at, message) =
            (text.floor_char_boundary(line + error.column().saturating_sub(1)), error.to_string());
        let cause = if error.is_eof() {
            "it is empty, or was cut short"
        } else {
            message.split(" at line").next().unwrap_or_default()
        };
        Place::new(source, at..at).error(format!("this JSON cannot be read: {cause}"))
    })
}
