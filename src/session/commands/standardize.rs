//! `standardize`: standardize the syntax tree, a rule at a time.

use clap::Args;

use super::usage::example;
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
}

impl Standardize {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        session.job(&self.subject, given)?;
        Err(Diagnostic::usage("`standardize` is not available"))
    }
}
