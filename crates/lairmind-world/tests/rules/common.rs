//! Rules for every style.

use lairmind_grid::Pos;
use lairmind_mind::Verdict;
use lairmind_world::{Event, What};

use crate::harness::*;

const ARENA: &str = "
    ####################
    #a..#....}}...+...b#
    #...+....}}...#....#
    #...#..@......#.c..#
    #.d.#....~~........#
    #...'...e.....#..f.#
    ####################";

fn brawl() -> Case {
    let kinds = ["cave wolf", "hedge wizard", "tunnel rat", "rock borer", "pack mother", "moss troll"];
    let case = on(ARENA).ann("style = 'adventurer', damage = '2d6', moves = 'w w n'");
    kinds.iter().zip('a'..).fold(case, |case, (kind, glyph)| case.with(glyph, &format!("like = '{kind}'")))
}

#[test]
fn c01_the_first_behaviour_that_acts_ends_the_list() {
    let with = |list: &str| {
        on("#m@#").with('m', "style = 's'").and(&format!("[[style]]\nname = 's'\neach_action = {list}"))
    };
    assert_eq!(with("['melee', 'wait']").play(5).attacks("m", "Ann").len(), 5);
    assert!(!with("['wait', 'melee']").play(5).attacked("m", "Ann"));
    assert!(with("[{ do = 'wait', if = 'hurt' }, 'lurk', 'melee']").play(1).attacked("m", "Ann"));
}

#[test]
fn c01_a_group_chooses_by_weight_or_score() {
    let blows = |choose: &str| {
        let list = format!("[{{ choose = '{choose}', steps = ['wait', {{ do = 'melee', weight = 3 }}] }}]");
        let case =
            on("#m@#").with('m', "style = 's'").and(&format!("[[style]]\nname = 's'\neach_action = {list}"));
        case.play(1000).attacks("m", "Ann").len()
    };
    assert_near(blows("weight"), 750, 50);
    assert_eq!(blows("score"), 1000);
}

#[test]
fn c02_names_and_glyphs_select_nothing() {
    let style = "[[style]]\nname = 'renamed'\nlike = 'angband'";
    let map = "####### #m....# #.}}}.# #....@# #######";
    let one = on(map).with('m', "flags = ['erratic']").play(30);
    let other =
        on(&map.replace('m', "Z")).with('Z', "flags = ['erratic'], style = 'renamed'").and(style).play(30);
    assert!(one.steps("m").len() > 3);
    assert!(one.steps("m") == other.steps("Z"));
}

#[test]
fn c03_a_level_holds_no_player_or_many() {
    assert!(
        on("#m....#").with('m', "flags = ['multiply'], state = 'confused'").play(10).steps("m").len() > 1
    );
    let run = on("#@.a........b.&#").player("name = 'Bob', glyph = '&'").with('a', "").with('b', "").play(4);
    assert!(run.attacked("a", "Ann"));
    assert!(run.attacked("b", "Bob"));
    assert!(!run.attacked("a", "Bob"));
    assert!(!run.attacked("b", "Ann"));
}

#[test]
fn c04_what_it_cannot_sense_changes_nothing() {
    let map = "
        #############
        #m..........#
        #.#########.#
        #...........#
        #############";
    let decide = |bob: &str, keys: &str| {
        let case = on(map).ann("at = [[11, 1]]").player(&format!("name = 'Bob', glyph = '&', at = [{bob}]"));
        case.with('m', &format!("flags = ['erratic'], {keys}")).play(3).steps("m")
    };
    assert_eq!(decide("[3, 3]", "hearing = 0"), decide("[9, 3]", "hearing = 0"));
    assert_ne!(decide("[3, 3]", "hearing = 20"), decide("[9, 3]", "hearing = 20"));
    let dark = |light| {
        on("#m....@#").ann(light).with('m', "hearing = 0").and("lit = false").play(8).attacked("m", "Ann")
    };
    assert!(dark("light = true"));
    assert!(!dark("light = false"));
}

