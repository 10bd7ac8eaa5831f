//! The stepper's keys.

use ratatui::Frame;
use ratatui::crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout};
use ratatui::text::Line;

use super::display::{Display, Field, Input};
use super::paint;
use super::panes::{self, Pane};
use super::table::Table;
use crate::render::Look;
use crate::source::{Diagnostic, Result, Status};
use crate::trace::{Cell, cell};
use crate::tutor::stepper::{self, Move, Stepper, Typed};
use crate::tutor::view::View;

const KEYS: &str = "\
Right, Down, Space  go on a row          o    over: finish the next call
Left, Up            go back a row        u    out: finish the current call
Page Down, Page Up  a page at a time     r    the next row with this rule
Home, End           first row, last row  f    fold or unfold a call
/                   search the rows      F    fold each call made from here
n                   search again         Tab  on beta, pick another redex
Ctrl-C              stop a long move     q    leave

After : type a move:
";
const MOST_ROWS_AROUND: usize = 120;

#[derive(Default)]
struct StepScreen {
    table: Table,
    /// `:` or `/`, and what has been typed after it.
    typing: Option<(char, Field)>,
    last_search: Option<String>,
    message: Option<String>,
    /// A pane that covers the screen until the next key.
    shows: Option<Cover>,
    height: u16,
}

#[derive(Clone, Copy)]
enum Cover {
    Keys,
    Environments,
}

pub fn run(mut stepper: Stepper, look: Look, display: &mut Display) -> Result<()> {
    let mut screen = StepScreen { height: 24, ..StepScreen::default() };
    screen.report(stepper.look_ahead().map(|()| None));
    let mut view = stepper.view(0)?;
    loop {
        if !display.has_input() {
            match stepper.view(usize::from(screen.height).min(MOST_ROWS_AROUND)) {
                Ok(new) => view = new,
                Err(stop) => screen.report(Err(stop)),
            }
            let height = screen.height;
            display.draw(|frame| screen.draw(frame, &view, look))?;
            if screen.height > height {
                continue;
            }
        }
        let input = display.input()?;
        let wanted = match screen.read(input, &stepper) {
            None => continue,
            Some(Typed::Quit) => break,
            Some(Typed::Help) => Err(Cover::Keys),
            Some(Typed::Environments) => Err(Cover::Environments),
            Some(Typed::Move(wanted)) => Ok(wanted),
        };
        screen.shows = wanted.as_ref().err().copied();
        let Ok(wanted) = wanted else { continue };
        let chooses = matches!(wanted, Move::Choose(_) | Move::ChooseOther(_));
        if !chooses && !matches!(wanted, Move::Next(..1000) | Move::Back(_) | Move::GoTo(1)) {
            screen.message = Some("working; Ctrl-C stops".into());
            display.draw(|frame| screen.draw(frame, &view, look))?;
        }
        let outcome = stepper.apply(wanted);
        screen.report(
            outcome
                .and_then(|reason| if chooses { stepper.look_ahead().map(|()| reason) } else { Ok(reason) }),
        );
    }
    match view.ending {
        Some(Err(failure)) => Err(failure),
        _ => Ok(()),
    }
}

impl StepScreen {
    fn report(&mut self, outcome: Result<Option<String>>) {
        self.message = outcome.unwrap_or_else(|error| {
            Some(if error.status() == Status::Interrupted { "stopped".into() } else { error.to_string() })
        });
    }

