//! The machines and settings under which an answer may have been written.

use super::columns::Columns;
use crate::language::rpal::flatten::{Numbering, RuleSet, Style};
use crate::machine::{Job, Kind, Setting};
use crate::source::{Diagnostic, listed};
use crate::tutor::marking::answer::Answer;

/// What the user left open, for the answer to settle.
#[derive(Clone, Copy)]
pub struct Open {
    pub machine: bool,
    pub rules: bool,
    pub numbering: bool,
    pub strategy: bool,
}

/// The likeliest comes first: the machine whose columns the answer names, and of those the one that was given.
pub fn machines(answer: &Answer, job: &Job, open: Open) -> Vec<(&'static Kind, Columns)> {
    let is_given = |kind: &Kind| kind.name == job.kind.name;
    let kinds =
        Kind::all().filter(|kind| is_given(kind) || open.machine && kind.language == job.kind.language);
    let mut fitting: Vec<_> =
        kinds.filter_map(|kind| Some((kind, Columns::of(answer, kind).ok()?))).collect();
    fitting.sort_by_key(|(kind, columns)| (columns.stand_ins, !is_given(kind), columns.absent(kind).len()));
    fitting
}

/// The job as it was given comes first.
pub fn jobs(answer: &Answer, mut job: Job, open: Open) -> Vec<Job> {
    job.semantics.strategy = answer.strategy.filter(|_| open.strategy).or(job.semantics.strategy);
    let given = job.semantics.style;
    let is_open = |style: &Style| {
        *style != given
            && job.kind.heeds.contains(&Setting::Rules)
            && (open.rules || style.rules == given.rules)
            && (open.numbering || style.numbering == given.numbering)
    };
    let numbered = |rules| [Numbering::Depth, Numbering::Breadth].map(|numbering| Style { rules, numbering });
    let others = [RuleSet::Full, RuleSet::Basic].into_iter().flat_map(numbered).filter(is_open);
    let styled = |style| {
        let mut job = job.clone();
        job.semantics.style = style;
        job
    };
    [given].into_iter().chain(others).map(styled).collect()
}

/// Why there is no reading at all.
pub fn mismatch(answer: &Answer, kind: &Kind) -> Diagnostic {
    let column = Columns::of(answer, kind).err().unwrap_or("like the answer's");
    let fitting =
        Kind::all().filter(|kind| Columns::of(answer, kind).is_ok_and(|columns| columns.stand_ins == 0));
    let options: Vec<String> = fitting.map(|kind| format!("`-m {}`", kind.name)).collect();
    Diagnostic::usage(format!("the {} machine has no column {column}", kind.name)).hint_if(
        (!options.is_empty()).then(|| format!("the answer looks like a trace of {}", listed(&options, "or"))),
    )
}

/// No two readings of one question have the same description.
pub fn describe(job: &Job) -> String {
    let Style { rules, numbering } = job.semantics.style;
    let heeds = |setting| job.kind.heeds.contains(&setting);
    let parts = [
        Some(job.kind.name.to_owned()),
        job.strategy().map(|strategy| format!("{} strategy", strategy.name())),
        heeds(Setting::Rules).then(|| format!("{rules:?} rules")),
        (heeds(Setting::Rules) && heeds(Setting::Numbering)).then(|| format!("{numbering:?} numbering")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ").to_lowercase()
}
