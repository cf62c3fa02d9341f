//! Steps 1, 2 and 4 of the tutorial, which is checked to say exactly this.

mod step_4 {
    include!("tutorial/program.rs");

    #[test]
    fn it_runs() {
        assert!(main().is_ok());
    }
}

#[test]
fn the_tutorial_is_this_program() {
    let blocks: Vec<&str> = include_str!("../TUTORIAL.md")
        .split("```rust\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    assert_eq!([blocks[0], blocks[1], blocks[3]].join("\n"), include_str!("tutorial/program.rs"));
}
