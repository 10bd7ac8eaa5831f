//! Ways of writing a table that differ from ours, and are no mistake if they are kept throughout.

use crate::machine::Kind;
use crate::marking::values::Numbering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// The list in this column of the state is written from its other end.
    Reversed(usize),
    /// A row has the rule that led to it.
    LabelsLead,
    NoFirstMarker,
    /// Depths and de Bruijn indexes count from 1.
    CountsFromOne,
    /// A cell is empty where it repeats the one above. Here the column of rules is 0.
    RepeatsLeftOut(usize),
    /// Environments are named, and never spelled out.
    OnlyNames,
}

#[derive(Clone, Default)]
pub struct Conventions {
    pub kept: Vec<Convention>,
    pub environments: Numbering,
    pub deltas: Numbering,
}

impl Conventions {
    pub fn has(&self, convention: Convention) -> bool {
        self.kept.contains(&convention)
    }

    /// Whether a cell that is spelled as ours also means the same.
    pub fn keep_spellings(&self) -> bool {
        let changes_spelling = |own: &Convention| {
            matches!(own, Convention::Reversed(_) | Convention::NoFirstMarker | Convention::CountsFromOne)
        };
        self.environments.is_ours() && self.deltas.is_ours() && !self.kept.iter().any(changes_spelling)
    }

    pub fn remarks(&self, kind: &Kind) -> Vec<String> {
        let remark = |convention: &Convention| match *convention {
            Convention::Reversed(column) => {
                format!("{} is written from the other end", kind.columns[column].name)
            }
            Convention::LabelsLead => "each row is labelled with the rule that led to it".into(),
            Convention::NoFirstMarker => "it has no marker for the first environment".into(),
            Convention::RepeatsLeftOut(0) => "a rule that fires again is not written again".into(),
            Convention::RepeatsLeftOut(column) => {
                format!("{} is left empty where it stays the same", kind.columns[column - 1].name)
            }
            Convention::CountsFromOne => "it counts from 1".into(),
            Convention::OnlyNames => "no environment is spelled out".into(),
        };
        let numberings = [(&self.environments, "environments"), (&self.deltas, "control structures")];
        let renumbered = numberings.into_iter().filter(|(numbering, _)| !numbering.is_ours());
        self.kept
            .iter()
            .map(remark)
            .chain(renumbered.map(|(_, what)| format!("its {what} are numbered in another way")))
            .collect()
    }
}
