//! The Unangband style.

use lairmind_data::Rng;
use lairmind_grid::{BitGrid, DistanceField, Moves, Pos};
use lairmind_mind::{Activity, Condition, Relation, Sense, Terrain};
use lairmind_world::{Blueprint, What};

use crate::harness::*;

impl Case {
    fn un(self, glyph: char, keys: &str) -> Self {
        self.styled("unangband", glyph, keys)
    }
}

const PATROL: &str = "flags = ['patrol']";

const LOOP: &str = "
    #########################
    #.....#########.........#
    #..m....................#
    #.....####.####.........#
    ###.######.########.#####
    ###.######.########.#####
    ###.###############.#####
    ###.#####.......###.#####
    ###.................#####
    #########.......#########
    #########################";

fn duel(a: &str, b: &str) -> Run {
    let keys = |flags| format!("hp = 500, flags = [{flags}]");
    on("#a....b#").un('a', &keys(a)).un('b', &keys(b)).play(20)
}

#[test]
fn u01_patrols_meet_and_fight_with_no_player() {
    let case = on(&LOOP.replace("###.................", "###.........g......."))
        .un('m', "flags = ['patrol', 'evil']");
    let run = case.un('g', "flags = ['patrol', 'good']").play(600);
    assert!(run.attacked("m", "g"));
    assert!(run.attacked("g", "m"));
}

#[test]
fn u02_it_runs_a_winding_corridor_without_stopping() {
    let map = "
        ###########
        #m..###...#
        #.#.###.#.#
        #.#.....#.#
        #.#######.#
        #.........#
        ###########";
    let run = on(map).un('m', PATROL).play(27);
    assert!(run.steps("m").len() == 27, "{:?}", run.steps("m"));
    assert!(!retraces(&run.steps("m")), "{:?}", run.steps("m"));
    assert_eq!(run.why("m").winner().unwrap().why, "it runs along the corridor");
    assert!(on(map).un('m', "").play(20).steps("m").is_empty());
}

#[test]
fn u03_it_follows_either_wall_to_the_next_exit_or_crosses() {
    let map = "
        #############
        ##..m.......#
        ##.########.#
        ##.#.....##.#
        ##.......##.#
        ####.....##.#
        ######.####.#
        ######......#
        #############";
    let after_entry = |tune: &str| -> Vec<(i32, i32)> {
        let case = on(map).un('m', &format!("{PATROL}, tune = {{ patrol = {{ to_exit = 0, {tune} }} }}"));
        let next = |run: Run| {
            run.steps("m").windows(3).find(|steps| steps[..2] == [(3, 4), (4, 4)]).map(|steps| steps[2])
        };
        let mut seen: Vec<_> = case.runs(30, 9).filter_map(next).collect();
        seen.sort_unstable();
        seen.dedup();
        seen
    };
    assert_eq!(after_entry("across = 0"), [(4, 3), (4, 5)]);
    assert_eq!(after_entry("along_wall = 0"), [(5, 4)]);
    assert!(on(map).un('m', PATROL).play(300).steps("m").iter().filter(|&&step| step == (6, 6)).count() > 2);
}

#[test]
fn u04_it_skips_dead_ends_until_they_lead_somewhere() {
    for run in on(LOOP).un('m', PATROL).runs(5, 600) {
        assert!(!run.steps("m").contains(&(10, 4)));
        assert!(run.steps("m").contains(&(10, 2)));
        let mut dug = run;
        dug.world.set_terrain(0, Pos::new(10, 6), Terrain::Floor);
        assert!(dug.play(900).steps("m").contains(&(10, 4)));
    }
}

#[test]
fn u05_among_dead_ends_it_walks_from_exit_to_exit() {
    let map = "
        ###########
        #####.#####
        ###.....###
        #....m....#
        ###.....###
        ###########";
    let steps = on(map)
        .un('m', &format!("{PATROL}, tune = {{ patrol = {{ along_wall = 0, across = 0 }} }}"))
        .play(200)
        .steps("m");
    assert!(steps.len() > 190);
    assert!(steps.iter().all(|&(x, y)| (3..=7).contains(&x) && y > 1));
    assert!(
        [(3, 3), (7, 3), (5, 2)].iter().all(|exit| steps.iter().filter(|&step| step == exit).count() > 10)
    );
}

