//! The folder that `papers` writes and `check --papers` reads: a numbered folder for each question.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};

use crate::machine::{Job, Language, Setting};
use crate::marking::Stage;
use crate::session::Settings;
use crate::session::arguments::usage_error;
use crate::session::choices::{on_or_off, word};
use crate::session::files::Files;
use crate::session::options::Options;
use crate::source::{Diagnostic, Result};

/// The file that holds the `ExamSettings`, with one option on each line.
pub const SETTINGS: &str = "settings.txt";

/// The options that an exam was set under.
#[derive(Parser, Default)]
#[command(no_binary_name = true)]
struct ExamSettings {
    /// The blank columns. A folder from the first release does not list them.
    #[arg(long, value_delimiter = ',')]
    blank: Vec<String>,
    #[arg(long)]
    question: Option<Stage>,
    #[command(flatten)]
    options: Options,
}

pub fn question_file(language: Language) -> String {
    format!(
        "question.{}",
        if language == Language::Scheme { "ss".to_owned() } else { word(&language.family()) }
    )
}

/// The text of `SETTINGS`. It has every option that changes what the right answer is.
pub fn settings_text(job: &Job, settings: &Settings, blank: &[String], stage: Option<Stage>) -> String {
    let semantics = job.semantics;

    let of_some_machines = [
        (Setting::Rules, "rules", word(&semantics.style.rules)),
        (Setting::Numbering, "numbering", word(&semantics.style.numbering)),
        (Setting::Scope, "scope", word(&semantics.dialect.scope)),
        (Setting::WithDefines, "with-defines", on_or_off(semantics.with_defines)),
        (Setting::Numerals, "numerals", word(&semantics.numerals)),
        (Setting::Eta, "eta", on_or_off(semantics.eta)),
    ];
    let mut options = vec![("machine", job.kind.name.to_owned())];
    options.extend(job.strategy().map(|strategy| ("strategy", word(&strategy))));
    for (setting, name, value) in of_some_machines {
        if job.kind.settings.contains(&setting) {
            options.push((name, value));
        }
    }
    options.push(("compact", on_or_off(settings.options.compact == Some(true))));
    options.extend(stage.map(|stage| ("question", word(&stage))));
    options.push(("blank", blank.join(",")));
    options.iter().map(|(name, value)| format!("--{name}={value}\n")).collect()
}

pub struct PapersFolder {
    pub path: PathBuf,
    /// The options that the questions were set under, except for any that are given again now.
    pub options: Options,
    /// What the sheets left for the student.
    pub blank: Vec<String>,
    pub stage: Option<Stage>,
    /// The file of each question, by its number.
    pub questions: BTreeMap<u64, PathBuf>,
}

impl PapersFolder {
    pub fn open(path: &Path, given: &Options, files: &Files) -> Result<Self> {
        let (names, settings) = (files.surroundings.list(path)?, path.join(SETTINGS));
        let mut saved = ExamSettings::default();
        if files.is_file(&settings) {
            saved = ExamSettings::try_parse_from(files.read_source(&settings)?.text.split_whitespace())
                .map_err(|error| usage_error(&error).note(format!("that is in {}", settings.display())))?;
        }
        let question = |name: &PathBuf| {
            let candidates = Language::value_variants()
                .iter()
                .map(|&language| path.join(name).join(question_file(language)));
            Some((name.to_str()?.parse().ok()?, candidates.into_iter().find(|file| files.is_file(file))?))
        };
        let questions: BTreeMap<u64, PathBuf> = names.iter().filter_map(question).collect();
        if questions.is_empty() {
            return Err(Diagnostic::usage(format!("there are no questions in {}", path.display()))
                .hint("`--papers` takes the folder that `papers -o` made"));
        }
        let options = saved.options.overlaid(given);
        Ok(Self { path: path.to_owned(), options, blank: saved.blank, stage: saved.question, questions })
    }
}
