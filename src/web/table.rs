//! A table that the page takes a few rows at a time, so that it can show the first rows at once, and stop
//! early.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::{Value, json};

use super::{browser, text};
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::render::html::{Encoder, ROOM};
use crate::render::{self, Format, Look};
use crate::source::{Diagnostic, Result, grouped};
use crate::trace::{Cell, Column, Host, Layout, Role, Row};
use crate::tutor::stepper::{Move, Stepper};

/// Cells have this much room until the table has grown to `LARGE_TABLE` bytes, and the usual room after that.
const WHOLE_CELL_ROOM: usize = 20_000;
const LARGE_TABLE: usize = 1 << 20;
const MOST_NODES_DRAWN: usize = 2000;
const LEGEND_ROOM: usize = 1 << 12;
const MOST_ROWS_AT_ONCE: usize = 500;
const MOST_TIME_AT_ONCE: Duration = Duration::from_millis(40);
/// The page holds what every row prints, and shows only the end of it.
const LONGEST_OUTPUT: usize = 20_000;
const MOST_REDEXES: usize = 40;

pub struct TableStream {
    job: Job,
    unused_host: Host,
    tracer: Tracer,
    encoder: Encoder,
    /// The redex that the user chose on a row.
    choices: BTreeMap<u64, usize>,
    /// The length of all the cells so far.
    bytes: usize,
    /// Goes back to a row whose redexes or tree the page asks for.
    stepper: Option<Stepper>,
}

impl TableStream {
    pub fn start(job: Job, host: Host, choices: &[u32]) -> Result<Self> {
        let mut tracer = Tracer::start(&job, host.clone())?;
        tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        tracer.keep_history();
        let encoder = Encoder::new(Some(job.source.clone()), Look::default());
        let choices =
            choices.as_chunks().0.iter().map(|&[row, redex]| (row.into(), redex as usize)).collect();
        Ok(Self { job, unused_host: host, tracer, encoder, choices, bytes: 0, stepper: None })
    }

    pub fn restart(&mut self, choices: &[u32]) -> Result<Value> {
        *self = Self::start(self.job.clone(), self.unused_host.clone(), choices)?;
        Ok(self.heading())
    }

    pub fn heading(&self) -> Value {
        let machine = &self.tracer.machine;
        let mut heading = heading(&self.encoder, &self.job, machine.layout(), &machine.legend(LEGEND_ROOM));
        heading["machine"] = self.job.kind.name.into();
        heading["offersRedexes"] = (machine.redex_count() > 0).into();
        heading
    }

    /// The next few rows. `add_hints` is applied to the error that ends the table.
    pub fn more(&mut self, add_hints: impl Fn(Diagnostic) -> Diagnostic) -> Result<Value> {
        let (mut rows, deadline) = (Vec::new(), browser::now() + MOST_TIME_AT_ONCE);
        while rows.len() < MOST_ROWS_AT_ONCE
            && browser::now() < deadline
            && let Some(row) = self.next_row()?
        {
            rows.push(row);
        }
        Ok(json!({ "rows": rows, "sources": self.encoder.sources(), "ending": self.ending(add_hints)? }))
    }

    fn next_row(&mut self) -> Result<Option<Value>> {
        let tracer = &mut self.tracer;
        if tracer.outcome().is_none()
            && let Some(&redex) = self.choices.get(&tracer.row_number())
        {
            tracer.machine.choose_redex(redex, &mut tracer.host)?;
        }
        let running_line = tracer.machine.running_line();
        let room = if self.bytes < LARGE_TABLE { WHOLE_CELL_ROOM } else { ROOM };
        let Some(row) = tracer.next_row(Detail { room: Some(room), explained: true }) else {
            return Ok(None);
        };
        self.bytes += row.cells.iter().map(|cell| cell.text().len()).sum::<usize>();
        Ok(Some(encoded(&mut self.encoder, row, running_line)))
    }

    /// `None` while there are more rows.
    fn ending(&mut self, add_hints: impl Fn(Diagnostic) -> Diagnostic) -> Result<Option<Value>> {
        let Self { tracer, encoder, .. } = self;
        let Some(outcome) = tracer.outcome().cloned() else { return Ok(None) };
        let outcome = outcome.and_then(|()| tracer.machine.result(&mut tracer.host)).map_err(add_hints);
        let stats = tracer.stats().into_iter().map(|(name, count)| format!("{name}: {}", grouped(count)));
        let diagram = encoder.diagram(&tracer.history())?;
        Ok(Some(json!({
            "stats": stats.collect::<Vec<_>>().join(" · "),
            "result": outcome.as_ref().ok().and_then(Option::as_ref).map(|result| encoder.result(result)),
            "problem": outcome.as_ref().err().map(text::problem),
            "environments": diagram,
        })))
    }

    pub fn redexes(&mut self, row: u64) -> Result<Value> {
        let redexes = self.stepper_at(row)?.redexes(MOST_REDEXES)?;
        Ok(redexes.iter().map(|term| self.encoder.cell(term)).collect())
    }

    /// As SVG. It is null if the machine's state is no tree, or is too large to draw.
    pub fn syntax_tree(&mut self, row: u64) -> Result<Value> {
        let tree = self.stepper_at(row)?.syntax_tree()?;
        let Some(tree) = tree.filter(|tree| tree.nodes.len() <= MOST_NODES_DRAWN) else {
            return Ok(Value::Null);
        };
        let mut picture = Vec::new();
        render::write_tree(Format::Svg, &tree, Look::default(), &mut picture)?;
        Ok(String::from_utf8_lossy(&picture).into())
    }

    fn stepper_at(&mut self, row: u64) -> Result<&mut Stepper> {
        let stepper = match self.stepper.take() {
            Some(stepper) => stepper,
            None => self.new_stepper()?,
        };
        let stepper = self.stepper.insert(stepper);
        stepper.apply(Move::GoTo(row))?;
        Ok(stepper)
    }

    fn new_stepper(&self) -> Result<Stepper> {
        let mut stepper = Stepper::new(&self.job, self.unused_host.clone(), Some(WHOLE_CELL_ROOM))?;
        for (&row, &redex) in &self.choices {
            stepper.apply(Move::GoTo(row))?;
            stepper.apply(Move::Choose(redex))?;
        }
        Ok(stepper)
    }
}

pub fn heading(encoder: &Encoder, job: &Job, layout: Layout, legend: &[Cell]) -> Value {
    encoder.heading(&[&[Column::RULE], job.kind.columns].concat(), layout, legend)
}

pub fn encoded(encoder: &mut Encoder, mut row: Row, running_line: Option<usize>) -> Value {
    if row.output.len() > LONGEST_OUTPUT {
        let start = row.output.ceil_char_boundary(row.output.len() - LONGEST_OUTPUT);
        row.output = format!("…{}", &row.output[start..]);
    }
    row.cells.insert(0, Cell::of(Role::Prose, &row.rule));
    let mut encoded = encoder.row(&row);
    encoded["line"] = running_line.into();
    encoded
}
