//! The tutorial's programs, which it is checked to give exactly, and what it says that they print.

/// Stands in for the standard macro, so that the output can be read.
macro_rules! println {
    ($($part:tt)*) => {
        crate::PRINTED.with_borrow_mut(|text| *text += &(format!($($part)*) + "\n"))
    };
}

thread_local! {
    static PRINTED: std::cell::RefCell<String> = const { std::cell::RefCell::new(String::new()) };
}

fn blocks(language: &str) -> Vec<&'static str> {
    let starts =
        include_str!("../TUTORIAL.md").split(&format!("```{language}\n")).skip(1).collect::<Vec<_>>();
    starts.into_iter().map(|rest| rest.split("```").next().unwrap()).collect()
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

#[test]
fn the_tutorial_is_these_programs() {
    let blocks = blocks("rust");
    assert_eq!(blocks[0], include_str!("tutorial/lair.rs"));
    assert_eq!(blocks[1..3].join("\n"), include_str!("tutorial/game.rs"));
    assert_eq!(blocks[3], include_str!("tutorial/kinds.rs"));
    assert_eq!(blocks[4], include_str!("tutorial/behaviour.rs"));
}
