//! Sides hold, and every rule holds for each player.

use lairmind_mind::Condition;
use lairmind_world::What;

use crate::harness::*;

#[test]
fn g04_a_pet_follows_and_defends_in_every_style() {
    for style in STYLES {
        let pet = |map| on(map).styled(style, 'd', "owner = 'Ann', level = 9, hp = 99");
        assert!(pet("d..............@").play(50).at("d").x > 10, "{style}");
        assert!(pet("...... d@...m ......").with('m', "hp = 99").play(30).attacked("d", "m"), "{style}");
    }
}

#[test]
fn g04_a_pet_leaves_an_enemy_out_of_reach_to_follow() {
    for style in STYLES {
        let run = on("m~d@.......")
            .moves("e e e e e e e")
            .styled(style, 'd', "owner = 'Ann'")
            .with('m', "")
            .play(50);
        assert!(run.at("d").x > 6, "{style}");
    }
}

fn call(kind: &str) -> String {
    format!(
        "spell = [{{ name = 'call', effect = 'summon', summons = ['{kind}'], delivery = 'self', innate = true, countdown = 20 }}]"
    )
}

#[test]
fn g04_the_summoned_take_their_callers_side_whatever_their_kind() {
    for kind in ["dog", "priest", "rattlebones", "glutton"] {
        let caller = "flags = ['living', 'never_move'], spells = ['call'], cast_every = 1";
        let run = on("..m....@ ........").styled("unangband", 'm', caller).and(&call(kind)).play(19);
        assert!(run.attacked(kind, "Ann"), "{kind}");
        assert!(!run.attacked(kind, "m"), "{kind}");
    }
}

#[test]
fn g04_the_young_of_the_summoned_are_tame_and_vanish_with_it() {
    let case = on("..... ..@.. .....")
        .ann("spells = ['call'], moves = 'cast:call'")
        .with('b', "flags = ['multiply'], tune = { multiply = { rarity = 0 } }");
    let run = case.and(&call("b")).play(10);
    assert!(run.ids("b").len() > 1);
    assert!(!run.attacked("b", "Ann"));
    assert_eq!(run.play(14).world.levels()[0].site().bodies().count(), 1);
}

#[test]
fn u15_no_style_or_behaviour_summons_during_the_countdown() {
    let own = "style = [{ name = 'own', each_action = [{ do = 'use_power', spells = ['call'] }] }]";
    for style in ["angband", "unangband", "nethack", "moria-dos", "own"] {
        let case =
            on("..m.@ .....").styled(style, 'm', "spells = ['call'], cast_every = 1, flags = ['never_move']");
        assert_eq!(case.and(own).and(&call("m")).play(19).casts("call"), 1, "{style}");
    }
}

#[test]
fn g04_only_the_stupid_fire_what_would_catch_an_owner_or_more_friends_than_enemies() {
    for style in ["angband", "unangband", "nethack"] {
        let breather = |flags| {
            format!(
                "spells = ['fire breath'], cast_every = 1, level = 20, flags = ['never_move', 'evil', {flags}]"
            )
        };
        let pet = |flags| {
            on("d.m@")
                .styled(style, 'd', &format!("owner = 'Ann', {}", breather(flags)))
                .with('m', "hp = 9999")
        };
        assert!(!pet("").play(20).attacked("d", "Ann"), "{style}");
        assert!(style == "nethack" || pet("'stupid'").play(20).attacked("d", "Ann"), "{style}");
        let crowd = |map| {
            on(map)
                .styled(style, 'd', &breather(""))
                .with('o', "hp = 9999, flags = ['evil', 'never_move']")
                .play(20)
                .casts("fire breath")
        };
        assert_eq!(crowd(".....o d....@ .....o"), 0, "{style}");
        assert!(crowd("...... d....@ .....o") > 0, "{style}");
    }
}

#[test]
fn g04_one_that_stray_shots_keep_hitting_moves_or_answers() {
    for style in STYLES {
        for map in ["......... d..b....@ .........", "d..b....@"] {
            let archer = "flags = ['stupid', 'never_move'], spells = ['arrow'], cast_every = 1, hp = 999";
            let run =
                on(map).with('d', archer).styled(style, 'b', "attitude = 'peaceful', hp = 999").play(20);
            assert!(run.attacks("d", "b").len() <= 5 || run.attacked("b", "d"), "{style} on {map}");
        }
    }
}