#[test]
fn u05_patrols_get_about_caves() {
    let text =
        "generate = { caves = 100, hazards = 0 }\nmonster = [{ like = 'ash orc', name = 'm', scatter = 1 }]";
    let world = lairmind_world::Scenario::parse(text).unwrap().world;
    let mut steps = Run { world, events: vec![] }.play(3000).steps("m");
    steps.sort_unstable();
    steps.dedup();
    assert!(steps.len() > 300, "{}", steps.len());
}

#[test]
fn u06_generated_hazards_have_a_safe_path_that_monsters_use() {
    let blueprint = Blueprint::parse("hazards = 100\nsecret_doors = 50").unwrap();
    let (mut hidden, mut secret) = (0, 0);
    for seed in 0..40 {
        let made = blueprint.build(Rng::new(seed, 0));
        let at = |at: Pos| *made.terrain.get(at).unwrap();
        let open =
            BitGrid::from_fn(80, 24, |it| at(it).appearance().is_ground() || at(it) == Terrain::ClosedDoor);
        let mut field = DistanceField::default();
        field.start(
            &open,
            &[made.terrain.positions().find(|&it| at(it) == Terrain::StairsDown).unwrap()],
            Moves::Four,
        );
        field.spread(&open, u32::MAX);
        assert!(made.terrain.positions().all(|it| !open.get(it) || field.get(it).is_some()), "seed {seed}");
        for room in made
            .rooms
            .iter()
            .filter(|room| room.positions().any(|it| matches!(at(it), Terrain::Water | Terrain::Lava)))
        {
            let wet: Vec<Pos> = room
                .positions()
                .filter(|&it| matches!(at(it).appearance(), Terrain::Water | Terrain::Lava))
                .collect();
            let is_dry = |it: Pos| at(it).is_ground();
            let crosses = |on: Pos| {
                wet.iter().all(|it| is_dry(Pos::new(it.x, on.y)))
                    || wet.iter().all(|it| is_dry(Pos::new(on.x, it.y)))
            };
            assert!(room.positions().any(crosses), "seed {seed}");
        }
        hidden += made.terrain.cells().iter().filter(|&&it| it == Terrain::Ford).count();
        secret += made.terrain.cells().iter().filter(|&&it| it == Terrain::SecretDoor).count();
    }
    assert!(hidden > 0);
    assert!(secret > 0);
    let run = on("#m}}}.# #.===@# #.}}}.#").un('m', "").and("legend = { '=' = 'crust' }").play(5);
    assert!(run.attacked("m", "Ann"));
}

#[test]
fn u07_each_sense_finds_a_player_and_stops_the_run() {
    let map = "
        #########
        #m......#
        #.#####.#
        #...@...#
        #########";
    let sense = |keys: &str| on(map).un('m', keys).play(1).mind("m").target().map(|target| target.sense);
    assert_eq!(sense("hearing = 0"), None);
    assert_eq!(sense(""), Some(Sense::Sound));
    assert_eq!(sense("hearing = 0, senses = ['telepathy']"), Some(Sense::Telepathy));
    let seer = on("#m#@#").un('m', "flags = ['seer']").play(80);
    assert!(seer.count(|what| matches!(what, What::Notice { sense: Sense::Detection, .. })) > 0);
    assert_eq!(on(map).un('m', PATROL).play(1).mind("m").activity(), Activity::Hunting);
}

#[test]
fn u08_enmities_are_data() {
    for (a, b) in
        [("'good'", "'evil'"), ("'kill_body'", ""), ("'undead'", "'living'"), ("'demon'", "'animal'")]
    {
        assert!(duel(a, b).attacked("a", "b"), "{a}");
    }
    assert!(!duel("'good'", "'undead'").attacked("a", "b"));
    assert!(!on("#a..a#").un('a', "flags = ['kill_body']").play(9).attacked("a", "a"));
    let feud = "flags = { elf = 'An elf.', dwarf = 'A dwarf.' }\nenmity = [{ of = 'elf', toward = 'dwarf' }]";
    assert!(
        on("#a..b#")
            .un('a', "flags = ['elf']")
            .un('b', "flags = ['dwarf']")
            .and(feud)
            .play(5)
            .attacked("a", "b")
    );
}

#[test]
fn u09_strangers_part_and_the_attacked_fight_back() {
    let run = on("#...ab...# #........#").un('a', PATROL).un('b', "flags = ['never_move']").play(1);
    assert_eq!((run.at("a").king(run.at("b")), run.at("a").x), (2, 3));
    let idle = on("#...ab.#@#").un('a', "hearing = 0").un('b', "flags = ['never_move']").play(1);
    assert_eq!(idle.at("a").x, 3, "it does so even with no beat to run");
    let bullied = duel("'undead'", "'living'");
    assert!(bullied.attacks("b", "a")[0] >= bullied.attacks("a", "b")[0]);
}

