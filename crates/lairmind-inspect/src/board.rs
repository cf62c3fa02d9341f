//! Where everything stands. Events alone can keep it up to date, so a recording plays even when the rules have changed.

use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind::grid::{Grid, Rect};
use lairmind::world::{Event, What, World};
use lairmind::{Activity, ActorId, Bestiary, Colour, Pos, Terrain};

/// Someone on the board.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Piece {
    pub name: Arc<str>,
    pub glyph: char,
    pub colour: Colour,
    pub level: usize,
    pub at: Pos,
    pub size: u32,
    pub hp: u32,
    pub is_player: bool,
    /// Events do not tell this.
    pub activity: Option<Activity>,
}

impl Piece {
    /// The squares that it covers.
    pub fn area(&self) -> Rect {
        Rect::new(self.at, self.at.offset(self.size as i32 - 1, self.size as i32 - 1))
    }
}

/// The levels and everyone on them.
#[derive(Clone, Debug, Default)]
pub struct Board {
    /// Each level's squares.
    pub maps: Vec<Arc<Grid<Terrain>>>,
    /// The look of the squares of each level that are of a `[[terrain]]`.
    pub tiles: Vec<Arc<BTreeMap<Pos, (char, Colour)>>>,
    /// Everyone.
    pub pieces: BTreeMap<ActorId, Piece>,
    /// The top item on each square of each level.
    pub items: BTreeMap<(usize, Pos), (char, Colour)>,
    away: BTreeMap<ActorId, Piece>,
}

impl Board {
    /// Takes the true state. A map that has not changed stays the same `Arc`.
    pub fn copy(&mut self, world: &World) {
        let bestiary = world.bestiary();
        (self.pieces, self.items) = Default::default();
        self.maps.resize_with(world.levels().len(), Arc::default);
        self.tiles.resize_with(world.levels().len(), Arc::default);
        for (depth, level) in world.levels().iter().enumerate() {
            if self.maps[depth].cells() != level.site().map().cells() {
                self.maps[depth] = level.site().map().clone().into();
                let look =
                    |at| level.tile(at).map(|tile| (at, (tile.glyph, tile.colour.unwrap_or(Colour::Grey))));
                self.tiles[depth] = Arc::new(self.maps[depth].positions().filter_map(look).collect());
            }
            for (id, body) in level.site().bodies() {
                let (kind, activity) =
                    (bestiary.kind(body.kind()), level.minds().mind(id).map(|mind| mind.activity()));
                self.pieces.insert(
                    id,
                    Piece {
                        name: kind.name.clone(),
                        glyph: kind.glyph,
                        colour: kind.colour,
                        level: depth,
                        at: body.at(),
                        size: body.size(),
                        hp: body.hp(),
                        is_player: kind.is_player,
                        activity,
                    },
                );
            }
            let tops =
                level.site().piles().filter_map(|(at, pile)| Some((at, bestiary.item(pile.last()?.kind)?)));
            self.items.extend(tops.map(|(at, item)| ((depth, at), (item.glyph, item.colour))));
        }
    }

    fn change(&mut self, id: ActorId, change: impl FnOnce(&mut Piece)) {
        if let Some(piece) = self.pieces.get_mut(&id) {
            piece.activity = None;
            change(piece);
        }
    }

    /// Follows an event.
    pub fn apply(&mut self, event: &Event, bestiary: &Bestiary) {
        match event.what {
            What::Spawn { id, ref name, at, player, hp, .. } => {
                let kind = bestiary.find(name).map(|kind| bestiary.kind(kind));
                let (glyph, colour, size) =
                    kind.map_or(('?', Colour::White, 1), |kind| (kind.glyph, kind.colour, kind.size));
                self.pieces.insert(
                    id,
                    Piece {
                        name: name.clone(),
                        glyph,
                        colour,
                        level: event.level,
                        at,
                        size,
                        hp,
                        is_player: player,
                        activity: None,
                    },
                );
            }
            What::Move { id, to, .. } | What::Teleport { id, to, .. } => self.change(id, |it| it.at = to),
            What::Stairs { id, to_level, at } => self.change(id, |it| (it.level, it.at) = (to_level, at)),
            What::Attack { target: id, damage, .. } | What::Harm { id, damage, .. } => {
                self.change(id, |it| it.hp = it.hp.saturating_sub(damage))
            }
            What::Heal { id, amount } => self.change(id, |it| it.hp = it.hp.saturating_add(amount)),
            What::Die { id, .. } | What::Vanish { id } => _ = self.pieces.remove(&id),
            What::Saved { id, .. } => self.away.extend(self.pieces.remove_entry(&id)),
            What::Return { id, at } => {
                self.pieces.extend(self.away.remove_entry(&id));
                self.change(id, |it| it.at = at);
            }
            What::Terrain { at, now, .. } => {
                self.tiles
                    .get_mut(event.level)
                    .into_iter()
                    .for_each(|tiles| _ = Arc::make_mut(tiles).remove(&at));
                self.maps.get_mut(event.level).into_iter().for_each(|map| Arc::make_mut(map).set(at, now))
            }
            What::Take { at, .. } => _ = self.items.remove(&(event.level, at)),
            What::Drop { ref item, at, .. } => {
                let kind = bestiary.items().iter().rfind(|kind| kind.name == *item);
                self.items.extend(kind.map(|kind| ((event.level, at), (kind.glyph, kind.colour))));
            }
            _ => {}
        }
    }
}
