//! The right answer to a question. It is worked out as far as it is needed, and serves a whole class.

mod environments;
mod run;

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::RangeInclusive;

pub use environments::RightEnvironments;
pub use run::{Frames, RULE, State, Track};

use crate::language::scheme::Symbol;
use crate::machine::markable::ColumnVocabulary;
use crate::machine::{Job, Language, Setting, Tracer};
use crate::marking::values::{MOST_CELL_BYTES, same_name};
use crate::source::{Diagnostic, Result, Status, grouped};
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};
use crate::trace::{Cell, Host};

pub struct Key {
    pub job: Job,
    /// The rows that were asked for, and the first of them.
    pub rows: RangeInclusive<u64>,
    pub first_row: Track,
    pub structures: Vec<RightStructure>,
    /// The lines that `trace` prints above the table.
    pub legend: Vec<Cell>,
    /// The names that the question has.
    names: HashSet<String>,
    /// It stands on the first row of the whole run.
    start: Tracer,
    outcome: OnceCell<Outcome>,
    environments: OnceCell<RightEnvironments>,
}

/// A control structure.
pub struct RightStructure {
    pub index: Index,
    /// A branch of a conditional has a second name, such as `δthen`.
    pub name: Value,
    pub items: Vec<Value>,
}

/// How the whole run ends.
pub struct Outcome {
    /// How many rows the right table has.
    pub length: usize,
    /// The limit that stopped the run before its end.
    pub limit: Option<Diagnostic>,
    pub result: Option<Cell>,
    pub result_value: Option<Value>,
    pub printed: String,
}

impl Key {
    pub fn new(job: &Job, rows: RangeInclusive<u64>, host: Host) -> Result<Self> {
        let start = Tracer::start(job, host)?;
        let legend = start.machine.legend(start.host.result_room());
        let structure = |(name, items): (Value, Vec<Value>)| match name.readings()[0] {
            Value::Numbered(_, index) => Some(RightStructure { index, name, items }),
            _ => None,
        };
        Ok(Self {
            job: job.clone(),
            first_row: first_row(start.fork(), &rows)?,
            rows,
            structures: start.machine.control_structures().into_iter().filter_map(structure).collect(),
            names: names_in(job, legend.iter().chain(&start.machine.cells(MOST_CELL_BYTES))),
            legend,
            start,
            outcome: OnceCell::new(),
            environments: OnceCell::new(),
        })
    }

    /// The number that `trace` gives to a row of the answer, which counts from 0.
    pub fn row_number(&self, row: usize) -> usize {
        row + usize::try_from(*self.rows.start()).unwrap_or(usize::MAX / 2)
    }

    pub fn vocabulary(&self, column: usize) -> &'static ColumnVocabulary {
        &self.job.kind.vocabulary.columns[column - 1]
    }

    /// A run of at most `most_rows`, from a state that has these values in place of its own.
    pub fn slipped(&self, track: &Track, values: &[Value], most_rows: usize) -> Option<Track> {
        let mut tracer = self.start.fork();
        tracer.machine = track.state()?.machine.with_values(values, &mut tracer.host)?;
        Some(Track::start(tracer, track.frames().clone(), most_rows))
    }

    pub fn environments(&self) -> &RightEnvironments {
        self.environments.get_or_init(|| RightEnvironments::of(self.start.fork()))
    }

    pub fn outcome(&self) -> &Outcome {
        self.outcome.get_or_init(|| {
            let mut tracer = self.start.fork();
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
                result_value: if is_short { tracer.machine.latest_value() } else { None },
                printed: tracer.host.take_printed(),
            }
        })
    }

    /// How many rows `--compact` leaves of the right table.
    pub fn compact_length(&self) -> usize {
        let states = Vec::from_iter(self.first_row.states());
        states.chunk_by(|above, below| below.row.can_join(&above.row)).count()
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

    pub fn structure(&self, index: Index) -> Option<&RightStructure> {
        self.structures.iter().find(|structure| structure.index == index)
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

fn first_row(mut tracer: Tracer, rows: &RangeInclusive<u64>) -> Result<Track> {
    let mut frames = Frames::new();
    while tracer.row_number() < *rows.start() {
        run::add_frames(&*tracer.machine, &mut frames);
        if !tracer.advance() {
            let (wanted, last) = (grouped(*rows.start()), grouped(tracer.row_number()));
            return Err(match tracer.finish() {
                Err(stop) if stop.status() != Status::Failed => stop,
                _ => Diagnostic::usage(format!("there is no row {wanted}: the run has {last} rows")),
            });
        }
    }
    let most_rows = usize::try_from(rows.end() - rows.start()).unwrap_or(usize::MAX).saturating_add(1);
    Ok(Track::start(tracer, frames, most_rows))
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
