//! Writing a recording as it happens.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use lairmind::Error;
use lairmind::world::{Event, Frame, Recording, World};

use crate::disk::cannot_write;

/// It keeps nothing back, so a crash loses at most the step being written.
pub struct Recorder(File, PathBuf);

impl Recorder {
    /// `events` are those that led up to the start.
    pub fn begin(path: &Path, start: &[u8], events: Vec<Event>) -> Result<Self, Error> {
        let mut recorder = Self(File::create(path).map_err(|error| cannot_write(path, &error))?, path.into());
        recorder
            .write(&[Recording::begin(start), Frame::new(None, events).to_bytes()].concat())
            .map(|()| recorder)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.0.write_all(bytes).map_err(|error| cannot_write(&self.1, &error))
    }

    pub fn add(&mut self, frame: &Frame) -> Result<(), Error> {
        self.write(&frame.to_bytes())
    }

    pub fn finish(mut self, world: &World) -> Result<(), Error> {
        self.add(&Frame::new(None, vec![world.end()]))
    }
}
