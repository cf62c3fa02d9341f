//! Whether a spell or a shot is worth it, and whom it would catch.

use lairmind_grid::{Pos, Rect};
use lairmind_mind::toolkit::Who;
use lairmind_mind::{Actor, Condition, Context, Delivery, Effect, Flag, Gait, Host, Kind, Relation, Spell};
use lairmind_time::ActorId;
use smallvec::SmallVec;

use super::whom::Whom;

/// How far from its square a summons can put someone.
const SUMMONING_RANGE: u32 = 2;

pub(super) fn is_of_use(cx: &Context, spell: &Spell, at: Pos, in_line: bool) -> bool {
    flaw(cx, spell, at, in_line).is_none()
}

/// Why a spell at a square would be wasted, if it would.
pub(super) fn flaw(cx: &Context, spell: &Spell, at: Pos, in_line: bool) -> Option<&'static str> {
    let (is_wasted, why) = match (spell.effect, spell.delivery) {
        (Effect::Summon, _) if !may_summon(cx, spell) => (true, "its last summons is still counting down"),
        (Effect::Summon, _) => (
            !spell.summons.iter().any(|&kind| can_come(cx, cx.bestiary().kind(kind), at)),
            "nobody could come",
        ),
        (_, Delivery::Bolt) => (in_line && !has_clear_shot(cx, at), "someone is in the line of fire"),
        (Effect::Heal, Delivery::Own) => (cx.me().hp >= cx.me().max_hp, "it is unhurt"),
        (Effect::Inflict, Delivery::Own) => {
            (spell.condition.is_some_and(|condition| cx.is(condition)), "it is that already")
        }
        _ => (harms_own_side(cx, spell, at), "that would catch its own side"),
    };
    is_wasted.then_some(why)
}

pub(super) fn is_in_range(cx: &Context, spell: &Spell, at: Pos) -> bool {
    (spell.min_range..=spell.range).contains(&cx.me().distance_to(at)) && cx.has_line_to(at)
}

/// Whether a helpful spell would do a body any good.
pub(super) fn would_help(spell: &Spell, body: &Actor) -> bool {
    let has_it = spell.condition.is_some_and(|condition| body.conditions.has(condition));
    match spell.effect {
        Effect::Heal => body.hp < body.max_hp,
        Effect::Inflict => !has_it,
        Effect::Cure => has_it,
        _ => true,
    }
}

/// Where to aim a helpful spell: at whom it is told, or else at the ally who needs it most, or else at itself.
pub(super) fn aim_help(cx: &Context, spell: &Spell, whom: Option<Whom>) -> Option<Pos> {
    let suits = |body: &Actor, at| {
        let reaches = if at == cx.me().at {
            spell.delivery == Delivery::Direct
        } else {
            is_in_range(cx, spell, at) && (spell.delivery != Delivery::Bolt || has_clear_shot(cx, at))
        };
        let is_enemy = |&id: &ActorId| cx.relation(id) == Relation::Enemy;
        would_help(spell, body)
            && reaches
            && !caught(cx, spell, at).iter().chain(&cx.host().actor_at(at)).any(is_enemy)
    };
    let neediest = || {
        Whom::MostHurtAlly
            .find(cx, suits)
            .or_else(|| Whom::NearestAlly.find(cx, suits))
            .or_else(|| Whom::Own.find(cx, suits))
    };
    whom.map_or_else(neediest, |whom| whom.find(cx, suits)).map(|it| it.1)
}

pub(super) fn may_summon(cx: &Context, spell: &Spell) -> bool {
    spell.effect != Effect::Summon || !cx.is(Condition::Drained)
}

/// Whether there is room for one of a kind near a square, and it is no unique who is here already.
fn can_come(cx: &Context, kind: &Kind, around: Pos) -> bool {
    let is_room = |at| {
        Gait::stands_on(kind.flags, cx.terrain(at))
            && cx.host().actor_at(at).is_none()
            && cx.map().has_line(around, at)
    };
    let mut is_here = kind.flags.has(Flag::Unique) && kind.name == cx.kind().name;
    if kind.flags.has(Flag::Unique) {
        cx.each_near(u32::MAX, Who::Anyone, |cx, id, _| {
            is_here |= cx.kind_of(id).is_some_and(|it| it.name == kind.name)
        });
    }
    !is_here && Rect::around(around, SUMMONING_RANGE).positions().any(is_room)
}

/// Whether it has learnt that someone resists a spell.
pub(super) fn is_resisted(cx: &Context, spell: &Spell, id: ActorId) -> bool {
    let (resists, immune) = cx.mind().lore_of(id);
    spell.element.is_some_and(|it| resists.has(it)) || spell.condition.is_some_and(|it| immune.has(it))
}

/// Whoever it knows to be on a square. It always knows where its owner is.
fn known_at(cx: &Context, at: Pos) -> Option<ActorId> {
    cx.known_at(at).or_else(|| cx.mind().owner().filter(|&owner| cx.player_at(owner) == Some(at)))
}

/// Whether it knows of nobody between itself and a square.
pub(super) fn has_clear_shot(cx: &Context, to: Pos) -> bool {
    let line = cx.map().line_of_fire(cx.me().nearest(to), to);
    line.is_some_and(|mut squares| squares.all(|at| at == to || known_at(cx, at).is_none()))
}

/// Those that it knows a spell would reach.
fn caught(cx: &Context, spell: &Spell, at: Pos) -> SmallVec<[ActorId; 8]> {
    let on_line = || {
        cx.map()
            .line_of_fire(cx.me().nearest(at), at)
            .into_iter()
            .flatten()
            .filter_map(|square| known_at(cx, square))
    };
    let spreads_to = |&square: &Pos| spell.delivery == Delivery::Around || cx.map().has_line(at, square);
    let mut ids: SmallVec<[ActorId; 8]> = match spell.delivery {
        Delivery::Bolt => on_line().take(1).collect(),
        Delivery::Beam => on_line().collect(),
        Delivery::Ball | Delivery::Around => {
            let area =
                Rect::around(at, spell.radius.min(cx.kind().sight.saturating_add(cx.me().distance_to(at))));
            area.positions()
                .filter_map(|square| known_at(cx, square).filter(|_| spreads_to(&square)))
                .collect()
        }
        _ => SmallVec::new(),
    };
    ids.sort_unstable();
    ids.dedup();
    ids
}

/// Whether a spell would catch a player on its side, or more of its allies than of its enemies.
pub(super) fn harms_own_side(cx: &Context, spell: &Spell, at: Pos) -> bool {
    if spell.is_helpful() || matches!(spell.effect, Effect::Summon | Effect::Alarm | Effect::Aggravate) {
        return false;
    }
    let caught = caught(cx, spell, at);
    let of = |relation| caught.iter().filter(move |&&id| cx.relation(id) == relation);
    let unseen_target = cx.target().is_some_and(|it| it.at == at && !caught.contains(&it.id))
        && spell.delivery != Delivery::Bolt;
    of(Relation::Ally).any(|&id| cx.player_at(id).is_some())
        || of(Relation::Ally).count() > of(Relation::Enemy).count() + usize::from(unseen_target)
}

/// Whether a spell that spreads would miss every ally that it sees.
pub(super) fn spares_friends(cx: &Context, spell: &Spell, at: Pos) -> bool {
    let is_friend = |square| cx.known_at(square).is_some_and(|id| cx.relation(id) != Relation::Enemy);
    spell.delivery != Delivery::Ball || !Rect::around(at, spell.radius).positions().any(is_friend)
}
