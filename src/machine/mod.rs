//! The machines, behind one trait. To add one, write its file and add it to `MACHINES`.

mod arith;
mod beta;
mod construct;
pub mod cse;
mod environments;
mod job;
mod krivine;
pub mod lambda;
mod secd;
mod subst;
mod tracer;

pub use environments::{DEFAULT_SHOWN_ENVIRONMENTS, Environment, EnvironmentTree, Link};
pub use job::{Job, Language, Semantics, Strategy, Workspace};
pub use tracer::{Detail, Tracer};

use crate::l3;
use crate::rpal::runtime::Value;
use crate::source::{Place, Result};
use crate::trace::{Aside, Cell, Column, Host, Layout};

pub static MACHINES: [&Kind; 7] =
    [&cse::KIND, &secd::KIND, &krivine::NAMED, &krivine::NAMELESS, &arith::KIND, &beta::KIND, &subst::KIND];

/// What is known of a machine before it runs.
pub struct Kind {
    pub name: &'static str,
    pub summary: &'static str,
    pub language: Language,
    /// It computes RPAL's values and can `Print`. The others only rewrite terms.
    pub computes_values: bool,
    /// Not counting RULE.
    pub columns: &'static [Column],
    pub sheet: &'static Sheet,
    /// The default comes first.
    pub strategies: &'static [Strategy],
    pub start: fn(&Job, &mut Host) -> Result<Box<dyn Machine>>,
}

impl Kind {
    pub fn named(name: &str) -> Option<&'static Self> {
        MACHINES.into_iter().find(|kind| kind.name == name)
    }

    /// RULE comes first.
    pub fn column_names(&self) -> impl Iterator<Item = &'static str> {
        [Column::RULE.name].into_iter().chain(self.columns.iter().map(|column| column.name))
    }

    pub fn default_for(language: Language) -> &'static Self {
        MACHINES.into_iter().find(|kind| kind.language == language).unwrap_or(&cse::KIND)
    }
}

/// A machine's rules, for a student to read.
pub struct Sheet {
    pub legend: &'static str,
    pub rules: &'static [RuleCard],
}

pub struct RuleCard {
    pub name: &'static str,
    pub title: &'static str,
    pub before: &'static str,
    pub after: &'static str,
}

impl RuleCard {
    pub const fn new(
        name: &'static str,
        title: &'static str,
        before: &'static str,
        after: &'static str,
    ) -> Self {
        Self { name, title, before, after }
    }
}

/// What a finished run leaves for the REPL's next line.
pub enum Legacy {
    /// Only the term itself.
    Term,
    Value(Value),
    /// With the last expression and its value, if there is one.
    Globals {
        globals: l3::Globals,
        last: Option<(Place, l3::Value)>,
    },
}

/// A machine in the middle of a run.
pub trait Machine {
    /// The rule about to fire, or `None` on the last row.
    fn rule(&self) -> Option<&'static str>;

    /// Fires that rule.
    fn step(&mut self, host: &mut Host) -> Result<()>;

    /// Ends the run on the last row, with an error if that state is stuck.
    fn conclude(&mut self, _host: &mut Host) -> Result<()> {
        Ok(())
    }

    /// Runs to the end while nobody looks, by any shortcut that no program can notice.
    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        run_by_rule(self, host)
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
    fn strides(&self) -> usize {
        1
    }

    /// Whether the step that led to this row bound the name.
    fn has_bound(&self, _name: &str) -> bool {
        false
    }

    fn layout(&self) -> Layout {
        Layout::Table
    }

    /// The lines above the table.
    fn legend(&self, _room: usize) -> Vec<Cell> {
        Vec::new()
    }

    /// The lines that an outline shows before this row.
    fn asides(&self, _room: usize, _host: &mut Host) -> Vec<Aside> {
        Vec::new()
    }

    /// What `--stats` reports besides the steps.
    fn measures(&self) -> Vec<(&'static str, u64)> {
        Vec::new()
    }

    /// The environments that the run did not make, parents first. None, if the machine has none at all.
    fn outer_environments(&self) -> Vec<Environment> {
        Vec::new()
    }

    fn current_link(&self) -> Option<Link> {
        None
    }

    fn current_environment(&self) -> Option<Environment> {
        None
    }

    fn legacy(&self) -> Legacy {
        Legacy::Term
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
fn whole(host: &Host, write: impl FnOnce(&mut Cell)) -> Result<Option<Cell>> {
    let cell = Cell::written(host.whole_room(), write);
    host.admit_whole(&cell)?;
    Ok(Some(cell))
}
