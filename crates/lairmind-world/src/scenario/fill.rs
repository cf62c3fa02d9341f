//! Scattering monsters and players over a map.

use crate::site::Needs;
use std::sync::Arc;

use lairmind_data::{Error, Place, Rng, Source, lookup};
use lairmind_grid::Pos;
use lairmind_mind::{Bestiary, Flag, Host, Kind, KindId, Loader, Terrain};

use super::Options;
use crate::World;

/// The most monsters that a scenario may start with.
pub const MOST_MONSTERS: u32 = 1_000_000;
const MOST_PLAYERS: u32 = 10_000;
/// Above any actor's stream.
const STREAMS: u64 = 1 << 62;
/// A district is 32 squares wide.
const DISTRICT: u32 = 5;
/// What the computer-driven players are called, as far as these go.
const NAMES: [&str; 8] = ["Ann", "Bob", "Cleo", "Dev", "Edda", "Finn", "Gus", "Hana"];
/// How far from its leader an escort may stand.
const ESCORT_RANGE: u32 = 3;
const GENERATED: &str = "built-in/filler";

/// The kinds to scatter.
#[derive(Debug, Default)]
pub(super) struct Stock {
    monsters: Vec<KindId>,
    players: Vec<KindId>,
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Loads the bestiary, with the kinds that filling needs added to it.
pub(super) fn stock(
    loader: Loader,
    users: &[Arc<Source>],
    options: &Options,
) -> Result<(Bestiary, Stock), Error> {
    for (count, most, what) in
        [(options.monsters, MOST_MONSTERS, "monsters"), (options.players, MOST_PLAYERS, "players")]
    {
        if count > most {
            return Err(Error::new(format!("{count} {what} are too many: the limit is {most}")));
        }
    }
    let bestiary = loader.clone().load()?;
    if options.monsters == 0 && options.players == 0 && options.style.is_none() {
        return Ok((bestiary, Stock::default()));
    }
    let find = |name: &String| {
        lookup("style", name, &Place::default(), bestiary.styles().iter().map(|style| &*style.name))
    };
    let style = options.style.as_ref().map(find).transpose()?.map(|index| &*bestiary.styles()[index].name);
    let (kept, restyled) = models(&bestiary, users, style);

    let mut text = String::new();
    for number in 0..options.players as usize {
        let name = NAMES.get(number).map_or_else(|| format!("Player {}", number + 1), |&name| name.into());
        text += &format!("[[player]]\nname = {}\nlike = \"adventurer\"\n", quoted(&name));
    }
    let style = quoted(style.unwrap_or("angband"));
    // Most monsters patrol, in a style that knows how.
    for kind in &restyled {
        let (name, flags) =
            (quoted(&kind.name), if kind.flags.has(Flag::NeverMove) { "" } else { "'patrol'" });
        text += &format!("[[monster]]\nname = {name}\nlike = {name}\nstyle = {style}\nflags = [{flags}]\n");
    }
    if kept.is_empty() && restyled.is_empty() {
        text += &format!("[[monster]]\nname = \"monster\"\nstyle = {style}\nflags = ['patrol']\n");
    }
    let whole = loader.text(GENERATED, &text).load()?;
    let added = |is_player| {
        whole.kinds()[bestiary.kinds().len()..].iter().filter(move |kind: &&Kind| kind.is_player == is_player)
    };
    let monsters = kept.into_iter().chain(added(false)).map(|kind| kind.id).collect();
    let stock = Stock { monsters, players: added(true).map(|kind| kind.id).collect() };
    Ok((whole, stock))
}

/// The kinds to use as they are, or else those to give the style to.
///
/// The user's kinds come before ours. A style with no kinds borrows those of the style that it is like.
fn models<'a>(
    bestiary: &'a Bestiary,
    users: &[Arc<Source>],
    style: Option<&str>,
) -> (Vec<&'a Kind>, Vec<&'a Kind>) {
    let common = || bestiary.kinds().iter().filter(|kind| !kind.is_player && kind.group.mean() > 0);
    let own: Vec<&Kind> =
        common().filter(|kind| users.iter().any(|it| Some(it.name()) == kind.place.file())).collect();
    if !own.is_empty() {
        let fitting: Vec<&Kind> =
            own.iter().copied().filter(|kind| style.is_none_or(|style| kind.style == style)).collect();
        return if fitting.is_empty() { (vec![], own) } else { (fitting, vec![]) };
    }
    let parent = |name: &&str| bestiary.styles().iter().rfind(|style| style.name == *name)?.like.as_deref();
    let lineage =
        std::iter::successors(Some(style.unwrap_or("angband")), parent).take(bestiary.styles().len());
    let kinds = lineage.map(|style| common().filter(|kind| kind.style == style).collect::<Vec<_>>());
    match kinds.enumerate().find(|(_, kinds)| !kinds.is_empty()) {
        Some((0, kinds)) => (kinds, vec![]),
        borrowed => (vec![], borrowed.map(|(_, kinds)| kinds).unwrap_or_default()),
    }
}

