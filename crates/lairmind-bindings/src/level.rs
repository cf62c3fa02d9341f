//! A lair whose keys are numbers.

use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind::lair::{Placement, Request, Settings};
use lairmind::{ActorId, Lair, Loader, Pos, Ticks};
use serde_json::Value;

use crate::arguments::{Argument, argument};
use crate::{Cells, Failure, FlatIntent, Kinds, Language, Map, Result, behaviour};

/// The most time that one call can give: a hundred turns, which is one move at the lowest speed.
const LONGEST: u32 = 100 * Ticks::TURN.0;

/// What a game says of someone every turn.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Row<'a> {
    pub who: u32,
    pub kind: &'a str,
    pub at: Pos,
    /// Left out, it is unchanged, or full for a newcomer. Below 0 it is 0.
    pub hp: Option<i64>,
    /// Left out, it is unchanged, or for a newcomer its kind's or `hp`, whichever is more.
    pub max_hp: Option<i64>,
    pub hurt_by: u32,
}

/// One level. A binding whose keys are not numbers gives each the number [`Level::next_key`], and so a key is also the
/// id that behaviours, reasons and traces use.
#[derive(Clone, Debug)]
pub struct Level {
    pub(crate) lair: Lair<u32>,
    /// Those that its intents have had.
    names: Vec<Arc<str>>,
}

impl Level {
    /// The options are `seed`, `explain`, `four_way` and `corners`.
    pub fn new(kinds: &Kinds, map: Map, options: &Value) -> Result<Self> {
        let (mut settings, get) = (Settings::default(), |name| argument(options, name));
        (settings.seed, settings.explain) = (get("seed").seed()?, get("explain").truth()?);
        (settings.four_way, settings.corners) = (get("four_way").truth()?, get("corners").corners()?);
        Ok(Self::of(Lair::with_settings(kinds.0.clone(), map.tiles(&kinds.0)?, settings)?))
    }

    fn of(lair: Lair<u32>) -> Self {
        Self { lair, names: Vec::new() }
    }

    /// The lair itself.
    pub fn lair(&mut self) -> &mut Lair<u32> {
        &mut self.lair
    }

    /// Its bestiary.
    pub fn kinds(&self) -> Kinds {
        Kinds(self.lair.bestiary().clone())
    }

    /// Its width and height.
    pub fn size(&self) -> (u32, u32) {
        self.lair.host().size()
    }

    /// The number for the next new key.
    pub fn next_key(&self) -> u32 {
        self.lair.next_id().0 as u32
    }

    /// Whether such a number still stands for someone.
    pub fn remembers(&self, key: u32) -> bool {
        self.lair.key(ActorId(key.into())).is_some()
    }

    #[inline]
    fn placement(&self, row: Row) -> Placement<u32> {
        let bounded = |hp: i64| hp.clamp(0, u32::MAX.into()) as u32;
        let (hp, max_hp) = match (row.hp.map(bounded), row.max_hp.map(bounded)) {
            (Some(hp), Some(max_hp)) => (hp, max_hp),
            (hp, max_hp) => {
                let (body, kinds) = (
                    self.lair.id(&row.who).ok().and_then(|id| self.lair.host().actor(id)),
                    self.lair.bestiary(),
                );
                let usual =
                    || kinds.find(row.kind).map_or(1, |kind| kinds.kind(kind).hp).max(hp.unwrap_or(0));
                let max_hp = max_hp.or(body.map(|it| it.max_hp)).unwrap_or_else(usual);
                (hp.or(body.map(|it| it.hp)).unwrap_or(max_hp.max(1)), max_hp)
            }
        };
        let mut placement = Placement::new(row.at, hp, max_hp);
        placement.hurt_by = (row.hurt_by != 0).then_some(row.hurt_by);
        placement
    }

    /// [`Lair::place`].
    #[inline]
    pub fn place(&mut self, row: Row) -> Result<()> {
        self.place_with(row, None)
    }

    /// [`Lair::place_with`]. `more` may have `made_by`, `summoned_with`, `level`, `conditions` and `flags`.
    #[inline]
    pub fn place_with(&mut self, row: Row, more: Option<&Value>) -> Result<()> {
        let mut new = self.placement(row);
        if let Some(more) = more {
            let get = |name| argument(more, name);
            new.made_by = get("made_by").optional(Argument::count)?;
            new.summoned_with =
                get("summoned_with").optional(|it| Ok(self.lair.bestiary().find_spell(it.text()?)?))?;
            new.level = get("level").count_or(0)?;
            (new.conditions, new.flags) =
                (get("conditions").words("condition")?, get("flags").words("flag")?);
        }
        Ok(self.lair.place_with(row.who, row.kind, new)?)
    }

