//! Makes up programs to trace by hand. The same seed always gives the same ones.
//!
//! The `filler` fills `templates` at random, and the `search` keeps the programs that pass their `trial`.

mod filler;
mod search;
mod seeded;
mod templates;
mod trial;

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use search::QuestionSearch;
pub use search::Wanted;
use trial::TrialRunner;

use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Job, Tracer};
use crate::source::{Diagnostic, Result, Status, counted, listed};
use crate::trace::environments::Frame;
use crate::trace::{Host, Surroundings};

const ROWS_WITH_ENVIRONMENTS: RangeInclusive<u64> = 20..=34;
/// This many questions are made for each one that is kept.
const CANDIDATES_EACH: usize = 4;

/// A seed from the clock. It is short enough to write down.
pub fn any_seed(surroundings: &dyn Surroundings) -> u64 {
    u64::from(surroundings.now().subsec_micros() % 10_000)
}

/// `job` gives the machine and its settings; the exercise takes the place of its source.
pub fn for_quiz(job: &Job, seed: u64, wanted: &Wanted, host: Host) -> Result<Job> {
    if wanted.rules.is_empty() && wanted.length.is_none() && !wanted.is_pure && job.kind.runs_programs {
        return seeded::exercise(&TrialRunner { job, host }, seed);
    }
    questions(job, seed, 1, wanted, host)?.pop().ok_or_else(|| Diagnostic::bug("a question went missing"))
}

/// Makes `count` different questions of similar length.
pub fn questions(job: &Job, seed: u64, count: usize, wanted: &Wanted, host: Host) -> Result<Vec<Job>> {
    let (runner, machine) = (TrialRunner { job, host }, job.kind.name);
    let mut search = QuestionSearch::new(&runner, wanted, seed)?;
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
    found.iter().map(|text| runner.job_for(text)).collect()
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

/// Makes questions about environments. It prefers those in which some environment's parent is not its caller.
pub fn about_environments(
    job: &Job,
    seed: u64,
    count: usize,
    wanted: &Wanted,
    host: Host,
) -> Result<Vec<Job>> {
    let interest = |job: &Job| {
        let mut tracer = Tracer::start(job, host.clone()).ok()?;
        tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        tracer.finish().ok()?;
        let frames = tracer.environments().frames;
        let parent_is_not_caller = |frame: &Frame| {
            frame
                .caller
                .as_ref()
                .zip(frame.parent.as_ref())
                .is_some_and(|(caller, parent)| caller.index != parent.index)
        };
        Some((frames.iter().any(parent_is_not_caller), frames.len().min(3)))
    };
    // Longer runs than usual are needed to make several environments.
    let longer = Wanted {
        rules: wanted.rules.clone(),
        length: wanted.length.clone().or(Some(ROWS_WITH_ENVIRONMENTS)),
        ..*wanted
    };
    let mut jobs = match questions(job, seed, CANDIDATES_EACH * count, &longer, host.clone()) {
        Err(too_few) if too_few.status() == Status::Usage => {
            questions(job, seed, count, wanted, host.clone())?
        }
        jobs => jobs?,
    };
    jobs.sort_by_cached_key(|job| Reverse(interest(job)));
    jobs.truncate(count);
    Ok(jobs)
}
