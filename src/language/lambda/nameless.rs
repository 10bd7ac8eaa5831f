//! The translation to de Bruijn's form, a line for each round of the lecture's equations.

use super::print::{Printer, level, write_index, write_name};
use super::{Name, Names, NodeKind, Program, Term};
use crate::deep;
use crate::language::rpal::syntax::Level;
use crate::trace::{Cell, Role, cell};

/// Each line repeats the whole term, so for a larger one only the first and the last are of use.
const LARGEST_SHOWN: u32 = 400;

pub fn translation(program: &Program) -> Vec<Cell> {
    let Program { term, names, .. } = program;
    let line = |opened: usize, pending: usize| {
        let mut stage = Stage { names, opened, pending, binders: Vec::new() };
        Cell::written(usize::MAX, |cell| stage.write(term, 0, Level::Expression, cell))
    };
    let mut lines = vec![line(0, usize::MAX)];
    if term.size <= LARGEST_SHOWN {
        // First ⟦ ⟧ moves inward, a level at a time. Then each [0/x] is carried out, the innermost first.
        let (height, lambdas) = heights(term);
        lines.extend((1..=height).map(|opened| cell!["= ", line(opened, usize::MAX)]));
        lines.extend((0..lambdas).rev().map(|pending| cell!["= ", line(height, pending)]));
    }
    let result = Cell::written(usize::MAX, |cell| {
        Printer::nameless(names, &|_| None).write(term, Level::Expression, cell)
    });
    lines.extend([Cell::default(), result]);
    lines
}

/// How deeply nodes are nested, and how deeply λs are.
fn heights(term: &Term) -> (usize, usize) {
    let below = deep::recurse(|| {
        term.children().iter().map(heights).fold((0, 0), |a, b| (a.0.max(b.0), a.1.max(b.1)))
    });
    (below.0 + 1, below.1 + usize::from(term.is_lambda()))
}

struct Stage<'a> {
    names: &'a Names,
    /// Nodes this deep are still inside ⟦ ⟧.
    opened: usize,
    /// So many of the outermost λs still have their substitution to do.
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

    fn write(&mut self, term: &Term, depth: usize, least: Level, cell: &mut Cell) {
        if depth == self.opened {
            cell.punctuate("⟦");
            Printer::named(self.names).write(term, Level::Expression, cell);
            return cell.punctuate("⟧");
        }
        let brackets = if level(term) < least { ["(", ")"] } else { ["", ""] };
        cell.punctuate(brackets[0]);
        match &term.kind {
            NodeKind::Variable(name) => match self.binders.iter().rposition(|binder| binder == name) {
                Some(binder) if binder >= self.pending => write_index(self.binders.len() - 1 - binder, cell),
                _ => write_name(self.names, *name, cell),
            },
            NodeKind::Lambda(name, body) => {
                let is_pending = self.binders.len() < self.pending;
                cell.push(Role::Function, "λ");
                if is_pending {
                    cell.punctuate("([0/");
                    write_name(self.names, *name, cell);
                    cell.punctuate("]");
                }
                self.binders.push(*name);
                // `λp var₀` would read as if p were the binder.
                let needs_brackets = !is_pending && self.starts_with_name(body);
                cell.punctuate(if needs_brackets { "(" } else { "" });
                self.write(body, depth + 1, if is_pending { Level::Atom } else { Level::Expression }, cell);
                self.binders.pop();
                cell.punctuate(if is_pending || needs_brackets { ")" } else { "" });
            }
            NodeKind::Apply([rator, rand]) => {
                self.write(rator, depth + 1, Level::Application, cell);
                cell.gap();
                self.write(rand, depth + 1, Level::Atom, cell);
            }
            _ => Printer::named(self.names).write(term, Level::Expression, cell),
        }
        cell.punctuate(brackets[1]);
    }
}
