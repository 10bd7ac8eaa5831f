//! Goes through a file's lines once, and gives each to the part that it belongs to.

use super::grids::{self, Separator};
use super::lines::{Rule, has_comment, is_drawing, parse, plain_line};
use super::lists::{self, Branches};
use super::{Columns, Parts, Statement, Table, WrittenRow, states, trees};
use crate::marking::blocks::{Content, Line};
use crate::source::Result;
use crate::trace::interrupt;

pub fn scan(mut lines: &[Line]) -> Result<Parts> {
    let (mut scanner, first) = (Scanner::default(), lines.iter().find(|line| !line.is_blank()));
    scanner.parts.has_unknown_table = first.is_some_and(|line| {
        parse(Rule::some_header, &line.text()).is_some() && grids::header(line).is_none()
    });
    while !lines.is_empty() {
        interrupt::check()?;
        lines = &lines[scanner.take(lines)..];
    }
    // A table's last row may state the result.
    let Parts { tables, statements, .. } = &mut scanner.parts;
    for row in tables.iter_mut().filter_map(|table| table.rows.iter_mut().rfind(|row| row.is_certain)) {
        statements.extend(Statement::taken_from(row));
    }
    tables.iter_mut().for_each(|table| table.rows.retain(|row| row.filled() > 0));
    Ok(scanner.parts)
}

/// The piece of a table whose header came last.
struct Piece {
    /// Its position among the tables.
    table: usize,
    header_line: usize,
    separator: Separator,
}

#[derive(Default)]
struct Scanner {
    parts: Parts,
    piece: Option<Piece>,
    /// The line before was a header or a row.
    is_in_table: bool,
    branches: Branches,
}

impl Scanner {
    /// Takes up what starts on the first of these lines, and tells how many lines that is.
    fn take(&mut self, lines: &[Line]) -> usize {
        let (line, text) = (&lines[0], lines[0].text());
        let is_explanation = |piece: &Piece| self.is_in_table && piece.separator.is_explanation(&text);
        if line.is_blank() || is_drawing(&text) || self.piece.as_ref().is_some_and(is_explanation) {
            self.is_in_table &= !line.is_blank();
            return 1;
        }
        // A row may have a column's name in it, so in a table a header must have several, and no other word.
        if let Some(header) = grids::header(line).filter(|header| header.is_certain || !self.is_in_table) {
            let table = self.table_with(Columns::Headed(header.headings), line);
            self.piece = Some(Piece { table, header_line: line.number, separator: header.separator });
            self.is_in_table = true;
            return 1;
        }
        let was_in_table = std::mem::take(&mut self.is_in_table);
        let Some(Piece { table, header_line, separator }) = &self.piece else {
            return self.other_part(lines).or_else(|| self.drawn_part(lines)).unwrap_or_else(|| {
                self.parts.prose.push(line.number);
                1
            });
        };
        let ((cells, length), table, width) =
            (separator.cells(lines), *table, self.parts.tables[*table].width());
        let mut row = WrittenRow { line: line.number, cells, piece: *header_line, is_certain: false };
        let is_in_place = was_in_table && row.cells.len() >= width;
        row.is_certain = row.filled() > 1
            && match line.content {
                Content::Cells(_) => was_in_table,
                Content::Text(_) => is_in_place || row.cells.len() >= width && width > 2,
            };
        if !row.is_certain {
            if let Some(length) =
                self.other_part(lines).or_else(|| if is_in_place { None } else { self.drawn_part(lines) })
            {
                return length;
            }
            // A row may have only one cell: in a table of one column, or after empty ones.
            row.is_certain = is_in_place
                && if width == 1 { parse(Rule::prose, &text).is_none() } else { row.cell(0).is_empty() };
        }
        self.is_in_table = was_in_table || row.filled() > 0;
        add_row(&mut self.parts.tables[table].rows, row);
        length
    }

    /// The position of the table with these columns, which is new unless this line starts a further piece.
    fn table_with(&mut self, columns: Columns, line: &Line) -> usize {
        let tables = &mut self.parts.tables;
        tables.iter().position(|table| table.columns == columns).unwrap_or_else(|| {
            tables.push(Table::new(line, columns));
            tables.len() - 1
        })
    }

    /// A heading, a trace with no header, some δs, or a statement.
    fn other_part(&mut self, lines: &[Line]) -> Option<usize> {
        let line = &lines[0];
        if let Some(found) = parse(Rule::heading, &plain_line(&line.text())) {
            self.parts.headings.push(line.number);
            self.parts.questions.extend((found[0].as_rule() == Rule::question).then_some(line.number));
            return Some(1);
        }
        if let Some((rows, length)) = states::at_start_of(lines) {
            let table = self.table_with(Columns::Last(rows[0].cells.len()), line);
            self.parts.tables[table]
                .rows
                .extend(rows.into_iter().map(|row| WrittenRow { piece: line.number, ..row }));
            self.parts.commented.extend(
                lines[..length].iter().filter(|line| has_comment(line, Rule::states)).map(|line| line.number),
            );
            self.piece = None;
            return Some(length);
        }
        self.parts.commented.extend(has_comment(line, Rule::structures).then_some(line.number));
        lists::add_structures(lines, &mut self.parts).or_else(|| {
            let (statement, length) = Statement::in_lines(lines, lists::starts_a_part)?;
            self.parts.statements.push(statement);
            Some(length)
        })
    }

    /// An environment or a tree. These could be mistaken for rows.
    fn drawn_part(&mut self, lines: &[Line]) -> Option<usize> {
        if let Some(environment) = self.branches.environment(&lines[0].text()) {
            self.parts.environments.push((lines[0].number, environment));
            return Some(1);
        }
        let tree = trees::at_start_of(lines, lists::starts_a_part)?;
        let length = tree.lines.len();
        self.parts.trees.push(tree);
        Some(length)
    }
}

/// Our own tables mark each further line of a tall row with `↪`.
fn add_row(rows: &mut Vec<WrittenRow>, row: WrittenRow) {
    match (
        row.cells.iter().find(|cell| !cell.is_empty()),
        rows.iter_mut().rfind(|above| above.cells.len() > 1),
    ) {
        (None, _) => {}
        (Some(first), Some(above)) if first == "↪" => {
            above.cells.resize(above.cells.len().max(row.cells.len()), String::new());
            for (cell, more) in above.cells.iter_mut().zip(&row.cells).filter(|(_, more)| *more != "↪") {
                *cell = format!("{cell} {more}").trim().into();
            }
        }
        _ => rows.push(row),
    }
}
