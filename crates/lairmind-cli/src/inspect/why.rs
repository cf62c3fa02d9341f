//! `lairmind why`.

use std::io::Write;

use lairmind::{ActorId, Error};
use serde_json::json;

use super::subject::Subject;
use crate::failure::{Done, Failure, warn};
use crate::input::Input;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The turn; the first is 1
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u64).range(1..))]
    turn: u64,
    /// The monster's id, as `run --json` and `watch` show it
    #[arg(long, value_name = "N")]
    id: u64,
    /// Prints the record as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Done {
    let (turn, id, mut subject) = (arguments.turn, ActorId(arguments.id), Subject::open(&arguments.input)?);
    let file = crate::disk::name(arguments.input.path()?);
    let (mut found, mut last) = (None, subject.turn());
    loop {
        // In Sureal Time a turn comes once for each player, so any step may be the one.
        let is_timed = subject.is_timed();
        if !is_timed && last >= turn || !subject.advance(is_timed || last + 1 == turn) {
            break;
        }
        last = last.max(subject.turn());
        if let Some(difference) = &subject.difference {
            warn(format_args!(
                "{file} no longer runs as it did, so there are no reasons to give: {difference}"
            ));
            return Err(Failure::Found);
        }
        if subject.turn() == turn && (subject.has_reasons_of(id) || found.is_none()) {
            found = Some(subject.moment());
            if subject.has_reasons_of(id) {
                break;
            }
        }
    }
    let out_of_range = || {
        Error::in_file(
            &file,
            format!(
                "it has no turn {turn}: it {} at turn {last}",
                if last < turn { "ends" } else { "begins" }
            ),
        )
    };
    let moment = found.ok_or_else(|| {
        if last < turn && subject.tape.is_none() {
            out_of_range().help("run it for longer with --turns")
        } else {
            out_of_range()
        }
    })?;
    if !moment.board.pieces.contains_key(&id) && moment.reasons.iter().all(|it| it.0 != id) {
        let others: Vec<String> = moment.board.pieces.keys().take(12).map(|&id| moment.label(id)).collect();
        return Err(Error::in_file(file, format!("nobody has the id {id} in turn {turn}"))
            .help(format!("among those there: {}", others.join(", ")))
            .into());
    }
    let (name, decisions): (_, Vec<_>) =
        (subject.narrator.name(id), moment.reasons.iter().filter(|it| it.0 == id).map(|it| &it.1).collect());
    let winner = decisions.iter().rev().find_map(|reasons| reasons.winner());
    let text = match arguments.json {
        true => json!({ "turn": turn, "id": id, "name": name, "winner": winner, "decisions": decisions })
            .to_string(),
        false => format!("{}: {name} #{id}\n{}", moment.title, moment.explain(id)),
    };
    Ok(writeln!(std::io::stdout(), "{text}")?)
}
