//! Building the levels, and stocking them for each hero who comes.

use lairmind::data::{At, Name};
use lairmind::grid::{Grid, Rect};
use lairmind::world::Site;
use lairmind::{ActorId, Attitude, Host, Item, KindId, Pos, Rng, Stack, Terrain, Zone};

use crate::Game;
use crate::rules::{Floor, Town};

/// Nothing is put this near a hero.
const ELBOW_ROOM: u32 = 9;
const MOST_ESCORTS: u32 = 6;
/// How far from a resting hero a prowler appears.
const PROWLING: std::ops::RangeInclusive<u32> = 5..=14;
/// Above every actor's stream.
const STREAMS: u64 = 1 << 61;

fn square([x, y]: [i32; 2]) -> Pos {
    Pos::new(x, y)
}

fn area([x0, y0, x1, y1]: [i32; 4]) -> Rect {
    Rect::new(Pos::new(x0, y0), Pos::new(x1, y1))
}

impl Town {
    pub(crate) fn start(&self) -> Pos {
        square(self.start)
    }

    fn build(&self) -> Site {
        let rows: Vec<&[u8]> = self.map.lines().map(str::as_bytes).collect();
        let (width, height) = (rows.first().map_or(0, |row| row.len()) as u32, rows.len() as u32);
        let mut site =
            Site::new(Grid::from_fn(width, height, |at| match rows[at.y as usize].get(at.x as usize) {
                _ if at.x == 0 || at.y == 0 || at.x + 1 == width as i32 || at.y + 1 == height as i32 => {
                    Terrain::Bedrock
                }
                _ if self.locked.contains(&[at.x, at.y]) => Terrain::LockedDoor,
                Some(b'_') => Terrain::Altar,
                glyph => glyph.and_then(|&glyph| Terrain::from_glyph(glyph.into())).unwrap_or(Terrain::Wall),
            }));
        let whole = area([0, 0, width as i32, height as i32]);
        for (zone, area) in [
            (Zone::Shop, area(self.shop)),
            (Zone::Temple, area(self.temple)),
            (Zone::Town, whole),
            (Zone::Untouched, whole),
        ] {
            site.add_zone(zone, area);
        }
        site
    }
}

impl Floor {
    fn is_in_piece(&self, site: &Site, at: Pos) -> bool {
        self.piece.as_ref().is_some_and(|piece| piece.area(site.size()).contains(at))
    }
}

impl Game {
    /// Builds levels down to one below `depth`, so that its stairs lead somewhere.
    pub(crate) fn dig_below(&mut self, depth: usize) {
        for depth in self.world.levels().len()..=(depth + 1).min(self.rules.floors.len()) {
            let site = self
                .rules
                .floor(depth)
                .map_or_else(|| self.rules.town.build(), |floor| self.build(floor, depth));
            self.world.add_level(site);
        }
    }

    fn build(&self, floor: &Floor, depth: usize) -> Site {
        let mut rng = Rng::new(self.state.seed, STREAMS + depth as u64);
        let mut made = floor.generate.build(Rng::new(rng.bits(), 0));
        if let Some(piece) = &floor.piece {
            made.terrain = piece.join(&made.terrain);
        }
        let wing =
            floor.piece.as_ref().map(|piece| piece.area((made.terrain.width(), made.terrain.height())));
        let is_drawn = |at| wing.is_some_and(|wing| wing.contains(at));
        let inside = area([1, 1, made.terrain.width() as i32 - 2, made.terrain.height() as i32 - 2]);
        for at in made.terrain.positions() {
            match made.terrain.get(at) {
                Some(Terrain::Wall) if !inside.contains(at) => made.terrain.set(at, Terrain::Bedrock),
                Some(Terrain::ClosedDoor) if depth > 1 && !is_drawn(at) && rng.one_in(6) => {
                    made.terrain.set(at, Terrain::LockedDoor)
                }
                Some(Terrain::StairsDown) if depth == self.rules.floors.len() => {
                    made.terrain.set(at, Terrain::Floor)
                }
                _ => {}
            }
        }
        let mut site = Site::new(made.terrain);
        let is_lit = |_: &&Rect| match floor.dark {
            Some(percent) => rng.below(100) >= percent.0,
            None => rng.below(24) >= depth as u32,
        };
        site.darken(made.rooms.iter().filter(is_lit).map(|room| room.grown(1)).chain(wing).collect());
        floor.piece.iter().for_each(|piece| piece.lay_tiles(&mut site, &self.rules.bestiary));
        let snare = self.rules.bestiary.spells().iter().find(|spell| &*spell.name == "bear trap");
        for _ in 0..floor.snares {
            let at = rng.pick(
                site.squares_of(Terrain::Floor)
                    .filter(|&at| {
                        !is_drawn(at) && at.neighbours().all(|near| site.terrain(near) == Terrain::Floor)
                    })
                    .collect::<Vec<_>>(),
            );
            at.zip(snare).into_iter().for_each(|(at, spell)| site.lay_trap(at, spell.id));
        }
        site
    }

    /// Tops a level up to what it should hold, so that it is whole for a hero who comes after others.
    pub(crate) fn stock(&mut self, depth: usize) {
        let rules = self.rules.clone();
        self.state.stockings += 1;
        let mut rng = Rng::new(self.state.seed, 2 * STREAMS + self.state.stockings);
        let Some(floor) = rules.floor(depth) else { return self.stock_town(&rules.town) };
        let site = self.world.levels()[depth].site();
        let heroes: Vec<Pos> =
            site.bodies().filter(|(_, body)| body.is_player()).map(|(_, body)| body.at()).collect();
        let mut free: Vec<Pos> = site
            .squares_of(Terrain::Floor)
            .filter(|&at| !floor.is_in_piece(site, at))
            .filter(|&at| site.is_free(at) && heroes.iter().all(|hero| hero.king(at) >= ELBOW_ROOM))
            .collect();
        rng.shuffle(&mut free);
        self.stock_monsters(floor, depth, &mut free, &mut rng);
        self.stock_items(floor, depth, &mut free, &mut rng);
    }

