//! `tokens`: list the tokens.

use clap::Args;

use super::usage::example;
use crate::session::Session;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result};

/// List the tokens
#[derive(Args)]
#[command(after_help = example("tokens", "let x = 1 in x + 2"))]
pub struct Tokens {
    #[command(flatten)]
    subject: Subject,
}

impl Tokens {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        session.job(&self.subject, given)?;
        Err(Diagnostic::usage("`tokens` is not available"))
    }
}
