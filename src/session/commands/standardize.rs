//! `standardize`: standardize the syntax tree, a rule at a time.

use clap::Args;

use super::ast::parse;
use super::trace::{TraceView, trace};
use super::usage::example;
use crate::machine::STANDARDIZER;
use crate::session::Session;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result};

/// Standardize the syntax tree, a rule at a time
#[derive(Args)]
#[command(after_help = example("standardize", "let f x = x + 1 in f 2"))]
pub struct Standardize {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    view: TraceView,
}

impl Standardize {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        if let Some(other) = given.machine.filter(|kind| kind.name != STANDARDIZER.name) {
            return Err(Diagnostic::usage("`standardize` is a machine of its own, and takes no other")
                .hint(format!("for the {0} machine's table, use `trace -m {0}`", other.name)));
        }
        let given = Options { machine: Some(STANDARDIZER), ..given.clone() };
        let (job, settings) = session.rpal_job(&self.subject, &given)?;
        // The machine takes a lone definition too, which only the REPL should give it.
        parse(session, &self.subject, &job)?;
        trace(&job, &settings, &self.view)
    }
}
