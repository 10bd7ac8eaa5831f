//! `binders`: draw the syntax tree with each variable's binder and index.

use clap::Args;

use super::usage::example;
use crate::language::lambda::{Program, binders};
use crate::machine::Calculus;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;

/// Draw the syntax tree with each variable's binder and index
#[derive(Args)]
#[command(after_help = example("binders", r"\x.\y.x (\z.z y)"))]
pub struct Binders {
    #[command(flatten)]
    subject: Subject,
}

impl Binders {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.job(&self.subject, given)?;
        settings.refuse_l3("binders")?;
        let program = Program::with_lets(&job, "beta", Calculus::Applied)?;
        output::tree(&binders::tree(&program), &settings)
    }
}
