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
    /// The monster's name, or its id as the story shows it
    #[arg(long, value_name = "NAME")]
    id: String,
    /// Prints the record as one JSON object
    #[arg(long)]
    json: bool,
}

fn is_named(subject: &Subject, id: ActorId, word: &str) -> bool {
    lairmind_inspect::is_named(id, subject.name(id), word)
}

pub fn run(arguments: &Arguments) -> Done {
    let (turn, mut subject) = (arguments.turn, Subject::open(&arguments.input)?);
    let file = crate::disk::name(arguments.input.path()?);
    let (mut found, mut last) = (None, subject.turn());
    loop {
        // In Sureal Time a turn comes once for each player, so any step may be the one.
        let is_timed = subject.rerun().is_some_and(|it| it.is_timed());
        if !is_timed && last >= turn || !subject.advance(is_timed || last + 1 == turn) {
            break;
        }
        last = last.max(subject.turn());
        if let Some(difference) = subject.rerun().and_then(|it| it.difference.as_ref()) {
            warn(format_args!(
                "{file} no longer runs as it did, so there are no reasons to give: {difference}"
            ));
            return Err(Failure::Found);
        }
        let has_acted = subject.deciders().into_iter().any(|id| is_named(&subject, id, &arguments.id));
        if subject.turn() == turn && (has_acted || found.is_none()) {
            found = Some(subject.moment());
            if has_acted {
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
        if last < turn && subject.rerun().is_some_and(|it| it.tape.is_none()) {
            out_of_range().help("run it for longer with --turns")
        } else {
            out_of_range()
        }
    })?;
    let there: std::collections::BTreeSet<ActorId> =
        moment.board.pieces.keys().copied().chain(moment.reasons.iter().map(|it| it.0)).collect();
    let labels = |ids: &mut dyn Iterator<Item = &ActorId>| {
        ids.take(12).map(|&id| format!("{} #{id}", subject.name(id))).collect::<Vec<_>>().join(", ")
    };
    let named: Vec<ActorId> =
        there.iter().copied().filter(|&id| is_named(&subject, id, &arguments.id)).collect();
    let Some(&id) = named.first() else {
        let cause = format!("nobody has the id or name {} in turn {turn}", arguments.id);
        return Err(Error::in_file(file, cause)
            .help(format!("among those there: {}", labels(&mut there.iter())))
            .into());
    };
    if named.len() > 1 {
        warn(format_args!(
            "note: this is the first of {}; give a number for another",
            labels(&mut named.iter())
        ));
    }
    let (name, decisions): (_, Vec<_>) =
        (subject.name(id), moment.reasons.iter().filter(|it| it.0 == id).map(|it| &it.1).collect());
    let winner = decisions.iter().rev().find_map(|reasons| reasons.winner());
    let text = match arguments.json {
        true => json!({ "turn": turn, "id": id, "name": name, "winner": winner, "decisions": decisions })
            .to_string(),
        false => format!("{}: {name} #{id}\n{}", moment.title, moment.explain(id)),
    };
    Ok(writeln!(std::io::stdout(), "{text}")?)
}
