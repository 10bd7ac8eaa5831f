//! The second stage: finds the tables, trees, control structures, environments and results among a file's lines.

pub mod columns;
mod grids;
mod statements;
mod states;
pub mod trees;

pub use statements::Statement;

use super::blocks::{Content, Document, Line};
use super::values;
use crate::language::parsing::{self, Pair};
use crate::source::Result;
use crate::trace::interrupt;
use crate::trace::notation::Index;
use grids::Separator;
use trees::WrittenTree;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/answer.pest"]
struct Grammar;

fn parse(rule: Rule, text: &str) -> Option<Vec<Pair<'_, Rule>>> {
    let pairs = parsing::parse::<Grammar, _>(rule, text).ok()?;
    Some(pairs.filter(|pair| pair.as_rule() != Rule::EOI).collect())
}

#[derive(Default)]
pub struct Parts {
    pub tables: Vec<Table>,
    pub trees: Vec<WrittenTree>,
    pub structures: Vec<Structure>,
    /// Each with its line.
    pub environments: Vec<(usize, String)>,
    pub statements: Vec<Statement>,
    /// The lines of headings, each with whether it starts a question.
    pub headings: Vec<(usize, bool)>,
    /// The lines that are none of these.
    pub prose: Vec<usize>,
}

/// All the pieces of a file that have the same headings.
pub struct Table {
    pub line: usize,
    /// The text of its header, or of its first row.
    pub first_line: String,
    pub columns: Columns,
    pub rows: Vec<WrittenRow>,
}

#[derive(Clone, PartialEq)]
pub enum Columns {
    Headed(Vec<String>),
    /// With no header, the cells are the machine's last so many columns.
    Last(usize),
}

#[derive(Default)]
pub struct WrittenRow {
    pub line: usize,
    pub cells: Vec<String>,
    /// A header stands above it.
    pub starts_piece: bool,
    /// By its shape and its place it is a row. Any other line is a row only if it is understood.
    pub is_certain: bool,
}

/// `δ₁ = - x 1`.
pub struct Structure {
    pub line: usize,
    pub index: Index,
    pub items: String,
}

impl Parts {
    pub fn of(document: &Document) -> Result<Self> {
        let mut scanner = Scanner::default();
        let mut unread = &document.lines[..];
        while !unread.is_empty() {
            interrupt::check()?;
            unread = &unread[scanner.scan(unread)..];
        }
        let mut parts = scanner.parts;
        for row in
            parts.tables.iter_mut().filter_map(|table| table.rows.iter_mut().rfind(|row| row.is_certain))
        {
            for cell in &mut row.cells {
                if let Some(statement) = Statement::at_start_of(row.line, cell) {
                    parts.statements.push(statement);
                    cell.clear();
                }
            }
        }
        Ok(parts)
    }

    /// The lines of all that is neither a heading nor a row.
    pub fn loose_lines(&self) -> Vec<usize> {
        let trees = self.trees.iter().filter_map(|tree| Some(tree.nodes.first()?.line));
        let (structures, environments) =
            (self.structures.iter().map(|own| own.line), self.environments.iter().map(|own| own.0));
        let statements = self.statements.iter().map(|statement| statement.line);
        trees
            .chain(structures)
            .chain(environments)
            .chain(statements)
            .chain(self.prose.iter().copied())
            .collect()
    }
}

#[derive(Default)]
struct Scanner {
    parts: Parts,
    /// The table whose header came last, and what parts its cells.
    open: Option<(usize, Separator)>,
    is_after_header: bool,
    /// The line before was a row or a header.
    is_in_table: bool,
    /// The environments that a branch of a drawn tree may hang from, each with the width of its margin.
    branches: Vec<(usize, String)>,
}

