//! One cause of failures, and which other failures it accounts for.

use super::program::Program;
use super::shrink::Failure;
use super::suite::Case;
use super::topics::Topic;
use super::trial::Stage;

pub struct Finding<'a> {
    pub topic: &'a Topic,
    /// The failing program was written for the topic, so the rule is no guess.
    pub is_certain: bool,
    pub smallest: Failure,
    /// The case that it was found in, and then the others that it accounts for.
    pub cases: Vec<&'a Case>,
    /// Those at which even the simplest programs fail, so that no others are tried.
    pub ended_stages: Vec<Stage>,
    /// So far it has spoilt only punctuation, so a wrong value may well have another cause.
    pub is_of_punctuation: bool,
}

impl Finding<'_> {
    pub fn stage(&self) -> Stage {
        self.smallest.verdict.trial.stage
    }

    /// Whether the program uses what is known to be broken.
    pub fn accounts_for(&self, program: &Program, stage: Stage) -> bool {
        let uses = |label: &str| program.constructs.contains(label);
        let is_affected = self.topic.bears_on(&program.constructs) || self.confused_labels().any(uses);
        is_affected && stage >= self.stage() && !self.topic.is_basic()
    }

    /// Where two operators have changed places in a syntax tree, either may be the one at the wrong level.
    fn confused_labels(&self) -> impl Iterator<Item = &str> {
        let verdict = &self.smallest.verdict;
        let line = verdict.wrong_node().filter(|_| self.stage() == Stage::Ast);
        let nodes = [&verdict.trial.tree, &verdict.outcome.printed].map(|tree| tree.lines().nth(line?));
        let labels = nodes.into_iter().flatten().map(|node| node.trim_start_matches('.').trim_end());
        labels.filter(|label| !label.starts_with('<') && *label != "gamma")
    }

    pub fn has_the_cause_of(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|finding| &finding.smallest.verdict.outcome);
        let fails_alike =
            ours.ending == theirs.ending && (self.breaks_down() || ours.printed == theirs.printed);
        std::ptr::eq(self.topic, other.topic)
            || self.accounts_for(&other.smallest.program, other.stage())
            || self.topic.is_basic() && other.topic.is_basic() && fails_alike
    }

    /// The interpreter does not come to a clean end even on the simplest programs.
    pub fn breaks_down(&self) -> bool {
        !self.ended_stages.is_empty() && !self.smallest.verdict.has_finished()
    }

    pub fn absorb(&mut self, other: Self) {
        self.cases.extend(other.cases);
        self.ended_stages.extend(other.ended_stages);
        self.is_of_punctuation &= other.is_of_punctuation;
    }
}
