//! Times each algorithm on a generated cave, with a plain search beside the distance field.

use std::hint::black_box;

use criterion::Criterion;
use lairmind_grid::{
    BitGrid, Corners, CostField, Dir, DistanceField, Grid, Metric, Moves, PathFinder, Pos, Rect, Search,
    View, sees,
};

const SIDE: u32 = 256;
const CUT: Moves = Moves::Eight(Corners::Cut);

struct Cave {
    map: BitGrid,
    /// Open squares that all connect.
    spots: Vec<Pos>,
}

fn noise(pos: Pos) -> u64 {
    let mix = |n: u64| (n ^ n >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(1 + pos.x as u64) ^ pos.y as u64)) >> 32
}

impl Cave {
    fn new() -> Cave {
        let mut map = BitGrid::from_fn(SIDE, SIDE, |pos| noise(pos) % 100 < 55);
        for _ in 0..5 {
            let open_near = |pos| Rect::around(pos, 1).positions().filter(|&near| map.get(near)).count();
            map = BitGrid::from_fn(SIDE, SIDE, |pos| open_near(pos) >= 5);
        }
        let middle = Rect::around(Pos::new(128, 128), 6);
        middle.positions().for_each(|pos| map.set(pos, true));
        let (mut field, mut spots) = (DistanceField::default(), Vec::new());
        field.start(&map, &[middle.centre()], Moves::Four);
        field.spread(&map, u32::MAX);
        field.for_each(|pos, _| spots.push(pos));
        spots.sort_by_key(|&pos| (noise(pos.offset(999, 0)), pos));
        spots.truncate(512);
        Cave { map, spots }
    }

    /// Times `job` on one pair of squares after another, so that the branch predictor learns none.
    fn time<T>(&self, criterion: &mut Criterion, name: &str, mut job: impl FnMut(Pos, Pos) -> T) {
        let mut pairs = self.spots.windows(2).cycle();
        criterion
            .bench_function(name, |bencher| bencher.iter(|| pairs.next().map(|pair| job(pair[0], pair[1]))));
    }
}

fn sight(criterion: &mut Criterion, cave: &Cave) {
    let (map, mut view) = (&cave.map, View::default());
    cave.time(criterion, "view, radius 20", |from, _| {
        black_box(&mut view).compute(map, from, 20, Corners::Cut)
    });
    cave.time(criterion, "sees, 10 squares", |from, _| sees(map, from, from.offset(10, 3), Corners::Cut));
}

fn fields(criterion: &mut Criterion, cave: &Cave) {
    let (map, mut field, mut flee) = (&cave.map, DistanceField::default(), CostField::default());
    for (name, depth) in [("field, whole", u32::MAX), ("field, depth 32", 32)] {
        cave.time(criterion, name, |from, _| {
            field.start(map, &[from], CUT);
            black_box(&mut field).spread(map, depth);
        });
    }
    field.start(map, &cave.spots[..1], CUT);
    field.spread(map, 32);
    cave.time(criterion, "for_each, depth 32", |_, _| {
        field.for_each(|pos, distance| _ = black_box((pos, distance)))
    });
    cave.time(criterion, "flee, depth 32", |_, _| black_box(&mut flee).flee(map, &field, CUT));
}

/// The usual search: an array with a blocked border, and a queue of indices.
fn plain_field(criterion: &mut Criterion, cave: &Cave) {
    let stride = SIDE as i32 + 2;
    let blank =
        Grid::from_fn(SIDE + 2, SIDE + 2, |pos| if cave.map.get(pos + Dir::NW) { u32::MAX } else { 0 });
    let offsets = Dir::ALL.map(|dir| (dir.delta().1 * stride + dir.delta().0) as isize);
    let (mut distances, mut queue) = (blank.cells().to_vec(), Vec::new());
    cave.time(criterion, "plain field, whole", |from, _| {
        distances.copy_from_slice(blank.cells());
        queue.clear();
        queue.push(((from.y + 1) * stride + from.x + 1) as usize);
        distances[queue[0]] = 0;
        let mut done = 0;
        while let Some(&index) = queue.get(done) {
            done += 1;
            for offset in offsets {
                let next = index.wrapping_add_signed(offset);
                if distances[next] == u32::MAX {
                    distances[next] = distances[index] + 1;
                    queue.push(next);
                }
            }
        }
        done
    });
}

fn paths(criterion: &mut Criterion, cave: &Cave) {
    let (map, mut finder) = (&cave.map, PathFinder::default());
    for (name, corners, metric) in [
        ("path, never, octile", Corners::Never, Metric::Octile),
        ("path, cut, steps", Corners::Cut, Metric::Steps),
        ("path, no gaps, octile", Corners::NoGaps, Metric::Octile),
    ] {
        cave.time(criterion, name, |from, to| {
            finder.find(map, from, to, Moves::Eight(corners), metric, u32::MAX) == Search::NoPath
        });
    }
    cave.time(criterion, "find_by, budget 16", |from, to| {
        finder.find_by(from, 16, |pos, dir| CUT.allows(map, pos, dir), |pos| pos.king(to)) == Search::NoPath
    });
}

fn main() {
    let (mut criterion, cave) = (Criterion::default().configure_from_args(), Cave::new());
    for group in [sight, fields, plain_field, paths] {
        group(&mut criterion, &cave);
    }
    criterion.final_summary();
}
