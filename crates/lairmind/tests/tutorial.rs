//! The tutorial's programs, which it is checked to give exactly, and what it says that they print.

/// Stands in for the standard macro, so that the output can be read.
macro_rules! println {
    ($($part:tt)*) => {
        {
            let line = format!($($part)*) + "\n";
            crate::PRINTED.with_borrow_mut(|text| *text += &line)
        }
    };
}

thread_local! {
    static PRINTED: std::cell::RefCell<String> = const { std::cell::RefCell::new(String::new()) };
}

const HOSTING: &str = include_str!("../../../docs/hosting.md");

fn blocks_of(page: &'static str, language: &str) -> Vec<&'static str> {
    page.split(&format!("```{language}\n")).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

fn blocks(language: &str) -> Vec<&'static str> {
    blocks_of(include_str!("../TUTORIAL.md"), language)
}

mod step_1 {
    include!("tutorial/lair.rs");

    #[test]
    fn it_prints_what_the_tutorial_shows() {
        main().unwrap();
        assert_eq!(crate::PRINTED.take(), crate::blocks("text")[0]);
    }
}

mod step_4 {
    include!("tutorial/game.rs");
    include!("tutorial/kinds.rs");

    #[test]
    fn it_prints_what_the_tutorial_shows() {
        main().unwrap();
        assert_eq!(crate::PRINTED.take(), crate::blocks("text")[1]);
    }
}

mod step_5 {
    include!("tutorial/game.rs");
    include!("tutorial/behaviour.rs");

    #[test]
    fn the_wolf_ends_by_staring() {
        main().unwrap();
        assert!(crate::PRINTED.take().ends_with("[Wait], because it would rather stare\n"));
    }
}

#[allow(dead_code)]
mod hosting {
    use lairmind::{Capability, Definition, Happening};

    include!("tutorial/game.rs");
    include!("tutorial/kinds.rs");
    include!("tutorial/hosting.rs");

    #[test]
    fn the_guide_is_these_functions_and_shows_what_they_print() {
        assert_eq!(crate::blocks_of(crate::HOSTING, "rust").join("\n"), include_str!("tutorial/hosting.rs"));
        let mut game = Game { places: [Pos::new(1, 2), Pos::new(5, 2)] };
        let mut minds = Minds::new(&game, Bestiary::parse(KINDS).unwrap(), 1);
        minds.add(&game, HERO, minds.bestiary().find("hero").unwrap());
        minds.add(&game, WOLF, minds.bestiary().find("wolf").unwrap());
        let mut outputs = Vec::new();
        strike_the_wolf(&game, &mut minds);
        outputs.push(crate::PRINTED.take());
        load_without_spells().unwrap();
        outputs.push(crate::PRINTED.take());
        forget_to_report(&mut game, &mut minds);
        outputs.push(crate::PRINTED.take());
        define_kinds().unwrap();
        outputs.push(crate::PRINTED.take());
        assert_eq!(crate::blocks_of(crate::HOSTING, "text"), outputs);
    }

    #[test]
    fn the_guide_tells_of_every_intent() {
        let names = include_str!("../../lairmind-mind/src/decision.rs").split("=> \"").skip(1);
        let names: Vec<_> = names.map(|rest| format!("`{}`", rest.split('"').next().unwrap())).collect();
        let table: Vec<_> = crate::HOSTING.lines().filter_map(|line| line.split('|').nth(1)).collect();
        assert!(names.len() > 30);
        names.iter().for_each(|name| assert!(table.iter().any(|cell| cell.contains(name)), "{name}"));
    }
}

#[test]
fn the_tutorial_is_these_programs() {
    let blocks = blocks("rust");
    assert_eq!(blocks[0], include_str!("tutorial/lair.rs"));
    assert_eq!(blocks[1..3].join("\n"), include_str!("tutorial/game.rs"));
    assert_eq!(blocks[3], include_str!("tutorial/kinds.rs"));
    assert_eq!(blocks[4], include_str!("tutorial/behaviour.rs"));
}
