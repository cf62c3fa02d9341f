//! The program, run as a user would run it.

#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

#[cfg(unix)]
mod admin;
#[cfg(unix)]
mod awkward;
#[cfg(unix)]
mod client;
#[cfg(unix)]
mod company;
mod docs;
mod files;
mod formats;
mod inspect;
#[cfg(unix)]
mod play;
#[cfg(unix)]
mod pty;
mod run;
mod samples;
mod sense;
#[cfg(unix)]
mod serve;
mod traces;

use std::process::Command;

struct Folder(tempfile::TempDir);

struct Ran {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lairmind"));
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    fn call(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The output of a call that must succeed.
    #[track_caller]
    fn out(&self, arguments: &str) -> String {
        let ran = self.call(arguments);
        assert_eq!(ran.code, Some(0), "{}{}", ran.out, ran.err);
        ran.out
    }
}

#[cfg(unix)]
fn signal(process: u32, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).status().unwrap().success());
}
