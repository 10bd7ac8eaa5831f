//! Makes the job for a text. That includes choosing between L3 and Scheme, and between their two machines.

use std::path::Path;
use std::rc::Rc;

use super::language;
use super::settings::Settings;
use crate::language::scheme::{self, Level, Opening, Uses};
use crate::machine::{ENVIRONMENT_MODEL, Job, Language, Workspace};
use crate::source::Source;

impl Settings {
    pub fn job(&self, source: Rc<Source>, workspace: Workspace) -> Job {
        let job = Job { kind: self.kind, source, read: None, workspace, semantics: self.semantics };
        if self.kind.language == Language::L3 { complete_scheme_job(job, self) } else { job }
    }
}

/// Gives a job for L3's machines its level, its machine, and a way to `load` files.
fn complete_scheme_job(mut job: Job, settings: &Settings) -> Job {
    let files = settings.files.clone();
    job.workspace.l3.loader = Some(Rc::new(move |path| files.read_source(path)));
    job.semantics.level = match named_language(&job, settings) {
        Some(Language::Scheme) => Level::Scheme,
        Some(_) => Level::L3,
        None => level_by_content(&job, settings),
    };
    let options = &settings.options;
    let is_machine_chosen = options.machine.is_some_and(|kind| kind.language == Language::L3)
        || options.strategy.is_some_and(|strategy| job.kind.strategies.contains(&strategy))
        || job.kind.is_environment_model();
    let may_need_environments =
        job.semantics.level.is_scheme() || job.source.text.contains("L4") || job.workspace.l3.has_code();
    if is_machine_chosen || !may_need_environments {
        return job;
    }
    // An error in the text is reported when the job starts.
    let Ok((program, globals)) = job.scheme_program() else { return job };
    job.semantics.prefers_environments = program.level >= Level::L4;
    if Uses::of(&program, &globals).obstacle.is_some() { job.on(ENVIRONMENT_MODEL) } else { job }
}

/// `None` for a text that may be either: one in a `.scm` or `.rkt` file, after `#lang`, or for `-m subst`.
fn named_language(job: &Job, settings: &Settings) -> Option<Language> {
    let (path, opening) = (Path::new(&job.source.name), scheme::opening(&job.source.text));
    let is_either = language::is_l3_or_scheme(path) || opening == Some(Opening::Hash);
    let by_text = match opening {
        Some(Opening::Wrapper) => Some(Language::L3),
        Some(Opening::Saved) => Some(Language::Scheme),
        _ if language::is_l3_or_scheme(path) => None,
        _ => language::of_path(path),
    };
    let is_for_env = settings.options.machine.is_some_and(|kind| kind.is_environment_model());
    let lasting = settings.options.notation.filter(|named| named.family() == Language::L3);
    let implied = settings.implied_language.filter(|&implied| implied == Language::Scheme);
    settings
        .given_language
        .or(by_text)
        .or(implied)
        .or(lasting)
        .or((is_for_env && !is_either).then_some(Language::Scheme))
}

/// A text stays L3 unless it uses something that only Scheme has.
fn level_by_content(job: &Job, settings: &Settings) -> Level {
    let as_l3 = scheme::parse_program(&job.source, Level::L3, &mut job.workspace.l3.clone());
    match as_l3 {
        Ok(program) if !program.uses_scheme_name && !scheme::has_scheme_comment(&job.source.text) => {
            if let Some(name) = program.differing_name {
                settings.console.note(&format!(
                    "this is read as L3, whose `{}` is not Scheme's; `--lang scheme` reads it as Scheme",
                    name.text
                ));
            }
            Level::L3
        }
        _ => Level::Scheme,
    }
}