#[test]
fn c05_it_does_not_pace_between_two_players() {
    let case = on("#..@.........m.........&..#").ann(&format!("moves = '{}'", "w e ".repeat(10)));
    let run = case
        .player(&format!("name = 'Bob', glyph = '&', moves = '{}'", "w e ".repeat(10)))
        .with('m', "")
        .play(12);
    assert!(!retraces(&run.steps("m")), "{:?}", run.steps("m"));
    assert!(run.attacked("m", "Ann") != run.attacked("m", "Bob"));
}

#[test]
fn c05_it_drops_a_target_that_it_cannot_reach() {
    let run = on("#@~m..........&#").player("name = 'Bob', glyph = '&'").with('m', "").play(14);
    assert!(run.attacked("m", "Bob"));
    assert!(!retraces(&run.steps("m")));
}

#[test]
fn c06_one_setting_rules_steps_sight_and_shots() {
    let map = "
        #####
        #m###
        ##.##
        ###@#
        #####";
    let run = |corners| {
        on(map)
            .with('m', "spells = ['arrow'], cast_every = 2")
            .and(&format!("corners = '{corners}'"))
            .play(20)
    };
    assert!(run("cut").casts("arrow") > 0);
    assert!(run("cut").steps("m") == [(2, 2)]);
    for shut in [run("no_gaps"), run("never")] {
        assert!(shut.casts("arrow") == 0);
        assert!(shut.steps("m").is_empty());
        assert!(shut.mind("m").target().is_none());
    }
}

#[test]
fn c07_reasons_tell_what_was_sensed_tried_and_rolled() {
    let reasons = on("#m...@#").with('m', "spells = ['arrow'], cast_every = 1000").play(0).why("m");
    assert!(reasons.sensed[0].contains("sees Ann"), "{reasons}");
    let cast = reasons.trials.iter().find(|trial| trial.name == "cast_spell").unwrap();
    assert!(cast.verdict == Verdict::Passed, "{reasons}");
    assert!(cast.notes[0].contains("1 in 1000"), "{reasons}");
    assert_eq!((&*reasons.winner().unwrap().name, reasons.route.len()), ("chase", 4));
}

#[test]
fn c07_asking_changes_nothing() {
    let mut asked = brawl().seeded(3);
    asked.world.explain(true);
    let (asked, plain) = (asked.play(150), brawl().seeded(3).play(150));
    assert!(asked.events == plain.events);
    assert!(asked.world.hash() == plain.world.hash());
}

#[test]
fn c08_a_save_at_any_turn_changes_nothing() {
    for seed in 0..4 {
        let whole = brawl().seeded(seed).play(60);
        let broken = (0..60).fold(brawl().seeded(seed), |run, _| run.through_a_save().play(1));
        assert!(broken.events == whole.events, "seed {seed}");
        assert!(broken.world.hash() == whole.world.hash(), "seed {seed}");
    }
    assert_ne!(brawl().seeded(0).play(60).events, brawl().seeded(1).play(60).events);
}

#[test]
fn c09_the_dead_never_act_and_ids_are_not_reused() {
    let case = on("#.aKb..@..r.#").with('a', "").with('K', "level = 9, flags = ['kill_body']").with('b', "");
    let run =
        case.with('r', "flags = ['multiply', 'never_move'], tune = { multiply = { rarity = 1 } }").play(1);
    let movers = run.find(|what| if let What::Move { id, .. } = what { Some(*id) } else { None });
    assert!(!run.is_alive("b"), "{movers:?}");
    assert!(movers == [run.id("K")], "{movers:?}");
    assert!(run.ids("r")[1] > run.ids("r")[0]);
    assert!(run.ids("r")[0] > run.id("b"));
}

