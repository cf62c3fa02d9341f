//! Each job checks that the answers agree, and then answers with our time and each peer's, in microseconds.

use std::collections::VecDeque;
use std::hint::black_box;
use std::time::{Duration, Instant};

use bracket_pathfinding::prelude::{DijkstraMap, Point, a_star_search, field_of_view};
use doryen_fov::{FovAlgorithm, FovRecursiveShadowCasting, MapData};
use lairmind::grid::{DistanceField, Grid, Metric, Moves, PathFinder, Rect, Search, View};
use lairmind::world::{Command, Site, World};
use lairmind::{Corners, Pos, Terrain};

use crate::map::Map;

const RADIUS: u32 = 20;

/// The best of several passes over the queries, for one query.
fn time<T>(queries: &[(Pos, Pos)], mut job: impl FnMut(Pos, Pos) -> T) -> f64 {
    let (began, mut best) = (Instant::now(), Duration::MAX);
    while began.elapsed() < Duration::from_millis(120) {
        let pass = Instant::now();
        queries.iter().for_each(|&(from, to)| drop(black_box(job(black_box(from), to))));
        best = best.min(pass.elapsed());
    }
    best.as_secs_f64() * 1e6 / queries.len() as f64
}

/// Ours, bracket-pathfinding's and the plain search's.
pub fn field(map: &Map, depth: u32) -> [f64; 3] {
    let (mut field, mut plain, mut queue) = (DistanceField::default(), Vec::new(), VecDeque::new());
    let ours = |field: &mut DistanceField, from| {
        field.start(&map.bits, &[from], Moves::default());
        field.spread(&map.bits, depth);
    };
    let mut theirs = DijkstraMap::new_empty(map.width, map.height, depth as f32 + 1.0);
    let bracket = |theirs: &mut DijkstraMap, from| {
        theirs.map.fill(f32::MAX);
        DijkstraMap::build(theirs, &[map.index(from)], map);
    };
    for &(from, _) in &map.queries[..4] {
        ours(&mut field, from);
        bracket(&mut theirs, from);
        map.flood(from, &mut plain, &mut queue);
        // bracket-pathfinding does not put its source at 0.
        for (index, &distance) in plain.iter().enumerate().filter(|&(index, _)| index != map.index(from)) {
            let wanted = Some(distance).filter(|&distance| distance <= depth && distance != u32::MAX);
            assert_eq!(field.get(map.square(index)), wanted);
            assert_eq!(
                Some(theirs.map[index]).filter(|&found| found < f32::MAX).map(|found| found as u32),
                wanted
            );
        }
    }
    [
        time(&map.queries, |from, _| ours(&mut field, from)),
        time(&map.queries, |from, _| bracket(&mut theirs, from)),
        time(&map.queries, |from, _| map.flood(from, &mut plain, &mut queue)),
    ]
}

/// Ours, and the fastest peer's. They define edges differently, so eight open squares in ten must agree.
pub fn sight(map: &Map) -> [f64; 2] {
    let (mut view, mut data, mut context) = (
        View::default(),
        MapData::new(map.width as usize, map.height as usize),
        shadowcast::Context::<u8>::default(),
    );
    data.transparent.clone_from(&map.open);
    let mut doryen = FovRecursiveShadowCasting::new();
    // No peer is charged for clearing its last answer.
    let mut peer = |which: usize, from: Pos, data: &mut MapData| match which {
        0 => doryen.compute_fov(data, from.x as usize, from.y as usize, RADIUS as usize, true),
        1 => context.for_each_visible(
            coord_2d::Coord::new(from.x, from.y),
            map,
            &(),
            shadowcast::vision_distance::Circle::new(RADIUS),
            255,
            |at, _, _| data.fov[map.index(Pos::new(at.x, at.y))] = true,
        ),
        _ => {
            let index = |at: adam_fov_rs::IVec2| (at.y * map.width + at.x) as usize;
            adam_fov_rs::compute_fov(
                [from.x, from.y],
                RADIUS as usize,
                [map.width as u32, map.height as u32],
                |at| map.open.get(index(at)) != Some(&true),
                |at| data.fov[index(at)] = true,
            );
        }
    };
    for which in 0..3 {
        let (mut same, mut all) = (0, 0);
        for &(from, _) in &map.queries {
            data.clear_fov();
            peer(which, from, &mut data);
            view.compute(&map.bits, from, RADIUS, Corners::Cut);
            let inside = Rect::around(from, RADIUS)
                .positions()
                .filter(|&at| map.bits.get(at) && at.dist2(from) < (RADIUS - 1).pow(2));
            inside.for_each(|at| {
                (same, all) = (same + u32::from(view.contains(at) == data.fov[map.index(at)]), all + 1)
            });
        }
        assert!(same * 10 >= all * 8, "{}: peer {which} agrees on {same} of {all}", map.name);
    }
    let fastest = (0..3)
        .map(|which| time(&map.queries, |from, _| peer(which, from, &mut data)))
        .fold(f64::MAX, f64::min);
    [time(&map.queries, |from, _| view.compute(&map.bits, from, RADIUS, Corners::Cut)), fastest]
}

