//! Just enough English.

use lairmind_mind::Condition;

use super::Role;

impl Role {
    /// As it stands in the middle of a sentence.
    pub fn noun(&self) -> String {
        match self {
            Self::You => "you".into(),
            Self::Something => "something".into(),
            Self::Named(name) => name.to_string(),
            Self::The(name) => format!("the {name}"),
        }
    }

    /// As it stands where it is first named: "an imp".
    pub fn first_mention(&self) -> String {
        if let Self::The(name) = self { one(name) } else { self.noun() }
    }
}

/// A name with "a" or "an".
pub(crate) fn one(name: &str) -> String {
    let is_vowel = name.starts_with(|first| "aeiouAEIOU".contains(first)) && !name.starts_with("unic");
    format!("{} {name}", if is_vowel { "an" } else { "a" })
}

/// "a dagger", "3 potions of healing", "50 gold". A name with a capital is one of a kind.
pub fn items_in_words(name: &str, count: u32) -> String {
    let (head, rest) = name.split_at(name.find(" of ").unwrap_or(name.len()));
    match count {
        _ if name == "gold" => format!("{count} gold"),
        _ if head.ends_with("wand") => one(name),
        1 if name.starts_with(char::is_uppercase) => format!("the {name}"),
        1 if head.ends_with("armour")
            || head.ends_with("mail")
            || head == "tripe"
            || head == "garlic"
            || head.ends_with('s') =>
        {
            name.into()
        }
        1 => one(name),
        _ => format!("{count} {head}{}{rest}", if head.ends_with('s') { "" } else { "s" }),
    }
}

/// In the predicate `{}` is the object, `{'s}` its possessive and `{a}` its first mention.
pub(super) fn sentence(subject: &Role, predicate: &str, object: Option<&Role>) -> String {
    let mut predicate = if *subject == Role::You { second_person(predicate) } else { predicate.into() };
    if let Some(object) = object {
        let (slot, words) = match object {
            Role::You if predicate.contains("{'s}") => ("{'s}", "your".into()),
            _ if predicate.contains("{'s}") => ("{'s}", object.noun() + "'s"),
            _ if predicate.contains("{a}") => ("{a}", object.first_mention()),
            _ => ("{}", object.noun()),
        };
        predicate = predicate.replacen(slot, &words, 1);
    }
    let (noun, stop) = (subject.noun(), if predicate.ends_with(['"', '!', '.']) { "" } else { "." });
    let mut letters = noun.chars();
    format!("{}{} {predicate}{stop}", letters.next().unwrap_or(' ').to_uppercase(), letters.as_str())
}

/// Changes the first verb, and any that follows "and" before a quotation.
fn second_person(predicate: &str) -> String {
    let (mut is_verb, mut is_quoted) = (true, false);
    let change = |word: &str| {
        is_quoted |= word.contains('"');
        let changed = if is_verb && !is_quoted {
            bare_verb(word)
        } else if word == "its" && !is_quoted {
            "your".into()
        } else {
            word.into()
        };
        is_verb = word == "and";
        changed
    };
    predicate.split(' ').map(change).collect::<Vec<String>>().join(" ")
}

fn bare_verb(verb: &str) -> String {
    let stem = |ending| verb.strip_suffix(ending);
    match verb {
        "is" => "are".into(),
        "has" => "have".into(),
        "dies" => "die".into(),
        _ if verb.ends_with("ies") => format!("{}y", stem("ies").unwrap_or(verb)),
        _ if ["sses", "shes", "ches", "xes", "oes"].iter().any(|ending| verb.ends_with(ending)) => {
            stem("es").unwrap_or(verb).into()
        }
        _ => stem("s").unwrap_or(verb).into(),
    }
}

/// What to say when a condition begins, and when it ends.
pub(super) fn phrases(condition: Condition) -> Option<(&'static str, &'static str)> {
    Some(match condition {
        Condition::Asleep => ("falls asleep", "wakes up"),
        Condition::Afraid => ("takes fright", "finds its courage"),
        Condition::Confused => ("is confused", "is no longer confused"),
        Condition::Stunned => ("is stunned", "stops reeling"),
        Condition::Paralysed => ("is paralysed", "can move again"),
        Condition::Blind => ("is blinded", "can see again"),
        Condition::Hasted => ("speeds up", "is no longer so fast"),
        Condition::Slowed => ("slows down", "is no longer slow"),
        Condition::Invisible => ("fades from sight", "comes back into sight"),
        Condition::Levitating => ("floats into the air", "comes down to earth"),
        Condition::Heroic => ("feels heroic", "is no longer heroic"),
        Condition::Disguised => ("", "is unmasked"),
        Condition::Trapped => ("is caught in a trap", "pulls free"),
        Condition::Held => ("is held fast", "is released"),
        Condition::Hungry => ("is hungry", ""),
        Condition::Fainting => ("is faint with hunger", ""),
        Condition::Starving => ("is starving", ""),
        Condition::Hidden => ("hides", "comes out of hiding"),
        Condition::Suspicious => ("grows suspicious", ""),
        Condition::Eating => ("settles down to eat", ""),
        Condition::Marked => ("shows for a moment on the map", ""),
        _ => return None,
    })
}
