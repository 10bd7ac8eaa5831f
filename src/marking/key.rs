//! The right table. Its rows are made when they are asked for, and are kept from one answer to the next.

use std::cell::{OnceCell, Ref, RefCell};
use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::frames::{Solution, add_frames};
use crate::language::scheme::Symbol;
use crate::machine::{Detail, Job, Language, Machine, Setting, Tracer};
use crate::marking::values::{Frames, MOST_CELL_BYTES, same_name};
use crate::source::{Diagnostic, Result, Status, grouped};
use crate::trace::notation::{Index, to_ascii};
use crate::trace::value::{Form, Value};
use crate::trace::{Cell, Host, Row, Token, cell};

const WHOLE_CELLS: Detail = Detail { room: None, explained: false };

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
    /// `None` if the row is too long to be read in other spellings.
    pub fn values(&self) -> Option<&[Value]> {
        let is_short = || self.row.cells.iter().all(|cell| cell.text().len() <= 4 * MOST_CELL_BYTES);
        self.values.get_or_init(|| is_short().then(|| self.machine.values())).as_deref()
    }

    /// Whether this is how we write the cell, with or without `--ascii`.
    pub fn is_spelled(&self, column: usize, text: &str) -> bool {
        let spelled =
            |token: Token<'_>| if token.role.is_users() { token.text.into() } else { to_ascii(token.text) };
        let in_ascii = || self.row.cells.iter().map(|cell| cell.tokens().map(spelled).collect()).collect();
        self.row.cells[column].text() == text || self.in_ascii.get_or_init(in_ascii)[column] == text
    }

    pub fn why(&self) -> Cell {
        match self.row.rule.as_str() {
            "" => self.machine.explain(),
            rule => cell![format!("rule {rule}: "), self.machine.explain()],
        }
    }
}

/// The right run, or one that goes on from a slip.
pub struct Run {
    tracer: RefCell<Tracer>,
    states: RefCell<Vec<Rc<State>>>,
    frames: RefCell<Frames>,
    most_rows: usize,
}

impl Run {
    /// `None` after the end of the run.
    pub fn state(&self, index: usize) -> Option<Rc<State>> {
        let mut states = self.states.borrow_mut();
        while states.len() <= index && index < self.most_rows {
            let mut tracer = self.tracer.borrow_mut();
            let machine = tracer.outcome().is_none().then(|| tracer.machine.fork())?;
            let row = tracer.next_row(WHOLE_CELLS)?;
            add_frames(&*machine, &mut self.frames.borrow_mut());
            let made = row.environment.filter(|index| !index.primed).map_or(0, |index| index.number);
            let environments_made = states.last().map_or(made, |last| last.environments_made.max(made));
            states.push(Rc::new(State {
                row,
                machine,
                environments_made,
                values: OnceCell::new(),
                in_ascii: OnceCell::new(),
            }));
        }
        states.get(index).cloned()
    }

    /// Those of the rows that have been asked for.
    pub fn frames(&self) -> Ref<'_, Frames> {
        self.frames.borrow()
    }
}

/// How the whole run ends.
pub struct Outcome {
    /// How many rows the right table has.
    pub length: usize,
    /// The run was stopped before its end.
    pub limit: Option<Diagnostic>,
    pub result: Option<Cell>,
    pub result_value: Option<Value>,
    pub printed: String,
}

pub struct Key {
    pub job: Job,
    pub run: Rc<Run>,
    pub rows: RangeInclusive<u64>,
    pub legend: Vec<Cell>,
    pub structures: Vec<(Value, Vec<Value>)>,
    /// The names that the question has.
    names: HashSet<String>,
    /// It stands on the first row of the whole run.
    start: Tracer,
    outcome: OnceCell<Outcome>,
    environments: OnceCell<Solution>,
}

impl Key {
    pub fn new(job: &Job, rows: RangeInclusive<u64>, host: Host) -> Result<Self> {
        let start = Tracer::start(job, host)?;
        let (mut tracer, mut frames) = (start.fork(), Frames::new());
        while tracer.row_number() < *rows.start() {
            add_frames(&*tracer.machine, &mut frames);
            if !tracer.advance() {
                tracer
                    .finish()
                    .or_else(|stop| if stop.status() == Status::Failed { Ok(()) } else { Err(stop) })?;
                let (wanted, last) = (grouped(*rows.start()), grouped(tracer.row_number()));
                return Err(Diagnostic::usage(format!("there is no row {wanted}: the run has {last} rows")));
            }
        }
        let most_rows = usize::try_from(rows.end() - rows.start()).unwrap_or(usize::MAX).saturating_add(1);
        let run = Run { tracer: tracer.into(), states: RefCell::default(), frames: frames.into(), most_rows };
        let (legend, structures) =
            (start.machine.legend(start.host.result_room()), start.machine.control_structures());
        let names = names_in(job, legend.iter().chain(&start.machine.cells(MOST_CELL_BYTES)));
        Ok(Self {
            job: job.clone(),
            run: run.into(),
            rows,
            legend,
            structures,
            names,
            start,
            outcome: OnceCell::new(),
            environments: OnceCell::new(),
        })
    }

