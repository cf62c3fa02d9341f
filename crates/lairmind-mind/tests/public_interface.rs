//! Compiles the built-in behaviours outside the crate, which proves that a game's own can do all that they do.

#[allow(dead_code)]
#[path = "../src/behaviours/mod.rs"]
mod behaviours;

use lairmind_mind::Bestiary;

#[test]
fn a_copy_of_a_built_in_behaviour_can_take_its_place() {
    let loader = Bestiary::loader()
        .behaviour::<behaviours::hunting::Chase>()
        .behaviour::<behaviours::patrol::Patrol>();
    assert_eq!(loader.load().unwrap().kinds().len(), Bestiary::loader().load().unwrap().kinds().len());
}
