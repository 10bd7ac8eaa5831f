//! Standardization as a machine: its state is the tree, and each step rewrites one node.

#[cfg(target_family = "wasm")]
mod drawing;
mod marking;
mod notation;
mod rules;
mod run;
mod sheet;

use std::rc::Rc;

use super::{Kind, Language, Setting};
use crate::language::rpal::basic::Temps;
use crate::language::rpal::labelled::{Id, LabelledTree};
use crate::trace::{Align, Column, Keep};
use rules::Rule;

pub static KIND: Kind = Kind {
    name: "standardize",
    title: "Standardization",
    summary: "the rewriting of RPAL's syntax tree into the standardized tree",
    language: Language::Rpal,
    computes_values: false,
    runs_programs: false,
    columns: &[Column::new("PROGRAM", Align::Left, Keep::Lines)],
    sheet: &sheet::SHEET,
    vocabulary: &marking::VOCABULARY,
    strategies: &[],
    settings: &[Setting::Rules],
    start: run::start,
};

#[derive(Clone)]
struct Standardizer {
    tree: LabelledTree,
    /// The rewritings of this pass over the tree, bottom up.
    agenda: Rc<[Rewriting]>,
    /// How many of them have been made.
    done: usize,
    /// Whether a second pass is still to come, for the basic rules.
    needs_second_pass: bool,
    temps: Temps,
}

#[derive(Clone, Copy)]
struct Rewriting {
    rule: Rule,
    node: Id,
    depth: usize,
}
