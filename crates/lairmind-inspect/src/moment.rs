//! One step of a run, and its explanations.

use lairmind::world::World;
use lairmind::{ActorId, Reasons};

use crate::{Board, Replica};

/// One step of a run as it ended, or one turn of a trace as it began.
#[derive(Clone, Debug, Default)]
pub struct Moment {
    /// Steps since the start.
    pub step: usize,
    /// The turn that its events bear.
    pub turn: u64,
    /// "Turn 4", or with the time and the mover.
    pub title: String,
    /// Where everything stands.
    pub board: Board,
    /// The world, unless this is a trace, or a recording that no longer runs as it did.
    pub world: Option<World>,
    /// For a trace, the level.
    pub replica: Option<Replica>,
    /// What happened, in words.
    pub story: Vec<String>,
    /// The record of each decision, in order.
    pub reasons: Vec<(ActorId, Reasons)>,
    /// In Sureal Time: each actor, with the first player of the group whose clock it is on.
    pub clocks: Vec<(ActorId, ActorId)>,
}

impl Moment {
    /// "wolf #3".
    pub fn label(&self, id: ActorId) -> String {
        format!("{} #{id}", self.board.pieces.get(&id).map_or("someone", |piece| &piece.name))
    }

    /// An actor's decisions in this step, in sentences.
    pub fn explain(&self, id: ActorId) -> String {
        let names = |ids: &[ActorId], what| {
            (!ids.is_empty()).then(|| {
                format!(
                    "{what} in sight: {}.\n",
                    ids.iter().map(|&id| self.label(id)).collect::<Vec<_>>().join(", ")
                )
            })
        };
        let text = |reasons: &Reasons| {
            let sides = names(&reasons.allies, "Allies")
                .into_iter()
                .chain(names(&reasons.enemies, "Enemies"))
                .collect::<String>();
            reasons.to_string().replacen("\n\n", &format!("\n\n{sides}"), 1)
        };
        let own: Vec<&Reasons> = self.reasons.iter().filter(|it| it.0 == id).map(|it| &it.1).collect();
        // Being struck and healing are decisions too, but they would bury an action unless they did something.
        let is_notable = |reasons: &Reasons| {
            !reasons.intents.is_empty()
                || reasons
                    .trials
                    .iter()
                    .any(|trial| trial.name == "each_action" || trial.why.contains("takes fright"))
        };
        let (mut shown, rest): (Vec<&Reasons>, Vec<_>) =
            own.into_iter().partition(|reasons| is_notable(reasons));
        match self.board.pieces.get(&id) {
            _ if self.world.is_none() && self.replica.is_none() => {
                "This recording no longer runs as it did, so there are no reasons to give.".into()
            }
            _ if !shown.is_empty() => shown.drain(..).map(text).collect::<Vec<_>>().join("\n\n"),
            Some(piece) if piece.is_player => "A player's own moves have no reasons here.".into(),
            _ => rest
                .into_iter()
                .map(text)
                .fold("It had no action in this turn.".to_string(), |all, more| all + "\n\n" + &more),
        }
    }
}

/// Whether someone is the one that a person means by "7", "#7" or "cave wolf".
pub fn is_named(id: ActorId, name: &str, word: &str) -> bool {
    let number = word.rsplit('#').next().and_then(|number| number.trim().parse::<u64>().ok());
    number.map_or_else(|| name.to_lowercase() == word.trim().to_lowercase(), |number| number == id.0)
}
