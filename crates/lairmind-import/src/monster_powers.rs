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

/// The name and table of a bolt, beam, ball or breath, whose strength follows its caster's depth.
pub(crate) fn attack(name: &str, depth: u32) -> Option<(String, String)> {
    let (shape, element) = name.split_once('_').and_then(|(shape, rest)| Some((shape, element(rest)?)))?;
    let (noun, verb, delivery) = match shape {
        "BO" => ("bolt", "casts a bolt of", "bolt"),
        "BE" => ("beam", "casts a beam of", "beam"),
        "BA" => ("ball", "casts a ball of", "ball"),
        "BR" => ("breath", "breathes", "ball"),
        _ => return None,
    };
    let dice = 3 * (1 + depth.min(200) / 10);
    let name = format!("{element} {noun} {dice}d8");
    let keys = format!(
        "verb = \"{verb} {element}\"\neffect = \"hurt\"\ndelivery = \"{delivery}\"\nelement = \"{element}\"\namount = \"{dice}d8\"\ninnate = {}",
        shape == "BR"
    );
    Some((name.clone(), format!("[[spell]]\nname = \"{name}\"\n{keys}\n")))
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
