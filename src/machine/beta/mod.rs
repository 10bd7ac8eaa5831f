//! β-reduction: small steps on the term itself, under four strategies.

mod zipper;

use std::rc::Rc;

use super::{Job, Kind, Language, Machine, RuleCard, Setting, Sheet, Strategy, result_cell};
use crate::language::lambda::print::{Level, Printer, write_name};
use crate::language::lambda::{Abbreviation, Name, Operation, Program, Shape, Term, substitute};
use crate::language::rpal::runtime::{Integers, apply};
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Align, Cell, Column, Host, Keep, Layout, Role, Token, cell};
use zipper::{Redex, Zipper};

pub static KIND: Kind = Kind {
    name: "beta",
    summary: "β-reduction of the term itself, a redex at a time",
    language: Language::Rpal,
    computes_values: false,
    runs_programs: true,
    columns: &[Column::new("TERM", Align::Left, Keep::Lines)],
    sheet: &Sheet {
        legend: "The strategy picks the redex. normal takes the leftmost outermost one, and applicative the leftmost \
                 innermost; name and value do the same, but never look inside a λ.",
        rules: &[
            RuleCard::new("β", "substitute, renaming a binder that would capture", "(λx.M) N", "[N/x]M"),
            RuleCard::new("δ", "an operator or a conditional on constants", "2 + 3", "5"),
            RuleCard::new("def", "unfold a defined name when it is needed", "name", "its definition"),
        ],
    },
    strategies: &[Strategy::Normal, Strategy::Applicative, Strategy::Name, Strategy::Value],
    heeds: &[Setting::Compat],
    start,
};

#[derive(Clone)]
struct Beta {
    program: Program,
    zipper: Zipper,
    redex: Option<Redex>,
    strategy: Strategy,
    integers: Integers,
    beta_steps: u64,
    last_bound: Option<Name>,
}

fn start(job: &Job, host: &mut Host) -> Result<Box<dyn Machine>> {
    let program = Program::with_abbreviations(job, KIND.name, host)?;
    let (strategy, integers) = (job.strategy().unwrap_or(Strategy::Normal), job.semantics.dialect.integers);
    let mut zipper = Zipper::new(program.term.clone(), strategy);
    let redex = zipper.seek(host)?;
    Ok(Box::new(Beta { program, zipper, redex, strategy, integers, beta_steps: 0, last_bound: None }))
}

