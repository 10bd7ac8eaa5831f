//! The table under its header: how wide its columns are, and which rows are in sight.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::paint::{cut, pointer};
use super::rows::{GAP, LABELS, MARGIN, RowLayout};
use crate::render::{Look, fit};
use crate::trace::{Cell, Column, Layout, Role, Row, cell};
use crate::tutor::view::View;

const DEEPEST_INDENT: usize = 12;

/// What is kept from one drawing to the next, so that the table stays still.
#[derive(Default)]
pub struct TableView {
    area: Rect,
    /// The row that each line under the header shows.
    shown: Vec<u64>,
    /// How many rows stood above the current one.
    above: usize,
    /// At the next drawing the rows move, and the pointer stays where it is.
    pub scrolls: bool,
    needs: Vec<ColumnWidths>,
}

/// The greatest widths that a column has needed so far.
#[derive(Clone, Copy, Default)]
struct ColumnWidths {
    widest: usize,
    mean: usize,
}

impl TableView {
    /// How many rows are in sight at most.
    pub fn page(&self) -> u64 {
        u64::from(self.area.height.saturating_sub(2)).max(1)
    }

    pub fn row_at(&self, position: Position) -> Option<u64> {
        if !self.area.contains(position) {
            return None;
        }
        let line = position.y.checked_sub(self.area.y + 1)?;
        self.shown.get(usize::from(line)).copied()
    }

    pub fn draw(&mut self, frame: &mut Frame<'_>, area: Rect, view: &View, look: Look) {
        let height = usize::from(area.height.saturating_sub(1));
        let rows: Vec<Vec<Cell>> = view.lines.iter().map(|line| cells(&line.row, view.layout)).collect();
        let row_layout = self.row_layout(view, &rows, area.width.into(), look);
        let lines_of = |index: usize| match (&view.lines[index].folded, index == view.current) {
            (Some(fold), true) => vec![row_layout.folded(pointer(look), &rows[index], fold)],
            (Some(fold), false) => vec![row_layout.folded("  ", &rows[index], fold)],
            (None, true) => row_layout.whole(&rows[index], height),
            (None, false) => vec![row_layout.one_line(&rows[index])],
        };
        self.above = self.rows_above(view, height.saturating_sub(lines_of(view.current).len()));

        let numbered = (view.current - self.above..view.lines.len()).flat_map(|index| {
            lines_of(index).into_iter().map(move |line| (view.lines[index].row.number, line))
        });
        let lines: Vec<Line<'_>>;
        ((self.shown, lines), self.area) = (numbered.take(height).unzip(), area);
        frame.render_widget(Paragraph::new([vec![row_layout.header()], lines].concat()), area);
    }

    /// How many rows to show above the current one. A few on each side stay in sight, the table scrolls only
    /// when it must, and after a jump the row is in the middle.
    fn rows_above(&mut self, view: &View, spare: usize) -> usize {
        let (before, after) = (&view.lines[..view.current], view.lines.len() - 1 - view.current);
        let is_in_sight = |number: u64| self.shown.contains(&number);
        let is_near = view.lines[view.current.saturating_sub(1)..]
            .iter()
            .take(3)
            .any(|line| is_in_sight(line.row.number));
        let wanted = match self.shown.first() {
            _ if std::mem::take(&mut self.scrolls) => self.above,
            Some(&top) if is_near => before.iter().filter(|line| line.row.number >= top).count(),
            _ => spare / 2,
        };
        let margin = (spare + 1) / 4;
        wanted.max(margin).max(spare.saturating_sub(after)).min(spare - margin.min(after)).min(before.len())
    }

    /// Chooses the widths. A column whose cells are mostly short gives room to one whose cells are mostly
    /// long.
    fn row_layout(&mut self, view: &View, rows: &[Vec<Cell>], width: usize, look: Look) -> RowLayout {
        let columns = columns(view);
        self.needs.resize(columns.len(), ColumnWidths::default());
        for (index, ColumnWidths { widest, mean }) in self.needs.iter_mut().enumerate() {
            let measure =
                |cells: &Vec<Cell>| fit::columns(cut(&cells[index], width, columns[index].keep, look).text());
            let widths: Vec<usize> = rows.iter().map(measure).collect();
            *widest = widths.iter().copied().fold(columns[index].name.len().max(*widest), usize::max);
            *mean = (widths.iter().sum::<usize>() / widths.len()).max(*mean);
        }
        let available = width.saturating_sub(MARGIN + GAP * (columns.len() - 1));
        let widest: Vec<usize> = self.needs.iter().map(|need| need.widest).collect();
        let least: Vec<usize> = (0..columns.len())
            .map(|index| if index < LABELS { widest[index] } else { columns[index].name.len() })
            .collect();
        let usual = |&ColumnWidths { widest, mean }: &ColumnWidths| {
            widest.min((3 * mean / 2).max(available / columns.len()))
        };
        let usual: Vec<usize> = self.needs.iter().map(usual).collect();
        let widths = fit::share(&widest, &fit::share(&usual, &least, available), available);
        RowLayout { columns, widths, width, layout: view.layout, look }
    }
}

/// The current row with nothing cut, a cell under a cell.
pub fn whole_row(view: &View, width: usize, look: Look) -> Vec<Line<'static>> {
    let cells: Vec<Cell> = cells(view.row(), view.layout).into_iter().map(|cell| look.spell(cell)).collect();
    RowLayout { columns: columns(view), widths: vec![0; LABELS], width, layout: view.layout, look }
        .stacked(&cells, usize::MAX)
}

fn columns(view: &View) -> Vec<Column> {
    [Column::ROW, Column::RULE].iter().chain(view.kind.columns).copied().collect()
}

fn cells(row: &Row, layout: Layout) -> Vec<Cell> {
    let mut cells = vec![Cell::of(Role::Prose, &row.number.to_string()), Cell::of(Role::Prose, &row.rule)];
    cells.extend(row.cells.iter().cloned());
    if let (Layout::Outline { .. }, [_, _, depth, expression, ..]) = (layout, &mut cells[..])
        && let Ok(depth) = depth.text().parse::<usize>()
        && !expression.is_empty()
    {
        *expression = cell![Cell::of(Role::Punctuation, &" ".repeat(depth.min(DEEPEST_INDENT))), *expression];
    }
    cells
}
