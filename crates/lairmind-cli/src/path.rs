//! `lairmind path`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;

use lairmind::data::Place;
use lairmind::grid::{BitGrid, Metric, Moves, PathFinder, Search};
use lairmind::{Corners, Error, Pos, Source, Terrain};

use crate::disk;
use crate::failure::Done;

#[derive(clap::Args)]
pub struct Arguments {
    /// The map
    map: PathBuf,
    /// The queries. A diagonal costs the square root of 2 and cuts no corner
    #[arg(long, value_name = "FILE")]
    scen: PathBuf,
    #[command(flatten)]
    keys: crate::input::MapKeys,
}

pub fn run(arguments: &Arguments) -> Done {
    let terrain = disk::read_map(&arguments.map, &arguments.keys.table())?.terrain()?;
    let is_open = |at| terrain.get(at).is_some_and(|&it| it.is_ground() || it == Terrain::Trap);
    let open = BitGrid::from_fn(terrain.width(), terrain.height(), is_open);
    let (mut finder, mut out) = (PathFinder::default(), BufWriter::new(std::io::stdout().lock()));
    let (scen, size) = (disk::read_text(&arguments.scen)?, (terrain.width(), terrain.height()));
    let queries = queries(&scen)?;
    if let Some(Query { size: (width, height), .. }) = queries.iter().find(|query| query.size != size) {
        disk::note(
            scen.name(),
            &format!(
                "it is for a map of {width}x{height}, and {} is {}x{}",
                arguments.map.display(),
                size.0,
                size.1
            ),
        );
    }
    for Query { from, to, .. } in queries {
        let search = (open.get(from) && open.get(to))
            .then(|| finder.find(&open, from, to, Moves::Eight(Corners::Never), Metric::Octile, u32::MAX));
        match search {
            Some(Search::Found(path)) => {
                writeln!(
                    out,
                    "{:.8}",
                    f64::from(path.straight()) + f64::from(path.diagonal()) * std::f64::consts::SQRT_2
                )
            }
            _ => writeln!(out, "none"),
        }?;
    }
    Ok(out.flush()?)
}

pub struct Query {
    /// That of the map that it is for.
    size: (u32, u32),
    from: Pos,
    to: Pos,
}

/// A row ends with the start, the goal and the known length. The map's name before them may hold spaces.
pub fn queries(source: &Arc<Source>) -> Result<Vec<Query>, Error> {
    let (mut queries, mut start) = (Vec::new(), 0);
    for line in source.text().split_inclusive('\n') {
        let place = Place::new(source, start..start + line.trim_end().len());
        start += line.len();
        let words: Vec<&str> = line.split_whitespace().collect();
        if words.first().is_none_or(|first| first.eq_ignore_ascii_case("version")) {
            continue;
        }
        let numbers = words.iter().rev().skip(1).take(6).map(|word| word.parse().ok());
        match numbers.collect::<Option<Vec<i32>>>().as_deref() {
            Some(&[y1, x1, y0, x0, height, width]) if words.len() >= 9 => queries.push(Query {
                size: (width as u32, height as u32),
                from: Pos::new(x0, y0),
                to: Pos::new(x1, y1),
            }),
            _ => {
                let help = "a row is: bucket, map, width, height, start x, start y, goal x, goal y, length";
                return Err(place.error("this is not a query").help(help));
            }
        }
    }
    if queries.is_empty() {
        disk::note(source.name(), "it has no queries");
    }
    Ok(queries)
}
