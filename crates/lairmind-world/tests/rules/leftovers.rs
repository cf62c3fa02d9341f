//! Ranges, hiding places, tools and prices.

use lairmind_mind::{Activity, Condition};
use lairmind_world::{NoFiles, Options, Scenario, What};

use crate::harness::*;

#[test]
fn u13_archers_casters_and_breathers_keep_their_ranges() {
    for (keys, range) in [
        ("cast_every = 4", 1),
        ("spells = ['arrow']", 4),
        ("spells = ['magic dart']", 4),
        ("spells = ['magic dart'], cast_every = 5", 1),
        ("spells = ['arrow', 'magic dart']", 7),
        ("spells = ['fire breath']", 5),
    ] {
        for start in ["m..........@", ".........m.@"] {
            assert_eq!(
                11 - on(start).styled("unangband", 'm', keys).play(40).at("m").x,
                range,
                "{keys} from {start}"
            );
        }
    }
}

#[test]
fn u19_a_swimmer_hides_in_water_until_it_can_strike() {
    let run = on("m~~~~@")
        .styled("unangband", 'm', "flags = ['swim'], sight = 3, hearing = 0, at = [[1, 0]]")
        .play(3);
    let hider = run.ids("m")[1];
    assert_eq!(
        run.turns(|what| matches!(what, What::Begin { id, condition: Condition::Hidden } if *id == hider)),
        [1]
    );
    assert_eq!(run.began("m", Condition::Hidden).len(), 1, "the one on land does not");
    let run = on("m....@").moves("wait w").kind("floor shark", 'm', "sight = 4, hearing = 0").play(9);
    assert_eq!(run.ended("m", Condition::Hidden), run.attacks("m", "Ann")[..1]);
}

#[test]
fn u02_scattered_monsters_patrol_under_unangband() {
    let mut options = Options::default();
    (options.monsters, options.style) = (5, Some("unangband".into()));
    options.bestiaries.push(lairmind_data::Source::new("own", "monster = [{ name = 'm' }]").into());
    let run = Run::of(
        Scenario::load(lairmind_data::Source::new("level", "generate = {}"), &NoFiles, &options).unwrap(),
    )
    .play(3);
    assert_eq!(run.mind("m").activity(), Activity::Patrolling);
}

#[test]
fn n19_a_cursed_weapon_stays_in_hand() {
    let run = on("m....@")
        .nh('m', "carries = ['cursed dagger', 'bow'], flags = ['never_move']")
        .moves("w w w wait e e e")
        .play(12);
    assert_eq!((run.used("cursed dagger").len(), run.used("bow").iter().any(|&turn| turn > 4)), (1, false));
    let run = on("@")
        .ann("carries = ['cursed dagger', 'dagger'], moves = 'wield:dagger drop:cursed_dagger'")
        .play(2);
    assert_eq!((run.used("dagger"), run.holds("Ann", "cursed dagger")), (vec![], 1));
}

#[test]
fn n35_it_takes_an_axe_to_a_tree_and_a_pick_to_rock() {
    for (map, tools, gets_through) in [
        ("m♣.@", "'axe'", true),
        ("m♣.@", "'pick'", false),
        ("m#.@", "'axe'", false),
        ("m♣.#.@", "'axe', 'pick'", true),
    ] {
        let run = on(map).nh('m', &format!("carries = [{tools}], senses = ['omniscience']")).play(20);
        assert_eq!(run.attacked("m", "Ann"), gets_through, "{tools} on {map}");
    }
}

#[test]
fn n16_a_demon_that_addresses_a_false_image_is_angry() {
    let run =
        on("m@").ann("carries = ['90 gold', 'cloak of displacement']").kind("toll demon", 'm', "").play(9);
    assert_eq!(run.said("false image"), [1]);
    assert_eq!(run.count(|what| matches!(what, What::Demand { .. })), 0);
    assert!(run.attacked("m", "Ann"));
}

#[test]
fn n03_a_split_shares_its_hit_points() {
    let run = on(&"~~~~~~~ ".repeat(7)).kind("gremlin", 'm', "at = [[3, 3]]").play(19);
    assert_eq!(run.world.levels()[0].site().bodies().map(|(_, body)| body.hp()).sum::<u32>(), 16);
    assert!(run.ids("m").len() > 8);
}

