//! The Angband style.

use lairmind_grid::Pos;
use lairmind_mind::{Activity, Condition, Terrain};
use lairmind_world::What;

use crate::harness::*;

fn corridor(length: usize) -> String {
    ".".repeat(length)
}

#[test]
fn a01_it_recovers_then_multiplies_then_casts_then_moves() {
    let keys = "flags = ['multiply'], spells = ['arrow'], cast_every = 1000, tune = { multiply = { rarity = 9999 } }";
    let trials = on("#.m...@#").with('m', keys).play(0).why("m").trials;
    let place = |name| trials.iter().position(|trial| trial.name == name).unwrap();
    assert!(["regenerate", "recovery", "multiply", "cast_spell", "chase"].map(place).is_sorted());
}

#[test]
fn a02_speed_is_energy_and_haste_doubles_it() {
    let blows = |keys| on("#m@#").with('m', keys).play(100).attacks("m", "Ann").len();
    assert_eq!([blows("speed = 50"), blows(""), blows("speed = 300")], [50, 100, 300]);
    let hasted = on("#m@#").with('m', "spells = ['haste'], cast_every = 1, level = 99").play(200);
    assert_near(hasted.attacks("m", "Ann").len() + hasted.casts("haste"), 390, 12);
}

#[test]
fn a03_wounds_mend_every_ten_turns() {
    let healed = |flags: &str| {
        let case = on("#m@#")
            .ann("damage = 200, accuracy = 50, moves = 'w w'")
            .with('m', &format!("hp = 1000, {flags}"));
        case.play(35).find(|what| {
            if let What::Heal { id, amount } = what { (id.0 == 2).then_some(*amount) } else { None }
        })
    };
    assert_eq!((healed("flags = []"), healed("flags = ['regenerate']")), (vec![10; 3], vec![20; 3]));
}

#[test]
fn a03_waking_depends_on_distance_and_stealth() {
    let slept = |gap, stealth| -> u64 {
        let case = on(&format!("#m{}@#", corridor(gap)))
            .ann(&format!("stealth = {stealth}"))
            .with('m', "state = 'asleep'");
        case.runs(20, 150).map(|run| run.ended("m", Condition::Asleep)[0]).sum()
    };
    assert!(3 * slept(1, 0) < slept(14, 0));
    assert!(3 * slept(1, 0) < slept(1, 9));
    let far = on(&format!("#m{}@#", corridor(30))).with('m', "state = 'asleep'").play(500);
    assert!(far.mind("m").has(Condition::Asleep));
}

#[test]
fn a03_the_mighty_shake_off_confusion_and_stun_sooner() {
    let lasted = |condition: Condition, level: u32| -> u64 {
        let spell =
            format!("[[spell]]\nname = 'hex'\neffect = 'inflict'\ncondition = '{condition}'\namount = 40");
        let case =
            on("#m~@#").ann("spells = ['hex'], moves = 'cast:hex:w'").with('m', &format!("level = {level}"));
        case.and(&spell).runs(20, 45).map(|run| run.ended("m", condition)[0]).sum::<u64>() / 20
    };
    for condition in [Condition::Confused, Condition::Stunned, Condition::Afraid] {
        assert!(lasted(condition, 1) >= 38, "{condition}");
        assert!(lasted(condition, 50) < 15, "{condition}");
    }
    let start = on("#m.......@#").with('m', "state = 'confused', level = 90").play(40);
    assert!(start.ended("m", Condition::Confused)[0] > 20);
}

#[test]
fn a04_breeders_multiply_less_when_crowded_and_stop_at_the_cap() {
    let bred = |map| {
        on(map).with('m', "flags = ['multiply', 'never_move']").with('x', "flags = ['never_move']").percent(
            600,
            1,
            |run| run.ids("m").len() > 1,
        )
    };
    assert_near(bred("...... .m...@ ......"), 12, 4);
    assert_near(bred("x..... .m...@ ......"), 6, 3);
    assert_eq!(bred("xx.... xm...@ ......"), 0);
    let plague = on(&room(20, 20))
        .ann("at = [[1, 1]]")
        .with('m', "at = [[9, 9]], flags = ['multiply', 'very_erratic']");
    assert_eq!(plague.play(900).ids("m").len(), 100);
}

#[test]
fn a05_spells_have_a_frequency_a_range_a_line_and_a_failure_rate() {
    let caster = |map: &str, keys: &str| {
        on(map).with('m', &format!("flags = ['never_move'], sight = 40, {keys}")).play(1000)
    };
    assert_near(caster("#m...@#", "spells = ['arrow'], cast_every = 5").casts("arrow"), 200, 40);
    let darts = caster("#m...@#", "spells = ['magic dart'], cast_every = 1");
    assert_near(darts.count(|what| matches!(what, What::Fumble { .. })), 240, 45);
    assert_eq!(caster(&format!("#m{}@#", corridor(20)), "spells = ['arrow']").casts("arrow"), 0);
    assert_eq!(caster("#m.+.@#", "spells = ['arrow']").casts("arrow"), 0);
}

