//! The quiz's keys.

use ratatui::Frame;
use ratatui::crossterm::event::KeyCode;

use super::board::Board;
use super::display::Display;
use super::input::{Field, Input};
use super::layout::{Mode, cut_off_bottom};
use super::paint;
use super::panes::{PaneData, PaneKind};
use crate::render::Look;
use crate::source::Result;
use crate::trace::{Cell, Tree};
use crate::tutor::quiz::{Feedback, Quiz, Request};
use crate::tutor::view::ShownRow;

#[derive(Default)]
struct QuizScreen {
    board: Board,
    field: Field,
    /// How far above the row in question the table has been scrolled.
    rows_back: usize,
}

pub fn run(quiz: &mut Quiz, look: Look, display: &mut Display) -> Result<()> {
    let mut screen = QuizScreen::default();
    loop {
        if !display.has_input() {
            display.draw(|frame| screen.draw(frame, quiz, look))?;
        }
        match display.input()? {
            input if screen.board.take(input) => {}
            Input::Resize | Input::Click(_) => {}
            Input::Key(KeyCode::Down) => screen.board.scroll(PaneKind::Rules, 1),
            Input::Key(KeyCode::Up) => screen.board.scroll(PaneKind::Rules, -1),
            Input::Key(KeyCode::PageDown) | Input::Wheel(1.., _) => {
                screen.rows_back = screen.rows_back.saturating_sub(1)
            }
            Input::Key(KeyCode::PageUp) | Input::Wheel(..) => screen.rows_back += 1,
            Input::Key(KeyCode::Esc) | Input::Control('c' | 'd') => return Ok(()),
            _ if quiz.question().is_none() => return Ok(()),
            Input::Key(KeyCode::Char('?')) if screen.field.is_empty() => {
                screen.board.open_overlay(PaneKind::Rules)
            }
            Input::Key(KeyCode::Enter) => {
                let written = screen.field.take();
                match Request::read(&written) {
                    Some(Request::Quit) => return Ok(()),
                    Some(Request::Rules) => screen.board.open_overlay(PaneKind::Rules),
                    Some(Request::Environments) => screen.board.open_overlay(PaneKind::Environments),
                    Some(Request::Legend) => screen.board.open_overlay(PaneKind::Legend),
                    None => screen.answer(quiz, written),
                }
            }
            input => screen.field.edit(input),
        }
    }
}

impl QuizScreen {
    fn answer(&mut self, quiz: &mut Quiz, written: String) {
        // An empty cell is a valid answer. An empty rule is ignored, so that an extra Enter costs no mark.
        if written.trim().is_empty() && quiz.row_being_written().is_none() {
            return;
        }
        let question = quiz.question();
        quiz.answer(&written);
        if quiz.complaint().is_some() && quiz.question() == question {
            self.field.before = written;
        }
        self.rows_back = 0;
        self.board.unscroll();
    }

    fn draw(&mut self, frame: &mut Frame<'_>, quiz: &Quiz, look: Look) {
        let (mut body, mut view) = (frame.area(), quiz.view());
        let bottom = cut_off_bottom(&mut body, 1);
        let status = format!("{}, {}", view.position(), quiz.scores.total());
        let sentences_below = feedback_lines(quiz, &view.row().why, look);
        view.lines.extend(quiz.row_being_written().map(|row| ShownRow { row, folded: None }));
        self.rows_back = self.rows_back.min(view.current);
        view.current -= self.rows_back;

        let data = PaneData { view: &view, calls: &Tree::default(), keys: "", look };
        let answer = self.board.draw(frame, body, &data, &sentences_below, Mode::Quiz);
        let keys: &[&str] = match quiz.question() {
            _ if self.board.overlay.is_some() => &["↑↓ scroll", "any other key closes this"],
            Some(question) => {
                paint::field(frame, answer, &question, &self.field);
                &["↑↓ more rules", "PgUp earlier rows", "`skip` shows the answer", "? rules", "Esc quits"]
            }
            None => &["That was the last row.", "Enter quits"],
        };
        paint::status_line(frame, bottom, &status, keys, look);
    }
}

/// What stands under the table. The newest line comes last, just above the answer.
fn feedback_lines(quiz: &Quiz, why: &Cell, look: Look) -> Vec<Cell> {
    let mut lines = if why.is_empty() { Vec::new() } else { vec![why.clone()] };
    if quiz.feedback().is_empty() {
        lines.extend(quiz.advice().map(|line| Look { ascii: true, ..look }.spell(line)));
    }
    lines.extend(quiz.feedback().iter().flat_map(Feedback::lines_with_answer));
    lines.extend(quiz.complaint().cloned());
    lines
}
