//! What monsters do, and why.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::sync::LazyLock;

use lairmind_bindings::{FlatIntent, INTENT_KINDS, json};

use crate::lair::{LAIRS, LairmindLair};
use crate::memory::{Buffer, Text, array};
use crate::status::{LairmindStatus, invalid};

/// A simple game needs only LAIRMIND_STEP and LAIRMIND_ATTACK. Ignore any that you do not know.
#[repr(u32)]
#[allow(dead_code, reason = "It is for the header.")]
pub enum LairmindIntentKind {
    LairmindWait,
    LairmindStep,
    LairmindAttack,
    LairmindSwap,
    LairmindTrample,
    LairmindOpen,
    LairmindClose,
    LairmindUnlock,
    LairmindBash,
    LairmindDig,
    LairmindTakeStairs,
    LairmindCast,
    LairmindFumble,
    LairmindMultiply,
    LairmindHeal,
    LairmindGrow,
    LairmindPickUp,
    LairmindDrop,
    LairmindGive,
    LairmindWield,
    LairmindUse,
    LairmindThrow,
    LairmindTeleport,
    LairmindVanish,
    LairmindStruggle,
    LairmindSearch,
    LairmindEngrave,
    LairmindScuff,
    LairmindSeal,
    LairmindSay,
    LairmindTalk,
    LairmindDemand,
    LairmindPay,
    LairmindAct,
    LairmindFollow,
    LairmindRecover,
}

/// Something that a monster wants to do.
#[repr(C)]
pub struct LairmindIntent {
    pub who: u32,
    /// A LairmindIntentKind.
    pub kind: u32,
    /// The square that it is aimed at, or else the monster's own.
    pub x: i32,
    pub y: i32,
    /// How far that square is from the monster.
    pub dx: i32,
    pub dy: i32,
    /// Whom it is aimed at, or 0.
    pub target: u32,
    /// The hit points or gold that it is about.
    pub amount: u32,
    /// For `lairmind_name`: its spell, item, action or words, or 0.
    pub name: u32,
    /// By this `lairmind_refuse` knows it again.
    pub detail: u32,
}

impl LairmindIntent {
    fn new(&FlatIntent { who, kind, x, y, dx, dy, target, amount, name, detail }: &FlatIntent) -> Self {
        Self { who, kind, x, y, dx, dy, target, amount, name, detail }
    }
}

/// The word for a LairmindIntentKind, such as "step", or "" if there is none. It lasts for good.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_intent_kind_name(kind: u32) -> *const c_char {
    static NAMES: LazyLock<[CString; INTENT_KINDS.len()]> =
        LazyLock::new(|| INTENT_KINDS.map(|name| CString::new(name).unwrap_or_default()));
    NAMES.get(kind as usize).map_or(c"".as_ptr(), |name| name.as_ptr())
}

/// Gives all that a monster does in one turn: two actions if it is twice as fast, and none if it waits.
///
/// The lair takes it that each intent was carried out, unless you have said otherwise by the time that monster is next asked.
/// If the buffer is short the turn has still been taken, and `lairmind_last_intents` has it. So too for the next three.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_turn(
    lair: *mut LairmindLair,
    id: u32,
    intents: *mut LairmindIntent,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(intents, capacity, count) }?;
        lair.intents = lair.level.turn(id, None)?;
        buffer.fill(lair.intents.iter().map(LairmindIntent::new))
    })
}

/// Gives one turn of everyone, in the order that they came.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_turn_all(
    lair: *mut LairmindLair,
    intents: *mut LairmindIntent,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(intents, capacity, count) }?;
        lair.intents = lair.level.turn_all();
        buffer.fill(lair.intents.iter().map(LairmindIntent::new))
    })
}

/// Gives one action whatever its speed, for a game with its own scheduler. Call `lairmind_pass_turn` too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_action(
    lair: *mut LairmindLair,
    id: u32,
    intents: *mut LairmindIntent,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(intents, capacity, count) }?;
        lair.intents = lair.level.action(id)?;
        buffer.fill(lair.intents.iter().map(LairmindIntent::new))
    })
}

/// Gives what a monster does in the `ticks` that `lairmind_sureal_moved` granted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_advance(
    lair: *mut LairmindLair,
    id: u32,
    ticks: u32,
    intents: *mut LairmindIntent,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(intents, capacity, count) }?;
        lair.intents = lair.level.turn(id, Some(ticks))?;
        buffer.fill(lair.intents.iter().map(LairmindIntent::new))
    })
}

/// Gives the last intents again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_last_intents(
    lair: *mut LairmindLair,
    intents: *mut LairmindIntent,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(intents, capacity, count) }?;
        buffer.fill(lair.intents.iter().map(LairmindIntent::new))
    })
}

/// Gives the text of an intent's `name`, which for 0 is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_name(
    lair: *mut LairmindLair,
    name: u32,
    text: *mut c_char,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(text, capacity, count) }?;
        let found = if name == 0 { Some("") } else { lair.level.name(name).map(|name| &**name) };
        buffer.fill_text(
            found.ok_or_else(|| invalid(format!("no intent of this lair has had the name {name}")))?,
        )
    })
}

/// Says that you will not carry out an intent that leaves no mark on the map, such as a spell.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_refuse(
    lair: *mut LairmindLair,
    intent: Option<&LairmindIntent>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let &LairmindIntent { who, kind, x, y, dx, dy, target, amount, name, detail } =
            intent.ok_or_else(|| invalid("`intent` is null"))?;
        Ok(lair.level.refuse(&FlatIntent { who, kind, x, y, dx, dy, target, amount, name, detail })?)
    })
}

/// Lets a turn pass for someone's timers, in a game that asks by `lairmind_action`.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_pass_turn(lair: *mut LairmindLair, id: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("pass_turn", json!({ "who": id })))
}

/// In Sureal Time, says which players are moving. Monsters leave all others alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_run_clock_of(
    lair: *mut LairmindLair,
    group: *const u32,
    count: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises `count` ids.
        let group = unsafe { array("group", group, count) }?;
        lair.tell("run_clock_of", json!({ "group": group }))
    })
}

/// Starts or stops keeping reasons. The decisions are the same either way.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_explain(lair: *mut LairmindLair, on: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("explain", json!({ "on": on != 0 })))
}

/// Says in sentences why a monster did what it did when it was last asked. It needs `explain`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_why(
    lair: *mut LairmindLair,
    id: u32,
    text: *mut c_char,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(text, capacity, count) }?;
        buffer.fill_text(&lair.level.lair().why(&id)?)
    })
}

/// Starts writing every decision and its reasons to a file, which `lairmind watch` opens.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_record(lair: *mut LairmindLair, path: Text) -> LairmindStatus {
    LAIRS.call(lair, |lair| Ok(lair.level.lair().record(path.get("path")?)?))
}

/// Starts keeping such a trace of the last so many turns in memory.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_record_last(lair: *mut LairmindLair, turns: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("record", json!({ "last": turns })))
}

/// Gives the trace that is in memory, as the bytes of its file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_trace(
    lair: *mut LairmindLair,
    bytes: *mut u8,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(bytes, capacity, count) }?;
        buffer.fill(
            lair.level
                .lair()
                .trace()
                .ok_or_else(|| invalid("no trace is in memory: call `lairmind_record_last` first"))?
                .into_iter(),
        )
    })
}

/// Ends the recording.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_stop_recording(lair: *mut LairmindLair) -> LairmindStatus {
    LAIRS.call(lair, |lair| Ok(lair.level.lair().stop_recording()?))
}