#[test]
fn u10_alliance_and_what_outranks_it() {
    let relation = |a: &str, b: &str| {
        let run = on("#a#b#").un('a', a).with('b', b).play(0);
        run.world.levels()[0].minds().relation(run.id("a"), run.id("b"))
    };
    for flag in ["evil", "undead", "demon"].map(|flag| format!("flags = ['{flag}']")) {
        assert_eq!(relation(&flag, &flag), Relation::Ally);
    }
    assert_eq!(relation("", ""), Relation::Neutral);
    assert_eq!(relation("flags = ['evil', 'kill_body']", "flags = ['evil']"), Relation::Enemy);
    assert_eq!(relation("flags = ['undead', 'good']", "flags = ['undead', 'evil']"), Relation::Enemy);
    let twins = |flags: &str| {
        let run = on("#a#a#").un('a', &format!("flags = [{flags}]")).play(0);
        run.world.levels()[0].minds().relation(run.ids("a")[0], run.ids("a")[1])
    };
    assert_eq!((twins(""), twins("'stupid'")), (Relation::Ally, Relation::Neutral));
    let calls = "[[spell]]\nname = 'call'\neffect = 'summon'\nsummons = ['b']";
    let run = on("#a#b#").un('a', "spells = ['call']").un('b', "").and(calls).play(0);
    assert_eq!(run.world.levels()[0].minds().relation(run.id("b"), run.id("a")), Relation::Ally);
    assert!(duel("'evil', 'kill_body'", "'evil'").attacked("b", "a"));
}

#[test]
fn u11_allies_stop_wasting_what_a_player_resists() {
    let wasted = |flags: &str| {
        let keys = |speed| {
            format!(
                "spells = ['fire bolt'], cast_every = 1, level = 99, speed = {speed}, flags = ['never_move'{flags}]"
            )
        };
        let case = on("#a..@..b#").ann("resists = ['fire']").un('a', &keys(100)).un('b', &keys(20));
        case.play(30).casts("fire bolt")
    };
    assert_eq!((wasted(", 'evil'"), wasted("")), (1, 2));
}

#[test]
fn u12_a_leader_names_the_strongest_enemy_with_a_bias_to_players() {
    let named = |strong: u32, leader: &str| {
        let case = on("#w....L....s# #....f..@...#")
            .un('L', &format!("flags = ['evil', 'never_move'{leader}]"))
            .un('f', "flags = ['evil']");
        let enemy = |level| format!("hp = 99, level = {level}, flags = ['good', 'never_move']");
        let case = case.un('w', &enemy(1)).un('s', &enemy(strong));
        ["s", "Ann"].map(|name| case.percent(20, 1, |run| run.target("f") == Some(run.id(name))))
    };
    assert_eq!((named(9, ", 'leader'"), named(3, ", 'leader'")), ([100, 0], [0, 100]));
    assert!(named(9, "")[0] < 70);
}

#[test]
fn u13_it_picks_at_random_but_strikes_whoever_is_beside_it() {
    let statue = "hp = 999, flags = ['good', 'never_move', 'never_blow']";
    let case = on("#a..m.....b#").un('m', "flags = ['evil']").un('a', statue).un('b', statue);
    assert_near(case.percent(200, 1, |run| run.target("m") == Some(run.id("b"))), 50, 12);
    let blocked = on("#ma.....b#").un('m', "flags = ['evil']").un('a', statue).un('b', statue);
    assert!(blocked.runs(10, 3).all(|run| run.attacks("m", "a").len() == 3));
}

#[test]
fn u14_it_casts_out_of_sight_and_summons_around_itself() {
    let caster = |spell| {
        on("#..m..+...@.#")
            .un('m', &format!("spells = ['{spell}'], cast_every = 1, level = 99, flags = ['never_move']"))
            .play(1)
    };
    assert!(caster("magic dart").attacked("m", "Ann"));
    let risen = caster("raise the dead");
    assert!(risen.at("rattlebones").king(risen.at("m")) == 1);
}

