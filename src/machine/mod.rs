//! The machines, behind one trait. To add one, write its folder and add it to `MACHINES`.

mod arith;
pub mod beta;
mod construct;
mod cse;
mod env;
pub mod environments;
mod job;
mod krivine;
mod lambda_program;
pub mod link;
pub mod markable;
pub mod rpal;
mod secd;
mod sheet;
mod standardize;
mod subst;
mod tracer;

use crate::language::lambda::Program;
use crate::language::rpal::runtime::Value;
use crate::language::scheme;
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Aside, Cell, Host, Layout};
use environments::EnvironmentModel;
pub use environments::{DEFAULT_SHOWN_ENVIRONMENTS, Link};
pub use job::{Job, Kind, Language, Numerals, Semantics, Setting, Strategy, Workspace};
pub use lambda_program::Calculus;
use markable::Markable;
pub use sheet::{RuleCard, Sheet};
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

/// The CSE machine evaluates RPAL's definitions, whichever machine then uses their values.
fn evaluate_definition(linked: link::Linked, host: &mut Host) -> Result<Value> {
    cse::value_of(linked, host)
}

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

/// A machine in the middle of a run. The tables, the stepper and the marker know every machine only as this.
pub trait Machine: Markable {
    /// The rule about to fire, or `None` on the last row.
    fn rule(&self) -> Option<&'static str>;

    /// Fires that rule.
    fn step(&mut self, host: &mut Host) -> Result<()>;

    /// Ends the run on the last row, with an error if that state is stuck.
    fn conclude(&mut self, _host: &mut Host) -> Result<()> {
        Ok(())
    }

    /// Runs to the end without a trace, and so with any optimization that no program can notice.
    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        run_by_rule(self, host)
    }

    /// A copy that goes on by itself, so that the stepper can come back to this row.
    fn fork(&self) -> Box<dyn Machine>;

    /// How many redexes the user may choose from. None, on a machine whose rules leave no choice.
    fn redex_count(&self) -> usize {
        0
    }

    /// Which of them, counted from the left of the term, fires next.
    fn chosen_redex(&self) -> Option<usize> {
        None
    }

    /// Makes that redex the one to fire next. The strategy takes over again after it.
    fn choose_redex(&mut self, _index: usize, _host: &mut Host) -> Result<()> {
        Err(Diagnostic::usage("this machine has no redexes to choose from"))
    }

    /// The state, as one cell for each column.
    fn cells(&self, room: usize) -> Vec<Cell>;

    /// Why this rule fires, and with which values.
    fn explain(&self) -> Cell;

    /// The source text that the rule works on.
    fn place(&self) -> Option<Place>;

    /// The value of a finished run, if it has one to show.
    fn result(&self, host: &mut Host) -> Result<Option<Cell>>;

    /// How many calls are open.
    fn depth(&self) -> usize;

    /// How many times the run comes back to this depth before the call that starts here is over.
    fn returns_in_call(&self) -> usize {
        1
    }

    /// The value that the step to this row gave to the name, as the user would type it.
    fn bound_value(&self, _name: &str) -> Option<Cell> {
        None
    }

    /// On the row after a call, its value.
    fn returned_value(&self) -> Option<Cell> {
        None
    }

    /// Which line of the legend is being run.
    fn running_line(&self) -> Option<usize> {
        None
    }

    fn layout(&self) -> Layout {
        Layout::Table
    }

    /// The lines above the table.
    fn legend(&self, _room: usize) -> Vec<Cell> {
        Vec::new()
    }

    /// The state as a syntax tree, if it is one. The node that the rule rewrites is marked.
    #[cfg(target_family = "wasm")]
    fn syntax_tree(&self) -> Option<crate::trace::Tree> {
        None
    }

    /// The lines that an outline shows before this row.
    fn asides(&self, _room: usize, _host: &mut Host) -> Vec<Aside> {
        Vec::new()
    }

    /// Adds a note to the error for a limit, to say what that limit means on this machine.
    fn explain_limit(&self, stop: Diagnostic) -> Diagnostic {
        stop
    }

    /// What `--stats` reports besides the steps.
    fn measures(&self) -> Vec<(&'static str, u64)> {
        Vec::new()
    }

    /// `None` if the machine has none at all.
    fn environments(&self) -> Option<&dyn EnvironmentModel> {
        None
    }

    fn current_link(&self) -> Option<Link> {
        None
    }

    fn end_state(&self) -> EndState {
        EndState::Term
    }
}

fn run_by_rule(machine: &mut (impl Machine + ?Sized), host: &mut Host) -> Result<()> {
    while machine.rule().is_some() {
        host.count(1)?;
        machine.step(host)?;
    }
    machine.conclude(host)
}

/// A result, which may not be shortened.
fn result_cell(host: &Host, write: impl FnOnce(&mut Cell)) -> Result<Option<Cell>> {
    let cell = Cell::written(host.result_room(), write);
    host.check_uncut(&cell)?;
    Ok(Some(cell))
}

/// What a finished run leaves for the REPL's next line.
pub enum EndState {
    /// Only the term itself.
    Term,
    Value(Value),
    /// The term as far as it was reduced, with its names.
    Reduced(Box<Program>),
    /// Scheme's definitions, with the result as `it`.
    Globals(Box<scheme::Globals>),
}