    pub fn at_start(&self) -> Tracer {
        self.start.fork()
    }

    /// A run of at most `most_rows`, in which a state has these values in place of its own.
    pub fn slipped(&self, run: &Run, state: &State, values: &[Value], most_rows: usize) -> Option<Run> {
        let mut tracer = self.at_start();
        tracer.machine = state.machine.with_values(values, &mut tracer.host)?;
        Some(Run { tracer: tracer.into(), states: RefCell::default(), frames: run.frames.clone(), most_rows })
    }

    pub fn environments(&self) -> &Solution {
        self.environments.get_or_init(|| Solution::of(self.at_start()))
    }

    pub fn outcome(&self) -> &Outcome {
        self.outcome.get_or_init(|| {
            let mut tracer = self.at_start();
            while tracer.row_number() < *self.rows.end() && tracer.advance() {}
            let ending = tracer.outcome().cloned();
            let result = match ending {
                Some(Ok(())) => tracer.machine.result(&mut tracer.host).ok().flatten(),
                _ => None,
            };
            let is_short = result.as_ref().is_some_and(|result| result.text().len() <= MOST_CELL_BYTES);
            Outcome {
                length: (tracer.row_number() + 1 - self.rows.start()) as usize,
                limit: ending.and_then(Result::err).filter(|stop| stop.status() != Status::Failed),
                result,
                result_value: is_short.then(|| tracer.machine.latest_value()).flatten(),
                printed: tracer.host.take_printed(),
            }
        })
    }

    /// How many rows `--compact` leaves of the right table.
    pub fn compact_length(&self) -> usize {
        let states = Vec::from_iter((0..).map_while(|row| self.run.state(row)));
        states.len() - states.windows(2).filter(|pair| pair[1].row.can_join(&pair[0].row)).count()
    }

    /// `cse, full rules, depth numbering`.
    pub fn description(&self) -> String {
        let (kind, style) = (self.job.kind, self.job.semantics.style);
        let mut parts = vec![kind.name.to_owned()];
        parts.extend(kind.settings.contains(&Setting::Rules).then(|| format!("{:?} rules", style.rules)));
        parts.extend((!self.structures.is_empty()).then(|| format!("{:?} numbering", style.numbering)));
        parts.extend(self.job.strategy().map(|strategy| format!("{} strategy", strategy.name())));
        parts.join(", ").to_lowercase()
    }

    pub fn structure(&self, index: Index) -> Option<&[Value]> {
        let is_it = |name: &Value| name.readings()[0] == Value::Numbered(Value::DELTA, index);
        self.structures.iter().find(|(name, _)| is_it(name)).map(|(_, items)| &items[..])
    }

    /// A free name in a written value that the question does not have, unless some reading has none.
    pub fn foreign_name<'v>(&self, value: &'v Value, bound: &mut Vec<&'v str>) -> Option<&'v str> {
        let in_all = |parts: &'v [Value], bound: &mut Vec<&'v str>| {
            crate::deep::recurse(|| parts.iter().find_map(|part| self.foreign_name(part, bound)))
        };
        match value {
            Value::Name(name) => {
                let is_primitive = self.job.kind.language != Language::Rpal
                    && Symbol::new(name).built_in(self.job.semantics.level).is_some();
                let mut known = bound.iter().copied().chain(self.names.iter().map(String::as_str));
                (!is_primitive && !known.any(|known| same_name(known, name))).then_some(name)
            }
            Value::OneOf(readings) => {
                let foreign: Option<Vec<&str>> =
                    readings.iter().map(|reading| self.foreign_name(reading, bound)).collect();
                foreign?.first().copied()
            }
            Value::Compound(Form::Lambda, parts) => {
                let outer = bound.len();
                bound.extend(parts[0].bound_names());
                let foreign = in_all(&parts[1..], bound);
                bound.truncate(outer);
                foreign
            }
            Value::Frame(frame) => {
                frame.bindings.iter().find_map(|(_, value)| self.foreign_name(value, bound))
            }
            _ => in_all(value.parts(), bound),
        }
    }
}

/// The names in these cells, and the words of the program and of the names that are defined.
fn names_in<'c>(job: &Job, cells: impl Iterator<Item = &'c Cell>) -> HashSet<String> {
    let shown =
        cells.flat_map(Cell::tokens).filter(|token| token.role.is_users()).map(|token| token.text.to_owned());
    let text = &job.source.text;
    let words = text
        .split(|c: char| !c.is_alphanumeric() && c != '_' || c == 'λ')
        .chain(text.split(|c: char| c.is_whitespace() || "()[]'".contains(c)));
    let rpal = job.workspace.rpal.bindings().into_iter().map(|binding| binding.name.to_string());
    let scheme = job.workspace.l3.bindings().map(|(name, _)| name.text.to_string());
    shown.chain(words.map(String::from)).chain(rpal).chain(scheme).collect()
}
