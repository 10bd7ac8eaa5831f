//! Reads a cell into what it means. The same reader takes our own cells and everyone else's.

mod binding;
mod cursor;
mod environment;
mod function;
mod items;
pub mod label;
mod lists;
mod program;
mod scheme;
mod term;
mod words;

use std::collections::HashSet;

use super::markup;
use super::meaning::{Meaning, Series};
use crate::machine::{Kind, Language};
use crate::trace::notation::glyphs;
use crate::trace::{Cell, Role};
use cursor::Cursor;
pub use lists::DONE;
pub use words::primitive_called;

/// Nobody writes a longer cell by hand, and trying reading after reading on one would take too long.
pub const LONGEST_CELL: usize = 16 << 10;

/// The notation that a machine's cells are in. Its columns tell which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Items on a control and on a stack.
    Items,
    /// Lists of expressions and of values, and a dump.
    Lists,
    /// Terms, and closures `[Γ]M`.
    Closures,
    /// Sums, and frames with a hole.
    Frames,
    /// A term that is all the state there is.
    Terms,
    /// A program on its way to the standardized tree.
    Programs,
    Scheme,
}

impl Family {
    pub fn of(kind: &Kind) -> Self {
        let has = |name| kind.column_names().any(|own| own == name);
        match kind.language {
            Language::L3 => Self::Scheme,
            _ if has("DUMP") => Self::Lists,
            _ if has("CONTROL") => Self::Items,
            _ if has("CONTINUATION") => Self::Frames,
            _ if has("PROGRAM") => Self::Programs,
            _ if has("ENV") => Self::Closures,
            _ => Self::Terms,
        }
    }

    pub fn quote(self) -> char {
        if self == Self::Scheme { '"' } else { '\'' }
    }

    /// A cell of this column, typed on a plain keyboard.
    pub fn example(self, column: &str) -> &'static str {
        match (self, column) {
            (Self::Items, "CONTROL") => "e0 gamma <lambda 1 x> delta2 delta3 beta tau2 4",
            (Self::Items, "ENV") => "e1=[4/x]e0",
            (Self::Items, _) => "<0 lambda 1 x> (5,6) true e0",
            (Self::Lists, "CONTROL") => r"[5, \x.+ [y x], ap]",
            (Self::Lists, "ENV") => "E1=[5/x]E",
            (Self::Lists, "DUMP") => "([5], E, [ap], [])",
            (Self::Lists, _) => "[<(E, x), [+ [y x]]>, 5]",
            (Self::Closures, "ENV") => "Gamma1 = x=[eps]10, eps",
            (Self::Closures, "STACK") => r"[Gamma1](\z.x); done",
            (Self::Frames, "STATE") => "Eval",
            (Self::Frames, "CONTINUATION") => "times(2, []); done",
            (Self::Frames, _) => "minus(plus(3, 4), 5)",
            (Self::Closures | Self::Terms, _) => r"(\x.\y.x y) z",
            (Self::Programs, _) => r"let f = Y* (\f.\n.f n) in f 1",
            (Self::Scheme, "DEPTH") => "1",
            (Self::Scheme, "VALUE") => "<Closure (x) (* x x)>",
            (Self::Scheme, _) => "(square 6)",
        }
    }
}

/// It knows the names of one program, so that a variable called `e1` or `T` is still read as one.
#[derive(Clone)]
pub struct Reader {
    pub family: Family,
    names: HashSet<String>,
    /// `x,y`, for each λ of several names.
    parameters: HashSet<String>,
}

impl Reader {
    pub fn new(family: Family) -> Self {
        Self { family, names: HashSet::new(), parameters: HashSet::new() }
    }

    pub fn learn_names(&mut self, ours: &Cell) {
        for token in ours.tokens() {
            match token.role {
                Role::FreshName if self.family == Family::Programs => {}
                Role::Name | Role::FreshName => self.learn(token.text),
                Role::Operator if self.family == Family::Scheme => self.learn(token.text),

                Role::Function => glyphs(token.text).for_each(|glyph| self.learn(&glyph.parameter)),
                _ => {}
            }
        }
    }

    fn learn(&mut self, names: &str) {
        for name in names.split(['(', ')', ',']).filter(|name| !name.is_empty()) {
            if !self.names.contains(name) {
                self.names.insert(name.into());
            }
        }
        if names.contains(',') {
            self.parameters.insert(names.replace(['(', ')'], ""));
        }
    }

