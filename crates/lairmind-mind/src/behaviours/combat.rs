//! Picking fights and striking blows.

use lairmind_data::{Error, named};
use lairmind_mind::toolkit::Who;
use lairmind_time::ActorId;
use smallvec::SmallVec;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Context, Flag, Host, Intent, Outcome, Relation, Sense, Setup, behaviour,
};

behaviour! {
    /// Attacks the monster's target if they are in melee range, or the square where it guesses they are.
    pub struct Melee as "melee" {
        /// Whether to attack any other enemy in melee range when the target is not.
        any_enemy: bool = false,
    }
}

impl Behaviour for Melee {
    fn run(&self, cx: &mut Context) -> Outcome {
        if let Some(target) = cx.target()
            && cx.can_strike(target.at)
            && (target.sense == Sense::Guess || cx.host().actor_at(target.at) == Some(target.id))
        {
            cx.route_mut().clear();
            cx.set_activity(Activity::Fighting);
            return cx.act(Intent::Attack(target.at), "its target is in reach");
        }
        if !self.any_enemy {
            return Pass(if cx.target().is_some() {
                "its target is not in reach"
            } else {
                "it has no target"
            });
        }
        let is_foe = |&at: &_| {
            cx.host()
                .actor_at(at)
                .is_some_and(|id| cx.relation(id) == Relation::Enemy && cx.see(id).is_some())
                && cx.can_strike(at)
                && !cx.me().nearest(at).dir_to(at).is_some_and(|dir| cx.shuns(dir))
        };
        match cx.may_be_near(1, Who::Enemies).then(|| cx.me().neighbours().find(is_foe)).flatten() {
            Some(at) => {
                cx.set_activity(Activity::Fighting);
                cx.act(Intent::Attack(at), "another enemy is in reach")
            }
            None => Pass("no enemy is in reach"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().range = 1;
        setup.only_if(!setup.kind().flags.has(Flag::NeverBlow));
        Ok(())
    }
}

named! {
    /// How a monster picks among enemies.
    pub enum Pick: "way to pick" {
        /// Any of them.
        Random = "random",
        /// The nearest.
        Nearest = "nearest",
        /// The one with the fewest hit points.
        Weakest = "weakest",
        /// The one with the lowest health in percent.
        MostHurt = "most_hurt",
    }
}

named! {
    /// Which enemies a monster picks from.
    pub enum Among: "sort of enemy" {
        /// Any.
        Enemies = "enemies",
        /// Enemies that the monster hates because of their kind or faction, and only if nearer than any target that
        /// it senses.
        Rivals = "rivals",
    }
}

behaviour! {
    /// Targets an enemy in sight, monster or player, and keeps that target while they are sensed and reachable.
    pub struct ChooseEnemy as "choose_enemy" {
        /// How to choose among the enemies.
        pick: Pick = "random",
        /// How far the monster looks, in squares.
        range: u32 = 18,
        /// The monster neither picks nor keeps an enemy this many levels above its own.
        caution: Option<u32>,
        /// Which enemies count.
        among: Among = "enemies",
        /// Whether to give the monster the flag `wars`, so that built-in rivalries such as good against evil count
        /// too.
        wars: bool = true,
    }
}

impl ChooseEnemy {
    fn is_safe(&self, cx: &Context, level: u32) -> bool {
        self.caution.is_none_or(|margin| level < cx.me().level + margin)
    }

    #[inline(never)]
    fn pick_one(&self, cx: &mut Context, who: Who, has_one: bool) -> Outcome {
        let mut enemies: SmallVec<[((u32, u32), ActorId); 16]> = SmallVec::new();
        let sensed =
            cx.target().filter(|it| who == Who::Rivals && it.sense.is_exact() && !it.is_unreachable());
        let range =
            sensed.map_or(self.range, |it| self.range.min(cx.me().distance_to(it.at).saturating_sub(1)));
        cx.each_in_sight(range, who, |cx, id, body| {
            // Only an enemy with a plain way to it is worth giving up a target for.
            if self.is_safe(cx, body.level) && (!has_one || cx.has_plain_way_to(body.at)) {
                let rank = match self.pick {
                    Pick::Weakest => body.hp,
                    Pick::MostHurt => body.health(),
                    _ => 0,
                };
                enemies.push(((rank, cx.me().at.dist2(body.at)), id));
            }
        });
        enemies.sort_unstable();
        let chosen = if self.pick != Pick::Random {
            enemies.first().copied()
        } else {
            cx.rolling("which enemy").pick(&enemies)
        };
        let Some((_, id)) = chosen else { return Pass("it sees no new enemy") };
        cx.aim_at(id);
        cx.log_sensed(|cx| format!("It picks {} from {} enemies in sight.", cx.name_of(id), enemies.len()));
        Pass("it has picked an enemy")
    }
}

impl Behaviour for ChooseEnemy {
    fn run(&self, cx: &mut Context) -> Outcome {
        if cx.target().is_some_and(|it| it.is_ordered) {
            return Pass("it has its orders");
        }
        if self.caution.is_some()
            && cx.target().is_some_and(|it| {
                !it.sense.is_exact() || !self.is_safe(cx, cx.kind_of(it.id).map_or(0, |kind| kind.level))
            })
        {
            cx.drop_target();
        }
        let kept = cx.target().filter(|now| cx.earlier_target().is_some_and(|before| before.id == now.id));
        if kept.is_some_and(|target| target.sense.is_exact() && !target.is_unreachable()) {
            return Pass("it keeps to its target");
        }
        let who = if self.among == Among::Rivals { Who::Rivals } else { Who::Targets };
        if !cx.may_be_near(self.range, who) {
            return Pass("it sees no new enemy");
        }
        self.pick_one(cx, who, kept.is_some())
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().range = self.range;
        setup.only_if(
            self.among == Among::Enemies || setup.has_rivals() || setup.kind().flags.has(Flag::Wars),
        );
        if self.wars {
            setup.grants(Flag::Wars);
        }
        Ok(())
    }
}

behaviour! {
    /// Attacks a random adjacent actor, friend or foe. A scared monster does not attack players.
    pub struct Brawl as "brawl" {}
}

impl Behaviour for Brawl {
    fn run(&self, cx: &mut Context) -> Outcome {
        let is_scared =
            cx.me().conditions.has_any([lairmind_mind::Condition::Afraid, lairmind_mind::Condition::Cowed]);
        let is_game = |id| id != cx.id() && !(is_scared && cx.player_at(id).is_some());
        let is_other = |&at: &_| cx.host().actor_at(at).is_some_and(is_game) && cx.can_strike(at);
        let beside: SmallVec<[_; 8]> = cx.me().neighbours().filter(is_other).collect();
        let Some(at) = cx.rolling("whom to strike").pick(&beside) else {
            return Pass("nobody is beside it");
        };
        cx.set_activity(Activity::Fighting);
        cx.act(Intent::Attack(at), "it lashes out")
    }
}

behaviour! {
    /// Attacks the target with each segment of a long monster's body that is next to them. This takes no time.
    pub struct Lash as "lash" {}
}

impl Behaviour for Lash {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|it| it.sense.is_exact()) else {
            return Pass("it senses no target");
        };
        let (host, id) = (cx.host(), cx.id());
        let beside = (0..).map_while(|index| host.segment(id, index)).filter(|at| at.king(target.at) == 1);
        beside.for_each(|_| cx.also(Intent::Attack(target.at)));
        Pass("each segment in reach strikes")
    }
}

