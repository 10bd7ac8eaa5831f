//! A table that the page takes a few rows at a time, so that it can show them, or lose interest, early.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::{Value, json};

use super::{browser, text};
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::render::Look;
use crate::render::html::{Encoder, ROOM};
use crate::source::{Result, grouped};
use crate::trace::{Cell, Column, Host, Layout, Role, Row};
use crate::tutor::stepper::{Move, Stepper};

const DETAIL: Detail = Detail { room: Some(ROOM), explained: true };
const LEGEND_ROOM: usize = 1 << 12;
const MOST_ROWS_AT_ONCE: usize = 500;
const MOST_TIME_AT_ONCE: Duration = Duration::from_millis(40);
/// The page holds what every row prints, and shows only the end of it.
const LONGEST_OUTPUT: usize = 20_000;
const MOST_REDEXES: usize = 40;

pub struct Table {
    job: Job,
    unused_host: Host,
    tracer: Tracer,
    encoder: Encoder,
    /// The redex that the user chose on a row.
    choices: BTreeMap<u64, usize>,
    /// Goes back to a row whose redexes are asked for.
    stepper: Option<Stepper>,
}

impl Table {
    pub fn start(job: Job, host: Host, choices: &[u32]) -> Result<Self> {
        let mut tracer = Tracer::start(&job, host.clone())?;
        tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        let encoder = Encoder::new(Some(job.source.clone()), Look::default());
        let choices =
            choices.as_chunks().0.iter().map(|&[row, redex]| (row.into(), redex as usize)).collect();
        Ok(Self { job, unused_host: host, tracer, encoder, choices, stepper: None })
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

    pub fn more(&mut self) -> Result<Value> {
        let (mut rows, deadline) = (Vec::new(), browser::now() + MOST_TIME_AT_ONCE);
        while rows.len() < MOST_ROWS_AT_ONCE
            && browser::now() < deadline
            && let Some(row) = self.next_row()?
        {
            rows.push(row);
        }
        Ok(json!({ "rows": rows, "sources": self.encoder.sources(), "ending": self.ending()? }))
    }

    fn next_row(&mut self) -> Result<Option<Value>> {
        let tracer = &mut self.tracer;
        if let Some(&redex) = self.choices.get(&tracer.row_number()).filter(|_| tracer.outcome().is_none()) {
            tracer.machine.choose_redex(redex, &mut tracer.host)?;
        }
        let running_line = tracer.machine.running_line();
        Ok(tracer.next_row(DETAIL).map(|row| encoded(&mut self.encoder, row, running_line)))
    }

    /// `None` while there are more rows.
    fn ending(&mut self) -> Result<Option<Value>> {
        let Self { tracer, encoder, .. } = self;
        let Some(outcome) = tracer.outcome().cloned() else { return Ok(None) };
        let outcome = outcome.and_then(|()| tracer.machine.result(&mut tracer.host));
        let stats = tracer.stats().into_iter().map(|(name, count)| format!("{name}: {}", grouped(count)));
        Ok(Some(json!({
            "stats": stats.collect::<Vec<_>>().join(" · "),
            "result": outcome.as_ref().ok().and_then(Option::as_ref).map(|result| encoder.result(result)),
            "problem": outcome.as_ref().err().map(text::problem),
            "environments": encoder.environments(&tracer.environment_tree(false))?,
        })))
    }

    pub fn redexes(&mut self, row: u64) -> Result<Value> {
        let mut stepper = match self.stepper.take() {
            Some(stepper) => stepper,
            None => self.new_stepper()?,
        };
        stepper.apply(Move::GoTo(row))?;
        let redexes = stepper.redexes(MOST_REDEXES)?;
        self.stepper = Some(stepper);
        Ok(redexes.iter().map(|term| self.encoder.cell(term)).collect())
    }

    fn new_stepper(&self) -> Result<Stepper> {
        let mut stepper = Stepper::new(&self.job, self.unused_host.clone(), DETAIL.room)?;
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
