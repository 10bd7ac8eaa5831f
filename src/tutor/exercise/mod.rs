//! Makes up programs to trace by hand. The same seed always gives the same ones.
//!
//! A `maker` fills `templates` at random, and a `search` keeps those that pass their `trial`.

mod maker;
mod search;
mod seeded;
mod templates;
mod trial;

use search::Search;
pub use search::Wanted;
use trial::Trials;

use crate::machine::Job;
use crate::source::{Diagnostic, Result, counted, listed};
use crate::trace::{Host, Surroundings};

/// One that is short enough to write down.
pub fn any_seed(surroundings: &dyn Surroundings) -> u64 {
    u64::from(surroundings.now().subsec_micros() % 10_000)
}

/// `job` gives the machine and its settings; the exercise takes the place of its source.
pub fn for_quiz(job: &Job, seed: u64, wanted: &Wanted, host: Host) -> Result<Job> {
    if wanted.rules.is_empty() && wanted.length.is_none() && !wanted.is_pure && job.kind.runs_programs {
        return seeded::exercise(&Trials { job, host }, seed);
    }
    questions(job, seed, 1, wanted, host)?.pop().ok_or_else(|| Diagnostic::bug("a question went missing"))
}

/// So many different questions of like length.
pub fn questions(job: &Job, seed: u64, count: usize, wanted: &Wanted, host: Host) -> Result<Vec<Job>> {
    let (trials, machine) = (Trials { job, host }, job.kind.name);
    let mut search = Search::new(&trials, wanted, seed)?;
    if let impossible @ [_, ..] = &search.impossible_rules()[..] {
        let message = format!(
            "no question fits: no exercise on {machine} with these settings uses {}",
            listed(impossible, "or")
        );
        return Err(Diagnostic::usage(message)
            .hint("`--rules basic` has no rules 6 to 11, and `def` needs a definition of your own"));
    }
    let found = search.find(count)?;
    if found.len() < count {
        return Err(too_few(found.len(), count, machine, wanted));
    }
    found.iter().map(|text| trials.job_for(text)).collect()
}

fn too_few(found: usize, count: usize, machine: &str, wanted: &Wanted) -> Diagnostic {
    let mut asked = format!("on {machine}");
    if !wanted.rules.is_empty() {
        asked += &format!(", using {}", listed(&wanted.rules, "and"));
    }
    asked += &match wanted.length.clone().map(|length| length.into_inner()) {
        Some((fewest, u64::MAX)) => format!(", in {fewest} rows or more"),
        Some((fewest, most)) if fewest < most => format!(", in {fewest} to {most} rows"),
        Some((rows, _)) => format!(", in {}", counted(rows as usize, "row")),
        None => String::new(),
    };
    let message = match found {
        0 => format!("no question fits {asked}"),
        _ => format!("only {found} of the {count} questions could be made {asked}"),
    };
    Diagnostic::usage(message)
        .hint("ask for fewer rules, or for another `--length`; a recursion needs many rows")
}
