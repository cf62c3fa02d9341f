//! What a style allows, but is likely to be a mistake.

use lairmind_data::Error;

use super::Style;
use super::plan::{Plan, PlanBody};

fn always_acts(plan: &Plan) -> bool {
    let acts = match &plan.body {
        PlanBody::One { prototype, .. } => prototype.always_acts(),
        PlanBody::Group { members, .. } => members.iter().any(always_acts),
    };
    acts && plan.guard.is_none() && !plan.free && plan.weight > 0 && plan.limits.is_none()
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

    /// States, counters and places that an `if` tests and no step of any style sets, which are likely to be misspelt.
    pub fn unset_names(styles: &[Self]) -> Vec<Error> {
        let plans: Vec<&Plan> = styles.iter().flat_map(Self::plans).collect();
        let mut set =
            Vec::from(["state.start", "count.kills", "place.post", "place.noise"].map(String::from));
        for plan in &plans {
            let PlanBody::One { info, table, .. } = &plan.body else { continue };
            for (behaviour, key, prefix) in
                [("enter", "state", "state"), ("count", "counter", "count"), ("mark", "place", "place")]
            {
                let name = table.field::<String>(key, None).ok().filter(|_| info.name == behaviour);
                set.extend(name.map(|name| format!("{prefix}.{}", name.to_lowercase())));
            }
            // A game's own behaviour may set anything.
            if info.origin == crate::behaviour::Origin::Game {
                return Vec::new();
            }
        }
        let mut found = Vec::new();
        for plan in plans {
            let mut check = |name: String| {
                if let Err(error) = lairmind_data::lookup(
                    "state, counter or place",
                    &name,
                    &plan.place,
                    set.iter().map(String::as_str),
                ) {
                    found.push(error);
                    set.push(name);
                }
            };
            plan.guard.iter().for_each(|(guard, _)| guard.each_name(&mut check));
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
