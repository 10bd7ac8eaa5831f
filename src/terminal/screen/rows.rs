//! One row of the table as lines of the screen: cut to one line, folded, or whole.

use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::paint::{carets, cut, faint, pointer, spans};
use crate::render::{Look, fit};
use crate::source::counted;
use crate::trace::{Align, Cell, Column, Keep, Layout, Role};
use crate::tutor::view::FoldedCall;

/// ROW and RULE, which come before the machine's own columns.
pub const LABELS: usize = 2;
/// The width of the pointer, and of the line between two columns.
pub const MARGIN: usize = 2;
pub const GAP: usize = 3;

pub struct RowLayout {
    pub columns: Vec<Column>,
    pub widths: Vec<usize>,
    /// The width of the whole table.
    pub width: usize,
    pub layout: Layout,
    pub look: Look,
}

impl RowLayout {
    pub fn header(&self) -> Line<'static> {
        let names: Vec<Cell> = self.columns.iter().map(|column| Cell::of(Role::Prose, column.name)).collect();
        self.line("  ", &names).style(Modifier::BOLD)
    }

    /// Each cell fits its column. The labels of the row that is pointed at stand out.
    fn line(&self, start: &str, cells: &[Cell]) -> Line<'static> {
        let mut line = vec![Span::raw(start.to_owned())];
        for (index, ((cell, column), width)) in cells.iter().zip(&self.columns).zip(&self.widths).enumerate()
        {
            if index > 0 {
                line.push(faint(if self.look.ascii { " | " } else { " │ " }));
            }
            let padding = vec![Span::raw(" ".repeat(width.saturating_sub(fit::columns(cell.text()))))];
            let text = spans(cell, self.look);
            line.extend(if column.align == Align::Left { [text, padding] } else { [padding, text] }.concat());
            if index + 1 == LABELS && start == pointer(self.look) {
                line.iter_mut().for_each(|span| span.style = (Modifier::REVERSED | Modifier::BOLD).into());
            }
        }
        line.into()
    }

    pub fn one_line(&self, cells: &[Cell]) -> Line<'static> {
        let fitted = |((cell, column), &width): ((&Cell, &Column), &usize)| {
            cut(cell, width, column.keep, self.look).unmarked()
        };
        self.line("  ", &cells.iter().zip(&self.columns).zip(&self.widths).map(fitted).collect::<Vec<_>>())
    }

    pub fn folded(
        &self,
        start: &str,
        cells: &[Cell],
        FoldedCall { rows, summary }: &FoldedCall,
    ) -> Line<'static> {
        let mut line = self.line(start, &[cells[0].clone(), Cell::of(Role::Sign, "+"), Cell::default()]);
        line.spans.pop();
        let room = self.width.saturating_sub(line.width());
        line.spans.extend(spans(&cut(summary, room, Keep::Right, self.look), self.look));
        let count = faint(format!("  ({})", counted(*rows as usize, "row")));
        if line.width() + count.width() <= self.width {
            line.push_span(count);
        }
        line
    }

    /// The current row, of which only what would be taller than the table is cut.
    /// If its columns would make it very tall, its cells are set one under another.
    pub fn whole(&self, cells: &[Cell], height: usize) -> Vec<Line<'static>> {
        let cells: Vec<Cell> = cells.iter().map(|cell| self.look.spell(cell.clone())).collect();
        let tallest = cells.iter().zip(&self.widths).map(|(cell, &width)| fit::wrap(cell, width).len()).max();
        if let Some(tallest) = tallest.filter(|&tallest| 2 * tallest > height && height >= self.columns.len())
            && self.columns.len() > LABELS + 1
            && let stacked = self.stacked(&cells, height)
            && stacked.len() < tallest
        {
            return stacked;
        }
        self.side_by_side(&cells, height)
    }

    fn side_by_side(&self, cells: &[Cell], height: usize) -> Vec<Line<'static>> {
        let wrapped = |index: usize| {
            self.shortened(fit::wrap(&cells[index], self.widths[index]), index, self.widths[index], height)
        };
        let wrapped: Vec<Vec<Cell>> = (0..cells.len()).map(wrapped).collect();
        let tallest = wrapped.iter().map(Vec::len).max().unwrap_or(0);
        let (mut lines, mut spare) = (Vec::new(), height.saturating_sub(tallest));
        for depth in 0..tallest {
            let piece = |pieces: &Vec<Cell>| pieces.get(depth).map_or_else(Cell::default, Clone::clone);
            let cells: Vec<Cell> = wrapped.iter().map(piece).collect();
            let line = self.line(if depth == 0 { pointer(self.look) } else { self.more() }, &cells);
            let needs_carets = self.layout == Layout::Reduction && !self.look.colored;
            let under = if needs_carets && spare > 0 { carets(&line) } else { None };
            spare -= usize::from(under.is_some());
            lines.push(line);
            lines.extend(under);
        }
        lines
    }

    /// The labels, and under them each cell with the table's whole width. The cells are spelled already.
    pub fn stacked(&self, cells: &[Cell], height: usize) -> Vec<Line<'static>> {
        let margin = self.columns.iter().map(|column| column.name.len() + 2).max().unwrap_or(0);
        let width = self.width.saturating_sub(MARGIN + margin).max(1);
        let filled: Vec<usize> = (LABELS..cells.len()).filter(|&index| !cells[index].is_empty()).collect();
        let wrapped: Vec<Vec<Cell>> = filled.iter().map(|&index| fit::wrap(&cells[index], width)).collect();
        let wanted: Vec<usize> = wrapped.iter().map(Vec::len).collect();
        let heights = fit::share(&wanted, &vec![1; wanted.len()], height - 1);
        let mut lines = vec![self.line(pointer(self.look), &cells[..LABELS])];
        for ((index, pieces), height) in filled.into_iter().zip(wrapped).zip(heights) {
            for (depth, piece) in self.shortened(pieces, index, width, height).iter().enumerate() {
                let name =
                    faint(format!("{:margin$}", if depth == 0 { self.columns[index].name } else { "" }));
                lines.push([vec![Span::raw(self.more()), name], spans(piece, self.look)].concat().into());
            }
        }
        lines
    }

    /// At most so many of a cell's lines, around what is marked.
    fn shortened(&self, mut lines: Vec<Cell>, column: usize, width: usize, most: usize) -> Vec<Cell> {
        let (most, elision) = (most.max(1), self.look.elision());
        let extra = lines.len().saturating_sub(most);
        let first = match lines.iter().position(|line| line.tokens().any(|token| token.marked)) {
            _ if self.columns[column].keep == Keep::Right => extra,
            first_marked => first_marked.map_or(0, |marked| marked.saturating_sub(most / 4).min(extra)),
        };
        let end = lines.len().min(first + most);
        if first > 0 {
            lines[first] = fit::with_elision(&lines[first], width, Keep::Right, elision);
        }
        if end < lines.len() {
            lines[end - 1] = fit::with_elision(&lines[end - 1], width, Keep::Left, elision);
        }
        lines.drain(first..end).collect()
    }

    fn more(&self) -> &'static str {
        if self.look.ascii { ": " } else { "┆ " }
    }
}
