//! No mistake of a game's is silent, or makes a monster act for ever on what is not so.

use lairmind::*;

use crate::game::*;

const ROOM: &str = "..........
                    @........a
                    ..........";
const ONE: &str = "monster = [{ name = 'a' }]";

#[test]
fn g10_no_style_asks_about_a_square_off_the_map() {
    for style in STYLES {
        for state in ["awake", "confused", "fleeing"] {
            let loader = Bestiary::loader().capabilities(Set::all());
            let mut play = start_with("a.. ... ..@", loader, &styled(style, &format!("state = '{state}'")));
            assert!(!play.turns(A, 60).is_empty(), "{style}");
        }
    }
}

#[test]
fn g10_a_sleep_that_the_game_keeps_is_believed_and_its_end_is_told() {
    for style in STYLES.into_iter().filter(|&style| style != "moria-dos") {
        let mut play = start("@..a..", &styled(style, "hp = 9"));
        play.body(A).conditions.set(Condition::Asleep, true);
        let wakes = |_| {
            play.minds.pass_time(A, Ticks::TURN);
            let decision = play.minds.decide_now(&play.game, A);
            let wakes = decision.news().contains(&News::Ended(Condition::Asleep));
            assert!(wakes || !decision.intents().iter().any(|it| it.is_move()), "{style} sleepwalks");
            wakes
        };
        assert!((0..200).any(wakes), "{style} never wakes");
    }
}

#[test]
fn g10_a_sleeper_that_the_game_wakes_is_awake() {
    let mut play = start(ROOM, "monster = [{ name = 'a', sleepiness = 255 }]");
    play.body(A).conditions.set(Condition::Asleep, true);
    assert_eq!(play.turns(A, 1), [Intent::Wait]);
    play.body(A).conditions = Set::default();
    assert!(play.turns(A, 1)[0].is_move());
}

#[test]
fn g10_a_player_is_where_the_game_says_though_no_move_was_told() {
    for style in ["angband", "unangband", "nethack", "moria-dos"] {
        let mut play = start(ROOM, &styled(style, "hp = 9"));
        play.body(HERO).at = Pos::new(9, 2);
        assert_eq!(play.turns(A, 1), [Intent::Attack(Pos::new(9, 2))], "{style}");
    }
}

#[test]
fn g10_a_refused_step_is_walked_round_whether_or_not_it_is_reported() {
    for style in ["angband", "unangband", "nethack"] {
        for (is_reported, most) in [(true, 3), (false, 18)] {
            let mut play = start("@..... ...... .....a", &styled(style, "hp = 9"));
            (play.game.barred, play.reports_refusals) = (vec![Pos::new(3, 0), Pos::new(3, 1)], is_reported);
            let intents = play.turns(A, 40);
            let before = intents.iter().position(|it| matches!(it, Intent::Attack(_))).expect(style);
            let refused = intents[..before]
                .iter()
                .filter(|it| it.square().is_some_and(|at| play.game.barred.contains(&at)));
            assert!(refused.count() <= most, "{style}: {intents:?}");
        }
    }
}

#[test]
fn g10_any_refused_intent_is_asked_for_less_and_less() {
    let style =
        "style = [{ name = 's', each_action = [{ do = 'act', action = 'howl', at = 'self' }, 'wait'] }]";
    let mut play = start(ROOM, &format!("{style}\n{}", styled("s", "hp = 9")));
    play.reports_refusals = true;
    assert_eq!(play.turns(A, 300).iter().filter(|it| matches!(it, Intent::Act(..))).count(), 6);
}

#[test]
fn a_mind_that_is_added_before_its_body_comes_to_life_with_it() {
    let mut play = start(ROOM, &styled("nethack", "flags = ['hider']"));
    play.minds.add(&play.game, B, play.mind(A).kind());
    play.game.bodies.insert(B, Actor::new(Pos::new(5, 0), 9, 9));
    play.turns(B, 1);
    assert!(play.mind(B).has(Condition::Hidden));
}

fn warnings(text: &str) -> String {
    load(Bestiary::loader(), text).warnings().iter().map(|warning| warning.message().to_string()).collect()
}

#[test]
fn g08_what_will_never_be_acted_on_draws_a_warning() {
    let feud = "flags = { red = 'Red.' }\nenmity = [{ of = 'red', toward = 'red' }]\n";
    for (top, style, keys, wanted) in [
        ("", "angband", "spells = ['arrow']", "has spells"),
        ("", "angband", "flags = ['hider']", "the flag `hider`"),
        ("", "angband", "flags = ['multiply']", "the flag `multiply`"),
        (feud, "moria", "flags = ['red']", "has an enmity"),
        ("faction = [{ name = 'f', fears = ['f'] }]\n", "moria", "faction = 'f'", "fears another"),
        ("style = [{ name = 's', each_action = ['chase'] }]\n", "s", "attitude = 'tame'", "is a pet"),
    ] {
        let found = warnings(&(top.to_string() + &styled(style, keys)));
        assert!(found.contains(wanted), "{keys}: {found}");
    }
    assert_eq!(warnings(&(feud.to_string() + &styled("angband", "flags = ['red', 'pack']"))), "");
}

#[test]
fn the_audit_names_each_thing_that_was_forgotten() {
    let audit = |mistake: fn(&mut Play)| {
        let mut play = start(ROOM, ONE);
        play.turns(A, 2);
        mistake(&mut play);
        play.minds.audit(&play.game)
    };
    assert_eq!(audit(|_| {}), []);
    let (from, to) = (Pos::new(0, 1), Pos::new(4, 0));
    assert_eq!(audit(|play| play.body(HERO).at = Pos::new(4, 0)), [Lapse::UntoldMove { id: HERO, from, to }]);
    assert_eq!(
        audit(|play| play.game.map.set(Pos::new(4, 0), '#')),
        [Lapse::UntoldTerrain { first: to, count: 1 }]
    );
    assert_eq!(audit(|play| _ = play.minds.remove(A)), [Lapse::NoMind(A)]);
    assert_eq!(audit(|play| _ = play.game.bodies.remove(&A)), [Lapse::StaleId(A)]);
    assert_eq!(audit(|play| _ = play.minds.decide_now(&play.game, B)), [Lapse::UnknownId(B)]);
    assert_eq!(
        audit(|play| play.game.map = grid::Grid::new(2, 2, '.')),
        [Lapse::Resized { from: (10, 3), to: (2, 2) }]
    );
    let reuse = |play: &mut Play| {
        play.minds.remove(A);
        play.spawn(A, "a", Pos::new(5, 0));
    };
    assert_eq!(audit(reuse), [Lapse::ReusedId(A)]);
    let foreign = |play: &mut Play| {
        let larger = load(Bestiary::loader(), "monster = [{ name = 'a' }, { name = 'b' }]");
        play.minds.add(&play.game, B, larger.find("b").unwrap());
    };
    assert_eq!(audit(foreign), [Lapse::UnknownKind(B)]);
}

#[test]
fn reasons_do_not_deny_the_enemy_that_they_pick() {
    let text =
        "monster = [{ name = 'a', style = 'unangband', flags = ['good'] }, { name = 'b', flags = ['evil'] }]";
    let why = start("a..b##@", text).why(A);
    assert!(why.contains("It picks b #2"), "{why}");
    assert!(!why.contains("senses no enemy"), "{why}");
}
