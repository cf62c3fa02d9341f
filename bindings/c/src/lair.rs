//! Making, saving and recording a lair, its map, and who is on it.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use lairmind_bindings::{Cells, FlatIntent, Level, Map, Row, Value, json};

use crate::bestiary::{BESTIARIES, LairmindBestiary};
use crate::handles::Table;
use crate::memory::{self, Buffer, Text, array, number, numbers, place_for};
use crate::status::{LairmindStatus, Result, guarded, invalid};

/// One level: its tiles, who is on it, and their minds.
pub struct LairmindLair {
    pub level: Level,
    /// Kept in case the buffer was short.
    pub intents: Vec<FlatIntent>,
}

pub static LAIRS: Table<LairmindLair> = Table::new("lair");

/// For `hp` or `max_hp`: as it was, or for a newcomer its kind's.
pub const LAIRMIND_UNCHANGED: i32 = -2_147_483_647;

/// Whether a diagonal step may pass a wall's corner.
#[repr(u32)]
#[allow(dead_code, reason = "It is for the header.")]
pub enum LairmindCorners {
    LairmindCornersCut,
    /// Unless it goes between two walls.
    LairmindCornersNoGaps,
    LairmindCornersNever,
}

/// Start from all zeros, which are the defaults, and set `size`.
#[repr(C)]
#[derive(Default)]
pub struct LairmindOptions {
    /// `sizeof(LairmindOptions)`.
    pub size: u32,
    /// Fixes every roll.
    pub seed: u32,
    /// 1 keeps reasons for `lairmind_why`.
    pub explain: u32,
    /// 1 forbids diagonal steps and blows.
    pub four_way: u32,
    /// A LairmindCorners.
    pub corners: u32,
}

/// Where and how someone is.
#[repr(C)]
pub struct LairmindActor {
    pub id: u32,
    /// From `lairmind_find_kind`.
    pub kind: u32,
    pub x: i32,
    pub y: i32,
    /// Fewer than last time is a wound, and 0 or less is death.
    pub hp: i32,
    pub max_hp: i32,
    /// Who has just attacked it, or 0.
    pub hurt_by: u32,
}

/// What a lair holds about someone.
#[repr(C)]
pub struct LairmindState {
    pub x: i32,
    pub y: i32,
    pub hp: u32,
    pub max_hp: u32,
    /// Whom it is after, or 0.
    pub target: u32,
    /// Whose pet it is, or 0.
    pub owner: u32,
    /// Its number in reasons and traces.
    pub number: u32,
}

impl LairmindLair {
    fn add(level: Level) -> *mut Self {
        LAIRS.add(Self { level, intents: Vec::new() })
    }

    pub fn ask(&mut self, call: &str, arguments: Value) -> Result<Value> {
        Ok(self.level.call(call, &arguments)?)
    }

    pub fn tell(&mut self, call: &str, arguments: Value) -> Result {
        self.ask(call, arguments).map(drop)
    }
}

impl LairmindActor {
    fn row<'a>(&self, kinds: &'a lairmind_bindings::Kinds) -> Result<Row<'a>> {
        let kind = kinds.name(self.kind).ok_or_else(|| {
            invalid(format!(
                "the kind of {} is {}, which `lairmind_find_kind` did not give",
                self.id, self.kind
            ))
        })?;
        if self.id == 0 {
            return Err(invalid("0 cannot be an id, since it stands for nobody"));
        }
        let [hp, max_hp] = [self.hp, self.max_hp].map(|hp| (hp != LAIRMIND_UNCHANGED).then_some(hp.into()));
        Ok(Row { who: self.id, kind, at: (self.x, self.y).into(), hp, max_hp, hurt_by: self.hurt_by })
    }
}

/// `start` must be null or point to `squares` bytes.
unsafe fn layer<'a>(
    name: &str,
    (width, height): (u32, u32),
    start: *const u8,
    squares: u32,
) -> Result<Cells<'a>> {
    // SAFETY: the caller's promise is the same.
    Ok(Cells::new(width, height, unsafe { array(name, start, squares) }?)?)
}

/// Each of `cells` and `transparent` must be null or point to `squares` bytes.
unsafe fn map(
    size: (u32, u32),
    [cells, transparent]: [*const u8; 2],
    squares: u32,
    terrain: &[String],
) -> Result<Map<'_>> {
    // SAFETY: the caller's promise is the same.
    let read = |name, start| unsafe { layer(name, size, start, squares) };
    let transparent = (!transparent.is_null()).then(|| read("transparent", transparent)).transpose()?;
    Ok(Map { cells: read("cells", cells)?, transparent, terrain })
}

