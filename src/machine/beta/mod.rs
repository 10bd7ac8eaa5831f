//! β-reduction, in small steps on the term itself: its state.

mod marking;
mod notation;
mod optimizations;
mod redexes;
mod repeats;
mod rules;
mod run;
mod sheet;
mod zipper;

pub use redexes::redexes;
pub use repeats::Repeats;
pub use rules::Rule;
pub use zipper::Zipper;

pub use super::lambda_program::Terms;

use super::{Kind, Language, Setting, Strategy};
use crate::language::lambda::{Program, Term};
use crate::language::rpal::runtime::Integers;
use crate::source::counted;
use crate::trace::{Align, Column, Keep};

pub static KIND: Kind = Kind {
    name: "beta",
    title: "β-reduction",
    summary: "β-reduction of the term itself, a redex at a time",
    language: Language::Rpal,
    computes_values: false,
    runs_programs: true,
    columns: &[Column::new("TERM", Align::Left, Keep::Lines)],
    sheet: &sheet::SHEET,
    vocabulary: &marking::VOCABULARY,
    strategies: &[Strategy::Normal, Strategy::Applicative, Strategy::Name, Strategy::Value, Strategy::Head],
    settings: &[Setting::Compat, Setting::Eta, Setting::Names, Setting::Numerals, Setting::ReadBack],
    start: run::start,
};

#[derive(Clone)]
struct Beta {
    program: Program,
    /// The zipper's focus is the redex, or the whole term if there is none.
    zipper: Zipper,
    rule: Option<Rule>,
    strategy: Strategy,
    with_eta: bool,
    integers: Integers,
    /// Whether the redex is another than the one that the strategy found.
    is_off_strategy: bool,
    repeats: Option<Repeats>,
    /// If the term has come back, the number of steps that this took.
    period: Option<u64>,
    beta_steps: u64,
    /// The redex of the step that led here.
    contracted: Option<Term>,
}

fn endless_message(period: u64) -> String {
    let steps = if period == 1 { "step".into() } else { counted(period as usize, "step") };
    format!("the reduction never ends: this term comes back every {steps}")
}