#[test]
fn a05_only_the_stupid_waste_bolts_and_summons() {
    for (map, spell) in [("#m.x.@#", "arrow"), ("#m~x@#", "call the pack")] {
        let case =
            |flags: &str| on(map).with('m', &format!("spells = ['{spell}'], flags = ['never_move'{flags}]"));
        let cast = |flags| case(flags).with('x', "hp = 9999, flags = ['never_move']").play(60).casts(spell);
        assert!(cast("") == 0, "{spell}");
        assert!(cast(", 'stupid'") > 0, "{spell}");
    }
}

#[test]
fn a05_resistance_takes_two_thirds_off() {
    let spell = "[[spell]]\nname = 'burn'\neffect = 'hurt'\nelement = 'fire'\namount = 30\ninnate = true";
    let run = on("#m~@#")
        .ann("resists = ['fire']")
        .with('m', "spells = ['burn'], cast_every = 1")
        .and(spell)
        .play(1);
    assert_eq!(run.body("Ann").hp(), 100_000 - 10);
}

#[test]
fn a06_noise_counts_steps_to_a_depth_of_32() {
    let mut run = on("################# .@............... #################").play(0);
    assert_eq!(run.flow_row(1, |it| it.noise), "10123456789abcdef");
    assert_eq!(on("@.+.}.#.").play(0).flow_row(0, |it| it.noise), "0123----");
    assert!(on(&format!("@{}", corridor(33))).play(0).flow_row(0, |it| it.noise).ends_with("uv--"));
}

#[test]
fn a07_old_scent_survives_rollover() {
    let mut run = on(&format!("@{}", corridor(300)))
        .ann(&format!("moves = '{}'", "e ".repeat(255)))
        .and("flow_depth = 1")
        .play(254);
    let stamp = |run: &mut Run, x| {
        run.world
            .level_mut(0)
            .unwrap()
            .scent(lairmind_time::ActorId(1), Pos::new(x, 0))
            .map(|it| (it.stamp, it.age))
    };
    assert_eq!([0, 254].map(|x| stamp(&mut run, x)), [Some((1, 254)), Some((255, 0))]);
    let mut run = run.play(1);
    assert_eq!(
        [127, 128, 254, 255].map(|x| stamp(&mut run, x)),
        [None, Some((1, 127)), Some((127, 1)), Some((128, 0))]
    );
}

#[test]
fn a08_the_corridor_example_holds_as_raw_stamps() {
    let mut run = on(".........@.....").ann("moves = 'e e e e e'").and("flow_depth = 10").play(5);
    assert_eq!(run.flow_row(0, |it| it.noise), "999999876543210");
    assert_eq!(run.flow_row(0, |it| it.stamp), "123456666666666");
}

#[test]
fn a08_hearing_and_smell_limit_tracking() {
    let hears = |hearing| {
        on("#m.........@#")
            .with('m', &format!("sight = 0, hearing = {hearing}"))
            .play(12)
            .attacked("m", "Ann")
    };
    assert!(hears(10));
    assert!(!hears(9));
    let tracks = |smell| {
        let case = on(&format!("#m.@{}#", corridor(30)))
            .ann(&format!("speed = 1000, moves = '{}'", "e ".repeat(10)));
        let keys = format!("sight = 0, hearing = 0, speed = 50, smell = {smell}");
        case.with('m', &keys).and("flow_depth = 4").play(40).attacked("m", "Ann")
    };
    assert!(tracks(9));
    assert!(!tracks(8));
    assert!(!tracks(0));
}

#[test]
fn a08_straight_comes_before_diagonal() {
    let run = on(&room(9, 5)).ann("at = [[8, 4]]").with('m', "at = [[1, 1]], sight = 0").play(4);
    assert_eq!(run.steps("m"), [(2, 1), (3, 1), (4, 1), (5, 1)]);
}

#[test]
fn a09_digging_forgets_the_flow_and_opening_a_door_does_not() {
    let mut run = on("@...+..#.").ann("moves = 'e e'").play(2);
    run.world.set_terrain(0, Pos::new(4, 0), Terrain::OpenDoor);
    assert_eq!(run.flow_row(0, |it| it.stamp), "3333333--");
    run.world.set_terrain(0, Pos::new(7, 0), Terrain::Floor);
    assert_eq!(run.flow_row(0, |it| it.stamp), "111111111");
}

#[test]
fn a10_only_the_single_flow_strands_it_at_a_door() {
    let map = "
        #########
        #m..+..@#
        #.#####.#
        #.#####.#
        #.......#
        #########";
    assert!(on(map).with('m', "").play(14).attacked("m", "Ann"));
    let classic = on(map).with('m', "style = 'angband-classic'").play(40);
    assert_eq!((classic.at("m"), classic.mind("m").activity()), (Pos::new(3, 1), Activity::Blocked));
}

