//! Reads `afraid and not (adjacent or 1/4)`.

use lairmind_data::{At, Chance, Error, Named, Place, lookup};

use super::guard::{Fact, Guard, Quantity};
use super::term::{NOWHERE, Sum, Term};
use crate::bestiary::{Ground, Tables, built_in};
use crate::memory::Memory;
use crate::{Condition, Flag, Sense, Terrain, Zone};

/// Bounds the recursion of parsing and of testing.
const LONGEST: usize = 200;

struct Parser<'a> {
    /// In reverse, so that the next is last.
    tokens: Vec<&'a str>,
    place: &'a Place,
    tables: Tables<'a>,
}

pub(crate) fn parse(text: &At<String>, tables: Tables) -> Result<Guard, Error> {
    let lower = text.to_lowercase();
    let mut parser = Parser { tokens: tokens(&lower), place: &text.place, tables };
    if parser.tokens.len() > LONGEST {
        return Err(text.place.error(format!("this test is longer than {LONGEST} words")));
    }
    parser.tokens.reverse();
    let guard = parser.any()?;
    match parser.tokens.pop() {
        Some(extra) => Err(text.place.error(format!("expected `and` or `or` before `{extra}`"))),
        None => Ok(guard),
    }
}

pub(crate) fn parse_sum(text: &At<String>, tables: Tables) -> Result<Sum, Error> {
    let (spaced, parser) = (
        text.to_lowercase().replace('-', "+ -1 *"),
        Parser { tokens: Vec::new(), place: &text.place, tables },
    );
    let term = |word: &str| match word.trim() {
        "" => Err(text
            .place
            .error("a number is missing here")
            .help("a score looks like `100 - health + 10 * allies`")),
        word => parser.term(word),
    };
    let parts = spaced.trim_start().trim_start_matches('+').split('+');
    parts.map(|part| part.split('*').map(term).collect()).collect::<Result<_, _>>().map(Sum)
}

/// `count.NAME` or `distance.NAME`.
fn remembered(word: &str) -> Option<Term> {
    match word.split_once('.')? {
        ("count", name) => Some(Term::Counter(Memory::counter(name), name.into())),
        ("distance", name) => Some(Term::DistanceTo(Memory::place(name), name.into())),
        _ => None,
    }
}

