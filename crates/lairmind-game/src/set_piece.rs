//! The drawn wing of a floor: joining it to the map, and manning it when a hero comes near.

use lairmind::data::Named;
use lairmind::grid::{Grid, Rect};
use lairmind::world::Site;
use lairmind::{ActorId, Bestiary, Host, Pos, Terrain};

use crate::rules::{Mark, Piece};
use crate::{Game, Tone};

/// How near a hero comes before a piece is manned, so that nothing in it is over before they see it.
const APPROACH: u32 = 2;

impl Piece {
    fn size(&self) -> (u32, u32) {
        (self.map.lines().map(str::len).max().unwrap_or(1) as u32, self.map.lines().count() as u32)
    }

    /// Where it lies on a floor of this size, itself included.
    pub fn area(&self, (width, height): (u32, u32)) -> Rect {
        let size = self.size();
        let corner = Pos::new((width - size.0) as i32, (height.saturating_sub(size.1) / 2) as i32);
        Rect::new(corner, corner.offset(size.0 as i32 - 1, size.1 as i32 - 1))
    }

    fn squares(&self, size: (u32, u32)) -> impl Iterator<Item = (Pos, char)> {
        let corner = self.area(size).min;
        self.map.lines().zip(0..).flat_map(move |(row, y)| {
            row.chars().zip(0..).map(move |(glyph, x)| (corner.offset(x, y), glyph))
        })
    }

    fn marked(&self, size: (u32, u32)) -> impl Iterator<Item = (Pos, &Mark)> {
        self.squares(size)
            .filter_map(|(at, glyph)| Some((at, self.marks.iter().find(|mark| mark.glyph == glyph)?)))
    }

    /// A map with this added at its east end, and a corridor to it from the nearest floor.
    pub fn join(&self, map: &Grid<Terrain>) -> Grid<Terrain> {
        let size = (map.width() + self.size().0, map.height());
        let mut joined = Grid::from_fn(size.0, size.1, |at| match map.get(at) {
            Some(Terrain::StairsDown) => Terrain::Floor,
            terrain => terrain.copied().unwrap_or(Terrain::Wall),
        });
        // Its walls cannot be dug, so that the way in is the only one.
        for (at, glyph) in self.squares(size) {
            joined.set(
                at,
                if glyph == '#' {
                    Terrain::Bedrock
                } else {
                    Terrain::from_glyph(glyph).unwrap_or(Terrain::Floor)
                },
            );
        }
        for (at, mark) in self.marked(size) {
            let named =
                mark.terrain.as_ref().and_then(|name| Terrain::ALL.iter().find(|it| it.name() == &***name));
            joined.set(at, named.copied().unwrap_or(Terrain::Floor));
        }
        let west = self.area(size).min.x;
        let Some((mut at, _)) = self.squares(size).find(|&(at, glyph)| at.x == west && glyph != '#') else {
            return joined;
        };
        let is_plain = |at: &Pos| map.get(*at) == Some(&Terrain::Floor);
        let goal = map.positions().filter(is_plain).min_by_key(|it| it.dist2(at)).unwrap_or(at);
        while at != goal {
            at = if at.x > goal.x { at.offset(-1, 0) } else { at.offset(0, (goal.y - at.y).signum()) };
            if joined.get(at).is_some_and(|it| !it.appearance().is_ground() || *it == Terrain::Trap) {
                joined.set(at, Terrain::Floor);
            }
        }
        joined
    }

    pub fn lay_tiles(&self, site: &mut Site, bestiary: &Bestiary) {
        for (at, mark) in self.marked(site.size()) {
            let tile = mark
                .terrain
                .as_ref()
                .and_then(|name| bestiary.tiles().iter().rfind(|tile| *tile.name == ***name));
            tile.into_iter().for_each(|tile| site.set_tile(at, tile));
        }
    }
}

impl Game {
    /// The first time that a hero comes near, it is topped up to what it should hold.
    pub(crate) fn man_piece(&mut self, id: ActorId, depth: usize) {
        let (rules, size) = (self.rules.clone(), self.world.levels()[depth].site().size());
        let Some((piece, hero)) =
            rules.floor(depth).and_then(|floor| floor.piece.as_ref()).zip(self.state.heroes.get_mut(&id))
        else {
            return;
        };
        let area = piece.area(size);
        let is_gate = |&(at, glyph): &(Pos, char)| at.x == area.min.x && glyph != '#';
        let own = hero.vitals.at;
        let is_near = area.contains(own)
            || own.x + APPROACH as i32 >= area.min.x
                && piece.squares(size).filter(is_gate).any(|(gate, _)| gate.king(own) <= APPROACH);
        if !is_near || !hero.pieces_met.insert(depth) {
            return;
        }
        hero.passing.travel = None;
        hero.tell(Tone::Notice, &*piece.about);
        // Nothing appears under the eyes of a fellow hero who came first.
        if self.state.heroes.iter().any(|(&other, it)| {
            other != id && self.depth_of(other) == Some(depth) && it.pieces_met.contains(&depth)
        }) {
            return;
        }
        let mut wanted = Vec::new();
        for (at, mark) in piece.marked(size) {
            let site = self.world.levels()[depth].site();
            let item = mark
                .item
                .as_ref()
                .and_then(|stack| stack.resolve(rules.bestiary.items()).ok())
                .filter(|_| site.pile(at).is_empty());
            if let Some(kind) = mark.kind.as_ref().and_then(|name| rules.bestiary.find(name).ok()) {
                wanted.push(kind);
                if site.bodies().filter(|(_, body)| body.kind() == kind).count()
                    < wanted.iter().filter(|&&it| it == kind).count()
                {
                    self.world.spawn(depth, kind, at);
                }
            }
            item.into_iter().for_each(|item| self.world.put(depth, at, item));
        }
    }
}
