//! What a style allows, but is likely to be a mistake.

use lairmind_data::Error;

use super::Style;
use super::plan::{Plan, PlanBody};
use crate::Kind;

fn always_acts(plan: &Plan) -> bool {
    let acts = match &plan.body {
        PlanBody::One { prototype, .. } => prototype.always_acts(),
        PlanBody::Group { members, .. } => members.iter().any(always_acts),
    };
    acts && plan.guard.is_none() && !plan.free && plan.weight > 0
}

fn unreachable(plans: &[Plan]) -> Option<Error> {
    let pair = plans.windows(2).find(|pair| always_acts(&pair[0]))?;
    let cause =
        format!("`{}` can never be reached, since `{}` before it always acts", pair[1].name, pair[0].name);
    Some(pair[1].place.error(cause).help(format!("move it up, or give `{}` an `if`", pair[0].name)))
}

impl Style {
    pub fn warnings(&self) -> Vec<Error> {
        let mut found: Vec<Error> = self.hooks.iter().filter_map(|plans| unreachable(plans)).collect();
        for plan in self.plans() {
            if let PlanBody::Group { choose: None, members } = &plan.body {
                found.extend(unreachable(members));
            }
        }
        found
    }

    pub fn warning_of(&self, kind: &Kind) -> Option<Error> {
        let casts =
            |plan: &Plan| matches!(&plan.body, PlanBody::One { info, .. } if info.name.starts_with("cast"));
        let is_mute = !kind.is_player && !kind.spells.is_empty() && !self.plans().into_iter().any(casts);
        is_mute.then(|| {
            kind.place
                .error(format!("`{}` has spells, but its style `{}` never casts", kind.name, self.name))
                .help("add `cast_spell` to the style")
        })
    }

    /// Every step, at any depth.
    pub(super) fn plans(&self) -> Vec<&Plan> {
        let mut all = Vec::new();
        self.hooks.iter().flatten().for_each(|plan| plan.walk(&mut |plan| all.push(plan)));
        all
    }
}