impl Machine for Beta {
    fn rule(&self) -> Option<&'static str> {
        self.redex.map(|redex| match redex {
            Redex::Beta => "β",
            Redex::Delta => "δ",
            Redex::Definition => "def",
        })
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        self.last_bound = None;
        self.zipper.focus = match &self.zipper.focus.shape {
            // β:  (λx.M) N  →  [N/x]M
            Shape::Lambda(name, body) if let Some(application) = self.zipper.frames.pop() => {
                (self.beta_steps, self.last_bound) = (self.beta_steps + 1, Some(*name));
                let rand = &application.parent.children()[1];
                substitute(body, *name, rand, &application.names_outside, &mut self.program.names, host)?
            }
            // δ:  2 + 3  →  5,  true -> M | N  →  M
            Shape::Operate(operation, rands) => self
                .operate(*operation, rands, host)
                .map_err(|stuck| self.place().into_iter().fold(stuck, Diagnostic::at))?,
            // def:  a name  →  what it abbreviates
            Shape::Abbreviation(abbreviation) => abbreviation.body.clone(),
            _ => return Ok(()),
        };
        self.redex = self.zipper.seek(host)?;
        Ok(())
    }

    /// The term with the redex marked. If that cannot fit, then as much as lies around the redex.
    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        let (redex, mut frames) = self.redex_and_context();
        let (mut shown, mut nodes_before) = (redex.clone(), 0);
        while let Some((frame, outer)) = frames.split_last() {
            nodes_before += 1 + frame.parent.children()[..frame.index]
                .iter()
                .map(|left| left.size as usize)
                .sum::<usize>();
            if nodes_before > room / 4 {
                break;
            }
            (shown, frames) = (frame.parent.clone().with_child(frame.index, shown), outer);
        }
        let (mut cell, printer) = (Cell::with_room(room), Printer::named(&self.program.names));
        let mut printer = if self.redex.is_some() { printer.marking(&redex) } else { printer };
        if frames.is_empty() {
            printer.write(&shown, Level::Lambda, &mut cell);
        } else {
            cell.push_token(Token::ELISION);
            printer.write(&shown, Level::Lambda, &mut cell);
            cell.cut_short();
        }
        vec![cell]
    }

    fn explain(&self) -> Cell {
        let quote = |term: &Term| Printer::named(&self.program.names).quote(term);
        let (redex, _) = self.redex_and_context();
        match (&redex.shape, self.redex) {
            (_, None) if redex.is_normal => cell!["no redex is left, so this is the normal form"],
            (_, None) => {
                cell!["call by ", self.strategy.name(), " reaches no redex here, so this is the result"]
            }
            (Shape::Apply([function, rand]), _) if let Shape::Lambda(name, body) = &function.shape => {
                let order = if matches!(self.strategy, Strategy::Normal | Strategy::Name) {
                    "outermost"
                } else {
                    "innermost"
                };
                let name = Cell::of(Role::Name, self.program.names.spelling(*name));
                cell![
                    "the leftmost ",
                    order,
                    " redex puts ",
                    quote(rand),
                    " in place of ",
                    name,
                    " in ",
                    quote(body)
                ]
            }
            (Shape::Abbreviation(abbreviation), _) => {
                cell![quote(&redex), " is needed, so it is unfolded to ", quote(&abbreviation.body)]
            }
            (Shape::Operate(Operation::Conditional, rands), _) => {
                cell!["the test is the constant ", quote(&rands[0]), ", so it picks a branch"]
            }
            _ => cell!["the rands of ", quote(&redex), " are constants, so it is computed"],
        }
    }

    fn place(&self) -> Option<Place> {
        self.redex.and_then(|_| self.program.place(&self.zipper.focus))
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        result_cell(host, |cell| match self.zipper.focus.size as usize > cell.room_left() {
            true => cell.cut_short(),
            false => Printer::named(&self.program.names).write(&self.zipper.focus, Level::Lambda, cell),
        })
    }

    /// Reduction has no calls; how deep the redex lies is the nearest thing.
    fn depth(&self) -> usize {
        self.zipper.frames.len().saturating_sub(usize::from(self.redex == Some(Redex::Beta)))
    }

    fn has_bound(&self, name: &str) -> bool {
        self.last_bound.is_some_and(|bound| self.program.names.spelling(bound) == name)
    }

    fn layout(&self) -> Layout {
        Layout::Reduction
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        let names = &self.program.names;
        let line = |abbreviation: &Rc<Abbreviation>| {
            Cell::written(room, |cell| {
                write_name(names, abbreviation.name, cell);
                cell.punctuate(" = ");
                Printer::named(names).write(&abbreviation.body, Level::Lambda, cell);
            })
        };
        self.program.abbreviations.iter().map(line).collect()
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("steps", self.beta_steps)]
    }
}

impl Beta {
    /// The redex is a new node, so that no other part of the term is taken for it.
    fn redex_and_context(&self) -> (Term, &[zipper::Frame]) {
        let Zipper { focus, frames, .. } = &self.zipper;
        let (redex, context) = match frames.split_last() {
            Some((frame, outer)) if self.redex == Some(Redex::Beta) => {
                (frame.parent.clone().with_child(0, focus.clone()), outer)
            }
            _ => (focus.clone(), &frames[..]),
        };
        (Term::new(redex.shape.clone(), redex.origin), context)
    }

    fn operate(&self, operation: Operation, rands: &[Term], host: &mut Host) -> Result<Term> {
        let constant = |index: usize| rands[index].constant().cloned().unwrap_or_default();
        let value = match operation {
            Operation::Conditional => {
                return Ok(rands[if apply::test(&constant(0))? { 1 } else { 2 }].clone());
            }
            Operation::Unary(unary) => apply::unary(unary, &constant(0), self.integers)?,
            Operation::Binary(operator) => {
                apply::binary(operator, &constant(0), constant(1), self.integers, host)?
            }
        };
        Ok(Term::new(Shape::Constant(value), self.zipper.focus.origin))
    }
}
