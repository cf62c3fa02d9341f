//! The pieces that styles are made of.

use std::fmt::Debug;

use lairmind_data::{At, Error, Key, Name, Node, Read, Record, lookup};

use crate::bestiary::Tables;
use crate::style::Rest;
use crate::{ActionId, Capability, Context, FactId, Flag, Kind, Set, SpellId};

/// The result of running a behaviour, with a reason phrased about the monster: "it sees nobody".
///
/// An empty reason is replaced by the behaviour's last [note](Context::note), which can be built at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome {
    /// The monster's action is not used up, so the next behaviour is tried.
    Pass(&'static str),
    /// The monster's action is used up. [`Context::act`] returns this.
    Acted(&'static str),
}

/// A leaf of a monster's behaviour tree: one small, named rule, such as `melee` or `chase`. Declare its parameters
/// with [`behaviour!`](crate::behaviour!).
pub trait Behaviour: Debug + Send + Sync + 'static {
    /// Either takes the monster's action, or passes so that the next behaviour is tried.
    fn run(&self, cx: &mut Context) -> Outcome;

    /// This behaviour's score in a group that chooses among options (utility AI), or `None` if it cannot act.
    fn rate(&self, _cx: &mut Context) -> Option<u32> {
        Some(100)
    }

    /// Whether the behaviour always uses up the action, so that no later behaviour can run.
    fn always_acts(&self) -> bool {
        false
    }

    /// Called while loading, once for each kind that uses the behaviour, to declare requirements and look up names.
    fn prepare(&mut self, _setup: &mut Setup) -> Result<(), Error> {
        Ok(())
    }
}

/// A behaviour's name and description. [`behaviour!`](crate::behaviour!) implements it.
pub trait Described: Record + Clone {
    /// The behaviour's name in style files.
    const NAME: &'static str;
    /// A description of what the behaviour does.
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

/// A behaviour's entry in the generated reference.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BehaviourInfo {
    /// The behaviour's name in style files.
    pub name: &'static str,
    /// A description of what the behaviour does.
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

    /// The behaviour's parameters.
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

/// Passed to [`Behaviour::prepare`] while loading, to look up names and declare what the behaviour needs.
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
    /// The kind of monster that the behaviour is being prepared for.
    pub fn kind(&self) -> &Kind {
        self.kind
    }

    /// Leaves the behaviour out for this kind unless `useful`, so that it costs nothing.
    pub fn only_if(&mut self, useful: bool) {
        self.wanted &= useful;
    }

    /// An optimisation: promises that the behaviour passes and changes nothing for a monster [at rest](Rest). Edit
    /// the returned value to narrow the promise.
    pub fn at_rest(&mut self) -> &mut Rest {
        self.rest.get_or_insert_default()
    }

    /// Declares that the behaviour needs an optional feature of the game, and is disabled without it.
    pub fn needs(&mut self, capability: Capability) {
        self.needs.set(capability, true);
    }

    /// Gives the kind an ability that the behaviour relies on, so that the game's checks allow it.
    pub fn grants(&mut self, flag: Flag) {
        self.grants.set(flag, true);
    }

    /// In Sureal Time, makes these monsters move whenever a player in this type of zone does, however far away. If a
    /// monster's post (home square) is in such a zone, only that zone counts.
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

    /// Registers a custom action and returns its id, for an [`Intent::Act`](crate::Intent::Act).
    pub fn action(&mut self, name: &str) -> ActionId {
        let known = self.actions.iter().position(|known| known.eq_ignore_ascii_case(name));
        ActionId(known.unwrap_or_else(|| {
            self.actions.push(name.into());
            self.actions.len() - 1
        }) as u32)
    }

    /// Looks up a custom fact declared under `[facts]`, for [`Context::fact`].
    pub fn fact(&self, name: &At<Name>) -> Result<FactId, Error> {
        lookup("fact", name, &name.place, self.tables.words.facts.iter().map(|it| &**it))
            .map(|index| FactId(index as u32))
    }

    /// Whether the game defines factions or enmities, so that monsters may fight each other.
    pub fn has_rivals(&self) -> bool {
        !self.tables.factions.is_empty() || self.tables.politics.has_feuds()
    }

    /// Registers a line of speech for this kind, and returns its id.
    pub fn saying(&mut self, line: &str) -> crate::Saying {
        self.sayings.push(line.into());
        crate::Saying(self.sayings.len() as u32 - 1)
    }
}