pub(super) fn scatter(world: &mut World, stock: &Stock, options: &Options) -> Result<(), Error> {
    let wanted = (options.monsters + options.players) as usize;
    if wanted == 0 {
        return Ok(());
    }
    let mut scatterer = Scatterer::new(world, 0);
    if scatterer.free.len() < wanted {
        let count = scatterer.free.len();
        return Err(Error::new(format!(
            "the map has {count} free squares of floor, too few for {wanted} actors"
        )));
    }
    for &kind in &stock.players {
        scatterer.place(world, kind);
    }
    // Where a group does not all fit, another round makes up the number.
    let (mut left, mut kinds) = (options.monsters, stock.monsters.clone());
    while left > 0 {
        if kinds.is_empty() {
            return Err(Error::new(format!(
                "{left} of the monsters cannot be placed: every kind is a unique who is here already, or has nowhere to live"
            )));
        }
        let (mut groups, mut unplanned) = (Vec::new(), left);
        while unplanned > 0 {
            let kind = kinds[scatterer.rng.below(kinds.len() as u32) as usize];
            let size = world.bestiary().kind(kind).group.roll(&mut scatterer.rng).clamp(1, unplanned);
            unplanned -= size;
            groups.push((kind, size));
        }
        scatterer.book(groups.len());
        for (kind, size) in groups {
            if left == 0 {
                break;
            }
            let placed =
                (kinds.contains(&kind) && !world.has_unique(kind)).then(|| scatterer.place(world, kind));
            let Some((_, leader)) = placed.flatten() else {
                kinds.retain(|&other| other != kind);
                continue;
            };
            left -= 1 + world.spawn_around(0, kind, leader, size.min(left) - 1);
            left -= world.spawn_escorts(0, kind, leader, left, &mut scatterer.rng);
        }
    }
    Ok(())
}

/// Hands out the free floor of the top level in a random order.
pub(super) struct Scatterer {
    free: Vec<Pos>,
    /// The next is last.
    booked: Vec<Pos>,
    rng: Rng,
}

impl Scatterer {
    pub fn new(world: &World, stream: u64) -> Self {
        let site = world.levels()[0].site();
        let free = site.squares_of(Terrain::Floor).filter(|&at| site.is_free(at)).collect();
        Self { free, booked: Vec::new(), rng: Rng::new(world.ledger.seed, STREAMS + stream) }
    }

    fn draw(&mut self) -> Option<Pos> {
        (!self.free.is_empty())
            .then(|| self.free.swap_remove(self.rng.below(self.free.len() as u32) as usize))
    }

    /// Draws the next squares now, and hands them out by district. Monsters act in the order that they came, and
    /// a large level runs much faster when each reads the part of the map that the last one did.
    pub fn book(&mut self, count: usize) {
        self.booked = std::iter::from_fn(|| self.draw()).take(count).collect();
        self.booked.sort_by_key(|at| (at.y >> DISTRICT, at.x >> DISTRICT));
        self.booked.reverse();
    }

    pub fn place(&mut self, world: &mut World, kind: KindId) -> Option<(lairmind_time::ActorId, Pos)> {
        let needs = Needs::of(world.bestiary().kind(kind));
        if needs.size > 1 || !needs.lives_on(Terrain::Floor) {
            let site = world.levels()[0].site();
            let at = self
                .rng
                .pick(site.map().positions().filter(|&at| site.has_room(at, needs)).collect::<Vec<_>>())?;
            return Some((world.spawn(0, kind, at)?, at));
        }
        let next = || self.booked.pop().or_else(|| self.draw());
        std::iter::from_fn(next).find_map(|at| Some((world.spawn(0, kind, at)?, at)))
    }
}

impl World {
    /// Spawns up to `most` of the `escorts` of a kind round one that stands at `centre`, and answers with how many came.
    pub fn spawn_escorts(
        &mut self,
        level: usize,
        kind: KindId,
        centre: Pos,
        most: u32,
        rng: &mut Rng,
    ) -> u32 {
        let (bestiary, mut count) = (self.bestiary.clone(), 0);
        for escort in &bestiary.kind(kind).escorts {
            let wanted = if escort.chance.roll(rng) { escort.count.roll(rng).min(most - count) } else { 0 };
            for _ in 0..wanted.min((2 * ESCORT_RANGE + 1).pow(2)) {
                let Some(&kind) = rng.pick(&escort.kinds).filter(|&&kind| !self.has_unique(kind)) else {
                    continue;
                };
                let free = self
                    .levels
                    .get(level)
                    .map(|it| it.site.landings(centre, Needs::of(bestiary.kind(kind)), ESCORT_RANGE));
                let nearest = free.into_iter().flatten().min_by_key(|at| at.dist2(centre));
                count += u32::from(nearest.and_then(|at| self.spawn(level, kind, at)).is_some());
            }
        }
        count
    }

    /// Spawns up to `count` of a kind on the floor, or the water that it lives in, next to `centre`, and answers with how many fitted.
    pub fn spawn_around(&mut self, level: usize, kind: KindId, centre: Pos, count: u32) -> u32 {
        let home =
            if self.bestiary.kind(kind).flags.has(Flag::Aquatic) { Terrain::Water } else { Terrain::Floor };
        let spawn = |&at: &Pos| {
            self.levels.get(level).is_some_and(|it| {
                it.site.terrain(at) == home
                    && lairmind_grid::sees(it.minds.clear_squares(), centre, at, it.site.corners)
            }) && !self.has_unique(kind)
                && self.spawn(level, kind, at).is_some()
        };
        centre.neighbours().filter(spawn).take(count as usize).count() as u32
    }
}
