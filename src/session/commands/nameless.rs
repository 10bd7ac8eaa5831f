//! `nameless`: translate a lambda term to de Bruijn's form, step by step.

use clap::Args;

use super::usage::example;
use crate::language::lambda::{Program, nameless};
use crate::machine::Calculus;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;

/// Translate a lambda term to de Bruijn's form, step by step
#[derive(Args)]
#[command(after_help = example("nameless", r"\x.\y.x (\z.z y)"))]
pub struct Nameless {
    #[command(flatten)]
    subject: Subject,
}

impl Nameless {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.job(&self.subject, given)?;
        settings.refuse_l3("nameless")?;
        let program = Program::with_lets(&job, "debruijn", Calculus::Pure)?;
        output::lines(nameless::translation(&program), &settings)
    }
}
