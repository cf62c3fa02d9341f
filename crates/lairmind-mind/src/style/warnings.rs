//! What a style allows, but is likely to be a mistake.

use lairmind_data::Error;

use super::Style;
use super::plan::{Plan, PlanBody};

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

    /// Every step, at any depth.
    pub(super) fn plans(&self) -> Vec<&Plan> {
        let mut all = Vec::new();
        self.hooks.iter().flatten().for_each(|plan| plan.walk(&mut |plan| all.push(plan)));
        all
    }
}
