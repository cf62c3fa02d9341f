//! A game's own terrain, sight, actions, facts, factions, kinds and behaviours.

use lairmind::toolkit::Slot;
use lairmind::*;

use crate::game::*;

#[test]
fn a_route_follows_the_cost_of_terrain_as_it_changes() {
    let text = "terrain = [{ name = 'mud', glyph = ',', cost = 9 }]\nmonster = [{ name = 'a' }]";
    let mut play = start("a.....@ .......", text);
    assert_eq!(play.turns(A, 1), [Intent::Step(Pos::new(1, 0))]);
    (2..6).for_each(|x| play.game.map.set(Pos::new(x, 0), ','));
    play.game.changes += 1;
    assert_eq!(play.turns(A, 4), (2..6).map(|x| Intent::Step(Pos::new(x, 1))).collect::<Vec<_>>());
}

#[test]
fn a_game_can_supply_the_field_of_view() {
    for (map, view, sees) in
        [("a...@", None, true), ("a...@", Some(false), false), ("a.#.@", Some(true), true)]
    {
        let mut play = start(map, "monster = [{ name = 'a', hearing = 0 }]");
        play.game.view = view;
        assert_eq!(play.minds.sees(&play.game, A, HERO), sees);
        assert_eq!(play.why(A).contains("It sees hero"), sees);
    }
}

#[test]
fn an_action_comes_back_with_its_name_while_a_fact_allows_it() {
    let text = "facts = { mana = 'Spell points.' }
                style = [{ name = 's', each_action = [{ do = 'act', action = 'web', if = 'mana >= 2' }, 'wait'] }]
                monster = [{ name = 'a', style = 's', facts = { mana = 2 } }]";
    let mut play = start("a...@", text);
    let web = play.minds.bestiary().find_action("web").unwrap();
    assert_eq!(play.turns(A, 1), [Intent::Act(web, Pos::new(4, 0))]);
    play.game.fact = Some(1);
    assert_eq!(play.turns(A, 1), [Intent::Wait]);
}

const SIDES: &str = "faction = [{ name = 'red', hates = ['blue'] }, { name = 'blue' }]
                     monster = [{ name = 'a', faction = 'red' }, { name = 'b', faction = 'blue' }]";

#[test]
fn a_change_of_faction_on_either_side_ends_a_fight() {
    for (turncoat, faction) in [(A, Some("blue")), (B, Some("red")), (B, None)] {
        let mut play = start("a...b", SIDES);
        assert!(play.attacks(A, 5));
        let faction = faction.map(|name| play.minds.bestiary().find_faction(name).unwrap());
        play.minds.edit(turncoat).unwrap().set_faction(faction);
        assert!(!play.attacks(A, 5), "{turncoat} {faction:?}");
    }
}

#[test]
fn a_game_can_set_an_attitude_a_target_and_a_kind() {
    let mut play = start("b..a.@", "monster = [{ name = 'a' }, { name = 'b', flags = ['never_blow'] }]");
    assert!(play.attacks(A, 3));
    play.minds.edit(A).unwrap().set_attitude(Attitude::Peaceful);
    assert!(!play.attacks(A, 3));
    assert!(play.minds.set_target(&play.game, A, B));
    assert!(play.turns(A, 6).contains(&Intent::Attack(Pos::new(0, 0))));
    assert!(play.minds.set_kind(A, play.mind(B).kind()));
    assert!(!play.attacks(A, 3));
}

#[test]
fn neither_a_first_letter_nor_a_games_own_flag_picks_a_side() {
    let relation = |text: &str| {
        let mut play = start("....", text);
        play.spawn(A, "Bandit", Pos::new(0, 0));
        play.spawn(B, "Bat", Pos::new(1, 0));
        play.minds.relation(A, B)
    };
    assert_eq!(relation("monster = [{ name = 'Bandit' }, { name = 'Bat' }]"), Relation::Neutral);
    let war = "monster = [{ name = 'Bandit', style = 'unangband', flags = ['undead'] }, { name = 'Bat', flags = ['living'] }]";
    assert_eq!(relation(war), Relation::Enemy);
    assert_eq!(
        relation(&format!("flags = {{ undead = 'Mine.', living = 'Mine.' }}\n{war}")),
        Relation::Neutral
    );
    for style in ["angband", "nethack"] {
        assert_eq!(relation(&war.replace("unangband", style)), Relation::Neutral);
    }
}

#[test]
fn a_kind_can_be_added_while_the_game_runs() {
    let mut play = start("a....@", "monster = [{ name = 'a' }]");
    play.turns(A, 1);
    let larger =
        play.minds.bestiary().to_loader().define(Definition::monster("ogre").with("hp", 50)).load().unwrap();
    play.minds.set_bestiary(&play.game, larger).unwrap();
    play.spawn(B, "ogre", Pos::new(3, 0));
    assert_eq!(play.mind(A).target().unwrap().id, HERO);
    assert!(play.attacks(B, 3));
}

behaviour! {
    /// Remembers who hit it, and where it stood.
    struct Sulk as "sulk" {}
}

pub const CULPRIT: Slot<ActorId> = Slot::of::<Sulk>("culprit");
pub const SCENE: Slot<Pos> = Slot::of::<Sulk>("post");

impl Behaviour for Sulk {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (by, at) = (cx.blow().by.unwrap(), cx.me().at);
        cx.memory_mut().set(CULPRIT, by);
        cx.memory_mut().set(SCENE, at);
        Outcome::Pass("it will not forget")
    }
}

pub fn sulking() -> Play {
    let text = "style = [{ name = 's', when_hurt = ['sulk'] }]\nmonster = [{ name = 'a', style = 's' }]";
    let mut play = start_with(".a@", Bestiary::loader().behaviour::<Sulk>(), text);
    play.minds.hurt(&play.game, A, Some(HERO), 1);
    play
}

#[test]
fn a_slot_is_its_behaviours_own_and_a_square_in_one_stays_on_its_level() {
    let mut play = sulking();
    assert_eq!(play.mind(A).memory().get(SCENE), Some(Pos::new(1, 0)));
    assert_eq!(play.mind(A).memory().get(toolkit::Memory::POST), None);
    let mind = play.minds.remove(A).unwrap();
    assert_eq!((mind.memory().get(SCENE), mind.memory().get(CULPRIT)), (None, Some(HERO)));
}
