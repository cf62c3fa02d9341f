//! The pieces that styles are made of.

use std::fmt::Debug;

use lairmind_data::{At, Error, Key, Name, Node, Read, Record, lookup};

use crate::bestiary::Tables;
use crate::style::Rest;
use crate::{ActionId, Capability, Context, FactId, Flag, Kind, Set, SpellId};

/// What came of running a behaviour. Each answer says why, in a phrase about the monster: "it sees nobody".
///
/// An empty phrase stands for its last [note](Context::note), for a reason that is put together as it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome {
    /// The action is unspent, and the next behaviour gets its turn.
    Pass(&'static str),
    /// The action is spent. [`Context::act`] returns this.
    Acted(&'static str),
}

/// A small, named piece of a mind. Declare its parameters with [`behaviour!`](crate::behaviour!).
pub trait Behaviour: Debug + Send + Sync + 'static {
    /// Acts, or passes to the next.
    fn run(&self, cx: &mut Context) -> Outcome;

    /// In a group that chooses among options: how good this one looks now, or `None` if it cannot act.
    fn rate(&self, _cx: &mut Context) -> Option<u32> {
        Some(100)
    }

    /// Whether it spends the action every time, so that nothing after it can be reached.
    fn always_acts(&self) -> bool {
        false
    }

    /// Called at load for each kind that has it, to say what it needs and to look up names.
    fn prepare(&mut self, _setup: &mut Setup) -> Result<(), Error> {
        Ok(())
    }
}

/// A behaviour's name and description. [`behaviour!`](crate::behaviour!) implements it.
pub trait Described: Record + Clone {
    /// What a style file calls it.
    const NAME: &'static str;
    /// What it does.
    const DOC: &'static str;
}

/// Declares a behaviour's name and parameters. Doc comments become its reference; `= literal` gives a default.
///
/// ```
/// use lairmind_mind::{Behaviour, Bestiary, Context, Intent, Outcome, behaviour};
///
/// behaviour! {
///     /// Rests while it is badly hurt.
///     struct Mope as "mope" {
///         /// Its health in percent.
///         below: u32 = 30,
///     }
/// }
///
/// impl Behaviour for Mope {
///     fn run(&self, cx: &mut Context) -> Outcome {
///         if cx.me().health() < self.below { cx.act(Intent::Wait, "it hurts") } else { Outcome::Pass("it is well") }
///     }
/// }
///
/// let style = "style = [{ name = 'glum', each_action = [{ do = 'mope', below = 50 }, 'chase'] }]";
/// assert!(Bestiary::loader().behaviour::<Mope>().text("styles", style).load().is_ok());
/// ```
#[macro_export]
macro_rules! behaviour {
    ($(#[doc = $doc:literal])* $vis:vis struct $type:ident as $name:literal { $($fields:tt)* }) => {
        $crate::data::record! { $(#[doc = $doc])* $vis struct $type { $($fields)* } }

        impl $crate::Described for $type {
            const NAME: &'static str = $name;
            const DOC: &'static str = concat!($($doc),*).trim_ascii();
        }
    };
}

/// A behaviour as the reference lists it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BehaviourInfo {
    /// What a style file calls it.
    pub name: &'static str,
    /// What it does.
    pub doc: &'static str,
    pub(crate) origin: Origin,
    pub(crate) takes_any_keys: bool,
    pub(crate) parameters: fn() -> Vec<Key>,
    pub(crate) parameter_names: &'static [&'static str],
    pub(crate) build: fn(&Node) -> Result<Box<dyn Stored>, Error>,
}

/// Whose a behaviour is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Ours since release 0.1. A game's of the same name replaces it in every style.
    First,
    /// Ours, but a game may have taken the name first, so ours stays in the built-in styles.
    Later,
    Game,
}

impl BehaviourInfo {
    pub(crate) fn of<B: Behaviour + Described>(origin: Origin) -> Self {
        let build = |node: &Node| Ok(Box::new(B::read_own(node)?) as Box<dyn Stored>);
        Self {
            name: B::NAME,
            doc: B::DOC,
            origin,
            takes_any_keys: false,
            parameters: B::keys,
            parameter_names: B::NAMES,
            build,
        }
    }

    pub(crate) fn stand_in(name: &'static str) -> Self {
        Self { name, takes_any_keys: true, ..Self::of::<StandIn>(Origin::Game) }
    }

