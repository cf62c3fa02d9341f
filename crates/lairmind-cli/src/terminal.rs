//! The terminal, taken over and always given back.

use std::io::{self, IsTerminal, Stdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers, MouseEventKind};
use crossterm::{cursor, execute, terminal};
use lairmind::Dir;
use lairmind_screen::{Buffer, Colours, Key};
use ratatui::backend::CrosstermBackend;

pub enum Happening {
    Key(Key),
    /// The time is up.
    Nothing,
    Resize,
    /// The terminal has gone, or the program has been told to end.
    HangUp,
}

pub struct Terminal {
    screen: std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<Stdout>>>,
    happenings: Receiver<Happening>,
    colours: Colours,
}

pub fn is_there() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

fn restore() {
    let _ = execute!(io::stdout(), event::DisableMouseCapture, terminal::LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

fn key_of(event: Event) -> Option<Key> {
    let key = match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => key,
        Event::Mouse(mouse) if matches!(mouse.kind, MouseEventKind::Down(_)) => {
            return Some(Key::Click(mouse.column, mouse.row));
        }
        _ => return None,
    };
    Some(match key.code {
        KeyCode::Char(letter) if key.modifiers == KeyModifiers::CONTROL => Key::Control(letter),
        KeyCode::Char(letter) => Key::Char(letter),
        KeyCode::KeypadBegin => Key::Char('5'),
        KeyCode::Enter => Key::Enter,
        KeyCode::Tab => Key::Tab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Esc => Key::Escape,
        code => {
            let arrows = [
                KeyCode::Up,
                KeyCode::PageUp,
                KeyCode::Right,
                KeyCode::PageDown,
                KeyCode::Down,
                KeyCode::End,
                KeyCode::Left,
                KeyCode::Home,
            ];
            Key::Arrow(Dir::N.turn(arrows.iter().position(|&arrow| arrow == code)? as i32))
        }
    })
}

impl Terminal {
    pub fn take(wants_mouse: bool) -> io::Result<Self> {
        let (sender, happenings) = mpsc::channel();
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
            let (mut signals, sender) =
                (signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGTERM])?, sender.clone());
            std::thread::spawn(move || signals.forever().try_for_each(|_| sender.send(Happening::HangUp)));
        }
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        // Its own drop prints when it fails, and printing to a terminal that has gone would panic.
        let screen =
            std::mem::ManuallyDrop::new(ratatui::Terminal::new(CrosstermBackend::new(io::stdout()))?);
        let taken = Self {
            screen,
            happenings,
            colours: std::env::vars_os().fold(Colours::Indexed, |colours, (name, value)| {
                colours.given(&name.to_string_lossy(), &value.to_string_lossy())
            }),
        };
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), terminal::EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))?;
        if wants_mouse {
            execute!(io::stdout(), event::EnableMouseCapture)?;
        }
        std::thread::spawn(move || {
            let happening = |event| {
                if let Event::Resize(..) = event {
                    Some(Happening::Resize)
                } else {
                    key_of(event).map(Happening::Key)
                }
            };
            std::iter::from_fn(|| event::read().ok())
                .filter_map(happening)
                .try_for_each(|it| sender.send(it))?;
            sender.send(Happening::HangUp)
        });
        Ok(taken)
    }

    /// A terminal that cannot be drawn on has gone, which the next wait reports.
    pub fn draw(&mut self, paint: impl FnOnce(&mut Buffer)) {
        let _ = self.screen.draw(|frame| {
            paint(frame.buffer_mut());
            self.colours.fit(frame.buffer_mut());
        });
    }

    pub fn wait(&self, most: Option<Duration>) -> Happening {
        match self.happenings.recv_timeout(most.unwrap_or(Duration::MAX)) {
            Ok(happening) => happening,
            Err(RecvTimeoutError::Timeout) => Happening::Nothing,
            Err(RecvTimeoutError::Disconnected) => Happening::HangUp,
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            restore();
        }
    }
}
