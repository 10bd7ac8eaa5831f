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
        let is_tree = trial.stage != Stage::Run;
        let right = [Some(&whole), is_tree.then_some(&trial.tree)].into_iter().flatten();
        let closest = right.filter_map(|right| blemishes(right, &printed)).min_by_key(Vec::len);
        let is_fault = closest.is_none() || outcome.ending != Ending::Finished;
        let mut blemishes = Vec::new();
        if !is_fault && let Some(found) = closest {
            blemishes.extend(found);
            blemishes.extend(outcome.printed.contains("\r\n").then_some(Blemish::CarriageReturns));
        }
        Self { trial: trial.clone(), outcome, blemishes, is_fault }
    }

    /// The first line of the tree that was not printed as it should be.
    pub(super) fn wrong_node(&self) -> Option<usize> {
        let mut printed = self.outcome.printed.lines().map(str::trim_end);
        self.trial.tree.lines().position(|node| Some(node.trim_end()) != printed.next())
    }

    /// An interpreter may go on to run the program after a tree, and a fault in that is not the tree's.
    pub(super) fn may_be_of_running(&self) -> bool {
        self.trial.stage != Stage::Run
            && (self.outcome.ending != Ending::Finished || self.wrong_node().is_none())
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
