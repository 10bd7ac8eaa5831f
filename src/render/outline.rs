//! The indented trace of the substitution model: `applicative-eval[ e ] ==> value`.

use std::io::{self, Write};

use super::{Ending, Heading, Look, RowWriter};
use crate::source::printable;
use crate::trace::{Cell, Role, Row, cell};

const INDENT: usize = 4;
/// With no width to fit, a line is indented this many levels, and then says its depth.
const MOST_LEVELS: usize = 100;

pub struct Outline {
    /// What stands before each expression, such as `applicative-eval`.
    word: &'static str,
    look: Look,
    explained: bool,
    has_elided: bool,
}

impl Outline {
    pub fn new(word: &'static str, heading: &Heading, look: Look) -> Self {
        Self { word, look, explained: heading.explained, has_elided: false }
    }

    fn line(&mut self, depth: usize, text: &Cell, out: &mut dyn Write) -> io::Result<()> {
        let most_levels = self.look.width.map_or(MOST_LEVELS, |width| width / 2 / INDENT);
        let margin = " ".repeat(INDENT * depth.min(most_levels));
        let first = if depth > most_levels { format!("{margin}[{depth}] ") } else { margin.clone() };
        self.has_elided |= text.tokens().any(|token| token.role == Role::Elision);
        out.write_all(self.look.paragraph(text, &first, &format!("{margin}  ")).as_bytes())
    }
}

impl RowWriter for Outline {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        let [_, depth, expression, value] = &row.cells[..] else { return Ok(()) };
        let depth: usize = depth.text().parse().unwrap_or(0);
        for aside in &row.asides {
            self.line(aside.depth, &aside.text, out)?;
        }
        let evaluation = cell![Cell::of(Role::Sign, self.word), "[ ", expression, " ] ==>"];
        if expression.is_empty() {
            if !value.is_empty() {
                self.line(depth, &cell!["==> ", value], out)?;
            }
        } else if !value.is_empty() {
            self.line(depth, &cell![evaluation, " ", value], out)?;
        } else if row.rule.is_empty() {
            self.line(depth, &cell![evaluation, " error"], out)?;
        } else {
            self.line(depth, &evaluation, out)?;
        }
        if self.explained {
            self.line(depth + 1, &cell!["; ", row.why], out)?;
        }
        if !row.output.is_empty() {
            self.line(depth, &cell!["displays: ", Cell::of(Role::Text, &printable(&row.output))], out)?;
        }
        Ok(())
    }

    fn finish(&mut self, _: &Ending, out: &mut dyn Write) -> io::Result<()> {
        if self.has_elided { write!(out, "\n{}", self.look.elision_note()) } else { Ok(()) }
    }
}
