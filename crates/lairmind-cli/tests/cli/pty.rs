//! A program in a real pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub parser: vt100::Parser,
    master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, pixel_width: 0, pixel_height: 0 }
}

impl Pty {
    pub fn spawn(command: &std::process::Command) -> Self {
        let mut builder = CommandBuilder::new(command.get_program());
        builder.args(command.get_args());
        builder.env("TERM", "xterm-256color");
        builder.env_remove("NO_COLOR");
        command.get_envs().for_each(|(key, value)| builder.env(key, value.unwrap()));
        command.get_current_dir().into_iter().for_each(|folder| builder.cwd(folder));
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        let (child, keys) = (pair.slave.spawn_command(builder).unwrap(), pair.master.take_writer().unwrap());
        Self { child, parser: vt100::Parser::new(24, 80, 0), master: pair.master, keys, output }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.master.resize(size(cols, rows)).unwrap();
        self.parser.screen_mut().set_size(rows, cols);
        self
    }

    #[track_caller]
    pub fn expect(&mut self, words: &str) -> &mut Self {
        let end = Instant::now() + Duration::from_secs(25);
        while !self.parser.screen().contents().contains(words) {
            match self.output.recv_timeout(end.saturating_duration_since(Instant::now())) {
                Ok(bytes) => self.parser.process(&bytes),
                Err(_) => panic!("`{words}` never showed on\n{}", self.parser.screen().contents()),
            }
        }
        self
    }

    pub fn signal(&mut self, name: &str) -> &mut Self {
        crate::signal(self.child.process_id().unwrap(), name);
        self
    }

    #[track_caller]
    pub fn expect_exit(&mut self) {
        self.output.iter().for_each(|bytes| self.parser.process(&bytes));
        assert!(self.child.wait().unwrap().success(), "{}", self.parser.screen().contents());
        assert!(!self.parser.screen().alternate_screen(), "the terminal was not restored");
        assert!(!self.parser.screen().hide_cursor(), "the terminal was not restored");
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            let _ = self.child.kill();
        }
    }
}