#[test]
fn n27_prices_are_honest() {
    let balance = |moves: &str| {
        let case = on("@..'. ..m#.")
            .ann(&format!("carries = ['100 gold', 'garnet'], moves = '{moves}'"))
            .kind("shopkeeper", 'm', "");
        let run = case.and("zone = [{ kind = 'shop', area = [0, 0, 2, 1] }]\npile = [{ at = [0, 0], items = ['long sword'] }]").play(6);
        (run.holds("Ann", "gold"), run.world.levels()[0].site().owed_by(run.id("Ann")))
    };
    assert_eq!(balance("drop:gold get"), (100, 0));
    assert_eq!(balance("drop:garnet"), (130, 0));
    assert_eq!(balance("get drop:long_sword"), (100, 0));
    assert_eq!(balance("get drop:garnet"), (100, 60), "her own garnet counts at half its price");
}

#[test]
fn n06_arrival_and_recovery_from_stun_are_chores_too() {
    let run = on("m@>").moves("e down").nh('m', "owner = 'Ann'").and("level = [{ map = '<...' }]").play(2);
    let settling = run.why("m").trials.into_iter().find(|it| it.name == "settle_in").unwrap();
    assert_eq!(settling.why, "it has just arrived, and starts afresh");
    let stun = "spell = [{ name = 'daze', effect = 'inflict', condition = 'stunned', amount = 999 }]";
    let case =
        on("@.m").ann("spells = ['daze'], moves = 'cast:daze:e'").nh('m', "flags = ['never_move']").and(stun);
    assert_near(case.percent(200, 7, |run| run.mind("m").has(Condition::Stunned)), 48, 10);
}

#[test]
fn n20_the_impaired_and_the_conflicted_do_not_strike_at_once() {
    let at_once = |keys: &str, pack: &str| {
        let case = on("... .m@ ...")
            .ann(&format!("carries = [{pack}]"))
            .nh('m', &format!("without = ['brawl'], {keys}"));
        case.percent(200, 0, |run| {
            run.why("m")
                .trials
                .iter()
                .any(|it| it.name == "blows_at_once" && it.verdict == lairmind_mind::Verdict::Entered)
        })
    };
    assert_eq!(
        [at_once("hp = 9", ""), at_once("hp = 9", "'ring of conflict'"), at_once("state = 'confused'", "")],
        [100, 0, 0]
    );
    let moves_off =
        on("... .m@ ...").nh('m', "state = 'confused'").percent(200, 1, |run| !run.steps("m").is_empty());
    assert_near(moves_off, 87, 8);
}

#[test]
fn n26_a_pet_fetches_eats_and_keeps_off_a_cursed_item_in_its_path() {
    let with = |item: &str, keys: &str| {
        on("@..d.... ........")
            .kind("dog", 'd', keys)
            .and(&format!("pile = [{{ at = [6, 0], items = ['{item}'] }}]"))
            .play(30)
    };
    assert!(with("dagger", "").count(|what| matches!(what, What::Drop { at, .. } if at.x <= 1)) > 0);
    assert!(!with("tripe", "food = 700").used("tripe").is_empty());
    assert!(with("tripe", "food = 2000").used("tripe").is_empty());
    let treads = |item: &str| {
        let case = on("@........d")
            .kind("dog", 'd', "speed = 100")
            .and(&format!("pile = [{{ at = [8, 0], items = ['{item}'] }}]"));
        case.percent(200, 1, |run| run.at("d").x == 8)
    };
    assert_eq!(treads("garnet"), 100);
    assert_near(treads("cursed idol"), 8, 6);
}

#[test]
fn n34_it_drops_its_strategy_at_once_when_no_step_helps() {
    let has_target = |keys| on("m....'@.").moves("wait close:w").nh('m', keys).play(2).target("m").is_some();
    assert!(!has_target("hp = 9"));
    assert!(has_target("tune = { chase = { gives_up = false } }"));
}
