//! Using what it carries.

use lairmind_data::{Error, named};

use super::shots::{aim_help, has_clear_shot, is_of_use, spares_friends, would_help};
use super::whom::Whom;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Effect, Flag, Host, Intent, ItemClass, ItemKind,
    Outcome, Setup, Spell, THROWING_RANGE, Terrain, behaviour,
};

fn needs_items(setup: &mut Setup) -> Result<(), Error> {
    setup.needs(Capability::Items);
    Ok(())
}

named! {
    /// What an item is wanted for.
    pub enum Purpose: "purpose" {
        /// Getting away or healing: digging down first, then teleporting, then healing.
        Defence = "defence",
        /// Healing alone.
        Healing = "healing",
        /// Ending a condition that the monster is under.
        Remedy = "remedy",
        /// Speed, invisibility, a level and the like.
        Boost = "boost",
        /// Harming the target from a distance, with whatever does most damage. A weapon is thrown only if the monster
        /// has a spare.
        Attack = "attack",
        /// Eating.
        Food = "food",
        /// Healing or strengthening an ally, with a wand or a thrown potion.
        Help = "help",
    }
}

behaviour! {
    /// Uses the best identified item in the monster's inventory for a purpose, such as healing.
    pub struct UseItem as "use_item" {
        /// What the item is needed for.
        purpose: Purpose,
        /// For `attack` and `help`, who to use the item on. The default is the monster's target, or the ally who
        /// needs it most.
        at: Option<Whom>,
    }
}

impl UseItem {
    fn merit(&self, cx: &Context, kind: &ItemKind) -> Option<(u32, Intent)> {
        let spell = kind.spell.and_then(|id| cx.bestiary().spell(id));
        let rank = match (self.purpose, spell.filter(|spell| !spell.is_aimed())) {
            (Purpose::Attack, _) => {
                return attack(
                    cx,
                    kind,
                    spell.filter(|spell| spell.is_aimed() && !spell.is_helpful()),
                    self.at.unwrap_or(Whom::Target),
                );
            }
            (Purpose::Help, _) => return help(cx, kind, spell.filter(|spell| spell.is_helpful())?, self.at),
            (Purpose::Food, _) => (kind.class == ItemClass::Food).then_some(kind.nutrition)?,
            (purpose, spell) => spell
                .filter(|spell| is_of_use(cx, spell, cx.me().at, true))
                .and_then(|spell| rank(cx, purpose, spell))?,
        };
        Some((rank, Intent::Use(kind.id, cx.me().at)))
    }
}

fn rank(cx: &Context, purpose: Purpose, spell: &Spell) -> Option<u32> {
    match (purpose, spell.effect) {
        (Purpose::Defence, Effect::Sink) if cx.host().levels_below() > 0 && !cx.kind().is_player => Some(3),
        (Purpose::Defence, Effect::Teleport) => Some(2),
        (Purpose::Defence | Purpose::Healing, Effect::Heal) => Some(1),
        (Purpose::Remedy, Effect::Cure) => spell.condition.filter(|&condition| cx.is(condition)).map(|_| 1),
        (Purpose::Boost, Effect::Raise) => Some(2),
        (Purpose::Boost, Effect::Inflict) => Some(1),
        _ => None,
    }
}

fn help(cx: &Context, kind: &ItemKind, spell: &Spell, whom: Option<Whom>) -> Option<(u32, Intent)> {
    let intent = if kind.class == ItemClass::Potion {
        let suits = |body: &_, at| {
            would_help(spell, body)
                && (1..=THROWING_RANGE).contains(&cx.me().distance_to(at))
                && has_clear_shot(cx, at)
        };
        let neediest = || Whom::MostHurtAlly.find(cx, suits).or_else(|| Whom::NearestAlly.find(cx, suits));
        Intent::Throw(kind.id, whom.map_or_else(neediest, |whom| whom.find(cx, suits))?.1)
    } else {
        Intent::Use(kind.id, aim_help(cx, spell, whom).filter(|_| spell.is_aimed())?)
    };
    Some((spell.amount.mean(), intent))
}

fn attack(cx: &Context, kind: &ItemKind, spell: Option<&Spell>, whom: Whom) -> Option<(u32, Intent)> {
    let (id, at) = whom.find(cx, |_, _| true)?;
    let is_wasted = |spell: &Spell| {
        spell.condition.is_some_and(|it| cx.body_of(id).is_some_and(|body| body.conditions.has(it)))
    };
    let (worth, range, intent) = match (kind.class, spell.filter(|spell| !is_wasted(spell))) {
        (ItemClass::Weapon, _) if !cx.carried().any(|(item, _)| item.kind == kind.id && item.count > 1) => {
            return None;
        }
        (ItemClass::Missile | ItemClass::Weapon, _) => {
            (kind.damage.mean(), THROWING_RANGE, Intent::Throw(kind.id, at))
        }
        (ItemClass::Potion, Some(spell)) => (spell.amount.mean(), THROWING_RANGE, Intent::Throw(kind.id, at)),
        (ItemClass::Launcher, Some(_)) if cx.host().wielded(cx.id()) != Some(kind.id) => return None,
        (ItemClass::Launcher, _)
            if !is_loaded(cx, kind) || kind.ammunition.is_some() && cx.me().distance_to(at) <= 1 =>
        {
            return None;
        }
        (_, Some(spell)) => (spell.amount.mean(), spell.range, Intent::Use(kind.id, at)),
        _ => return None,
    };
    (cx.me().distance_to(at) <= range
        && has_clear_shot(cx, at)
        && spell
            .is_none_or(|spell| spares_friends(cx, spell, at) && cx.me().distance_to(at) >= spell.min_range))
    .then_some((worth, intent))
}

