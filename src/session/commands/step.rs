//! `step`: walk through a run, forwards and back, with the reason for each step.

use clap::Args;

use super::usage::example;
use crate::session::Session;
use crate::session::dialogue::{Student, dialogue_look};
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::Result;
use crate::trace::Printing;
use crate::tutor::stepper;

/// Walk through a run, forwards and back, with the reason for each step
#[derive(Args)]
#[command(after_help = example("step", r"(\x.x-1)4 * 2"))]
pub struct Step {
    #[command(flatten)]
    subject: Subject,
}

impl Step {
    pub fn run(&self, session: &mut Session, given: &Options, lines: &mut Lines) -> Result<()> {
        let (job, settings) = session.job(&self.subject, given)?;
        stepper::run(
            &job,
            &|| settings.host(Printing::Kept),
            dialogue_look(&settings)?,
            &mut Student { session, lines, given },
        )
    }
}
