//! The screens, as text.

use lairmind::ActorId;
use lairmind_game::{Autopilot, Game, Order, Rules, Side};
use lairmind_screen::{Buffer, Console, Hall, Key, Request, Welcome};
use ratatui::layout::Rect;

struct Table {
    game: Game,
    hero: ActorId,
    console: Console,
}

fn text(buffer: &Buffer) -> String {
    let row = |cells: &[ratatui::buffer::Cell]| {
        cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_string() + "\n"
    };
    buffer.content.chunks(buffer.area.width.max(1).into()).map(row).collect()
}

impl Table {
    fn new() -> Self {
        let mut game = Game::new(Rules::new(&[], None).unwrap().into(), 7);
        let warrior = game.rules().callings().next().unwrap().id;
        let hero = game.join("Ann", warrior).unwrap();
        Self { game, hero, console: Console::default() }
    }

    fn obey(&mut self, order: Order) {
        self.game.order(self.hero, order, 0);
        while let Some(now) = self.game.deadline() {
            self.game.step(now);
        }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars().map(|key| if key == '\n' { Key::Enter } else { Key::Char(key) }) {
            if let Some(Request::Order(order)) =
                self.console.key(key, &self.game.scene(self.hero, 0).unwrap(), &Hall::default())
            {
                self.obey(order);
            }
        }
        self
    }

    fn screen(&mut self, width: u16, height: u16) -> String {
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.console.draw(&self.game.scene(self.hero, 0).unwrap(), &Hall::default(), &mut buffer);
        text(&buffer)
    }
}

#[test]
fn the_screens_at_80_by_24() {
    let (table, mut buffer) = (Table::new(), Buffer::empty(Rect::new(0, 0, 80, 24)));
    Welcome::named("Ann").draw(table.game.rules(), &mut buffer);
    insta::assert_snapshot!("welcome", text(&buffer));
    for (name, keys) in [("town", ""), ("help", "?"), ("pack", "i"), ("ending", "Qyes\n")] {
        insta::assert_snapshot!(name, Table::new().press(keys).screen(80, 24));
    }
}

#[test]
fn looking_tells_what_a_monster_is_doing() {
    let (mut table, mut pilot) = (Table::new(), Autopilot::naive());
    while !table
        .game
        .scene(table.hero, 0)
        .unwrap()
        .sightings
        .first()
        .is_some_and(|it| it.side == Side::Enemy && it.doing == "hunting you")
    {
        let order = pilot.choose(&table.game.scene(table.hero, 0).unwrap());
        table.obey(order);
    }
    assert!(table.press("x").screen(80, 24).contains(": hunting you, "));
}

#[test]
fn every_screen_draws_at_any_size() {
    for keys in ["", "?", "?jjjjjjjj", "i", "xLLLLLLLLLLLL", "M", "V", "Q", "Qyes\n"] {
        let mut table = Table::new();
        table.press(keys);
        for (width, height) in [(0, 0), (1, 1), (3, 40), (200, 2), (40, 12), (61, 5), (300, 100)] {
            assert!(table.screen(width, height).lines().count() <= height.into());
        }
    }
    assert!(Table::new().screen(40, 12).contains("48/48 hp"));
}

#[test]
fn the_dead_step_back_and_ask_why() {
    let (mut table, mut pilot) = (Table::new(), Autopilot::naive());
    while table.game.fate(table.hero).is_none() {
        let order = pilot.choose(&table.game.scene(table.hero, 0).unwrap());
        table.obey(order);
    }
    assert!(table.screen(80, 24).contains("Press r to step back"));
    let screen = table.press("r").screen(80, 24);
    assert!(screen.contains("0 before the end") && screen.contains("Why the "), "{screen}");
    assert!(table.press(&"h".repeat(30)).screen(80, 24).contains("19 before the end"));
    (0..30).for_each(|side| _ = table.screen(side, side / 2));
}

#[test]
fn a_click_on_a_square_cell_picks_the_square_under_it() {
    let (mut table, hall) = (Table::new(), Hall { has_square_cells: true, ..Hall::default() });
    let (scene, mut buffer) =
        (table.game.scene(table.hero, 0).unwrap(), Buffer::empty(Rect::new(0, 0, 50, 40)));
    table.console.draw(&scene, &hall, &mut buffer);
    let (x, y) = buffer.pos_of(
        buffer
            .content
            .iter()
            .position(|cell| {
                cell.symbol() == "@" && cell.modifier.contains(ratatui::style::Modifier::REVERSED)
            })
            .unwrap(),
    );
    assert!(buffer[(x, y)].modifier.contains(lairmind_screen::SQUARE));
    assert_eq!(
        table.console.key(Key::Click(x + 6, y), &scene, &hall),
        Some(Request::Order(Order::Travel(scene.at.offset(3, 0))))
    );
}
