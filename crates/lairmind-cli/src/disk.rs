//! Reading and writing files.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lairmind::data::{At, Node};
use lairmind::world::{Drawing, Files};
use lairmind::{Error, Source};
use lairmind_import::{Format, Imported};

use crate::failure::warn;

/// A save of a million monsters fits.
const LARGEST_FILE: u64 = 1 << 30;

fn cause(error: &std::io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

pub fn name(path: &Path) -> String {
    path.display().to_string()
}

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let fail = |error| Error::in_file(name(path), format!("cannot read it: {}", cause(&error)));
    let too_large = || Error::in_file(name(path), "it is larger than the limit of 1 GiB");
    let (file, mut bytes) = (std::fs::File::open(path).map_err(fail)?, Vec::new());
    if file.metadata().map_err(fail)?.len() > LARGEST_FILE {
        return Err(too_large());
    }
    file.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(fail)?;
    if bytes.len() as u64 > LARGEST_FILE { Err(too_large()) } else { Ok(bytes) }
}

pub fn read_text(path: &Path) -> Result<Arc<Source>, Error> {
    let (name, bytes) = (name(path), read(path)?);
    doubt_encoding(&name, &bytes);
    lairmind_import::decode(&name, &bytes).map(Arc::new)
}

/// Western text seldom has three accented letters in a row, or UTF-8 beside a byte that is not.
pub fn doubt_encoding(name: &str, bytes: &[u8]) {
    let Err(error) = str::from_utf8(bytes) else { return };
    let is_mixed = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let is_foreign = bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if (is_mixed || is_foreign) && !bytes.contains(&0) {
        let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
        note(
            name,
            &format!(
                "line {line} is not UTF-8, so the file is read as Windows-1252; if names look wrong, save it as UTF-8"
            ),
        );
    }
}

pub fn note(name: &str, text: &str) {
    // It would scribble on the inspector or the game.
    if !crossterm::terminal::is_raw_mode_enabled().unwrap_or(false) {
        warn(format_args!("note: {name}: {text}"));
    }
}

fn told<T>(path: &Path, imported: Imported<T>) -> T {
    imported.notes.iter().for_each(|text| note(&name(path), text));
    imported.value
}

/// `keys` is the table that names the map.
pub fn parse_map(path: &Path, bytes: &[u8], keys: &Node) -> Result<Drawing, Error> {
    let other_file =
        |path: &Path| read(path).map_err(|error| std::io::Error::other(error.message().to_string()));
    lairmind_import::read_map(&name(path), bytes, keys, &other_file).map(|map| told(path, map))
}

pub fn read_map(path: &Path, keys: &Node) -> Result<Drawing, Error> {
    parse_map(path, &read(path)?, keys)
}

/// One of ours, or Angband's list of monsters.
pub fn read_bestiary(path: &Path) -> Result<Arc<Source>, Error> {
    let (source, bases) = (read_text(path)?, path.with_file_name("monster_base.txt"));
    let is_blank = source.text().lines().map(str::trim).all(|line| line.is_empty() || line.starts_with("# "));
    match Format::of(&source)? {
        _ if is_blank => {
            note(source.name(), "it is empty, so there are only the built-in kinds");
            return Ok(source);
        }
        Format::Toml => return Ok(source),
        Format::Drawn
            if Node::parse(&source).is_ok_and(|root| root.entries().is_ok_and(|all| !all.is_empty())) =>
        {
            return Ok(source);
        }
        Format::Monsters => {}
        other => return Err(other.mismatch(source.name(), "a bestiary")),
    }
    let bases = bases.exists().then(|| read_text(&bases)).transpose()?;
    lairmind_import::read_monsters(&source, bases.as_ref()).map(|list| told(path, list).into())
}

/// A file that is about to be written. Making one early shows a bad path before any work is done.
pub struct Output {
    path: PathBuf,
    /// `None` for a device or a pipe, which cannot be replaced and is written to as it is.
    draft: Option<tempfile::NamedTempFile>,
}

impl Output {
    pub fn new(path: &Path) -> Result<Self, Error> {
        let real = path.canonicalize().unwrap_or_else(|_| path.into());
        if real.is_dir() {
            return Err(Error::in_file(name(path), "cannot write it: it is a folder"));
        }
        if real.exists() && !real.is_file() {
            return Ok(Self { path: real, draft: None });
        }
        let folder = real.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let open = |draft: &Path| std::fs::File::create_new(draft);
        let draft = tempfile::Builder::new().prefix(".lairmind-").make_in(folder, open);
        Ok(Self { draft: Some(draft.map_err(|error| cannot_write(path, &error))?), path: real })
    }

    /// The old file stays whole until the new one is on the disk.
    pub fn write(self, bytes: &[u8]) -> Result<(), Error> {
        let written = match self.draft {
            Some(mut draft) => (draft.write_all(bytes))
                .and_then(|()| draft.as_file().sync_all())
                .and_then(|()| draft.persist(&self.path).map(drop).map_err(|failed| failed.error)),
            None => std::fs::write(&self.path, bytes),
        };
        written.map_err(|error| cannot_write(&self.path, &error))
    }
}

pub fn cannot_write(path: &Path, error: &std::io::Error) -> Error {
    let cause = cause(error);
    Error::in_file(
        name(path),
        format!("cannot write it: {}", cause.split(" at path ").next().unwrap_or(&cause)),
    )
}

/// The files that a scenario names, beside it on the disk.
pub struct Disk;

fn beside(path: &At<String>) -> Result<PathBuf, Error> {
    let found = Path::new(path.place.file().unwrap_or_default()).with_file_name("").join(&path.value);
    match found.metadata() {
        Ok(_) => Ok(found),
        Err(error) => Err(path.place.error(format!("cannot read {}: {}", found.display(), cause(&error)))),
    }
}

impl Files for Disk {
    fn map(&self, path: &At<String>, keys: &Node) -> Result<Drawing, Error> {
        read_map(&beside(path)?, keys)
    }

    fn bestiary(&self, path: &At<String>) -> Result<Source, Error> {
        read_bestiary(&beside(path)?).map(Arc::unwrap_or_clone)
    }
}
