//! How output looks: its spelling, its colour and its width. They are applied last, from each token's role.

use std::fmt::Write;

use owo_colors::{OwoColorize, Style};

use super::fit;
use crate::trace::notation::to_ascii;
use crate::trace::{Cell, Role, Token, cell};

/// Text after a margin gets at least so many columns, however narrow the terminal is.
const NARROWEST_TEXT: usize = 12;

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
    /// The most bytes of a cell that can show once it is fitted to the width.
    pub fn room(self) -> Option<usize> {
        const MOST_BYTES_IN_A_COLUMN: usize = 3;
        self.width.map(|width| width.saturating_mul(MOST_BYTES_IN_A_COLUMN * 2))
    }

    /// The columns that are left after a margin.
    pub fn width_after(self, margin: usize) -> usize {
        self.width.map_or(usize::MAX, |width| width.saturating_sub(margin).max(NARROWEST_TEXT))
    }

    /// Our own words and signs, in ASCII if that was asked for.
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

    /// The cell, in ASCII if that was asked for. What the user wrote does not change.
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

    /// The cell's text, for the formats that have no colour and no width.
    pub fn text(self, cell: &Cell) -> String {
        if self.ascii { self.spell(cell.clone()).text().to_owned() } else { cell.text().to_owned() }
    }

    /// Colours a cell that has been through `spell`.
    pub fn paint(self, cell: &Cell) -> String {
        if !self.colored {
            return cell.text().to_owned();
        }
        let mut painted = String::new();
        for token in cell.tokens() {
            let style = if token.marked { style(token.role).bold().underline() } else { style(token.role) };
            let _ = write!(painted, "{}", token.text.style(style));
        }
        painted
    }

    /// The cell on one line, spelled and coloured.
    pub fn line(self, cell: &Cell) -> String {
        self.paint(&self.spell(cell.clone()))
    }

    /// The cell on as many lines as it takes. `first` starts the first line, and `rest` each of the others.
    pub fn paragraph(self, cell: &Cell, first: &str, rest: &str) -> String {
        let width = self.width_after(fit::columns(first).max(fit::columns(rest)));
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
