//! What drives a dialogue.

use crate::source::{Diagnostic, Result};

/// Shows the stepper and the quiz on a whole screen.
pub trait Screen {}

/// The student.
pub trait Dialogue {
    fn say(&mut self, text: &str) -> Result<()>;
    fn report(&mut self, error: &Diagnostic);
    /// `None` at the end of the input.
    fn ask(&mut self, prompt: &str) -> Result<Option<String>>;
}
