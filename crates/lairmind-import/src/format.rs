//! Knowing what a text is before reading it.

use lairmind_data::{Error, Source};

use crate::records;

const WE_READ: &str = "we read maps as plain text, Moving AI, REXPaint (.xp), Tiled (.tmx, .tmj), LDtk or Angband's vault.txt, \
    and monsters as our TOML or Angband 4.2's monster.txt";

/// What a text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A scenario or a bestiary of ours.
    Toml,
    /// A map drawn in characters, perhaps under a Moving AI header.
    Drawn,
    /// A Tiled map, in XML or JSON.
    Tiled,
    /// An LDtk project or level.
    Ldtk,
    /// Angband's `vault.txt`.
    Vaults,
    /// Angband's `monster.txt`.
    Monsters,
}

impl Format {
    /// Tells a text's format by its content. The error names one that we do not read.
    pub fn of(source: &Source) -> Result<Self, Error> {
        let text = source.text().trim_start();
        let (ends, has) = (
            |ending| source.name().to_lowercase().ends_with(ending),
            |key: &str| text.contains(&format!("\"{key}\"")),
        );
        let format = match syntax(text) {
            Some(Syntax::Xml("map")) => Ok(Self::Tiled),
            Some(Syntax::Xml("tileset" | "template")) => Err("a Tiled tile set or template, and not a map"),
            Some(Syntax::Xml("html")) => Err("a web page; save the raw file instead"),
            Some(Syntax::Xml(_)) => Err("XML, but not a Tiled map"),
            Some(Syntax::Json) if has("layerInstances") || has("jsonVersion") => Ok(Self::Ldtk),
            Some(Syntax::Json) if has("layers") && has("tilewidth") => Ok(Self::Tiled),
            Some(Syntax::Json) if has("tilewidth") => Err("a Tiled tile set, and not a map"),
            Some(Syntax::Json) => Err("JSON, but neither a Tiled map nor an LDtk project"),
            // One that is cut short or empty gets its own reader's complaint.
            None if ends(".tmx") || ends(".tmj") => Ok(Self::Tiled),
            None if ends(".ldtk") => Ok(Self::Ldtk),
            None => match foreign(source) {
                Some(what) if lairmind_data::Node::parse(&source.clone().into()).is_err() => Err(what),
                _ if records::has_key(source, "D") => Ok(Self::Vaults),
                _ if ends(".toml") || text.lines().any(is_setting) => Ok(Self::Toml),
                _ if crate::is_monster_list(source) => Ok(Self::Monsters),
                _ if records::has_key(source, "name") => {
                    Err("one of Angband's data files, but not its monster.txt or vault.txt")
                }
                _ if is_prose(text) => Err("text in words, and not a map"),
                _ => Ok(Self::Drawn),
            },
        };
        format.map_err(|what| refusal(source.name(), what))
    }

    /// The error for a file of this format where another sort was wanted, such as "a map".
    pub fn mismatch(self, name: &str, wanted: &str) -> Error {
        let what = match self {
            Self::Toml => "a scenario or a bestiary",
            Self::Drawn => "a plain map",
            Self::Tiled => "a Tiled map",
            Self::Ldtk => "an LDtk project",
            Self::Vaults => "Angband's list of vaults",
            Self::Monsters => "Angband's list of monsters, which goes after --bestiary",
        };
        refusal(name, &format!("{what}, and {wanted} is wanted here"))
    }
}

pub(crate) fn refusal(name: &str, what: &str) -> Error {
    Error::in_file(name, format!("this is {what}")).help(WE_READ)
}

/// What some bytes are, if they are one of the files that get mistaken for a map.
pub(crate) fn binary(bytes: &[u8]) -> Option<&'static str> {
    let marks: [(&[u8], _); 7] = [
        (b"\x89PNG", "a PNG picture"),
        (b"\xff\xd8\xff", "a JPEG picture"),
        (b"GIF8", "a GIF picture"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"%PDF-", "a PDF"),
        (b"{\\rtf", "rich text; save it as plain text"),
        (b"SQLite format", "a database"),
    ];
    marks.into_iter().find(|mark| bytes.starts_with(mark.0)).map(|mark| mark.1)
}

enum Syntax<'a> {
    /// With the name of its root.
    Xml(&'a str),
    Json,
}

