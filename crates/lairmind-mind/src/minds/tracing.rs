//! Recording a trace.

use lairmind_grid::{Grid, Pos};
use lairmind_time::ActorId;

use super::Minds;
use crate::trace::{Figure, Recorder, Square};
use crate::{Colour, Context, Decision, Host};

/// # Recording
impl Minds {
    /// Starts recording the map and every decision as a [trace](crate::trace), for the commands `lairmind why`,
    /// `watch` and `check`. Decisions are unaffected. Any trace already being recorded is replaced.
    pub fn record(&mut self, host: &dyn Host, mut recorder: Recorder) {
        self.look_again(host);
        let (width, height) = self.level.map.size();
        recorder.begin(
            Grid::from_fn(width, height, |at| self.square(at)),
            self.level.map.corners,
            host.terrain_changes(),
        );
        self.recording.0 = Some(recorder.into());
    }

    /// Writes the last turn, and ends the trace. The error is the first that the writer gave. Dropping the minds ends it too.
    pub fn stop_recording(&mut self) -> std::io::Result<()> {
        self.recording.0.take().map_or(Ok(()), |recorder| recorder.finish())
    }

    /// The bytes of the trace so far, if it is being kept by [`Recorder::last`].
    pub fn trace(&self) -> Option<Vec<u8>> {
        self.recording.0.as_ref()?.bytes()
    }

    fn square(&self, at: Pos) -> Square {
        let map = &self.level.map;
        let look = map
            .tile(at)
            .and_then(|id| self.bestiary.tile(id))
            .map(|tile| (tile.glyph, tile.colour.unwrap_or(Colour::Grey)));
        Square { terrain: map.terrain(at), is_clear: map.is_clear(at), look }
    }

    fn figure(&self, host: &dyn Host, id: ActorId) -> Option<Figure> {
        let (mind, kind, body) = (self.mind(id)?, self.kind(id)?, self.actor(host, id)?);
        Some(Figure {
            id,
            name: kind.name.clone(),
            glyph: kind.glyph,
            colour: kind.colour,
            is_player: kind.is_player,
            at: body.at,
            size: body.size,
            hp: (body.hp, body.max_hp),
            conditions: body.conditions,
            flags: body.flags,
            activity: mind.activity(),
            target: mind.target,
            owner: mind.owner,
            speed: self.speed(id)?,
            sight: kind.sight,
            cone: (mind.facing(kind), kind.cone),
        })
    }

    /// A decision, which a trace may want.
    #[inline(always)]
    pub(super) fn deliberate(
        &mut self,
        host: &dyn Host,
        id: ActorId,
        thought: impl FnOnce(&mut Context),
    ) -> Option<Decision> {
        if self.is_watched(id) {
            self.deliberate_aloud(host, id, thought)
        } else {
            self.think(host, id, false, thought)
        }
    }

    /// Whether anyone wants the reasons for an actor's decisions.
    #[inline(always)]
    pub(super) fn is_watched(&self, id: ActorId) -> bool {
        self.explaining
            || self.recording.0.is_some()
            || !self.explained.is_empty() && self.explained.contains(&id)
    }

    #[cold]
    fn deliberate_aloud(
        &mut self,
        host: &dyn Host,
        id: ActorId,
        thought: impl FnOnce(&mut Context),
    ) -> Option<Decision> {
        self.record_board(host);
        let explaining = self.explaining || self.explained.contains(&id);
        let mut decision = self.think(host, id, true, thought);
        if let Some((recorder, decision)) = self.recording.0.as_mut().zip(decision.as_mut()) {
            recorder.add(id, decision);
            decision.reasons.take_if(|_| !explaining);
        }
        decision
    }

    #[cold]
    fn record_board(&mut self, host: &dyn Host) {
        let Some(mut recorder) = self.recording.0.take_if(|recorder| recorder.needs_board()) else { return };
        self.look_again(host);
        recorder.take_board(
            self.ids().filter_map(|id| self.figure(host, id)).collect(),
            host.terrain_changes(),
            |at| self.square(at),
        );
        self.recording.0 = Some(recorder);
    }

    #[inline]
    pub(super) fn record_asking(&mut self, id: ActorId, at_once: bool) {
        if let Some(recorder) = &mut self.recording.0 {
            recorder.ask(id, at_once);
        }
    }
}
