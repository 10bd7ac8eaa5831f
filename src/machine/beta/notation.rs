//! The term with its redex marked, and the sentence that says what happens to it.

use std::rc::Rc;

use super::Beta;
use super::rules::Rule;
use crate::language::lambda::print::{Printer, write_name};
use crate::language::lambda::{Abbreviation, Name, NodeKind, Operation, Term, renamings};
use crate::language::printer::TermPrinter;
use crate::language::rpal::syntax::Level;
use crate::machine::Strategy;
use crate::trace::{Cell, Role, Token, cell};

/// A sentence mentions renamings only if the body has no more nodes than this.
const LARGEST_EXPLAINED: u32 = 10_000;

impl Beta {
    /// The term with the redex marked. If there is no room to reach the redex, only the part around it.
    pub(super) fn term_cell(&self, room: usize) -> Cell {
        // The redex is a new node, so that no other part of the term is taken for it.
        let redex = Term::new(self.zipper.focus.kind.clone(), self.zipper.focus.origin);
        let mut frames = &self.zipper.frames[..];
        let (mut shown, mut nodes_before) = (redex.clone(), 0);
        while let Some((frame, outer)) = frames.split_last() {
            let on_the_left = &frame.parent.children()[..frame.index];
            nodes_before += 1 + on_the_left.iter().map(|left| left.size as usize).sum::<usize>();
            if nodes_before > room / 4 {
                break;
            }
            (shown, frames) = (frame.parent.clone().with_child(frame.index, shown), outer);
        }
        let (mut cell, printer) = (Cell::with_room(room), Printer::named(&self.program.names));
        let mut printer = if self.rule.is_some() { printer.marking(&redex) } else { printer };
        if frames.is_empty() {
            printer.write(&shown, Level::Expression, &mut cell);
        } else {
            cell.push_token(Token::ELISION);
            printer.write(&shown, Level::Expression, &mut cell);
            cell.cut_short();
        }
        cell
    }

    pub(super) fn quote(&self, term: &Term) -> Cell {
        Printer::named(&self.program.names).quote(term)
    }

    pub(super) fn sentence(&self) -> Cell {
        let redex = &self.zipper.focus;
        match (&redex.kind, self.rule) {
            (_, None) if let Some(period) = self.period => cell![super::endless_message(period)],
            (_, None) if redex.is_normal => cell!["there are no more redexes, so this is the normal form"],
            (_, None) if self.strategy == Strategy::Head => {
                cell!["no redex is at the head, so this is a head normal form"]
            }
            (_, None) => {
                cell!["call by ", self.strategy.name(), " reaches no redex here, so this is the result"]
            }
            (NodeKind::Apply([function, rand]), _) if let NodeKind::Lambda(name, body) = &function.kind => {
                let which = match self.strategy {
                    _ if self.is_off_strategy => "chosen",
                    Strategy::Normal | Strategy::Name => "leftmost outermost",
                    Strategy::Applicative | Strategy::Value => "leftmost innermost",
                    Strategy::Head => "head",
                };
                let variable = Cell::of(Role::Name, self.program.names.spelling(*name));
                let puts = cell![
                    "the ",
                    which,
                    " redex puts ",
                    self.quote(rand),
                    " in place of ",
                    variable,
                    " in ",
                    self.quote(body)
                ];
                cell![puts, self.renaming(body, *name, rand)]
            }
            (NodeKind::Lambda(name, body), Some(Rule::Eta)) => {
                let variable = Cell::of(Role::Name, self.program.names.spelling(*name));
                cell![
                    self.quote(redex),
                    " only passes ",
                    variable,
                    " on, so it is ",
                    self.quote(&body.children()[0])
                ]
            }
            (NodeKind::Abbreviation(abbreviation), _) => {
                cell![self.quote(redex), " is needed, so it is unfolded to ", self.quote(&abbreviation.body)]
            }
            (NodeKind::Operate(Operation::Conditional, rands), _) => {
                cell!["the test is the constant ", self.quote(&rands[0]), ", so one branch is chosen"]
            }
            _ => cell!["the rands of ", self.quote(redex), " are constants, so it is computed"],
        }
    }

    fn renaming(&self, body: &Term, name: Name, rand: &Term) -> Cell {
        if body.size > LARGEST_EXPLAINED {
            return Cell::default();
        }
        let mut names = self.program.names.clone();
        let renamed = renamings(body, name, rand, &self.zipper.names_around(), &mut names);
        renamed.into_iter().flatten().fold(Cell::default(), |told, (old, new)| {
            let [old, new] = [old, new].map(|name| Cell::of(Role::Name, names.spelling(name)));
            cell![
                told,
                "; the binder ",
                old,
                " is renamed to ",
                new,
                ", so that it does not capture the free ",
                old,
                " of the operand"
            ]
        })
    }

    pub(super) fn definitions(&self, room: usize) -> Vec<Cell> {
        let names = &self.program.names;
        let line = |abbreviation: &Rc<Abbreviation>| {
            Cell::written(room, |cell| {
                write_name(names, abbreviation.name, cell);
                cell.punctuate(" = ");
                Printer::named(names).write(&abbreviation.body, Level::Expression, cell);
            })
        };
        self.program.abbreviations.iter().map(line).collect()
    }
}
