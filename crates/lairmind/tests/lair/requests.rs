use lairmind::lair::{LairError, Placement, Tiles};
use lairmind::{Lair, Pos, Terrain};

use crate::direct::{self, Game};
use crate::start;

fn kinds(lair: &mut Lair<char>, turns: usize) -> Vec<&'static str> {
    (0..turns).flat_map(|_| lair.turn(&'a').unwrap()).map(|it| it.kind).collect()
}

#[test]
fn it_decides_as_a_hand_written_host_does() {
    for style in ["angband", "unangband", "nethack", "moria", "prowler"] {
        for seed in 0..4 {
            let (first, bestiary) = (Game::new(24, 20, seed), direct::bestiary(style));
            let (mut minds, mut lair) = (first.minds(bestiary.clone()), first.lair(bestiary));
            let (mut one, mut other) = (first.clone(), first.clone());
            for turn in 0..60 {
                one.play_directly(&mut minds);
                other.play_through(&mut lair);
                assert_eq!(one.places, other.places, "{style}, seed {seed}, turn {turn}");
            }
            assert_ne!(one.places[1..], first.places[1..]);
        }
    }
}

#[test]
fn a_square_that_one_has_chosen_is_kept_from_the_others() {
    let mut lair = start("a#### #...@ b####", "", |_| ());
    let steps: Vec<Pos> = lair.turn_all().iter().map(|it| it.at).collect();
    assert_eq!(steps.iter().filter(|&&at| at == Pos::new(1, 1)).count(), 1, "{steps:?}");
}

#[test]
fn a_step_that_was_not_taken_is_a_refusal_and_it_goes_round() {
    let mut lair = start("....... a.....@ .......", "", |it| it.explain = true);
    let (mut at, pit, mut said) = (Pos::new(0, 1), Pos::new(1, 1), String::new());
    for _ in 0..12 {
        lair.place('a', "orc", at, 10, 10).unwrap();
        at = lair
            .turn(&'a')
            .unwrap()
            .iter()
            .find(|it| it.kind == "step" && it.at != pit)
            .map_or(at, |it| it.at);
        said += &lair.why(&'a').unwrap();
    }
    assert_eq!(at.x, 5);
    assert!(said.contains("The game has lately refused to let it step to [1, 1]."), "{said}");
}

#[test]
fn it_finds_the_squares_that_have_changed() {
    let mut lair = start("a.#.@", "senses = ['omniscience']", |_| ());
    assert!(!kinds(&mut lair, 6).contains(&"attack"));
    lair.set_tiles(&Tiles::drawn(&["..+.."]).unwrap()).unwrap();
    lair.set_tile((2, 0), Terrain::OpenDoor).unwrap();
    assert!(kinds(&mut lair, 6).contains(&"attack"));
}

#[test]
fn fewer_hit_points_are_a_wound_and_none_is_death() {
    let mut lair = start("a@", "attitude = 'peaceful'", |_| ());
    assert!(!kinds(&mut lair, 1).contains(&"attack"));
    lair.place_with('a', "orc", Placement::new((0, 0), 9, 10).hurt_by('@')).unwrap();
    assert!(kinds(&mut lair, 3).contains(&"attack"));
    lair.place('@', "hero", (1, 0), 0, 10).unwrap();
    assert!(!kinds(&mut lair, 3).contains(&"attack"));
    assert_eq!(lair.keys().collect::<String>(), "a");
}

#[test]
fn four_way_monsters_neither_step_nor_strike_on_a_diagonal() {
    for style in ["angband", "unangband", "nethack", "moria"] {
        let mut lair =
            start("a.... ..... ...@. .....", &format!("style = '{style}'"), |it| it.four_way = true);
        let requests: Vec<_> = (0..40).flat_map(|_| lair.turn_all()).collect();
        assert!(requests.iter().all(|it| it.dx == 0 || it.dy == 0), "{style}: {requests:?}");
        assert!(requests.iter().any(|it| it.target == Some('@')), "{style}");
    }
}

#[test]
fn a_turn_goes_by_speed_and_an_action_does_not() {
    let mut lair = start("a........@", "speed = 200", |_| ());
    assert_eq!(kinds(&mut lair, 1), ["step", "step"]);
    assert_eq!(lair.action(&'a').unwrap().len(), 1);
}

#[test]
fn a_pet_is_still_a_pet_on_another_level() {
    let (mut upper, mut lower) =
        (start("a@.", "style = 'nethack'", |_| ()), start("z........", "style = 'nethack'", |_| ()));
    upper.tame(&'a', &'@').unwrap();
    assert_eq!(upper.followers(&'@').unwrap(), ['a']);
    upper.send(&'a', &mut lower, (7, 0)).unwrap();
    upper.send(&'@', &mut lower, (8, 0)).unwrap();
    assert_eq!(lower.minds().pets_of(lower.id(&'@').unwrap()), [lower.id(&'a').unwrap()]);
    assert_eq!(upper.keys().count(), 0);
}

#[test]
fn a_restored_lair_goes_on_as_the_first_does_and_a_damaged_save_is_refused() {
    let mut game = Game::new(24, 20, 9);
    let mut lair = game.lair(direct::bestiary("nethack"));
    (0..9).for_each(|_| game.play_through(&mut lair));
    let text = lair.save().unwrap();
    let mut restored = Lair::<u32>::restore(&text).unwrap();
    (0..30).for_each(|_| assert_eq!(lair.turn_all(), restored.turn_all()));
    for bad in [
        "",
        &text[..text.len() / 2],
        &text.replacen("LAIR 1", "LAIR 9", 1),
        &text.replacen("\"hp\":10", "\"hp\":11", 1),
    ] {
        assert!(matches!(Lair::<u32>::restore(bad), Err(LairError::BadSave(_))));
    }
}

#[test]
fn each_mistake_has_its_error_and_changes_nothing() {
    let mut lair = start("a.@", "", |_| ());
    let before = lair.save().unwrap();
    assert!(matches!(lair.turn(&'z'), Err(LairError::UnknownKey)));
    assert!(matches!(lair.place('a', "orc", (3, 0), 1, 1), Err(LairError::OffMap(_))));
    assert!(
        matches!(lair.place('b', "ork", (1, 0), 1, 1), Err(LairError::UnknownName(error)) if error.to_string().contains("orc"))
    );
    assert!(matches!(lair.set_tiles(&Tiles::drawn(&[".."]).unwrap()), Err(LairError::WrongSize { .. })));
    assert!(matches!(lair.why(&'a'), Err(LairError::NotExplaining)));
    assert!(matches!(Tiles::drawn(&[]), Err(LairError::BadSize(0, 0))));
    assert_eq!(lair.save().unwrap(), before);
}
