//! λ-terms as text, with names or with de Bruijn indexes. A λ that is an operand always has brackets.

use super::{Name, Names, NodeKind, Operation, Term};
use crate::language::printer::TermPrinter;
use crate::language::rpal::operator::Unary;
use crate::language::rpal::runtime::show;
use crate::language::rpal::syntax::{Level, Precedence};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role};

pub struct Printer<'a> {
    names: &'a Names,
    /// For de Bruijn's notation: the index of a variable that no λ of the term binds.
    outer_index: Option<&'a dyn Fn(Name) -> Option<usize>>,
    marked: Option<&'a Term>,
    /// For de Bruijn's notation: the λs around the part that is being written, with the innermost last.
    binders: Vec<Name>,
}

impl<'a> Printer<'a> {
    pub fn named(names: &'a Names) -> Self {
        Self { names, outer_index: None, marked: None, binders: Vec::new() }
    }

    pub fn nameless(names: &'a Names, outer_index: &'a dyn Fn(Name) -> Option<usize>) -> Self {
        Self { outer_index: Some(outer_index), ..Self::named(names) }
    }

    pub fn marking(self, marked: &'a Term) -> Self {
        Self { marked: Some(marked), ..self }
    }

    pub fn quote(mut self, term: &Term) -> Cell {
        Cell::quote(|cell| self.write(term, Level::Expression, cell))
    }

    /// The de Bruijn index of a variable. `None` if it is written by its name.
    fn index(&self, name: Name) -> Option<usize> {
        let outer_index = self.outer_index?;
        let inner = self.binders.iter().rev().position(|&binder| binder == name);
        inner.or_else(|| Some(self.binders.len() + outer_index(name)?))
    }
}

impl TermPrinter<&Term> for Printer<'_> {
    fn level(&self, term: &Term) -> Level {
        level(term)
    }

    fn is_marked(&self, term: &Term) -> bool {
        self.marked.is_some_and(|marked| marked.is(term))
    }

    fn write_bare(&mut self, term: &Term, cell: &mut Cell) {
        match &term.kind {
            NodeKind::Variable(name) => match self.index(*name) {
                Some(index) => write_index(index, cell),
                None => write_name(self.names, *name, cell),
            },
            NodeKind::Abbreviation(abbreviation) => write_name(self.names, abbreviation.name, cell),
            NodeKind::Constant(value) => show::write_data(value, cell),
            NodeKind::Lambda(name, body) if self.outer_index.is_none() => {
                self.write_lambda(|printer, cell| write_name(printer.names, *name, cell), body, cell);
            }
            // In de Bruijn's notation, a λ has no name and no dot.
            NodeKind::Lambda(name, body) => {
                cell.push(Role::Function, "λ");
                self.binders.push(*name);
                self.write(body, Precedence::LAMBDA.right, cell);
                self.binders.pop();
            }
            NodeKind::Apply([rator, rand]) => self.write_application(rator, rand, cell),
            NodeKind::Operate(Operation::Unary(unary), rands) => self.write_unary(*unary, &rands[0], cell),
            NodeKind::Operate(Operation::Binary(operator), rands) => {
                self.write_binary(*operator, &rands[0], &rands[1], cell)
            }
            NodeKind::Operate(Operation::Conditional, rands) => {
                self.write_conditional(&rands[0], &rands[1], &rands[2], cell)
            }
        }
    }
}

pub fn name_cell(names: &Names, name: Name) -> Cell {
    Cell::written(usize::MAX, |cell| write_name(names, name, cell))
}

pub fn write_name(names: &Names, name: Name, cell: &mut Cell) {
    cell.push(if names.is_made_up(name) { Role::FreshName } else { Role::Name }, names.spelling(name));
}

pub fn write_index(index: usize, cell: &mut Cell) {
    cell.push(Role::Sign, &Index::plain(index as u32).under("var"));
}

pub(super) fn level(term: &Term) -> Level {
    match &term.kind {
        NodeKind::Constant(value) if value.integer().is_some_and(|number| number.is_negative()) => {
            Precedence::of_unary(Unary::Neg).level
        }
        NodeKind::Variable(_) | NodeKind::Constant(_) | NodeKind::Abbreviation(_) => Level::Atom,
        NodeKind::Lambda(..) => Level::Expression,
        NodeKind::Apply(_) => Level::Application,
        NodeKind::Operate(Operation::Conditional, _) => Level::Conditional,
        NodeKind::Operate(Operation::Unary(unary), _) => Precedence::of_unary(*unary).level,
        NodeKind::Operate(Operation::Binary(operator), _) => Precedence::of_binary(operator.binary).level,
    }
}
