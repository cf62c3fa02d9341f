//! `run --repeat`.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::Arc;

use indicatif::ProgressBar;
use lairmind::world::{Scenario, What};
use lairmind::{ActorId, Error};
use rayon::prelude::*;
use serde_json::json;

use crate::failure::Done;

const COLUMNS: [&str; 5] = ["spawned", "survivors", "damage_dealt", "damage_taken", "turns_lived"];

type Row = [f64; COLUMNS.len()];

/// One run's totals by kind. The turns lived are the mean for one of the kind.
fn play(mut scenario: Scenario) -> BTreeMap<Arc<str>, Row> {
    let mut actors: BTreeMap<ActorId, (Arc<str>, u64, Row)> = BTreeMap::new();
    loop {
        for event in scenario.world.events() {
            let mut add = |id, column: usize, amount: f64| {
                actors.get_mut(&id).into_iter().for_each(|it| it.2[column] += amount)
            };
            match event.what {
                What::Attack { id, target, damage, .. } => [(id, 2), (target, 3)]
                    .into_iter()
                    .for_each(|(who, column)| add(who, column, damage.into())),
                What::Harm { id, damage, .. } => add(id, 3, damage.into()),
                What::Die { id, .. } => actors.get_mut(&id).into_iter().for_each(|(_, born, row)| {
                    (row[1], row[4]) = (0.0, event.turn.saturating_sub(*born) as f64)
                }),
                What::Spawn { id, name, .. } => {
                    _ = actors.insert(id, (name, event.turn, [1.0, 1.0, 0.0, 0.0, 0.0]))
                }
                _ => {}
            }
        }
        if !scenario.step() {
            break;
        }
    }
    let mut kinds: BTreeMap<Arc<str>, Row> = BTreeMap::new();
    for (name, born, mut row) in actors.into_values() {
        row[4] += row[1] * scenario.world.turn().saturating_sub(born) as f64;
        kinds.entry(name).or_default().iter_mut().zip(row).for_each(|(sum, more)| *sum += more);
    }
    kinds.values_mut().for_each(|row| row[4] /= row[0]);
    kinds
}

/// The mean, the standard deviation, the least and the most.
fn spread(values: &[f64]) -> [f64; 4] {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let variance =
        values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (values.len().max(2) - 1) as f64;
    [
        mean,
        variance.sqrt(),
        values.iter().copied().fold(f64::MAX, f64::min),
        values.iter().copied().fold(0.0, f64::max),
    ]
}

pub fn run(scenario: &Scenario, times: u32, as_json: bool) -> Done {
    let (first, bar, mut out) =
        (scenario.world.seed(), ProgressBar::new(times.into()), std::io::stdout().lock());
    let one =
        |more: u32| scenario.reseeded(first.wrapping_add(more.into())).map(play).inspect(|_| bar.inc(1));
    let runs = (0..times).into_par_iter().map(one).collect::<Result<Vec<_>, Error>>()?;
    bar.finish_and_clear();
    let names: std::collections::BTreeSet<&Arc<str>> = runs.iter().flat_map(BTreeMap::keys).collect();
    let width = names.iter().map(|name| name.chars().count()).fold(4, usize::max);
    if !as_json {
        writeln!(out, "{times} runs from seed {first}. Each figure is a mean ± its standard deviation.\n")?;
        writeln!(
            out,
            "{:width$}{}",
            "kind",
            COLUMNS.map(|title| format!("{:>17}", title.replace('_', " "))).concat()
        )?;
    }
    for name in names {
        // A run without the kind counts as none of it, but says nothing of how long it lives.
        let column = |index: usize| {
            spread(
                &runs
                    .iter()
                    .filter_map(|run| run.get(name).map(|row| row[index]).or((index < 4).then_some(0.0)))
                    .collect::<Vec<_>>(),
            )
        };
        let mut row = json!({ "kind": name, "runs": times });
        for (title, [mean, deviation, min, max]) in COLUMNS.into_iter().zip((0..).map(column)) {
            row[title] = json!({ "mean": mean, "deviation": deviation, "min": min, "max": max });
        }
        let cells: String = (0..COLUMNS.len())
            .map(column)
            .map(|[mean, deviation, ..]| format!("{:>17}", format!("{mean:.1} ± {deviation:.1}")))
            .collect();
        writeln!(out, "{}", if as_json { row.to_string() } else { format!("{name:width$}{cells}") })?;
    }
    Ok(())
}
