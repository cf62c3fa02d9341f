//! Players who are out of the dungeon for now.

use crate::site::Needs;
use lairmind_mind::Mind;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use crate::world::Seat;
use crate::{Body, What, World};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Away {
    pub seat: Seat,
    /// The player, then the pets that were on their level.
    party: Vec<(ActorId, Body, Mind)>,
}

impl Away {
    pub fn bodies(&self) -> impl Iterator<Item = &Body> {
        self.party.iter().map(|member| &member.1)
    }
}

impl World {
    /// The body of a player who has been saved, and the level that they will return to.
    pub fn saved_player(&self, id: ActorId) -> Option<(&Body, usize)> {
        self.ledger.away.get(id).and_then(|away| Some((&away.party.first()?.1, away.seat.level)))
    }

    /// The bodies of all saved players and their pets.
    pub fn saved_bodies(&self) -> impl Iterator<Item = (ActorId, &Body)> {
        self.ledger.away.iter().flat_map(|(_, away)| away.party.iter().map(|(id, body, _)| (*id, body)))
    }

    /// Answers with who went.
    pub(crate) fn send_away(&mut self, player: ActorId) -> Option<Vec<ActorId>> {
        let seat = Seat { task: None, ..self.ledger.players.remove(player)? };
        let mut resolver = self.resolver(seat.level);
        let ids: Vec<ActorId> = std::iter::once(player).chain(resolver.minds.pets_of(player)).collect();
        let party =
            ids.iter().filter_map(|&id| resolver.withdraw(id).map(|(body, mind)| (id, body, mind))).collect();
        self.ledger.away.insert(player, Away { seat, party });
        Some(ids)
    }

    pub(crate) fn bring_back(&mut self, player: ActorId) -> Option<()> {
        let (body, level) = self.saved_player(player)?;
        self.levels[level].site.landing(body.at, Needs::of(self.bestiary.kind(body.kind)))?;
        let Away { seat, party } = self.ledger.away.remove(player)?;
        self.ledger.turn = seat.moves;
        self.ledger.players.insert(player, seat);
        let mut resolver = self.resolver(level);
        for (id, body, mind) in party {
            // On a level that is full to the last square, a pet cannot come.
            let Some(at) = resolver.site.landing(body.at, Needs::of(resolver.bestiary.kind(body.kind)))
            else {
                continue;
            };
            resolver.receive(id, at, body, mind);
            resolver.emit(What::Return { id, at });
        }
        Some(())
    }
}