impl Behaviour for UseItem {
    fn run(&self, cx: &mut Context) -> Outcome {
        let known = cx.carried().filter(|(item, _)| cx.host().knows(cx.id(), item.kind));
        let Some((_, intent)) =
            known.filter_map(|(_, kind)| self.merit(cx, kind)).max_by_key(|option| option.0)
        else {
            return Pass("it knows of nothing in its pack for that");
        };
        if self.purpose == Purpose::Attack {
            cx.set_activity(Activity::Fighting);
        }
        cx.act(intent, "it has just the thing")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        needs_items(setup)
    }
}

behaviour! {
    /// Leaves the level by the stairs that the monster stands on, if they lead anywhere.
    pub struct TakeStairs as "take_stairs" {}
}

impl Behaviour for TakeStairs {
    fn run(&self, cx: &mut Context) -> Outcome {
        match cx.terrain(cx.me().at) {
            Terrain::StairsUp if cx.host().depth() > 0 => {
                cx.act(Intent::TakeStairs, "it is on the stairs up")
            }
            Terrain::StairsDown if cx.host().levels_below() > 0 => {
                cx.act(Intent::TakeStairs, "it is on the stairs down")
            }
            _ => Pass("it is on no stairs that lead anywhere"),
        }
    }
}

behaviour! {
    /// Wields the monster's best melee weapon when its target is close, or a launcher, such as a bow, at medium
    /// range. It keeps a pickaxe or an axe in hand until it can attack, and cannot let go of a cursed weapon.
    pub struct Wield as "wield" {
        /// Close range, as a squared distance: 8 is two squares diagonally.
        near: u32 = 8,
        /// Medium range, as a squared distance: 64 is eight squares.
        nearish: u32 = 64,
    }
}

impl Behaviour for Wield {
    fn run(&self, cx: &mut Context) -> Outcome {
        let gap = cx.target().filter(|it| it.sense.is_exact()).map_or(u32::MAX, |it| cx.me().at.dist2(it.at));
        if gap > self.nearish.max(self.near) {
            return Pass("no target is near");
        }
        let held = cx.host().wielded(cx.id()).and_then(|id| cx.bestiary().item(id));
        if held.is_some_and(|held| held.qualities.has(lairmind_mind::Quality::Cursed)) {
            return Pass("its weapon is cursed, and will not leave its hand");
        }
        // Until its target is in reach it may need the tool again, and would only swap to and fro.
        let has_a_fight = !cx.is(Condition::Afraid) && cx.target().is_some_and(|it| cx.can_strike(it.at));
        if !has_a_fight && held.is_some_and(|held| held.flags.has_any([Flag::Tunnel, Flag::Chop])) {
            return Pass("it needs its pick or its axe");
        }
        let class = if gap <= self.near { ItemClass::Weapon } else { ItemClass::Launcher };
        let worth = |kind: &ItemKind| (kind.class == class, kind.damage.mean());
        match cx
            .carried()
            .map(|(_, kind)| kind)
            .filter(|kind| kind.class == class && is_loaded(cx, kind))
            .max_by_key(|kind| worth(kind))
        {
            Some(best) if held.is_none_or(|held| worth(held) < worth(best)) => {
                cx.act(Intent::Wield(best.id), "it has a better weapon for this range")
            }
            _ => Pass("it has no better weapon"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        needs_items(setup)
    }
}

behaviour! {
    /// If the monster carries a pickaxe, lets it plan paths through rock for the rest of the action, and wield the
    /// pickaxe to dig. An axe does the same for timber.
    pub struct ReadyPick as "ready_pick" {}
}

impl Behaviour for ReadyPick {
    fn run(&self, cx: &mut Context) -> Outcome {
        let held = cx.host().wielded(cx.id()).and_then(|id| cx.bestiary().item(id));
        if held.is_some_and(|held| held.qualities.has(lairmind_mind::Quality::Cursed)) {
            return Pass("its weapon is cursed, and will not leave its hand");
        }
        let stowed = |flag| {
            cx.carried()
                .find(|(_, kind)| kind.flags.has(flag) && !cx.me().flags.has(flag))
                .map(|(item, _)| item.kind)
        };
        let tools = (stowed(Flag::Tunnel), stowed(Flag::Chop));
        if tools == (None, None) {
            return Pass("it has no pick or axe to take up");
        }
        let options = cx.move_options();
        (options.pick, options.axe) = tools;
        Pass("it can dig")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        needs_items(setup)
    }
}

fn is_loaded(cx: &Context, kind: &ItemKind) -> bool {
    kind.ammunition.is_none_or(|ammunition| cx.carried().any(|(item, _)| item.kind == ammunition))
}
