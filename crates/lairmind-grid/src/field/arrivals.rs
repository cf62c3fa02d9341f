//! Which squares a wave reaches for the first time, and in which tiles.

/// Indexed by the places that the [`Directory`](super::directory::Directory) gives out.
#[derive(Clone, Debug, Default)]
pub(super) struct Arrivals {
    /// Open squares that no finished wave has reached.
    waiting: Vec<u64>,
    /// Squares that the wave under way has reached.
    incoming: Vec<u64>,
    /// The places with something incoming, then leftovers. Never full: the first page stays out.
    entered: Vec<u32>,
}

impl Arrivals {
    /// Leaves only the first page, which is solid.
    pub fn reset(&mut self) {
        self.waiting.resize(64, 0);
        self.incoming.resize(64, 0);
        self.entered.resize(64, 0);
    }

    #[cold]
    pub fn add_page(&mut self, open: &[u64; 64]) {
        self.waiting.extend_from_slice(open);
        self.incoming.extend([0; 64]);
        self.entered.extend([0; 64]);
    }

    /// Lets squares in even if they are blocked, and returns the new count of places entered.
    pub fn force(&mut self, count: usize, place: u32, squares: u64) -> usize {
        let is_first = self.incoming[place as usize] == 0;
        self.incoming[place as usize] |= squares;
        self.entered[count] = place;
        count + usize::from(is_first)
    }

    /// Begins a wave.
    #[inline]
    pub fn gate(&mut self) -> Gate<'_> {
        // Slices of one length share their bounds checks.
        let len = self.waiting.len();
        Gate {
            waiting: &self.waiting,
            incoming: &mut self.incoming[..len],
            entered: &mut self.entered[..len],
            count: 0,
        }
    }

    /// Finishes the wave in the `index`th place that it entered, and returns the place and its new squares.
    #[inline]
    pub fn take(&mut self, index: usize) -> (u32, u64) {
        let place = self.entered[index];
        let fresh = std::mem::take(&mut self.incoming[place as usize]);
        self.waiting[place as usize] &= !fresh;
        (place, fresh)
    }
}

/// A wave under way.
pub(super) struct Gate<'a> {
    waiting: &'a [u64],
    incoming: &'a mut [u64],
    entered: &'a mut [u32],
    count: usize,
}

impl Gate<'_> {
    /// Lets in those of the squares that are still waiting.
    #[inline(always)]
    pub fn enter<const N: usize>(&mut self, places: [u32; N], squares: [u64; N]) {
        // No branches: whether a wave enters a tile is too irregular to predict.
        let mut is_first = [0; N];
        for i in 0..N {
            let place = places[i] as usize;
            let before = self.incoming[place];
            let after = before | squares[i] & self.waiting[place];
            self.incoming[place] = after;
            is_first[i] = usize::from(before == 0) - usize::from(after == 0);
        }
        let (entered, mut added) = (&mut self.entered[self.count..][..N], 0);
        for i in 0..N {
            entered[added] = places[i];
            added += is_first[i] & 1;
        }
        self.count += added;
    }

    /// How many places the wave has entered.
    pub fn count(&self) -> usize {
        self.count
    }
}
