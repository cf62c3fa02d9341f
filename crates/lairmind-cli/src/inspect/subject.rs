//! Whatever the inspector can open: something that is run again, or a game's trace.

use lairmind::trace::Trace;
use lairmind::{ActorId, Error};
use lairmind_inspect::{Moment, Playback};

use super::rerun::Rerun;
use crate::failure::warn;
use crate::input::Input;

#[derive(Clone)]
pub enum Subject {
    Rerun(Box<Rerun>),
    Trace(Box<Playback>),
}

/// The trace that the input is, if it is one.
pub fn trace(input: &Input) -> Result<Option<Trace>, Error> {
    let (name, bytes) = input.read()?;
    Trace::matches(&bytes)
        .then(|| input.refuse_changes(&name).and_then(|()| Trace::read(&name, &bytes)))
        .transpose()
}

impl Subject {
    pub fn open(input: &Input) -> Result<Self, Error> {
        Ok(match trace(input)? {
            Some(trace) => Self::Trace(Playback::new(trace).into()),
            None => Self::Rerun(Rerun::open(input)?.into()),
        })
    }

    pub fn rerun(&self) -> Option<&Rerun> {
        if let Self::Rerun(rerun) = self { Some(rerun) } else { None }
    }

    /// Takes a step, keeping its reasons if they are wanted. False at the end.
    pub fn advance(&mut self, explaining: bool) -> bool {
        match self {
            Self::Rerun(rerun) => rerun.advance(explaining),
            Self::Trace(playback) => playback.advance(),
        }
    }

    pub fn step(&self) -> usize {
        match self {
            Self::Rerun(rerun) => rerun.step,
            Self::Trace(playback) => playback.step(),
        }
    }

    pub fn turn(&mut self) -> u64 {
        match self {
            Self::Rerun(rerun) => rerun.turn(),
            Self::Trace(playback) => playback.turn(),
        }
    }

    pub fn moment(&mut self) -> Moment {
        match self {
            Self::Rerun(rerun) => rerun.moment(),
            Self::Trace(playback) => playback.moment(),
        }
    }

    pub fn name(&self, id: ActorId) -> &str {
        match self {
            Self::Rerun(rerun) => rerun.narrator.name(id),
            Self::Trace(playback) => playback.name(id).unwrap_or("someone"),
        }
    }

    /// Those who decided something in the last step.
    pub fn deciders(&self) -> Vec<ActorId> {
        match self {
            Self::Rerun(rerun) => rerun.deciders().collect(),
            Self::Trace(playback) => playback.deciders().collect(),
        }
    }

    /// The inspector as one web page.
    pub fn page(mut self, about: &str) -> String {
        let start = self.rerun().is_some().then(|| self.moment());
        let page = lairmind_inspect::page(
            start.into_iter().chain(std::iter::from_fn(|| self.advance(true).then(|| self.moment()))),
            about,
        );
        if let Some(turn) = page.stops_before {
            warn(format_args!(
                "warning: the page stops before turn {turn}: it holds at most 200000 monster turns"
            ));
        }
        page.html
    }
}
