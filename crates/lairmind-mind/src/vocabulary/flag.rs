//! Traits that the engine itself gives a meaning. Styles declare more of their own.

use lairmind_data::named;

named! {
    /// A trait of a kind that the engine acts on.
    pub enum Flag: "flag" {
        /// Opens closed doors.
        OpenDoor = "open_door",
        /// Works locked doors open.
        UnlockDoor = "unlock_door",
        /// Breaks doors in, locked or not.
        BashDoor = "bash_door",
        /// Moves through walls and doors, and hears through them.
        PassWall = "pass_wall",
        /// Bores through walls and doors, and hears through them.
        KillWall = "kill_wall",
        /// Crosses water, lava and traps.
        Fly = "fly",
        /// Crosses deep water.
        Swim = "swim",
        /// Wades through lava unharmed.
        LavaDweller = "lava_dweller",
        /// Never takes a step.
        NeverMove = "never_move",
        /// Never strikes a blow.
        NeverBlow = "never_blow",
        /// Steps and strikes only along rows and columns.
        Orthogonal = "orthogonal",
        /// Breeds.
        Multiply = "multiply",
        /// Swaps places with a weaker monster in its way.
        MoveBody = "move_body",
        /// Treats every other kind as an enemy. What it does about that is up to its style.
        KillBody = "kill_body",
        /// Destroys a weaker monster in its way.
        Trample = "trample",
        /// Casts without checking that the spell is of use, and makes no friends by likeness.
        Stupid = "stupid",
        /// Turns to healing and escape spells when near death.
        Smart = "smart",
        /// Sees the invisible.
        SeeInvisible = "see_invisible",
        /// Sees in the dark.
        NightSight = "night_sight",
        /// One of a kind: its name takes no article, and it cannot be trampled.
        Unique = "unique",
        /// Weighs targets by the length of the route to them. Behaviours that find routes give it.
        FindsRoutes = "finds_routes",
        /// For a player: its style drives it whenever nobody else does.
        Autonomous = "autonomous",
    }
}
