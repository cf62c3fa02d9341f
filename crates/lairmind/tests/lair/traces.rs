use lairmind::trace::{Recorder, Trace};
use lairmind::{Pos, Terrain};

use crate::direct::{self, Game};
use crate::start;

#[test]
fn recording_changes_no_decision() {
    for style in ["angband", "unangband", "nethack", "moria"] {
        let (mut one, mut other) = (Game::new(24, 20, 3), Game::new(24, 20, 3));
        let [mut plain, mut recorded] = [(); 2].map(|()| one.minds(direct::bestiary(style)));
        recorded.record(&other, Recorder::last(99));
        for _ in 0..40 {
            one.play_directly(&mut plain);
            other.play_directly(&mut recorded);
            assert_eq!(one.places, other.places, "{style}");
        }
        assert_eq!(Trace::read("t", &recorded.trace().unwrap()).unwrap().frames.len(), 40, "{style}");
    }
}

fn last_three_of_eight() -> Vec<u8> {
    let mut lair = start("a...........@ .............", "", |_| ());
    lair.record_with(Recorder::last(3));
    lair.set_tile((0, 1), Terrain::Wall).unwrap();
    (0..8).for_each(|_| _ = lair.turn_all());
    lair.trace().unwrap()
}

#[test]
fn the_last_turns_begin_with_the_map_as_it_then_was() {
    let trace = Trace::read("t", &last_three_of_eight()).unwrap();
    assert_eq!(
        trace.frames.iter().map(|frame| (frame.turn, frame.figures[0].at.x)).collect::<Vec<_>>(),
        [(6, 5), (7, 6), (8, 7)]
    );
    assert_eq!(trace.squares.get(Pos::new(0, 1)).unwrap().terrain, Terrain::Wall);
}

#[test]
fn a_cut_trace_opens_up_to_the_cut_and_an_altered_one_is_refused() {
    let bytes = last_three_of_eight();
    let mut lengths: Vec<_> =
        (0..=bytes.len()).map(|end| Trace::read("t", &bytes[..end]).ok().map(|it| it.frames.len())).collect();
    lengths.dedup();
    assert_eq!(lengths, [None, Some(0), Some(1), Some(2), Some(3)]);
    for index in (0..bytes.len()).step_by(7) {
        let mut altered = bytes.clone();
        altered[index] ^= 4;
        assert!(Trace::read("t", &altered).is_err(), "byte {index}");
    }
}
