//! Runs the Eval/Ret machine a row at a time.

use std::collections::HashMap;

use super::expr::{Expr, translate};
use super::rules::Rule;
use super::{Arith, State};
use crate::machine::{Job, Machine, result_cell};
use crate::source::{Place, Result};
use crate::trace::{Cell, Host};

pub(super) fn start(job: &Job, _: &mut Host) -> Result<Box<dyn Machine>> {
    let term = job.term()?;
    let uses = job.workspace.rpal.used_by(&term, Default::default());
    let expr = translate(&term, &uses, &mut HashMap::new())?;
    Ok(Box::new(Arith { state: State::Eval(expr), continuation: Vec::new(), longest: 0 }))
}

impl Machine for Arith {
    fn rule(&self) -> Option<&'static str> {
        self.next_rule().as_ref().map(Rule::name)
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        if let Some(rule) = self.next_rule() {
            self.fire(rule, host).map_err(|stuck| stuck.at_if(self.place()))?;
        }
        self.longest = self.longest.max(self.continuation.len());
        Ok(())
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        self.state_cells(room)
    }

    fn explain(&self) -> Cell {
        self.sentence()
    }

    fn place(&self) -> Option<Place> {
        match &self.state {
            State::Eval(Expr::Number(_, place)) => Some(place.clone()),
            State::Eval(Expr::Operation(operation)) => Some(operation.place.clone()),
            State::Ret(_) => self.continuation.last().map(|frame| frame.operation.place.clone()),
        }
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        result_cell(host, |cell| self.write_focus(cell))
    }

    fn depth(&self) -> usize {
        self.continuation.len()
    }

    fn returned_value(&self) -> Option<Cell> {
        matches!(self.state, State::Ret(_)).then(|| Cell::quote(|cell| self.write_focus(cell)))
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("longest continuation", self.longest as u64)]
    }
}
