//! `difftest`: runs another RPAL interpreter beside ours.

use clap::Args;

use crate::session::Session;
use crate::session::options::Options;
use crate::source::{Diagnostic, Result};

/// Test your own RPAL interpreter against this one
#[derive(Args)]
pub struct Difftest {}

impl Difftest {
    pub fn run(&self, _session: &mut Session, _given: &Options) -> Result<()> {
        Err(Diagnostic::usage("`difftest` is not available"))
    }
}
