//! A level, with Python objects for keys.

use std::collections::BTreeMap;

use lairmind_bindings::lairmind::Pos;
use lairmind_bindings::{self as shared, Failure, FlatIntent, Map, Row, Sort, json, parse};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::failure::{InvalidError, Result, guarded, unknown_key};
use crate::intent::Intent;
use crate::keys::Keys;
use crate::runner::{InPython, with_runner};
use crate::tools::{Array, Kinds, cells};

/// The cells, which of them are transparent, and the names of terrain.
type MapArrays<'py> = (Array<'py>, Option<Array<'py>>, Vec<String>);

fn map<'a>((array, transparent, terrain): &'a MapArrays) -> shared::Result<Map<'a>> {
    Ok(Map { cells: cells(array)?, transparent: transparent.as_ref().map(cells).transpose()?, terrain })
}

#[inline]
fn square(at: &Bound<PyAny>) -> PyResult<Pos> {
    let pair = at.extract::<(i32, i32)>().or_else(|_| at.extract::<[i32; 2]>().map(Into::into));
    pair.map(Pos::from).map_err(|_| {
        InvalidError::new_err(format!(
            "`at` must be a square of the map, as whole numbers (x, y), and is {at:?}"
        ))
    })
}

#[inline]
fn hit_points(name: &str, value: Option<Borrowed<PyAny>>) -> PyResult<Option<i64>> {
    let read = |it: Borrowed<PyAny>| {
        it.extract()
            .map_err(|_| InvalidError::new_err(format!("`{name}` must be a whole number, and is {it:?}")))
    };
    value.filter(|value| !value.is_none()).map(read).transpose()
}

#[pyclass(module = "lairmind._core")]
pub struct Level {
    level: shared::Level,
    /// Apart from the level, so that a behaviour can read it while the level is deciding.
    #[pyo3(get)]
    keys: Py<Keys>,
    #[pyo3(set)]
    runner: Option<Py<PyAny>>,
}

impl Level {
    fn of(py: Python, level: shared::Level) -> Result<Self> {
        Ok(Self { level, keys: Py::new(py, Keys::default())?, runner: None })
    }
}

/// Every call goes through this.
#[inline]
fn enter<T>(
    own: &Bound<Level>,
    work: impl FnOnce(&mut shared::Level, &Bound<Keys>) -> Result<T>,
) -> PyResult<T> {
    let busy = |_| {
        InvalidError::new_err(
            "this lair is in the middle of a call: a behaviour must use its context instead",
        )
    };
    let (py, Level { level, keys, runner }) = (own.py(), &mut *own.try_borrow_mut().map_err(busy)?);
    with_runner(runner.as_ref().map(|runner| runner.clone_ref(py)), || work(level, keys.bind(py)))
}

/// Reads (key, kind, at, hp, max_hp, hurt_by). A newcomer gets the number `next`, unless it is dead already.
#[inline]
fn read_row<'a>(
    row: &'a Bound<PyTuple>,
    keys: &mut Keys,
    next: &mut u32,
) -> PyResult<(Row<'a>, Bound<'a, PyString>)> {
    if !(3..=6).contains(&row.len()) {
        return Err(not_a_row(row));
    }
    let item = |index| (index < row.len()).then(|| row.get_borrowed_item(index).ok()).flatten();
    let (key, kind, at) = (row.get_borrowed_item(0)?, row.get_item(1)?, square(&*row.get_borrowed_item(2)?)?);
    let kind = kind
        .cast_into::<PyString>()
        .map_err(|_| PyTypeError::new_err(format!("`kind` must be a name, in {row:?}")))?;
    let (hp, max_hp) = (hit_points("hp", item(3))?, hit_points("max_hp", item(4))?);
    let hurt_by =
        item(5).filter(|key| !key.is_none()).map(|key| keys.find(&key)).transpose()?.flatten().unwrap_or(0);
    let who = match keys.find(&key)? {
        Some(who) => who,
        None if hp.is_some_and(|hp| hp <= 0) => 0,
        None => {
            keys.insert(*next, &key)?;
            std::mem::replace(next, *next + 1)
        }
    };
    Ok((Row { who, kind: "", at, hp, max_hp, hurt_by }, kind))
}