pub fn path(map: &Map) -> [f64; 2] {
    let mut finder = PathFinder::default();
    let mut ours = |from, to| match finder.find(
        &map.bits,
        from,
        to,
        Moves::Eight(Corners::Never),
        Metric::Octile,
        u32::MAX,
    ) {
        Search::Found(path) => {
            Some(u64::from(path.straight()) * 1_000_000 + u64::from(path.diagonal()) * 1_414_214)
        }
        _ => None,
    };
    map.queries.iter().for_each(|&(from, to)| assert_eq!(ours(from, to), map.shortest(from, to)));
    [time(&map.queries, ours), time(&map.queries, |from, to| map.shortest(from, to))]
}

/// Up to 1,000 hunters on every third of the squares nearest a player, who moves each turn. Ours is the whole engine.
pub fn turn(map: &Map) -> [f64; 2] {
    let (home, mut distances) = (map.queries[0].0, Vec::new());
    map.flood(home, &mut distances, &mut VecDeque::new());
    let mut squares: Vec<usize> =
        (0..distances.len()).filter(|&index| (2..u32::MAX).contains(&distances[index])).collect();
    squares.sort_by_key(|&index| distances[index]);
    let hunters: Vec<(Pos, Pos)> =
        squares.into_iter().step_by(3).take(1000).map(|index| (map.square(index), home)).collect();
    let kinds = "player = [{ name = 'prey', hp = 1000000 }]\nmonster = [{ name = 'hunter', senses = ['omniscience'] }]";
    let mut world = World::new(World::loader().text("kinds", kinds).load().unwrap(), 1);
    world.add_level(Site::new(Grid::from_fn(map.width as u32, map.height as u32, |at| {
        if map.bits.get(at) { Terrain::Floor } else { Terrain::Wall }
    })));
    let [prey, hunter] = ["prey", "hunter"].map(|name| world.bestiary().find(name).unwrap());
    let (player, way) = (
        world.spawn(0, prey, home).unwrap(),
        lairmind::Dir::ALL.into_iter().find(|&dir| map.bits.get(home + dir)).unwrap(),
    );
    hunters.iter().for_each(|&(at, _)| _ = world.spawn(0, hunter, at));
    world.script(player, [way, way.opposite()].map(Command::Go).into_iter().cycle().take(10));
    let play = |_| {
        let (mut world, began) = (world.clone(), Instant::now());
        for _ in 0..10 {
            world.play_turn();
            world.events();
        }
        let (took, level) = (began.elapsed().as_secs_f64() * 1e5, &world.levels()[0]);
        assert_eq!(
            level
                .site()
                .bodies()
                .filter(|&(id, _)| id != player && level.minds().mind(id).unwrap().target().is_some())
                .count(),
            hunters.len()
        );
        took
    };
    let tutorial = |from: Pos, to| {
        (
            field_of_view(Point::new(from.x, from.y), RADIUS as i32, map),
            a_star_search(map.index(from), map.index(to), map).success,
        )
    };
    [(0..5).map(play).fold(f64::MAX, f64::min), time(&hunters, tutorial) * hunters.len() as f64]
}