    /// The risk of a move of rest: a monster may come, from out of sight, and it knows where the hero is.
    pub(crate) fn tempt_prowler(&mut self, id: ActorId) -> Option<()> {
        let (rules, hero, depth) = (self.rules.clone(), self.state.heroes.get(&id)?, self.depth_of(id)?);
        let floor =
            rules.floor(depth).filter(|floor| floor.prowlers > 0 && hero.vitals.hp.0 < hero.vitals.hp.1)?;
        let mut rng = Rng::new(self.state.seed ^ id.0.rotate_left(32), 3 * STREAMS + hero.moves);
        if !rng.one_in(floor.prowlers) {
            return None;
        }
        let site = self.world.levels()[depth].site();
        let is_unseen =
            |at| self.state.heroes.values().all(|it| it.vitals.depth != depth || !it.passing.in_view.get(at));
        let is_fit = |&at: &Pos| {
            PROWLING.contains(&at.king(hero.vitals.at))
                && site.is_free(at)
                && is_unseen(at)
                && !floor.is_in_piece(site, at)
        };
        let at = rng.pick(site.squares_of(Terrain::Floor).filter(is_fit).collect::<Vec<_>>())?;
        let prowler = self.world.spawn(depth, rules.bestiary.find(rng.pick(&floor.monsters)?).ok()?, at)?;
        self.world.cure(prowler, lairmind::Condition::Asleep);
        self.world.alert(prowler, id);
        Some(())
    }

    fn stock_monsters(&mut self, floor: &Floor, depth: usize, free: &mut Vec<Pos>, rng: &mut Rng) {
        let (rules, level) = (self.rules.clone(), &self.world.levels()[depth]);
        let find = |name: &At<Name>| rules.bestiary.find(name).ok();
        let present: Vec<KindId> = level
            .site()
            .bodies()
            .filter(|&(id, _)| level.minds().mind(id).is_some_and(|mind| mind.attitude() != Attitude::Tame))
            .map(|(_, body)| body.kind())
            .collect();
        let fitting =
            rules.guests.partition_point(|&id| rules.bestiary.kind(id).level as usize <= 3 * depth).max(1);
        let guests = &rules.guests[..fitting.min(rules.guests.len())];
        let mut kinds: Vec<KindId> =
            floor.always.iter().filter_map(find).filter(|kind| !present.contains(kind)).collect();
        for group in present.len() as u32..floor.groups {
            let guest = rng.pick(guests.iter().rev().take(12).copied()).filter(|_| group % 2 == 0);
            kinds.extend(guest.or_else(|| rng.pick(&floor.monsters).and_then(find)));
        }
        for kind in kinds {
            let Some(at) = free.pop() else { return };
            self.world.spawn(depth, kind, at);
            self.world.spawn_around(
                depth,
                kind,
                at,
                rules.bestiary.kind(kind).group.roll(rng).saturating_sub(1),
            );
            self.world.spawn_escorts(depth, kind, at, MOST_ESCORTS, rng);
        }
    }

    fn stock_items(&mut self, floor: &Floor, depth: usize, free: &mut Vec<Pos>, rng: &mut Rng) {
        let (rules, site) = (self.rules.clone(), self.world.levels()[depth].site());
        let (kinds, lying) = (rules.bestiary.items(), site.piles().count());
        let is_lacking = |item: &Item| {
            lying == 0 || site.piles().all(|(_, pile)| pile.iter().all(|it| it.kind != item.kind))
        };
        let mut items: Vec<Item> =
            floor.supplies.iter().filter_map(|stack| stack.resolve(kinds).ok()).filter(is_lacking).collect();
        for _ in lying..floor.piles as usize {
            let kind =
                rng.pick(&floor.loot).and_then(|name| kinds.iter().rfind(|kind| *kind.name == ***name));
            items.extend(kind.map(|kind| Item::new(kind.id, kind.count.roll(rng).max(1))));
        }
        items.into_iter().zip(free.drain(..)).for_each(|(item, at)| self.world.put(depth, at, item));
    }

    fn stock_town(&mut self, town: &Town) {
        let bestiary = self.rules.bestiary.clone();
        for (index, resident) in town.folk.iter().enumerate() {
            let (Ok(kind), site) = (bestiary.find(&resident.kind), self.world.levels()[0].site()) else {
                continue;
            };
            let wanted = town.folk[..=index].iter().filter(|other| **other.kind == **resident.kind).count();
            if site.bodies().filter(|(_, body)| body.kind() == kind).count() < wanted {
                self.world.spawn(0, kind, square(resident.at));
            }
        }
        let shelves = area(town.shop).positions().zip(town.wares.iter().map(std::slice::from_ref));
        for (at, stacks) in shelves.chain([(square(town.hoard.at), &town.hoard.items[..])]) {
            let lacking: &[Stack] =
                if self.world.levels()[0].site().pile(at).is_empty() { stacks } else { &[] };
            lacking
                .iter()
                .filter_map(|stack| stack.resolve(bestiary.items()).ok())
                .for_each(|item| self.world.put(0, at, item));
        }
    }
}