impl Scanner {
    /// Takes up what starts on the first of these lines, and tells how many lines that is.
    fn scan(&mut self, lines: &[Line]) -> usize {
        let (line, text) = (&lines[0], lines[0].text());
        let was_in_table = std::mem::take(&mut self.is_in_table);
        if was_in_table && self.open.as_ref().is_some_and(|(_, separator)| separator.is_explanation(&text)) {
            self.is_in_table = true;
            return 1;
        }
        if let Some((headings, separator)) = grids::header(line, self.open.is_some() && was_in_table) {
            self.open_table(line, Columns::Headed(headings), separator);
            return 1;
        }
        let (cells, length) = match &self.open {
            Some((_, separator)) => separator.cells(lines),
            None => (Vec::new(), 1),
        };
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        if text.trim().is_empty() || is_drawing(&text, filled) {
            self.is_in_table = was_in_table && !text.trim().is_empty();
            return 1;
        }
        let width = self.open.as_ref().map_or(0, |(table, _)| self.parts.tables[*table].width());
        let has_row_shape = match line.content {
            Content::Cells(_) => was_in_table && filled > 1,
            Content::Text(_) => cells.len() >= width && filled > 1 && (was_in_table || width > 2),
        };
        if !has_row_shape && let Some(length) = self.other_part(lines, was_in_table && cells.len() >= width) {
            return length;
        }
        match &self.open {
            Some((table, _)) if filled > 0 => {
                let is_certain = has_row_shape
                    || was_in_table && width == 1 && parse(Rule::prose, &text).is_none()
                    || was_in_table && cells.len() > 1 && cells.len() >= width && cells[0].is_empty();
                self.add_row(
                    *table,
                    WrittenRow { line: line.number, cells, is_certain, ..WrittenRow::default() },
                );
            }
            Some(_) => self.is_in_table = was_in_table,
            None => self.parts.prose.push(line.number),
        }
        length
    }

    fn open_table(&mut self, line: &Line, columns: Columns, separator: Separator) {
        let tables = &mut self.parts.tables;
        let table = tables.iter().position(|table| table.columns == columns).unwrap_or_else(|| {
            tables.push(Table { line: line.number, first_line: line.text(), columns, rows: Vec::new() });
            tables.len() - 1
        });
        (self.open, self.is_after_header, self.is_in_table) = (Some((table, separator)), true, true);
    }

