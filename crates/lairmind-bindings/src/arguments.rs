//! The arguments of a call, with errors that name the one that is wrong.

use std::ops::RangeInclusive;

use lairmind::data::{Named, Place, lookup};
use lairmind::{Corners, Pos, Set};
use serde_json::Value;

use crate::{Failure, Result};

/// Further than any map reaches, and far from overflow.
const FARTHEST: i64 = 1 << 20;

/// Reads the JSON that a binding has made of some arguments.
pub fn parse(json: &str) -> Result<Value> {
    serde_json::from_str(json)
        .map_err(|error| Failure::invalid(format!("the arguments cannot be read: {error}")))
}

/// One argument, which is null if it was left out.
#[derive(Clone, Copy)]
pub(crate) struct Argument<'a> {
    name: &'a str,
    value: &'a Value,
}

pub(crate) fn argument<'a>(arguments: &'a Value, name: &'a str) -> Argument<'a> {
    Argument { name, value: &arguments[name] }
}

pub(crate) fn unknown_call(name: &str) -> Failure {
    Failure::invalid(format!("there is no call `{name}`"))
}

impl<'a> Argument<'a> {
    fn wrong(self, wanted: &str) -> Failure {
        let found: String = self.value.to_string().chars().take(60).collect();
        let found = if self.value.is_null() { "is missing".into() } else { format!("is {found}") };
        Failure::invalid(format!("`{}` must be {wanted}, and {found}", self.name))
    }

    pub fn optional<T>(self, read: impl FnOnce(Self) -> Result<T>) -> Result<Option<T>> {
        (!self.value.is_null()).then(|| read(self)).transpose()
    }

    /// One that was left out is empty.
    pub fn each<T, All: FromIterator<T>>(self, read: impl Fn(Self) -> Result<T>) -> Result<All> {
        let list = self.optional(|it| it.value.as_array().ok_or_else(|| it.wrong("a list")))?;
        list.into_iter().flatten().map(|value| read(Self { value, ..self })).collect()
    }

    /// The name and value of each entry of a table. One that was left out is empty.
    pub fn entries(self) -> Result<impl Iterator<Item = (&'a str, Self)>> {
        let table = self.optional(|it| it.value.as_object().ok_or_else(|| it.wrong("a table of names")))?;
        Ok(table.into_iter().flatten().map(|(name, value)| (&**name, Self { name, value })))
    }

    pub fn within(self, range: RangeInclusive<i64>) -> Result<i64> {
        let number = self
            .value
            .as_i64()
            .or(self.value.as_bool().map(i64::from))
            .filter(|number| range.contains(number));
        number.ok_or_else(|| self.wrong(&format!("a whole number from {} to {}", range.start(), range.end())))
    }

    /// Any whole number that JavaScript can hold.
    pub fn whole(self) -> Result<i64> {
        self.within(-(1 << 53)..=1 << 53)
    }

    pub fn count(self) -> Result<u32> {
        Ok(self.within(0..=u32::MAX.into())? as u32)
    }

    pub fn count_or(self, default: u32) -> Result<u32> {
        Ok(self.optional(Self::count)?.unwrap_or(default))
    }

    pub fn seed(self) -> Result<u64> {
        let read = |it: Self| it.value.as_u64().ok_or_else(|| it.wrong("a whole number from 0 to 2^64 - 1"));
        Ok(self.optional(read)?.unwrap_or(0))
    }

    /// Clocks give fractions of a millisecond, which are dropped.
    pub fn milliseconds(self) -> Result<u64> {
        let time = self.value.as_f64().filter(|time| (0.0..9e15).contains(time));
        time.map(|time| time as u64).ok_or_else(|| self.wrong("a time in milliseconds, 0 or more"))
    }

    /// One that was left out is false.
    pub fn truth(self) -> Result<bool> {
        Ok(self.optional(|it| it.value.as_bool().ok_or_else(|| it.wrong("true or false")))?.unwrap_or(false))
    }

    pub fn text(self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.wrong("text"))
    }

    pub fn square(self) -> Result<Pos> {
        let coordinate =
            |index| self.value.get(index)?.as_i64().filter(|it: &i64| (-FARTHEST..=FARTHEST).contains(it));
        match (coordinate(0), coordinate(1), self.value.get(2)) {
            (Some(x), Some(y), None) => Ok(Pos::new(x as i32, y as i32)),
            _ => Err(self.wrong("a square of the map, as whole numbers x and y")),
        }
    }

    fn one_of(self, what: &str, words: impl Iterator<Item = &'static str> + Clone) -> Result<usize> {
        Ok(lookup(what, self.text()?, &Place::default(), words)?)
    }

    pub fn word<T: Named>(self, what: &str) -> Result<T> {
        Ok(T::ALL[self.one_of(what, T::ALL.iter().map(|word| word.name()))?])
    }

    pub fn words<T: Named>(self, what: &str) -> Result<Set<T>> {
        self.each(|it| it.word(what))
    }

    pub fn corners(self) -> Result<Corners> {
        let index =
            self.optional(|it| it.one_of("rule for corners", ["cut", "no_gaps", "never"].into_iter()))?;
        Ok([Corners::Cut, Corners::NoGaps, Corners::Never][index.unwrap_or(0)])
    }
}
