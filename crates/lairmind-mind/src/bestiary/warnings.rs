//! What a game's file gives a kind that nothing will ever act on.

use lairmind_data::{At, Error, Name, Named, Node};

use super::{Kind, KindDef, Tables, built_in};
use crate::style::Fit;
use crate::{Attitude, Capability, Flag};

/// The built-in behaviours that act on each thing. A game's own behaviour may act on anything.
pub(super) const CASTING: &[&str] = &["cast_spell", "cast_best"];
const FEUDING: &[&str] = &["choose_enemy", "name_enemy"];
const FEARING: &[&str] = &["flee_feared"];
pub(super) const FOLLOWING: &[&str] = &["follow", "fetch"];
/// The engine acts on its other flags whatever the style.
const FLAGS: [(Flag, &[&str]); 3] =
    [(Flag::Multiply, &["multiply"]), (Flag::Leader, &["name_enemy"]), (Flag::Smart, &["cast_spell"])];

pub(super) struct Review<'a> {
    pub kind: &'a Kind,
    pub def: &'a KindDef,
    /// Its table as written, without what it inherits.
    pub table: &'a Node,
    pub fit: &'a Fit,
    pub tables: Tables<'a>,
    /// Flags that the game has said it reads itself.
    pub allowed: &'a [&'static str],
}

fn lacking(capability: Capability) -> String {
    format!("have the game carry out `{capability}`, and say so with `Loader::capabilities`")
}

impl Review<'_> {
    pub fn warnings(&self) -> Vec<Error> {
        // What was imported from another game has many flags that matter only in some styles.
        let is_imported = self.kind.place.file().is_some_and(|name| name.to_lowercase().ends_with(".txt"));
        if is_imported || built_in::holds(&self.kind.place) || self.kind.is_player {
            return Vec::new();
        }
        let flags = self.def.flags.iter().filter_map(|flag| self.of_flag(flag));
        flags
            .chain(
                [self.of_spells(), self.of_enmity(), self.of_fear(), self.of_owner(), self.of_waypoints()]
                    .into_iter()
                    .flatten(),
            )
            .collect()
    }

    fn warn(&self, key: &str, has: &str, never: &str, help: String) -> Error {
        let (place, name, style) =
            (self.table.get(key).map_or(&self.kind.place, |it| &it.place), &self.kind.name, &self.kind.style);
        place.error(format!("`{name}` {has}, but its style `{style}` never {never}")).help(help)
    }

    fn of_flag(&self, written: &At<Name>) -> Option<Error> {
        let flag = written.to_lowercase();
        let is_acted_on = match Flag::from_name(&flag) {
            Some(Flag::KillBody) => self.kind.mask.kills_others && self.fit.has_unowned(FEUDING),
            Some(known) => FLAGS.iter().all(|(flag, steps)| *flag != known || self.fit.has(steps)),
            None => self.tables.politics.minds(&flag) || self.fit.has_own_behaviour,
        };
        let is_moot =
            built_in::holds(&written.place) || !self.kind.has_flag(&flag) || self.allowed.contains(&&*flag);
        // A flag that comes by `like` from another file is that file's business.
        let is_inherited = written.place.file() != self.kind.place.file();
        if is_moot || is_inherited || is_acted_on || self.fit.tested.contains(&flag) {
            return None;
        }
        let (name, style) = (&self.kind.name, &self.kind.style);
        let cause = format!(
            "`{name}` has the flag `{flag}`, but nothing that its style `{style}` does here acts on it"
        );
        Some(written.place.error(cause).help(match self.fit.blocked.iter().find(|it| it.0 == flag) {
            Some(&(_, capability)) => lacking(capability),
            None => "test it in an `if`, pick a style that does, or take it out".into(),
        }))
    }

    fn of_spells(&self) -> Option<Error> {
        let is_cast = |spell| {
            self.fit.has(CASTING) || self.fit.has(&["cast_healing"]) || self.kind.powers.contains(spell)
        };
        let missing = self.fit.blocked.iter().find(|it| CASTING.contains(&&*it.0));
        let help = missing.map_or("add `cast_spell` to the style".into(), |it| lacking(it.1));
        let never = if missing.is_some() { "casts in a game with no spells" } else { "casts" };
        (!self.kind.spells.iter().all(is_cast)).then(|| self.warn("spells", "has spells", never, help))
    }

    fn of_enmity(&self) -> Option<Error> {
        let hates =
            self.kind.faction.is_some_and(|id| self.tables.factions[usize::from(id.0)].hated_marks != 0);
        let (key, has) = if hates {
            ("faction", "is in a faction that hates another")
        } else {
            ("flags", "has an enmity")
        };
        let help = "add `choose_enemy` to the style, or pick one that finds routes";
        ((hates || self.kind.mask.hates != 0) && !self.fit.has_unowned(FEUDING))
            .then(|| self.warn(key, has, "picks a fight with a monster", help.into()))
    }

    fn of_fear(&self) -> Option<Error> {
        let fears =
            self.kind.faction.is_some_and(|id| self.tables.factions[usize::from(id.0)].feared_marks != 0);
        let (has, help) = ("is in a faction that fears another", "add `flee_feared` to the style");
        (fears && !self.fit.has(FEARING)).then(|| self.warn("faction", has, "runs from one", help.into()))
    }

    fn of_owner(&self) -> Option<Error> {
        let is_pet = self.table.get("owner").is_some() || *self.def.attitude == Attitude::Tame;
        let is_idle = is_pet && !self.kind.heeds_owner && !self.kind.flags.has(Flag::NeverMove);
        is_idle
            .then(|| self.warn("owner", "is a pet", "follows an owner", "add `follow` to the style".into()))
    }

    fn of_waypoints(&self) -> Option<Error> {
        let is_idle = !self.kind.waypoints.is_empty() && !self.fit.has(&["walk_round"]);
        is_idle.then(|| {
            self.warn("waypoints", "has waypoints", "walks them", "add `walk_round` to the style".into())
        })
    }
}
