//! Sureal Time, for numbered players and numbered keys.

use std::collections::BTreeSet;

use lairmind::ActorId;
use lairmind::time::{Call, Receipt, Spot, Sureal};
use serde_json::{Value, json};

use crate::arguments::{argument, unknown_call};
use crate::{Failure, Result, Sort};

const FASTEST: i64 = 10_000;

/// A [`Sureal`] that says when it does not know someone.
#[derive(Clone, Debug)]
pub struct Schedule {
    time: Sureal<u32>,
    followers: BTreeSet<ActorId>,
}

impl Schedule {
    /// The options are `seed` and `reaction_ms`.
    pub fn new(options: &Value) -> Result<Self> {
        let mut time = Sureal::new(argument(options, "seed").seed()?);
        if let Some(reaction) = argument(options, "reaction_ms").optional(|it| it.milliseconds())? {
            time.set_reaction(reaction);
        }
        Ok(Self { time, followers: BTreeSet::new() })
    }

    /// Calls the method of [`Sureal`] that has this name. Most are about the actor `who`.
    pub fn call(&mut self, name: &str, arguments: &Value) -> Result<Value> {
        let (get, Self { time, followers }) = (|name| argument(arguments, name), self);
        let id = |name| get(name).count().map(|id| ActorId(id.into()));
        let known = |id: ActorId, is_known: bool, cause| {
            if is_known { Ok(id) } else { Err(Failure::new(Sort::UnknownKey, cause)) }
        };
        // These are worked out for every call, and are errors only for those that use them.
        let joined = |name| {
            id(name).and_then(|id| {
                known(id, !time.group(id).is_empty(), "no player has that key: `join` them first")
            })
        };
        let (player, during) = (joined("who"), joined("during"));
        let follower = id("who")
            .and_then(|id| known(id, followers.contains(&id), "no follower has that key: place it first"));
        let spot = || -> Result<Spot> {
            Ok(Spot { level: get("level").count_or(0)? as usize, at: get("at").square()? })
        };
        let (now, speed) =
            (|| get("now").milliseconds(), || get("speed").within(1..=FASTEST).map(|speed| speed as u32));
        Ok(match name {
            "join" => {
                let (id, spot, speed) = (id("who")?, spot()?, speed()?);
                if followers.contains(&id) {
                    return Err(Failure::invalid("that key is a follower's"));
                }
                let dropped = time.clear(id);
                time.join(id, spot, speed);
                dropped.into()
            }
            "leave" => time.leave(player?).into(),
            "place" => json!(time.place(player?, spot()?)),
            "set_speed" => json!(time.set_speed(player?, speed()?)),
            "round_trip" => json!(time.round_trip(player?, get("ms").milliseconds()?)),
            "set_ignore" => json!(time.set_ignore(player?, get("ms").milliseconds()?)),
            "input" => match time.input(id("who")?, get("key").count()?, now()?) {
                Receipt::Queued => "queued",
                Receipt::Ignored => "ignored",
                Receipt::Full => "full",
                _ => "absent",
            }
            .into(),
            "clear" => time.clear(player?).into(),
            "poll" => json!(time.poll(now()?).map(|call| match call {
                Call::Play(id, key) => json!({ "kind": "play", "who": id, "key": key }),
                Call::Force(id) => json!({ "kind": "force", "who": id }),
                Call::Save(id) => json!({ "kind": "save", "who": id }),
            })),
            "moved" => {
                let grant = time.moved(player?, spot()?);
                json!({ "ticks": grant.time.0, "followers": grant.followers })
            }
            "deadline" => time.deadline().into(),
            "group" => json!(time.group(player?)),
            "regrouped" => json!(time.regrouped().collect::<Vec<_>>()),
            "status" => json!(time.status(player?, now()?).map(|it| json!({
                "group": it.group, "interval": it.interval, "connection": it.connection, "time_left": it.time_left, "owed": it.owed,
                "moves_until_saved": it.moves_until_saved, "ignoring": it.ignoring, "queued": it.queued,
            }))),
            "place_follower" if player.is_ok() => return Err(Failure::invalid("that key is a player's")),
"place_follower" => {
                time.place_follower(id("who")?, spot()?);
                followers.insert(id("who")?);
                Value::Null
            }
            "remove_follower" => {
                let id = follower?;
                followers.remove(&id);
                json!(time.remove_follower(id))
            }
            "struck" => json!(time.struck(follower?, during?)),
            "timekeeper" => json!(time.timekeeper(follower?)),
            _ => return Err(unknown_call(name)),
        })
    }
}
