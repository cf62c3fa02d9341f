//! Angband's data files: lines of `key:value`, in records that each begin at `name`.

use std::str::FromStr;
use std::sync::Arc;

use lairmind_data::{Error, Place, Source};

pub(crate) struct Field<'a> {
    pub key: &'a str,
    pub value: &'a str,
    pub place: Place,
}

/// Its first field is its name.
pub(crate) struct Record<'a>(pub Vec<Field<'a>>);

/// Whether a text has a record, and a line with this key.
pub(crate) fn has_key(source: &Source, key: &str) -> bool {
    let has =
        |key| source.text().lines().any(|line| line.split_once(':').is_some_and(|parts| parts.0 == key));
    has("name") && has(key)
}

pub(crate) fn parse(source: &Arc<Source>) -> Result<Vec<Record<'_>>, Error> {
    let (mut records, mut start): (Vec<Record>, _) = (Vec::new(), 0);
    for line in source.text().split_inclusive('\n') {
        let place = Place::new(source, start..start + line.trim_end().len());
        start += line.len();
        if line.trim().is_empty() || line.trim_start().starts_with('#') {
            continue;
        }
        let (key, value) = line
            .trim_end_matches('\n')
            .split_once(':')
            .ok_or_else(|| place.error("this line is not `key:value`"))?;
        match (key.trim(), records.last_mut()) {
            (key @ "name", _) => records.push(Record(vec![Field { key, value, place }])),
            (key, Some(record)) => record.0.push(Field { key, value, place }),
            (_, None) => return Err(place.error("this line comes before any `name`")),
        }
    }
    Ok(records)
}

impl Field<'_> {
    pub fn number<T: FromStr>(&self) -> Result<T, Error> {
        self.value
            .trim()
            .parse()
            .map_err(|_| self.place.error(format!("`{}` needs a whole number, and not a huge one", self.key)))
    }
}

impl<'a> Record<'a> {
    pub fn name(&self) -> &'a str {
        self.0[0].value.trim()
    }

    pub fn all(&self, key: &str) -> impl DoubleEndedIterator<Item = &Field<'a>> {
        self.0.iter().filter(move |field| field.key == key)
    }

    pub fn last(&self, key: &str) -> Option<&Field<'a>> {
        self.all(key).next_back()
    }

    pub fn number(&self, key: &str) -> Result<Option<u32>, Error> {
        self.last(key).map(Field::number).transpose()
    }

    /// The words of every line with this key, in capitals.
    pub fn words(&self, key: &str) -> impl Iterator<Item = String> {
        self.all(key)
            .flat_map(|field| field.value.split(['|', ' ']))
            .map(|word| word.trim().to_uppercase())
            .filter(|word| !word.is_empty())
    }
}
