//! Traits that the engine itself gives a meaning. Styles declare more of their own.

use lairmind_data::named;

named! {
    /// A built-in trait or ability of a kind of monster.
    pub enum Flag: "flag" {
        /// Opens closed doors.
        OpenDoor = "open_door",
        /// Picks locks.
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
        /// Never attacks in melee.
        NeverBlow = "never_blow",
        /// Moves in four directions only. The same goes for melee attacks, unless the monster never moves.
        Orthogonal = "orthogonal",
        /// Breeds.
        Multiply = "multiply",
        /// Swaps places with a weaker monster in its way.
        MoveBody = "move_body",
        /// Treats every other kind as an enemy. The monster's style decides whether it attacks them.
        KillBody = "kill_body",
        /// Destroys a weaker monster in its way.
        Trample = "trample",
        /// Casts spells without checking that they are useful, and does not treat similar monsters as allies.
        Stupid = "stupid",
        /// Turns to healing and escape spells when near death.
        Smart = "smart",
        /// Sees the invisible.
        SeeInvisible = "see_invisible",
        /// Sees in the dark.
        NightSight = "night_sight",
        /// A one-off, named monster: its name takes no "the", and it cannot be trampled.
        Unique = "unique",
        /// Compares targets by path length instead of direct distance. Set by behaviours that use pathfinding.
        FindsRoutes = "finds_routes",
        /// For a player: the AI plays them, using their style, whenever no person does.
        Autonomous = "autonomous",
        /// Chooses the target that allies attack.
        Leader = "leader",
        /// Pushes past allies when it flees, and past anyone but an enemy when either is off the floor.
        Jostle = "jostle",
        /// Goes along walls and ceilings, out of others' way.
        Climb = "climb",
        /// Goes beneath the floor, out of others' way.
        Burrow = "burrow",
        /// Can cast without a line of fire. Set by `cast_spell`.
        FarCast = "far_cast",
        /// Can step into a door or a wall when a behaviour asks to. Set by `march`.
        Slip = "slip",
        /// Can break a wall when a behaviour asks to. Set by `march`.
        BreakWall = "break_wall",
        /// Digs through rock in a few actions, as with a pickaxe.
        Tunnel = "tunnel",
        /// Walks onto traps even when they are visible.
        Heedless = "heedless",
        /// Dies on any trap.
        Frail = "frail",
        /// Destroys a trap by stepping on it.
        ClearTraps = "clear_traps",
        /// Sets off no trap.
        TrapProof = "trap_proof",
        /// Does not know where secret doors and hidden paths are. Players have this flag.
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
        /// Can teleport when a behaviour asks to. Set by the behaviours that teleport.
        Teleport = "teleport",
        /// A shopkeeper, who owns the stock of the shop that it starts in. Set by `keep_shop`.
        Merchant = "merchant",
        /// A town guard, who responds when another guard raises the alarm. Set by `keep_watch`.
        Watch = "watch",
        /// Can refill rock that it has dug out. Set by `escort`.
        Mason = "mason",
        /// Starts fights over the built-in rivalries, such as good against evil, and over `kill_body`. Set by the
        /// monster's style.
        Wars = "wars",
        /// Follows an adjacent target up or down the stairs.
        FollowsStairs = "follows_stairs",
        /// Cuts through timber in a few actions, as with an axe.
        Chop = "chop",
        /// Gives half of its hit points to each of its young. Set by `multiply`.
        SharesHealth = "shares_health",
        /// Hears a player only when they move or fight.
        HearsMovement = "hears_movement",
    }
}
