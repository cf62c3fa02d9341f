//! Choosing a square by a score.

use std::collections::BTreeSet;

use lairmind_data::{Error, Within};
use lairmind_grid::{Dir, Pos};
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Slot, Terrains, Who};
use lairmind_mind::{Activity, Behaviour, Context, Flag, Outcome, Setup, Terrain, behaviour};
use smallvec::SmallVec;

use super::whom::Whom;

behaviour! {
    /// Tactical positioning: scores each reachable square nearby and steps towards the best, or does nothing if
    /// already there. A square's score is the sum of these weights, any of which may be negative. The monster never
    /// walks on past an enemy.
    pub struct Position as "position" {
        /// The subject: the actor that `distance`, `clear_shot`, `flank` and `shield` refer to.
        of: Whom = "target",
        /// How many steps away the monster looks.
        radius: Within<1, 30> = 6,
        /// The preferred distance from the subject, in squares.
        distance: Option<u32>,
        /// Score for each square nearer or further than `distance`.
        off_distance: i32 = -10,
        /// Score for a line of fire to the subject with nobody in it.
        clear_shot: i32 = 0,
        /// Score for being out of sight of every enemy that the monster knows of.
        cover: i32 = 0,
        /// Score for each square, up to 4, from the nearest enemy that the monster sees.
        from_enemies: i32 = 0,
        /// Score for each ally within 2 squares.
        allies: i32 = 0,
        /// Score for each square, up to 2, from the nearest square next to the subject that an ally holds or is
        /// heading for.
        flank: i32 = 0,
        /// Score for being beside the subject, on the side of its nearest enemy.
        shield: i32 = 0,
        /// Score for being beside a door that the monster sees.
        door: i32 = 0,
        /// The types of terrain that `on_terrain` scores.
        terrain: Terrains,
        /// Score for being on one of the types in `terrain`.
        on_terrain: i32 = 20,
        /// Score for each step to get there.
        step: i32 = -1,
    }
}

/// The square that it is making for, which its allies leave to it.
const CLAIM: Slot<Pos> = Slot::of::<Position>("claim");

/// What it knows of those about it.
struct Scene {
    subject: Option<Pos>,
    enemies: SmallVec<[Pos; 8]>,
    /// Each one's square, and the one that it is making for.
    allies: SmallVec<[(Pos, Pos); 8]>,
}

/// A square, the steps to it, and the first of them.
type Reach = (Pos, u32, Option<Dir>);

fn is_door(terrain: Terrain) -> bool {
    matches!(terrain, Terrain::OpenDoor | Terrain::ClosedDoor | Terrain::LockedDoor | Terrain::BrokenDoor)
}

impl Position {
    fn scene(&self, cx: &Context) -> Scene {
        let (mut enemies, mut allies) = (cx.threats(), SmallVec::new());
        enemies.extend(
            cx.target().filter(|it| !it.sense.is_trail() && !enemies.contains(&it.at)).map(|it| it.at),
        );
        cx.each_in_sight(u32::MAX, Who::Allies, |cx, id, body| {
            allies
                .push((body.at, cx.mind_of(id).and_then(|mind| mind.memory().get(CLAIM)).unwrap_or(body.at)));
        });
        Scene { subject: self.of.find(cx, |_, _| true).map(|it| it.1), enemies, allies }
    }

    /// Nearest first, by ways that are free as far as it knows.
    fn reachable(&self, cx: &Context, scene: &Scene) -> Vec<Reach> {
        let (gait, from) = (cx.gait(), cx.me().at);
        let (mut found, mut seen, mut index) = (vec![(from, 0, None)], BTreeSet::from([from]), 0);
        while let Some(&(at, steps, first)) = found.get(index).filter(|it: &&Reach| it.1 < self.radius.0) {
            index += 1;
            if first.is_some() && scene.enemies.iter().any(|enemy| enemy.king(at) <= 1) {
                continue;
            }
            for dir in Dir::ALL {
                let is_open = || match first {
                    None => cx.entry(dir).is_some() && cx.occupant(dir).is_none(),
                    Some(_) => gait.allows(|at| cx.terrain(at), at, dir) && cx.known_at(at + dir).is_none(),
                };
                if !seen.contains(&(at + dir)) && is_open() {
                    seen.insert(at + dir);
                    found.push((at + dir, steps + 1, first.or(Some(dir))));
                }
            }
        }
        found.retain(|it| it.0 == from || cx.terrain(it.0).is_clear());
        found
    }

