//! Looking into a trace.

use lairmind::trace::Trace;
use lairmind_inspect::{Playback, faults_in_trace, page};
use serde_json::{Value, json};

use crate::arguments::{argument, unknown_call};
use crate::{Failure, Result};

/// A trace that has been read.
#[derive(Clone, Debug)]
pub struct Inspector(Trace);

impl Inspector {
    /// Errors call it `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        Trace::read(name, bytes).map(Self).map_err(Failure::in_file)
    }

    /// Answers `turns`, `why`, `check` or `page`.
    pub fn call(&self, name: &str, arguments: &Value) -> Result<Value> {
        let (get, trace) = (|name| argument(arguments, name), &self.0);
        Ok(match name {
            "turns" => {
                let (first, last) = self.turns();
                json!({ "first": first, "last": last, "is_cut": trace.is_cut })
            }
            "why" => self.why(get("turn").count()?.into(), get("who").text()?)?.into(),
            "check" => faults_in_trace(trace)
                .into_iter()
                .map(|it| json!({ "id": it.id, "turn": it.turn, "what": it.what, "at": it.at }))
                .collect(),
            "page" => {
                let page = page(Playback::new(trace.clone()), get("title").text()?);
                json!({ "html": page.html, "stops_before": page.stops_before })
            }
            _ => return Err(unknown_call(name)),
        })
    }

    /// With no turns, the last is before the first.
    fn turns(&self) -> (u64, u64) {
        self.0
            .frames
            .first()
            .zip(self.0.frames.last())
            .map_or((1, 0), |(first, last)| (first.turn, last.turn))
    }

    fn why(&self, turn: u64, who: &str) -> Result<String> {
        let (mut playback, (first, last)) = (Playback::new(self.0.clone()), self.turns());
        if !(first..=last).contains(&turn) {
            let cause = if first > last {
                "it is empty".into()
            } else {
                format!("it runs from turn {first} to {last}")
            };
            return Err(Failure::invalid(format!("the trace has no turn {turn}: {cause}")));
        }
        while playback.turn() < turn && playback.advance() {}
        let moment = playback.moment();
        let there = || moment.board.pieces.iter();
        let Some((&id, _)) = there().find(|(id, piece)| lairmind_inspect::is_named(**id, &piece.name, who))
        else {
            let some: Vec<String> = there().take(12).map(|(&id, _)| moment.label(id)).collect();
            return Err(Failure::invalid(format!(
                "nobody has the id or name {who} in turn {turn}. Among those there: {}",
                some.join(", ")
            )));
        };
        Ok(format!("{}: {}\n{}", moment.title, moment.label(id), moment.explain(id)))
    }
}
