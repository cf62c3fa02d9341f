//! Whose hero is in which dungeon, loaded or not, and finding a newcomer a place.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lairmind_screen::Company;

use super::DungeonId;
use crate::accounts::{Denial, random};

/// No two of these look alike.
const CODE_LETTERS: &[u8; 30] = b"23456789ABCDEFGHJKMNPQRSTVWXYZ";

/// Who may join a dungeon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Access {
    Strangers,
    Alone,
    Code(String),
}

impl Access {
    /// As the database holds it.
    pub fn word(&self) -> &str {
        match self {
            Self::Strangers => "strangers",
            Self::Alone => "alone",
            Self::Code(code) => code,
        }
    }

    pub fn from_word(word: &str) -> Self {
        [Self::Strangers, Self::Alone]
            .into_iter()
            .find(|it| it.word() == word)
            .unwrap_or(Self::Code(word.into()))
    }
}

#[derive(Clone)]
pub struct Party {
    pub access: Access,
    /// The number of its rules.
    pub edition: i64,
    /// Those with a living hero in it, whether they are on or not, in lower case.
    pub members: BTreeSet<String>,
    /// How many are playing now.
    pub present: usize,
}

pub struct Parties {
    all: BTreeMap<DungeonId, Party>,
    seats: HashMap<String, DungeonId>,
    /// The dungeons that cannot be read, each with who was in it.
    damaged: BTreeMap<DungeonId, BTreeSet<String>>,
    last_id: DungeonId,
    /// The rules of new dungeons, and the most members of any.
    edition: i64,
    size: usize,
}

impl Parties {
    pub fn new(edition: i64, size: usize) -> Self {
        Self {
            all: BTreeMap::new(),
            seats: HashMap::new(),
            damaged: BTreeMap::new(),
            last_id: 0,
            edition,
            size,
        }
    }

    pub fn add(&mut self, id: DungeonId, party: Party) {
        self.seats.extend(party.members.iter().map(|handle| (handle.clone(), id)));
        self.all.insert(id, party);
        self.last_id = self.last_id.max(id);
    }

    pub fn set_aside(&mut self, id: DungeonId) {
        let members = self.all.remove(&id).map(|party| party.members).unwrap_or_default();
        self.seats.retain(|_, seat| *seat != id);
        self.damaged.insert(id, members);
    }

    /// Whether someone had a hero in a dungeon that is set aside.
    pub fn has_lost(&self, name: &str) -> bool {
        self.damaged.values().any(|members| members.contains(&name.to_lowercase()))
    }

    /// How many dungeons there are, and how many more are set aside.
    pub fn counts(&self) -> (usize, usize) {
        (self.all.len(), self.damaged.len())
    }

    pub fn get(&self, id: DungeonId) -> Option<&Party> {
        self.all.get(&id)
    }

    pub fn seat(&self, name: &str) -> Option<DungeonId> {
        self.seats.get(&name.to_lowercase()).copied()
    }

    pub fn set_present(&mut self, id: DungeonId, count: usize) {
        self.all.entry(id).and_modify(|party| party.present = count);
    }

    /// Takes a place for someone's new hero. Among strangers, that is in the liveliest dungeon with room.
    pub fn reserve(&mut self, name: &str, company: &Company) -> Result<DungeonId, Denial> {
        if let Some(id) = self.seat(name) {
            return Ok(id);
        }
        let id = match company {
            Company::Strangers => {
                let is_open = |it: &Party| {
                    it.access == Access::Strangers
                        && it.edition == self.edition
                        && it.members.len() < self.size
                };
                let liveliest = self
                    .all
                    .iter()
                    .filter(|it| is_open(it.1))
                    .max_by_key(|it| (it.1.present, it.1.members.len()));
                liveliest.map(|it| *it.0).unwrap_or_else(|| self.found(Access::Strangers))
            }
            Company::Alone => self.found(Access::Alone),
            Company::NewParty => self.found(Access::Code(self.new_code())),
            Company::Friends(code) => {
                let id = self.with_code(code).ok_or("No party has that code.")?;
                (self.all[&id].members.len() < self.size).then_some(id).ok_or("That party is full.")?
            }
        };
        self.all.entry(id).and_modify(|party| _ = party.members.insert(name.to_lowercase()));
        self.seats.insert(name.to_lowercase(), id);
        Ok(id)
    }

    fn found(&mut self, access: Access) -> DungeonId {
        self.add(
            self.last_id + 1,
            Party { access, edition: self.edition, members: BTreeSet::new(), present: 0 },
        );
        self.last_id
    }

    fn with_code(&self, code: &str) -> Option<DungeonId> {
        let wanted = Access::Code(code.trim().to_uppercase());
        self.all.iter().find(|it| it.1.access == wanted).map(|it| *it.0)
    }

    fn new_code(&self) -> String {
        let code: String =
            random::<6>().iter().map(|&byte| char::from(CODE_LETTERS[usize::from(byte) % 30])).collect();
        if self.with_code(&code).is_some() { self.new_code() } else { code }
    }

    /// Gives up the place of someone whose hero is no more.
    pub fn release(&mut self, name: &str, id: DungeonId) {
        self.all.entry(id).and_modify(|party| _ = party.members.remove(&name.to_lowercase()));
        if self.seat(name) == Some(id) {
            self.seats.remove(&name.to_lowercase());
        }
    }

    /// Drops a dungeon with no living hero. One with a code is kept, so that friends who have all died can start again.
    pub fn drop_if_empty(&mut self, id: DungeonId) -> bool {
        let is_spent = |party: &Party| party.members.is_empty() && !matches!(party.access, Access::Code(_));
        self.all.get(&id).is_some_and(is_spent) && self.all.remove(&id).is_some()
    }
}
