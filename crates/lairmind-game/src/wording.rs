//! The game's own words for the events whose plain telling would puzzle a player.

use lairmind::world::{Event, Role, What};
use lairmind::{ActorId, Pos};

fn capitalised(role: &Role) -> String {
    let noun = role.noun();
    let mut letters = noun.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// `is_kicking` is whether the hero's own move was a kick.
pub(crate) fn reword(
    event: &Event,
    hero: ActorId,
    is_kicking: bool,
    role: impl Fn(ActorId) -> Role,
    is_in_view: impl Fn(Pos) -> bool,
) -> Option<String> {
    let name = |id| capitalised(&role(id));
    Some(match event.what {
        What::Harm { id, damage, ref cause } if id == hero && &**cause == "pangs" => {
            format!("Hunger gnaws at you for {damage}.")
        }
        What::Harm { id, damage, ref cause } if id == hero => format!("You are hurt for {damage} ({cause})."),
        What::Work { id, .. } if id == hero && is_kicking => "You kick the door. It holds.".into(),
        What::Work { id, on, .. } if id == hero && on.is_shut_door() => "You work at the lock.".into(),
        What::Work { id, on, .. } if on.is_shut_door() => format!("{} tries to force a door.", name(id)),
        What::Spawn { id, by: Some(by), .. } => match role(id) {
            Role::Something => "Something answers the call, out of your sight.".into(),
            young if by != hero && young == role(by) => format!("{} multiplies.", name(by)),
            called if by == hero => format!("You summon {} to your side.", called.first_mention()),
            called => format!("{} summons {}.", name(by), called.first_mention()),
        },
        What::Teleport { id, .. } if id == hero => "You are suddenly somewhere else.".into(),
        What::Teleport { id, from, to } => match (is_in_view(from), is_in_view(to)) {
            (true, true) => format!("{} blinks to another spot.", name(id)),
            (true, false) => format!("{} vanishes.", name(id)),
            (false, _) => format!("{} appears out of thin air.", name(id)),
        },
        _ => return None,
    })
}
