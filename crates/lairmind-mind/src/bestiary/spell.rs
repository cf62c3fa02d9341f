//! Spells: anything done at a distance or by magic, from an arrow to a summons.

use std::sync::Arc;

use lairmind_data::{At, Chance, Dice, Error, Name, Within, named, record};
use serde::{Deserialize, Serialize};

use crate::{Condition, Element, KindId};

/// The id of a [`Spell`] in its bestiary.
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
        /// Teleports the victim to a random square up to `amount` squares away.
        Teleport = "teleport",
        /// Brings the victim beside the caster, if a square there is free and fit for it.
        Pull = "pull",
        /// Wakes every monster within `radius`.
        Alarm = "alarm",
        /// Does the damage of the caster's melee attack.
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
        /// Drops the victim through the floor to the level below.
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
        /// The spell affects the caster.
        Own = "self",
        /// The spell flies along the line of fire and stops at the first actor.
        Bolt = "bolt",
        /// The spell affects everyone along the line of fire.
        Beam = "beam",
        /// The spell flies over heads and affects everyone within `radius` of its square but the caster.
        Ball = "ball",
        /// The spell affects whoever is on its square, and nobody between.
        Direct = "direct",
        /// The spell reaches everyone else within `radius` of the caster, through walls: a telepath always, others
        /// with probability `chance`.
        Around = "around",
    }
}

record! {
    /// A `[[spell]]` table.
    pub(crate) struct SpellDef {
        /// The spell's name.
        pub name: Name,
        /// A spell to inherit from.
        like: Option<Name>,
        /// The phrase for casting it in messages: "breathes fire". The default is "casts" and its name.
        verb: Option<Name>,
        /// What the spell does.
        effect: At<Effect>,
        /// How the spell reaches those that it affects.
        delivery: Delivery = "bolt",
        /// The spell's strength. Its meaning depends on `effect`.
        amount: Dice = 1,
        /// The damage type, which victims may resist.
        element: Option<Element>,
        /// The condition that the spell brings on.
        condition: Option<Condition>,
        /// The kinds that the spell summons.
        summons: Vec<At<Name>>,
        /// The furthest that the spell can be cast, in squares.
        range: Within<1, 200> = 20,
        /// Monsters do not cast the spell at anyone nearer than this many squares.
        min_range: Within<0, 200> = 0,
        /// How likely a monster is to pick this spell, relative to its other useful spells.
        weight: Within<1, 1000> = 1,
        /// How far the spell's effect spreads.
        radius: Within<0, 200> = 2,
        /// Whether the spell is a natural ability, like breath or an arrow, and so never fails.
        innate: bool = false,
        /// The chance that the spell takes effect when triggered by a melee hit.
        chance: Chance = 1,
        /// The percentage chance that a player fails to cast the spell.
        failure: Within<0, 100> = 0,
        /// The cooldown in turns, during which a player who cast the spell is `spent` and can cast nothing.
        recharge: Within<0, 10_000> = 0,
        /// For a summons: the turns for which caster and summoned are `drained`, and cannot summon. Monsters summoned
        /// by a player then vanish.
        countdown: u32 = 200,
        /// A spell that affects the caster, once, when this one has worked on anyone or has gone off as a blast.
        then: Option<At<Name>>,
    }
}

/// Any ranged or magical ability, from an arrow to a summons. The AI chooses it; your game applies its effect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spell {
    /// The spell's id.
    pub id: SpellId,
    /// The spell's name.
    pub name: Arc<str>,
    /// The phrase for casting it in messages.
    pub verb: Arc<str>,
    /// What the spell does.
    pub effect: Effect,
    /// How the spell reaches those that it affects.
    pub delivery: Delivery,
    /// The spell's strength. Its meaning depends on `effect`.
    pub amount: Dice,
    /// The damage type, which victims may resist.
    pub element: Option<Element>,
    /// The condition that the spell brings on.
    pub condition: Option<Condition>,
    /// The kinds that the spell summons.
    pub summons: Vec<KindId>,
    /// The furthest that the spell can be cast, in squares.
    pub range: u32,
    /// Monsters do not cast the spell at anyone nearer than this many squares.
    pub min_range: u32,
    /// How likely a monster is to pick this spell, relative to its other useful spells.
    pub weight: u32,
    /// How far the spell's effect spreads.
    pub radius: u32,
    /// Whether the spell never fails.
    pub innate: bool,
    /// The chance that the spell takes effect when triggered by a melee hit.
    pub chance: Chance,
    /// The percentage chance that a player fails to cast the spell.
    pub failure: u32,
    /// The cooldown in turns, during which a player who cast the spell can cast nothing.
    pub recharge: u32,
    /// For a summons, the turns until the caster can summon again, and until a player's summoned monsters vanish.
    pub countdown: u32,
    /// A follow-up spell that affects the caster when this one has worked.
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

    /// Whether the spell is cast at somebody else.
    pub fn is_aimed(&self) -> bool {
        !matches!(self.delivery, Delivery::Own | Delivery::Around)
    }

    /// Whether the spell benefits those that it affects. A monster casts such a spell only on itself or an ally.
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
