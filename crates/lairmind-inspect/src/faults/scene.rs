//! What the finders need of a level, whether it is of our world or from a trace.

use std::sync::Arc;

use lairmind::world::Level;
use lairmind::{Activity, Actor, ActorId, Host, Target};

use crate::playback::Stage;

pub struct Glance {
    pub name: Arc<str>,
    pub body: Actor,
    pub activity: Activity,
    pub target: Option<Target>,
    pub owner: Option<ActorId>,
    /// In percent of an action, and at most one: what it is given in a turn.
    pub time: u64,
}

pub trait Scene {
    fn host(&self) -> &dyn Host;

    fn glance(&self, id: ActorId) -> Option<Glance>;
}

impl Scene for Level {
    fn host(&self) -> &dyn Host {
        self.site()
    }

    fn glance(&self, id: ActorId) -> Option<Glance> {
        let (mind, name, time) =
            (self.minds().mind(id)?, self.kind(id)?.name.clone(), self.minds().speed(id)?.min(100).into());
        Some(Glance {
            name,
            body: self.actor(id)?,
            activity: mind.activity(),
            target: mind.target(),
            owner: mind.owner(),
            time,
        })
    }
}

impl Scene for Stage {
    fn host(&self) -> &dyn Host {
        self
    }

    fn glance(&self, id: ActorId) -> Option<Glance> {
        let it = self.figures.get(&id)?;
        Some(Glance {
            name: it.name.clone(),
            body: self.actor(id)?,
            activity: it.activity,
            target: it.target,
            owner: it.owner,
            time: it.speed.min(100).into(),
        })
    }
}
