//! The translation to de Bruijn's form, a line for each round of the lecture's equations.

use super::print::{Printer, level, write_index, write_name};
use super::{Name, Names, NodeKind, Program, Term};
use crate::deep;
use crate::language::printer::TermPrinter;
use crate::language::rpal::syntax::Level;
use crate::trace::{Cell, Role, cell};

/// Each line repeats the whole term, so for a larger one only the first and the last are of use.
const LARGEST_SHOWN: u32 = 400;

pub fn translation(program: &Program) -> Vec<Cell> {
    let Program { term, names, .. } = program;
    let line = |opened: usize, pending: usize| {
        let mut stage = Stage { names, opened, pending, binders: Vec::new() };
        Cell::written(usize::MAX, |cell| stage.write((term, 0), Level::Expression, cell))
    };
    let mut lines = vec![line(0, usize::MAX)];
    if term.size <= LARGEST_SHOWN {
        // First ⟦ ⟧ moves inward, a level at a time. Then each [0/x] is carried out, the innermost first.
        let (height, lambdas) = (height(term), lambda_height(term));
        lines.extend((1..=height).map(|opened| cell!["= ", line(opened, usize::MAX)]));
        lines.extend((0..lambdas).rev().map(|pending| cell!["= ", line(height, pending)]));
    }
    let result = Cell::written(usize::MAX, |cell| {
        Printer::nameless(names, &|_| None).write(term, Level::Expression, cell)
    });
    lines.extend([Cell::default(), result]);
    lines
}

/// How deeply its nodes are nested.
fn height(term: &Term) -> usize {
    1 + deep::recurse(|| term.children().iter().map(height).fold(0, usize::max))
}

/// How deeply its λs are nested.
fn lambda_height(term: &Term) -> usize {
    usize::from(term.is_lambda())
        + deep::recurse(|| term.children().iter().map(lambda_height).fold(0, usize::max))
}

/// One line of the translation.
struct Stage<'a> {
    names: &'a Names,
    /// Nodes this deep are still inside ⟦ ⟧.
    opened: usize,
    /// This many of the outermost λs still have their substitution to do.
    pending: usize,
    binders: Vec<Name>,
}

impl Stage<'_> {
    /// Whether the term's first word is a bound variable that has no index yet.
    fn starts_with_name(&self, term: &Term) -> bool {
        match &term.kind {
            NodeKind::Apply([rator, _]) => self.starts_with_name(rator),
            NodeKind::Variable(name) => self
                .binders
                .iter()
                .rposition(|binder| binder == name)
                .is_some_and(|binder| binder < self.pending),
            _ => false,
        }
    }
}

/// A node is a term and its depth.
impl TermPrinter<(&Term, usize)> for Stage<'_> {
    fn level(&self, (term, depth): (&Term, usize)) -> Level {
        if depth == self.opened { Level::Atom } else { level(term) }
    }

    fn write_bare(&mut self, (term, depth): (&Term, usize), cell: &mut Cell) {
        match &term.kind {
            _ if depth == self.opened => {
                cell.punctuate("⟦");
                Printer::named(self.names).write(term, Level::Expression, cell);
                cell.punctuate("⟧");
            }
            NodeKind::Variable(name) => match self.binders.iter().rposition(|binder| binder == name) {
                Some(binder) if binder >= self.pending => write_index(self.binders.len() - 1 - binder, cell),
                _ => write_name(self.names, *name, cell),
            },
            // λ([0/x]M)
            NodeKind::Lambda(name, body) if self.binders.len() < self.pending => {
                cell.push(Role::Function, "λ");
                cell.punctuate("([0/");
                write_name(self.names, *name, cell);
                cell.punctuate("]");
                self.binders.push(*name);
                self.write((body, depth + 1), Level::Atom, cell);
                self.binders.pop();
                cell.punctuate(")");
            }
            // λM
            NodeKind::Lambda(name, body) => {
                cell.push(Role::Function, "λ");
                self.binders.push(*name);
                // `λp var₀` would read as if p were the binder.
                let [open, close] = if self.starts_with_name(body) { ["(", ")"] } else { ["", ""] };
                cell.punctuate(open);
                self.write((body, depth + 1), Level::Expression, cell);
                cell.punctuate(close);
                self.binders.pop();
            }
            NodeKind::Apply([rator, rand]) => {
                self.write_application((rator, depth + 1), (rand, depth + 1), cell)
            }
            _ => Printer::named(self.names).write(term, Level::Expression, cell),
        }
    }
}
