//! What a kind is and what it hates, as bits, so that a search for enemies can skip whole blocks of the map.

/// One hates another when its `hates` and their `marks` share a bit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Camp {
    pub marks: u128,
    pub hates: u128,
}

impl Camp {
    pub const PLAYER: u128 = 1;
    /// Players and those on their side.
    pub const TAME: u128 = 2;
    pub const HOSTILE: u128 = 4;
    pub const PEACEFUL: u128 = 8;
    pub const ANYONE: u128 = Self::TAME | Self::HOSTILE | Self::PEACEFUL;
}
