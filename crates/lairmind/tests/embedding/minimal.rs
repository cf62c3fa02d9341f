//! What a game with only the five required methods gets.

use lairmind::{Actor, ActorId, Bestiary, Capability, Host, Intent, Minds, Pos, Terrain, Ticks};

struct Hall([Pos; 2]);

impl Host for Hall {
    fn size(&self) -> (u32, u32) {
        (9, 3)
    }

    fn terrain(&self, at: Pos) -> Terrain {
        assert!((0..9).contains(&at.x), "asked about {at}, which is off the map");
        assert!((0..3).contains(&at.y), "asked about {at}, which is off the map");
        Terrain::Floor
    }

    fn terrain_changes(&self) -> u64 {
        0
    }

    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.0.get(id.0 as usize).map(|&at| Actor::new(at, 10, 10))
    }

    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.0.iter().position(|&place| place == at).map(|index| ActorId(index as u64))
    }
}

fn intents(bestiary: &std::sync::Arc<Bestiary>, kind: lairmind::KindId) -> Vec<Intent> {
    let (mut hall, mut all) = (Hall([Pos::new(1, 1), Pos::new(6, 1)]), Vec::new());
    let mut minds = Minds::new(&hall, bestiary.clone(), 1);
    minds.add(&hall, ActorId(0), bestiary.find("adventurer").unwrap());
    minds.add(&hall, ActorId(1), kind);
    for _ in 0..40 {
        minds.pass_time(ActorId(1), Ticks::TURN);
        while let Some(decision) = minds.decide(&hall, ActorId(1)) {
            all.extend(&decision);
            hall.0[1] = all
                .iter()
                .rev()
                .find_map(|intent| intent.square().filter(|_| intent.is_move()))
                .unwrap_or(hall.0[1]);
        }
    }
    all
}

#[test]
fn every_style_hunts_and_lists_what_it_leaves_out() {
    let styles = Bestiary::parse("").unwrap().styles().to_vec();
    for style in styles.iter().filter(|style| style.like.as_deref() != Some("basic")) {
        let bestiary = Bestiary::parse(&format!("monster = [{{ name = 'm', style = '{}' }}]", style.name))
            .unwrap()
            .into();
        let done = intents(&bestiary, Bestiary::find(&bestiary, "m").unwrap());
        assert!(
            style.name == "player" || done.contains(&Intent::Attack(Pos::new(1, 1))),
            "{}: {done:?}",
            style.name
        );
    }
    let nethack = styles.iter().find(|style| style.name == "nethack").unwrap();
    assert!(nethack.left_out.contains(&("keep_shop".into(), Capability::Debts)));
}

#[test]
fn no_kind_asks_for_what_the_host_lacks() {
    let bestiary = std::sync::Arc::new(Bestiary::parse("").unwrap());
    for kind in bestiary.kinds() {
        let is_basic = |intent: &Intent| {
            matches!(
                intent,
                Intent::Wait
                    | Intent::Step(_)
                    | Intent::Swap(_)
                    | Intent::Attack(_)
                    | Intent::Heal(_)
                    | Intent::Grow(_)
            )
        };
        assert_eq!(
            intents(&bestiary, kind.id).into_iter().find(|intent| !is_basic(intent)),
            None,
            "{}",
            kind.name
        );
    }
}

#[test]
fn a_bare_host_is_asked_to_open_dig_and_trample() {
    for (map, flag, wanted) in [
        ("a+.@", "open_door", Intent::Open(Pos::new(1, 0))),
        ("a#.@", "kill_wall", Intent::Dig(Pos::new(1, 0))),
        ("ab.@", "trample", Intent::Trample(Pos::new(1, 0))),
    ] {
        let text = format!("monster = [{{ name = 'a', level = 9, flags = ['{flag}'] }}, {{ name = 'b' }}]");
        assert_eq!(crate::game::start(map, &text).turns(crate::game::A, 1), [wanted]);
    }
}

#[test]
fn a_capability_brings_its_intents() {
    let text = "monster = [{ name = 'a', spells = ['arrow'], cast_every = 1 }]";
    let casts = |mut play: crate::game::Play| {
        play.turns(crate::game::A, 3).iter().any(|it| matches!(it, Intent::Cast(..)))
    };
    assert!(!casts(crate::game::start("a....@", text)));
    assert!(casts(crate::game::start_with(
        "a....@",
        Bestiary::loader().capabilities([Capability::Spells]),
        text
    )));
}
