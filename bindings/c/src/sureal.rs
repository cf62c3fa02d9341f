//! Sureal Time.

use std::mem::MaybeUninit;

use lairmind_bindings::{Schedule, Value, json};

use crate::handles::Table;
use crate::memory::{self, Buffer, number, numbers, place_for};
use crate::status::{LairmindStatus, Result, guarded};

/// Decides who moves when: turns for a player who is alone, and a fair clock for players who are together.
///
/// It has no clock. You tell it `now`, in milliseconds from any start. A command is any number of yours. A follower is a
/// monster, or anything else that runs on a player's time.
pub struct LairmindSureal {
    schedule: Schedule,
    /// Kept in case the buffer was short.
    list: Vec<u32>,
}

static SCHEDULES: Table<LairmindSureal> = Table::new("scheduler");

/// Start from all zeros, which are the defaults, and set `size`.
#[repr(C)]
#[derive(Default)]
pub struct LairmindSurealOptions {
    /// `sizeof(LairmindSurealOptions)`.
    pub size: u32,
    pub seed: u32,
    /// How long a player may hold up the others before a move is made for them. 0 means 500.
    pub reaction_ms: u32,
}

/// What became of a command. Unless it is queued it will not run, so tell the player.
#[repr(u32)]
pub enum LairmindReceipt {
    LairmindQueued,
    /// It came just after a forced move.
    LairmindIgnored,
    LairmindFull,
    /// No such player has joined.
    LairmindAbsent,
}

/// What the game must do now.
#[repr(u32)]
pub enum LairmindCallKind {
    LairmindCallNone,
    /// Run the command, and if that took time, call `lairmind_sureal_moved`.
    LairmindCallPlay,
    /// The player's time is up: make a move for them, and call `lairmind_sureal_moved`.
    LairmindCallForce,
    /// They have been away too long: take them off the level.
    LairmindCallSave,
}

#[repr(C)]
pub struct LairmindCall {
    /// A LairmindCallKind.
    pub kind: u32,
    pub player: u32,
    pub command: u32,
}

/// What a player's screen shows. Times are in milliseconds.
#[repr(C)]
pub struct LairmindClock {
    /// How long their group may take over a move.
    pub interval: u32,
    /// The allowance for their connection.
    pub connection: u32,
    /// Until a move is made for them, or -1 if they owe none.
    pub time_left: i32,
    /// How many moves they are behind.
    pub owed: u32,
    pub moves_until_saved: u32,
    /// How much longer their commands are ignored.
    pub ignoring: u32,
    /// How many commands are waiting.
    pub queued: u32,
}

impl LairmindSureal {
    fn ask(&mut self, call: &str, arguments: Value) -> Result<Value> {
        Ok(self.schedule.call(call, &arguments)?)
    }

    fn give(&mut self, list: &Value, buffer: Buffer<u32>) -> Result {
        self.list = numbers(list);
        buffer.fill(self.list.iter().copied())
    }
}

fn someone(id: u32) -> Result<u32> {
    if id == 0 {
        Err(crate::status::invalid("0 cannot be an id, since it stands for nobody"))
    } else {
        Ok(id)
    }
}

/// Makes one with no players. `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sureal_new(
    options: *const LairmindSurealOptions,
    out: Option<&mut MaybeUninit<*mut LairmindSureal>>,
) -> LairmindStatus {
    guarded(|| {
        // SAFETY: the caller promises options of the size that they say.
        let LairmindSurealOptions { seed, reaction_ms, .. } = unsafe { memory::options(options) }?;
        let schedule = Schedule::new(
            &json!({ "seed": seed, "reaction_ms": (reaction_ms != 0).then_some(reaction_ms) }),
        )?;
        place_for("out", out)?.write(SCHEDULES.add(LairmindSureal { schedule, list: Vec::new() }));
        Ok(())
    })
}

/// Frees it. Null is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_free(time: *mut LairmindSureal) -> LairmindStatus {
    SCHEDULES.free(time)
}

/// Adds a player, with a speed in percent of normal. To join again starts them afresh.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_join(
    time: *mut LairmindSureal,
    id: u32,
    level: u32,
    x: i32,
    y: i32,
    speed: u32,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        let id = someone(id)?;
        time.ask("join", json!({ "who": id, "level": level, "at": [x, y], "speed": speed })).map(drop)
    })
}

/// Takes a player out, with any commands that had not run.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_leave(time: *mut LairmindSureal, id: u32) -> LairmindStatus {
    SCHEDULES.call(time, |time| time.ask("leave", json!({ "who": id })).map(drop))
}

/// Says that a player was put somewhere by anything but their own move.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_place(
    time: *mut LairmindSureal,
    id: u32,
    level: u32,
    x: i32,
    y: i32,
) -> LairmindStatus {
    SCHEDULES
        .call(time, |time| time.ask("place", json!({ "who": id, "level": level, "at": [x, y] })).map(drop))
}

/// Says what a player's speed now is.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_set_speed(
    time: *mut LairmindSureal,
    id: u32,
    speed: u32,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| time.ask("set_speed", json!({ "who": id, "speed": speed })).map(drop))
}

/// Reports how long a message took to reach a player and come back.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_round_trip(time: *mut LairmindSureal, id: u32, ms: u32) -> LairmindStatus {
    SCHEDULES.call(time, |time| time.ask("round_trip", json!({ "who": id, "ms": ms })).map(drop))
}

/// Sets how long their commands are ignored after a forced move. The default is 250.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_set_ignore(time: *mut LairmindSureal, id: u32, ms: u32) -> LairmindStatus {
    SCHEDULES.call(time, |time| time.ask("set_ignore", json!({ "who": id, "ms": ms })).map(drop))
}

