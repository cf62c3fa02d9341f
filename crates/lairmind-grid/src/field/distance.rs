//! Breadth-first distances, spread as waves over pages of bit rows.

use multiversion::multiversion;

use super::lanes::{Job, Lanes, dispatch};
use super::page::{Extent, Page, SIDE};
use crate::bits::ones;
use crate::{BitGrid, Corners, Dir, Dirs, Moves, Pos};

const ABSENT: u32 = u32::MAX;

/// A Dijkstra map (distance field): the number of steps from each square to the nearest source. It is filled in
/// lazily by breadth-first search, only as far as asked.
///
/// Pass every call the same map as [`start`](Self::start). When the map changes, call `start` again.
#[derive(Clone, Debug, Default)]
pub struct DistanceField {
    moves: Moves,
    /// Every distance up to this one is known.
    depth: u32,
    /// The first square of the first page. Pages are laid so that the first source is in the middle of one.
    origin: Pos,
    across: u32,
    down: u32,
    /// For each page of the map, its index in `pages`.
    directory: Vec<u32>,
    /// Those beyond `used` are kept for their buffers.
    pages: Vec<Page>,
    used: usize,
    /// The pages that hold squares at distance `depth`.
    front: Vec<(usize, Extent)>,
    /// The pages that the next wave steps in.
    due: Vec<usize>,
}

impl DistanceField {
    /// Resets the field and puts the sources at distance 0, even if they are impassable. Those off the map are
    /// ignored.
    pub fn start(&mut self, open: &BitGrid, sources: &[Pos], moves: Moves) {
        for index in 0..std::mem::take(&mut self.used) {
            if let Some((entry, ..)) = self.locate(self.pages[index].corner.offset(1, 1)) {
                self.directory[entry] = ABSENT;
            }
        }
        let sources = sources.iter().copied().filter(|&source| open.contains(source));
        let (middle, side) = (sources.clone().next().unwrap_or_default(), SIDE as u32);
        let first =
            |middle: i32, size: u32| -(31 - middle.min(size as i32 - 31).max(31)).rem_euclid(SIDE as i32);
        (self.moves, self.depth) = (moves, 0);
        self.origin = Pos::new(first(middle.x, open.width()), first(middle.y, open.height()));
        self.across = (open.width() + self.origin.x.unsigned_abs()).div_ceil(side);
        self.down = (open.height() + self.origin.y.unsigned_abs()).div_ceil(side);
        self.directory.resize(self.across as usize * self.down as usize, ABSENT);
        for source in sources {
            if let Some((index, x, y)) = self.page_with(open, source) {
                self.pages[index].add_source(x, y);
            }
        }
        self.front.clear();
        self.front
            .extend(self.pages[..self.used].iter_mut().map(|page| page.record::<[u64; _]>(0)).enumerate());
    }

    /// Computes every distance up to `depth` steps. `u32::MAX` covers all that can be reached.
    pub fn spread(&mut self, open: &BitGrid, depth: u32) {
        dispatch(Spread { field: self, open, depth, until: None });
    }

    /// The distance of `pos`, if it is at most `depth` steps. The field is extended only as far as needed.
    #[inline]
    pub fn reach(&mut self, open: &BitGrid, pos: Pos, depth: u32) -> Option<u32> {
        self.get(pos).or_else(|| self.spread_to(open, pos, depth)).filter(|&distance| distance <= depth)
    }

    #[inline(never)]
    fn spread_to(&mut self, open: &BitGrid, pos: Pos, depth: u32) -> Option<u32> {
        self.can_spread(depth).then(|| dispatch(Spread { field: self, open, depth, until: Some(pos) }))?;
        self.get(pos)
    }

    /// The distance of `pos`, if the field has spread that far.
    #[inline]
    pub fn get(&self, pos: Pos) -> Option<u32> {
        self.find(pos).map(|(page, x, y)| page.distance(x, y))
    }