    /// [`Lair::sync`].
    pub fn sync(&mut self, rows: &[Row]) -> Result<Vec<u32>> {
        let rows: Vec<_> = rows.iter().map(|&row| (row.who, row.kind, self.placement(row))).collect();
        Ok(self.lair.sync(rows)?)
    }

    #[inline]
    fn flatten(&mut self, requests: Vec<Request<u32>>) -> Vec<FlatIntent> {
        requests.into_iter().map(|request| FlatIntent::new(request, &mut self.names)).collect()
    }

    /// [`Lair::turn`], or with `ticks` [`Lair::advance`].
    #[inline]
    pub fn turn(&mut self, who: u32, ticks: Option<u32>) -> Result<Vec<FlatIntent>> {
        if ticks > Some(LONGEST) {
            return Err(Failure::invalid(format!("`ticks` must be at most {LONGEST}, which is 100 turns")));
        }
        let requests = self.lair.advance(&who, ticks.map_or(Ticks::TURN, Ticks))?;
        Ok(self.flatten(requests))
    }

    /// [`Lair::turn_all`].
    pub fn turn_all(&mut self) -> Vec<FlatIntent> {
        let requests = self.lair.turn_all();
        self.flatten(requests)
    }

    /// [`Lair::action`].
    pub fn action(&mut self, who: u32) -> Result<Vec<FlatIntent>> {
        let requests = self.lair.action(&who)?;
        Ok(self.flatten(requests))
    }

    /// [`Lair::refuse`].
    pub fn refuse(&mut self, intent: &FlatIntent) -> Result<()> {
        let other = self.lair.id(&intent.target).map_or(0, |id| id.0);
        Ok(self.lair.refuse_intent(&intent.who, intent.intent(other)?)?)
    }

    /// The text of [`FlatIntent::name`].
    #[inline]
    pub fn name(&self, number: u32) -> Option<&Arc<str>> {
        self.names.get((number as usize).checked_sub(1)?)
    }

    /// [`Lair::set_tiles`].
    pub fn set_tiles(&mut self, map: Map) -> Result<()> {
        Ok(self.lair.set_tiles(&map.tiles(self.lair.bestiary())?)?)
    }

    /// [`Lair::set_light`].
    pub fn set_light(&mut self, lit: Cells) -> Result<()> {
        lit.check_size(self.size())?;
        self.lair.set_light(|at| lit.get(at) != 0);
        Ok(())
    }

    /// [`Lair::set_view`].
    pub fn set_view(&mut self, who: u32, seen: Cells) -> Result<()> {
        seen.check_size(self.size())?;
        Ok(self.lair.set_view(&who, seen.positions().filter(|&at| seen.get(at) != 0))?)
    }

    /// [`Lair::send`], for a binding that numbers the keys of each level.
    ///
    /// `known` has the other level's number for those of this one's that it knows. It gains the rest that are needed.
    pub fn send(&mut self, who: u32, to: &mut Self, at: Pos, known: &mut BTreeMap<u32, u32>) -> Result<()> {
        let mut next = to.next_key() - 1;
        let mut take_next = || {
            next += 1;
            next
        };
        Ok(self
            .lair
            .send_as(&who, &mut to.lair, at, |&own| *known.entry(own).or_insert_with(&mut take_next))?)
    }

    /// [`Lair::save`], with the game's own keys. `keys` has them by number, and any that it lacks stay numbers.
    pub fn save(&self, keys: &Value) -> Result<String> {
        let key = |_, number: &u32| keys.get(number.to_string()).cloned().unwrap_or((*number).into());
        Ok(self.lair.map_keys(key).save()?)
    }

    /// [`Lair::restore`], for a binding whose games choose the numbers.
    pub fn restore_numbered(text: &str) -> Result<Self> {
        Ok(Self::of(Lair::restore(text)?))
    }

    /// [`Lair::restore`], with the game's own key for each number. The one option is the names of `behaviours`.
    pub fn restore<L: Language>(text: &str, options: &Value) -> Result<(Self, Vec<(u32, Value)>)> {
        let (stored, mut keys) = (
            Lair::<Value>::restore_with(text, behaviour::register::<L>(Loader::empty(), options)?)?,
            Vec::new(),
        );
        let lair = stored.map_keys(|id, key| {
            keys.push((id.0 as u32, key.clone()));
            id.0 as u32
        });
        Ok((Self::of(lair), keys))
    }
}