    pub(crate) fn named<B: Behaviour + Clone + Read>(name: &'static str) -> Self {
        Self { build: |node| Ok(Box::new(B::read(node)?)), ..Self::stand_in(name) }
    }

    /// Its parameters.
    pub fn parameters(&self) -> Vec<Key> {
        (self.parameters)()
    }
}

behaviour! {
    /// One of the game's own.
    struct StandIn as "" {}
}

impl Behaviour for StandIn {
    fn run(&self, _: &mut Context) -> Outcome {
        Outcome::Pass("it is the game's own, and cannot be run here")
    }
}

/// A behaviour that can be copied for each kind that uses it.
pub(crate) trait Stored: Behaviour {
    fn duplicate(&self) -> Box<dyn Stored>;
}

impl<B: Behaviour + Clone> Stored for B {
    fn duplicate(&self) -> Box<dyn Stored> {
        Box::new(self.clone())
    }
}

/// What a behaviour can ask and say while it is fitted to a kind.
pub struct Setup<'a> {
    pub(crate) kind: &'a Kind,
    pub(crate) tables: Tables<'a>,
    /// Those of the whole bestiary so far.
    pub(crate) actions: &'a mut Vec<std::sync::Arc<str>>,
    pub(crate) wanted: bool,
    pub(crate) needs: Set<Capability>,
    pub(crate) grants: Set<Flag>,
    pub(crate) attends: Option<crate::Zone>,
    pub(crate) rest: Option<Rest>,
    pub(crate) casts: Vec<SpellId>,
    /// All that the kind can say so far.
    pub(crate) sayings: Vec<std::sync::Arc<str>>,
}

impl Setup<'_> {
    /// The kind.
    pub fn kind(&self) -> &Kind {
        self.kind
    }

    /// Leaves the behaviour out for this kind unless `useful`, so that it costs nothing.
    pub fn only_if(&mut self, useful: bool) {
        self.wanted &= useful;
    }

    /// Promises that it passes, and changes nothing, for a monster [at rest](Rest). Change the answer to promise less.
    /// This only saves time.
    pub fn at_rest(&mut self) -> &mut Rest {
        self.rest.get_or_insert_default()
    }

    /// Says that it needs something of the host.
    pub fn needs(&mut self, capability: Capability) {
        self.needs.set(capability, true);
    }

    /// Gives the kind an ability that the behaviour relies on, so that the game's checks allow it.
    pub fn grants(&mut self, flag: Flag) {
        self.grants.set(flag, true);
    }

    /// In Sureal Time, has the kind keep the clock of a player in a zone of this sort, however far away. If its post
    /// is in such a zone, only that one counts.
    pub fn attends(&mut self, zone: crate::Zone) {
        self.attends = Some(zone);
    }

    /// Looks up a spell, and lets the kind cast it.
    pub fn spell(&mut self, name: &At<Name>) -> Result<SpellId, Error> {
        let id =
            SpellId(lookup("spell", name, &name.place, self.tables.spells.iter().map(|spell| &*spell.name))?
                as u32);
        self.needs(Capability::Spells);
        self.casts.push(id);
        Ok(id)
    }

    /// Gives an id to one of the game's own actions, for an [`Intent::Act`](crate::Intent::Act).
    pub fn action(&mut self, name: &str) -> ActionId {
        let known = self.actions.iter().position(|known| known.eq_ignore_ascii_case(name));
        ActionId(known.unwrap_or_else(|| {
            self.actions.push(name.into());
            self.actions.len() - 1
        }) as u32)
    }

    /// Looks up one of the game's own facts, for [`Context::fact`].
    pub fn fact(&self, name: &At<Name>) -> Result<FactId, Error> {
        lookup("fact", name, &name.place, self.tables.words.facts.iter().map(|it| &**it))
            .map(|index| FactId(index as u32))
    }

    /// Whether the game has factions or enmities of its own, so that a monster may have rivals.
    pub fn has_rivals(&self) -> bool {
        !self.tables.factions.is_empty() || self.tables.politics.has_feuds()
    }

    /// Lets the kind say a line.
    pub fn saying(&mut self, line: &str) -> crate::Saying {
        self.sayings.push(line.into());
        crate::Saying(self.sayings.len() as u32 - 1)
    }
}
