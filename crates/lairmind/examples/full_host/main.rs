//! A game of its own with spells, items, summons, an action of its own and two factions.
//!
//! A spider and a goblin fight while the hero listens from the next room: `cargo run --example full_host`.

mod game;

use std::sync::Arc;

use game::{Creature, Game};
use lairmind::{
    Actor, ActorId, Bestiary, Capability, Decision, Effect, Error, Happening, Host, Intent, ItemId, KindId,
    Minds, Pos, Rng, Spell, Ticks,
};

struct Play {
    game: Game,
    minds: Minds,
    bestiary: Arc<Bestiary>,
    rng: Rng,
    last_id: u64,
    story: Vec<String>,
}

impl Play {
    fn spawn(&mut self, kind: KindId, at: Pos) -> ActorId {
        self.last_id += 1;
        let (id, kind) = (ActorId(self.last_id), self.bestiary.kind(kind));
        let body = Actor::new(at, kind.hp, kind.hp);
        self.game
            .creatures
            .insert(id, Creature { name: kind.name.to_string(), body, pack: kind.carries.clone(), silk: 1 });
        self.minds.add(&self.game, id, kind.id);
        id
    }

    fn tell(&mut self, id: ActorId, deed: &str) {
        self.story.push(format!("The {} {deed}.", self.game.creatures[&id].name));
    }

    /// All that happens goes through here. Whoever reacts gets to do so at once.
    fn report(&mut self, happening: Happening) {
        for (id, reaction) in self.minds.report(&self.game, happening) {
            self.obey(id, &reaction);
        }
    }

    fn obey(&mut self, id: ActorId, decision: &Decision) {
        for intent in decision {
            if self.perform(id, intent).is_none() {
                self.report(Happening::Refused { id, intent });
            }
        }
    }

    /// `None` if this game does not allow it.
    fn perform(&mut self, id: ActorId, intent: Intent) -> Option<()> {
        let bestiary = self.bestiary.clone();
        match intent {
            Intent::Wait | Intent::Fumble(_) => {}
            Intent::Step(to) if self.game.actor_at(to).is_none() => {
                self.game.creatures.get_mut(&id)?.body.at = to
            }
            Intent::Heal(amount) => self.heal(id, amount)?,
            Intent::Attack(at) => {
                let damage = self.minds.kind(id)?.damage.roll(&mut self.rng);
                self.wound(self.game.actor_at(at)?, id, damage, false)?;
            }
            Intent::Cast(spell, at) => self.cast(id, bestiary.spell(spell)?, at)?,
            Intent::Use(item, at) => {
                self.use_up(id, item, "uses")?;
                self.cast(id, bestiary.spell(bestiary.item(item)?.spell?)?, at)?;
            }
            Intent::Throw(item, at) => {
                self.use_up(id, item, "throws")?;
                let damage = bestiary.item(item)?.damage.roll(&mut self.rng);
                self.wound(self.game.actor_at(at)?, id, damage, true)?;
            }
            Intent::Act(action, at) if &**bestiary.action(action)? == "web" => {
                let victim = self.game.actor_at(at)?;
                self.game.creatures.get_mut(&id)?.silk -= 1;
                self.tell(id, "spins a web");
                self.minds.inflict(victim, lairmind::Condition::Slowed, 4);
            }
            _ => return None,
        }
        Some(())
    }

    fn use_up(&mut self, id: ActorId, item: ItemId, verb: &str) -> Option<()> {
        let pack = &mut self.game.creatures.get_mut(&id)?.pack;
        pack.iter_mut().find(|held| held.kind == item)?.count -= 1;
        pack.retain(|held| held.count > 0);
        self.tell(id, &format!("{verb} a {}", self.bestiary.item(item)?.name));
        Some(())
    }

    fn cast(&mut self, id: ActorId, spell: &Spell, at: Pos) -> Option<()> {
        let amount = spell.amount.roll(&mut self.rng);
        match spell.effect {
            Effect::Heal => self.heal(id, amount),
            Effect::Summon => {
                let is_free =
                    |&at: &Pos| self.game.terrain(at).is_ground() && self.game.actor_at(at).is_none();
                let called = self.spawn(*spell.summons.first()?, at.neighbours().find(is_free)?);
                self.tell(id, "summons help");
                // The minds put it in its summoner's faction, and start the countdown to the next summons.
                self.report(Happening::Summoned { id: called, by: id, spell: spell.id });
                Some(())
            }
            _ => None,
        }
    }

    fn heal(&mut self, id: ActorId, amount: u32) -> Option<()> {
        let body = &mut self.game.creatures.get_mut(&id)?.body;
        body.hp = (body.hp + amount).min(body.max_hp);
        Some(())
    }

    fn wound(&mut self, id: ActorId, by: ActorId, damage: u32, from_afar: bool) -> Option<()> {
        self.tell(by, &format!("hits the {} for {damage}", self.game.creatures.get(&id)?.name));
        let body = &mut self.game.creatures.get_mut(&id)?.body;
        body.hp = body.hp.saturating_sub(damage);
        if body.hp > 0 {
            self.report(Happening::Attacked { id, by: Some(by), damage, from_afar });
        } else {
            self.tell(id, "dies");
            self.game.creatures.remove(&id);
            self.report(Happening::Died { id, by: Some(by) });
        }
        Some(())
    }
}

fn story() -> Result<Vec<String>, Error> {
    let loader = Bestiary::loader().capabilities([Capability::Spells, Capability::Items]);
    let bestiary = Arc::new(loader.text("kinds.toml", include_str!("kinds.toml")).load()?);
    assert!(bestiary.warnings().is_empty(), "{:#?}", bestiary.warnings());
    let game = Game {
        creatures: Default::default(),
        mud: bestiary.find_tile("mud")?,
        silk: bestiary.find_fact("silk")?,
    };
    let minds = Minds::new(&game, bestiary.clone(), 1);
    let mut play = Play { game, minds, bestiary, rng: Rng::new(1, 0), last_id: 0, story: Vec::new() };
    play.spawn(play.bestiary.find_own("hero")?, Pos::new(13, 2));
    play.spawn(play.bestiary.find_own("spider")?, Pos::new(1, 1));
    play.spawn(play.bestiary.find_own("goblin")?, Pos::new(9, 1));

    for _ in 0..20 {
        for id in play.minds.ids().skip(1).collect::<Vec<_>>() {
            play.minds.pass_time(id, Ticks::TURN);
            while let Some(decision) = play.minds.decide(&play.game, id) {
                play.obey(id, &decision);
            }
        }
        // Take out the report of `Died`, and this says what is wrong.
        if let Some(lapse) = play.minds.audit(&play.game).first() {
            return Err(Error::new(lapse.to_string()));
        }
    }
    Ok(play.story)
}

fn main() -> Result<(), Error> {
    story()?.iter().for_each(|line| println!("{line}"));
    Ok(())
}

#[test]
fn the_story_has_a_web_a_summons_items_and_a_feud() {
    let story = story().unwrap().join("\n");
    for part in
        ["spins a web", "summons help", "throws a dart", "uses a potion", "spiderling hits the goblin"]
    {
        assert!(story.contains(part), "no `{part}` in:\n{story}");
    }
    assert_eq!(story.matches("summons help").count(), 1);
    assert_eq!(story.matches("spins a web").count(), 1);
}