#[test]
fn c10_sleep_stairs_and_loads_bank_no_time() {
    let once_a_turn =
        |turns: Vec<u64>| turns.len() > 3 && turns.windows(2).all(|pair| pair[1] == pair[0] + 1);
    assert!(once_a_turn(
        on("#m@#").with('m', "state = 'asleep', sleepiness = 200").play(60).attacks("m", "Ann")
    ));
    let below = "[[level]]\nmap = '#<m#'";
    let run = on("#@>#").ann(&format!("moves = '{} e down'", "wait ".repeat(20))).with('m', "").and(below);
    let blows = run.play(24).through_a_save().play(6).attacks("m", "Ann");
    assert!(blows[0] == 22);
    assert!(once_a_turn(blows));
}

#[test]
fn c11_it_goes_round_lava_traps_and_other_monsters() {
    for obstacle in ['}', '^', '~', 'x'] {
        let map = "
            #########
            #.......#
            #.#####.#
            #m..?..@#
            #########";
        let run = on(&map.replace('?', &obstacle.to_string()))
            .with('m', "")
            .with('x', "flags = ['never_move']")
            .play(20);
        assert!(run.attacked("m", "Ann"), "{obstacle}: {:?}", run.steps("m"));
        assert!(!run.steps("m").contains(&(4, 3)), "{obstacle}: {:?}", run.steps("m"));
    }
    assert!(on("#m.^.@#").with('m', "").play(6).attacked("m", "Ann"), "a trap is the last resort");
}

#[test]
fn c11_a_crowd_fills_every_square_round_its_target() {
    let case = on(&room(14, 7))
        .ann("at = [[11, 4]]")
        .with('m', "at = [[1,3],[1,4],[1,5],[2,3],[2,4],[2,5],[3,4],[3,3]]");
    let run = case.play(25);
    let site = run.world.levels()[0].site();
    assert!(run.ids("m").iter().all(|&id| site.body(id).unwrap().at().king(Pos::new(11, 4)) == 1));
}

#[test]
fn c11_it_goes_to_where_it_last_saw_its_target() {
    let map = "
        ###########
        #m.......@#
        #########.#
        #########.#
        #.........#
        ###########";
    let run = on(map).ann("moves = 'wait s s sw w w w w w'").with('m', "hearing = 0").play(12);
    assert_eq!(run.at("m"), Pos::new(9, 1));
    assert!(matches!(run.events.last(), Some(Event { what: What::Lose { .. }, .. })));
}

#[test]
fn c11_two_that_meet_head_on_in_a_corridor_squeeze_past() {
    let case = on("#@.......b.a.......&#").player("name = 'Bob', glyph = '&'");
    let run = case.kind("dog", 'a', "owner = 'Ann'").kind("dog", 'b', "owner = 'Bob'").play(14);
    assert!(run.at("a").x < 6, "{:?}", run.steps("a"));
    assert!(run.at("b").x > 14, "{:?}", run.steps("a"));
}

#[test]
fn c11_a_flier_and_a_walker_on_one_beat_do_not_trade_places_for_ever() {
    let case = on(&format!("#a.b{}#", ".".repeat(40))).styled(
        "unangband",
        'a',
        "flags = ['patrol', 'evil', 'fly'], speed = 110",
    );
    for run in case.styled("unangband", 'b', "flags = ['patrol', 'evil']").runs(10, 36) {
        assert!(run.steps("a").iter().chain(&run.steps("b")).any(|step| step.0 > 24), "{:?}", run.steps("a"));
    }
}

#[test]
fn c02_a_guard_goes_back_to_where_it_was_posted() {
    let style = "[[style]]
        name = 'sentry'
        on_spawn = ['take_post']
        each_action = [{ do = 'stagger', if = 'confused' }, 'keep_post']";
    let case = on(&room(15, 15)).and(style).styled("sentry", 'm', "at = [[8, 8]], state = 'confused'");
    assert!(case.runs(5, 60).all(|run| run.steps("m").len() > 20 && run.at("m") == Pos::new(8, 8)));
}