/// Offers a command. `receipt` gets a LairmindReceipt.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_input(
    time: *mut LairmindSureal,
    id: u32,
    command: u32,
    now: f64,
    receipt: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        let out = place_for("receipt", receipt)?;
        out.write(match time.ask("input", json!({ "who": id, "key": command, "now": now }))?.as_str() {
            Some("queued") => LairmindReceipt::LairmindQueued,
            Some("ignored") => LairmindReceipt::LairmindIgnored,
            Some("full") => LairmindReceipt::LairmindFull,
            _ => LairmindReceipt::LairmindAbsent,
        } as u32);
        Ok(())
    })
}

/// Empties a player's queue, and gives what was in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sureal_clear(
    time: *mut LairmindSureal,
    id: u32,
    commands: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(commands, capacity, count) }?;
        let list = time.ask("clear", json!({ "who": id }))?;
        time.give(&list, buffer)
    })
}

/// Gives the next thing that is due. Call it until that is LAIRMIND_CALL_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_poll(
    time: *mut LairmindSureal,
    now: f64,
    out: Option<&mut MaybeUninit<LairmindCall>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        let (out, due) = (place_for("out", out)?, time.ask("poll", json!({ "now": now }))?);
        let kind = match due["kind"].as_str() {
            Some("play") => LairmindCallKind::LairmindCallPlay,
            Some("force") => LairmindCallKind::LairmindCallForce,
            Some("save") => LairmindCallKind::LairmindCallSave,
            _ => LairmindCallKind::LairmindCallNone,
        };
        out.write(LairmindCall {
            kind: kind as u32,
            player: number(&due["who"]),
            command: number(&due["key"]),
        });
        Ok(())
    })
}

/// Says that the player who was just called has moved, and to where. It gives the `ticks` that the move took, and the
/// followers who get that time: call `lairmind_advance` for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sureal_moved(
    time: *mut LairmindSureal,
    id: u32,
    level: u32,
    x: i32,
    y: i32,
    ticks: Option<&mut MaybeUninit<u32>>,
    followers: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(followers, capacity, count) }?;
        let (ticks, grant) = (
            place_for("ticks", ticks)?,
            time.ask("moved", json!({ "who": id, "level": level, "at": [x, y] }))?,
        );
        ticks.write(number(&grant["ticks"]));
        time.give(&grant["followers"], buffer)
    })
}

/// Gives the time when a poll will next have something, or -1 if nothing will happen without input.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_deadline(
    time: *mut LairmindSureal,
    out: Option<&mut MaybeUninit<f64>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        place_for("out", out)?.write(time.ask("deadline", Value::Null)?.as_f64().unwrap_or(-1.0));
        Ok(())
    })
}

/// Lists the players who keep time with one, themselves included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sureal_group(
    time: *mut LairmindSureal,
    id: u32,
    ids: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(ids, capacity, count) }?;
        let list = time.ask("group", json!({ "who": id }))?;
        time.give(&list, buffer)
    })
}

/// Lists the players whose group has changed since you last asked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sureal_regrouped(
    time: *mut LairmindSureal,
    ids: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(ids, capacity, count) }?;
        let list = time.ask("regrouped", json!({}))?;
        time.give(&list, buffer)
    })
}

/// Gives the last list again. A call whose buffer was short has still been done.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sureal_last_list(
    time: *mut LairmindSureal,
    list: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(list, capacity, count) }?;
        buffer.fill(time.list.iter().copied())
    })
}

/// Says how things stand for a player.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_status(
    time: *mut LairmindSureal,
    id: u32,
    now: f64,
    out: Option<&mut MaybeUninit<LairmindClock>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        let status = time.ask("status", json!({ "who": id, "now": now }))?;
        let fields = ["interval", "connection", "owed", "moves_until_saved", "ignoring"];
        let [interval, connection, owed, moves_until_saved, ignoring] =
            fields.map(|field| number(&status[field]));
        let time_left = status["time_left"].as_i64().map_or(-1, |ms| ms.min(i32::MAX.into()) as i32);
        let queued = numbers(&status["queued"]).len() as u32;
        place_for("out", out)?.write(LairmindClock {
            interval,
            connection,
            time_left,
            owed,
            moves_until_saved,
            ignoring,
            queued,
        });
        Ok(())
    })
}

/// Says where a follower is, whether it is new or has moved.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_place_follower(
    time: *mut LairmindSureal,
    id: u32,
    level: u32,
    x: i32,
    y: i32,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        let id = someone(id)?;
        time.ask("place_follower", json!({ "who": id, "level": level, "at": [x, y] })).map(drop)
    })
}

/// Forgets a follower.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_remove_follower(time: *mut LairmindSureal, id: u32) -> LairmindStatus {
    SCHEDULES.call(time, |time| time.ask("remove_follower", json!({ "who": id })).map(drop))
}

/// Says that a follower was attacked during a player's move, which ties it to their clock.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_struck(time: *mut LairmindSureal, id: u32, during: u32) -> LairmindStatus {
    SCHEDULES.call(time, |time| time.ask("struck", json!({ "who": id, "during": during })).map(drop))
}

/// Gives the player on whose clock a follower runs, or 0 if its level has none.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_sureal_timekeeper(
    time: *mut LairmindSureal,
    id: u32,
    out: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    SCHEDULES.call(time, |time| {
        place_for("out", out)?.write(number(&time.ask("timekeeper", json!({ "who": id }))?));
        Ok(())
    })
}
