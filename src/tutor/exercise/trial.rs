//! Tries a made-up program: how it runs on the machine, and whether it would make a fair question.

use std::collections::BTreeSet;
use std::mem;
use std::ops::Range;

use crate::language::rpal::definitions::Scope;
use crate::machine::{Job, Kind, Tracer, Workspace};
use crate::source::{Result, Source, Status};
use crate::trace::Host;

/// No program that is traced by hand takes more steps.
pub const MOST_STEPS: u64 = 2000;
/// A result with more characters than this is too much mental arithmetic.
const LONGEST_RESULT: usize = 3;

pub struct TrialRunner<'a> {
    /// Gives the machine and its settings. Each program takes the place of its source.
    pub job: &'a Job,
    pub host: Host,
}

/// A run that reached its end.
pub struct FinishedRun {
    pub rows: u64,
    pub rules: BTreeSet<&'static str>,
}

/// Turns the program's own error into `None`. Only Ctrl-C stays an error, and stops the search.
fn ignoring_failure<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(stop) if stop.status() == Status::Interrupted => Err(stop),
        outcome => Ok(outcome.ok()),
    }
}

impl TrialRunner<'_> {
    pub fn job_for(&self, text: &str) -> Result<Job> {
        let source = Source::new("<exercise>", text)?;
        Ok(Job { source, read: None, workspace: Workspace::default(), ..self.job.clone() })
    }

    /// `None` if the machine refuses the program, gets stuck, or needs more steps.
    pub fn run(&self, text: &str, most_steps: u64) -> Result<Option<FinishedRun>> {
        let run =
            Tracer::start(&self.job_for(text)?, self.host.aside(Some(most_steps))).and_then(|mut tracer| {
                let mut rules = BTreeSet::from_iter(tracer.machine.rule());
                while tracer.advance() {
                    rules.extend(tracer.machine.rule());
                }
                tracer.finish().map(|()| FinishedRun { rows: tracer.row_number(), rules })
            });
        ignoring_failure(run)
    }

    pub fn can_run(&self, text: &str) -> Result<bool> {
        Ok(self.run(text, MOST_STEPS)?.is_some())
    }

    /// The program's value. It is computed on the language's default machine, since not every machine
    /// computes values.
    fn value(&self, text: &str) -> Result<String> {
        let job = self.job_for(text)?;
        let job =
            if job.kind.is_environment_model() { job } else { job.on(Kind::default_for(job.kind.language)) };
        let mut host = self.host.aside(Some(10 * MOST_STEPS));
        let mut machine = job.start(&mut host)?;
        machine.run_unobserved(&mut host)?;
        Ok(machine.result(&mut host)?.iter().map(ToString::to_string).collect())
    }

    /// Whether the result is small, and depends on every number in the program.
    pub fn is_fair(&self, text: &str) -> Result<bool> {
        let Some(value) = ignoring_failure(self.value(text))?.filter(|value| value.len() <= LONGEST_RESULT)
        else {
            return Ok(false);
        };
        for number in numbers(text) {
            if !self.matters(text, number, &value)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Under dynamic scope, whether static scope would give another result.
    pub fn depends_on_scope(&self, text: &str) -> Result<bool> {
        let mut job = self.job.clone();
        if mem::replace(&mut job.semantics.dialect.scope, Scope::Static) == Scope::Static {
            return Ok(true);
        }
        let under_static_scope = TrialRunner { job: &job, host: self.host.aside(None) };
        Ok(ignoring_failure(under_static_scope.value(text))? != ignoring_failure(self.value(text))?)
    }

    fn matters(&self, text: &str, number: Range<usize>, value: &str) -> Result<bool> {
        for other in ["1", "2", "0", "50"].into_iter().filter(|other| **other != text[number.clone()]) {
            let changed = [&text[..number.start], other, &text[number.end..]].concat();
            if ignoring_failure(self.value(&changed))?.is_some_and(|changed| changed != value) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Every number that we make up is one digit.
fn numbers(text: &str) -> impl Iterator<Item = Range<usize>> {
    let digits = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at);
    digits.filter(|&at| !text[..at].ends_with(|c: char| c.is_ascii_alphanumeric())).map(|at| at..at + 1)
}