#[test]
fn a11_the_trail_survives_a_load() {
    let run = on(".........@.....").ann("moves = 'e e e e e'").and("flow_depth = 10").play(5);
    assert_eq!(run.through_a_save().flow_row(0, |it| it.stamp), "123456666666666");
}

#[test]
fn a13_erratic_movers_stray_at_their_rates() {
    // One lurch in eight goes at the player anyway.
    for (flags, percent) in [("'erratic'", 22), ("'very_erratic'", 44), ("'erratic', 'very_erratic'", 66)] {
        let case = on("... .m@ ...").with('m', &format!("flags = [{flags}]"));
        assert_near(case.percent(500, 1, |run| !run.attacked("m", "Ann")), percent, 7);
    }
}

#[test]
fn a13_doors_and_walls_give_way_to_the_able() {
    let through = |barrier: char, flags: &str| {
        let case = on(&format!("#m.{barrier}.@#")).with('m', &format!("flags = [{flags}]"));
        let run = case.and("legend = { '=' = 'locked_door', '%' = 'bedrock' }").play(60);
        run.attacked("m", "Ann").then(|| run.changes().iter().map(|change| change.1).collect::<String>())
    };
    assert_eq!(through('+', "'open_door'").unwrap(), "'");
    assert_eq!(through('=', "'open_door'").unwrap(), "+'");
    assert_eq!(through('=', "'bash_door'").unwrap(), "'");
    assert_eq!(through('#', "'pass_wall'").unwrap(), "");
    assert_eq!(through('#', "'kill_wall'").unwrap(), ".");
    assert_eq!([through('+', ""), through('%', "'kill_wall', 'pass_wall'")], [None, None]);
}

#[test]
fn a13_the_strong_push_past_or_trample_the_weak() {
    let run = |keys| on("#Mw@#").with('M', keys).with('w', "level = 2").play(1);
    assert_eq!(run("level = 5, flags = ['move_body']").steps("M"), [(2, 0)]);
    assert!(!run("level = 5, flags = ['kill_body']").is_alive("w"));
    assert!(run("level = 2, flags = ['kill_body', 'move_body']").steps("M").is_empty());
}

#[test]
fn a14_heavy_blows_and_mighty_players_frighten() {
    let frightened = |damage: u32| {
        let case = on("#....m@#")
            .ann(&format!("damage = {damage}, accuracy = 50, moves = 'w'"))
            .with('m', "hp = 100");
        case.percent(300, 1, |run| !run.began("m", Condition::Afraid).is_empty())
    };
    assert_near(frightened(60), 76, 8);
    assert_eq!(frightened(20), 0);
    let daunted = |level| {
        on("#....m..@#")
            .ann(&format!("level = {level}"))
            .with('m', "")
            .play(3)
            .mind("m")
            .has(Condition::Afraid)
    };
    assert!(daunted(40));
    assert!(!daunted(20));
}

#[test]
fn a14_it_takes_the_exit_and_fights_when_cornered() {
    let map = "
        ##########
        #....m..@#
        #........#
        ###.######
        ###.######
        ###......#
        ##########";
    let run = on(map).with('m', "state = 'fleeing'").play(15);
    assert!(run.at("m").y == 5, "{:?}", run.steps("m"));
    assert!(!retraces(&run.steps("m")), "{:?}", run.steps("m"));
    assert!(on("#m@#").with('m', "state = 'fleeing'").play(1).attacked("m", "Ann"));
    assert!(!on("#...m@#").with('m', "state = 'fleeing'").play(9).attacked("m", "Ann"));
}

const DEN: &str = "
    ###############
    ######........#
    ######........#
    #@......m.m...#
    ######...m....#
    ######........#
    ###############";

#[test]
fn a15_a_pack_hides_from_a_player_in_a_corridor() {
    let run = on(DEN).with('m', "flags = ['pack']").play(30);
    assert!(!run.attacked("m", "Ann"));
    assert!(run.mind("m").activity() == Activity::Lurking);
    assert!(on(DEN).with('m', "").play(30).attacked("m", "Ann"));
    let lured = on(DEN).ann("moves = 'wait wait e e e e e e e'").with('m', "flags = ['pack']").play(20);
    assert!(lured.attacked("m", "Ann"));
}

#[test]
fn a15_a_pack_surrounds_in_the_open_and_then_stands() {
    let case = |flags| {
        on(&room(15, 9))
            .ann("at = [[8, 5]]")
            .with('m', &format!("at = [[1, 4], [1, 5], [1, 6]], flags = [{flags}]"))
    };
    let behind = |run: &Run| run.world.levels()[0].site().bodies().any(|(_, body)| body.at().x > 8);
    assert!(case("'pack'").percent(40, 20, behind) > 50);
    assert!(case("").percent(5, 20, behind) == 0);
    for run in case("'pack'").runs(10, 20) {
        let (steps, blows) = (run.steps("m").len(), run.attacks("m", "Ann").len());
        let later = run.play(5);
        assert_eq!((later.steps("m").len(), later.attacks("m", "Ann").len()), (steps, blows + 15));
    }
}