/// Makes a level with nobody on it. `cells` has `squares` bytes, row by row.
///
/// With a null `terrain`, a byte is 1 if the square can be walked on and 0 if not, and `transparent` may say in the same
/// way which can be seen through. Otherwise `terrain` names what 0, 1, 2... stand for: "wall, floor, closed_door".
/// `transparent` and `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_lair_new(
    bestiary: *mut LairmindBestiary,
    width: u32,
    height: u32,
    cells: *const u8,
    transparent: *const u8,
    squares: u32,
    terrain: Text,
    options: *const LairmindOptions,
    out: Option<&mut MaybeUninit<*mut LairmindLair>>,
) -> LairmindStatus {
    BESTIARIES.call(bestiary, |bestiary| {
let (out, terrain) = (place_for("out", out)?, terrain.list("terrain")?);
// SAFETY: the caller promises `squares` bytes in each array, and options of the size that they say.
let (map, options) = unsafe { (map((width, height), [cells, transparent], squares, &terrain)?, memory::options(options)?) };
let corners = ["cut", "no_gaps", "never"].get(options.corners as usize).ok_or_else(|| invalid("`corners` must be a LairmindCorners"))?;
let options = json!({ "seed": options.seed, "explain": options.explain != 0, "four_way": options.four_way != 0, "corners": corners });
out.write(LairmindLair::add(Level::new(&bestiary.0, map, &options)?));
Ok(())
})
}

/// Frees it. Null is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_lair_free(lair: *mut LairmindLair) -> LairmindStatus {
    LAIRS.free(lair)
}

/// Gives all of it as text, bestiary included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_save(
    lair: *mut LairmindLair,
    text: *mut c_char,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(text, capacity, count) }?;
        buffer.fill_text(&lair.level.save(&Value::Null)?)
    })
}

/// Makes a lair from what `lairmind_save` gave.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_restore(
    text: Text,
    out: Option<&mut MaybeUninit<*mut LairmindLair>>,
) -> LairmindStatus {
    guarded(|| {
        place_for("out", out)?.write(LairmindLair::add(Level::restore_numbered(text.get("text")?)?));
        Ok(())
    })
}

/// Says what the whole map now is, in the way of `lairmind_lair_new`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_set_tiles(
    lair: *mut LairmindLair,
    cells: *const u8,
    transparent: *const u8,
    squares: u32,
    terrain: Text,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let terrain = terrain.list("terrain")?;
        // SAFETY: the caller promises `squares` bytes in each array.
        let map = unsafe { map(lair.level.size(), [cells, transparent], squares, &terrain) }?;
        Ok(lair.level.set_tiles(map)?)
    })
}

/// Says which squares are lit, with a byte for each. Until you do, all are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_set_light(
    lair: *mut LairmindLair,
    lit: *const u8,
    squares: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises `squares` bytes.
        let lit = unsafe { layer("lit", lair.level.size(), lit, squares) }?;
        Ok(lair.level.set_light(lit)?)
    })
}

/// Gives a player's field of view, if your game works that out. Monsters see them only from there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_set_view(
    lair: *mut LairmindLair,
    id: u32,
    visible: *const u8,
    squares: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises `squares` bytes.
        let visible = unsafe { layer("visible", lair.level.size(), visible, squares) }?;
        Ok(lair.level.set_view(id, visible)?)
    })
}

/// Gives the number of a kind, for a LairmindActor. It is the same in every lair of one bestiary.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_find_kind(
    lair: *mut LairmindLair,
    name: Text,
    out: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        place_for("out", out)?.write(lair.level.kinds().number(name.get("name")?)?);
        Ok(())
    })
}

/// Adds a monster or a player, or says where and how they now are.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_place(
    lair: *mut LairmindLair,
    id: u32,
    kind: Text,
    x: i32,
    y: i32,
    hp: i32,
    max_hp: i32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let kinds = lair.level.kinds();
        let actor =
            LairmindActor { id, kind: kinds.number(kind.get("kind")?)?, x, y, hp, max_hp, hurt_by: 0 };
        Ok(lair.level.place(actor.row(&kinds)?)?)
    })
}

