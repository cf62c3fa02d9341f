//! Going places by teleport.

use lairmind_data::{Chance, Dice, Error};
use lairmind_grid::Pos;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Flag, Host, Intent, Outcome, Quality, Setup,
    behaviour,
};

/// A teleport to beside a square, unless it is there already.
fn landing(cx: &mut Context, centre: Pos) -> Option<Intent> {
    let free = (cx.me().distance_to(centre) > 1).then(|| cx.free_squares_around(centre))?;
    cx.rolling("where to appear").pick(&free).map(Intent::Teleport)
}

/// This takes no time.
fn appear_beside(cx: &mut Context, centre: Pos) -> bool {
    landing(cx, centre).map(|teleport| cx.also(teleport)).is_some()
}

behaviour! {
    /// Teleports next to the target. This counts as the monster's move.
    pub struct Pounce as "pounce" {}
}

impl Behaviour for Pounce {
    fn run(&self, cx: &mut Context) -> Outcome {
        match cx.target().filter(|it| it.sense.is_exact()).and_then(|target| landing(cx, target.at)) {
            Some(teleport) => cx.go(teleport, "it appears beside its target"),
            _ => Pass("it is beside its target already, or cannot be"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Teleports);
        setup.grants(Flag::Teleport);
        Ok(())
    }
}

behaviour! {
    /// Teleports to the most valuable `coveted` item on the level to take it, and to the up stairs to heal. With
    /// nothing to take, the monster sometimes teleports next to its target. Only taking and healing use up the
    /// action.
    pub struct Covet as "covet" {
        /// The monster retreats to heal below this percentage of its hit points. With nothing to take, it retreats
        /// when hurt at all.
        retreat: u32 = 66,
        /// The hit points healed per action.
        healing: Dice = "1d8",
        /// The monster heals only with no player within this many squares.
        privacy: u32 = 8,
        /// The chance that the monster appears beside its target.
        harass: Chance = "1/5",
        /// That chance while the monster is afraid.
        harass_afraid: Chance = "1/33",
    }
}

impl Covet {
    fn convalesce(&self, cx: &mut Context) -> Option<Outcome> {
        if let Some(stairs) =
            cx.map().stairs_up().first().copied().filter(|&stairs| cx.me().distance_to(stairs) > 1)
        {
            match cx.host().actor_at(stairs) {
                None => cx.also(Intent::Teleport(stairs)),
                Some(_) => _ = appear_beside(cx, stairs),
            }
        }
        let at = cx.me().at;
        if cx.players_near(at, self.privacy).any(|player| at.dist2(player.1) <= self.privacy.pow(2)) {
            return None;
        }
        let amount = cx.rolling("how much it heals").roll(self.healing);
        cx.set_activity(Activity::Fleeing);
        Some(cx.act(Intent::Heal(amount), "it heals by the stairs, with no player near"))
    }
}

impl Behaviour for Covet {
    fn run(&self, cx: &mut Context) -> Outcome {
        let coveted = cx.bestiary().items().iter().filter(|kind| kind.qualities.has(Quality::Coveted));
        let found = coveted.filter_map(|kind| Some((kind, cx.host().locate(kind.id)?)));
        let prize =
            found.filter(|(_, (_, holder))| *holder != Some(cx.id())).max_by_key(|(kind, _)| kind.value);
        let is_weak = cx.me().health() < if prize.is_some() { self.retreat } else { 100 };
        if let Some(outcome) = is_weak.then(|| self.convalesce(cx)).flatten() {
            return outcome;
        }
        match prize.filter(|_| !is_weak) {
            Some((_, (at, Some(holder)))) => {
                appear_beside(cx, at);
                cx.take_offence(holder);
                return Pass("it goes for whoever holds what it covets");
            }
            Some((kind, (at, None))) if cx.host().actor_at(at).is_none_or(|id| id == cx.id()) => {
                if at != cx.me().at {
                    cx.also(Intent::Teleport(at));
                }
                return cx.act(Intent::PickUp(kind.id), "it takes what it covets");
            }
            _ => {}
        }
        let chance = if cx.is(Condition::Afraid) { self.harass_afraid } else { self.harass };
        match cx.target().filter(|it| it.sense.is_exact()) {
            Some(target)
                if cx.rolling("whether it harasses").chance(chance) && appear_beside(cx, target.at) =>
            {
                Pass("it appears beside its target")
            }
            _ => Pass("it bides its time"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Items);
        setup.needs(Capability::Teleports);
        setup.grants(Flag::Teleport);
        Ok(())
    }
}
