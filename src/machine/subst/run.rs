//! Runs the substitution model a row at a time: one for each `eval[ ]`, and one for each `==> value`.

use super::rules::Rule;
use super::{Arrival, Focus, Subst, lambda_of};
use crate::language::scheme::{Expr, Form, TopLevel, closures};
use crate::machine::environments::EnvironmentModel;
use crate::machine::{EndState, Job, Machine, Strategy, run_by_rule};
use crate::source::{Place, Result};
use crate::trace::{Aside, Cell, Host, Layout, Role, cell};

#[derive(Clone)]
pub(super) struct Run {
    pub subst: Subst,
    arrival: Arrival,
    with_defines: bool,
    /// The last statement that makes rows.
    last_shown: Option<usize>,
    /// Whether this is the first row of its statement.
    has_begun: bool,
    applications: u64,
    deepest: usize,
}

pub(super) fn start(job: &Job, host: &mut Host) -> Result<Box<dyn Machine>> {
    let ((program, mut globals), with_defines) = (job.scheme_program()?, job.semantics.with_defines);
    closures::for_substitution(&program, &mut globals)?;
    let last_shown =
        program.statements.iter().rposition(|statement| with_defines || statement.definition().is_none());
    let mut subst = Subst {
        focus: Focus::Ended,
        frames: Vec::new(),
        values: Vec::new(),
        top: TopLevel::new(program, &globals),
        globals,
        is_normal_order: job.strategy() == Some(Strategy::Normal),
    };
    subst.focus = subst.begin_statement();
    let mut run = Run {
        subst,
        arrival: Arrival::AsWritten,
        with_defines,
        last_shown,
        has_begun: true,
        applications: 0,
        deepest: 0,
    };
    run.advance_to_row(host)?;
    Ok(Box::new(run))
}

impl Run {
    fn defined_name(&self) -> Option<&str> {
        let (name, _) = self.subst.top.statement()?.definition()?;
        Some(&name.text)
    }

    /// Fires one rule, and says whether there was one.
    fn fire_one(&mut self, host: &mut Host) -> Result<bool> {
        let subst = &mut self.subst;
        let Some(rule) = subst.take_rule() else { return Ok(false) };
        self.has_begun = matches!(rule, Rule::NextStatement(_));
        let arrival = match &rule {
            Rule::Branch(..) => Arrival::Branch,
            Rule::NextInBody(rest) if rest.len() == 1 => Arrival::Branch,
            Rule::Call(application, base) if let Some(closure) = lambda_of(&subst.values[*base]) => {
                Arrival::Body { operands: subst.operands(&closure, application, *base), closure }
            }
            _ => Arrival::AsWritten,
        };
        let waits = matches!(rule, Rule::If(_) | Rule::Apply(_));
        subst.fire(rule, host)?;
        self.arrival = if let Focus::Failed(..) = subst.focus { Arrival::AsWritten } else { arrival };
        // The operands that a row shows may be in nothing else.
        if matches!(self.arrival, Arrival::AsWritten) {
            subst.collect_if_due();
        }
        self.applications += u64::from(matches!(self.arrival, Arrival::Body { .. }));
        if waits {
            self.deepest = self.deepest.max(subst.frames.len());
        }
        Ok(true)
    }

    /// Fires rules until the state makes a row. A `define` makes no rows unless it is asked to, or fails.
    fn advance_to_row(&mut self, host: &mut Host) -> Result<()> {
        loop {
            let is_line = !matches!(self.subst.focus, Focus::Value(_) | Focus::Call { .. });
            if is_line && (self.with_defines || self.defined_name().is_none()) || !self.fire_one(host)? {
                return Ok(());
            }
            host.count(u64::from(is_line))?;
        }
    }

    /// The operand that took the place of a parameter on this row.
    fn operand_for(&self, name: &str) -> Option<&Expr> {
        let Arrival::Body { closure, operands } = &self.arrival else { return None };
        let mut pairs = closure.parameters().iter().zip(operands);
        pairs
            .find(|(binder, _)| *binder.stem().text == *name || binder.spelling() == name)
            .map(|(_, operand)| operand)
    }
}

