//! Spells: anything done at a distance or by magic, from an arrow to a summons.

use std::sync::Arc;

use lairmind_data::{At, Chance, Dice, Error, Name, Within, named, record};
use serde::{Deserialize, Serialize};

use crate::{Condition, Element, KindId};

/// Names a [`Spell`] in its bestiary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct SpellId(pub(crate) u32);

named! {
    /// What a spell does.
    pub enum Effect: "effect" {
        /// Does `amount` damage. Resisting its element takes two thirds off.
        Hurt = "hurt",
        /// Restores `amount` hit points.
        Heal = "heal",
        /// Brings on `condition` for `amount` turns.
        Inflict = "inflict",
        /// Brings `amount` monsters of the kinds in `summons`.
        Summon = "summon",
        /// Sends to a random square up to `amount` away.
        Teleport = "teleport",
        /// Brings the victim beside the caster, if a square there is free and fit for it.
        Pull = "pull",
        /// Wakes every monster within `radius`.
        Alarm = "alarm",
        /// Does the damage of the caster's own blow.
        Strike = "strike",
        /// Takes up to `amount` gold.
        StealGold = "steal_gold",
        /// Takes one item.
        StealItem = "steal_item",
        /// Takes `amount` experience.
        Drain = "drain",
        /// Ends `condition`.
        Cure = "cure",
        /// Gives a level, and `amount` more hit points.
        Raise = "raise",
        /// Drops through the floor to the level below.
        Sink = "sink",
        /// Holds the victim beside the caster for `amount` turns.
        Hold = "hold",
        /// Wakes every monster within `radius`, and tells them where the nearest player is.
        Aggravate = "aggravate",
    }
}

named! {
    /// How a spell gets to those that it affects.
    pub enum Delivery: "delivery" {
        /// It affects the caster.
        Own = "self",
        /// It flies along the line of fire and stops at the first actor.
        Bolt = "bolt",
        /// It affects everyone along the line of fire.
        Beam = "beam",
        /// It flies over heads and affects everyone within `radius` of its square but the caster.
        Ball = "ball",
        /// It affects whoever is on its square, and nobody between.
        Direct = "direct",
        /// It reaches everyone else within `radius` of the caster, through walls: a telepath always, others by `chance`.
        Around = "around",
    }
}

record! {
    /// A `[[spell]]` table.
    pub(crate) struct SpellDef {
        /// What kinds and items call it.
        pub name: Name,
        /// A spell to inherit from.
        like: Option<Name>,
        /// What a story says the caster does: "breathes fire". The default is "casts" and its name.
        verb: Option<Name>,
        /// What it does.
        effect: At<Effect>,
        /// How it gets there.
        delivery: Delivery = "bolt",
        /// Its strength, as its effect says.
        amount: Dice = 1,
        /// What resists it.
        element: Option<Element>,
        /// The condition that it brings on.
        condition: Option<Condition>,
        /// The kinds that it summons.
        summons: Vec<At<Name>>,
        /// How far it can be cast.
        range: Within<1, 200> = 20,
        /// A monster does not cast it at anyone nearer than this.
        min_range: Within<0, 200> = 0,
        /// How likely a monster is to pick it, beside its other spells that are of use.
        weight: Within<1, 1000> = 1,
        /// How far its effect spreads.
        radius: Within<0, 200> = 2,
        /// Whether it is part of the body, like breath or an arrow, and so never fails.
        innate: bool = false,
        /// The chance that it takes effect when a blow carries it.
        chance: Chance = 1,
        /// The percent of times that a player fails to cast it.
        failure: Within<0, 100> = 0,
        /// The turns for which a player who casts it is `spent`, and can cast nothing.
        recharge: Within<0, 10_000> = 0,
        /// For a summons: the turns for which caster and summoned are `drained`. A player's summoned then vanish.
        countdown: u32 = 200,
        /// A spell that befalls the caster, once, when this one has worked on anyone or has gone off as a blast.
        then: Option<At<Name>>,
    }
}

/// Something done at a distance or by magic. The mind chooses it; the game makes it happen.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spell {
    /// Its id.
    pub id: SpellId,
    /// Its name.
    pub name: Arc<str>,
    /// What a story says the caster does.
    pub verb: Arc<str>,
    /// What it does.
    pub effect: Effect,
    /// How it gets there.
    pub delivery: Delivery,
    /// Its strength, as its effect says.
    pub amount: Dice,
    /// What resists it.
    pub element: Option<Element>,
    /// The condition that it brings on.
    pub condition: Option<Condition>,
    /// The kinds that it summons.
    pub summons: Vec<KindId>,
    /// How far it can be cast.
    pub range: u32,
    /// How near is too near for a monster to cast it.
    pub min_range: u32,
    /// How likely a monster is to pick it.
    pub weight: u32,
    /// How far its effect spreads.
    pub radius: u32,
    /// Whether it never fails.
    pub innate: bool,
    /// The chance that it takes effect when a blow carries it.
    pub chance: Chance,
    /// The percent of times that a player fails to cast it.
    pub failure: u32,
    /// The turns for which a player who casts it can cast nothing.
    pub recharge: u32,
    /// For a summons, the length of its countdown.
    pub countdown: u32,
    /// What befalls the caster when it has worked.
    pub then: Option<SpellId>,
}

impl Spell {
    pub(super) fn new(
        id: SpellId,
        def: &SpellDef,
        find_kind: impl Fn(&At<Name>) -> Result<KindId, Error>,
        find_spell: impl Fn(&At<Name>) -> Result<SpellId, Error>,
    ) -> Result<Self, Error> {
        let lacks =
            |key| Err(def.effect.place.error(format!("the effect `{}` needs the key `{key}`", *def.effect)));
        match *def.effect {
            Effect::Inflict | Effect::Cure if def.condition.is_none() => return lacks("condition"),
            Effect::Summon if def.summons.is_empty() => return lacks("summons"),
            _ => {}
        }
        Ok(Self {
            id,
            name: (*def.name).into(),
            verb: def.verb.as_deref().map_or_else(|| format!("casts {}", &*def.name), String::from).into(),
            effect: *def.effect,
            delivery: def.delivery,
            amount: def.amount,
            element: def.element,
            condition: def.condition,
            summons: def.summons.iter().map(find_kind).collect::<Result<_, _>>()?,
            range: def.range.0,
            min_range: def.min_range.0,
            weight: def.weight.0,
            radius: def.radius.0,
            innate: def.innate,
            chance: def.chance,
            countdown: def.countdown,
            failure: def.failure.0,
            recharge: def.recharge.0,
            then: def.then.as_ref().map(find_spell).transpose()?,
        })
    }

    /// Whether it is cast at somebody else.
    pub fn is_aimed(&self) -> bool {
        !matches!(self.delivery, Delivery::Own | Delivery::Around)
    }

    /// Whether whoever it affects is the better for it. A monster casts such a spell only on itself or an ally.
    pub fn is_helpful(&self) -> bool {
        use Condition::{Detecting, Displaced, Fed, Hasted, Heroic, Invisible, Levitating};
        let is_boon = matches!(
            self.condition,
            Some(Hasted | Invisible | Heroic | Levitating | Displaced | Detecting | Fed)
        );
        match self.effect {
            Effect::Heal | Effect::Raise => true,
            Effect::Inflict => is_boon,
            Effect::Cure => !is_boon,
            _ => false,
        }
    }
}