    /// The δ that the text starts with, and what follows it.
    pub fn delta_name<'a>(&'a self, plain: &'a str) -> Option<(Meaning, &'a str)> {
        let mut cursor = Cursor::new(plain, self, false);
        let name = cursor.numbered(Series::Delta).or_else(|| cursor.branch())?;
        Some((name, cursor.rest))
    }

    /// `None` if it is nested too deeply, or in a notation that has no reader.
    pub fn ours(&self, column: &str, cell: &str) -> Option<Meaning> {
        (cell.len() <= LONGEST_CELL).then_some(())?;
        let plain = markup::plain(cell, self.family.quote());
        Cursor::new(&plain, self, true).whole(column).map(|meaning| meaning.likeliest()).ok()
    }

    /// The error says why it cannot be read.
    pub fn written(&self, column: &str, cell: &str) -> Result<Meaning, String> {
        if cell.len() > LONGEST_CELL {
            return Err(format!(
                "it is longer than {} KB, and not spelled as `trace` has it",
                LONGEST_CELL >> 10
            ));
        }
        let read =
            |text: &str| Cursor::new(&markup::plain(text, self.family.quote()), self, false).whole(column);
        let inside = unwrapped(cell).or_else(|| self.without_bottom(column, cell));
        match (read(cell), inside.and_then(|inside| read(&inside).ok())) {
            (Ok(as_it_is), Some(inside)) => {
                Ok(Meaning::Either([as_it_is.readings(), inside.readings()].concat()))
            }
            (Err(_), Some(inside)) => Ok(inside),
            (as_it_is, None) => as_it_is,
        }
    }

    /// A list without the sign that some courses put at its closed end.
    fn without_bottom(&self, column: &str, cell: &str) -> Option<String> {
        let is_bottom = |c: char| "⊥□■".contains(c) || c == '$' && cell.matches('$').count() == 1;
        let rest = match (self.family, column) {
            (Family::Items, "CONTROL") => cell.trim().strip_prefix(is_bottom)?,
            (_, "CONTROL" | "STACK") => cell.trim().strip_suffix(is_bottom)?,
            _ => return None,
        };
        // Alone, `⊥` may be a last row's `false`.
        let rest = rest.trim_matches([' ', ',', ';', ':', '·']);
        (!rest.is_empty() || self.family != Family::Items || column == "CONTROL").then(|| rest.into())
    }
}

/// A cell without what a file format may have put round it.
pub fn unwrapped(cell: &str) -> Option<String> {
    let cell = cell.trim();
    let between = |mark: &str| cell.strip_prefix(mark)?.strip_suffix(mark);
    let is_emphasised = |inside: &&str| !inside.is_empty() && inside.trim() == *inside;
    let is_formula = |rest: &&str| rest.trim_start().starts_with(['=', '+', '-', '@', '−', '–']);
    match cell {
        "-" | "–" | "—" | "--" | "---" | "n/a" | "N/A" => Some(String::new()),
        _ if let Some(inside) = between("\"") => Some(inside.replace("\"\"", "\"")),
        _ if let Some(rest) = cell.strip_prefix(['\'', '‘', '’']).filter(is_formula) => Some(rest.into()),
        _ => ["**", "__", "*"].into_iter().find_map(between).filter(is_emphasised).map(str::to_owned),
    }
}

impl Cursor<'_> {
    fn whole(&mut self, column: &str) -> Result<Meaning, String> {
        let readings = match (self.family(), column) {
            (_, "ENV") => self.all_of(Self::environments),
            (Family::Items, "CONTROL") => self.control(),
            (Family::Items, _) => self.stack(),
            (Family::Lists, "CONTROL") => self.list_cell(Self::task),
            (Family::Lists, "DUMP") => self.all_of(Self::dump),
            (Family::Lists, _) => self.list_cell(Self::value),
            (Family::Closures, "STACK") => self.list_cell(Self::pending_closure),
            (Family::Frames, "CONTINUATION") => self.list_cell(Self::frame),
            (Family::Frames, "STATE") => self.all_of(Self::state_word),
            (Family::Programs, _) => return program::read(self.text, &self.reader.names),
            (Family::Scheme, _) => self.all_of(|cursor| cursor.scheme_cell(column == "VALUE")),
            _ => self.term_cell(),
        };
        self.either(readings).ok_or_else(|| self.complaint())
    }
}
