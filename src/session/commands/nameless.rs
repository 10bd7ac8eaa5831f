//! `nameless`: translate a lambda term to de Bruijn's form, step by step.

use clap::Args;

use super::usage::example;
use crate::language::lambda::{Program, nameless};
use crate::language::scheme;
use crate::machine::{Calculus, Language};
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
        let (job, settings) = session.job_for_any_machine(&self.subject, given)?;
        if job.kind.language == Language::L3 {
            let (program, globals) = job.scheme_program()?;
            return output::lines(scheme::with_addresses(&program, &globals), &settings);
        }
        let program = Program::with_lets(&job, "debruijn", Calculus::Pure)?;
        output::lines(nameless::translation(&program), &settings)
    }
}
