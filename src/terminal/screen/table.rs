//! The table under its header. The current row is shown whole, and each other on one line.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::paint::{faint, pointer, spans};
use crate::render::{Look, fit};
use crate::source::counted;
use crate::trace::{Align, Cell, Column, Keep, Layout, Role, cell};
use crate::tutor::view::{self, View};

const DEEPEST_INDENT: usize = 12;

/// What lasts from one drawing to the next, so that the table does not jump about.
#[derive(Default)]
pub struct Table {
    /// The number of the first row in sight.
    top: u64,
    /// They never shrink.
    wanted: Vec<usize>,
}

impl Table {
    pub fn draw(&mut self, frame: &mut Frame<'_>, area: Rect, view: &View, look: Look) {
        let columns: Vec<Column> =
            [Column::ROW, Column::RULE].iter().chain(view.kind.columns).copied().collect();
        let rows: Vec<Vec<Cell>> = view.lines.iter().map(|line| cells(line, view.layout, look)).collect();
        let least: Vec<usize> = columns.iter().map(|column| column.name.len()).collect();
        self.wanted.resize(columns.len(), 0);
        for (index, cell) in rows.iter().flat_map(|cells| cells.iter().enumerate()) {
            self.wanted[index] = self.wanted[index].max(fit::columns(cell.text())).max(least[index]);
        }
        let widths = fit::share(
            &self.wanted,
            &least,
            usize::from(area.width).saturating_sub(2 + 3 * (columns.len() - 1)),
        );
        let grid = Grid { columns: &columns, widths: &widths, look };

        let height = usize::from(area.height.saturating_sub(1));
        let current = grid.whole_row(&view.lines[view.current], &rows[view.current], view.layout, height);
        // One row on each side stays in sight, and the table scrolls only when it must.
        let spare = height.saturating_sub(current.len());
        let (margin, below) = (usize::from(spare > 2), view.lines.len() - 1 - view.current);
        let above = view.lines[..view.current].iter().filter(|line| line.row.number >= self.top).count();
        let above = above
            .max(margin)
            .max(spare.saturating_sub(below))
            .min(spare - margin.min(below))
            .min(view.current);
        self.top = view.lines[view.current - above].row.number;

        let header: Vec<Cell> = columns.iter().map(|column| Cell::of(Role::Prose, column.name)).collect();
        let other = |index: usize| grid.one_line(&view.lines[index], &rows[index]);
        let lines = [grid.line("  ", &header).style(Modifier::BOLD)]
            .into_iter()
            .chain((view.current - above..view.current).map(other));
        let lines = lines.chain(current).chain((view.current + 1..view.lines.len()).map(other));
        frame.render_widget(Paragraph::new(lines.take(height + 1).collect::<Vec<_>>()), area);
    }
}

fn cells(line: &view::Line, layout: Layout, look: Look) -> Vec<Cell> {
    let row = &line.row;
    let mut cells = vec![Cell::of(Role::Prose, &row.number.to_string()), Cell::of(Role::Prose, &row.rule)];
    cells.extend(row.cells.iter().cloned());
    if let (Layout::Outline { .. }, [_, _, depth, expression, ..]) = (layout, &mut cells[..])
        && let Ok(depth) = depth.text().parse::<usize>()
    {
        *expression = cell![Cell::of(Role::Punctuation, &" ".repeat(depth.min(DEEPEST_INDENT))), *expression];
    }
    cells.into_iter().map(|cell| look.spell(cell)).collect()
}

struct Grid<'a> {
    columns: &'a [Column],
    widths: &'a [usize],
    look: Look,
}

impl Grid<'_> {
    /// Each cell fits its column.
    fn line(&self, start: &str, cells: &[Cell]) -> Line<'static> {
        let mut line = vec![Span::styled(start.to_owned(), Modifier::BOLD)];
        for (index, ((cell, column), width)) in cells.iter().zip(self.columns).zip(self.widths).enumerate() {
            line.extend((index > 0).then(|| faint(if self.look.ascii { " | " } else { " │ " })));
            let padding = vec![Span::raw(" ".repeat(width.saturating_sub(fit::columns(cell.text()))))];
            let text = spans(cell, self.look);
            line.extend(if column.align == Align::Left { [text, padding] } else { [padding, text] }.concat());
        }
        line.into()
    }

    fn one_line(&self, line: &view::Line, cells: &[Cell]) -> Line<'static> {
        if line.folded.is_some() {
            return self.folded("  ", line, cells);
        }
        let cut = |((cell, column), &width): ((&Cell, &Column), &usize)| {
            fit::one_line(cell, width, column.keep, self.look.elision()).unmarked()
        };
        self.line("  ", &cells.iter().zip(self.columns).zip(self.widths).map(cut).collect::<Vec<_>>())
    }

    fn folded(&self, start: &str, line: &view::Line, cells: &[Cell]) -> Line<'static> {
        let mut shown = self.line(start, &[cells[0].clone(), Cell::of(Role::Sign, "+"), Cell::default()]);
        shown.spans.pop();
        if let Some((rows, summary)) = &line.folded {
            shown.spans.extend(spans(&self.look.spell(summary.clone()), self.look));
            shown.spans.push(faint(format!("  ({})", counted(*rows as usize, "row"))));
        }
        shown
    }

    /// Only a cell that would be taller than the table is cut.
    fn whole_row(
        &self,
        line: &view::Line,
        cells: &[Cell],
        layout: Layout,
        height: usize,
    ) -> Vec<Line<'static>> {
        if line.folded.is_some() {
            return vec![self.folded(pointer(self.look), line, cells)];
        }
        let has_carets = layout == Layout::Reduction && !self.look.colored;
        let most = (height / if has_carets { 2 } else { 1 }).max(1);
        let wrap = |((cell, column), &width): ((&Cell, &Column), &usize)| {
            let mut lines = fit::wrap(cell, width);
            let first_marked = lines.iter().position(|line| line.tokens().any(|token| token.marked));
            let extra = lines.len().saturating_sub(most);
            let first = if column.keep == Keep::Right {
                extra
            } else {
                first_marked.map_or(0, |first| first.min(extra))
            };
            let (kept, elision) = (first..lines.len().min(first + most), self.look.elision());
            if first > 0 {
                lines[first] = fit::with_elision(&lines[first], width, Keep::Right, elision);
            }
            if kept.end < lines.len() {
                lines[kept.end - 1] = fit::with_elision(&lines[kept.end - 1], width, Keep::Left, elision);
            }
            lines[kept].to_vec()
        };
        let wrapped: Vec<Vec<Cell>> = cells.iter().zip(self.columns).zip(self.widths).map(wrap).collect();
        let mut lines = Vec::new();
        for depth in 0..wrapped.iter().map(Vec::len).max().unwrap_or(0) {
            let cells: Vec<Cell> = wrapped
                .iter()
                .map(|lines| lines.get(depth).map_or_else(Cell::default, Clone::clone))
                .collect();
            let more = if self.look.ascii { ": " } else { "┆ " };
            lines.push(self.line(if depth == 0 { pointer(self.look) } else { more }, &cells));
            let carets: Vec<Cell> =
                cells.iter().map(|cell| Cell::of(Role::Punctuation, &self.look.carets(cell))).collect();
            if has_carets && carets.iter().any(|carets| carets.text().contains('^')) {
                lines.push(self.line(more, &carets));
            }
        }
        lines
    }
}
