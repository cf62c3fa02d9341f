//! The NetHack styles: items, pets and townsfolk.

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Host, Terrain};
use lairmind_world::What;

use crate::harness::*;

fn waits(count: usize) -> String {
    "wait ".repeat(count)
}

fn demands(run: &Run) -> Vec<u32> {
    run.find(|what| if let What::Demand { amount, .. } = what { Some(*amount) } else { None })
}

const STING: &str = "[[spell]]\nname = 'sting'\neffect = 'hurt'\namount = 45";

#[test]
fn n13_the_covetous_take_harass_and_heal() {
    let hall = |map: &str| on(map).nh('m', "hp = 60, senses = ['omniscience'], flags = ['covetous']");
    let amulet = "pile = [{ at = [5, 0], items = ['Amulet'] }]";
    assert_eq!(hall("#m#...#@#").and(amulet).play(1).holds("m", "Amulet"), 1);
    assert!(hall("#m#...@#").ann("carries = ['Amulet']").play(1).attacked("m", "Ann"));
    let sat_on = hall("#m#..x#.@#").with('x', "speed = 0").and(amulet);
    for case in [hall("#m#...@#"), sat_on] {
        assert_near(case.percent(300, 1, |run| !run.teleports("m").is_empty()), 20, 6);
    }
    let scared = on("#m#...@#").nh('m', "state = 'fleeing', senses = ['omniscience'], flags = ['covetous']");
    assert_near(scared.percent(400, 1, |run| !run.teleports("m").is_empty()), 3, 2);
    let hurt = hall("#<#..........m.@#").ann("spells = ['sting'], moves = 'cast:sting:w'").and(STING).play(6);
    assert!(hurt.at("m") == Pos::new(1, 0));
    assert!((21..=63).contains(&hurt.body("m").hp()));
}

#[test]
fn n15_it_finds_items_and_uses_them() {
    let finds = |item: &str, wounded: bool| {
        let moves = if wounded { "wait wait open:w cast:sting:w" } else { "wait wait open:w" };
        let case = on("#m.+@# ######")
            .ann(&format!("spells = ['sting'], moves = '{moves}'"))
            .nh('m', "hp = 50, flags = ['collects'], without = ['chase', 'roam']");
        case.and(&format!("pile = [{{ at = [2, 0], items = ['{item}'] }}]\n[[level]]\nmap = '...'\n{STING}"))
            .play(5)
    };
    assert!(finds("potion of healing", true).body("m").hp() > 9);
    assert!(finds("potion of healing", false).used("potion of healing").is_empty());
    assert!(!finds("scroll of teleportation", true).teleports("m").is_empty());
    let dug = finds("wand of digging", true);
    assert_eq!(dug.world.level_of(dug.id("m")), Some(1));
    assert!(finds("potion of speed", false).mind("m").has(Condition::Hasted));
    assert!(finds("potion of invisibility", false).mind("m").has(Condition::Invisible));
    assert!(finds("potion of growth", false).body("m").max_hp() > 50);
    assert!(finds("wand of fire", false).body("Ann").hp() < 100_000);
    assert!(!finds("potion of confusion", false).began("Ann", Condition::Confused).is_empty());
    let level_after = |flags: &str| {
        let run = on("#>.@#")
            .ann("spells = ['sting'], moves = 'cast:sting:w'")
            .nh('m', &format!("hp = 50, at = [[1, 0]], flags = [{flags}]"))
            .and(&format!("[[level]]\nmap = '<'\n{STING}"))
            .play(1);
        run.world.level_of(run.id("m"))
    };
    assert_eq!(
        [level_after(""), level_after("'covetous'")],
        [Some(1), Some(0)],
        "the covetous stay, to heal"
    );
}

#[test]
fn n16_a_demon_leaves_if_paid_and_attacks_if_not() {
    let meet = |pack: &str, moves: &str, keys: &str| {
        on("#m@#")
            .ann(&format!("carries = [{pack}], moves = '{moves}'"))
            .kind("toll demon", 'm', keys)
            .play(9)
    };
    let paid = meet("'1000 gold'", "wait pay", "");
    assert!(!paid.is_alive("m"));
    assert!(paid.holds("Ann", "gold") == 1000 - demands(&paid)[0]);
    assert_eq!(meet("'1000 gold'", "wait", "").attacks("m", "Ann")[0], 8);
    assert_eq!(meet("'1000 gold', 'Daybreak'", "wait", "").attacks("m", "Ann")[0], 2);
    let greedy = meet("'1000 gold'", "wait pay", "carries = ['Amulet']");
    assert!(demands(&greedy)[0] >= 1040);
    assert!(greedy.attacked("m", "Ann"));
}

