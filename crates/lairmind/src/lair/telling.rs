//! All else that a game can say of a level.

use lairmind_grid::{Grid, Pos, Rect};
use lairmind_mind::toolkit::MindEdit;
use lairmind_mind::{Happening, Host, Item, ItemId, SpellId, Zone};

use super::board::Extras;
use super::{Key, Lair, LairError, Result, Square, Tiles};

impl<K: Key> Lair<K> {
    /// Says what the whole map now is. The lair finds the squares that have changed.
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

    /// Says what one square now is.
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

    /// Says which squares are lit. Until it is called, all are.
    pub fn set_light(&mut self, mut is_lit: impl FnMut(Pos) -> bool) {
        let (width, height) = self.board.size();
        self.board.dark = Grid::from_fn(width, height, |at| !is_lit(at));
    }

    /// Gives the squares that a player can see, for a game with its own field of view. A monster sees them only from those.
    pub fn set_view(&mut self, key: &K, squares: impl IntoIterator<Item = Pos>) -> Result<()> {
        self.extras(key)?.view = Some(squares.into_iter().collect());
        self.board.has_views = true;
        Ok(())
    }

    /// Makes a noise that carries `loudness` steps.
    pub fn noise(&mut self, at: impl Into<Pos>, loudness: u32) -> Result<()> {
        self.report(Happening::Noise { at: at.into(), loudness })
    }

    /// Reports what the lair cannot work out for itself, such as a resistance or a meal. It names actors by [`id`](Self::id).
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

    /// Says what lies on a square.
    pub fn set_items(&mut self, at: impl Into<Pos>, items: &[Item]) -> Result<()> {
        self.board.edit_features(self.square(at)?, |features| features.items = items.into());
        Ok(())
    }

    /// Says what someone carries, and has in hand.
    pub fn set_pack(&mut self, key: &K, items: &[Item], wielded: Option<ItemId>) -> Result<()> {
        let extras = self.extras(key)?;
        (extras.pack, extras.wielded) = (items.into(), wielded);
        Ok(())
    }

    /// Says what a hidden trap on a square casts, if there is one.
    pub fn set_trap(&mut self, at: impl Into<Pos>, trap: Option<SpellId>) -> Result<()> {
        self.board.edit_features(self.square(at)?, |features| features.trap = trap);
        Ok(())
    }

    /// Says whether writing that scares monsters is on a square.
    pub fn set_ward(&mut self, at: impl Into<Pos>, is_warded: bool) -> Result<()> {
        self.board.edit_features(self.square(at)?, |features| features.is_warded = is_warded);
        Ok(())
    }

    /// Makes the area between two corners a shop, a temple or the like.
    pub fn add_zone(&mut self, zone: Zone, corner: impl Into<Pos>, opposite: impl Into<Pos>) -> Result<()> {
        let area = Rect::new(self.square(corner)?, self.square(opposite)?);
        self.board.furniture.zones.push((zone, area));
        Ok(())
    }

    /// Says how many levels lie above this one, and how many below.
    pub fn set_depth(&mut self, above: u32, below: u32) {
        (self.board.furniture.depth, self.board.furniture.levels_below) = (above, below);
    }

    /// Says how much gold one owes another.
    pub fn set_debt(&mut self, debtor: &K, creditor: &K, amount: u32) -> Result<()> {
        let (debtor, debts) = (self.id(debtor)?, &mut self.extras(creditor)?.debts);
        debts.retain(|debt| debt.0 != debtor);
        debts.extend((amount > 0).then_some((debtor, amount)));
        Ok(())
    }

    /// Gives someone's value for one of the game's own `[facts]`.
    pub fn set_fact(&mut self, key: &K, fact: &str, value: i64) -> Result<()> {
        let (fact, facts) =
            (self.bestiary().find_fact(fact).map_err(LairError::UnknownName)?, &mut self.extras(key)?.facts);
        facts.retain(|entry| entry.0 != fact);
        facts.push((fact, value));
        Ok(())
    }

    /// Moves someone to a faction, or to none.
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

    /// Sets a monster on someone.
    pub fn set_target(&mut self, key: &K, target: &K) -> Result<()> {
        self.minds.set_target(&self.board, self.id(key)?, self.id(target)?);
        Ok(())
    }

    /// Opens a mind for change: to confuse it for some turns, to change its attitude, or to have it forgive.
    pub fn edit(&mut self, key: &K) -> Result<MindEdit<'_>> {
        self.minds.edit(self.id(key)?).ok_or(LairError::UnknownKey)
    }
}
