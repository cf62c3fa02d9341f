//! What a game tells a lair only now and then.

use std::collections::BTreeMap;
use std::mem::MaybeUninit;

use lairmind_bindings::json;

use crate::lair::{LAIRS, LairmindLair};
use crate::memory::Text;
use crate::status::{LairmindStatus, Result};

/// How many there are of each in "50 gold, garnet".
fn counts(items: &Text) -> Result<BTreeMap<String, u64>> {
    let mut counts = BTreeMap::new();
    for entry in items.list("items")? {
        let counted =
            entry.split_once(' ').and_then(|(count, name)| Some((count.parse::<u32>().ok()?, name)));
        let (count, name) = counted.unwrap_or((1, &entry));
        *counts.entry(name.into()).or_default() += u64::from(count);
    }
    Ok(counts)
}

/// Says what one square now is, such as "open_door".
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_tile(
    lair: *mut LairmindLair,
    x: i32,
    y: i32,
    terrain: Text,
) -> LairmindStatus {
    LAIRS
        .call(lair, |lair| lair.tell("set_tile", json!({ "at": [x, y], "terrain": terrain.get("terrain")? })))
}

/// Makes a noise that carries `loudness` steps.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_noise(lair: *mut LairmindLair, x: i32, y: i32, loudness: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("noise", json!({ "at": [x, y], "loudness": loudness })))
}

/// Wakes all within `radius`. If `reveals` is 1, they learn where the nearest player is.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_alarm(
    lair: *mut LairmindLair,
    x: i32,
    y: i32,
    radius: u32,
    reveals: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        lair.tell("alarm", json!({ "at": [x, y], "radius": radius, "reveals": reveals != 0 }))
    })
}

/// Reports what the lair cannot work out. Arguments that `what` does not use may be 0 or null.
///
/// `what` is "cast" or "trapped" (name: the spell), "resisted" (by, name: the element), "immune" (by, name: the condition),
/// "ate" (amount: turns of food), "held" (by, amount: turns), "struggled", "tampered" or "addressed".
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_report(
    lair: *mut LairmindLair,
    id: u32,
    what: Text,
    by: u32,
    name: Text,
    amount: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let (what, name) = (what.get("what")?, name.optional("name")?);
        lair.tell("report", json!({ "who": id, "what": what, "by": by, "name": name, "amount": amount }))
    })
}

/// Says what lies on a square, such as "50 gold, garnet".
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_items(lair: *mut LairmindLair, x: i32, y: i32, items: Text) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("set_items", json!({ "at": [x, y], "items": counts(&items)? })))
}

/// Says what someone carries, in the same way, and has in hand. Either may be null.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_pack(
    lair: *mut LairmindLair,
    id: u32,
    items: Text,
    wielded: Text,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let wielded = wielded.optional("wielded")?;
        lair.tell("set_pack", json!({ "who": id, "items": counts(&items)?, "wielded": wielded }))
    })
}

/// Says what a hidden trap on a square casts, or with null that there is none.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_trap(lair: *mut LairmindLair, x: i32, y: i32, spell: Text) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("set_trap", json!({ "at": [x, y], "spell": spell.optional("spell")? })))
}

/// Says whether writing that scares monsters is on a square.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_ward(lair: *mut LairmindLair, x: i32, y: i32, on: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("set_ward", json!({ "at": [x, y], "on": on != 0 })))
}

/// Makes an area a "shop", a "temple" or the like. Both corners are in it.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_add_zone(
    lair: *mut LairmindLair,
    zone: Text,
    left: i32,
    top: i32,
    right: i32,
    bottom: i32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let zone = zone.get("zone")?;
        lair.tell("add_zone", json!({ "zone": zone, "corner": [left, top], "opposite": [right, bottom] }))
    })
}

/// Says how many levels lie above this one, and how many below.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_depth(lair: *mut LairmindLair, above: u32, below: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("set_depth", json!({ "above": above, "below": below })))
}

/// Says how much gold one owes another.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_debt(
    lair: *mut LairmindLair,
    debtor: u32,
    creditor: u32,
    amount: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        lair.tell("set_debt", json!({ "who": debtor, "other": creditor, "amount": amount }))
    })
}

/// Gives someone's value for one of your `[facts]`.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_fact(
    lair: *mut LairmindLair,
    id: u32,
    fact: Text,
    value: i32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        lair.tell("set_fact", json!({ "who": id, "fact": fact.get("fact")?, "value": value }))
    })
}

/// Moves someone to a faction, or with null to none.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_faction(lair: *mut LairmindLair, id: u32, faction: Text) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        lair.tell("set_faction", json!({ "who": id, "faction": faction.optional("faction")? }))
    })
}

/// Makes a monster "hostile", "peaceful" or "tame".
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_attitude(lair: *mut LairmindLair, id: u32, attitude: Text) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        lair.tell("set_attitude", json!({ "who": id, "attitude": attitude.get("attitude")? }))
    })
}

/// Makes a monster a player's pet.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_tame(lair: *mut LairmindLair, id: u32, owner: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("tame", json!({ "who": id, "other": owner })))
}

/// Sets a monster on someone.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_set_target(lair: *mut LairmindLair, id: u32, target: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("set_target", json!({ "who": id, "other": target })))
}

/// Gives a monster a grudge, as an attack would.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_resent(lair: *mut LairmindLair, id: u32, offender: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("resent", json!({ "who": id, "other": offender })))
}

/// Has a monster drop a grudge.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_forgive(lair: *mut LairmindLair, id: u32, offender: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("forgive", json!({ "who": id, "other": offender })))
}

/// Puts someone under a condition, such as "confused". Unless `took` is null, it gets 0 if they are immune, and else 1.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_inflict(
    lair: *mut LairmindLair,
    id: u32,
    condition: Text,
    turns: u32,
    took: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let condition = condition.get("condition")?;
        let answer = lair.ask("inflict", json!({ "who": id, "condition": condition, "turns": turns }))?;
        if let Some(took) = took {
            took.write((answer == true).into());
        }
        Ok(())
    })
}

/// Ends a condition.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_cure(lair: *mut LairmindLair, id: u32, condition: Text) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("cure", json!({ "who": id, "condition": condition.get("condition")? })))
}