#[test]
fn n17_the_watch_warns_once_and_then_all_turn_hostile() {
    let town = |moves: &str, pack: &str| {
        let case = on("######### #=@..m.m# #########")
            .ann(&format!("carries = ['{pack}'], moves = '{moves}'"))
            .kind("watchman", 'm', "flags = ['never_move'], tune = { keep_watch = { chance = 1 } }");
        case.player("name = 'Bob', glyph = '&', at = [[6, 1]]")
            .and("zone = [{ kind = 'town' }]\nlegend = { '=' = 'locked_door' }")
    };
    let run = town("dig:n dig:n dig:s dig:s dig:n dig:s", "pick").play(30);
    let minds = run.world.levels()[0].minds();
    assert!(run.said("stop that").len() == 1);
    assert!(run.said("stop that")[0] < run.said("arrest")[0]);
    assert!(
        run.ids("m").iter().all(|&id| minds.relation(id, run.id("Ann")) == lairmind_mind::Relation::Enemy)
    );
    assert!(!run.attacked("m", "Bob"));
    assert!(
        town("unlock:w", "skeleton key")
            .runs(9, 9)
            .all(|run| run.said("").is_empty() && run.changes().len() == 1)
    );
}

#[test]
fn n19_it_wields_for_the_range_and_keeps_its_pick_in_flight() {
    let run = on("#m.........@#").kind("soldier", 'm', "carries = ['bow', 'long sword']").play(14);
    assert!(run.used("bow").len() > 2);
    assert!(run.used("bow").last() < run.used("long sword").first());
    let drawn = |state| {
        let case = on("#########m#@#").moves("wait dig:w").kind(
            "dwarf miner",
            'm',
            &format!("state = '{state}', senses = ['telepathy']"),
        );
        case.play(12)
    };
    let (hunting, fleeing) = (drawn("awake"), drawn("fleeing"));
    assert!(hunting.used("pick").first() < hunting.used("dagger").last());
    assert!(!fleeing.changes().is_empty());
    assert!(fleeing.used("dagger").last() < fleeing.used("pick").first());
}

#[test]
fn n26_pets_follow_starve_fetch_shun_curses_and_pick_safe_fights() {
    let two = on(&format!("#.@.d{}&#", ".".repeat(18))).player("name = 'Bob', glyph = '&'");
    let follower = |keys| two.clone().kind("dog", 'd', keys).play(30).at("d").x;
    assert!(follower("") < 12);
    assert!(follower("owner = 'Bob'") > 18);
    let starved = on("#d.@#").kind("dog", 'd', "").play(1060);
    assert!(starved.began("d", Condition::Hungry) == [300]);
    assert!(starved.began("d", Condition::Confused)[0] == 800);
    assert!(!starved.is_alive("d"));
    let fetched = |item: &str| {
        on(&room(9, 3))
            .ann("at = [[1, 2]]")
            .kind("dog", 'd', "at = [[3, 2]]")
            .and(&format!("pile = [{{ at = [6, 2], items = ['{item}'] }}]"))
            .play(30)
    };
    assert!(fetched("dagger").world.levels()[0].site().piles().all(|(at, _)| at.x <= 2));
    assert!(!fetched("cursed idol").steps("d").contains(&(6, 2)));
    let attacks = |level| {
        on("#@dx#")
            .kind("dog", 'd', "")
            .with('x', &format!("level = {level}, speed = 0, hp = 99"))
            .play(9)
            .attacked("d", "x")
    };
    assert!(attacks(5));
    assert!(!attacks(6));
    let below = on("#d@>#").moves("e down").kind("dog", 'd', "").and("[[level]]\nmap = '.<.'").play(2);
    assert_eq!(below.world.level_of(below.id("d")), Some(1));
}

const SHOP: &str = "
    ###########
    #@...'....#
    #...m#..&.#
    ###########";

#[test]
fn n27_a_shopkeeper_bars_a_debtor_and_chases_a_thief() {
    let shop = |moves: &str| {
        let case = on(SHOP)
            .ann(&format!("carries = ['99 gold', 'pick'], moves = 'get {moves}'"))
            .player("name = 'Bob', glyph = '&'")
            .kind("shopkeeper", 'm', "");
        case.and(
            "zone = [{ kind = 'shop', area = [1, 1, 4, 2] }]\npile = [{ at = [1, 1], items = ['dagger'] }]",
        )
    };
    let barred = shop("").play(9);
    assert_eq!((demands(&barred), barred.at("m")), (vec![15], Pos::new(5, 1)));
    let paid = shop("wait pay").play(9);
    assert_eq!((paid.holds("Ann", "gold"), paid.at("m")), (84, Pos::new(4, 2)));
    let tunnel = "s dig:s s dig:e e dig:e e";
    let thief = on(&format!("{SHOP} ########### ###########"))
        .ann(&format!("carries = ['99 gold', 'pick'], moves = 'get {tunnel} dig:s s {} pay'", waits(9)));
    let thief = thief.player("name = 'Bob', glyph = '&'").kind("shopkeeper", 'm', "");
    let run = thief
        .and("zone = [{ kind = 'shop', area = [1, 1, 4, 2] }]\npile = [{ at = [1, 1], items = ['dagger'] }]")
        .play(60);
    assert!(run.attacked("m", "Ann"));
    assert!(!run.attacked("m", "Bob"));
    assert!(run.said("thief").len() == 1);
    assert!(run.attacks("m", "Ann").last() < run.said("no more").first());
    assert_eq!(run.at("m"), Pos::new(5, 1), "it keeps her pick out of the shop");
}

