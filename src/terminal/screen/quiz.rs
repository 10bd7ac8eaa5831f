//! The quiz's keys.

use ratatui::Frame;
use ratatui::crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout};
use ratatui::text::Line;

use super::display::{Display, Field, Input};
use super::paint;
use super::panes::{self, Pane};
use super::table::Table;
use crate::machine::Kind;
use crate::render::Look;
use crate::source::Result;
use crate::trace::{Cell, cell};
use crate::tutor::quiz::Quiz;
use crate::tutor::rule_sheet;

#[derive(Default)]
struct QuizScreen {
    table: Table,
    field: Field,
    said: Vec<Cell>,
    /// The line of the rule sheet that is kept in sight.
    rule_line: usize,
    shows_whole_sheet: bool,
}

pub fn run(quiz: &mut Quiz, look: Look, display: &mut Display) -> Result<()> {
    let keyboard = Look { ascii: true, ..look };
    let mut screen =
        QuizScreen { said: quiz.advice().map(|line| keyboard.spell(line)).into(), ..QuizScreen::default() };
    loop {
        if !display.has_input() {
            display.draw(|frame| screen.draw(frame, quiz, look))?;
        }
        match display.input()? {
            Input::Resize => {}
            Input::Key(KeyCode::Down) | Input::Wheel(1..) => screen.rule_line += 1,
            Input::Key(KeyCode::Up) | Input::Wheel(_) => {
                screen.rule_line = screen.rule_line.saturating_sub(1)
            }
            _ if screen.shows_whole_sheet => screen.shows_whole_sheet = false,
            Input::Key(KeyCode::Esc) | Input::Control('c' | 'd') => return Ok(()),
            _ if quiz.question().is_none() => return Ok(()),
            Input::Key(KeyCode::Enter) => match screen.field.take().trim() {
                "quit" | ":quit" | ":q" => return Ok(()),
                "?" | "help" | ":help" | "hint" | "rules" | ":rules" => screen.shows_whole_sheet = true,
                // These are in sight already.
                "env" | "deltas" => {}
                answer => screen.said = quiz.answer(answer),
            },
            input => screen.field.edit(input),
        }
    }
}

impl QuizScreen {
    fn draw(&mut self, frame: &mut Frame<'_>, quiz: &Quiz, look: Look) {
        let heights = [Constraint::Fill(1), Constraint::Length(1), Constraint::Length(1)];
        let ([body, answer, bottom], view) = (Layout::vertical(heights).areas(frame.area()), quiz.view());
        let kind = quiz.job.kind;
        if self.shows_whole_sheet {
            let text =
                rule_sheet::text(kind, Look { colored: false, width: Some(body.width.into()), ..look });
            let lines: Vec<Line<'_>> = text.lines().map(|line| Line::raw(line.to_owned())).collect();
            self.rule_line = self.rule_line.min(lines.len());
            let focus = self.rule_line + usize::from(body.height.saturating_sub(1) / 2);
            panes::stack(frame, body, vec![Pane { title: "rules", lines, focus }], look);
        } else {
            self.rule_line = self.rule_line.min(kind.sheet.rules.len());
            let said: Vec<Cell> =
                self.said.iter().chain([&view.row().why]).filter(|line| !line.is_empty()).cloned().collect();
            let rules = |width: u16| {
                Some(Pane { title: "rules", lines: rule_lines(kind, width, look), focus: self.rule_line + 2 })
            };
            panes::draw(frame, body, &mut self.table, &view, &said, &rules, look);
        }
        let status = format!("{}, {}", view.position(), quiz.scores.total());
        match quiz.question() {
            Some(question) => {
                paint::field(frame, answer, &question, &self.field);
                paint::status_line(
                    frame,
                    bottom,
                    &status,
                    &["Enter answers", "Up, Down scroll rules", "? rules", "Esc leaves"],
                    look,
                );
            }
            None => paint::status_line(frame, bottom, &status, &["any key leaves"], look),
        }
    }
}

fn rule_lines(kind: &Kind, width: u16, look: Look) -> Vec<Line<'static>> {
    let cards = kind.sheet.rules.iter().map(|card| cell![card.name, ": ", card.before, " → ", card.after]);
    cards.flat_map(|card| paint::wrapped(&card, ["", "    "], width, look)).collect()
}
