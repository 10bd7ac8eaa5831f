//! `check`: mark answers that someone wrote.

mod answers;
mod papers;
mod question;

use std::collections::BTreeSet;
use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::papers::PapersFolder;
use super::trace::row_range;
use super::usage::example;
use crate::machine::Kind;
use crate::marking::blocks::{Document, MOST_BYTES};
use crate::marking::report::{defused, sheet_columns};
use crate::marking::verdict::Verdict;
use crate::marking::{self, Stage};
use crate::render::{self, Format, Heading, Look, OutputKind};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, files, output};
use crate::source::{Diagnostic, Result, Status, counted, listed};
use crate::trace::environments::Environments;
use crate::trace::{Cell, cell};
use answers::Answer;
use papers::Papers;
use question::Question;

/// Mark answers that someone wrote
#[derive(Args)]
#[command(after_help = example("check answer.md", "7 - 2"))]
pub struct Check {
    /// Text, CSV, Markdown, HTML, LaTeX or office files, or folders of them; wildcards are expanded
    #[arg(required = true, value_name = "ANSWER", value_hint = ValueHint::AnyPath)]
    answers: Vec<PathBuf>,
    /// The expression that was traced
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "program")]
    expression: Option<String>,
    /// The program that was traced
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    program: Option<PathBuf>,
    /// The folder that `papers` made; each answer is marked against its own question
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with_all = ["program", "expression"])]
    papers: Option<PathBuf>,
    /// What was asked for, if the answer is not a trace [default: found from the answer]
    #[arg(long, conflicts_with = "rows")]
    question: Option<Stage>,
    /// Mark an excerpt: 10..14, 10.., ..14 or 10
    #[arg(long, value_name = "FROM..TO", value_parser = row_range)]
    rows: Option<RangeInclusive<u64>>,
    /// An answer that lacks one of these columns is unfinished
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', value_parser = column_name)]
    require: Vec<&'static str>,
    /// Write each answer's whole report into this folder, which must be new or empty
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    feedback: Option<PathBuf>,
}

fn column_name(written: &str) -> Result<&'static str, String> {
    let names: BTreeSet<&str> = Kind::all()
        .flat_map(Kind::column_names)
        .chain(Environments::COLUMNS.map(|column| column.name))
        .chain([marking::Question::DELTAS])
        .collect();
    let named = names.iter().find(|name| name.eq_ignore_ascii_case(written.trim())).copied();
    named.ok_or_else(|| format!("the columns are {}", listed(&Vec::from_iter(names), "and")))
}

impl Check {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let subject = Subject { file: self.program.clone(), expression: self.expression.clone() };
        let question = Question::new(self, subject, session, given)?;
        let settings = question.settings.clone();
        let format = settings.format(OutputKind::Table)?;
        if let Some(folder) = &self.feedback {
            session.files.require_empty_folder(folder, "--feedback")?;
        }
        let folder =
            self.papers.as_deref().map(|path| PapersFolder::open(path, given, &session.files)).transpose()?;
        let mut papers = folder.as_ref().map(|folder| Papers::new(self, folder));
        let mut verdicts: Vec<(Answer, Verdict)> = Vec::new();
        for answer in answers::find(&self.answers, &session.files)? {
            let verdict = match read(&answer.path, session) {
                Ok(document) => match &mut papers {
                    Some(papers) => papers.mark(&answer.path, &document, session)?,
                    None => question.mark(&document)?,
                },
                Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
                Err(error) => Verdict::unmarked(error),
            };
            verdicts.push((answer, verdict));
        }
        if let Some(folder) = &self.feedback {
            let look =
                session.console.look(&Options { output: Some(folder.clone()), ..settings.options.clone() });
            answers::write_feedback(folder, &verdicts, look, &session.files)?;
        }
        if let ([(_, only)], Format::Table) = (&verdicts[..], format)
            && let Some(error) = only.obstacle()
        {
            return Err(error.clone());
        }
        output::write(&settings, |out| write_verdicts(&verdicts, format, settings.look, out))?;
        for error in verdicts.iter().filter_map(|(_, verdict)| verdict.obstacle()) {
            session.report(error, given);
        }
        if verdicts.len() > 1 {
            session.console.remark(&closing_line(&verdicts));
        }
        match verdicts.iter().map(|(_, verdict)| verdict.status()).max_by_key(|status| status.code()) {
            None | Some(Status::Done) => Ok(()),
            Some(worst) => Err(Diagnostic::silent(worst)),
        }
    }
}

fn read(path: &Path, session: &Session) -> Result<Document> {
    Document::read(&files::name_of(path), &session.files.read_bytes(path, MOST_BYTES)?)
}

fn closing_line(verdicts: &[(Answer, Verdict)]) -> String {
    let all = counted(verdicts.len(), "answer");
    match verdicts.iter().filter(|(_, verdict)| verdict.needs_a_look()).count() {
        0 => format!("{all}, and none needs a look\n"),
        1 => format!("{all}, and 1 needs a look: it is unmarked, or partly unreadable\n"),
        count => format!("{all}, and {count} need a look: they are unmarked, or partly unreadable\n"),
    }
}

fn write_verdicts(
    verdicts: &[(Answer, Verdict)],
    format: Format,
    look: Look,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    match (verdicts, format) {
        ([(_, only)], Format::Table) => out.write_all(only.in_full(look).as_bytes()),
        (_, Format::Table) => verdicts.iter().try_for_each(|(answer, verdict)| {
            writeln!(
                out,
                "{}",
                look.line(&cell![Cell::words(&answer.path.to_string_lossy()), ": ", verdict.summary()])
            )
        }),
        _ => {
            let mut rows: Vec<Vec<Cell>> = verdicts
                .iter()
                .map(|(answer, verdict)| verdict.sheet_row(&answer.path.to_string_lossy()))
                .collect();
            if matches!(format, Format::Tsv | Format::Csv) {
                rows.iter_mut().flatten().for_each(|cell| *cell = defused(cell, look));
            }
            let heading = Heading { title: "Marks".into(), ..Heading::plain(sheet_columns(), Vec::new()) };
            render::write_table(format, heading, rows, look, out)
        }
    }
}