#[test]
fn u15_a_summons_starts_a_countdown_for_both() {
    let spell = "[[spell]]\nname = 'call'\neffect = 'summon'\ndelivery = 'self'\nsummons = ['m']\ncountdown = 30\ninnate = true";
    let case = on("#.......m.......~@#")
        .un('m', "spells = ['call'], cast_every = 1, flags = ['never_move']")
        .and(spell);
    assert_eq!(case.play(45).turns(|what| matches!(what, What::Cast { .. })), [1, 31, 31]);
    let run =
        on("#..@..#").ann("spells = ['call'], moves = 'cast:call cast:call'").un('m', "").and(spell).play(40);
    assert_eq!((run.ids("m").len(), run.attacks("m", "Ann").len()), (1, 0));
    assert_eq!(run.turns(|what| matches!(what, What::Vanish { .. })), [31]);
}

#[test]
fn u16_the_confused_strike_anyone_and_fire_anywhere() {
    let map = "}}}}} }.m.} }}a}} }}}}}";
    let run = on(map)
        .un('m', "state = 'confused', flags = ['evil']")
        .un('a', "hp = 999, flags = ['evil', 'never_blow', 'never_move']")
        .play(20);
    assert!(run.attacked("m", "a"));
    assert!(run.steps("m").iter().all(|step| step.1 == 1));
    let archer = on(&room(9, 9))
        .un('m', "at = [[5, 5]], state = 'confused', spells = ['arrow', 'magic dart'], cast_every = 1")
        .play(20);
    let mut aims = archer.find(|what| if let What::Cast { at, .. } = what { Some(*at) } else { None });
    aims.dedup();
    assert!(aims.len() > 10);
    assert!(archer.casts("magic dart") == 0);
}

#[test]
fn u17_the_stranded_step_to_safety_or_flounder() {
    assert!(on("~~~ ~~. ~~~").un('m', "at = [[1, 1]]").runs(9, 3).all(|run| run.steps("m") == [(2, 1)]));
    let lake = on("~~~ ~~~ ~~~").un('m', "at = [[1, 1]]");
    assert_near(lake.percent(200, 1, |run| run.steps("m")[0].1 == 0), 37, 12);
}

#[test]
fn u18_it_runs_away_and_pays_its_enemy_no_more_heed() {
    let map = "
        ####################
        #@.m...............#
        ##################.#
        #..................#
        ####################";
    let fled = |moves: &str| on(map).ann(&format!("moves = '{moves}'")).un('m', "state = 'fleeing'").play(20);
    assert_eq!(fled("").steps("m").len(), 20);
    assert!(!retraces(&fled("").steps("m")), "{:?}", fled("").steps("m"));
    assert_eq!(fled("").steps("m"), fled("wait e e e e e e e e").steps("m"));
    assert_eq!(fled("").why("m").winner().unwrap().name, "run_away");
}

#[test]
fn u19_the_fleeing_and_the_airborne_push_past() {
    let passes = |own: &str, theirs: &str, map| {
        on(map)
            .un('m', own)
            .un('x', &format!("speed = 0, flags = [{theirs}]"))
            .play(2)
            .steps("m")
            .contains(&(3, 0))
    };
    assert!(passes("state = 'fleeing', flags = ['evil']", "'evil'", "#@mx....#"));
    assert!(!passes("state = 'fleeing'", "", "#@mx....#"));
    for (own, theirs) in [("'fly'", ""), ("'climb'", ""), ("", "'fly'"), ("", "'burrow'")] {
        assert!(passes(&format!("flags = [{own}]"), theirs, "#.mx...@#"), "{own}{theirs}");
    }
    assert!(!passes("", "", "#.mx...@#"), "a walker has to wait to be let by");
    assert!(
        on("#mm@#").un('m', "flags = ['fly']").play(9).steps("m").len() <= 2,
        "equals do not trade places"
    );
}

#[test]
fn u20_sound_lags_and_passes_rubble_and_spoor_fades() {
    let heard = |moves: &str| {
        let case =
            on("#m:..........@......#").ann(&format!("moves = '{moves}'")).un('m', "flags = ['never_move']");
        case.and("legend = { ':' = 'rubble' }").play(6).mind("m").target().unwrap().at.x
    };
    assert_eq!((heard("e e e e"), heard("e e e e e")), (13, 18));
    let tracks = |smell| {
        let case = on(&format!("#m@{}#", ".".repeat(30)))
            .ann(&format!("speed = 2000, moves = '{}'", "e ".repeat(20)));
        case.un('m', &format!("sight = 0, hearing = 0, speed = 30, smell = {smell}"))
            .play(99)
            .attacked("m", "Ann")
    };
    assert!(tracks(21));
    assert!(!tracks(20));
    let hounds = on("#m.m@.........#").ann("speed = 900, moves = 'e e e e e e e e e'");
    let called = hounds.un('m', "sight = 0, hearing = 0, smell = 60, speed = 50, flags = ['pack']").play(2);
    assert_eq!(called.target("m"), Some(called.id("Ann")));
}

