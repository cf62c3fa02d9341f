//! What Angband's flags, blows and spells are in our words.

/// The key of a kind that a flag goes in, and its word there.
pub(crate) fn flag(name: &str) -> Option<(&'static str, &'static str)> {
    const SAME: [&str; 16] = [
        "open_door",
        "bash_door",
        "pass_wall",
        "kill_wall",
        "move_body",
        "multiply",
        "never_move",
        "never_blow",
        "regenerate",
        "smart",
        "stupid",
        "unique",
        "evil",
        "undead",
        "demon",
        "animal",
    ];
    Some(match name {
        _ if let Some(same) = SAME.iter().find(|same| same.eq_ignore_ascii_case(name)) => ("flags", same),
        "KILL_BODY" => ("flags", "trample"),
        "SMASH_WALL" => ("flags", "kill_wall"),
        "GROUP_AI" => ("flags", "pack"),
        "RAND_25" => ("flags", "erratic"),
        "RAND_50" => ("flags", "very_erratic"),
        "INVISIBLE" => ("always", "invisible"),
        "FRIGHTENED" => ("always", "afraid"),
        "NO_FEAR" => ("immune", "afraid"),
        "NO_SLEEP" => ("immune", "asleep"),
        "NO_CONF" => ("immune", "confused"),
        "NO_STUN" => ("immune", "stunned"),
        "NO_HOLD" => ("immune", "paralysed"),
        "NO_SLOW" => ("immune", "slowed"),
        _ => ("resists", element(name.strip_prefix("IM_")?)?),
    })
}

fn element(name: &str) -> Option<&'static str> {
    Some(match name {
        "FIRE" | "PLAS" => "fire",
        "COLD" | "ICE" => "cold",
        "ACID" => "acid",
        "ELEC" => "lightning",
        "POIS" => "poison",
        "DARK" | "NETH" | "NETHER" => "dark",
        "MANA" => "magic",
        _ => return None,
    })
}

/// A built-in spell that does the same.
pub(crate) fn built_in(name: &str) -> Option<&'static str> {
    Some(match name {
        "ARROW" | "BOLT" | "SHOT" | "BOULDER" => "arrow",
        "MISSILE" => "magic dart",
        "BLINK" => "blink",
        "TPORT" => "teleport",
        "TELE_TO" => "beckon",
        "HEAL" => "heal",
        "HASTE" => "haste",
        "SLOW" => "slow",
        "CONF" => "bewilder",
        "SCARE" => "terrify",
        "BLIND" => "blindness",
        "HOLD" => "sleep",
        "SHRIEK" => "shriek",
        _ => return None,
    })
}

/// A spell that we write for the bestiary: its name, and its other keys.
pub(crate) type Made = (String, String);

/// Elements that we have no resistance to.
fn force(name: &str) -> Option<&'static str> {
    let names = [
        "sound",
        "chaos",
        "shards",
        "light",
        "disenchantment",
        "water",
        "time",
        "nexus",
        "gravity",
        "inertia",
        "holy fire",
    ];
    names
        .into_iter()
        .find(|word| name.len() >= 4 && word.starts_with(&name.to_lowercase()))
        .or((name == "WALL").then_some("force"))
}

/// A spell that we have none built in for. The strength of a harmful one follows its caster's depth.
pub(crate) fn spell(name: &str, depth: u32) -> Option<Made> {
    let dice = format!("{}d8", 3 * (1 + depth.min(200) / 10));
    let harm = |noun: &str, verb: &str, delivery: &str, more: &str| {
        Some((
            format!("{noun} {dice}"),
            format!("verb = '{verb}'\neffect = 'hurt'\ndelivery = '{delivery}'\namount = '{dice}'\n{more}"),
        ))
    };
    let direct = |noun: &str, verb: &str, keys: &str| {
        Some((noun.into(), format!("verb = '{verb}'\ndelivery = 'direct'\n{keys}")))
    };
    match name {
        "WOUND" => harm("wounding", "points and curses", "direct", ""),
        "MIND_BLAST" | "BRAIN_SMASH" => harm("mental blow", "stares hard", "direct", "element = 'mind'"),
        "SPIT" => harm("spit", "spits", "bolt", "range = 4\ninnate = true"),
        "WHIP" => harm("lash", "lashes out", "bolt", "range = 2\ninnate = true"),
        "STORM" => harm("storm", "calls up a storm", "ball", "element = 'lightning'"),
        "HEAL_KIN" => direct(
            &format!("healing of kin {dice}"),
            "tends its kin",
            &format!("effect = 'heal'\namount = '{dice}'"),
        ),
        "TELE_AWAY" => direct("banishment", "waves its target away", "effect = 'teleport'\namount = 80"),
        "TELE_LEVEL" => direct("trapdoor", "points at the floor", "effect = 'sink'"),
        _ => {
            let (shape, rest) = name.split_once('_')?;
            let (noun, verb, delivery) = match shape {
                "BO" => ("bolt", "casts a bolt of", "bolt"),
                "BE" => ("beam", "casts a beam of", "beam"),
                "BA" => ("ball", "casts a ball of", "ball"),
                "BR" => ("breath", "breathes", "ball"),
                _ => return None,
            };
            let (stuff, resisted) =
                (element(rest).or(force(rest))?, element(rest).map(|it| format!("element = '{it}'\n")));
            harm(
                &format!("{stuff} {noun}"),
                &format!("{verb} {stuff}"),
                delivery,
                &format!("{}innate = {}", resisted.unwrap_or_default(), shape == "BR"),
            )
        }
    }
}

/// What a blow with this effect carries, if we have nothing built in for it.
pub(crate) fn touch(effect: &str) -> Option<Made> {
    let keys =
        "effect = 'inflict'\ncondition = 'paralysed'\ndelivery = 'direct'\namount = '1d3+1'\nchance = '1/3'";
    (effect == "PARALYZE").then(|| ("paralysing touch".into(), keys.into()))
}

/// The spell that a blow with this effect carries.
pub(crate) fn on_hit(effect: &str) -> Option<&'static str> {
    Some(match effect {
        "CONFUSE" => "bewilder",
        "TERRIFY" => "terrify",
        "BLIND" => "blindness",
        "EAT_GOLD" => "pilfer",
        "EAT_ITEM" => "snatch",
        _ => return effect.starts_with("EXP_").then_some("sap"),
    })
}

pub(crate) fn colour(code: &str) -> &'static str {
    let letter = code.trim().chars().next().unwrap_or('w').to_ascii_lowercase();
    let names = [
        ("dsz", "grey"),
        ("r", "red"),
        ("o", "orange"),
        ("ym", "yellow"),
        ("g", "green"),
        ("t", "cyan"),
        ("b", "blue"),
        ("pvi", "purple"),
        ("u", "brown"),
    ];
    names.iter().find(|name| name.0.contains(letter)).map_or("white", |name| name.1)
}
