//! `papers`: make different exam questions of like difficulty.

mod folder;

use std::ops::RangeInclusive;
use std::path::Path;

use clap::Args;
pub use folder::PapersFolder;

use super::trace::{Table, TraceView, row_range, title_of};
use super::usage::example;
use crate::machine::{Job, Kind, Language};
use crate::render::{self, Format};
use crate::session::options::Options;
use crate::session::{Session, Settings, output};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::{Printing, cell};
use crate::tutor::exercise::{self, Wanted};
use crate::tutor::rule_named;

const MOST_PAPERS: i64 = 999;
const ALL_SHEETS: &str = "sheets.tex";

/// Make different exam questions of like difficulty
#[derive(Args)]
#[command(after_help = example("papers --count 30 --using 8,11 --length 18..22 -o exam", ""))]
pub struct Papers {
    /// How many questions
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=MOST_PAPERS))]
    count: u16,
    /// Which questions to make up; the same seed gives the same ones
    #[arg(long)]
    seed: Option<u64>,
    /// The rules that every question must use
    #[arg(long, value_name = "RULES", value_delimiter = ',')]
    using: Vec<String>,
    /// How many rows each answer has: 18..22 or 20
    #[arg(long, value_name = "FROM..TO", value_parser = row_range)]
    length: Option<RangeInclusive<u64>>,
    /// What the sheets leave for the student: columns, or the deltas [default: every column]
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    blank: Vec<String>,
    /// The title on each sheet [default: the machine's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

/// A question, with the number that its folder has.
struct Paper {
    number: String,
    job: Job,
}

impl Papers {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let path = empty_folder(session, given)?;
        let (job, settings) = session.idle_job(&Options { output: None, ..given.clone() })?;
        let format = settings.format(Format::FOR_TRACES)?;
        let seed = self.seed.unwrap_or_else(|| exercise::any_seed(&*session.files.surroundings));
        let papers = self.make_up(&job, seed, &settings)?;
        let settings_for = |file: &Path, format: Format| {
            let (output, format) = (Some(file.to_owned()), Some(format));
            session.settings(&Options { output, format, standalone: true, ..given.clone() }, None)
        };
        let all_sheets = settings_for(&path.join(ALL_SHEETS), Format::Latex)?;
        // A column that cannot be blanked is found before anything is written.
        Table::new(&papers[0].job, &all_sheets, &self.sheet_view(&papers[0]))?;

        for paper in &papers {
            let folder = path.join(&paper.number);
            session.files.surroundings.make_folder(&folder)?;
            let question = folder.join(folder::question_file(job.kind.language));
            write_text(session, &question, &format!("{}\n", paper.job.source.text))?;
            for (name, view) in [("sheet", self.sheet_view(paper)), ("key", self.key_view(paper))] {
                let settings = settings_for(&folder.join(name).with_extension(format.extension()), format)?;
                let mut table = Table::new(&paper.job, &settings, &view)?;
                table.sets_question = true;
                output::write_run(&settings, |out| table.write(settings.look, out))?;
            }
        }
        write_text(session, &path.join(folder::SETTINGS), &folder::settings_of(&job))?;
        self.write_all_sheets(&papers, &all_sheets)?;
        let (papers, all_sheets) = (counted(papers.len(), "paper"), path.join(ALL_SHEETS));
        let done =
            format!("{papers} for --seed {seed}; to print them, run pdflatex on {}", all_sheets.display());
        session.console.say(&settings.look.paragraph(&cell![done], "", ""))
    }

    fn make_up(&self, job: &Job, seed: u64, settings: &Settings) -> Result<Vec<Paper>> {
        let wanted = wanted(&self.using, self.length.clone(), job.kind, settings)?;
        let jobs =
            exercise::questions(job, seed, self.count.into(), &wanted, settings.host(Printing::Silenced))?;
        let digits = self.count.to_string().len().max(2);
        Ok((1..).zip(jobs).map(|(number, job)| Paper { number: format!("{number:0digits$}"), job }).collect())
    }

    fn title(&self, what: &str, paper: &Paper) -> Option<String> {
        let subject = self.title.clone().unwrap_or_else(|| title_of(&paper.job));
        Some(format!("{subject}: {what} {}", paper.number))
    }

    fn sheet_view(&self, paper: &Paper) -> TraceView {
        let mut blank = self.blank.clone();
        if blank.is_empty() {
            blank.extend(paper.job.kind.column_names().map(str::to_owned));
        }
        TraceView { blank, title: self.title("question", paper), ..TraceView::default() }
    }

    fn key_view(&self, paper: &Paper) -> TraceView {
        TraceView { title: self.title("key to question", paper), ..TraceView::default() }
    }

    fn write_all_sheets(&self, papers: &[Paper], settings: &Settings) -> Result<()> {
        let views: Vec<TraceView> = papers.iter().map(|paper| self.sheet_view(paper)).collect();
        let tables = papers.iter().zip(&views).map(|(paper, view)| Table::new(&paper.job, settings, view));
        let (tables, (front, back)) = (tables.collect::<Result<Vec<_>>>()?, render::covers(settings.look));
        output::write_run(settings, |out| {
            let mut outcome = Ok(());
            write!(out, "{front}")?;
            for mut table in tables {
                table.is_chapter = true;
                outcome = outcome.and(table.write(settings.look, out)?);
            }
            write!(out, "{back}").map(|()| outcome)
        })
    }
}

pub fn wanted(
    using: &[String],
    length: Option<RangeInclusive<u64>>,
    kind: &Kind,
    settings: &Settings,
) -> Result<Wanted> {
    let rules = using.iter().map(|rule| rule_named(rule, kind)).collect::<Result<_>>()?;
    Ok(Wanted { rules, length, is_pure: settings.options.notation == Some(Language::Lambda) })
}

/// The folder that `-o` names, if nothing would be lost by writing there.
fn empty_folder<'a>(session: &Session, given: &'a Options) -> Result<&'a Path> {
    let path = given.output.as_deref().filter(|path| *path != Path::new("-")).ok_or_else(|| {
        Diagnostic::usage("`papers` needs a folder to write to").hint("name a new one with `-o DIR`")
    })?;
    let files = &session.files;
    let obstacle = if files.is_file(path) {
        "is a file"
    } else if files.exists(path) && !files.surroundings.list(path)?.is_empty() {
        "is not empty"
    } else {
        return Ok(path);
    };
    Err(Diagnostic::usage(format!("{} {obstacle}, so it is not overwritten", path.display()))
        .hint("give `-o` a new or an empty folder"))
}

fn write_text(session: &Session, path: &Path, text: &str) -> Result<()> {
    session.files.write(path, Box::new(|out| out.write_all(text.as_bytes()).map(Ok)))
}
