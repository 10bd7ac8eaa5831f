//! `fmt`: print a program with no needless bracket, indented.

use clap::Args;

use super::usage::example;
use crate::session::Session;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result};

/// Print a program with no needless bracket, indented
#[derive(Args)]
#[command(after_help = example("fmt", "let f(x) = ((x)+1) in f(2)"))]
pub struct Fmt {
    #[command(flatten)]
    subject: Subject,
}

impl Fmt {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        session.job(&self.subject, given)?;
        Err(Diagnostic::usage("`fmt` is not available"))
    }
}