behaviour! {
    /// Steps aside from an incoming melee attack. Use it in `when_threatened`.
    pub struct Dodge as "dodge" {}
}

impl Behaviour for Dodge {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(threat) = cx.blow().by.and_then(|id| cx.host().actor(id)) else {
            return Pass("nobody threatens it");
        };
        match cx.best_entry(|_, at| Some(std::cmp::Reverse(at.dist2(threat.at)))) {
            Some(step @ Intent::Step(_)) => cx.act(step, "it skips aside"),
            _ => Pass("it has nowhere to go"),
        }
    }
}

behaviour! {
    /// Targets the nearest visible actor who is not an ally and not of a higher level. A target already in sight is
    /// kept, unless they are a player and the prey is nearer.
    pub struct PickPrey as "pick_prey" {
        /// How far the monster looks, in squares.
        range: u32 = 20,
    }
}

impl Behaviour for PickPrey {
    fn run(&self, cx: &mut Context) -> Outcome {
        let mut nearest = None;
        let range = cx.target().filter(|it| it.sense == Sense::Sight).map_or(self.range, |it| {
            if it.is_player { cx.me().distance_to(it.at).saturating_sub(1) } else { 0 }
        });
        cx.each_in_sight(range, Who::Anyone, |cx, id, body| {
            if body.level <= cx.me().level
                && cx.relation(id) != Relation::Ally
                && !cx.is_sheltered(id)
                && !cx.has_given_up_on(id, body.at)
            {
                nearest = nearest.into_iter().chain([(cx.me().gap_to(&body), id)]).min();
            }
        });
        let Some((_, prey)) = nearest else { return Pass("it sees no prey nearer than its target") };
        cx.take_offence(prey);
        Pass("it has picked its prey")
    }
}