/// A drawn map may begin with `<` or `{` too, as stairs or a fountain.
fn syntax(text: &str) -> Option<Syntax<'_>> {
    fn word(text: &str) -> &str {
        &text[..text.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(text.len())]
    }
    let after = text.get(1..).unwrap_or_default();
    match text.chars().next()? {
        '<' if after.starts_with("?xml")
            || after.starts_with("!--")
            || word(after.trim_start_matches('!')).len() >= 3 && text.contains("</") =>
        {
            let is_page = text.get(..200).unwrap_or(text).to_lowercase().contains("html");
            let uncommented =
                text.split("<!--").map(|part| part.split_once("-->").map_or(part, |parts| parts.1));
            let root =
                uncommented.flat_map(|part| part.split('<').skip(1)).map(word).find(|tag| !tag.is_empty());
            Some(Syntax::Xml(if is_page && root != Some("map") { "html" } else { root.unwrap_or("map") }))
        }
        '{' if after.trim_start().starts_with('"') || after.trim() == "}" => Some(Syntax::Json),
        '[' if serde_json::from_str::<serde_json::Value>(text).is_ok() => Some(Syntax::Json),
        _ => None,
    }
}

fn is_setting(line: &str) -> bool {
    let key = line.split_once('=').map(|(key, _)| key.trim()).unwrap_or_default();
    line.trim_start().starts_with("[[")
        || key.len() > 1 && key.chars().all(|letter| letter.is_ascii_alphabetic() || letter == '_')
}

/// Text of other games and tools.
fn foreign(source: &Source) -> Option<&'static str> {
    let lines = || source.text().lines().map(str::trim).filter(|line| !line.is_empty());
    let starts = |prefix: &str| lines().any(|line| line.starts_with(prefix));
    let is_numbered = |key: &str| {
        lines()
            .filter_map(|line| line.strip_prefix(key)?.split_once(':'))
            .any(|(number, _)| number.parse::<u32>().is_ok())
    };
    let is_fence = |line: &str| {
        line.strip_prefix("```").is_some_and(|rest| rest.chars().all(|letter| letter.is_ascii_alphabetic()))
    };
    let is_numbers = |line: &str| {
        line.contains(',')
            && line.trim_end_matches(',').split(',').all(|cell| cell.trim().parse::<i64>().is_ok())
    };
    Some(match () {
        () if lines().filter(|line| is_fence(line)).count() >= 2
            || lines().next().is_some_and(|line| is_fence(line) && line.len() > 3) =>
        {
            "Markdown; take out the ``` fence and keep what is inside it"
        }
        () if starts("des.") => "a NetHack level in Lua; paste what is inside its des.map into a plain map",
        () if starts("ENDMAP") && starts("NAME:") => {
            "a DCSS vault file; paste what is between MAP and ENDMAP into a plain map"
        }
        () if starts("ENDMAP") => {
            "a NetHack or DCSS .des file; paste what is between MAP and ENDMAP into a plain map"
        }
        () if starts("return {") || source.name().to_lowercase().ends_with(".lua") => {
            "Lua; from Tiled, save the map as .tmx or .tmj"
        }
        () if is_numbered("N:") => "a data file of Angband 3 or an older version",
        () if !starts("D:") && (is_numbered("name:") || starts("name:") && starts("info:")) => {
            "a data file of Angband 4.0, or of a version near it"
        }
        () if lines().next().is_some_and(|line| line.to_lowercase().starts_with("version "))
            && lines().all(|line| line.contains(char::is_whitespace)) =>
        {
            "a list of Moving AI queries, which goes after `lairmind path MAP --scen`"
        }
        () if lines().nth(1).is_some() && lines().all(is_numbers) => {
            "CSV; from Tiled, save the map as .tmx or .tmj"
        }
        () => return None,
    })
}

/// Whether words make up most of it. In a map, letters are creatures, and stand alone or in rows of one sort.
fn is_prose(text: &str) -> bool {
    let is_word = |word: &&str| {
        let mut letters = word.chars().filter(char::is_ascii_alphabetic);
        word.len() >= 3
            && word.contains(['a', 'e', 'i', 'o', 'u'])
            && letters.next().is_some_and(|first| letters.any(|other| other != first))
    };
    let start = &text[..text.floor_char_boundary(4000)];
    let words: Vec<&str> =
        start.split(|letter: char| !letter.is_ascii_alphabetic()).filter(is_word).collect();
    !start.to_lowercase().starts_with("type ")
        && words.len() >= 4
        && 2 * words.concat().len() > start.split_whitespace().map(str::len).sum()
}
