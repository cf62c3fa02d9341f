//! Behaviours that are written in another language.
//!
//! The language is told which to run. That one then [`ask`]s about the monster that is deciding, and acts through it.

use std::cmp::Reverse;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, PoisonError};

use lairmind::data::{self, At, Name, Node, Read, Shape};
use lairmind::toolkit::Memory;
use lairmind::{
    Activity, Actor, ActorId, Behaviour, Context, Dir, Error, Host, Intent, Loader, Outcome, Relation, Setup,
    SpellId,
};
use serde_json::{Map, Value, json};

use crate::arguments::{Argument, argument, unknown_call};
use crate::{Failure, Result};

/// Keys of a step that are the engine's, and no parameters of its behaviour.
const STEP_KEYS: [&str; 9] = ["do", "if", "name", "free", "weight", "cooldown", "uses", "times", "score"];
/// Keeps a search for those in sight short.
const FARTHEST_SIGHT: u32 = 255;

/// Runs a language's own behaviours.
pub trait Language: Clone + std::fmt::Debug + Send + Sync + 'static {
    /// Runs one, for the level that is being called. `parameters` is a JSON object.
    fn run(name: &str, parameters: &str);
}

/// For a language that has none.
impl Language for () {
    fn run(_: &str, _: &str) {}
}

