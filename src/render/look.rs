//! How text looks on a terminal. Spelling and colour are applied last, from each token's role.

use std::fmt::Write;

use owo_colors::{OwoColorize, Style};

use super::fit;
use crate::trace::notation::to_ascii;
use crate::trace::{Cell, Role, Token, cell};

/// What LaTeX is laid out for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Medium {
    #[default]
    Page,
    Column,
    Slides,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Look {
    pub ascii: bool,
    pub colored: bool,
    pub width: Option<usize>,
    /// LaTeX as a whole document.
    pub standalone: bool,
    pub medium: Medium,
    /// Slides uncover a row at a time.
    pub reveals: bool,
}

impl Look {
    /// The room for a cell that will be fitted to the width.
    pub fn room(self) -> Option<usize> {
        const MOST_BYTES_IN_A_COLUMN: usize = 3;
        self.width.map(|width| width.saturating_mul(MOST_BYTES_IN_A_COLUMN * 2))
    }

    /// Our own words and signs.
    pub fn say(self, text: &str) -> String {
        if self.ascii { to_ascii(text) } else { text.to_owned() }
    }

    /// A program's text. Only its λs and arrows have another spelling that means the same.
    pub fn say_source(self, text: &str) -> String {
        if self.ascii { text.replace('λ', "\\").replace('→', "->") } else { text.to_owned() }
    }

    pub fn elision(self) -> Token<'static> {
        Token { text: if self.ascii { "..." } else { "…" }, ..Token::ELISION }
    }

    pub fn spell(self, cell: Cell) -> Cell {
        if !self.ascii || cell.text().is_ascii() {
            return cell;
        }
        Cell::written(usize::MAX, |spelled| {
            for token in cell.tokens() {
                let text = match (token.role, token.text) {
                    (Role::Prose, "λ" | "λs") => token.text.replace('λ', "lambda"),
                    (role, text) if role.is_users() => text.to_owned(),
                    (_, text) => to_ascii(text),
                };
                spelled.push_token(Token { text: &text, ..token });
            }
        })
    }

    /// For the formats that have no colour and no width.
    pub fn text(self, cell: &Cell) -> String {
        if self.ascii { self.spell(cell.clone()).text().to_owned() } else { cell.text().to_owned() }
    }

    /// A cell that is spelled already.
    pub fn paint(self, cell: &Cell) -> String {
        if !self.colored {
            return cell.text().to_owned();
        }
        cell.tokens().fold(String::new(), |mut painted, token| {
            let style = if token.marked { style(token.role).bold().underline() } else { style(token.role) };
            let _ = write!(painted, "{}", token.text.style(style));
            painted
        })
    }

    pub fn line(self, cell: &Cell) -> String {
        self.paint(&self.spell(cell.clone()))
    }

    /// The cell on as many lines as it takes. `first` and `rest` stand before them.
    pub fn paragraph(self, cell: &Cell, first: &str, rest: &str) -> String {
        let indent = fit::columns(first).max(fit::columns(rest));
        let width = self.width.map_or(usize::MAX, |width| width.saturating_sub(indent).max(12));
        let spelled = self.spell(cell.clone());
        let lines = if spelled.text().len() <= width { vec![spelled] } else { fit::wrap(&spelled, width) };
        let starts = [first].into_iter().chain(std::iter::repeat(rest));
        starts.zip(&lines).map(|(start, line)| format!("{start}{}\n", self.paint(line))).collect()
    }

    /// A line of `^` under what is marked, for when there is no underlining.
    pub fn carets(self, cell: &Cell) -> String {
        let under = |token: Token<'_>| if token.marked { "^" } else { " " }.repeat(fit::columns(token.text));
        cell.tokens().map(under).collect()
    }

    pub fn elision_note(self) -> String {
        let [unfitted, tsv] = ["--width 0", "--format tsv."].map(|option| Cell::of(Role::Prose, option));
        let note = cell!["… marks what did not fit. To see all, add ", unfitted, " or ", tsv];
        self.faint(self.paragraph(&note, "", "").trim_end()) + "\n"
    }

    pub fn strong(self, text: &str) -> String {
        self.styled(text, Style::new().bold())
    }

    pub fn faint(self, text: &str) -> String {
        self.styled(text, Style::new().dimmed())
    }

    fn styled(self, text: &str, style: Style) -> String {
        if self.colored { text.style(style).to_string() } else { text.to_owned() }
    }
}

fn style(role: Role) -> Style {
    let plain = Style::new();
    match role {
        Role::Function | Role::FreshName => plain.magenta(),
        Role::Environment => plain.green(),
        Role::Sign => plain.blue(),
        Role::Constant | Role::Text => plain.cyan(),
        Role::Elision => plain.dimmed(),
        Role::Gap | Role::Prose | Role::Punctuation | Role::Operator | Role::Name => plain,
    }
}
