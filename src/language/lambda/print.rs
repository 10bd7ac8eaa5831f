//! Terms as text, with the fewest brackets that parse back. A λ as an operand always has them.

use super::{Name, Names, NodeKind, Operation, Term};
use crate::deep;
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

    /// Writes a term where nothing looser than `least` may stand.
    pub fn write(&mut self, term: &Term, least: Level, cell: &mut Cell) {
        if cell.is_cut() {
            return;
        }
        let (is_bracketed, is_marked) =
            (level(term) < least, self.marked.is_some_and(|marked| marked.is(term)));
        if is_bracketed {
            cell.punctuate("(");
        }
        if is_marked {
            cell.set_marking(true);
        }
        deep::recurse(|| self.write_bare(term, cell));
        if is_marked {
            cell.set_marking(false);
        }
        if is_bracketed {
            cell.punctuate(")");
        }
    }

    fn write_bare(&mut self, term: &Term, cell: &mut Cell) {
        match &term.kind {
            NodeKind::Variable(name) => match self.index(*name) {
                Some(index) => write_index(index, cell),
                None => write_name(self.names, *name, cell),
            },
            NodeKind::Abbreviation(abbreviation) => write_name(self.names, abbreviation.name, cell),
            NodeKind::Constant(value) => show::write_data(value, cell),
            NodeKind::Lambda(name, body) => {
                cell.push(Role::Function, "λ");
                if self.outer_index.is_none() {
                    write_name(self.names, *name, cell);
                    cell.punctuate(".");
                }
                self.binders.push(*name);
                self.write(body, Precedence::LAMBDA.right, cell);
                self.binders.pop();
            }
            NodeKind::Apply([rator, rand]) => {
                self.write(rator, Precedence::APPLICATION.left, cell);
                cell.gap();
                self.write(rand, Precedence::APPLICATION.right, cell);
            }
            NodeKind::Operate(Operation::Unary(unary), rands) => {
                cell.push(Role::Operator, unary.sign());
                if *unary == Unary::Not {
                    cell.gap();
                }
                self.write(&rands[0], Precedence::of_unary(*unary).right, cell);
            }
            NodeKind::Operate(Operation::Binary(operator), rands) => {
                let Precedence { left, right, .. } = Precedence::of_binary(operator.binary);
                self.write(&rands[0], left, cell);
                write_infix(operator.spelling(), cell);
                self.write(&rands[1], right, cell);
            }
            NodeKind::Operate(Operation::Conditional, rands) => {
                self.write(&rands[0], Precedence::CONDITIONAL.left, cell);
                for (sign, branch) in ["->", "|"].into_iter().zip(&rands[1..]) {
                    write_infix(sign, cell);
                    self.write(branch, Precedence::CONDITIONAL.right, cell);
                }
            }
        }
    }

    fn index(&self, name: Name) -> Option<usize> {
        let outer_index = self.outer_index?;
        let inner = self.binders.iter().rev().position(|&binder| binder == name);
        inner.or_else(|| Some(self.binders.len() + outer_index(name)?))
    }
}

pub fn write_name(names: &Names, name: Name, cell: &mut Cell) {
    cell.push(if names.is_made_up(name) { Role::FreshName } else { Role::Name }, names.spelling(name));
}

pub fn write_index(index: usize, cell: &mut Cell) {
    cell.push(Role::Sign, &Index::plain(index as u32).under("var"));
}

fn write_infix(sign: &str, cell: &mut Cell) {
    cell.gap();
    cell.push(Role::Operator, sign);
    cell.gap();
}

pub fn level(term: &Term) -> Level {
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
