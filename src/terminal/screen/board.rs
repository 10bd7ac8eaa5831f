//! What the stepper and the quiz both show: the table, what is said of the row, and the panes.

use std::collections::HashMap;

use ratatui::Frame;
use ratatui::crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::input::Input;
use super::layout::{self, Mode, ScreenLayout, cut_off_bottom};
use super::paint::{faint, wrapped};
use super::panes::{Pane, PaneData, PaneKind, Space};
use super::table::TableView;
use crate::render::Look;
use crate::trace::Cell;

/// The sentences under the table are left out if the table would have fewer lines than this.
const LOWEST_TABLE: u16 = 3;

#[derive(Default)]
pub struct Board {
    pub table: TableView,
    /// A pane that has the screen to itself.
    pub overlay: Option<PaneKind>,
    /// The first line of each pane that the user has scrolled on this row.
    scrolled: HashMap<PaneKind, usize>,
    shown: Vec<ShownPane>,
    /// The row and the window that were drawn last.
    drawn_row: u64,
    drawn_area: Rect,
    tallest_panes: u16,
}

struct ShownPane {
    kind: PaneKind,
    area: Rect,
    first_line: usize,
    /// How many lines are out of sight.
    hidden: usize,
}

impl Board {
    pub fn open_overlay(&mut self, kind: PaneKind) {
        self.overlay = Some(kind);
        self.scrolled.clear();
    }

    /// Scrolls the pane under the mouse, or the overlay. Any other key closes the overlay. False if the input
    /// is not for a pane.
    pub fn take(&mut self, input: Input) -> bool {
        let page = self.drawn_area.height.saturating_sub(2) as isize;
        let (kind, lines) = match (self.overlay, input) {
            (None, Input::Wheel(lines, at)) => match self.shown.iter().find(|pane| pane.area.contains(at)) {
                Some(pane) if pane.hidden > 0 => (pane.kind, lines),
                _ => return false,
            },
            (None, _) => return false,
            (Some(_), Input::Resize) => return true,
            (Some(overlay), Input::Wheel(lines, _)) => (overlay, 3 * lines),
            (Some(overlay), Input::Key(KeyCode::Down)) => (overlay, 1),
            (Some(overlay), Input::Key(KeyCode::Up)) => (overlay, -1),
            (Some(overlay), Input::Key(KeyCode::PageDown)) => (overlay, page),
            (Some(overlay), Input::Key(KeyCode::PageUp)) => (overlay, -page),
            (Some(overlay), Input::Key(KeyCode::End)) => (overlay, isize::MAX),
            (Some(overlay), Input::Key(KeyCode::Home)) => (overlay, isize::MIN),
            (Some(_), _) => {
                self.overlay = None;
                self.scrolled.clear();
                return true;
            }
        };
        self.scroll(kind, lines);
        true
    }

    pub fn scroll(&mut self, kind: PaneKind, lines: isize) {
        if let Some(pane) = self.shown.iter_mut().find(|pane| pane.kind == kind) {
            pane.first_line = pane.first_line.saturating_add_signed(lines).min(pane.hidden);
            self.scrolled.insert(kind, pane.first_line);
        }
    }

    pub fn unscroll(&mut self) {
        self.scrolled.clear();
    }

    /// Draws the table, the sentences under it and the panes. For a quiz, it gives the line to answer on.
    pub fn draw(
        &mut self,
        frame: &mut Frame<'_>,
        area: Rect,
        data: &PaneData<'_>,
        sentences_below: &[Cell],
        mode: Mode,
    ) -> Rect {
        let (row, look) = (data.view.row().number, data.look);
        if self.drawn_row != row || self.drawn_area != area {
            self.scrolled.clear();
        }
        if self.drawn_area != area {
            self.tallest_panes = 0;
        }
        (self.drawn_row, self.drawn_area) = (row, area);
        self.shown.clear();
        if let Some(kind) = self.overlay {
            let nothing = || Pane {
                kind,
                title: "",
                lines: vec![Line::raw("There is nothing to show here.")],
                focus: 0,
            };
            self.draw_pane(
                frame,
                data.pane(kind, area.width, Space::WholeScreen).unwrap_or_else(nothing),
                area,
                look,
            );
            return Rect::ZERO;
        }

        let ScreenLayout { mut main, panes } = layout::plan(area, data, mode, &mut self.tallest_panes);
        for (pane, area) in panes {
            self.draw_pane(frame, pane, area, look);
        }
        let is_quiz = mode == Mode::Quiz;
        let answer = cut_off_bottom(&mut main, is_quiz.into());
        let lines = sentences_below.iter().flat_map(|cell| wrapped(cell, ["", "  "], main.width, look));
        let lines: Vec<Line<'_>> =
            [Line::from(horizontal_line(main.width.into(), look))].into_iter().chain(lines).collect();
        let most =
            if is_quiz { main.height } else { main.height / 2 }.min(main.height.saturating_sub(LOWEST_TABLE));
        let height = lines.len().max(3).min(most.into()) as u16;
        // In a quiz, the last lines are about the last answer.
        let hidden = if is_quiz { lines.len().saturating_sub(height.into()) } else { 0 };
        frame.render_widget(
            Paragraph::new(lines).scroll((u16::try_from(hidden).unwrap_or(u16::MAX), 0)),
            cut_off_bottom(&mut main, if height > 1 { height } else { 0 }),
        );
        self.table.draw(frame, main, data.view, look);
        answer
    }

    fn draw_pane(&mut self, frame: &mut Frame<'_>, pane: Pane, area: Rect, look: Look) {
        let Pane { kind, title, lines, focus } = pane;
        let height = usize::from(area.height.saturating_sub(1));
        let hidden = lines.len().saturating_sub(height);
        let around_focus = focus.saturating_sub(height.saturating_sub(1) / 2);
        let first_line = self.scrolled.get(&kind).copied().unwrap_or(around_focus).min(hidden);
        self.shown.push(ShownPane { kind, area, first_line, hidden });

        let arrows = if look.ascii { ['^', 'v'] } else { ['↑', '↓'] };
        let counts =
            arrows.into_iter().zip([first_line, hidden - first_line]).filter(|(_, count)| *count > 0);
        let counts: String = counts.map(|(arrow, count)| format!("{arrow}{count} ")).collect();
        let title =
            Span::styled(if title.is_empty() { String::new() } else { format!(" {title} ") }, Modifier::BOLD);
        let heading = Line::from(vec![
            horizontal_line(1, look),
            title,
            faint(counts),
            horizontal_line(area.width.into(), look),
        ]);
        let text: Vec<Line<'_>> =
            [heading].into_iter().chain(lines.into_iter().skip(first_line).take(height)).collect();
        frame.render_widget(Paragraph::new(text), area);
    }
}

fn horizontal_line(width: usize, look: Look) -> Span<'static> {
    faint(if look.ascii { "-" } else { "─" }.repeat(width))
}
