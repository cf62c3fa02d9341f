//! Stored minds, in a game that has changed since.

use lairmind::toolkit::Memory;
use lairmind::*;

use crate::game::*;
use crate::words::{CULPRIT, sulking};

fn through_json(minds: &Minds) -> Memories<'static> {
    serde_json::from_str(&serde_json::to_string(&minds.save()).unwrap()).unwrap()
}

#[test]
fn ids_can_be_remapped() {
    let play = sulking();
    let (mut memories, mut game, new) =
        (through_json(&play.minds), play.game.clone(), |id: ActorId| ActorId(9 - id.0));
    game.bodies = game.bodies.into_iter().map(|(id, body)| (new(id), body)).collect();
    assert!(memories.remap_ids(|_| Some(A)).is_err());
    assert!(memories.remap_ids(|_| None).is_err());
    memories.remap_ids(|id| Some(new(id))).unwrap();
    let mut minds = Minds::restore(&game, play.minds.bestiary().clone(), memories).unwrap();
    assert_eq!(minds.mind(new(A)).unwrap().target().unwrap().id, new(HERO));
    assert_eq!(minds.mind(new(A)).unwrap().memory().get(CULPRIT), Some(new(HERO)));
    assert_eq!(minds.audit(&game), []);
}

#[test]
fn factions_and_remembered_spells_are_found_again_by_name() {
    let text = |extra: &str| {
        format!(
            "faction = [{extra} {{ name = 'red' }}]
    spell = [{} {{ name = 'snare', effect = 'hurt' }}]
    monster = [{extra} {{ name = 'a', faction = 'red' }}]",
            extra.replace(" }", ", effect = 'heal' }")
        )
    };
    let mut play = start("a.@", &text(""));
    play.report(Happening::Trapped { id: A, trap: play.minds.bestiary().find_spell("snare").unwrap() });
    let minds = Minds::restore(
        &play.game,
        load(Bestiary::loader(), &text("{ name = 'new' },")),
        through_json(&play.minds),
    )
    .unwrap();
    assert_eq!(minds.mind(A).unwrap().faction(), minds.bestiary().find_faction("red").ok());
    assert_eq!(minds.mind(A).unwrap().memory().get(Memory::TRAPS), minds.bestiary().find_spell("snare").ok());
}

#[test]
fn a_map_of_another_size_is_refused() {
    let (play, other) = (sulking(), start("..... .....", ""));
    let error = Minds::restore(&other.game, play.minds.bestiary().clone(), play.minds.save()).unwrap_err();
    assert_eq!(error.message(), "these minds are of a 3x1 map, and the host's is 5x2");
}

#[test]
fn the_notes_of_release_0_1_become_slots() {
    let play = start("a.@", "monster = [{ name = 'a' }]");
    // 0.1 kept a post under the FNV-1a hash of "post", with y in the high half.
    let hash = b"post"
        .iter()
        .fold(0x811c_9dc5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let text = serde_json::to_string(&play.minds.save())
        .unwrap()
        .replace("\"filed_at\"", &format!("\"notes\":[[{hash},2]],\"filed_at\""));
    let minds =
        Minds::restore(&play.game, play.minds.bestiary().clone(), serde_json::from_str(&text).unwrap())
            .unwrap();
    assert_eq!(minds.mind(A).unwrap().memory().get(Memory::POST), Some(Pos::new(2, 0)));
}
