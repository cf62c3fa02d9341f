//! `lairmind play`.

mod local_session;
mod save_dir;

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lairmind::data::{Node, Place, lookup};
use lairmind::{Error, KindId};
use lairmind_game::{Game, Rules, Tone, check_name};
use lairmind_screen::{Choice, Welcome};
pub use save_dir::data_folder;

use self::local_session::{LocalSession, Parting};
use self::save_dir::{SaveDir, Slot};
use crate::disk;
use crate::failure::{Done, warn};
use crate::inspect::recorder::Recorder;
use crate::terminal::{self, Happening, Terminal};

#[derive(clap::Args, Default)]
pub struct Arguments {
    /// Your hero's name. A saved game of that name goes on
    #[arg(long)]
    name: Option<String>,
    /// Fixes the dungeon. With --name, it skips the questions
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// warrior, scout, wizard, or a player of your own bestiary
    #[arg(long, value_name = "NAME")]
    calling: Option<String>,
    /// A file of your own kinds, which make up half of every floor; may be given again
    #[arg(long, value_name = "FILE")]
    bestiary: Vec<PathBuf>,
    /// A style for every monster below the town: its name, or a file that holds it
    #[arg(long, value_name = "NAME|FILE")]
    style: Option<String>,
    /// Records this session, up to the end of its first game
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Where games and scores are kept [default: the platform's data folder]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

/// What a new game is made of.
struct Edition {
    rules: Arc<Rules>,
    calling: Option<KindId>,
    /// Sets a game apart from others of its hero's name, so that starting it replaces none of them.
    mark: Option<String>,
}

impl Arguments {
    fn edition(&self) -> Result<Edition, Error> {
        let mut files =
            self.bestiary.iter().map(|path| disk::read_bestiary(path)).collect::<Result<Vec<_>, _>>()?;
        let mut style = self.style.clone();
        if let Some(path) = self
            .style
            .as_deref()
            .map(Path::new)
            .filter(|path| path.is_file() || path.extension().is_some_and(|it| it == "toml"))
        {
            let file = disk::read_text(path)?;
            let last = Node::parse(&file)?.field::<Vec<Node>>("style", None)?.pop();
            style = Some(
                last.ok_or_else(|| Error::in_file(disk::name(path), "it holds no `[[style]]`"))?
                    .field("name", None)?,
            );
            files.push(file);
        }
        let rules = Arc::new(Rules::new(&files, style.as_deref())?);
        let callings: Vec<_> = rules.callings().collect();
        let find = |name: &String| {
            lookup("calling", name, &Place::default(), callings.iter().map(|kind| &*kind.name))
        };
        let named = self.calling.as_ref().map(find).transpose()?;
        let calling = named.or(self.seed.and(self.name.as_ref()).map(|_| 0)).map(|index| callings[index].id);
        let changes = format!(
            "{:?}{named:?}{style:?}{:?}",
            self.seed,
            files.iter().map(|file| file.text()).collect::<Vec<_>>()
        );
        let is_plain = self.seed.is_none() && named.is_none() && style.is_none() && files.is_empty();
        Ok(Edition {
            mark: (!is_plain)
                .then(|| format!("{:08x}", xxhash_rust::xxh3::xxh3_64(changes.as_bytes()) as u32)),
            calling,
            rules,
        })
    }
}

impl Edition {
    fn slot(&self, save_dir: &SaveDir, name: &str) -> Result<Slot, Error> {
        let label = self
            .mark
            .as_ref()
            .map(|mark| format!("{}.{mark}", name.to_lowercase()))
            .or_else(|| save_dir.latest(Some(name)));
        save_dir.slot(&label.unwrap_or(name.to_lowercase()))
    }

    /// Asks what is not yet known, and opens or begins the game. `None` if the player leaves first.
    fn take_seat(
        &self,
        save_dir: &SaveDir,
        terminal: &mut Terminal,
        name: Option<String>,
        seed: Option<u64>,
    ) -> Result<Option<(Slot, Game)>, Error> {
        let (mut welcome, mut choice) =
            (name.as_deref().map(Welcome::named).unwrap_or_default(), name.map(Choice::Named));
        loop {
            choice = match choice {
                Some(Choice::Leave) => return Ok(None),
                Some(Choice::Named(name)) => match resume(self.slot(save_dir, &name)?)? {
                    None => self.calling.map(|calling| Choice::Begin(name, calling)),
                    resumed => return Ok(resumed),
                },
                Some(Choice::Begin(name, calling)) => {
                    let mut game = Game::new(
                        self.rules.clone(),
                        seed.unwrap_or_else(|| RandomState::new().hash_one(&name)),
                    );
                    game.join(&name, calling);
                    return Ok(Some((self.slot(save_dir, &name)?, game)));
                }
                None => {
                    terminal.draw(|buffer| welcome.draw(&self.rules, buffer));
                    match terminal.wait(None) {
                        Happening::Key(key) => welcome.key(key, &self.rules),
                        Happening::Nothing | Happening::Resize => None,
                        Happening::HangUp => Some(Choice::Leave),
                    }
                }
            };
        }
    }
}

fn resume(slot: Slot) -> Result<Option<(Slot, Game)>, Error> {
    let Some(mut game) = slot.load()? else { return Ok(None) };
    if let Some((hero, greeting)) = {
        game.heroes().next().map(|(hero, name)| (hero, format!("Welcome back, {name}. Press ? for help.")))
    } {
        game.tell(hero, Tone::Notice, &greeting);
    }
    Ok(Some((slot, game)))
}

pub fn run(arguments: &Arguments) -> Done {
    if let Some((name, Err(why))) = arguments.name.as_ref().map(|name| (name, check_name(name))) {
        return Err(Error::new(format!("`{}` cannot be a name", name.escape_debug())).help(why).into());
    }
    let mut edition = arguments.edition()?;
    if !terminal::is_there() {
        warn("The game needs a terminal, and there is none. Here is a built-in scenario instead.");
        return crate::run::run(&crate::run::Arguments::of("medley"));
    }
    let save_dir = SaveDir::open(arguments.data.as_deref())?;
    let latest = save_dir.latest(None).filter(|_| arguments.name.is_none() && edition.mark.is_none());
    let mut seat = latest.map(|label| resume(save_dir.slot(&label)?)).transpose()?.flatten();
    // A damaged list is reported before any question is asked.
    save_dir.scores(&edition.rules)?;
    let (mut terminal, mut name, mut seed) = (Terminal::take(false)?, arguments.name.clone(), arguments.seed);
    let mut record = arguments.record.as_deref();
    while let Some((slot, mut game)) = seat.take().map_or_else(
        || edition.take_seat(&save_dir, &mut terminal, name.clone(), seed),
        |seat| Ok(Some(seat)),
    )? {
        let (hero, own_name) = game
            .heroes()
            .next()
            .map(|(hero, name)| (hero, name.to_string()))
            .ok_or_else(|| Error::new("this game has no hero"))?;
        let recorder =
            record.take().map(|path| Recorder::begin(path, &game.save(), game.take_events())).transpose()?;
        let scores = save_dir.scores(game.rules())?;
        let mut session = LocalSession { game, hero, slot, save_dir: &save_dir, scores, recorder };
        let parting = session.play(&mut terminal)?;
        session.recorder.map(|recorder| recorder.finish(session.game.world())).transpose()?;
        if let Parting::Gone = parting {
            drop(terminal);
            warn(if session.game.fate(hero).is_some() {
                "Farewell."
            } else {
                "Saved. Run it again to go on."
            });
            break;
        }
        (name, seed, edition.calling) = (Some(own_name), None, None);
    }
    Ok(())
}
