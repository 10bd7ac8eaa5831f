//! The table under its header: how wide its columns are, and which rows are in sight.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::grid::{GAP, Grid, LABELS, MARGIN};
use super::paint::{cut, pointer};
use crate::render::{Look, fit};
use crate::trace::{Cell, Column, Layout, Role, Row, cell};
use crate::tutor::view::View;

const DEEPEST_INDENT: usize = 12;

/// What lasts from one drawing to the next, so that the table does not jump about.
#[derive(Default)]
pub struct Table {
    area: Rect,
    /// The row that each line under the header shows.
    shown: Vec<u64>,
    /// How many rows stood above the current one.
    above: usize,
    /// At the next drawing the rows move, and the pointer stays where it is.
    pub scrolls: bool,
    /// For each column, the widest cell so far and the greatest mean width.
    needs: Vec<(usize, usize)>,
}

impl Table {
    /// How many rows are in sight at most.
    pub fn page(&self) -> u64 {
        u64::from(self.area.height.saturating_sub(2)).max(1)
    }

    pub fn row_at(&self, position: Position) -> Option<u64> {
        let line = position.y.checked_sub(self.area.y + 1).filter(|_| self.area.contains(position))?;
        self.shown.get(usize::from(line)).copied()
    }

    pub fn draw(&mut self, frame: &mut Frame<'_>, area: Rect, view: &View, look: Look) {
        let height = usize::from(area.height.saturating_sub(1));
        let rows: Vec<Vec<Cell>> = view.lines.iter().map(|line| cells(&line.row, view.layout)).collect();
        let grid = self.grid(view, &rows, area.width.into(), look);
        let lines_of = |index: usize| match (&view.lines[index].folded, index == view.current) {
            (Some(fold), true) => vec![grid.folded(pointer(look), &rows[index], fold)],
            (Some(fold), false) => vec![grid.folded("  ", &rows[index], fold)],
            (None, true) => grid.whole(&rows[index], height),
            (None, false) => vec![grid.one_line(&rows[index])],
        };
        self.above = self.rows_above(view, height.saturating_sub(lines_of(view.current).len()));

        let numbered = (view.current - self.above..view.lines.len()).flat_map(|index| {
            lines_of(index).into_iter().map(move |line| (view.lines[index].row.number, line))
        });
        let lines: Vec<Line<'_>>;
        ((self.shown, lines), self.area) = (numbered.take(height).unzip(), area);
        frame.render_widget(Paragraph::new([vec![grid.header()], lines].concat()), area);
    }

    /// A few rows on each side stay in sight. The table scrolls only when it must, and a leap lands in its middle.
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

    /// Columns that are mostly short give way to those that are mostly long.
    fn grid(&mut self, view: &View, rows: &[Vec<Cell>], width: usize, look: Look) -> Grid {
        let columns = columns(view);
        self.needs.resize(columns.len(), (0, 0));
        for (index, (widest, mean)) in self.needs.iter_mut().enumerate() {
            let measure =
                |cells: &Vec<Cell>| fit::columns(cut(&cells[index], width, columns[index].keep, look).text());
            let widths: Vec<usize> = rows.iter().map(measure).collect();
            *widest = widths.iter().copied().fold(columns[index].name.len().max(*widest), usize::max);
            *mean = (widths.iter().sum::<usize>() / widths.len()).max(*mean);
        }
        let available = width.saturating_sub(MARGIN + GAP * (columns.len() - 1));
        let widest: Vec<usize> = self.needs.iter().map(|need| need.0).collect();
        let least: Vec<usize> = (0..columns.len())
            .map(|index| if index < LABELS { widest[index] } else { columns[index].name.len() })
            .collect();
        let usual =
            |&(widest, mean): &(usize, usize)| widest.min((3 * mean / 2).max(available / columns.len()));
        let usual: Vec<usize> = self.needs.iter().map(usual).collect();
        let widths = fit::share(&widest, &fit::share(&usual, &least, available), available);
        Grid { columns, widths, width, layout: view.layout, look }
    }
}

/// The current row with nothing cut, a cell under a cell.
pub fn whole_row(view: &View, width: usize, look: Look) -> Vec<Line<'static>> {
    let cells: Vec<Cell> = cells(view.row(), view.layout).into_iter().map(|cell| look.spell(cell)).collect();
    Grid { columns: columns(view), widths: vec![0; LABELS], width, layout: view.layout, look }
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