    /// Visits each square reached so far with its distance, in no promised order.
    #[inline]
    pub fn for_each(&self, visit: impl FnMut(Pos, u32)) {
        self.for_each_outside(&Self::default(), visit);
    }

    /// Like [`for_each`](Self::for_each), but skips the squares that another field has reached, at no cost.
    #[inline]
    pub fn for_each_outside(&self, other: &Self, mut visit: impl FnMut(Pos, u32)) {
        for page in &self.pages[..self.used] {
            for y in (1..=SIDE).filter(|&y| page.reached(y) != 0) {
                let start = page.corner.offset(0, y as i32);
                for x in ones(page.reached(y) & !(other.reached_from(start.offset(1, 0)) << 1)) {
                    visit(start.offset(x as i32, 0), page.distance(x, y));
                }
            }
        }
    }

    /// The legal steps that lead nearer to a source.
    ///
    /// From a square that has no distance, any step to one that has counts.
    #[inline]
    pub fn downhill(&self, open: &BitGrid, from: Pos) -> Dirs {
        let lower = match self.find(from) {
            Some((page, x @ 2..SIDE, y @ 2..SIDE)) => Dirs::of_block(page.earlier_around(x, y)),
            _ => self.lower_across_pages(from),
        };
        lower & self.moves.steps(open, from)
    }

    #[cold]
    fn lower_across_pages(&self, from: Pos) -> Dirs {
        let here = self.get(from).unwrap_or(u32::MAX);
        Dir::ALL.into_iter().filter(|&dir| self.get(from + dir).is_some_and(|there| there < here)).collect()
    }

    /// A square's entry in the directory, and its column and row in that page.
    #[inline(always)]
    fn locate(&self, pos: Pos) -> Option<(usize, usize, usize)> {
        let (x, y) = (pos.x.wrapping_sub(self.origin.x) as u32, pos.y.wrapping_sub(self.origin.y) as u32);
        let side = SIDE as u32;
        let (column, row) = (x / side, y / side);
        let entry = row as usize * self.across as usize + column as usize;
        (column < self.across && row < self.down).then_some((
            entry,
            (x % side) as usize + 1,
            (y % side) as usize + 1,
        ))
    }

    #[inline(always)]
    fn page_at(&self, pos: Pos) -> Option<(&Page, usize, usize)> {
        let (entry, x, y) = self.locate(pos)?;
        Some((self.pages.get(self.directory[entry] as usize)?, x, y))
    }

    /// The page, column and row of a square that has a distance.
    #[inline(always)]
    fn find(&self, pos: Pos) -> Option<(&Page, usize, usize)> {
        self.page_at(pos).filter(|&(page, x, y)| page.reached(y) >> x & 1 == 1)
    }

    /// Which of the 62 squares from `start` eastward have a distance, lowest bit first.
    #[inline]
    fn reached_from(&self, start: Pos) -> u64 {
        let near = self.page_at(start).map_or(0, |(page, x, y)| page.reached(y) >> x);
        near | self
            .page_at(start.offset(SIDE as i32, 0))
            .map_or(0, |(page, x, y)| page.reached(y) << (SIDE - x))
    }

    /// The index of a square's page, made if need be, and its column and row there.
    #[inline(always)]
    fn page_with(&mut self, open: &BitGrid, pos: Pos) -> Option<(usize, usize, usize)> {
        let (entry, x, y) = self.locate(pos)?;
        if self.directory[entry] == ABSENT {
            self.directory[entry] = self.used as u32;
            add_page(self, open, pos.offset(-(x as i32), -(y as i32)));
        }
        Some((self.directory[entry] as usize, x, y))
    }

    #[inline(always)]
    fn can_spread(&self, depth: u32) -> bool {
        self.depth < depth && !self.front.is_empty()
    }

