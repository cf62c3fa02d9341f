//! A scenario's own noises and actions.

use lairmind_data::{At, Entry, Error, Name, Node, Value, lookup};
use lairmind_mind::Bestiary;

use super::cast::on_map;
use super::def::{ActionDef, NoiseDef};
use crate::World;
use crate::noises::Noise;
use crate::resolver::Action;

/// The `[[action]]` tables of one file.
pub(super) fn actions(root: &Node, bestiary: &Bestiary) -> Result<Vec<Action>, Error> {
    let (facts, spells): (Vec<_>, _) = (bestiary.facts().collect(), bestiary.spells());
    let change = |entry: &Entry| {
        let fact = facts[lookup("fact", &entry.key, &entry.place, facts.iter().map(|fact| fact.1))?].0;
        if let Value::Int(amount) = entry.node.value {
            Ok((fact, amount))
        } else {
            Err(entry.node.expected("a whole number"))
        }
    };
    let spell = |name: &At<Name>| {
        Ok(spells[lookup("spell", name, &name.place, spells.iter().map(|it| &*it.name))?].id)
    };
    let resolve = |def: &ActionDef| {
        let unused = |_| {
            def.name
                .place
                .error(format!("no monster's style has the action `{}`", &**def.name))
                .help(format!("add `{{ do = \"act\", action = \"{}\" }}` to a style", &**def.name))
        };
        Ok(Action {
            id: bestiary.find_action(&def.name).map_err(unused)?,
            verb: def.verb.as_deref().map(Into::into),
            spell: def.spell.as_ref().map(spell).transpose()?,
            changes: def
                .changes
                .as_ref()
                .map_or(Ok(&[][..]), Node::entries)?
                .iter()
                .map(change)
                .collect::<Result<_, _>>()?,
        })
    };
    root.field::<Vec<ActionDef>>("action", None)?.iter().map(resolve).collect()
}

/// In the order that the world keeps them.
pub(super) fn noises(defs: &[NoiseDef], world: &World) -> Result<Vec<Noise>, Error> {
    let place = |def: &NoiseDef| {
        let level = world
            .levels()
            .get(def.at.level)
            .ok_or_else(|| def.at.place.error(format!("there is no level {}", def.at.level)))?;
        Ok(Noise {
            turn: def.turn,
            level: def.at.level,
            at: on_map(level.site(), &def.at)?,
            loudness: def.loudness.0,
        })
    };
    let mut noises = defs.iter().map(place).collect::<Result<Vec<_>, Error>>()?;
    noises.sort_by_key(|noise| noise.turn);
    noises.reverse();
    Ok(noises)
}
