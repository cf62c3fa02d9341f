//! `lairmind new`.

use std::io::Write;
use std::path::PathBuf;

use lairmind::Error;

use crate::disk::{self, Output};
use crate::failure::Done;
use crate::input::quoted;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to write into. No file in it is replaced
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: &Arguments) -> Done {
    let schema = crate::schema::text(&[])?;
    let files = [
        ("scenario.toml", include_str!("../starter/scenario.toml")),
        ("style.toml", include_str!("../starter/style.toml")),
        ("bestiary.toml", include_str!("../starter/bestiary.toml")),
        ("lairmind.schema.json", &schema),
    ];
    if let Some(path) = files.iter().map(|file| folder.join(file.0)).find(|path| path.exists()) {
        return Err(Error::in_file(disk::name(&path), "it is there already, so nothing was written")
            .help("name a new folder")
            .into());
    }
    std::fs::create_dir_all(folder).map_err(|error| disk::cannot_write(folder, &error))?;
    files.iter().try_for_each(|(name, text)| Output::new(&folder.join(name))?.write(text.as_bytes()))?;
    let scenario = quoted(&disk::name(&folder.join("scenario.toml")));
    Ok(writeln!(
        std::io::stdout(),
        "Wrote a scenario, a style and a bestiary. Try:\n  lairmind run {scenario}\n  lairmind watch {scenario}"
    )?)
}
