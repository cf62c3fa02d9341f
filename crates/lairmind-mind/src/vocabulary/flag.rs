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
        /// Steps only along rows and columns, and strikes so too unless it never moves.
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
        /// Names the enemy for its allies.
        Leader = "leader",
        /// Pushes past allies when it flees, and past anyone but an enemy when either is off the floor.
        Jostle = "jostle",
        /// Goes along walls and ceilings, out of others' way.
        Climb = "climb",
        /// Goes beneath the floor, out of others' way.
        Burrow = "burrow",
        /// May cast with no line of fire. `cast_spell` gives it.
        FarCast = "far_cast",
        /// May step into a door or a wall when a behaviour says so. `march` gives it.
        Slip = "slip",
        /// May break a wall when a behaviour says so. `march` gives it.
        BreakWall = "break_wall",
        /// Digs through rock in a few actions, as with a pick.
        Tunnel = "tunnel",
        /// Walks onto traps that it can see.
        Heedless = "heedless",
        /// Dies on any trap.
        Frail = "frail",
        /// Destroys a trap by stepping on it.
        ClearTraps = "clear_traps",
        /// Sets off no trap.
        TrapProof = "trap_proof",
        /// Knows no secret door or hidden path. Players are strangers.
        Stranger = "stranger",
        /// Lives in water, and is stranded anywhere else.
        Aquatic = "aquatic",
        /// Flows under doors.
        Seep = "seep",
        /// Cannot squeeze diagonally between two walls.
        Big = "big",
        /// Trails a body of up to five segments.
        Long = "long",
        /// Opens a lock in one action.
        Key = "key",
        /// May teleport when a behaviour says so. Those behaviours give it.
        Teleport = "teleport",
        /// Owns the stock of the shop that it starts in. `keep_shop` gives it.
        Merchant = "merchant",
        /// Answers the call of the watch. `keep_watch` gives it.
        Watch = "watch",
        /// Can put back the rock that it has dug. `escort` gives it.
        Mason = "mason",
        /// Starts fights over the built-in wars, such as good against evil, and as a `kill_body`. Its style gives it.
        Wars = "wars",
        /// Comes after a target that takes the stairs while it is beside them.
        FollowsStairs = "follows_stairs",
        /// Cuts through timber in a few actions, as with an axe.
        Chop = "chop",
        /// Gives half of its hit points to each of its young. `multiply` gives it.
        SharesHealth = "shares_health",
        /// Hears a player only when they move or fight.
        HearsMovement = "hears_movement",
    }
}
