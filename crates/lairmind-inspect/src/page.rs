//! The inspector as one page.
//!
//! Its data is JSON, gzipped and in base 64, which no name can break out of. Each distinct row of a map, of an overlay
//! or of some reasons is stored once, and named by its number.

use std::collections::HashMap;
use std::io::Write;
use std::sync::Arc;

use base64::Engine;
use flate2::Compression;
use flate2::write::GzEncoder;
use lairmind::Terrain;
use lairmind::grid::Grid;

use serde_json::{Value, json};

use crate::{Mark, Moment, Overlay};

/// A browser can open this many, with their reasons.
const MOST_PIECES: usize = 200_000;

/// What `web/viewer.js` draws.
#[derive(Debug, Default)]
pub struct Report {
    numbers: HashMap<String, usize>,
    texts: Vec<String>,
    /// For each level: the last map, and the numbers of its rows and of its rooms.
    maps: HashMap<usize, (Arc<Grid<Terrain>>, usize, usize)>,
    frames: String,
}

impl Report {
    fn number(&mut self, text: &str) -> usize {
        self.numbers.get(text).copied().unwrap_or_else(|| {
            self.numbers.insert(text.into(), self.texts.len());
            self.texts.push(text.into());
            self.texts.len() - 1
        })
    }

    fn list<T: AsRef<str>>(&mut self, rows: impl IntoIterator<Item = T>) -> usize {
        let numbers: Vec<String> =
            rows.into_iter().map(|row| self.number(row.as_ref()).to_string()).collect();
        self.number(&numbers.join(","))
    }

    /// Runs of "x y colour glyphs", with a blank for no glyph.
    fn marks(&mut self, mut marks: Vec<Mark>) -> usize {
        marks.sort_by_key(|mark| (mark.0.y, mark.0.x));
        let runs = marks.chunk_by(|one, next| next.0 == one.0.offset(1, 0) && next.2 == one.2);
        self.list(runs.map(|run| {
            format!(
                "{} {} {} {}",
                run[0].0.x,
                run[0].0.y,
                run[0].2,
                run.iter().map(|mark| mark.1.unwrap_or(' ')).collect::<String>()
            )
        }))
    }

    fn level(&mut self, moment: &mut Moment, depth: usize) -> Value {
        let map = moment.board.maps[depth].clone();
        if !self.maps.get(&depth).is_some_and(|known| Arc::ptr_eq(&known.0, &map)) {
            let tiles = &moment.board.tiles[depth];
            let glyph = |at| tiles.get(&at).map(|tile| tile.0).or(map.get(at).map(|terrain| terrain.glyph()));
            let row = |y| {
                (0..map.width() as i32).filter_map(|x| glyph(lairmind::Pos::new(x, y))).collect::<String>()
            };
            let rows = self.list((0..map.height() as i32).map(row));
            let rooms = self.marks(moment.marks(Overlay::Rooms, depth, None));
            self.maps.insert(depth, (map, rows, rooms));
        }
        let items = moment
            .board
            .items
            .iter()
            .filter(|(key, _)| key.0 == depth)
            .map(|(key, item)| (key.1, Some(item.0), item.1));
        let (items, (_, map, rooms)) = (self.marks(items.collect()), self.maps[&depth].clone());
        let shared = [Overlay::Scent, Overlay::Noise, Overlay::Groups]
            .map(|overlay| self.marks(moment.marks(overlay, depth, None)));
        json!({ "map": map, "items": items, "overlays": [rooms, shared[0], shared[1], shared[2]] })
    }

    /// Its JSON. `about` is its heading.
    pub fn to_json(&self, about: &str) -> String {
        let overlays = Overlay::ALL.map(|(_, name, legend)| [name, legend]);
        format!(
            "[{},[{}]]",
            json!({ "about": about, "overlays": overlays, "texts": self.texts }),
            self.frames
        )
    }

    /// Adds a frame.
    pub fn add(&mut self, mut moment: Moment) {
        let levels: Vec<Value> =
            (0..moment.board.maps.len()).map(|depth| self.level(&mut moment, depth)).collect();
        let mut pieces = Vec::new();
        for (id, it) in moment.board.pieces.clone() {
            let personal = Overlay::ALL.into_iter().filter(|overlay| overlay.0.is_personal());
            let overlays: Vec<usize> =
                personal.map(|overlay| self.marks(moment.marks(overlay.0, it.level, Some(id)))).collect();
            let about = self.list([
                &*it.name,
                &it.glyph.to_string(),
                &it.colour.to_string(),
                &it.activity.unwrap_or_default().to_string(),
            ]);
            pieces.push(json!([
                id,
                it.level,
                it.at.x,
                it.at.y,
                it.hp,
                about,
                self.list(moment.explain(id).lines()),
                overlays,
                it.size
            ]));
        }
        let frame = json!({ "title": moment.title, "story": self.list(&moment.story), "levels": levels, "pieces": pieces });
        self.frames.extend([if self.frames.is_empty() { "" } else { "," }, &frame.to_string()]);
    }
}

/// A web page that needs no other file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// Its text.
    pub html: String,
    /// If there was more than a browser can open, the first turn that is left out.
    pub stops_before: Option<u64>,
}

/// Makes the page of some turns, such as a [`Playback`](crate::Playback)'s. `about` is its heading.
pub fn page(moments: impl IntoIterator<Item = Moment>, about: &str) -> Page {
    let (mut report, mut pieces, mut stops_before) = (Report::default(), 0, None);
    for moment in moments {
        pieces += moment.board.pieces.len() + 1;
        if pieces > MOST_PIECES {
            stops_before = Some(moment.turn);
            break;
        }
        report.add(moment);
    }
    Page { html: html(&report, about).expect("memory takes any write"), stops_before }
}

fn html(report: &Report, about: &str) -> std::io::Result<String> {
    let mut zipped = GzEncoder::new(Vec::new(), Compression::default());
    zipped.write_all(report.to_json(about).as_bytes())?;
    let data = base64::engine::general_purpose::STANDARD.encode(zipped.finish()?);
    Ok(include_str!("../web/report.html")
        .replacen("/* STYLE */", include_str!("../web/viewer.css"), 1)
        .replacen("<!-- VIEWER -->", include_str!("../web/viewer.html"), 1)
        .replacen("/* SCRIPT */", include_str!("../web/report.js"), 1)
        .replacen(r#"import { element, Viewer } from "./viewer.js";"#, include_str!("../web/viewer.js"), 1)
        .replacen("DATA-GOES-HERE", &data, 1))
}