    #[inline(always)]
    fn advance<L: Lanes>(&mut self, open: &BitGrid, moves: Moves) {
        self.due.clear();
        for index in 0..self.front.len() {
            let (page, front) = self.front[index];
            self.due.push(page);
            if front.touches_sides() {
                self.pass_on::<L>(open, page, front, Dir::E);
                self.pass_on::<L>(open, page, front, Dir::W);
            }
            if front.touches_top_or_bottom() {
                self.pass_on::<L>(open, page, front, Dir::N);
                self.pass_on::<L>(open, page, front, Dir::S);
                if front.touches_sides() {
                    for dir in [Dir::NE, Dir::NW, Dir::SE, Dir::SW] {
                        self.pass_on::<L>(open, page, front, dir);
                    }
                }
            }
        }
        self.depth += 1;
        self.front.clear();
        for &index in &self.due {
            let page = &mut self.pages[index];
            page.step::<L>(moves);
            if !page.is_idle() {
                self.front.push((index, page.record::<L>(self.depth)));
            }
        }
    }

    /// Shows a page's front to its neighbour, if it lies against it.
    #[inline(always)]
    fn pass_on<L: Lanes>(&mut self, open: &BitGrid, from: usize, front: Extent, dir: Dir) {
        if !self.pages[from].borders(front, dir) {
            return;
        }
        let to = match self.pages[from].neighbours[dir as usize] {
            ABSENT => self.find_neighbour(open, from, dir),
            known => known as usize,
        };
        if let Ok([page, neighbour]) = self.pages.get_disjoint_mut([from, to]) {
            if neighbour.is_idle() {
                self.due.push(to);
            }
            neighbour.receive::<L>(page, front, dir);
        }
    }

    /// Beyond the map a page is its own neighbour.
    #[cold]
    fn find_neighbour(&mut self, open: &BitGrid, from: usize, dir: Dir) -> usize {
        let (dx, dy) = dir.delta();
        let inside = self.pages[from].corner.offset(1 + dx * SIDE as i32, 1 + dy * SIDE as i32);
        let to = self.page_with(open, inside).map_or(from, |(index, ..)| index);
        self.pages[from].neighbours[dir as usize] = to as u32;
        to
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn add_page(field: &mut DistanceField, open: &BitGrid, corner: Pos) {
    if field.used == field.pages.len() {
        // Pages are large, and most fields need few.
        field.pages.reserve_exact(field.used / 4 + 1);
        field.pages.push(Page::NEW);
    }
    field.pages[field.used].load(open, corner);
    field.used += 1;
}

/// Spreads up to a depth, or until a square has a distance.
struct Spread<'a> {
    field: &'a mut DistanceField,
    open: &'a BitGrid,
    depth: u32,
    until: Option<Pos>,
}

impl Job for Spread<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Spread { field, open, depth, until } = self;
        while field.can_spread(depth) && until.is_none_or(|pos| field.find(pos).is_none()) {
            // Constants give the usual way of moving a loop of its own.
            match field.moves {
                Moves::Eight(Corners::Cut) => field.advance::<L>(open, Moves::Eight(Corners::Cut)),
                moves => field.advance::<L>(open, moves),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_lanes_agree_with_the_fastest() {
        let open = BitGrid::from_fn(150, 140, |at| (at.x * at.x + 3 * at.y * at.y + at.x * at.y) % 11 > 2);
        for moves in [
            Moves::Four,
            Moves::Eight(Corners::Cut),
            Moves::Eight(Corners::NoGaps),
            Moves::Eight(Corners::Never),
        ] {
            let mut fast = DistanceField::default();
            fast.start(&open, &[Pos::new(70, 71), Pos::new(3, 130)], moves);
            let mut portable = fast.clone();
            fast.spread(&open, u32::MAX);
            Spread { field: &mut portable, open: &open, depth: u32::MAX, until: None }.run::<[u64; _]>();
            assert!(
                fast.used > 4
                    && crate::Rect::of_size(150, 140).positions().all(|at| fast.get(at) == portable.get(at))
            );
        }
    }
}
