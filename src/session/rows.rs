//! Turns a machine's rows into the rows of a page: merged, blanked, numbered or left out, as was asked.

use std::collections::VecDeque;
use std::io::{self, Write};

use crate::render::{self, Ending, Format, Heading, Look, RowWriter};
use crate::source::{Diagnostic, Result, counted, listed};
use crate::trace::{Cell, Column, Layout, Role, Row, Token, cell};

/// On a terminal, a table of more rows than this shows only its start and its end.
const MOST_ROWS_ON_A_TERMINAL: usize = 200;
const ROWS_AT_EACH_END: usize = 20;

/// The positions of two cells in a row of a machine that has control structures.
const RULE: usize = 0;
const CONTROL: usize = 1;

/// What a worksheet leaves for the student.
#[derive(Clone, Default)]
pub struct Blanks {
    /// RULE is column 0.
    pub columns: Vec<usize>,
    pub deltas: bool,
}

impl Blanks {
    pub fn named(names: &[String], columns: &[Column], legend: &[Cell]) -> Result<Self> {
        let (mut blanks, has_deltas) = (Self::default(), legend.iter().any(is_delta));
        let position = |name: &str| columns.iter().position(|column| column.name.eq_ignore_ascii_case(name));
        for name in names.iter().map(|name| name.trim()) {
            if has_deltas && name.eq_ignore_ascii_case("deltas") {
                // The CONTROL column would show them, so it is blanked too.
                blanks.deltas = true;
                blanks.columns.extend(position("CONTROL"));
                continue;
            }
            blanks.columns.push(position(name).ok_or_else(|| {
                let known: Vec<&str> =
                    columns.iter().map(|column| column.name).chain(has_deltas.then_some("deltas")).collect();
                Diagnostic::usage(format!("there is no column `{name}` to blank"))
                    .hint(format!("the columns are {}", listed(&known, "and").to_lowercase()))
            })?);
        }
        Ok(blanks)
    }

    pub fn is_worksheet(&self) -> bool {
        !self.columns.is_empty()
    }

    pub fn legend(&self, legend: Vec<Cell>) -> Vec<Cell> {
        let name_alone = |line: &Cell| line.tokens().take(3).collect();
        legend
            .into_iter()
            .map(|line| if self.deltas && is_delta(&line) { name_alone(&line) } else { line })
            .collect()
    }

    /// Keeps only the cells that are given. Marks, sentences, places and output all follow from the others.
    fn hide(&self, row: Row, is_first: bool) -> Row {
        let mut hidden = Row {
            number: row.number,
            cells: row.cells.iter().map(Cell::unmarked).collect(),
            ..Row::default()
        };
        hidden.hidden_widths = vec![0; row.cells.len()];
        if !is_first {
            for &column in &self.columns {
                hidden.hidden_widths[column] = row.cells[column].text().chars().count();
                hidden.cells[column] = Cell::default();
            }
        } else if self.deltas {
            hidden.cells[CONTROL] = match row.number {
                1 => cell![Cell::of(Role::Environment, "e₀"), " ", Cell::of(Role::Sign, "δ₀")],
                _ => Cell::default(),
            };
        }
        hidden.rule = hidden.cells[RULE].to_string();
        hidden
    }
}

fn is_delta(line: &Cell) -> bool {
    line.tokens().next().is_some_and(|name| name.role == Role::Sign && name.text.starts_with('δ'))
}

pub struct RowOptions {
    pub format: Format,
    pub look: Look,
    pub blanks: Blanks,
    pub is_numbered: bool,
    pub is_compact: bool,
    /// Whether the asides are added to the row's sentence, because the format has no lines between its rows.
    pub explains_asides: bool,
    /// The height of the terminal, if the output goes to one. The rows then wait until their number is known.
    pub window_rows: Option<usize>,
}

/// Applies the options to each row, and passes it on to the format's writer.
pub struct RowPipeline {
    options: RowOptions,
    destination: Destination,
    /// The row that the next ones are merged into, while they have the same rule.
    held: Option<Row>,
    pub rows: usize,
}

enum Destination {
    Buffered { heading: Box<Heading>, start: Vec<Row>, end: VecDeque<Row> },
    Streaming(Box<dyn RowWriter>),
}