/// Places someone, and says more. Any of these may be 0 or null: who bred or summoned a newcomer, and with what spell;
/// a level in place of its kind's; conditions that your game times itself, such as "confused"; and flags beyond its kind's.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_place_with(
    lair: *mut LairmindLair,
    actor: Option<&LairmindActor>,
    made_by: u32,
    summoned_with: Text,
    level: u32,
    conditions: Text,
    flags: Text,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
let (actor, kinds) = (actor.ok_or_else(|| invalid("`actor` is null"))?, lair.level.kinds());
let more = json!({
"made_by": (made_by != 0).then_some(made_by), "summoned_with": summoned_with.optional("summoned_with")?,
"level": level, "conditions": conditions.list("conditions")?, "flags": flags.list("flags")?,
});
Ok(lair.level.place_with(actor.row(&kinds)?, Some(&more))?)
})
}

/// Says who is on the level. The lair works out who has come, moved or been hurt. Anyone left out has died or gone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_sync(
    lair: *mut LairmindLair,
    everyone: *const LairmindActor,
    count: u32,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises `count` actors.
        let (everyone, kinds) = (unsafe { array("everyone", everyone, count) }?, lair.level.kinds());
        lair.level.sync(&everyone.iter().map(|actor| actor.row(&kinds)).collect::<Result<Vec<_>>>()?)?;
        Ok(())
    })
}

/// Takes someone out for good.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_remove(lair: *mut LairmindLair, id: u32) -> LairmindStatus {
    LAIRS.call(lair, |lair| lair.tell("remove", json!({ "who": id })))
}

/// Lists everyone on the level.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_ids(
    lair: *mut LairmindLair,
    ids: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(ids, capacity, count) }?;
        buffer.fill(numbers(&lair.ask("keys", Value::Null)?).into_iter())
    })
}

/// Says where the lair takes someone to be.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_state(
    lair: *mut LairmindLair,
    id: u32,
    out: Option<&mut MaybeUninit<LairmindState>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        let state = lair.ask("state", json!({ "who": id }))?;
        let [hp, max_hp, target, owner, own] =
            ["hp", "max_hp", "target", "owner", "id"].map(|field| number(&state[field]));
        let [x, y] = [0, 1].map(|index| number(&state["at"][index]) as i32);
        place_for("out", out)?.write(LairmindState { x, y, hp, max_hp, target, owner, number: own });
        Ok(())
    })
}

/// Gives one of someone's "kind", "activity" (such as "hunting"), "attitude", "conditions", "faction" or "facing".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_describe(
    lair: *mut LairmindLair,
    id: u32,
    what: Text,
    text: *mut c_char,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(text, capacity, count) }?;
        let (state, what) = (lair.ask("state", json!({ "who": id }))?, what.get("what")?);
        if !["kind", "activity", "attitude", "conditions", "faction", "facing"].contains(&what) {
            return Err(invalid(format!("a creature has no `{what}` to describe")));
        }
        let words = state[what].as_array().map_or(std::slice::from_ref(&state[what]), Vec::as_slice);
        buffer.fill_text(&words.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(", "))
    })
}

/// Lists the pets and pursuers that would come along if someone took the stairs now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_followers(
    lair: *mut LairmindLair,
    id: u32,
    ids: *mut u32,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    LAIRS.call(lair, |lair| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(ids, capacity, count) }?;
        buffer.fill(numbers(&lair.ask("followers", json!({ "who": id }))?).into_iter())
    })
}

/// Moves someone to another level, with their wounds, grudges, owner and memory.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_send(
    lair: *mut LairmindLair,
    id: u32,
    to: *mut LairmindLair,
    x: i32,
    y: i32,
) -> LairmindStatus {
    let send = |from: &mut LairmindLair, to: &mut LairmindLair| {
        Ok(from.level.lair().send(&id, to.level.lair(), (x, y))?)
    };
    // Locked in one order, so that two threads which send to each other cannot both wait.
    guarded(|| match lair.cmp(&to) {
        std::cmp::Ordering::Less => LAIRS.with(lair, |from| LAIRS.with(to, |to| send(from, to))),
        std::cmp::Ordering::Greater => LAIRS.with(to, |to| LAIRS.with(lair, |from| send(from, to))),
        std::cmp::Ordering::Equal => {
            Err(invalid("`to` must be another lair: within one, use `lairmind_place`"))
        }
    })
}
