//! The machines, behind one trait. To add one, write its folder and add it to `MACHINES`.

mod arith;
pub mod beta;
mod construct;
mod cse;
mod env;
pub mod environments;
mod interface;
mod job;
mod kind;
mod krivine;
mod lambda_program;
pub mod link;
pub mod markable;
pub mod rpal;
mod secd;
mod standardize;
mod subst;
mod tracer;

use cse::value_of as evaluate_definition;
pub use environments::{DEFAULT_SHOWN_ENVIRONMENTS, Link};
pub use interface::{EndState, Machine};
use interface::{result_cell, run_by_rule};
pub use job::{Job, Language, Numerals, Semantics, Setting, Strategy, Workspace};
pub use kind::{Kind, RuleCard, Sheet};
pub use lambda_program::Calculus;
pub use tracer::{Detail, Tracer};

/// The first of each language is its default.
pub static MACHINES: &[&Kind] = &[
    &cse::KIND,
    &secd::KIND,
    &krivine::NAMED,
    &krivine::NAMELESS,
    &arith::KIND,
    &beta::KIND,
    &subst::KIND,
    ENVIRONMENT_MODEL,
    STANDARDIZER,
];

/// It runs the Scheme that substitution cannot explain.
pub static ENVIRONMENT_MODEL: &Kind = &env::KIND;

/// The `standardize` command prints this machine's trace.
pub static STANDARDIZER: &Kind = &standardize::KIND;

impl Kind {
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        MACHINES.iter().copied()
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|kind| kind.name == name)
    }

    pub fn default_for(language: Language) -> &'static Self {
        if language == Language::Lambda {
            return &beta::KIND;
        }
        Self::all().find(|kind| kind.language == language.family()).unwrap_or(MACHINES[0])
    }
}
