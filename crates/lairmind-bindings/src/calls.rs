//! The calls to a level that a game makes only now and then.

use lairmind::lair::LairError;
use lairmind::trace::Recorder;
use lairmind::{ActorId, Happening, Item};
use serde_json::{Value, json};

use crate::arguments::{Argument, argument, unknown_call};
use crate::map::find_square;
use crate::{Failure, Level, Result};

const REPORTS: &str = "cast, resisted, immune, ate, held, struggled, trapped, tampered or addressed";

impl Level {
    /// Calls the method of [`Lair`](lairmind::Lair) that has this name. Most are about the actor `who`.
    pub fn call(&mut self, name: &str, arguments: &Value) -> Result<Value> {
        let (get, lair) = (|name| argument(arguments, name), &mut self.lair);
        let who = || get("who").count();
        Ok(match name {
            "why" => lair.why(&who()?)?.into(),
            "followers" => lair.followers(&who()?)?.into(),
            "keys" => lair.keys().copied().collect(),
            "has" => {
                let who = who()?;
                lair.keys().any(|&key| key == who).into()
            }
            "size" => json!(lair.host().size()),
            "state" => self.state(who()?)?,
            "inflict" => {
                lair.edit(&who()?)?.inflict(get("condition").word("condition")?, get("turns").count()?).into()
            }
            _ => {
                self.tell(name, arguments)?;
                Value::Null
            }
        })
    }

    fn tell(&mut self, name: &str, arguments: &Value) -> Result<()> {
        let (get, kinds, lair) = (|name| argument(arguments, name), self.kinds().0, &mut self.lair);
        let (who, other, at) = (|| get("who").count(), || get("other").count(), || get("at").square());
        let items = || -> Result<Vec<Item>> {
            let item =
                |(name, count): (&str, Argument)| Ok(Item::new(kinds.find_item(name)?, count.count()?));
            get("items")
                .entries()?
                .map(item)
                .filter(|item| !matches!(item, Ok(Item { count: 0, .. })))
                .collect()
        };
        match name {
            "remove" => lair.remove(&who()?)?,
            "pass_turn" => lair.pass_turn(&who()?)?,
            "run_clock_of" => lair.run_clock_of(&get("group").each::<_, Vec<_>>(Argument::count)?)?,
            "explain" => lair.explain(get("on").truth()?),
            "record" => lair.record_with(Recorder::last(get("last").count_or(u32::MAX)? as usize)),
            "stop_recording" => lair.stop_recording()?,
            "set_tile" => lair.set_tile(at()?, find_square(&kinds, get("terrain").text()?)?)?,
            "noise" => lair.noise(at()?, get("loudness").count()?)?,
            "alarm" => lair.report(Happening::Alarm {
                at: at()?,
                radius: get("radius").count()?,
                reveals: get("reveals").truth()?,
            })?,
            "report" => {
                let happening = self.happening(arguments)?;
                self.lair.report(happening)?;
            }
            "set_items" => lair.set_items(at()?, &items()?)?,
            "set_pack" => lair.set_pack(
                &who()?,
                &items()?,
                get("wielded").optional(|it| Ok(kinds.find_item(it.text()?)?))?,
            )?,
            "set_trap" => {
                lair.set_trap(at()?, get("spell").optional(|it| Ok(kinds.find_spell(it.text()?)?))?)?
            }
            "set_ward" => lair.set_ward(at()?, get("on").truth()?)?,
            "add_zone" => {
                lair.add_zone(get("zone").word("zone")?, get("corner").square()?, get("opposite").square()?)?
            }
            "set_depth" => lair
                .set_depth(get("above").within(0..=10_000)? as u32, get("below").within(0..=10_000)? as u32),
            "set_debt" => lair.set_debt(&who()?, &other()?, get("amount").count()?)?,
            "set_fact" => lair.set_fact(&who()?, get("fact").text()?, get("value").whole()?)?,
            "set_faction" => lair.set_faction(&who()?, get("faction").optional(Argument::text)?)?,
            "tame" => lair.tame(&who()?, &other()?)?,
            "set_target" => lair.set_target(&who()?, &other()?)?,
            "set_attitude" => lair.edit(&who()?)?.set_attitude(get("attitude").word("attitude")?),
            "cure" => lair.edit(&who()?)?.cure(get("condition").word("condition")?),
            "resent" | "forgive" => {
                let (offender, mut mind) = (lair.id(&other()?)?, lair.edit(&who()?)?);
                if name == "resent" { mind.resent(offender) } else { mind.forgive(offender) }
            }
            _ => return Err(unknown_call(name)),
        }
        Ok(())
    }

    fn happening(&self, arguments: &Value) -> Result<Happening> {
        let get = |name| argument(arguments, name);
        let (id, by) = (self.lair.id(&get("who").count()?)?, || -> Result<ActorId> {
            Ok(self.lair.id(&get("by").count()?)?)
        });
        let spell = || -> Result<_> { Ok(self.lair.bestiary().find_spell(get("name").text()?)?) };
        Ok(match get("what").text()? {
            "cast" => Happening::Cast { id, spell: spell()? },
            "resisted" => Happening::Resisted { id, by: by()?, element: get("name").word("element")? },
            "immune" => Happening::Immune { id, by: by()?, condition: get("name").word("condition")? },
            "ate" => Happening::Ate { id, nutrition: get("amount").count()? },
            "held" => Happening::Held { id, by: by()?, turns: get("amount").count()? },
            "struggled" => Happening::Struggled { id },
            "trapped" => Happening::Trapped { id, trap: spell()? },
            "tampered" => Happening::Tampered { id },
            "addressed" => Happening::Addressed { id },
            what => {
                return Err(Failure::invalid(format!("`{what}` cannot be reported: it can be {REPORTS}")));
            }
        })
    }

    fn state(&self, who: u32) -> Result<Value> {
        let (lair, id) = (&self.lair, self.lair.id(&who)?);
        let (mind, body) =
            lair.minds().mind(id).zip(lair.minds().actor(lair.host(), id)).ok_or(LairError::UnknownKey)?;
        let (kind, key) = (lair.bestiary().kind(mind.kind()), |id| lair.key(id));
        let faction = mind.faction().and_then(|id| lair.bestiary().faction(id)).map(|faction| &faction.name);
        Ok(json!({
            "id": id, "kind": kind.name, "at": body.at, "hp": body.hp, "max_hp": body.max_hp,
            "activity": mind.activity(), "attitude": mind.attitude(), "conditions": body.conditions | mind.conditions(),
            "target": mind.target().and_then(|target| key(target.id)), "owner": mind.owner().and_then(key),
            "faction": faction, "facing": mind.facing(kind),
        }))
    }
}