    /// Each term that has a weight, with what it adds.
    fn terms(
        &self,
        cx: &Context,
        scene: &Scene,
        (at, steps, _): Reach,
    ) -> impl Iterator<Item = (&'static str, i32)> + use<> {
        let term = |weight: i32, amount: &dyn Fn() -> u32| {
            if weight == 0 { 0 } else { weight.saturating_mul(amount() as i32) }
        };
        let about = |amount: &dyn Fn(Pos) -> u32| scene.subject.map_or(0, amount);
        let has_shot = |to| {
            cx.map()
                .line_of_fire(at, to)
                .is_some_and(|mut line| line.all(|it| it == to || cx.known_at(it).is_none()))
        };
        let sides = |of: Pos| {
            scene
                .allies
                .iter()
                .filter_map(move |&(is, will)| [is, will].into_iter().find(|it| it.king(of) == 1))
        };
        let shields = |friend: Pos| {
            let enemy = scene.enemies.iter().min_by_key(|enemy| enemy.dist2(friend));
            enemy.and_then(|&enemy| cx.map().line_of_fire(friend, enemy)?.next()) == Some(at)
        };
        let is_by_a_door = || {
            !is_door(cx.terrain(at))
                && at.neighbours().any(|it| is_door(cx.terrain(it)) && cx.has_line_to(it))
        };
        [
            (
                "distance",
                term(self.off_distance, &|| {
                    about(&|to| self.distance.map_or(0, |wanted| wanted.abs_diff(at.king(to))))
                }),
            ),
            ("clear_shot", term(self.clear_shot, &|| about(&|to| has_shot(to).into()))),
            (
                "cover",
                term(self.cover, &|| scene.enemies.iter().all(|&enemy| !cx.map().has_line(enemy, at)).into()),
            ),
            (
                "from_enemies",
                term(self.from_enemies, &|| {
                    scene.enemies.iter().map(|enemy| enemy.king(at)).fold(4, u32::min)
                }),
            ),
            (
                "allies",
                term(self.allies, &|| scene.allies.iter().filter(|ally| ally.0.king(at) <= 2).count() as u32),
            ),
            (
                "flank",
                term(self.flank, &|| {
                    about(&|to| {
                        sides(to).map(|side| side.king(at)).fold(2, u32::min) * u32::from(at.king(to) == 1)
                    })
                }),
            ),
            ("shield", term(self.shield, &|| about(&|friend| shields(friend).into()))),
            ("door", term(self.door, &|| is_by_a_door().into())),
            ("on_terrain", term(self.on_terrain, &|| self.terrain.has(cx, at).into())),
            ("step", term(self.step, &|| steps)),
        ]
        .into_iter()
        .filter(|term| term.1 != 0)
    }
}

impl Behaviour for Position {
    fn run(&self, cx: &mut Context) -> Outcome {
        let scene = self.scene(cx);
        let squares = self.reachable(cx, &scene);
        let mut best = (i32::MIN, squares[0]);
        for &reach in &squares {
            let score = self.terms(cx, &scene, reach).fold(0, |sum: i32, term| sum.saturating_add(term.1));
            cx.log_score(reach.0, score);
            best = if score > best.0 { (score, reach) } else { best };
        }
        let (goal, _, first) = best.1;
        for reach in [best.1].into_iter().chain(first.map(|_| squares[0])) {
            let terms = self.terms(cx, &scene, reach);
            cx.note(|| {
                let (parts, amounts): (Vec<_>, Vec<_>) =
                    terms.map(|(name, amount)| (format!(", {name} {amount:+}"), i64::from(amount))).unzip();
                format!("{} scores {}{}", reach.0, amounts.iter().sum::<i64>(), parts.concat())
            });
        }
        if self.flank != 0 {
            cx.memory_mut().set(CLAIM, goal);
        }
        let Some(entry) = first.and_then(|dir| cx.entry(dir)) else {
            return Pass("it stands on the best square");
        };
        cx.set_activity(if cx.target().is_some() { Activity::Fighting } else { Activity::Guarding });
        cx.go(entry, "a square that way scores best")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        self.terrain.prepare(setup)
    }
}