fn not_a_row(row: &Bound<PyAny>) -> PyErr {
    PyTypeError::new_err(format!(
        "each actor must be a tuple (key, kind, (x, y), hp, max_hp), and one is {row:?}"
    ))
}

/// Drops those of some numbers that the level has forgotten, or never took.
#[inline]
fn tidy(level: &shared::Level, keys: &Bound<Keys>, numbers: impl IntoIterator<Item = u32>) {
    for number in numbers.into_iter().filter(|&number| !level.remembers(number)) {
        keys.borrow_mut().remove(keys.py(), number);
    }
}

/// Puts the key in the error, if it is someone who has left for another level.
#[inline]
fn about<T>(key: &Bound<PyAny>, result: shared::Result<T>) -> Result<T> {
    result.map_err(
        |failure| if failure.sort == Sort::UnknownKey { unknown_key(key).into() } else { failure.into() },
    )
}

#[inline]
fn intents(level: &shared::Level, keys: &Bound<Keys>, all: Vec<FlatIntent>) -> Vec<Intent> {
    let (py, keys) = (keys.py(), keys.borrow());
    let intent = |flat: FlatIntent| {
        let target = (flat.target != 0).then(|| keys.key(py, flat.target)).flatten();
        Some(Intent { flat, who: keys.key(py, flat.who)?, target, name: level.name(flat.name).cloned() })
    };
    all.into_iter().filter_map(intent).collect()
}

#[pymethods]
impl Level {
    #[new]
    fn new(py: Python, kinds: &Kinds, tiles: MapArrays, options: &str) -> PyResult<Self> {
        guarded(|| Self::of(py, shared::Level::new(&kinds.0, map(&tiles)?, &parse(options)?)?))
    }

    /// Also gives the saved key of each number, as JSON.
    #[staticmethod]
    fn restore(py: Python, text: &str, options: &str) -> PyResult<(Self, String)> {
        guarded(|| {
            let (level, keys) = shared::Level::restore::<InPython>(text, &parse(options)?)?;
            Ok((Self::of(py, level)?, json!(keys).to_string()))
        })
    }

    fn save(own: &Bound<Self>, keys: &str) -> PyResult<String> {
        enter(own, |level, _| Ok(level.save(&parse(keys)?)?))
    }

    fn kinds(own: &Bound<Self>) -> PyResult<Kinds> {
        enter(own, |level, _| Ok(Kinds(level.kinds())))
    }

    fn call(own: &Bound<Self>, name: &str, arguments: &str) -> PyResult<String> {
        enter(own, |level, _| Ok(level.call(name, &parse(arguments)?)?.to_string()))
    }

    /// `more` has the rarer arguments of `place`, as JSON.
    fn place(own: &Bound<Self>, row: &Bound<PyTuple>, more: Option<&str>) -> PyResult<()> {
        enter(own, |level, keys| {
            let (row, kind) = read_row(row, &mut keys.borrow_mut(), &mut level.next_key())?;
            let mut place = || -> Result<()> {
                Ok(level
                    .place_with(Row { kind: kind.to_str()?, ..row }, more.map(parse).transpose()?.as_ref())?)
            };
            let result = place();
            tidy(level, keys, [row.who]);
            result
        })
    }

    fn sync(own: &Bound<Self>, everyone: Vec<Bound<PyAny>>) -> PyResult<()> {
        enter(own, |level, keys| {
            let (first, mut next) = (level.next_key(), level.next_key());
            let mut sync = || -> Result<Vec<u32>> {
                let (mut read, mut table) = (Vec::with_capacity(everyone.len()), keys.borrow_mut());
                for row in &everyone {
                    read.push(read_row(row.cast().map_err(|_| not_a_row(row))?, &mut table, &mut next)?);
                }
                drop(table);
                let rows = read
                    .iter()
                    .map(|(row, kind)| Ok(Row { kind: kind.to_str()?, ..*row }))
                    .collect::<PyResult<Vec<_>>>()?;
                let dead = rows.iter().filter(|row| row.hp.is_some_and(|hp| hp <= 0)).map(|row| row.who);
                Ok(level.sync(&rows)?.into_iter().chain(dead).collect())
            };
            let result = sync();
            tidy(level, keys, result.iter().flatten().copied().chain(first..next));
            result.map(drop)
        })
    }

