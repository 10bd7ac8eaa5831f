//! `papers`: make different exam questions of like difficulty.

use clap::Args;

use super::usage::example;
use crate::session::Session;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result};

/// Make different exam questions of like difficulty
#[derive(Args)]
#[command(after_help = example("papers --count 30 -o exam", ""))]
pub struct Papers {
    #[command(flatten)]
    subject: Subject,
}

impl Papers {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        session.job(&self.subject, given)?;
        Err(Diagnostic::usage("`papers` is not available"))
    }
}
