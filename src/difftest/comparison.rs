//! Compares what an interpreter printed with what was expected.

use super::trial::{Exit, Outcome, Stage, Trial};

/// A difference that cannot be seen on a screen. It is a fault only with `--exact`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Whitespace {
    TrailingSpaces,
    CarriageReturns,
    LastNewline,
}

/// How a trial fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symptom {
    /// The values of a run are right, and only their punctuation, spacing or case is wrong.
    Punctuation,
    WrongOutput,
    /// An error or a crash.
    Error,
    Endless,
}

impl Symptom {
    /// Whether a fault with this symptom may have the other one in a larger program.
    pub fn can_lead_to(self, other: Self) -> bool {
        match (self, other) {
            (Self::WrongOutput, Self::Error | Self::Endless) => true,
            _ => self == other,
        }
    }
}

#[derive(Clone)]
pub struct Comparison {
    pub trial: Trial,
    pub outcome: Outcome,
}

impl Comparison {
    pub fn is_right(&self) -> bool {
        self.whitespace().is_some()
    }

    /// How the whitespace differs, if nothing else does. A tree may stand alone, or before the run's output.
    pub fn whitespace(&self) -> Option<Vec<Whitespace>> {
        if !self.has_finished() {
            return None;
        }
        let printed = self.outcome.printed.replace("\r\n", "\n");
        let mut expected = vec![format!("{}{}", self.trial.tree, self.trial.output)];
        if self.trial.stage != Stage::Run {
            expected.push(self.trial.tree.clone());
        }
        let comparisons = expected.iter().filter_map(|expected| whitespace_differences(expected, &printed));
        let mut differences = comparisons.min_by_key(Vec::len)?;
        if printed != self.outcome.printed {
            differences.push(Whitespace::CarriageReturns);
        }
        Some(differences)
    }

    pub fn has_finished(&self) -> bool {
        self.outcome.exit == Exit::Finished
    }

    /// Whether the stage itself did not finish. An error after a whole tree is an error of the run.
    pub fn has_stopped_early(&self) -> bool {
        let printed = self.outcome.printed.trim_end().lines().count();
        !self.has_finished() && (self.trial.stage == Stage::Run || printed < self.trial.tree.lines().count())
    }

    pub fn has_right_tree(&self) -> bool {
        self.trial.stage != Stage::Run && self.wrong_node().is_none()
    }

    /// The first line of the tree that is wrong, missing or one too many.
    pub fn wrong_node(&self) -> Option<usize> {
        if self.trial.stage == Stage::Run {
            return None;
        }
        let mut printed = self.outcome.printed.lines().map(str::trim_end);
        for (index, node) in self.trial.tree.lines().enumerate() {
            if printed.next() != Some(node.trim_end()) {
                return Some(index);
            }
        }
        let dots_follow = printed.next().is_some_and(|line| line.starts_with('.'));
        if dots_follow && !self.trial.output.starts_with('.') {
            return Some(self.trial.tree.lines().count());
        }
        None
    }

    /// In a run there is no tree, and this is all that was printed.
    pub fn after_tree(&self) -> String {
        let nodes = self.trial.tree.lines().count();
        trim_lines(&self.outcome.printed.split_inclusive('\n').skip(nodes).collect::<String>())
    }

    /// How the trial fails. It must not be called for one that passes.
    pub fn symptom(&self) -> Symptom {
        match self.outcome.exit {
            Exit::Finished if self.has_right_values() => Symptom::Punctuation,
            Exit::Finished => Symptom::WrongOutput,
            Exit::Error(_) | Exit::Crashed(_) => Symptom::Error,
            Exit::TimedOut | Exit::WaitedForInput | Exit::EndlessOutput => Symptom::Endless,
        }
    }

    fn has_right_values(&self) -> bool {
        let values = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric() && c != '-', "");
        self.trial.stage == Stage::Run && values(&self.trial.output) == values(&self.outcome.printed)
    }
}

/// The text with no carriage return or space at the end of a line.
pub fn trim_lines(text: &str) -> String {
    let lines: Vec<&str> = text.split('\n').map(|line| line.trim_end_matches([' ', '\r'])).collect();
    lines.join("\n")
}

/// `None` if the texts differ by more than whitespace at the ends of lines.
fn whitespace_differences(expected: &str, printed: &str) -> Option<Vec<Whitespace>> {
    let mut texts = [trim_lines(expected), trim_lines(printed)];
    texts.sort_by_key(String::len);
    let [shorter, longer] = texts;
    let mut differences = match longer.strip_prefix(&shorter)? {
        "" => Vec::new(),
        "\n" => vec![Whitespace::LastNewline],
        _ => return None,
    };
    if expected.split('\n').zip(printed.split('\n')).any(|(expected, printed)| expected != printed) {
        differences.push(Whitespace::TrailingSpaces);
    }
    Some(differences)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_ends_of_lines_and_one_last_newline_are_whitespace() {
        assert_eq!(whitespace_differences("a \n", "a \n"), Some(vec![]));
        assert_eq!(whitespace_differences("a \n", "a\n"), Some(vec![Whitespace::TrailingSpaces]));
        assert_eq!(whitespace_differences("a\n", "a"), Some(vec![Whitespace::LastNewline]));
        assert_eq!(whitespace_differences("a\n", "a\n\n\n"), None);
        assert_eq!(whitespace_differences("a\n", " a\n"), None);
    }
}