impl Machine for Run {
    fn rule(&self) -> Option<&'static str> {
        let subst = &self.subst;
        let gives_value = match &subst.focus {
            Focus::Return(..) => "return",
            Focus::Eval(expr) => match &expr.form {
                Form::Let(_) => return Some("let"),
                Form::If | Form::Or | Form::Case => return Some("if"),
                Form::Apply => return Some("apply"),
                Form::Global(name, _) if subst.globals.get(name).is_some() => "name",
                Form::Global(name, level) if name.built_in(*level).is_none() => return None,
                Form::Constant(_) | Form::Global(..) | Form::Local { .. } => "value",
                Form::Quote(_) => "quote",
                Form::Lambda(_) => "lambda",
                _ => return Some("rewrite"),
            },
            _ => return None,
        };
        let is_last_value =
            subst.frames.is_empty() && self.last_shown.is_none_or(|last| subst.top.index >= last);
        if is_last_value { None } else { Some(gives_value) }
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        self.fire_one(host)?;
        self.advance_to_row(host)
    }

    /// The last value is still to be handed on, and `define`s may follow it.
    fn conclude(&mut self, host: &mut Host) -> Result<()> {
        while self.fire_one(host)? {
            self.advance_to_row(host)?;
        }
        match &self.subst.focus {
            Focus::Failed(_, error) => Err(error.clone()),
            Focus::Eval(expr) if let Form::Global(name, level) = &expr.form => {
                Err(self.subst.globals.undefined(name, *level, &[]).at(expr.place.clone()))
            }
            _ => Ok(()),
        }
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        if host.step_limit().is_some() || self.subst.is_normal_order {
            return run_by_rule(self, host);
        }
        self.subst.run_optimized(host)?;
        self.conclude(host)
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        self.subst.cells(room)
    }

    fn asides(&self, room: usize, host: &mut Host) -> Vec<Aside> {
        match self.defined_name() {
            Some(name) if self.has_begun && self.with_defines => {
                vec![Aside { depth: 0, text: cell!["; define ", Cell::of(Role::Name, name)] }]
            }
            _ => self.subst.asides(&self.arrival, room, host),
        }
    }

    fn explain(&self) -> Cell {
        self.subst.sentence(&self.arrival)
    }

    fn place(&self) -> Option<Place> {
        let (Focus::Eval(expr) | Focus::Return(expr, ..) | Focus::Failed(expr, _)) = &self.subst.focus else {
            return None;
        };
        Some(self.subst.own_place(expr))
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        self.subst.top.written_result(&self.subst.globals, host)
    }

    /// A frame counts 2. A body or a branch counts 1, because it has no frame but its call is not over.
    fn depth(&self) -> usize {
        let is_compound = match &self.subst.focus {
            Focus::Eval(expr) => !expr.parts.is_empty() && !matches!(expr.form, Form::Lambda(_)),
            _ => false,
        };
        2 * self.subst.frames.len() + usize::from(is_compound && !matches!(self.arrival, Arrival::AsWritten))
    }

    fn bound_value(&self, name: &str) -> Option<Cell> {
        self.operand_for(name).map(|operand| self.subst.printer().quote_expr(operand))
    }

    fn layout(&self) -> Layout {
        Layout::Outline { word: if self.subst.is_normal_order { "normal-eval" } else { "applicative-eval" } }
    }

    fn returned_value(&self) -> Option<Cell> {
        self.subst.cells(Cell::QUOTE_ROOM).pop().filter(|value| !value.is_empty())
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("closures applied", self.applications), ("most items waiting", self.deepest as u64)]
    }

    fn environments(&self) -> Option<&dyn EnvironmentModel> {
        Some(&self.subst)
    }

    fn end_state(&self) -> EndState {
        EndState::Globals(Box::new(self.subst.top.final_globals(self.subst.globals.clone())))
    }
}