    fn add_row(&mut self, table: usize, mut row: WrittenRow) {
        let rows = &mut self.parts.tables[table].rows;
        self.is_in_table = true;
        // Our own tables mark each further line of a tall row.
        let is_further_line =
            row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| first == "↪");
        if let (true, Some(above)) = (is_further_line, rows.iter_mut().rfind(|above| above.cells.len() > 1)) {
            above.cells.resize(above.cells.len().max(row.cells.len()), String::new());
            for (cell, more) in
                above.cells.iter_mut().zip(&row.cells).filter(|(_, more)| !more.is_empty() && *more != "↪")
            {
                *cell = format!("{cell} {more}").trim().into();
            }
            return;
        }
        row.starts_piece = std::mem::take(&mut self.is_after_header);
        rows.push(row);
    }

    /// Any part but a table with a header. A line that `may_be_row` is one only if it cannot be mistaken.
    fn other_part(&mut self, lines: &[Line], may_be_row: bool) -> Option<usize> {
        let (number, raw) = (lines[0].number, lines[0].text());
        let text = plain_line(&raw);
        if let Some(found) = parse(Rule::heading, &text) {
            self.parts.headings.push((number, found[0].as_rule() == Rule::question));
            return Some(1);
        }
        if let Some((columns, rows, length)) = states::at_start_of(lines) {
            self.open_table(&lines[0], columns, Separator::Tabs);
            let table = self.open.take()?.0;
            rows.into_iter().for_each(|row| self.add_row(table, row));
            self.is_in_table = false;
            return Some(length);
        }
        if parse(Rule::structures, &text).is_some() {
            let (text, length) = with_further_lines(lines);
            let found = parse(Rule::structures, &text)?;
            self.parts
                .prose
                .extend(found.iter().any(|part| part.as_rule() == Rule::remark).then_some(number));
            self.parts
                .structures
                .extend(found.into_iter().filter_map(|structure| self::structure(number, structure)));
            return Some(length);
        }
        if !may_be_row && self.environment(number, &raw, &text).is_some() {
            return Some(1);
        }
        if let Some((tree, length)) = trees::at_start_of(lines).filter(|_| !may_be_row) {
            self.parts.trees.push(tree);
            return Some(length);
        }
        let (statement, length) = Statement::in_lines(lines)?;
        self.parts.statements.push(statement);
        Some(length)
    }

    /// A line of a drawn tree gets its parent's name at its end.
    fn environment(&mut self, number: usize, raw: &str, text: &str) -> Option<()> {
        // A backtick is a branch here, and not Markdown.
        let margin = raw.len() - raw.trim_start_matches([' ', '|', '`', '-', '│', '├', '└', '─']).len();
        let with_margin = format!("{}{}", &raw[..margin], plain_line(&raw[margin..]));
        let found = parse(Rule::environments, &with_margin).or_else(|| parse(Rule::environments, text))?;
        let described = found.iter().find(|part| part.as_rule() == Rule::described)?;
        let width = if found[0].as_rule() == Rule::branch { found[0].as_str().chars().count() } else { 0 };
        while self.branches.pop_if(|(open, _)| *open >= width).is_some() {}
        let parent = self.branches.last().map(|(_, parent)| format!(", {parent}")).unwrap_or_default();
        self.parts.environments.push((number, format!("{}{parent}", described.as_str().replace('\t', " "))));
        self.branches.push((width, described.clone().into_inner().next()?.as_str().into()));
        Some(())
    }
}

impl Table {
    pub fn width(&self) -> usize {
        match &self.columns {
            Columns::Headed(headings) => {
                headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1)
            }
            Columns::Last(count) => *count,
        }
    }
}

/// A lone `-` or `+` is an item of a row, and no part of a drawing.
pub fn is_drawing(text: &str, filled_cells: usize) -> bool {
    let is_long =
        ["--", "==", "__", "^", "~~", "```", "─", "━", "═", ":-"].iter().any(|stroke| text.contains(stroke));
    (is_long || filled_cells == 0 && !text.contains(['-', '+', '='])) && parse(Rule::drawing, text).is_some()
}

pub fn is_heading(plain: &str) -> bool {
    parse(Rule::heading, plain).is_some()
}

/// Tabs stay, since they part cells.
fn plain_line(text: &str) -> String {
    text.trim().split('\t').map(values::plain).collect::<Vec<_>>().join("\t")
}

/// A long line goes on in lines that are indented further. Gives the plain text, and how many lines it has.
fn with_further_lines(lines: &[Line]) -> (String, usize) {
    let indent = |line: &Line| line.text().chars().take_while(|&c| c == ' ').count();
    let goes_on = |line: &&Line| {
        let is_part = || {
            parse(Rule::structures, &plain_line(&line.text())).is_some()
                || grids::header(line, false).is_some()
        };
        indent(line) > indent(&lines[0]) && !line.text().trim().is_empty() && !is_part()
    };
    let length = 1 + lines[1..].iter().take_while(goes_on).count();
    (lines[..length].iter().map(|line| plain_line(&line.text())).collect::<Vec<_>>().join(" "), length)
}

fn structure(line: usize, found: Pair<'_, Rule>) -> Option<Structure> {
    let mut parts = found.into_inner().filter(|part| part.as_rule() != Rule::EOI);
    let (index, items) = (parts.next()?.as_str(), parts.next()?.as_str());
    let index = Index { number: index.trim_end_matches('\'').parse().ok()?, primed: index.ends_with('\'') };
    Some(Structure { line, index, items: items.trim().replace('\t', " ") })
}

#[cfg(test)]
mod tests;