#[test]
fn u21_the_dormant_do_nothing_but_recover() {
    let far = on(&format!("#.m.#{}@#", ".".repeat(30))).un('m', "flags = ['seer', 'multiply']").play(100);
    assert!(far.events.len() == 2);
    assert!(far.why("m").winner().unwrap().name == "lie_dormant");
    assert!(!on("#.m.#").un('m', "state = 'confused'").play(30).mind("m").has(Condition::Confused));
    let breeder = |gap| on(&format!("#.m.#{}@#", ".".repeat(gap))).un('m', "flags = ['multiply']").play(100);
    assert_eq!(breeder(30).ids("m").len(), 1);
    assert!(breeder(10).ids("m").len() > 1, "near a player it is not dormant");
}

#[test]
fn c02_one_style_mixes_three_games_in_data() {
    let winner = |map: &str, keys| {
        on(map).kind("clockwork sentry", 'm', keys).play(1).why("m").winner().unwrap().name.clone()
    };
    assert_eq!(
        [winner(LOOP, ""), winner("#m....@#", ""), winner("#....m.@#", "state = 'fleeing'")],
        ["patrol", "march", "flee_to_cover"]
    );
}

const CASTER: &str = "level = 99, hp = 500, cast_every = 1";

#[test]
fn u10_a_confused_blunder_ends_no_alliance() {
    let run = on("#ab#")
        .un('a', "hp = 500, flags = ['evil'], state = 'confused'")
        .un('b', "hp = 500, flags = ['evil']")
        .play(60);
    assert!(run.attacked("a", "b"));
    assert!(!run.attacked("b", "a"));
}

#[test]
fn u11_immunities_are_learnt_and_a_latecomer_is_told() {
    let case = on("#m...@#")
        .ann("immune = ['afraid']")
        .un('m', &format!("{CASTER}, spells = ['terrify'], flags = ['never_move']"));
    assert_eq!(case.play(8).casts("terrify"), 1);
    let run = on(&format!("#@..a{}b#", ".".repeat(35)))
        .ann("resists = ['fire']")
        .un('a', &format!("{CASTER}, spells = ['fire bolt'], flags = ['evil', 'never_move']"))
        .un('b', &format!("{CASTER}, spells = ['fire breath'], flags = ['evil', 'patrol']"))
        .play(45);
    assert!(run.at("b").x < 10);
    assert!(run.casts("fire breath") == 0);
}

#[test]
fn u12_a_leader_turns_peaceful_allies_on_its_attacker() {
    let case = on("#@L.w..# #......#")
        .moves("e e e")
        .un('L', "hp = 500, attitude = 'peaceful', flags = ['demon', 'leader']")
        .un('w', "attitude = 'peaceful', flags = ['demon']");
    assert!(case.play(8).attacked("w", "Ann"));
}

#[test]
fn u13_a_caster_strikes_the_enemy_beside_it_instead() {
    let case = on("#am....@#")
        .ann("level = 20")
        .un('m', &format!("{CASTER}, spells = ['magic dart'], flags = ['evil', 'leader']"));
    let run = case.un('a', "hp = 500, flags = ['good'], attitude = 'peaceful'").play(6);
    assert!(run.attacked("m", "a"));
    assert!(!run.attacked("m", "Ann"));
}

#[test]
fn u14_a_spell_finds_a_player_who_is_only_heard() {
    let case = on("#m..+......@.....#")
        .moves("e e")
        .un('m', &format!("{CASTER}, spells = ['magic dart'], flags = ['never_move']"));
    assert_eq!(case.play(8).attacks("m", "Ann").len(), 8);
}

#[test]
fn u19_a_fleeing_flier_passes_over_an_enemy() {
    let case = on("#@mx.....#").kind("cinder imp", 'm', "state = 'fleeing', hp = 99").kind(
        "bloodhound",
        'x',
        "speed = 0",
    );
    // Half the time it is the hound that it runs from.
    assert!(case.percent(40, 3, |run| run.at("m").x > 3) > 30);
}
