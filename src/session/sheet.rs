//! Turns a machine's rows into the rows of a page: merged, blanked, numbered or left out, as was asked.

use std::collections::VecDeque;
use std::io::{self, Write};

use crate::render::{self, Ending, Format, Heading, Look, RowWriter};
use crate::source::{Diagnostic, Result, counted, listed};
use crate::trace::{Cell, Column, Layout, Role, Row, Token, cell};

/// On a terminal, a table of more rows than this shows only its start and its end.
const MOST_ROWS_ON_A_TERMINAL: usize = 200;
const ROWS_AT_EACH_END: usize = 20;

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
                // The control would spell them out.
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
        for &column in self.columns.iter().filter(|_| !is_first) {
            hidden.hidden_widths[column] = row.cells[column].text().chars().count();
            hidden.cells[column] = Cell::default();
        }
        if is_first && self.deltas {
            hidden.cells[1] = match row.number {
                1 => cell![Cell::of(Role::Environment, "e₀"), " ", Cell::of(Role::Sign, "δ₀")],
                _ => Cell::default(),
            };
        }
        hidden.rule = hidden.cells[0].to_string();
        hidden
    }
}

fn is_delta(line: &Cell) -> bool {
    line.tokens().next().is_some_and(|name| name.role == Role::Sign && name.text.starts_with('δ'))
}

pub struct Sheet {
    pub format: Format,
    pub look: Look,
    pub blanks: Blanks,
    pub is_numbered: bool,
    pub is_compact: bool,
    /// The format has no lines between its rows, so what they say goes into the sentence.
    pub explains_asides: bool,
    /// The height of the terminal. There, the rows wait until it is known how many there are.
    pub window_rows: Option<usize>,
}

/// A sheet that is being written.
pub struct Writing {
    sheet: Sheet,
    state: State,
    /// The first row of a run of one rule.
    held: Option<Row>,
    pub rows: usize,
}

enum State {
    Waiting { heading: Box<Heading>, start: Vec<Row>, end: VecDeque<Row> },
    Streaming(Box<dyn RowWriter>),
}

impl Sheet {
    pub fn begin(self, heading: Heading, out: &mut dyn Write) -> io::Result<Writing> {
        let state = match self.window_rows {
            Some(_) => State::Waiting { heading: Box::new(heading), start: Vec::new(), end: VecDeque::new() },
            None => State::Streaming(self.writer(heading, out)?),
        };
        Ok(Writing { sheet: self, state, held: None, rows: 0 })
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

impl Writing {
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
                if self.sheet.is_compact { Ok(()) } else { self.release(out) }
            }
        }
    }

    pub fn release(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Some(mut row) = self.held.take() else { return Ok(()) };
        let rules = row.rule.split_inclusive(',');
        row.cells
            .insert(0, Cell::written(usize::MAX, |cell| rules.for_each(|rule| cell.push(Role::Prose, rule))));
        if self.sheet.explains_asides {
            row.why = row.explaining_asides().fold(row.why.clone(), |why, line| cell![why, "; ", line]);
        }
        if self.sheet.blanks.is_worksheet() {
            row = self.sheet.blanks.hide(row, self.rows == 0);
        }
        self.rows += 1;
        match &mut self.state {
            State::Streaming(writer) => writer.row(self.sheet.numbered(row), out)?,
            State::Waiting { start, .. } if start.len() < ROWS_AT_EACH_END => start.push(row),
            State::Waiting { end, .. } => {
                end.push_back(row);
                if self.rows > MOST_ROWS_ON_A_TERMINAL {
                    end.drain(..end.len() - ROWS_AT_EACH_END);
                }
            }
        }
        Ok(())
    }

    pub fn finish(mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        let (heading, mut start, end) = match self.state {
            State::Streaming(mut writer) => return writer.finish(ending, out),
            State::Waiting { heading, start, end } => (*heading, start, end),
        };
        let (left_out, look) = (self.rows - start.len() - end.len(), self.sheet.look);
        let (is_outline, cells) = (matches!(heading.layout, Layout::Outline { .. }), heading.columns.len());
        let header: usize = heading.columns.iter().map(|column| column.name.len() + 3).sum();
        let has_room = look.width.is_none_or(|width| header + Column::ROW.name.len() <= width);
        self.sheet.is_numbered =
            has_room && !is_outline && self.sheet.window_rows.is_some_and(|height| self.rows + 2 > height);
        let mut writer = self.sheet.writer(heading, out)?;
        start.drain(..).try_for_each(|row| writer.row(self.sheet.numbered(row), out))?;
        if left_out > 0 && is_outline {
            writeln!(out, "{}", look.elision().text)?;
        } else if left_out > 0 {
            let gap = Cell::from_iter([Token { role: Role::Prose, ..Token::ELISION }]);
            writer.row(
                Row { cells: vec![gap; cells + usize::from(self.sheet.is_numbered)], ..Row::default() },
                out,
            )?;
        }
        end.into_iter().try_for_each(|row| writer.row(self.sheet.numbered(row), out))?;
        writer.finish(ending, out)?;
        if left_out > 0 {
            let note =
                cell![counted(left_out, "row"), " were left out; `step` or `--rows FROM..TO` shows them."];
            out.write_all(look.paragraph(&note, "", "").as_bytes())?;
        }
        Ok(())
    }
}
