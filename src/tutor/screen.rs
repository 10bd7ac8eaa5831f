//! A screen that can take a dialogue over from the lines of the REPL.

use super::quiz::Quiz;
use super::stepper::Stepper;
use crate::render::Look;
use crate::source::Result;

pub trait Screen {
    fn step(&self, stepper: Stepper, look: Look) -> Result<()>;

    /// Gives the quiz back if the student is done with it, so that its scores can be shown.
    fn quiz(&self, quiz: Quiz, look: Look) -> Result<Option<Quiz>>;
}
