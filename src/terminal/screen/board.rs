//! What the stepper and the quiz both show: the table, what is said of the row, and the panes.

use std::collections::HashMap;

use ratatui::Frame;
use ratatui::crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::input::Input;
use super::layout::{self, Plan, cut_off_bottom};
use super::paint::{faint, wrapped};
use super::panes::{Content, Pane, Topic};
use super::table::Table;
use crate::render::Look;
use crate::trace::Cell;

/// Under a table lower than this, nothing is said.
const LOWEST_TABLE: u16 = 3;

#[derive(Default)]
pub struct Board {
    pub table: Table,
    /// A pane that has the screen to itself.
    pub cover: Option<Topic>,
    /// The first line of each pane that the user has scrolled on this row.
    scrolled: HashMap<Topic, usize>,
    shown: Vec<Shown>,
    /// The row and the window that were drawn last.
    drawn: (u64, Rect),
    tallest_panes: u16,
}

struct Shown {
    topic: Topic,
    area: Rect,
    first_line: usize,
    /// How many lines are out of sight.
    hidden: usize,
}

impl Board {
    pub fn cover_with(&mut self, topic: Topic) {
        self.cover = Some(topic);
        self.scrolled.clear();
    }

    /// Scrolls the pane under the mouse, or the cover, which any other key closes. False if the input is not for a pane.
    pub fn take(&mut self, input: Input) -> bool {
        let page = self.drawn.1.height.saturating_sub(2) as isize;
        let (topic, lines) = match (self.cover, input) {
            (None, Input::Wheel(lines, at)) => match self.shown.iter().find(|pane| pane.area.contains(at)) {
                Some(pane) if pane.hidden > 0 => (pane.topic, lines),
                _ => return false,
            },
            (None, _) => return false,
            (Some(_), Input::Resize) => return true,
            (Some(cover), Input::Wheel(lines, _)) => (cover, 3 * lines),
            (Some(cover), Input::Key(KeyCode::Down)) => (cover, 1),
            (Some(cover), Input::Key(KeyCode::Up)) => (cover, -1),
            (Some(cover), Input::Key(KeyCode::PageDown)) => (cover, page),
            (Some(cover), Input::Key(KeyCode::PageUp)) => (cover, -page),
            (Some(cover), Input::Key(KeyCode::End)) => (cover, isize::MAX),
            (Some(cover), Input::Key(KeyCode::Home)) => (cover, isize::MIN),
            (Some(_), _) => {
                self.cover = None;
                self.scrolled.clear();
                return true;
            }
        };
        self.scroll(topic, lines);
        true
    }

    pub fn scroll(&mut self, topic: Topic, lines: isize) {
        if let Some(pane) = self.shown.iter_mut().find(|pane| pane.topic == topic) {
            pane.first_line = pane.first_line.saturating_add_signed(lines).min(pane.hidden);
            self.scrolled.insert(topic, pane.first_line);
        }
    }

    pub fn unscroll(&mut self) {
        self.scrolled.clear();
    }

    /// `said` stands under the table. A quiz also gets the rules, and a line to answer on, which is returned.
    pub fn draw(
        &mut self,
        frame: &mut Frame<'_>,
        area: Rect,
        content: &Content<'_>,
        said: &[Cell],
        is_quiz: bool,
    ) -> Rect {
        let (row, look) = (content.view.row().number, content.look);
        if self.drawn != (row, area) {
            self.scrolled.clear();
        }
        if self.drawn.1 != area {
            self.tallest_panes = 0;
        }
        (self.drawn, self.shown) = ((row, area), Vec::new());
        if let Some(topic) = self.cover {
            let nothing = || Pane {
                topic,
                title: "",
                lines: vec![Line::raw("There is nothing to show here.")],
                focus: 0,
            };
            self.draw_pane(frame, content.pane(topic, area.width, true).unwrap_or_else(nothing), area, look);
            return Rect::ZERO;
        }

        let Plan { mut main, panes } = layout::plan(area, content, is_quiz, &mut self.tallest_panes);
        for (pane, area) in panes {
            self.draw_pane(frame, pane, area, look);
        }
        let answer = cut_off_bottom(&mut main, is_quiz.into());
        let lines = said.iter().flat_map(|cell| wrapped(cell, ["", "  "], main.width, look));
        let lines: Vec<Line<'_>> =
            [Line::from(stroke(main.width.into(), look))].into_iter().chain(lines).collect();
        let most =
            if is_quiz { main.height } else { main.height / 2 }.min(main.height.saturating_sub(LOWEST_TABLE));
        let height = lines.len().max(3).min(most.into()) as u16;
        // In a quiz, the last lines are about the last answer.
        let hidden = if is_quiz { lines.len().saturating_sub(height.into()) } else { 0 };
        frame.render_widget(
            Paragraph::new(lines).scroll((u16::try_from(hidden).unwrap_or(u16::MAX), 0)),
            cut_off_bottom(&mut main, if height > 1 { height } else { 0 }),
        );
        self.table.draw(frame, main, content.view, look);
        answer
    }

    fn draw_pane(&mut self, frame: &mut Frame<'_>, pane: Pane, area: Rect, look: Look) {
        let Pane { topic, title, lines, focus } = pane;
        let height = usize::from(area.height.saturating_sub(1));
        let hidden = lines.len().saturating_sub(height);
        let around_focus = focus.saturating_sub(height.saturating_sub(1) / 2);
        let first_line = self.scrolled.get(&topic).copied().unwrap_or(around_focus).min(hidden);
        self.shown.push(Shown { topic, area, first_line, hidden });

        let arrows = if look.ascii { ['^', 'v'] } else { ['↑', '↓'] };
        let counts =
            arrows.into_iter().zip([first_line, hidden - first_line]).filter(|(_, count)| *count > 0);
        let counts: String = counts.map(|(arrow, count)| format!("{arrow}{count} ")).collect();
        let title =
            Span::styled(if title.is_empty() { String::new() } else { format!(" {title} ") }, Modifier::BOLD);
        let heading =
            Line::from(vec![stroke(1, look), title, faint(counts), stroke(area.width.into(), look)]);
        let text: Vec<Line<'_>> =
            [heading].into_iter().chain(lines.into_iter().skip(first_line).take(height)).collect();
        frame.render_widget(Paragraph::new(text), area);
    }
}

fn stroke(width: usize, look: Look) -> Span<'static> {
    faint(if look.ascii { "-" } else { "─" }.repeat(width))
}
