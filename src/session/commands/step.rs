//! `step`: walk through a run, forwards and back, with the reason for each step.

use clap::Args;

use super::usage::example;
use crate::session::Session;
use crate::session::dialogue::Dialogue;
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::Result;
use crate::trace::Printing;
use crate::tutor::stepper::Stepper;

/// The room for a cell. It is more than a screen can show.
const SCREEN_ROOM: usize = 1 << 12;

/// Move through a run, forwards and back, and see why each rule fires
#[derive(Args)]
#[command(after_help = example("step", r"(\x.x-1)4 * 2"))]
pub struct Step {
    #[command(flatten)]
    subject: Subject,
    /// Use plain lines of text, and not the full screen
    #[arg(long)]
    plain: bool,
}

impl Step {
    pub fn run(&self, session: &mut Session, given: &Options, lines: &mut Lines) -> Result<()> {
        let (job, settings) = session.job(&self.subject, given)?;
        let (mut dialogue, mut host) =
            (Dialogue::new(session, &settings, given, lines)?, settings.host(Printing::Kept));
        match dialogue.screen(self.plain)? {
            Some(screen) => {
                host.shows_progress = false;
                screen.step(Stepper::new(&job, host, Some(SCREEN_ROOM))?, settings.look)
            }
            None => dialogue.step(Stepper::new(&job, host, dialogue.look.room())?),
        }
    }
}
