//! The questions before a game.

use lairmind::KindId;
use lairmind_game::{Rules, check_name};
use ratatui::buffer::Buffer;
use ratatui::layout::Margin;
use ratatui::text::{Line, Span};

use crate::Key;
use crate::paint::{self, ACCENT, FAINT, MARKED, PLAIN, STRONG};

const CODE_LENGTH: usize = 6;

/// What came of the questions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// A name was given. The calling is asked for next, unless there is a game of that name to go on with.
    Named(String),
    /// A hero is ready.
    Begin(String, KindId),
    /// The player wants to go.
    Leave,
}

/// With whom a player on a server wants to share a dungeon.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Company {
    /// Whoever else has asked for strangers.
    #[default]
    Strangers,
    /// Nobody.
    Alone,
    /// Those to whom they give a new code.
    NewParty,
    /// The party that has this code.
    Friends(String),
}

/// Asks for a name, unless it is given one, and then for a calling and on a server for company.
#[derive(Clone, Debug, Default)]
pub struct Welcome {
    name: String,
    is_named: bool,
    is_on_server: bool,
    company: Company,
    is_typing_code: bool,
    remark: String,
}

impl Welcome {
    /// For one whose name is known.
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), is_named: true, ..Self::default() }
    }

    /// For one on a server, who may have come with a party's code.
    pub fn on_server(name: &str, code: Option<&str>) -> Self {
        let clean = |code: &str| {
            code.chars()
                .filter(char::is_ascii_alphanumeric)
                .take(CODE_LENGTH)
                .collect::<String>()
                .to_uppercase()
        };
        let company =
            code.map(clean).filter(|code| !code.is_empty()).map_or(Company::Strangers, Company::Friends);
        Self { is_on_server: true, company, ..Self::named(name) }
    }

    /// The company that is chosen.
    pub fn company(&self) -> &Company {
        &self.company
    }

    /// Shows a line until the next key.
    pub fn remark(&mut self, text: &str) {
        self.remark = text.into();
    }

    /// Takes a key.
    pub fn key(&mut self, key: Key, rules: &Rules) -> Option<Choice> {
        self.remark.clear();
        let begin =
            |index: usize| rules.callings().nth(index).map(|kind| Choice::Begin(self.name.clone(), kind.id));
        match (key, self.is_named) {
            (Key::Control('c'), _) => return Some(Choice::Leave),
            _ if self.is_typing_code => self.type_code(key),
            (Key::Escape, _) => return Some(Choice::Leave),
            (Key::Enter, true) => return begin(0),
            (Key::Char(letter @ 'a'..='z'), true) => return begin(letter as usize - 'a' as usize),
            (Key::Char(digit @ '1'..='4'), true) if self.is_on_server => {
                self.company = companies()[digit as usize - '1' as usize].0.clone();
                self.is_typing_code = digit == '4';
            }
            (Key::Enter, false) => {
                self.remark = check_name(&self.name).err().unwrap_or_default().into();
                self.is_named = self.remark.is_empty();
                return self.is_named.then(|| Choice::Named(self.name.clone()));
            }
            (key, false) => key.edit(&mut self.name, 16),
            _ => {}
        }
        None
    }

    fn type_code(&mut self, key: Key) {
        match (key, &mut self.company) {
            (Key::Enter, Company::Friends(code)) if !code.is_empty() => self.is_typing_code = false,
            (Key::Enter | Key::Escape, _) => {
                (self.company, self.is_typing_code) = (Company::Strangers, false)
            }
            (Key::Char(letter), Company::Friends(code)) if letter.is_ascii_alphanumeric() => {
                Key::Char(letter.to_ascii_uppercase()).edit(code, CODE_LENGTH)
            }
            (Key::Backspace, Company::Friends(code)) => _ = code.pop(),
            _ => {}
        }
    }

    fn company_lines(&self) -> Vec<Line<'static>> {
        let row = |((company, label), digit): ((Company, &str), char)| {
            let is_chosen = std::mem::discriminant(&company) == std::mem::discriminant(&self.company);
            let label = match &self.company {
                Company::Friends(code) if is_chosen && self.is_typing_code => {
                    format!("type the code, and Enter: {code}_")
                }
                Company::Friends(code) if is_chosen => format!("with the party {code}"),
                _ => label.into(),
            };
            Line::from(vec![
                Span::styled(format!("{digit}  "), ACCENT),
                Span::styled(label, if is_chosen { MARKED } else { PLAIN }),
            ])
        };
        let title = Line::styled("First, with whom will you play?", STRONG);
        [title]
            .into_iter()
            .chain(companies().into_iter().zip('1'..).map(row))
            .chain([Line::default()])
            .collect()
    }

    /// Draws the question.
    pub fn draw(&self, rules: &Rules, buffer: &mut Buffer) {
        let area = buffer.area.inner(Margin::new(2, 1));
        let mut lines = vec![Line::styled("L A I R M I N D", ACCENT.patch(STRONG)), Line::default()];
        let story = "Ten floors lie under the town, and the monsters of each region think in a different way. Watch them, and learn. The Grey Wizard waits at the bottom with the Amulet.";
        lines.extend(paint::wrap(story, area.width.min(72), PLAIN).into_iter().chain([Line::default()]));
        if self.is_on_server {
            lines.extend(self.company_lines());
        }
        if self.is_named {
            lines.push(Line::styled(format!("What are you, {}?", self.name), STRONG));
            for (kind, letter) in rules.callings().zip('a'..='z') {
                let mut lead = [
                    Span::styled(format!("{letter}  "), ACCENT),
                    Span::styled(format!("{:<9}", kind.name), STRONG),
                ];
                for row in paint::wrap(&kind.about, area.width.saturating_sub(12), PLAIN) {
                    let lead = std::mem::replace(&mut lead, [Span::raw("   "), Span::raw(" ".repeat(9))]);
                    lines.push(lead.into_iter().chain(row.spans).collect());
                }
            }
        } else {
            lines.push(
                vec![
                    Span::styled("What is your name? ", STRONG),
                    Span::raw(self.name.clone()),
                    Span::styled("_", ACCENT),
                ]
                .into(),
            );
        }
        lines.extend(paint::wrap(&self.remark, area.width, ACCENT));
        lines.push(Line::styled("Esc leaves.", FAINT));
        // On a small screen the story goes, and not the questions.
        paint::lines(buffer, area, lines.split_off(lines.len().saturating_sub(area.height.into())));
    }
}

fn companies() -> [(Company, &'static str); 4] {
    [
        (Company::Strangers, "with whoever else is on"),
        (Company::Alone, "alone"),
        (Company::NewParty, "open a party for friends"),
        (Company::Friends(String::new()), "join friends by their code"),
    ]
}
