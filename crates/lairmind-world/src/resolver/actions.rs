//! A scenario's own actions.

use std::sync::Arc;

use lairmind_grid::Pos;
use lairmind_mind::{ActionId, FactId, Host, SpellId};
use serde::{Deserialize, Serialize};

use super::{ActingActor, Done, Resolver};
use crate::{Refusal, What};

/// What comes of one. An action that has none is only told.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Action {
    pub id: ActionId,
    pub verb: Option<Arc<str>>,
    pub spell: Option<SpellId>,
    /// What is added to each of the actor's facts.
    pub changes: Vec<(FactId, i64)>,
}

impl Resolver<'_> {
    pub(super) fn act(&mut self, actor: ActingActor, id: ActionId, at: Pos) -> Done {
        let action = self.bestiary.action(id).ok_or(Refusal("That cannot be done here."))?.clone();
        let rule = self.ledger.actions.iter().rfind(|rule| rule.id == id).cloned();
        let spell = rule.as_ref().and_then(|rule| self.bestiary.spell(rule.spell?));
        let at = spell.map_or(Ok(at), |spell| self.require_aim(actor, spell, at))?;
        let verb = rule
            .as_ref()
            .and_then(|rule| rule.verb.clone())
            .unwrap_or_else(|| format!("uses {action}").into());
        self.emit(What::Act { id: actor.id, action, verb, at });
        for &(fact, change) in rule.iter().flat_map(|rule| &rule.changes) {
            let value =
                self.site.fact(actor.id, fact).or(actor.kind.fact(fact)).unwrap_or(0).saturating_add(change);
            if let Some(body) = self.site.bodies.get_mut(actor.id) {
                body.facts.retain(|entry| entry.0 != fact);
                body.facts.push((fact, value));
            }
        }
        spell.into_iter().for_each(|spell| self.release(actor, spell, at));
        Ok(())
    }
}
