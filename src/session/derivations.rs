//! Hands a chain of terms, or a file in Elsa's format, to its marker.

use super::define::with_defined;
use super::language;
use super::options::Options;
use super::settings::Settings;
use super::state::Session;
use super::subject::Subject;
use crate::machine::{Job, Kind, Language};
use crate::source::{Result, Source};
use crate::trace::Printing;
use crate::tutor::derivation::{self, Question, Task};
use crate::tutor::marking::document::Document;
use crate::tutor::marking::verdict::Verdict;

/// To `check` and `compare`, a strategy is about β-reduction, unless something says that it is about L3.
pub fn with_machine_for_strategy(given: &Options, subject: &Subject, session: &Session) -> Options {
    let is_l3 = || {
        let implied = match (&subject.file, &subject.expression) {
            (Some(path), _) => language::of_path(path).or_else(|| {
                let source = session.files.is_file(path).then(|| session.files.read_source(path))?;
                language::of_opening(&source.ok()?.text)
            }),
            (None, Some(expression)) => language::of_opening(expression),
            (None, None) => session.last.as_ref().map(|last| last.language),
        };
        given.language().or(implied).unwrap_or(session.language()) == Language::L3
    };
    let is_for_beta = given.strategy.is_some() && given.machine.is_none() && !is_l3();
    Options {
        machine: given.machine.or(is_for_beta.then(|| Kind::default_for(Language::Lambda))),
        ..given.clone()
    }
}

/// `job` is that of the question if `is_given`, and otherwise that of the last expression.
pub fn mark(
    document: &Document,
    job: Option<&Job>,
    is_given: bool,
    settings: &Settings,
    session: &Session,
) -> Result<Verdict> {
    let idle;
    let (job, question) = match job {
        Some(job) => (job, if is_given { Question::Given } else { Question::IfNeeded }),
        None => {
            let workspace = with_defined(session.workspace.clone(), &settings.clone().for_any_term())?;
            idle = settings.job(Source::new(&document.name, "")?, workspace);
            (&idle, Question::None)
        }
    };
    let Options { names, max_steps, .. } = settings.options;
    derivation::mark(
        document,
        &Task { job, question, naming: names, max_steps, host: settings.host(Printing::Silenced) },
    )
}
