//! The NetHack styles: wards, conflict and flight, and how they bear on each other.

use lairmind_mind::{Activity, Condition};

use crate::harness::*;

const HALL: &str = "....... ....... ..m@... ....... .......";
const WARD: &str = "[[engraving]]\nat = [3, 2]";
const RING: &str = "carries = ['ring of conflict']";

#[test]
fn n14_neither_flitting_nor_confusion_nor_conflict_gets_a_blow_through_a_ward() {
    for case in [
        on(HALL).nh('m', "flags = ['flits']"),
        on(HALL).nh('m', "state = 'confused'"),
        on(HALL).ann(RING).nh('m', ""),
    ] {
        assert!(case.percent(20, 20, |run| run.attacked("m", "Ann")) > 20);
        assert_eq!(case.and(WARD).percent(20, 20, |run| run.attacked("m", "Ann")), 0);
    }
}

#[test]
fn n14_a_sanctuary_scares_one_that_is_inside_it_too() {
    let run = on(HALL).nh('m', "").and("[[zone]]\nkind = 'sanctuary'\narea = [0, 0, 6, 4]").play(5);
    assert!(!run.attacked("m", "Ann"));
    assert!(run.began("m", Condition::Afraid).contains(&1));
}

#[test]
fn n14_it_takes_fright_on_the_step_that_brings_it_to_a_ward() {
    assert_eq!(
        on("#m.@#").nh('m', "").and("[[engraving]]\nat = [3, 0]").play(1).began("m", Condition::Afraid),
        [1]
    );
}

#[test]
fn n12_it_flees_from_its_own_square_when_it_senses_nobody() {
    let run = on("#.......m.......#@#").nh('m', "state = 'fleeing'").play(4);
    assert_eq!((run.at("m").x.abs_diff(8), run.mind("m").activity()), (4, Activity::Fleeing));
}

#[test]
fn n38_conflict_draws_a_priest_from_the_altar() {
    let case =
        on(HALL).ann(RING).kind("priest", 'm', "").and("[[zone]]\nkind = 'temple'\narea = [0, 0, 6, 4]");
    assert!(case.play(5).attacked("m", "Ann"));
}

#[test]
fn n32_a_collector_leaves_an_item_that_it_would_not_take() {
    for (at, item) in [("[3, 0]", "scroll of scare monster"), ("[3, 2]", "garnet")] {
        let case = on("m........... ............ ...........@ ............");
        let case = case
            .styled("nethack-3.4.3", 'm', "flags = ['collects']")
            .and(&format!("[[pile]]\nat = {at}\nitems = ['{item}']"));
        assert_eq!(case.percent(10, 30, |run| run.attacked("m", "Ann")), 100, "{item}");
    }
}

#[test]
fn n14_wards_scare_all_but_the_immune() {
    for ward in [
        "engraving = [{ at = [5, 0] }]",
        "pile = [{ at = [5, 0], items = ['scroll of scare monster'] }]",
        "zone = [{ kind = 'sanctuary', area = [5, 0, 5, 0] }]",
    ] {
        let run = |keys| on("#...m@#").nh('m', keys).and(ward).play(30);
        assert!(!run("").attacked("m", "Ann"), "{ward}");
        assert!(run("").began("m", Condition::Afraid)[0] == 1, "{ward}");
        assert!(run("flags = ['ward_proof']").attacked("m", "Ann"));
        assert!(run("always = ['blind']").attacked("m", "Ann"));
    }
}

#[test]
fn n38_conflict_sets_neighbours_against_each_other() {
    let fights = |pack: &str| {
        on("#ab~.@#")
            .ann(&format!("carries = ['{pack}']"))
            .nh('a', "hp = 99, attitude = 'peaceful'")
            .kind("dog", 'b', "")
            .play(5)
    };
    assert!(fights("ring of conflict").attacked("a", "b"));
    assert!(fights("ring of conflict").attacked("b", "a"));
    assert!(!fights("garnet").attacked("a", "b"));
}
