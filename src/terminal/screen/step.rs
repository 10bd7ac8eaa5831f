//! The stepper's keys.

use std::time::{Duration, Instant};

use ratatui::Frame;
use ratatui::crossterm::event::KeyCode;

use super::board::Board;
use super::display::Display;
use super::input::{Field, Input};
use super::layout::{Mode, cut_off_bottom};
use super::paint;
use super::panes::{PaneData, PaneKind};
use crate::render::Look;
use crate::source::{Diagnostic, Result, Status, printable};
use crate::trace::{Cell, Tree, cell};
use crate::tutor::stepper::Direction::{Backward, Forward};
use crate::tutor::stepper::{self, Move, RunEnd, Stepper, StepperCommand};
use crate::tutor::view::{FoldedCall, Redexes, View};

const KEYS: &str = "\
Right, Down, Space  go forward a row     o     over: finish the next call
Left, Up            go back a row        u     out: finish the current call
Page Down, Page Up  a page at a time     r, R  next, previous row of this rule
Home, End           first row, last row  f     fold or unfold a call
/                   search the rows      F     fold the calls inside this one
n, N                next, previous match Tab   on beta, pick another redex
Ctrl-C              stop a long move     q     quit
The wheel scrolls what is under it, and a click goes to a row.

On the whole screen:  c  the calls and their values   w  the whole row
e  environments       d  control structures           s  source   p  printed

Type : and then one of these:
";
const MOST_ROWS_AROUND: u16 = 120;
/// The stepper looks for the end of the run until it reaches one of these limits.
const MOST_ROWS_AHEAD: u64 = 1 << 16;
const MOST_TIME_AHEAD: Duration = Duration::from_millis(150);

#[derive(Default)]
struct StepScreen {
    board: Board,
    /// `:` or `/`, and what has been typed after it.
    typing: Option<(char, Field)>,
    last_search: Option<String>,
    /// Why the last move did not go as asked. It stands in place of the row's sentence until the next key.
    remark: Vec<Cell>,
    calls: Tree,
}

pub fn run(mut stepper: Stepper, look: Look, display: &mut Display) -> Result<()> {
    let (mut screen, keys) = (StepScreen::default(), format!("{KEYS}{}", stepper::HELP));
    let mut view = display.while_working(|| stepper.view(0))?;
    screen.report(display.while_working(|| look_ahead(&mut stepper)));
    loop {
        if !display.has_input() {
            let around = display.height()?.min(MOST_ROWS_AROUND);
            match display.while_working(|| screen.look_at(&mut stepper, around.into())) {
                Ok(new) => view = new,
                Err(stop) => screen.report(Err(stop)),
            }
            let calls = std::mem::take(&mut screen.calls);
            display.draw(|frame| {
                screen.draw(frame, &PaneData { view: &view, calls: &calls, keys: &keys, look })
            })?;
        }
        let input = display.input()?;
        match screen.read(input, &stepper) {
            None => {}
            Some(StepperCommand::Quit) => break,
            Some(StepperCommand::Help) => screen.board.open_overlay(PaneKind::Keys),
            Some(StepperCommand::Environments) => screen.board.open_overlay(PaneKind::Environments),
            Some(StepperCommand::Legend) => screen.board.open_overlay(PaneKind::Legend),
            Some(StepperCommand::Rules) => screen.board.open_overlay(PaneKind::Rules),
            Some(StepperCommand::Move(wanted)) => {
                let outcome = display.while_working(|| make_move(wanted, &mut stepper));
                if outcome.is_err() {
                    display.skip_repeats(input);
                }
                screen.report(outcome);
            }
        }
    }
    match stepper.known_end() {
        Some(RunEnd { row, outcome: Err(failure) }) if *row == stepper.row() => Err(failure.clone()),
        _ => Ok(()),
    }
}

fn make_move(wanted: Move, stepper: &mut Stepper) -> Result<Option<String>> {
    let chooses = matches!(wanted, Move::Choose(_) | Move::ChooseOther(_));
    let searches = matches!(wanted, Move::Search(Forward, _)) && stepper.row() > 1;
    match stepper.apply(wanted)? {
        None if chooses => look_ahead(stepper),
        Some(miss) if searches => Ok(Some(format!("{miss}; N searches backwards"))),
        miss => Ok(miss),
    }
}

fn look_ahead(stepper: &mut Stepper) -> Result<Option<String>> {
    let (start, mut rows) = (Instant::now(), 256);
    stepper.look_ahead(rows)?;
    while stepper.known_end().is_none() && rows < MOST_ROWS_AHEAD && start.elapsed() < MOST_TIME_AHEAD {
        rows += rows / 8;
        stepper.look_ahead(rows)?;
    }
    Ok(None)
}

impl StepScreen {
    fn look_at(&mut self, stepper: &mut Stepper, around: usize) -> Result<View> {
        if self.board.overlay == Some(PaneKind::Calls) {
            self.calls = stepper.calls()?;
        }
        stepper.view(around)
    }

    fn report(&mut self, outcome: Result<Option<String>>) {
        self.remark = match outcome {
            Ok(remark) => remark.iter().map(|remark| Cell::words(remark)).collect(),
            Err(stop) if stop.status() == Status::Interrupted => vec![cell!["interrupted"]],
            Err(error) => explanation(&error),
        };
    }

    fn read(&mut self, input: Input, stepper: &Stepper) -> Option<StepperCommand> {
        // The run can still be stepped under an overlay, to watch the overlay change.
        let steps = matches!(input, Input::Key(KeyCode::Left | KeyCode::Right));
        if input == Input::Resize || !steps && self.board.take(input) {
            return None;
        }
        self.remark.clear();
        match self.typing.take() {
            Some((start, field)) => self.read_typed(input, start, field, stepper),
            None => self.read_key(input),
        }
    }