    fn read(&mut self, input: Input, stepper: &Stepper) -> Option<Typed> {
        if input == Input::Resize || self.shows.take().is_some() {
            return None;
        }
        self.message = None;
        if let Some((start, mut field)) = self.typing.take() {
            match input {
                Input::Key(KeyCode::Enter) if start == '/' => {
                    self.last_search =
                        Some(field.take()).filter(|text| !text.is_empty()).or(self.last_search.take());
                    return self.last_search.clone().map(|text| Typed::Move(Move::Search(text)));
                }
                Input::Key(KeyCode::Enter) => {
                    let typed = Typed::read(&field.take(), stepper.job.kind);
                    return typed.map_err(|error: Diagnostic| self.report(Err(error))).ok();
                }
                Input::Key(KeyCode::Esc) | Input::Control('c') => {}
                _ => {
                    field.edit(input);
                    self.typing = Some((start, field));
                }
            }
            return None;
        }
        let page = u64::from(self.height / 3).max(1);
        Some(Typed::Move(match input {
            Input::Key(KeyCode::Right | KeyCode::Down | KeyCode::Enter | KeyCode::Char(' ' | 'j' | 'l'))
            | Input::Wheel(1..) => Move::Next(1),
            Input::Key(KeyCode::Left | KeyCode::Up | KeyCode::Backspace | KeyCode::Char('k' | 'h' | 'b'))
            | Input::Wheel(_) => Move::Back(1),
            Input::Key(KeyCode::PageDown) => Move::Next(page),
            Input::Key(KeyCode::PageUp) => Move::Back(page),
            Input::Key(KeyCode::Home | KeyCode::Char('g')) => Move::GoTo(1),
            Input::Key(KeyCode::End | KeyCode::Char('G')) => Move::GoTo(u64::MAX),
            Input::Key(KeyCode::Char('o')) => Move::Over,
            Input::Key(KeyCode::Char('u')) => Move::Out,
            Input::Key(KeyCode::Char('r')) => Move::SameRule,
            Input::Key(KeyCode::Char('f')) => Move::Fold,
            Input::Key(KeyCode::Char('F')) => Move::FoldInside,
            Input::Key(KeyCode::Tab) => Move::ChooseOther(1),
            Input::Key(KeyCode::BackTab) => Move::ChooseOther(-1),
            Input::Key(KeyCode::Char('n')) => Move::Search(self.last_search.clone()?),
            Input::Key(KeyCode::Char(start @ (':' | '/'))) => {
                self.typing = Some((start, Field::default()));
                return None;
            }
            Input::Key(KeyCode::Char('?')) => return Some(Typed::Help),
            Input::Key(KeyCode::Char('q') | KeyCode::Esc) | Input::Control('c' | 'd') => {
                return Some(Typed::Quit);
            }
            _ => return None,
        }))
    }

    fn draw(&mut self, frame: &mut Frame<'_>, view: &View, look: Look) {
        self.height = frame.area().height;
        let [body, bottom] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(frame.area());
        match self.shows {
            Some(Cover::Keys) => {
                let lines = KEYS.lines().chain(stepper::HELP.lines()).map(Line::raw).collect();
                panes::stack(frame, body, vec![Pane { title: "keys", lines, focus: 0 }], look);
            }
            Some(Cover::Environments) if let Some(pane) = panes::environments(view, body.width, look) => {
                panes::stack(frame, body, vec![pane], look);
            }
            _ => panes::draw(frame, body, &mut self.table, view, &sentences(view), &|_| None, look),
        }
        let mut status = view.position();
        if let Some((Some(chosen), count @ 2..)) = view.redex {
            status += &format!(", redex {} of {count}", chosen + 1);
        }
        let keys = [
            "←→ step",
            if view.redex.is_some() { "Tab redex" } else { "o over" },
            "u out",
            "f fold",
            "/ search",
            "? keys",
            "q quit",
        ];
        match (&self.typing, &self.message) {
            (Some((start, field)), _) => paint::field(frame, bottom, &start.to_string(), field),
            (None, Some(message)) => {
                paint::status_line(frame, bottom, &format!("{status}: {message}"), &[], look)
            }
            (None, None) if self.shows.is_some() => {
                paint::status_line(frame, bottom, &status, &["any key goes back"], look)
            }
            (None, None) => paint::status_line(frame, bottom, &status, &keys, look),
        }
    }
}

fn sentences(view: &View) -> Vec<Cell> {
    let last = match (&view.ending, &view.lines[view.current].folded) {
        (Some(Err(stop)), _) => vec![cell!["stopped: ", Cell::words(&stop.to_string())]],
        (Some(Ok(Some(result))), _) => vec![
            view.row().why.clone(),
            cell!["Result: ", Cell::quote(|cell| result.tokens().for_each(|token| cell.push_token(token)))],
        ],
        (_, Some((_, summary))) => vec![cell![summary, "; f unfolds the call"]],
        _ => vec![view.row().why.clone()],
    };
    last.into_iter().chain(view.row().working().cloned()).collect()
}
