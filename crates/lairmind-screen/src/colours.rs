//! How many colours a screen has. Views draw in true colour, and it is cut down afterwards.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};

/// The colours that a screen can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    /// Only bold, dim, underline and reverse, for `NO_COLOR`.
    None,
    /// The 256 that nearly every terminal has.
    Indexed,
    /// Any red, green and blue.
    True,
}

/// The nearest of a terminal's cube of 216 colours and its 24 greys.
fn nearest_index(colour: [u8; 3]) -> u8 {
    let steps = colour.map(|part| if part < 48 { 0 } else { (part.max(75) - 35) / 40 });
    let mean = colour.map(u32::from).iter().sum::<u32>() / 3;
    let grey = (mean.saturating_sub(3) / 10).min(23) as u8;
    let error =
        |shown: [u8; 3]| (0..3).map(|it| u32::from(shown[it].abs_diff(colour[it])).pow(2)).sum::<u32>();
    // A hue is worth some error, or every dim colour would come out grey.
    let is_grey =
        3 * error([8 + 10 * grey; 3]) < error(steps.map(|step| if step == 0 { 0 } else { 55 + 40 * step }));
    if is_grey { 232 + grey } else { 16 + 36 * steps[0] + 6 * steps[1] + steps[2] }
}

impl Colours {
    /// What they become once it is known that an environment variable has this value.
    #[must_use]
    pub fn given(self, variable: &str, value: &str) -> Self {
        let is_true = match variable {
            "NO_COLOR" if !value.is_empty() => return Self::None,
            "COLORTERM" => matches!(value, "truecolor" | "24bit"),
            "TERM" => ["direct", "kitty", "alacritty", "ghostty", "wezterm", "foot"]
                .iter()
                .any(|name| value.contains(name)),
            "WT_SESSION" => true,
            _ => false,
        };
        if is_true && self != Self::None { Self::True } else { self }
    }

    /// Changes a drawing so that it uses no others.
    pub fn fit(self, buffer: &mut Buffer) {
        let fitted = |colour| match (self, colour) {
            (Self::None, _) => Color::Reset,
            (Self::Indexed, Color::Rgb(red, green, blue)) => {
                Color::Indexed(nearest_index([red, green, blue]))
            }
            _ => colour,
        };
        for cell in
            buffer.content.iter_mut().filter(|cell| (cell.fg, cell.bg) != (Color::Reset, Color::Reset))
        {
            // A mixed colour is as dim as it should be already.
            if self != Self::None && matches!(cell.fg, Color::Rgb(..)) {
                cell.modifier.remove(Modifier::DIM);
            }
            (cell.fg, cell.bg) = (fitted(cell.fg), fitted(cell.bg));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_comes_out_as_its_nearest() {
        assert_eq!(
            [[0, 0, 0], [255, 0, 0], [95, 135, 175], [128, 128, 128], [255; 3]].map(nearest_index),
            [16, 196, 67, 244, 231]
        );
    }

    #[test]
    fn no_colour_wins_in_either_order() {
        let [none, many] = [("NO_COLOR", "1"), ("COLORTERM", "truecolor")];
        let after =
            |all: &[(&str, &str)]| all.iter().fold(Colours::Indexed, |colours, it| colours.given(it.0, it.1));
        assert_eq!(
            [after(&[none, many]), after(&[many, none]), after(&[many])],
            [Colours::None, Colours::None, Colours::True]
        );
    }
}
