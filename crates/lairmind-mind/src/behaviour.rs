//! The pieces that styles are made of.

use std::fmt::Debug;

use lairmind_data::{At, Error, Key, Name, Node, Record, lookup};

use crate::{Capability, Context, Flag, Kind, Set, Spell, SpellId};

/// What came of running a behaviour. Each answer says why, in a phrase about the monster: "it sees nobody".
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
    pub(crate) parameters: fn() -> Vec<Key>,
    pub(crate) parameter_names: &'static [&'static str],
    pub(crate) build: fn(&Node) -> Result<Box<dyn Stored>, Error>,
}

impl BehaviourInfo {
    pub(crate) fn of<B: Behaviour + Described>() -> Self {
        let build = |node: &Node| Ok(Box::new(B::read_own(node)?) as Box<dyn Stored>);
        Self { name: B::NAME, doc: B::DOC, parameters: B::keys, parameter_names: B::NAMES, build }
    }

    /// Its parameters.
    pub fn parameters(&self) -> Vec<Key> {
        (self.parameters)()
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
    pub(crate) spells: &'a [Spell],
    pub(crate) wanted: bool,
    pub(crate) needs: Set<Capability>,
    pub(crate) grants: Set<Flag>,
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

    /// Says that it needs something of the host.
    pub fn needs(&mut self, capability: Capability) {
        self.needs.set(capability, true);
    }

    /// Gives the kind an ability that the behaviour relies on, so that the game's checks allow it.
    pub fn grants(&mut self, flag: Flag) {
        self.grants.set(flag, true);
    }

    /// Looks up a spell, and lets the kind cast it.
    pub fn spell(&mut self, name: &At<Name>) -> Result<SpellId, Error> {
        let id =
            SpellId(lookup("spell", name, &name.place, self.spells.iter().map(|spell| &*spell.name))? as u32);
        self.needs(Capability::Spells);
        self.casts.push(id);
        Ok(id)
    }
    /// Lets the kind say a line.
    pub fn saying(&mut self, line: &str) -> crate::Saying {
        self.sayings.push(line.into());
        crate::Saying(self.sayings.len() as u32 - 1)
    }
}
