//! All else that a game can say of a level.

use lairmind_grid::{Grid, Pos, Rect};
use lairmind_mind::toolkit::MindEdit;
use lairmind_mind::{Happening, Host, Item, ItemId, SpellId, Zone};

use super::board::Extras;
use super::{Key, Lair, LairError, Result, Square, Tiles};

impl<K: Key> Lair<K> {
    /// Replaces the whole map with one of the same size. The lair works out which squares have changed.
    pub fn set_tiles(&mut self, tiles: &Tiles) -> Result<()> {
        let squares = tiles.resolve(self.bestiary())?;
        let (given, wanted) = ((squares.width(), squares.height()), self.board.size());
        if given != wanted {
            return Err(LairError::WrongSize { given, wanted });
        }
        let changes = self.board.terrain_changes();
        squares.positions().zip(squares.cells()).for_each(|(at, &ground)| self.board.set_square(at, ground));
        self.doubt_since(changes);
        Ok(())
    }

    /// Changes one square of the map.
    pub fn set_tile(&mut self, at: impl Into<Pos>, square: impl Into<Square>) -> Result<()> {
        let changes = self.board.terrain_changes();
        self.board.set_square(self.square(at)?, square.into().resolve(self.bestiary())?);
        self.doubt_since(changes);
        Ok(())
    }

    fn doubt_since(&mut self, changes: u64) {
        if self.board.terrain_changes() != changes {
            self.board.bodies.iter_mut().for_each(|(_, body)| body.is_doubted = true);
            self.minds.look_again(&self.board);
        }
    }

    /// Sets which squares are lit. By default all are.
    pub fn set_light(&mut self, mut is_lit: impl FnMut(Pos) -> bool) {
        let (width, height) = self.board.size();
        self.board.dark = Grid::from_fn(width, height, |at| !is_lit(at));
    }

    /// Sets the squares that a player can see, for a game with its own field of view. Monsters can then see that
    /// player only from those squares.
    pub fn set_view(&mut self, key: &K, squares: impl IntoIterator<Item = Pos>) -> Result<()> {
        self.extras(key)?.view = Some(squares.into_iter().collect());
        self.board.has_views = true;
        Ok(())
    }

    /// Makes a noise that carries `loudness` steps. It can wake sleeping monsters and attract idle ones.
    pub fn noise(&mut self, at: impl Into<Pos>, loudness: u32) -> Result<()> {
        self.report(Happening::Noise { at: at.into(), loudness })
    }

    /// Reports an event that the lair cannot work out for itself, such as a resisted spell or a meal. The event names
    /// actors by [`id`](Self::id).
    pub fn report(&mut self, happening: Happening) -> Result<()> {
        match happening {
            Happening::Noise { at, .. } | Happening::Alarm { at, .. } => _ = self.square(at)?,
            Happening::Died { id, by } => {
                self.board.bodies.get(id).ok_or(LairError::UnknownKey)?;
                self.bury(id, by);
                return Ok(());
            }
            _ => {}
        }
        self.tell(happening);
        Ok(())
    }

    fn extras(&mut self, key: &K) -> Result<&mut Extras> {
        let id = self.id(key)?;
        Ok(self.board.bodies.get_mut(id).ok_or(LairError::UnknownKey)?.extras())
    }

    /// Sets the items lying on a square.
    pub fn set_items(&mut self, at: impl Into<Pos>, items: &[Item]) -> Result<()> {
        self.board.edit_features(self.square(at)?, |features| features.items = items.into());
        Ok(())
    }

    /// Sets an actor's inventory and wielded weapon.
    pub fn set_pack(&mut self, key: &K, items: &[Item], wielded: Option<ItemId>) -> Result<()> {
        let extras = self.extras(key)?;
        (extras.pack, extras.wielded) = (items.into(), wielded);
        Ok(())
    }

    /// Sets or clears a hidden trap on a square. A trap is given as the spell that it casts.
    pub fn set_trap(&mut self, at: impl Into<Pos>, trap: Option<SpellId>) -> Result<()> {
        self.board.edit_features(self.square(at)?, |features| features.trap = trap);
        Ok(())
    }

    /// Sets whether a square has a ward: magic writing on the floor that scares monsters.
    pub fn set_ward(&mut self, at: impl Into<Pos>, is_warded: bool) -> Result<()> {
        self.board.edit_features(self.square(at)?, |features| features.is_warded = is_warded);
        Ok(())
    }

    /// Marks the rectangle between two corners as a zone, such as a shop or a temple.
    pub fn add_zone(&mut self, zone: Zone, corner: impl Into<Pos>, opposite: impl Into<Pos>) -> Result<()> {
        let area = Rect::new(self.square(corner)?, self.square(opposite)?);
        self.board.furniture.zones.push((zone, area));
        Ok(())
    }

    /// Sets how many dungeon levels lie above this one, and how many below.
    pub fn set_depth(&mut self, above: u32, below: u32) {
        (self.board.furniture.depth, self.board.furniture.levels_below) = (above, below);
    }

    /// Sets how much gold one actor owes another, such as a shopkeeper. 0 clears the debt.
    pub fn set_debt(&mut self, debtor: &K, creditor: &K, amount: u32) -> Result<()> {
        let (debtor, debts) = (self.id(debtor)?, &mut self.extras(creditor)?.debts);
        debts.retain(|debt| debt.0 != debtor);
        debts.extend((amount > 0).then_some((debtor, amount)));
        Ok(())
    }

    /// Sets an actor's value for a custom fact: a number, declared under `[facts]`, that behaviours can test.
    pub fn set_fact(&mut self, key: &K, fact: &str, value: i64) -> Result<()> {
        let (fact, facts) =
            (self.bestiary().find_fact(fact).map_err(LairError::UnknownName)?, &mut self.extras(key)?.facts);
        facts.retain(|entry| entry.0 != fact);
        facts.push((fact, value));
        Ok(())
    }

    /// Moves an actor to the named faction, or to none.
    pub fn set_faction(&mut self, key: &K, faction: Option<&str>) -> Result<()> {
        let faction = faction
            .map(|name| self.bestiary().find_faction(name))
            .transpose()
            .map_err(LairError::UnknownName)?;
        self.edit(key)?.set_faction(faction);
        Ok(())
    }

    /// Makes a monster a player's pet.
    pub fn tame(&mut self, key: &K, owner: &K) -> Result<()> {
        self.minds.tame(self.id(key)?, self.id(owner)?);
        Ok(())
    }

    /// Makes a monster treat an actor as an enemy and go after them.
    pub fn set_target(&mut self, key: &K, target: &K) -> Result<()> {
        self.minds.set_target(&self.board, self.id(key)?, self.id(target)?);
        Ok(())
    }

    /// Lets you change an actor's AI state: for example, to confuse it, make it peaceful or clear a grudge.
    pub fn edit(&mut self, key: &K) -> Result<MindEdit<'_>> {
        self.minds.edit(self.id(key)?).ok_or(LairError::UnknownKey)
    }
}
