use crate::Folder;
use crate::pty::Pty;

fn play(folder: &Folder, flags: &str) -> Pty {
    Pty::spawn(&folder.command(&format!("play --data saves {flags}")))
}

#[test]
fn a_newcomer_answers_two_questions_plays_leaves_and_resumes() {
    let folder = Folder::with(&[]);
    let mut game = play(&folder, "");
    game.expect("What is your name?")
        .press("9\r")
        .expect("starts with a letter")
        .press("\x7fÉowyn\r")
        .expect("What are you, Éowyn?");
    game.press("b").expect("Éowyn the scout").press("\x1b[C.6").expect("move 3").press("S").expect_exit();
    play(&folder, "")
        .expect("Welcome back, Éowyn")
        .expect("move 3")
        .press("Qyes\r")
        .expect("T H E   E N D")
        .expect("0  Éowyn the scout, gave up")
        .press("\x03")
        .expect_exit();
    play(&folder, "").expect("What is your name?").press("\x03").expect_exit();
}

#[test]
fn a_hang_up_saves_and_a_resize_does_no_harm() {
    let folder = Folder::with(&[]);
    let mut game = play(&folder, "--name Ann --seed 4");
    game.expect("Ann the warrior")
        .resize(3, 2)
        .press(".")
        .resize(140, 45)
        .press(".")
        .expect("move 2")
        .signal("HUP")
        .expect_exit();
    play(&folder, "--name Ann --seed 5").expect("move 0").press("S").expect_exit();
    let mut again = play(&folder, "--name ann --seed 4");
    again.expect("move 2");
    play(&folder, "--name Ann --seed 4").expect("another window");
}

#[test]
fn keys_that_pile_up_while_the_game_is_suspended_all_arrive() {
    let folder = Folder::with(&[]);
    let mut game = play(&folder, "--name Ann --seed 4");
    let more_than_one_read = "\x1b[15~".repeat(300) + ".";
    game.expect("move 0").signal("STOP").press(&more_than_one_read).signal("CONT").expect("move 1");
    game.signal("STOP").press(".").resize(140, 45).signal("CONT").expect("move 2");
}

#[test]
fn no_color_is_respected() {
    let colours = |value| {
        let folder = Folder::with(&[]);
        let mut game =
            Pty::spawn(folder.command("play --data saves --name Ann --seed 1").env("NO_COLOR", value));
        let screen = game.expect("S save").parser.screen();
        (0..24 * 80)
            .filter(|cell| screen.cell(cell / 80, cell % 80).unwrap().fgcolor() != vt100::Color::Default)
            .count()
    };
    assert!(colours("1") == 0);
    assert!(colours("") > 100);
}

#[test]
fn with_no_terminal_it_says_so_and_runs_a_scenario() {
    let ran = Folder::with(&[]).call("");
    assert!(ran.code == Some(0), "{}", ran.err);
    assert!(ran.err.contains("terminal"), "{}", ran.err);
    assert!(ran.out.contains("After "), "{}", ran.err);
}
