//! Copying the database out, and back.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, io};

use lairmind::Error;
use rusqlite::OpenFlags;

use super::{FILE, Store, cannot_open, take_lock};

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// A backup of ours has no write-ahead log, as its header says. So if one was copied here by hand after a crash, the log
/// beside it is another database's, and SQLite would replay it.
pub(super) fn set_stale_log_aside(path: &Path) -> io::Result<()> {
    let (mut header, log) = ([0; 20], with_suffix(path, "-wal"));
    if log.exists()
        && fs::File::open(path).and_then(|mut file| file.read_exact(&mut header)).is_ok()
        && header[18] == 1
    {
        tracing::warn!("{} is from before this database was restored, and is set aside", log.display());
        fs::rename(&log, with_suffix(path, "-wal.stale"))?;
    }
    Ok(())
}

impl Store {
    /// Writes a copy as of one moment to a new file, which only this user can read.
    pub(crate) fn back_up(&self, to: &Path) -> Result<(), Error> {
        let fail = |cause: &dyn std::fmt::Display| {
            Error::in_file(to.display().to_string(), format!("cannot write it: {cause}"))
        };
        let mut options = fs::File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let file = options.write(true).create_new(true).open(to).map_err(|error| fail(&error))?;
        let name = std::path::absolute(to).map_err(|error| fail(&error))?.display().to_string();
        let copied = self.connection.execute("VACUUM INTO ?1", [name]).map_err(|error| fail(&error));
        copied
            .and_then(|_| file.sync_all().map_err(|error| fail(&error)))
            .inspect_err(|_| _ = fs::remove_file(to))
    }

    /// Puts a backup in place of a folder's database, and gives the folder to which that was moved, if there was one.
    pub(crate) fn restore(folder: &Path, from: &Path) -> Result<Option<PathBuf>, Error> {
        let (path, draft) = (folder.join(FILE), folder.join("restoring.db"));
        let _lock = take_lock(folder)?
            .ok_or_else(|| cannot_open(&path, "a server is using it").help("stop the server first"))?;
        let backup = Self::connect(from, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        if backup.version()? == 0
            || backup.rows("PRAGMA integrity_check", |row| row.get::<_, String>(0))? != ["ok"]
        {
            return Err(cannot_open(from, "it is empty or damaged"));
        }
        _ = fs::remove_file(&draft);
        backup.back_up(&draft)?;
        drop(backup);
        let aside =
            (1..).map(|number| folder.join(format!("before-restore-{number}"))).find(|it| !it.exists());
        let old = ["", "-wal", "-shm"].map(|suffix| format!("{FILE}{suffix}"));
        let aside = aside.filter(|_| old.iter().any(|name| folder.join(name).exists()));
        let swap = || {
            for aside in aside.iter() {
                fs::create_dir(aside)?;
                old.iter()
                    .filter(|name| folder.join(name).exists())
                    .try_for_each(|name| fs::rename(folder.join(name), aside.join(name)))?;
            }
            fs::rename(&draft, &path)
        };
        swap().map_err(|error| {
            Error::in_file(path.display().to_string(), format!("cannot replace it: {error}"))
        })?;
        Ok(aside)
    }
}
