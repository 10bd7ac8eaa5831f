//! `binders`: draw the syntax tree with each variable's binder and index.

use clap::Args;

use super::usage::example;
use crate::language::lambda::{self, Program};
use crate::language::{rpal, scheme};
use crate::machine::{Calculus, Language};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::{Result, Status};

/// Draw the syntax tree with each variable's binder and index
#[derive(Args)]
#[command(after_help = example("binders", r"\x.\y.x (\z.z y)"))]
pub struct Binders {
    #[command(flatten)]
    subject: Subject,
}

impl Binders {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.job_for_any_machine(&self.subject, given)?;
        if job.kind.language == Language::L3 {
            let (program, globals) = job.scheme_program()?;
            return output::titled_tree("Binders", &scheme::binder_tree(&program, &globals), &settings);
        }
        let tree = match Program::with_lets(&job, "beta", Calculus::Applied) {
            Ok(program) => lambda::binders::tree(&program),
            // Tuples, `rec` and the primitives make no λ-term. A real syntax error comes again from `term`.
            Err(refused) if refused.status() == Status::Syntax => {
                rpal::binders::tree(&*job.term()?, &job.workspace.rpal)
            }
            Err(stop) => return Err(stop),
        };
        output::titled_tree("Binders", &tree, &settings)
    }
}
