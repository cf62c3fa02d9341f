//! All that monsters share about one player.

use lairmind_grid::{DistanceField, Moves, Pos, Rect, View, sees};
use serde::{Deserialize, Serialize};

use super::TerrainCache;
use super::flow::{Flow, ROLLOVER};
use super::spoor::Steps;

/// The largest radius at which a view is one machine word a row.
const VIEW_RADIUS: u32 = 31;
/// A sound stays where it was made until the player is this far from it.
pub(crate) const SOUND_LAG: u32 = 5;

/// What a player leaves behind. Unlike the rest of a [`Track`] it cannot be worked out again, so it is saved.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Trail {
    /// The square of each update of their flow. Its stamp is its place here, counting from 1.
    walk: Vec<Pos>,
    pub steps: Steps,
    pub sound_at: Pos,
    /// A count of their steps and fights, which wraps.
    #[serde(default)]
    pub deeds: u32,
}

#[derive(Clone, Debug)]
struct Field {
    key: usize,
    /// The goal and the passage's version that it was started for.
    made_for: Option<(Pos, u64)>,
    distances: DistanceField,
}

impl Field {
    /// `is_true` says whether it leads to the player's true square.
    #[inline(always)]
    fn key(passage: usize, moves: Moves, is_true: bool) -> usize {
        let moves = if let Moves::Eight(corners) = moves { corners as usize } else { 3 };
        passage << 3 | moves << 1 | usize::from(is_true)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub at: Pos,
    pub trail: Trail,
    pub marks: u128,
    /// Its count on the level's odometer.
    pub travel: u64,
    /// The bounds of its steps.
    pub haunt: Rect,
    flow: Flow,
    /// Sight is symmetric, so this one view tells every monster whether it sees the player.
    view: View,
    view_made_for: Option<(Pos, u64)>,
    fields: Vec<Field>,
}

impl Track {
    pub fn new(at: Pos, trail: Option<Trail>, marks: u128) -> Self {
        let trail =
            trail.filter(|trail| (1..2 * ROLLOVER).contains(&trail.walk.len())).unwrap_or_else(|| {
                let mut trail = Trail { walk: vec![at], sound_at: at, ..Trail::default() };
                trail.steps.push(at);
                trail
            });
        Self {
            at,
            haunt: trail.steps.bounds(at),
            trail,
            marks,
            travel: 0,
            flow: Flow::default(),
            view: View::default(),
            view_made_for: None,
            fields: vec![],
        }
    }

    pub fn step_to(&mut self, at: Pos, map: &TerrainCache) {
        self.at = at;
        self.trail.deeds = self.trail.deeds.wrapping_add(1);
        self.trail.walk.push(at);
        if self.trail.walk.len() == 2 * ROLLOVER {
            self.trail.walk.drain(..ROLLOVER);
            self.flow.roll_over();
        }
        self.trail.steps.push(at);
        self.haunt = self.trail.steps.bounds(at);
        if at.king(self.trail.sound_at) >= SOUND_LAG
            || !sees(&map.clear, at, self.trail.sound_at, map.corners)
        {
            self.trail.sound_at = at;
        }
    }

    /// Starts the flow afresh where the player stands.
    pub fn forget_flow(&mut self) {
        self.trail.walk.clear();
        self.trail.walk.push(self.at);
        self.flow.forget();
    }

    /// `spare` is scratch space.
    #[inline]
    pub fn flow(&mut self, map: &TerrainCache, spare: &mut DistanceField) -> &Flow {
        self.flow.catch_up(&self.trail.walk, map, spare);
        &self.flow
    }

    /// The flow, for a caller that has just asked [`flow`](Self::flow) for it.
    pub fn laid_flow(&self) -> &Flow {
        &self.flow
    }

    /// Whether there is a line of sight between the player and a square.
    #[inline]
    pub fn in_line_of_sight(&mut self, map: &TerrainCache, from: Pos) -> bool {
        if self.at.king(from) > VIEW_RADIUS || !map.clear.get(from) {
            return sees(&map.clear, self.at, from, map.corners);
        }
        let wanted = Some((self.at, map.clear_version));
        if self.view_made_for != wanted {
            self.view.compute(&map.clear, self.at, VIEW_RADIUS, map.corners);
            self.view_made_for = wanted;
        }
        self.view.contains(from)
    }

    /// The field of distances through a passage to the player, or to a square that stands for them.
    ///
    /// It spreads only as far as it is asked to reach.
    #[inline(always)]
    pub fn field(
        &mut self,
        map: &TerrainCache,
        passage: usize,
        moves: Moves,
        goal: Pos,
    ) -> &mut DistanceField {
        let key = Field::key(passage, moves, goal == self.at);
        let index =
            self.fields.iter().position(|field| field.key == key).unwrap_or_else(|| self.add_field(key));
        let (field, passage) = (&mut self.fields[index], &map.passages[passage]);
        if field.made_for != Some((goal, passage.version)) {
            field.distances.start(&passage.open, &[goal], moves);
            field.made_for = Some((goal, passage.version));
        }
        &mut field.distances
    }

    #[cold]
    fn add_field(&mut self, key: usize) -> usize {
        self.fields.push(Field { key, made_for: None, distances: DistanceField::default() });
        self.fields.len() - 1
    }
}