    fn remove(own: &Bound<Self>, key: &Bound<PyAny>) -> PyResult<()> {
        enter(own, |level, keys| {
            let who = keys.borrow_mut().number(key)?;
            about(key, level.lair().remove(&who).map_err(Failure::from))?;
            tidy(level, keys, [who]);
            Ok(())
        })
    }

    fn turn(own: &Bound<Self>, key: &Bound<PyAny>, ticks: Option<u32>) -> PyResult<Vec<Intent>> {
        enter(own, |level, keys| {
            let who = keys.borrow_mut().number(key)?;
            let all = about(key, level.turn(who, ticks))?;
            Ok(intents(level, keys, all))
        })
    }

    fn turn_all(own: &Bound<Self>) -> PyResult<Vec<Intent>> {
        enter(own, |level, keys| {
            let all = level.turn_all();
            Ok(intents(level, keys, all))
        })
    }

    fn action(own: &Bound<Self>, key: &Bound<PyAny>) -> PyResult<Vec<Intent>> {
        enter(own, |level, keys| {
            let who = keys.borrow_mut().number(key)?;
            let all = about(key, level.action(who))?;
            Ok(intents(level, keys, all))
        })
    }

    fn refuse(own: &Bound<Self>, intent: &Intent) -> PyResult<()> {
        enter(own, |level, keys| {
            let key = intent.who.bind(keys.py());
            let who = keys.borrow_mut().number(key)?;
            about(key, level.refuse(&FlatIntent { who, ..intent.flat }))
        })
    }

    fn send(own: &Bound<Self>, key: &Bound<PyAny>, to: &Bound<Self>, at: &Bound<PyAny>) -> PyResult<()> {
        if own.is(to) {
            return Err(InvalidError::new_err("`send` is for another lair: within one, use `place`"));
        }
        let work = |level: &mut shared::Level,
                    keys: &Bound<Keys>,
                    other: &mut shared::Level,
                    theirs: &Bound<Keys>| {
            let (py, mut keys, mut theirs, mut known) =
                (own.py(), keys.borrow_mut(), theirs.borrow_mut(), BTreeMap::new());
            for (number, key) in keys.iter() {
                known.extend(theirs.find(key.bind(py))?.map(|their_number| (number, their_number)));
            }
            let first = other.next_key();
            about(key, level.send(keys.number(key)?, other, square(at)?, &mut known))?;
            let new = known
                .into_iter()
                .filter(|pair| pair.1 >= first)
                .filter_map(|(number, new)| Some((new, keys.key(py, number)?)));
            Ok(new.into_iter().try_for_each(|(number, key)| theirs.insert(number, key.bind(py)))?)
        };
        enter(own, |level, keys| Ok(enter(to, |other, theirs| work(level, keys, other, theirs))?))
    }

    fn set_tiles(own: &Bound<Self>, tiles: MapArrays) -> PyResult<()> {
        enter(own, |level, _| Ok(level.set_tiles(map(&tiles)?)?))
    }

    fn set_light(own: &Bound<Self>, lit: Array) -> PyResult<()> {
        enter(own, |level, _| Ok(level.set_light(cells(&lit)?)?))
    }

    fn set_view(own: &Bound<Self>, who: u32, seen: Array) -> PyResult<()> {
        enter(own, |level, _| Ok(level.set_view(who, cells(&seen)?)?))
    }

    fn record(own: &Bound<Self>, path: std::path::PathBuf) -> PyResult<()> {
        enter(own, |level, _| Ok(level.lair().record(path).map_err(Failure::from)?))
    }

    fn trace(own: &Bound<Self>) -> PyResult<Option<Vec<u8>>> {
        enter(own, |level, _| Ok(level.lair().trace()))
    }

    fn __traverse__(&self, visit: PyVisit) -> std::result::Result<(), PyTraverseError> {
        visit.call(&self.keys)?;
        visit.call(&self.runner)
    }

    fn __clear__(&mut self) {
        self.runner = None;
    }
}
