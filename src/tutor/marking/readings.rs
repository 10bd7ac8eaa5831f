//! The machines and settings under which an answer may have been written.

use super::answer::Answer;
use crate::language::rpal::flatten::{Numbering, RuleSet, Style};
use crate::machine::{Job, Kind, Setting};
use crate::source::{Diagnostic, listed};

/// What the user left open, for the answer to settle.
#[derive(Clone, Copy)]
pub struct Open {
    pub machine: bool,
    pub rules: bool,
    pub numbering: bool,
    pub strategy: bool,
}

/// A column of the answer that the machine does not have.
fn foreign_column(answer: &Answer, kind: &Kind) -> Option<&'static str> {
    answer.columns.iter().flatten().copied().find(|&name| kind.column_names().all(|own| own != name))
}

/// The machine's columns that the answer does not have.
pub fn left_out(answer: &Answer, kind: &Kind) -> Vec<&'static str> {
    kind.column_names().filter(|name| !answer.has(name)).collect()
}

/// The likeliest comes first: the job as it was given, or else the machine that the answer has most of.
pub fn of(answer: &Answer, job: &Job, open: Open) -> Vec<Job> {
    let fits = |kind: &&Kind| foreign_column(answer, kind).is_none();
    let mut kinds: Vec<&'static Kind> = match open.machine && !fits(&job.kind) {
        true => Kind::all().filter(|kind| kind.language == job.kind.language).collect(),
        false => vec![job.kind],
    };
    kinds.sort_by_key(|kind| left_out(answer, kind).len());
    let mut jobs: Vec<Job> = kinds.into_iter().filter(fits).map(|kind| job.on(kind)).collect();
    for job in &mut jobs {
        job.semantics.strategy = answer.strategy.filter(|_| open.strategy).or(job.semantics.strategy);
    }
    if let Some(given) = jobs.iter().find(|job| job.kind.heeds.contains(&Setting::Rules)).cloned() {
        for style in other_styles(given.semantics.style, open) {
            jobs.push_mut(given.clone()).semantics.style = style;
        }
    }
    jobs
}

fn other_styles(given: Style, open: Open) -> impl Iterator<Item = Style> {
    let numbered = |rules| [Numbering::Depth, Numbering::Breadth].map(|numbering| Style { rules, numbering });
    [RuleSet::Full, RuleSet::Basic].into_iter().flat_map(numbered).filter(move |style| {
        *style != given
            && (open.rules || style.rules == given.rules)
            && (open.numbering || style.numbering == given.numbering)
    })
}

/// Why there is no reading at all.
pub fn mismatch(answer: &Answer, kind: &Kind) -> Diagnostic {
    let column = foreign_column(answer, kind).unwrap_or_default();
    let fitting = Kind::all().filter(|kind| foreign_column(answer, kind).is_none());
    let options: Vec<String> = fitting.map(|kind| format!("`-m {}`", kind.name)).collect();
    let options = listed(&options.iter().map(String::as_str).collect::<Vec<_>>(), "or");
    Diagnostic::usage(format!("the {} machine has no column {column}", kind.name))
        .hint_if((!options.is_empty()).then(|| format!("the answer looks like a trace of {options}")))
}

pub fn describe(job: &Job) -> String {
    let Style { rules, numbering } = job.semantics.style;
    match job.strategy() {
        Some(strategy) => format!("{}, {} strategy", job.kind.name, strategy.name()),
        None if job.kind.heeds.contains(&Setting::Rules) => {
            format!("cse, {rules:?} rules, {numbering:?} numbering").to_lowercase()
        }
        None => job.kind.name.to_owned(),
    }
}