#[test]
fn u14_a_spell_finds_a_monster_out_of_sight_but_an_arrow_needs_a_line() {
    let hexer =
        |spell| format!("level = 99, flags = ['evil', 'never_move'], spells = ['{spell}'], cast_every = 1");
    let run = on("h.....r. #######. #######.")
        .styled("unangband", 'h', &hexer("magic dart"))
        .styled("unangband", 'r', "hp = 999, flags = ['good'], state = 'fleeing'")
        .play(9);
    assert_eq!(run.attacks("h", "r").len(), 9);
    assert!(!on("h.#.@ .....").styled("unangband", 'h', &hexer("arrow")).play(9).attacked("h", "Ann"));
}

fn shop(ann: &str, bob: &str) -> Run {
    let case = on("#..&@'....... #m...#.......").ann(&format!("carries = ['99 gold'], moves = '{ann}'"));
    let case = case
        .player(&format!("name = 'Bob', glyph = '&', hp = 9999, carries = ['99 gold'], moves = '{bob}'"))
        .kind("shopkeeper", 'm', "");
    case.and("zone = [{ kind = 'shop', area = [1, 0, 4, 1] }]\npile = [{ at = [4, 0], items = ['dagger'] }, { at = [3, 0], items = ['dagger'] }]").play(40)
}

#[test]
fn g06_each_thief_who_pays_is_pardoned() {
    let moves = "get e e e e wait wait pay";
    let run = shop(moves, moves);
    assert!(["Ann", "Bob"].iter().all(|thief| run.attacks("m", thief).iter().all(|&turn| turn <= 9)));
    assert_eq!(run.said("say no more").len(), 2);
}

#[test]
fn g06_a_keeper_who_bars_a_debtor_lets_another_by() {
    let run = shop("get s", "wait wait wait wait wait e e e e");
    assert!(run.at("Bob").x > 5);
    assert!(!run.attacked("Bob", "m"));
}

const VAULT: &str = "zone = [{ kind = 'vault', area = [0, 0, 1, 1] }]";

#[test]
fn g06_a_guard_asks_each_intruder_and_is_in_nobodys_way_before() {
    let case = on("@.###..m.. &.###.....")
        .ann(&format!("carries = ['70 gold'], moves = '{}pay'", "wait ".repeat(30)));
    let run = case
        .player("name = 'Bob', glyph = '&', carries = ['5 gold']")
        .kind("vault guard", 'm', "")
        .and(VAULT)
        .play(36);
    assert_eq!(
        run.find(|what| if let What::Demand { amount: amount @ 1.., .. } = *what {
            Some(amount)
        } else {
            None
        }),
        [70, 5]
    );

    let run = on("..#..m.@ ..######").moves("w w w").kind("vault guard", 'm', "").and(VAULT).play(9);
    assert_eq!((run.at("Ann").x, run.attacked("m", "Ann")), (4, false));
}

#[test]
fn g06_a_guard_keeps_the_clock_of_its_intruder() {
    let keys: String = (0..40).map(|index| format!("{}:wait ", 100 * index)).collect();
    let case = on(&format!("@.##{}m........&", ".".repeat(24)))
        .ann(&format!("carries = ['70 gold'], keys = '{keys}'"));
    assert!(
        !case
            .player("name = 'Bob', glyph = '&'")
            .kind("vault guard", 'm', "")
            .and(VAULT)
            .timed()
            .said("gold")
            .is_empty()
    );
}

#[test]
fn g06_a_grip_ends_with_its_holder() {
    let run = on(".v@m.")
        .ann("damage = 50, accuracy = 50, moves = 'wait w'")
        .kind("dust vortex", 'v', "accuracy = 99")
        .nh('m', "")
        .play(2);
    assert_eq!((run.began("Ann", Condition::Held), run.ended("Ann", Condition::Held)), (vec![1], vec![2]));
}

#[test]
fn g06_a_ward_protects_a_player_who_is_not_the_target() {
    let case = on("@.m& ####")
        .player("name = 'Bob', glyph = '&'")
        .nh('m', "flags = ['never_move']")
        .and("engraving = [{ at = [3, 0] }]");
    assert!(!case.play(20).attacked("m", "Bob"));
}
