//! The rules that follow from what a game reports.

use lairmind::*;

use crate::game::*;

const TWO: &str = "monster = [{ name = 'a', food = 100 }, { name = 'b', state = 'asleep', sleepiness = 5 }]
                   spell = [{ name = 'call', effect = 'summon', summons = ['b'], countdown = 5 }]";

#[test]
fn a_players_summoned_is_awake_tame_and_gone_when_its_time_is_up() {
    let mut play = start("@b...a", TWO);
    let spell = play.minds.bestiary().find_spell("call").unwrap();
    play.report(Happening::Summoned { id: B, by: HERO, spell });
    assert_eq!(play.mind(B).owner(), Some(HERO));
    assert_eq!(play.mind(HERO).turns_left(Condition::Drained), 5);
    assert!(!play.mind(B).has(Condition::Asleep));
    assert!(!play.turns(B, 4).contains(&Intent::Vanish));
    assert_eq!(play.turns(B, 1), [Intent::Vanish]);
}

#[test]
fn resistance_is_learnt_and_food_fills() {
    let mut play = start("@b...a", TWO);
    play.report(Happening::Resisted { id: HERO, by: A, element: Element::Fire });
    play.report(Happening::Immune { id: HERO, by: A, condition: Condition::Blind });
    assert_eq!(play.mind(A).lore_of(HERO), ([Element::Fire].into(), [Condition::Blind].into()));
    let reactions = play.report(Happening::Ate { id: A, nutrition: 50 });
    assert_eq!(reactions[0].1.news(), [News::Began(Condition::Eating)]);
    assert_eq!(play.mind(A).turns_left(Condition::Fed), 150);
}

#[test]
fn a_grip_lasts_while_its_holder_is_beside_it() {
    let mut play = start("@a....", TWO);
    play.report(Happening::Held { id: HERO, by: A, turns: 9 });
    play.report(Happening::Struggled { id: HERO });
    assert!(play.mind(HERO).has(Condition::Held));
    play.body(A).at = Pos::new(3, 0);
    play.report(Happening::Struggled { id: HERO });
    assert!(!play.mind(HERO).has(Condition::Held));
}

#[test]
fn only_a_pet_at_heel_follows_by_the_stairs() {
    let mut play = start("@a...b", TWO);
    [A, B].into_iter().for_each(|pet| play.minds.tame(pet, HERO));
    let reactions = play.report(Happening::TookStairs { id: HERO });
    assert_eq!(
        reactions.iter().map(|it| (it.0, it.1.intents())).collect::<Vec<_>>(),
        [(A, &[Intent::Follow(HERO)][..])]
    );
}

#[test]
fn a_stray_shot_starts_no_feud_and_a_blow_does() {
    let mut play = start("a.b", TWO);
    play.report(Happening::Attacked { id: B, by: Some(A), damage: 1, from_afar: true });
    assert_eq!(play.minds.relation(B, A), Relation::Neutral);
    play.report(Happening::Attacked { id: B, by: Some(A), damage: 1, from_afar: false });
    assert_eq!(play.minds.relation(B, A), Relation::Enemy);
    play.minds.edit(B).unwrap().forgive(A);
    assert_eq!((play.minds.relation(B, A), play.mind(B).target()), (Relation::Neutral, None));
}

#[test]
fn a_fight_is_silent_unless_it_is_given_a_loudness() {
    for (setting, wakes) in [("", false), ("fight_loudness = 9", true)] {
        let mut play = start("@a...b", &format!("{setting}\n{TWO}"));
        play.report(Happening::Attacked { id: A, by: Some(HERO), damage: 1, from_afar: false });
        assert_eq!(!play.mind(B).has(Condition::Asleep), wakes);
    }
}