    fn read_typed(
        &mut self,
        input: Input,
        start: char,
        mut field: Field,
        stepper: &Stepper,
    ) -> Option<StepperCommand> {
        match input {
            Input::Key(KeyCode::Enter) if start == '/' => {
                let text = Some(field.take()).filter(|text| !text.trim().is_empty());
                self.last_search = text.or(self.last_search.take());
                return Some(StepperCommand::Move(Move::Search(Forward, self.last_search.clone()?)));
            }
            Input::Key(KeyCode::Enter) => {
                return StepperCommand::read(&field.take(), stepper.job.kind)
                    .map_err(|error| self.report(Err(error)))
                    .ok();
            }
            Input::Key(KeyCode::Esc) | Input::Control('c') => {}
            Input::Key(KeyCode::Backspace) if field.is_empty() => {}
            _ => {
                field.edit(input);
                self.typing = Some((start, field));
            }
        }
        None
    }

    fn read_key(&mut self, input: Input) -> Option<StepperCommand> {
        use KeyCode::{BackTab, Backspace, Char, Down, Enter, Home, Left, PageDown, PageUp, Right, Tab, Up};
        let table = &mut self.board.table;
        table.scrolls = matches!(input, Input::Wheel(..) | Input::Key(PageDown | PageUp));
        let key = match input {
            Input::Key(key) => key,
            Input::Wheel(1.., _) => Down,
            Input::Wheel(..) => Up,
            Input::Click(at) => return table.row_at(at).map(|row| StepperCommand::Move(Move::GoTo(row))),
            Input::Control('c' | 'd') => Char('q'),
            Input::Control(_) | Input::Resize => return None,
        };
        let mut overlay = |kind: PaneKind| {
            self.board.open_overlay(kind);
            None
        };
        Some(StepperCommand::Move(match key {
            Char('c') => return overlay(PaneKind::Calls),
            Char('w') => return overlay(PaneKind::Row),
            Char('e') => return overlay(PaneKind::Environments),
            Char('d') => return overlay(PaneKind::Legend),
            Char('s') => return overlay(PaneKind::Source),
            Char('p') => return overlay(PaneKind::Printed),
            Char('?') | KeyCode::F(1) => return overlay(PaneKind::Keys),
            Char('q') => return Some(StepperCommand::Quit),
            Right | Down | Enter | Char(' ' | 'j' | 'l') => Move::Next(1),
            Left | Up | Backspace | Char('k' | 'h' | 'b') => Move::Back(1),
            PageDown => Move::Next(self.board.table.page()),
            PageUp => Move::Back(self.board.table.page()),
            Home | Char('g') => Move::GoTo(1),
            KeyCode::End | Char('G') => Move::GoTo(u64::MAX),
            Char('o') => Move::Over,
            Char('u') => Move::Out,
            Char('r') => Move::SameRule(Forward),
            Char('R') => Move::SameRule(Backward),
            Char('f') => Move::Fold,
            Char('F') => Move::FoldInside,
            Tab => Move::ChooseOther(Forward),
            BackTab => Move::ChooseOther(Backward),
            Char('n') => Move::Search(Forward, self.last_search.clone()?),
            Char('N') => Move::Search(Backward, self.last_search.clone()?),
            Char(start @ (':' | '/')) => {
                self.typing = Some((start, Field::default()));
                return None;
            }
            _ => return None,
        }))
    }

    fn draw(&mut self, frame: &mut Frame<'_>, data: &PaneData<'_>) {
        let (view, mut body) = (data.view, frame.area());
        let bottom = cut_off_bottom(&mut body, 1);
        let sentences_below = if self.remark.is_empty() { sentences(view) } else { self.remark.clone() };
        self.board.draw(frame, body, data, &sentences_below, Mode::Stepper);
        if let Some((start, field)) = &self.typing {
            return paint::field(frame, bottom, &start.to_string(), field);
        }
        let mut status = view.position();
        if let Some(Redexes { chosen: Some(chosen), count: count @ 2.. }) = view.redexes {
            status += &format!(", redex {} of {count}", chosen + 1);
        }
        let keys: &[&str] = match view.redexes {
            _ if self.board.overlay.is_some() => &["←→ step", "Up, Down scroll", "any other key closes this"],
            Some(_) => &["←→ step", "Tab redex", "/ search", ": move", "? keys", "q quit"],
            None if !view.kind.runs_programs => &["←→ step", "/ search", ": move", "? keys", "q quit"],
            None => {
                &["←→ step", "o over", "u out", "f fold", "/ search", "c calls", ": move", "? keys", "q quit"]
            }
        };
        paint::status_line(frame, bottom, &status, keys, data.look);
    }
}

fn sentences(view: &View) -> Vec<Cell> {
    let why = view.row().why.clone();
    let first = match (&view.ending, &view.lines[view.current].folded) {
        (Some(Err(stop)), _) => explanation(stop),
        (Some(Ok(Some(result))), _) => {
            let result = Cell::quote(|cell| result.tokens().for_each(|token| cell.push_token(token)));
            vec![why, cell!["Result: ", result]]
        }
        (_, Some(FoldedCall { summary, .. })) => {
            vec![summary.clone(), cell!["f unfolds this call; F opens it, and folds the calls in it"]]
        }
        _ => vec![why],
    };
    first.into_iter().chain(view.row().explaining_asides().cloned()).collect()
}

/// The source is in sight already, so only the message and its hints are given.
fn explanation(error: &Diagnostic) -> Vec<Cell> {
    let hints = error.hints().iter().map(|hint| printable(hint).into_owned());
    [cell!["error: ", error.to_string()]].into_iter().chain(hints.map(|hint| cell![hint])).collect()
}