fn tokens(text: &str) -> Vec<&str> {
    let is_sign = |c: char| "<>=!".contains(c);
    let mut found = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let ends = |c: char| c.is_whitespace() || "()".contains(c) || is_sign(c) != is_sign(first);
        let length = if "()".contains(first) { 1 } else { rest.find(ends).unwrap_or(rest.len()) };
        found.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    found
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn next(&mut self) -> Result<&'a str, Error> {
        self.tokens.pop().ok_or_else(|| self.place.error("this test ends too soon"))
    }

    fn any(&mut self) -> Result<Guard, Error> {
        self.series("or", Self::all).map(Guard::Any)
    }

    fn all(&mut self) -> Result<Guard, Error> {
        self.series("and", Self::one).map(Guard::All)
    }

    fn series(
        &mut self,
        joint: &str,
        part: fn(&mut Self) -> Result<Guard, Error>,
    ) -> Result<Vec<Guard>, Error> {
        let mut parts = vec![part(self)?];
        while self.take(joint) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    fn one(&mut self) -> Result<Guard, Error> {
        match self.next()? {
            "not" => Ok(Guard::Not(Box::new(self.one()?))),
            "(" => {
                let inner = self.any()?;
                if self.take(")") { Ok(inner) } else { Err(self.place.error("a `(` here is never closed")) }
            }
            word => match self.tokens.last().and_then(|sign| comparison(sign)) {
                Some(ways) => {
                    self.tokens.pop();
                    let right = self.next()?;
                    Ok(Guard::Compare(self.term(word)?, ways, self.term(right)?))
                }
                None => self.word(word),
            },
        }
    }

    /// A game's own word hides ours in its own files, so that a word that we add later breaks none of them.
    fn own_fact(&self, word: &str) -> Option<Term> {
        let of_target = word.strip_prefix("target.");
        let fact =
            self.tables.words.fact(of_target.unwrap_or(word)).filter(|_| !built_in::holds(self.place))?;
        Some(if of_target.is_some() { Term::TargetFact(fact) } else { Term::Fact(fact) })
    }

    fn ground(&self, name: &str) -> Option<Ground> {
        let tile = self.tables.tiles.iter().rfind(|tile| tile.name.to_lowercase().replace(' ', "_") == name);
        tile.map(|tile| Ground::Tile(tile.id)).or_else(|| Terrain::from_name(name).map(Ground::Terrain))
    }

    fn term(&self, word: &str) -> Result<Term, Error> {
        if let Some(term) = word
            .trim_end_matches('%')
            .parse()
            .ok()
            .map(Term::Number)
            .or_else(|| self.own_fact(word))
            .or_else(|| remembered(word))
        {
            return Ok(term);
        }
        let facts = self.tables.words.facts.iter().map(|fact| &**fact);
        let index = lookup(
            "quantity",
            word,
            self.place,
            facts.clone().chain(Quantity::ALL.iter().map(|it| it.name())),
        )?;
        Ok(Term::Quantity(Quantity::ALL[index - facts.len()]))
    }

    fn word(&self, word: &str) -> Result<Guard, Error> {
        if let Some(fact) = self.own_fact(word) {
            return Ok(Guard::Compare(fact, [true, false, true], Term::Number(0)));
        }
        let distance = |name: &str| Term::DistanceTo(Memory::place(name), name.into());
        match (word.split_once('.'), remembered(word)) {
            (Some(("state", name)), _) => return Ok(Guard::State(Memory::state(name), name.into())),
            (Some(("at", name)), _) => {
                return Ok(Guard::Compare(distance(name), [false, true, false], Term::Number(0)));
            }
            (Some(("knows", name)), _) => {
                return Ok(Guard::Compare(distance(name), [true, false, false], Term::Number(NOWHERE)));
            }
            (_, Some(counter @ Term::Counter(..))) => {
                return Ok(Guard::Compare(counter, [true, false, true], Term::Number(0)));
            }
            _ => {}
        }
        let is_old = Fact::from_name(word).is_some_and(|fact| fact <= Fact::TargetIsPlayer)
            || Condition::from_name(word).is_some_and(|condition| condition <= Condition::Warned);
        if !is_old && !built_in::holds(self.place) && self.tables.words.is_own_flag(word) {
            return Ok(Guard::KindFlag(word.into()));
        }
        let of_target = word.strip_prefix("target.");
        let guard = (Chance::parse(word).map(Guard::Chance))
            .or_else(|| Fact::from_name(word).map(Guard::Fact))
            .or_else(|| Condition::from_name(word).map(|condition| Guard::Under([condition].into())))
            .or_else(|| Sense::from_name(word.strip_prefix("by_")?).map(Guard::By))
            .or_else(|| Zone::from_name(word.strip_prefix("in_")?).map(Guard::In))
            .or_else(|| Zone::from_name(of_target?.strip_prefix("in_")?).map(Guard::TargetIn))
            .or_else(|| self.ground(word.strip_prefix("on_")?).map(Guard::On))
            .or_else(|| self.ground(of_target?.strip_prefix("on_")?).map(Guard::TargetOn))
            .or_else(|| Condition::from_name(of_target?).map(Guard::TargetUnder))
            .or_else(|| Flag::from_name(of_target?).map(Guard::TargetFlag));
        if let Some(guard) = guard {
            return Ok(guard);
        }
        if Quantity::from_name(word).is_some() || remembered(word).is_some() {
            return Err(self
                .place
                .error(format!("`{word}` is a number"))
                .help(format!("compare it: `{word} < 5`")));
        }
        let words = self.tables.words;
        let flags = words.flags.iter().map(|flag| &*flag.0).chain(words.facts.iter().map(|fact| &**fact));
        let others = Fact::ALL.iter().map(|it| it.name()).chain(Condition::ALL.iter().map(|it| it.name()));
        lookup("flag, condition or fact", word, self.place, flags.chain(others))
            .map(|_| Guard::KindFlag(word.into()))
    }
}

/// Whether a sign holds for less, equal and greater.
fn comparison(sign: &str) -> Option<[bool; 3]> {
    let valid = ["<", "<=", "=", "==", "!=", ">=", ">"].contains(&sign);
    let unequal = sign == "!=";
    valid.then(|| {
        [sign.contains('<') || unequal, sign.contains('=') && !unequal, sign.contains('>') || unequal]
    })
}
