//! What the quiz says of one answer.

use crate::trace::{Cell, cell};

pub struct Feedback {
    pub is_right: bool,
    /// `None` if the student asked for the answer.
    pub written: Option<String>,
    pub sentence: Cell,
    /// What kind of mistake it is, if that is known.
    pub mistake: Option<Cell>,
}

impl Feedback {
    /// The lines for a dialogue, where the answer is still visible on the line above.
    pub fn lines(&self) -> Vec<Cell> {
        [self.sentence.clone()].into_iter().chain(self.mistake.clone()).collect()
    }

    /// The lines for a screen. They repeat the answer, because its field has been emptied.
    pub fn lines_with_answer(&self) -> Vec<Cell> {
        let mut lines = self.lines();
        if let Some(written) = self.written.as_deref().map(str::trim) {
            let written = if written.is_empty() { cell!["nothing"] } else { Cell::words(written) };
            lines[0] = cell![self.sentence, " (you wrote ", written, ")"];
        }
        lines
    }
}
