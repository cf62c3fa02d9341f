//! Dice and chances as designers write them.

use std::fmt;

use crate::{Error, Node, Read, Rng, Shape, Value};

const MOST_DICE: u32 = 1_000;
const LARGEST: u32 = 1_000_000;

/// An amount to roll: `"2d6"`, `"1d5+14"` or a plain number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dice {
    count: u32,
    sides: u32,
    bonus: i32,
}

impl Dice {
    /// Reads the written form. At most 1,000 dice, and no number above a million.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.replace(' ', "").to_lowercase();
        let number = |digits: &str| digits.parse::<u32>().ok().filter(|&number| number <= LARGEST);
        let Some((count, rest)) = text.split_once('d') else {
            return Some(Self { count: 0, sides: 0, bonus: number(&text)? as i32 });
        };
        let (sides, bonus) = match (rest.split_once('+'), rest.split_once('-')) {
            (Some((sides, bonus)), _) => (sides, number(bonus)? as i32),
            (_, Some((sides, bonus))) => (sides, -(number(bonus)? as i32)),
            _ => (rest, 0),
        };
        let (count, sides) = (if count.is_empty() { 1 } else { number(count)? }, number(sides)?);
        (count <= MOST_DICE && sides > 0).then_some(Self { count, sides, bonus })
    }

    /// Rolls them. The result is never below 0.
    pub fn roll(self, rng: &mut Rng) -> u32 {
        (0..self.count).map(|_| 1 + rng.below(self.sides)).sum::<u32>().saturating_add_signed(self.bonus)
    }

    /// The mean result, rounded up.
    pub fn mean(self) -> u32 {
        (self.count * (self.sides + 1)).div_ceil(2).saturating_add_signed(self.bonus)
    }
}

impl fmt::Display for Dice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self { count: 0, bonus, .. } => write!(f, "{bonus}"),
            Self { count, sides, bonus: 0 } => write!(f, "{count}d{sides}"),
            Self { count, sides, bonus } => write!(f, "{count}d{sides}{bonus:+}"),
        }
    }
}

/// A number or a string, as a string.
fn written(node: &Node) -> Option<String> {
    match &node.value {
        Value::Int(number) => Some(number.to_string()),
        Value::Text(text) => Some(text.clone()),
        _ => None,
    }
}

impl Read for Dice {
    fn shape() -> Shape {
        Shape::Amount("dice")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        written(node).as_deref().and_then(Self::parse).ok_or_else(|| {
            node.expected("dice such as \"2d6+1\", or a whole number")
                .help(format!("the limits are {MOST_DICE} dice, and {LARGEST} for sides and bonus"))
        })
    }
}

/// A probability: `"1/3"`, `"25%"`, or 0 for never and 1 for always.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chance {
    wins: u32,
    out_of: u32,
}

impl Chance {
    /// `wins` times in `out_of`.
    pub fn new(wins: u32, out_of: u32) -> Self {
        Self { wins: wins.min(out_of), out_of: out_of.max(1) }
    }

    /// Reads the written form.
    pub fn parse(text: &str) -> Option<Self> {
        let percent = text.trim().strip_suffix('%').map(|wins| (wins, "100"));
        let (wins, out_of) = percent.or(text.split_once('/')).unwrap_or((text, "1"));
        let (wins, out_of) = (wins.trim().parse().ok()?, out_of.trim().parse().ok()?);
        (wins <= out_of && (1..=LARGEST).contains(&out_of)).then_some(Self { wins, out_of })
    }

    /// The answer, if it needs no roll.
    #[inline]
    pub fn certain(self) -> Option<bool> {
        (self.wins == 0 || self.wins == self.out_of).then_some(self.wins > 0)
    }

    /// Tries it.
    #[inline]
    pub fn roll(self, rng: &mut Rng) -> bool {
        self.certain().unwrap_or_else(|| rng.below(self.out_of) < self.wins)
    }

    /// As a percentage, rounded down.
    pub fn percent(self) -> u32 {
        (u64::from(self.wins) * 100 / u64::from(self.out_of)) as u32
    }
}

impl fmt::Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self { wins, out_of: 100 } => write!(f, "{wins}%"),
            Self { wins, out_of } => write!(f, "{wins} in {out_of}"),
        }
    }
}

impl Read for Chance {
    fn shape() -> Shape {
        Shape::Amount("chance")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let chance = written(node).as_deref().and_then(Self::parse);
        chance.ok_or_else(|| node.expected("a chance such as \"1/3\" or \"25%\""))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dice_cover_their_range_and_no_more() {
        let mut rng = Rng::new(0, 0);
        for (text, low, high) in [("2d3", 2, 6), ("d5 + 14", 15, 19), ("7", 7, 7), ("1D4-2", 0, 2)] {
            let rolls: Vec<u32> = (0..500).map(|_| Dice::parse(text).unwrap().roll(&mut rng)).collect();
            assert_eq!((rolls.iter().min(), rolls.iter().max()), (Some(&low), Some(&high)), "{text}");
        }
    }

    #[test]
    fn absurd_dice_and_chances_are_refused() {
        for text in ["", "d", "1d0", "1001d6", "1d99999999999", "-3", "2d6+", "1d6+1d6"] {
            assert_eq!(Dice::parse(text), None, "{text}");
        }
        for text in ["", "3/2", "1/0", "101%", "2", "-1/2"] {
            assert_eq!(Chance::parse(text), None, "{text}");
        }
    }
}