scoped_tls_hkt::scoped_thread_local!(static mut DECIDING: for<'a> &'a mut (dyn FnMut(&str, &Value) -> Result<Value> + 'a));

/// Asks about the monster whose behaviour is running, or acts for it.
pub fn ask(name: &str, arguments: &Value) -> Result<Value> {
    if !DECIDING.is_set() {
        return Err(Failure::invalid("a context can be used only while its behaviour is running"));
    }
    DECIDING.with(|answer| answer(name, arguments))
}

pub(crate) fn register<L: Language>(loader: Loader, options: &Value) -> Result<Loader> {
    let names: Vec<&str> = argument(options, "behaviours").each(Argument::text)?;
    if let Some(name) = names.iter().find(|name| name.trim().to_lowercase() != **name) {
        return Err(Failure::invalid(format!("the name of the behaviour `{name}` must be in lower case")));
    }
    Ok(names.into_iter().map(keep).fold(loader, Loader::named_behaviour::<Foreign<L>>))
}

/// A loader wants names that last for good. Each is kept once, however many bestiaries have it.
fn keep(name: &str) -> &'static str {
    static NAMES: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.iter().copied().find(|&known| known == name).unwrap_or_else(|| {
        names.push(String::leak(name.into()));
        names[names.len() - 1]
    })
}

#[derive(Clone, Debug)]
struct Foreign<L> {
    name: Arc<str>,
    parameters: Arc<str>,
    actions: Vec<String>,
    spell_names: Vec<At<Name>>,
    spells: Vec<SpellId>,
    language: PhantomData<L>,
}

fn plain(node: &Node) -> std::result::Result<Value, Error> {
    Ok(match &node.value {
        data::Value::Int(number) => (*number).into(),
        data::Value::Bool(truth) => (*truth).into(),
        data::Value::Text(text) => (**text).into(),
        data::Value::List(items) => items.iter().map(plain).collect::<std::result::Result<_, _>>()?,
        data::Value::Table(entries) => {
            let entry = |it: &data::Entry| Ok((it.key.clone(), plain(&it.node)?));
            entries.iter().map(entry).collect::<std::result::Result<Map<_, _>, Error>>()?.into()
        }
        data::Value::Other => {
            serde_json::from_str(node.place.text()).map_err(|_| node.expected("a number"))?
        }
    })
}

impl<L> Read for Foreign<L> {
    fn shape() -> Shape {
        Node::shape()
    }

    fn read(step: &Node) -> std::result::Result<Self, Error> {
        let (name, mut own) = (step.field::<String>("do", None)?.to_lowercase(), step.clone());
        STEP_KEYS.iter().chain(&["actions", "spells"]).for_each(|key| own.remove(key));
        Ok(Self {
            name: name.trim().into(),
            parameters: plain(&own)?.to_string().into(),
            actions: step.field("actions", None)?,
            spell_names: step.field("spells", None)?,
            spells: Vec::new(),
            language: PhantomData,
        })
    }
}

impl<L: Language> Behaviour for Foreign<L> {
    fn prepare(&mut self, setup: &mut Setup) -> std::result::Result<(), Error> {
        self.actions.iter().for_each(|name| _ = setup.action(name));
        self.spells =
            self.spell_names.iter().map(|name| setup.spell(name)).collect::<std::result::Result<_, _>>()?;
        Ok(())
    }

    fn run(&self, cx: &mut Context) -> Outcome {
        let mut turn = Turn { cx, spells: &self.spells, outcome: None, why: None };
        DECIDING.set(&mut |name: &str, arguments: &Value| turn.answer(name, arguments), || {
            L::run(&self.name, &self.parameters)
        });
        let Turn { cx, outcome, why, .. } = turn;
        match outcome {
            Some(Outcome::Acted("")) => cx.note(|| why.unwrap_or("the game's own behaviour says so".into())),
            None | Some(Outcome::Pass("")) => cx.note(|| why.unwrap_or("it finds nothing to do".into())),
            Some(_) => {}
        }
        outcome.unwrap_or(Outcome::Pass(""))
    }
}

/// One run of a behaviour.
struct Turn<'a, 'b> {
    cx: &'a mut Context<'b>,
    spells: &'a [SpellId],
    outcome: Option<Outcome>,
    why: Option<String>,
}

impl Turn<'_, '_> {
    fn body(&self, id: ActorId, body: Actor) -> Value {
        let relation = match self.cx.relation(id) {
            Relation::Ally => "ally",
            Relation::Neutral => "neutral",
            Relation::Enemy => "enemy",
        };
        let kind = self.cx.kind_of(id);
        json!({
            "key": id, "kind": kind.map(|kind| &kind.name), "is_player": kind.is_some_and(|kind| kind.is_player), "at": body.at,
            "hp": body.hp, "max_hp": body.max_hp, "conditions": body.conditions, "relation": relation,
            "distance": self.cx.me().gap_to(&body),
        })
    }

    fn answer(&mut self, name: &str, arguments: &Value) -> Result<Value> {
        let get = |name| argument(arguments, name);
        let (cx, word) = (&mut *self.cx, || get("name").text());
        Ok(match name {
            "me" => self.body(self.cx.id(), *self.cx.me()),
            "target" => json!(cx.target().map(|it| json!({ "key": it.id, "at": it.at, "sense": it.sense, "distance": cx.me().distance_to(it.at) }))),
            "in_sight" => {
                let seen = cx.in_sight(get("radius").count_or(cx.kind().sight)?.min(FARTHEST_SIGHT));
                seen.into_iter().map(|(id, body)| self.body(id, body)).collect()
            }
            "blow" => json!({ "by": cx.blow().by, "damage": cx.blow().damage }),
            "terrain" => {
                let at = get("at").square()?;
                cx.host().tile(at).and_then(|id| cx.bestiary().tile(id)).map_or(json!(cx.terrain(at)), |tile| json!(tile.name))
            }
            "has_line_to" => cx.has_line_to(get("at").square()?).into(),
            "fact" => cx.fact(cx.id(), cx.bestiary().find_fact(word()?)?).into(),
            "roll" => cx.die(get("sides").within(1..=1_000_000)? as u32).into(),
            "recall" => cx.memory().get(Memory::counter(word()?)).unwrap_or(0).into(),
            "remember" => json!(cx.memory_mut().set(Memory::counter(word()?), get("value").whole()?)),
            "recall_place" => json!(cx.memory().get(Memory::place(word()?))),
            "remember_place" => match get("at").optional(Argument::square)? {
                Some(at) => json!(cx.memory_mut().set(Memory::place(word()?), at)),
                None => json!(cx.memory_mut().forget(Memory::place(word()?))),
            },
            "inflict" => cx.inflict(get("condition").word("condition")?, get("turns").count()?).into(),
            "cure" => json!(cx.cure(get("condition").word("condition")?)),
            "explain" => {
                self.why = Some(get("why").text()?.into());
                Value::Null
            }
            _ => self.try_to_act(name, arguments)?.into(),
        })
    }

    fn try_to_act(&mut self, name: &str, arguments: &Value) -> Result<bool> {
        if let Some(Outcome::Acted(_)) = self.outcome {
            return Err(Failure::invalid(format!("it cannot `{name}`: it has already spent this action")));
        }
        let why = argument(arguments, "why").optional(Argument::text)?;
        self.outcome = self.act(name, arguments)?;
        let has_acted = matches!(self.outcome, Some(Outcome::Acted(_)));
        if let Some(why) = why.filter(|_| has_acted) {
            self.why = Some(why.into());
        }
        Ok(has_acted)
    }

    /// `None` if that cannot be done from where it stands.
    fn act(&mut self, name: &str, arguments: &Value) -> Result<Option<Outcome>> {
        let (get, cx) = (|name| argument(arguments, name), &mut *self.cx);
        let (from, (width, height)) = (cx.me().at, cx.host().size());
        let at = get("at").optional(Argument::square)?.unwrap_or(from);
        if at.x as u32 >= width || at.y as u32 >= height {
            return Err(lairmind::lair::LairError::OffMap(at).into());
        }
        let unlisted = |list: &str| {
            Failure::invalid(format!("its step must list that, as in `{list} = [{}]`", arguments["name"]))
        };
        Ok(match name {
            "wait" => Some(cx.act(Intent::Wait, "")),
            "step" => {
                let delta = (get("dx").within(-1..=1)? as i32, get("dy").within(-1..=1)? as i32);
                Dir::ALL
                    .into_iter()
                    .find(|dir| dir.delta() == delta)
                    .and_then(|dir| cx.entry(dir))
                    .map(|entry| cx.go(entry, ""))
            }
            "walk_to" => cx.walk_to(
                at,
                if cx.target().is_some() { Activity::Hunting } else { Activity::Wandering },
                "",
            ),
            "flee_from" => {
                let distance = |to: lairmind::Pos| (to.king(at), to.x.abs_diff(at.x) + to.y.abs_diff(at.y));
                cx.best_entry(|_, to| (distance(to) > distance(from)).then_some(Reverse(distance(to)))).map(
                    |entry| {
                        cx.set_activity(Activity::Fleeing);
                        cx.go(entry, "")
                    },
                )
            }
            "attack" => (at != from && cx.can_strike(at)).then(|| {
                cx.set_activity(Activity::Fighting);
                cx.act(Intent::Attack(at), "")
            }),
            "cast" => {
                let spell = Some(cx.bestiary().find_spell(get("name").text()?)?)
                    .filter(|spell| self.spells.contains(spell));
                Some(cx.act(Intent::Cast(spell.ok_or_else(|| unlisted("spells"))?, at), ""))
            }
            "act" => {
                let action =
                    cx.bestiary().find_action(get("name").text()?).map_err(|_| unlisted("actions"))?;
                Some(cx.act(Intent::Act(action, at), ""))
            }
            _ => return Err(unknown_call(name)),
        })
    }
}