#[test]
fn n28_a_vault_guard_demands_leads_out_and_seals_or_attacks() {
    let vault = |moves: &str| {
        let case = on("############ #@.###..m..# #..###.....# ############")
            .ann(&format!("carries = ['70 gold'], moves = '{} {moves}'", waits(30)));
        case.kind("vault guard", 'm', "").and("zone = [{ kind = 'vault', area = [1, 1, 2, 2] }]").play(55)
    };
    let obeyed = vault("pay wait e e e e e e");
    assert_eq!((demands(&obeyed), obeyed.said("gold")), (vec![70], vec![30]));
    assert!(obeyed.at("Ann").x > 5);
    assert!(obeyed.mind("m").has(Condition::Hidden));
    assert!(obeyed.world.levels()[0].site().terrain(Pos::new(3, 1)) == Terrain::Wall);
    let ignored = vault("");
    assert_eq!((ignored.said("gold"), ignored.attacks("m", "Ann")[0]), (vec![30, 34], 39));
}

#[test]
fn n29_a_priest_keeps_the_altar_and_fights_only_in_the_temple() {
    let temple = |moves| {
        on("####### #.....# #..m@.'.... #.....# #######")
            .moves(moves)
            .kind("priest", 'm', "")
            .and("zone = [{ kind = 'temple', area = [1, 1, 5, 3] }]")
            .play(40)
    };
    assert!(temple("wait").steps("m").len() > 5);
    assert!(temple("wait").steps("m").iter().all(|&step| Pos::from(step).king(Pos::new(3, 2)) <= 1));
    let fled = temple("w wait e e e e");
    assert!(fled.attacked("m", "Ann"));
    assert!(fled.steps("m").iter().all(|step| step.0 <= 5));
    assert!(fled.at("m").x <= 4);
}

#[test]
fn n30_the_daemon_delivers_and_the_tengu_teleports() {
    let run = on("#m.+...@#").kind("mail daemon", 'm', "").play(5);
    assert!(run.holds("Ann", "letter") == 1);
    assert!(!run.is_alive("m"));
    let case = on(&room(30, 9)).ann("at = [[20, 5]]").kind("tengu", 'm', "at = [[10, 5]]");
    assert_near(case.percent(400, 1, |run| !run.teleports("m").is_empty()), 20, 5);
    assert_near(case.percent(400, 1, |run| run.at("m").king(run.at("Ann")) == 1), 10, 4);
}

#[test]
fn n16_a_hated_blade_need_not_be_in_hand_and_the_amulet_has_no_price() {
    let asked = |run: &Run| run.count(|what| matches!(what, What::Demand { amount: 1.., .. }));
    let run =
        on("#m@#").ann("carries = ['100 gold', 'dagger', 'Daybreak']").kind("toll demon", 'm', "").play(3);
    assert!(asked(&run) == 0);
    assert!(run.attacked("m", "Ann"));
    let case = on("#m@#").ann("carries = ['100 gold'], always = ['invisible'], moves = 'wait get pay'");
    let run = case
        .kind("toll demon", 'm', "carries = ['Amulet']")
        .and("[[pile]]\nat = [2, 0]\nitems = ['2000 gold']")
        .play(9);
    assert!(asked(&run) == 1);
    assert!(run.is_alive("m"));
    assert!(!run.said("corpse").is_empty());
}

#[test]
fn n26_a_fainting_pet_still_eats() {
    let case = on("@.... ..d.. .....")
        .kind("dog", 'd', "food = 240")
        .and("[[pile]]\nat = [2, 1]\nitems = ['5 tripe']");
    assert!(!case.play(5).used("tripe").is_empty());
}

#[test]
fn n28_the_guard_is_not_fooled_by_gold_picked_up_again_and_leaves_an_empty_vault() {
    let vault = |keys: &str| {
        let ann = format!("carries = ['70 gold', 'scroll of teleportation'], moves = '{}{keys}'", waits(30));
        let case = on(
            "########################## #@.###..m................# #..###...................# ##########################",
        );
        case.ann(&ann)
            .kind("vault guard", 'm', "")
            .and("[[zone]]\nkind = 'vault'\narea = [1, 1, 2, 2]")
            .play(50)
    };
    assert!(vault("drop:gold get").attacked("m", "Ann"));
    assert!(vault("use:scroll_of_teleportation").mind("m").has(Condition::Hidden));
}