impl RowOptions {
    pub fn begin(self, heading: Heading, out: &mut dyn Write) -> io::Result<RowPipeline> {
        let destination = match self.window_rows {
            Some(_) => {
                Destination::Buffered { heading: Box::new(heading), start: Vec::new(), end: VecDeque::new() }
            }
            None => Destination::Streaming(self.writer(heading, out)?),
        };
        Ok(RowPipeline { options: self, destination, held: None, rows: 0 })
    }

    fn writer(&self, mut heading: Heading, out: &mut dyn Write) -> io::Result<Box<dyn RowWriter>> {
        heading.blank =
            self.blanks.columns.iter().map(|column| column + usize::from(self.is_numbered)).collect();
        if self.is_numbered {
            heading.columns.insert(0, Column::ROW);
        }
        render::begin(self.format, heading, self.look, out)
    }

    fn numbered(&self, mut row: Row) -> Row {
        if self.is_numbered {
            row.cells.insert(0, Cell::of(Role::Prose, &row.number.to_string()));
            row.hidden_widths.insert(0, 0);
        }
        row
    }
}

impl RowPipeline {
    pub fn add(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        match &mut self.held {
            Some(held) if row.can_join(held) => {
                held.rule.extend([",", &row.rule]);
                held.output += &row.output;
                Ok(())
            }
            _ => {
                self.release(out)?;
                self.held = Some(row);
                if self.options.is_compact { Ok(()) } else { self.release(out) }
            }
        }
    }

    pub fn release(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Some(mut row) = self.held.take() else { return Ok(()) };
        let rules = row.rule.split_inclusive(',');
        row.cells
            .insert(0, Cell::written(usize::MAX, |cell| rules.for_each(|rule| cell.push(Role::Prose, rule))));
        if self.options.explains_asides {
            row.why = row.explaining_asides().fold(row.why.clone(), |why, line| cell![why, "; ", line]);
        }
        if self.options.blanks.is_worksheet() {
            row = self.options.blanks.hide(row, self.rows == 0);
        }
        self.rows += 1;
        match &mut self.destination {
            Destination::Streaming(writer) => writer.row(self.options.numbered(row), out)?,
            Destination::Buffered { start, .. } if start.len() < ROWS_AT_EACH_END => start.push(row),
            Destination::Buffered { end, .. } => {
                end.push_back(row);
                if self.rows > MOST_ROWS_ON_A_TERMINAL {
                    end.drain(..end.len() - ROWS_AT_EACH_END);
                }
            }
        }
        Ok(())
    }

    pub fn finish(mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        let (heading, mut start, end) = match self.destination {
            Destination::Streaming(mut writer) => return writer.finish(ending, out),
            Destination::Buffered { heading, start, end } => (*heading, start, end),
        };
        let (left_out, look) = (self.rows - start.len() - end.len(), self.options.look);
        let (is_outline, cells) = (matches!(heading.layout, Layout::Outline { .. }), heading.columns.len());
        let header: usize = heading.columns.iter().map(|column| column.name.len() + 3).sum();
        let has_room = look.width.is_none_or(|width| header + Column::ROW.name.len() <= width);
        self.options.is_numbered =
            has_room && !is_outline && self.options.window_rows.is_some_and(|height| self.rows + 2 > height);
        let mut writer = self.options.writer(heading, out)?;
        start.drain(..).try_for_each(|row| writer.row(self.options.numbered(row), out))?;
        if left_out > 0 && is_outline {
            writeln!(out, "{}", look.elision().text)?;
        } else if left_out > 0 {
            let gap = Cell::from_iter([Token { role: Role::Prose, ..Token::ELISION }]);
            writer.row(
                Row { cells: vec![gap; cells + usize::from(self.options.is_numbered)], ..Row::default() },
                out,
            )?;
        }
        end.into_iter().try_for_each(|row| writer.row(self.options.numbered(row), out))?;
        writer.finish(ending, out)?;
        if left_out > 0 {
            let note =
                cell![counted(left_out, "row"), " were left out; `step` or `--rows FROM..TO` shows them."];
            out.write_all(look.paragraph(&note, "", "").as_bytes())?;
        }
        Ok(())
    }
}
