//! Compares what an interpreter printed with what it should have.

use super::trial::{Ending, Outcome, Stage, Trial};

/// A departure that cannot be seen on a screen. It counts only with `--exact`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Blemish {
    Spaces,
    CarriageReturns,
    LastNewline,
}

#[derive(Clone)]
pub struct Verdict {
    pub(super) trial: Trial,
    pub(super) outcome: Outcome,
    pub(super) blemishes: Vec<Blemish>,
    pub is_fault: bool,
}

impl Verdict {
    pub fn new(trial: &Trial, outcome: Outcome) -> Self {
        let printed = outcome.printed.replace("\r\n", "\n");
        let whole = format!("{}{}", trial.tree, trial.output);
        let right = [Some(&whole), (trial.stage != Stage::Run).then_some(&trial.tree)].into_iter().flatten();
        let closest = right.filter_map(|right| blemishes(right, &printed)).min_by_key(Vec::len);
        let mut verdict = Self { trial: trial.clone(), outcome, blemishes: Vec::new(), is_fault: true };
        match closest {
            _ if !verdict.has_finished() => {}
            Some(found) => {
                (verdict.is_fault, verdict.blemishes) = (false, found);
                if verdict.outcome.printed.contains("\r\n") {
                    verdict.blemishes.push(Blemish::CarriageReturns);
                }
            }
            None => verdict.is_fault = !trial.ends_with_tree || verdict.wrong_node().is_some(),
        }
        verdict
    }

    pub(super) fn has_finished(&self) -> bool {
        self.outcome.ending == Ending::Finished
    }

    /// The first line of the tree that is wrong, missing or one too many.
    pub(super) fn wrong_node(&self) -> Option<usize> {
        let (tree, mut printed) = (&self.trial.tree, self.outcome.printed.lines().map(str::trim_end));
        tree.lines().position(|node| Some(node.trim_end()) != printed.next()).or_else(|| {
            let is_a_node = printed.next()?.starts_with('.') && !self.trial.output.starts_with('.');
            (is_a_node && !tree.is_empty()).then(|| tree.lines().count())
        })
    }

    /// In a run there is no tree, and this is all that was printed.
    pub(super) fn after_tree(&self) -> String {
        let nodes = self.trial.tree.lines().count();
        tidied(&self.outcome.printed.split_inclusive('\n').skip(nodes).collect::<String>())
    }

    /// The values are right, and only their punctuation, spacing or case is wrong.
    pub(super) fn is_of_punctuation(&self) -> bool {
        let substance =
            |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric() && c != '-', "");
        let is_run = self.trial.stage == Stage::Run && self.has_finished();
        is_run && substance(&self.trial.output) == substance(&self.outcome.printed)
    }
}

/// The text with no carriage return or space at the end of a line.
pub fn tidied(text: &str) -> String {
    text.split('\n').map(|line| line.trim_end_matches([' ', '\r'])).collect::<Vec<_>>().join("\n")
}

/// `None` if the texts differ by more than blemishes.
fn blemishes(right: &str, printed: &str) -> Option<Vec<Blemish>> {
    let (tidy_right, tidy_printed) = (tidied(right), tidied(printed));
    let mut found = match tidy_right.strip_prefix(&tidy_printed).or(tidy_printed.strip_prefix(&tidy_right))? {
        "" => Vec::new(),
        "\n" => vec![Blemish::LastNewline],
        _ => return None,
    };
    if right.split('\n').zip(printed.split('\n')).any(|(right, printed)| right != printed) {
        found.push(Blemish::Spaces);
    }
    Some(found)
}
