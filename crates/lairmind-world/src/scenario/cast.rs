//! Who stands where when a scenario begins.

use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind_data::{At, Error, Node, Place, Record, Rng, Source, lookup};
use lairmind_mind::{Bestiary, Gait, Host, KindId, Terrain};
use lairmind_time::ActorId;

use super::def::{Ground, LevelDef, Placing, ScenarioDef, Spot};
use super::fill::Scatterer;
use super::legend::{self, Legend};
use super::{Drawing, MOST_MONSTERS};
use crate::{Command, Site, World};

/// A kind that the user defined, and where it stands.
#[derive(Clone, Debug)]
struct Part {
    kind: KindId,
    placing: Placing,
    spots: Vec<Spot>,
    /// A player of the scenario itself, who has to be somewhere.
    is_needed: bool,
}

impl Part {
    fn find_owner(&self, world: &mut World) -> Result<(), Error> {
        let players: Vec<(ActorId, Arc<str>)> = world
            .players()
            .filter_map(|(id, level)| Some((id, world.levels()[level].kind(id)?.name.clone())))
            .collect();
        let find = |name: &At<lairmind_data::Name>| {
            lookup("player", name, &name.place, players.iter().map(|player| &*player.1))
        };
        let named = self.placing.owner.as_ref().map(find).transpose()?;
        let is_pet = |level: &crate::Level, id| {
            named.is_some()
                || level.minds().mind(id).is_some_and(|mind| mind.attitude() == lairmind_mind::Attitude::Tame)
        };
        let own = world.levels().iter().flat_map(|level| {
            level
                .site()
                .bodies()
                .filter(move |&(id, body)| body.kind == self.kind && !body.is_player && is_pet(level, id))
        });
        for id in own.map(|(id, _)| id).collect::<Vec<_>>() {
            players.get(named.unwrap_or(0)).into_iter().for_each(|owner| world.tame(id, owner.0));
        }
        Ok(())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cast {
    parts: Vec<Part>,
    /// The part that each glyph places, and how good its claim is. Lower is better.
    glyphs: BTreeMap<char, (u8, usize)>,
}

/// The `[[player]]` and `[[monster]]` tables of a file, in the order that a bestiary numbers them.
fn kind_tables(root: &Node) -> Result<Vec<Node>, Error> {
    Ok([root.field::<Vec<Node>>("player", None)?, root.field("monster", None)?].concat())
}

impl Cast {
    pub fn new(bestiary: &Bestiary, root: &Node, others: &[Arc<Source>]) -> Result<Self, Error> {
        let mut tables = Vec::new();
        for source in others {
            tables.extend(kind_tables(&Node::parse(source)?)?.into_iter().map(|table| (table, false)));
        }
        tables.extend(kind_tables(root)?.into_iter().map(|table| (table, true)));
        let first_file = others.first().map_or(root.place.file(), |source| Some(source.name()));
        let is_users = |file: Option<&str>| {
            file == first_file || file == root.place.file() || others.iter().any(|it| Some(it.name()) == file)
        };
        let kinds = bestiary.kinds().iter().filter(|kind| is_users(kind.place.file()));

        let mut cast = Self { parts: Vec::new(), glyphs: BTreeMap::new() };
        for (kind, (table, is_own)) in kinds.zip(&tables) {
            let (placing, written) = (Placing::read_own(table)?, table.get("glyph"));
            let claim = match (is_own, placing.at.as_ref().map(drop).or(placing.scatter.map(drop)), written) {
                (true, None, Some(_)) => 0,
                (true, None, None) => 1,
                (true, Some(_), _) => 2,
                (false, ..) => 3,
            };
            let held = cast.glyphs.get(&kind.glyph).map(|held| held.0);
            if let Some(written) = written.filter(|_| claim == 0) {
                if Legend::new(None, bestiary)?.terrain(kind.glyph).is_some() {
                    return Err(written
                        .place
                        .error(format!("the glyph `{}` is terrain", kind.glyph))
                        .help("pick another, or place it with `at`"));
                }
                if held == Some(0) {
                    return Err(written
                        .place
                        .error(format!("the glyph `{}` already places another", kind.glyph))
                        .help("pick another, or place one with `at`"));
                }
            }
            if held.is_none_or(|held| claim <= held) {
                cast.glyphs.insert(kind.glyph, (claim, cast.parts.len()));
            }
            if let Some(moves) = placing.moves.as_ref().or(placing.keys.as_ref()).filter(|_| !kind.is_player)
            {
                return Err(moves.place.error("only a `[[player]]` takes `moves` or `keys`"));
            }
            cast.parts.push(Part {
                kind: kind.id,
                placing,
                spots: Vec::new(),
                is_needed: *is_own && kind.is_player,
            });
        }
        Ok(cast)
    }

    /// Has a glyph place a kind, which may be a built-in one.
    fn assign(&mut self, glyph: char, kind: KindId) -> Result<(), Error> {
        let index = self.parts.iter().position(|part| part.kind == kind).unwrap_or(self.parts.len());
        if index == self.parts.len() {
            self.parts.push(Part {
                kind,
                placing: Placing::read_own(&Node::empty_table())?,
                spots: Vec::new(),
                is_needed: false,
            });
        }
        self.glyphs.insert(glyph, (0, index));
        Ok(())
    }

    /// Takes in what a drawing's characters stand for by name. An `@` that nothing else defines is a player.
    fn learn_names<'a>(
        &mut self,
        drawing: &Drawing,
        legend: &mut Legend<'a>,
        bestiary: &'a Bestiary,
    ) -> Result<(), Error> {
        for (&glyph, name) in &drawing.names {
            match (legend::find(name, bestiary), bestiary.find_at(name, &name.place)) {
                (Ok(meaning), _) => legend.add(glyph, meaning),
                (_, Ok(kind)) => self.assign(glyph, kind)?,
                (Err(as_terrain), Err(as_kind)) => {
                    let is_near = |error: &Error| {
                        error.advice().is_some_and(|advice| advice.starts_with("did you mean"))
                    };
                    return Err(if is_near(&as_kind) && !is_near(&as_terrain) {
                        as_kind
                    } else {
                        as_terrain
                    });
                }
            }
        }
        if !self.glyphs.contains_key(&'@')
            && let Ok(kind) = bestiary.find("adventurer")
        {
            self.assign('@', kind)?;
        }
        Ok(())
    }

    /// Adds a level, and notes who stands on it.
    pub fn add_level(
        &mut self,
        world: &mut World,
        top: &ScenarioDef,
        def: &LevelDef,
        ground: &Ground,
        rng: Rng,
    ) -> Result<(), Error> {
        let (bestiary, level, mut tiles) = (world.bestiary().clone(), world.levels().len(), Vec::new());
        let mut legend = Legend::new(top.legend.as_ref(), &bestiary)?;
        if let Ground::Drawn(drawing) = ground {
            self.learn_names(drawing, &mut legend, &bestiary)?;
        }
        let terrain = match ground {
            Ground::Made(blueprint) => blueprint.build(rng).terrain,
            Ground::Drawn(drawing) => drawing.terrain_by(|at, glyph| {
                let floor_under = || {
                    self.parts[self.glyphs.get(&glyph)?.1].spots.push(Spot { at, level });
                    Some((Terrain::Floor, None))
                };
                let (terrain, tile) =
                    legend.terrain(glyph).or_else(floor_under).or_else(|| legend.fallback(glyph))?;
                tiles.extend(tile.map(|tile| (at, tile)));
                Some(terrain)
            })?,
        };
        let mut site = Site::new(terrain);
        tiles.into_iter().for_each(|(at, tile)| site.set_tile(at, tile));
        (site.corners, site.lit) = (top.corners.into(), def.lit);
        site.contrary = def.except.iter().map(|area| area.0).collect();
        furnish(&mut site, def, world.bestiary())?;
        world.add_level(site);
        Ok(())
    }

    /// Each player that it placed, with the keys that did so.
    pub fn players(&self, world: &World) -> Vec<(ActorId, &Placing)> {
        let part = |id, level: usize| {
            self.parts
                .iter()
                .find(|part| world.levels()[level].kind(id).is_some_and(|kind| kind.id == part.kind))
        };
        world.players().filter_map(|(id, level)| Some((id, &part(id, level)?.placing))).collect()
    }

    /// Spawns everyone: players first, then monsters, each in the order written.
    pub fn enter(mut self, world: &mut World) -> Result<(), Error> {
        let bestiary = world.bestiary().clone();
        self.parts.sort_by_key(|part| !bestiary.kind(part.kind).is_player);
        let (mut count, mut strays) = (0, Vec::new());
        for part in &self.parts {
            let kind = bestiary.kind(part.kind);
            let drawn = part.spots.iter().map(|&value| At { value, place: kind.place.clone() });
            let spots: Vec<At<Spot>> = drawn.chain(part.placing.at.iter().flatten().cloned()).collect();
            let scattered = part.placing.scatter.map_or(0, |count| count.0 as usize);
            count += (spots.len() + scattered) * usize::from(!kind.is_player);
            if count > MOST_MONSTERS as usize {
                return Err(kind
                    .place
                    .error(format!("there are more than {MOST_MONSTERS} monsters, which is the limit")));
            }
            if spots.len() + scattered == 0 && part.is_needed {
                let help = format!("put `{}` on the map, or give `at`", kind.glyph);
                return Err(kind
                    .place
                    .error(format!("the player `{}` stands nowhere", kind.name))
                    .help(help));
            }
            let is_off = |&&at: &&_| !world.levels().iter().any(|level| level.site().map().contains(at));
            if let Some(at) = kind.waypoints.iter().find(is_off).filter(|_| !spots.is_empty()) {
                return Err(kind.place.error(format!("the waypoint {at} of `{}` is off the map", kind.name)));
            }
            let script = part.placing.moves.as_ref().map(|moves| script(moves, &bestiary)).transpose()?;
            for spot in &spots {
                let id = spawn(world, part.kind, spot)?;
                world.script(id, script.iter().flatten().copied());
            }
            strays.extend((scattered > 0).then_some((kind, scattered, script)));
        }
        let mut scatterer = (!strays.is_empty()).then(|| Scatterer::new(world, 1));
        for (kind, count, script) in strays {
            scatterer.iter_mut().for_each(|scatterer| scatterer.book(count));
            for _ in 0..count {
                if world.has_unique(kind.id) {
                    break;
                }
                let placed = scatterer.as_mut().and_then(|scatterer| scatterer.place(world, kind.id));
                let (id, _) = placed.ok_or_else(|| {
                    kind.place
                        .error("the map has too little free floor for so many, or nowhere that they can live")
                })?;
                world.script(id, script.iter().flatten().copied());
            }
        }
        self.parts.iter().try_for_each(|part| part.find_owner(world))
    }
}

fn furnish(site: &mut Site, def: &LevelDef, bestiary: &Bestiary) -> Result<(), Error> {
    for pile in &def.pile {
        let at = on_map(site, &pile.at)?;
        pile.items
            .iter()
            .try_for_each(|stack| stack.resolve(bestiary.items()).map(|item| site.put(at, item)))?;
    }
    for trap in &def.trap {
        let spell = lookup(
            "spell",
            &trap.spell,
            &trap.spell.place,
            bestiary.spells().iter().map(|spell| &*spell.name),
        )?;
        site.lay_trap(on_map(site, &trap.at)?, bestiary.spells()[spell].id);
    }
    for engraving in &def.engraving {
        site.engrave(on_map(site, &engraving.at)?, &engraving.text);
    }
    let whole = lairmind_grid::Rect::around(lairmind_grid::Pos::default(), super::LARGEST_MAP);
    def.zone.iter().for_each(|zone| site.add_zone(zone.kind, zone.area.map_or(whole, |area| area.0)));
    Ok(())
}

pub(super) fn on_map(site: &Site, spot: &At<Spot>) -> Result<lairmind_grid::Pos, Error> {
    let ((width, height), at) = (site.size(), spot.at);
    site.map()
        .contains(at)
        .then_some(at)
        .ok_or_else(|| spot.place.error(format!("{at} is off the map, which is {width}x{height}")))
}

fn spawn(world: &mut World, kind: KindId, spot: &At<Spot>) -> Result<ActorId, Error> {
    let (Spot { at, level }, fail) = (spot.value, |cause: String| spot.place.error(cause));
    let site = world.levels().get(level).ok_or_else(|| fail(format!("there is no level {level}")))?.site();
    let terrain = site.terrain(on_map(site, spot)?);
    if !terrain.is_clear() && !Gait::stands_on(world.bestiary().kind(kind).flags, terrain) {
        return Err(fail(format!(
            "nobody can stand at {at}, which is {}",
            terrain.to_string().replace('_', " ")
        )));
    }
    let body = world.bestiary().kind(kind);
    let is_barred =
        |&square: &_| !Gait::stands_on(body.flags, site.terrain(square)) || site.actor_at(square).is_some();
    if let Some(square) = crate::site::footprint(at, body.size).find(is_barred).filter(|_| body.size > 1) {
        let cause = format!(
            "`{}` is {1}x{1}, and does not fit at {at}: it cannot have {square}",
            body.name, body.size
        );
        return Err(fail(cause).help("its position is the top left corner of its body"));
    }
    world.spawn(level, kind, at).ok_or_else(|| fail(format!("someone else already stands at {at}")))
}

/// Each word of a text, with its place.
pub(super) fn words(text: &At<String>) -> impl Iterator<Item = (&str, Place)> {
    let mut searched = 0;
    text.split_whitespace().map(move |word| match text.place.text()[searched..].find(word) {
        Some(offset) => {
            searched += offset + word.len();
            (word, text.place.part(searched - word.len()..searched))
        }
        None => (word, text.place.clone()),
    })
}

fn script(moves: &At<String>, bestiary: &Bestiary) -> Result<Vec<Command>, Error> {
    words(moves).map(|(word, place)| Command::parse(word, &place, bestiary)).collect()
}
