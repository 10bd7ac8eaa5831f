//! A run of a machine, whose rows are made when they are asked for, and then kept.

use std::cell::{OnceCell, Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use crate::machine::{Detail, Machine, Tracer};
use crate::marking::values::MOST_CELL_BYTES;
use crate::trace::notation::{Index, to_ascii};
use crate::trace::value::{Frame, Value};
use crate::trace::{Cell, Row, Token, cell};

/// The columns of a table count from RULE. The machine's own come after it.
pub const RULE: usize = 0;

/// The environments of a run, by their indexes.
pub type Frames = HashMap<Index, Frame>;

pub fn add_frames(machine: &dyn Machine, frames: &mut Frames) {
    for frame in machine.new_frames() {
        if let Some(Value::Environment(index)) = frame.name {
            frames.insert(index, frame);
        }
    }
}

/// One row of a run.
pub struct State {
    pub row: Row,
    pub machine: Box<dyn Machine>,
    /// The highest number that an environment has so far.
    pub environments_made: u32,
    values: OnceCell<Option<Vec<Value>>>,
    in_ascii: OnceCell<Vec<String>>,
}

impl State {
    pub fn cell(&self, column: usize) -> &Cell {
        &self.row.cells[column - 1]
    }

    pub fn is_empty(&self, column: usize) -> bool {
        if column == RULE { self.row.rule.is_empty() } else { self.cell(column).is_empty() }
    }

    /// `None` if the row is too long to be read in other spellings than ours.
    pub fn values(&self) -> Option<&[Value]> {
        let is_short = || self.row.cells.iter().all(|cell| cell.text().len() <= 4 * MOST_CELL_BYTES);
        self.values.get_or_init(|| is_short().then(|| self.machine.values())).as_deref()
    }

    pub fn value(&self, column: usize) -> Option<&Value> {
        Some(&self.values()?[column - 1])
    }

    /// Whether this is how we write the cell, with or without `--ascii`.
    pub fn is_spelled(&self, column: usize, text: &str) -> bool {
        let spelled =
            |token: Token<'_>| if token.role.is_users() { token.text.into() } else { to_ascii(token.text) };
        let in_ascii = || self.row.cells.iter().map(|cell| cell.tokens().map(spelled).collect()).collect();
        self.cell(column).text() == text || self.in_ascii.get_or_init(in_ascii)[column - 1] == text
    }

    /// What the rule that fires here does.
    pub fn why(&self) -> Cell {
        match self.row.rule.as_str() {
            "" => self.machine.explain(),
            rule => cell![format!("rule {rule}: "), self.machine.explain()],
        }
    }
}

struct Run {
    tracer: RefCell<Tracer>,
    states: RefCell<Vec<Rc<State>>>,
    frames: RefCell<Frames>,
    most_rows: usize,
}

/// A place in the right run, or in one that goes on from a slip.
#[derive(Clone)]
pub struct Track {
    run: Rc<Run>,
    /// The row, from 0.
    pub at: usize,
}

impl Track {
    /// `frames` are the environments that were made before the tracer's row.
    pub fn start(tracer: Tracer, frames: Frames, most_rows: usize) -> Self {
        let run = Run { tracer: tracer.into(), states: RefCell::default(), frames: frames.into(), most_rows };
        Self { run: run.into(), at: 0 }
    }

    pub fn to(&self, at: usize) -> Self {
        Self { run: self.run.clone(), at }
    }

    pub fn ahead(&self, rows: usize) -> Self {
        self.to(self.at + rows)
    }

    /// `None` after the end of the run.
    pub fn state(&self) -> Option<Rc<State>> {
        let mut states = self.run.states.borrow_mut();
        while states.len() <= self.at && self.at < self.run.most_rows {
            let mut tracer = self.run.tracer.borrow_mut();
            if tracer.outcome().is_some() {
                return None;
            }
            let machine = tracer.machine.fork();
            let row = tracer.next_row(Detail { room: None, explained: false })?;
            add_frames(&*machine, &mut self.run.frames.borrow_mut());
            let made = row.environment.filter(|index| !index.primed).map_or(0, |index| index.number);
            let environments_made = states.last().map_or(made, |last| last.environments_made.max(made));
            let (values, in_ascii) = (OnceCell::new(), OnceCell::new());
            states.push(Rc::new(State { row, machine, environments_made, values, in_ascii }));
        }
        states.get(self.at).cloned()
    }

    pub fn state_before(&self) -> Option<Rc<State>> {
        self.to(self.at.checked_sub(1)?).state()
    }

    /// This state, and all that follow it.
    pub fn states(&self) -> impl Iterator<Item = Rc<State>> {
        (0..).map_while(|rows| self.ahead(rows).state())
    }

    /// Why the state is as it is.
    pub fn why(&self) -> Cell {
        match self.state_before() {
            Some(before) => cell!["it follows by ", before.why()],
            None => cell!["this is the state that the table starts with"],
        }
    }

    /// Those of the rows that have been asked for.
    pub fn frames(&self) -> Ref<'_, Frames> {
        self.run.frames.borrow()
    }
}
