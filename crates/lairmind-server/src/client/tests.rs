//! What cannot be brought about from outside.

use super::*;
use crate::{Settings, Store};

struct Player(Client, vt100::Parser);

impl Player {
    fn new(hub: &Arc<Hub>, name: &str) -> Self {
        let account = Some(Account { name: name.into(), ignore_ms: 0, muted: vec![] });
        let display = Display::new(Format::Ansi(lairmind_screen::Colours::Indexed), (80, 24));
        let arrival = Arrival { account, from: [127, 0, 0, 1].into(), display, new_key: None, wish: None };
        Self(Client::new(hub, arrival), vt100::Parser::new(24, 80, 0))
    }

    fn press(&mut self, keys: &str) -> String {
        keys.chars().for_each(|key| self.0.take(Input::Key(Key::Char(key))));
        self.1.process(&self.0.frame().unwrap().unwrap_or_default());
        self.1.screen().contents()
    }
}

#[tokio::test]
async fn a_panic_sends_only_its_own_dungeon_back_to_its_last_save() {
    let (folder, nowhere) = (tempfile::tempdir().unwrap(), ([127, 0, 0, 1], 0).into());
    let settings = Settings {
        data: folder.path().into(),
        ssh: nowhere,
        web: nowhere,
        metrics: None,
        reaction_ms: 500,
        party: 1,
        pvp: false,
        per_address: 2,
        origin: None,
        trust_proxy: false,
    };
    let hub = Hub::open(settings, Store::open(folder.path()).unwrap()).unwrap();
    let (mut ann, mut bob) = (Player::new(&hub, "Ann"), Player::new(&hub, "Bob"));
    assert!(ann.press("a..").contains("move 2") && bob.press("a..").contains("move 2"));
    let View { dungeon, hero, .. } = ann.0.view.clone().unwrap();
    dungeon.with(&hub, |state| {
        state.game.order(hero, lairmind_game::Order::GiveUp, 0);
        panic!("a bug, half way through a change");
    });
    assert!(ann.press("").contains("A bug stopped"));
    assert!(ann.press(".").contains("Ann the warrior") && !ann.press("").contains("gave up"));
    assert!(bob.press(".").contains("move 3"));

    ann.0.view.clone().unwrap().dungeon.with(&hub, |_| panic!("the same bug"));
    assert!(ann.0.frame().unwrap_err().why.contains("keeps stopping"));
    assert_eq!(hub.metrics.panics.get(), 2);
}
