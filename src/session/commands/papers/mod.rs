//! `papers`: make different exam questions of similar difficulty.

mod folder;

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;
pub use folder::PapersFolder;

use super::env::{EnvReport, EnvView};
use super::trace::{TraceReport, TraceView, row_range, title_of};
use super::usage::example;
use crate::machine::{Job, Kind, Language};
use crate::marking::Stage;
use crate::render::{self, Format, OutputKind, Placement};
use crate::session::options::Options;
use crate::session::{Session, Settings, output};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::environments::Environments;
use crate::trace::{Printing, cell};
use crate::tutor::exercise::{self, Wanted};
use crate::tutor::rule_named;

const MOST_PAPERS: i64 = 999;

/// Make different exam questions of similar difficulty
#[derive(Args)]
#[command(after_help = example("papers --count 30 --using 8,11 --length 18..22 -o exam", ""))]
pub struct Papers {
    /// How many questions
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=MOST_PAPERS))]
    count: u16,
    /// Which questions to make; the same seed gives the same ones
    #[arg(long)]
    seed: Option<u64>,
    /// Ask for the table of environments, in place of the trace
    #[arg(long, value_parser = ["env"])]
    question: Option<String>,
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
    /// The marks that each sheet says it is worth [default: 100]
    #[arg(long, value_name = "COUNT")]
    marks: Option<u16>,
}

struct ExamPaper {
    /// Papers count from 1.
    number: u16,
    /// The number with zeros before it, as the folder and the title have it.
    name: String,
    job: Job,
}

/// Each question has these two tables.
#[derive(Clone, Copy)]
enum Handout {
    Sheet,
    Key,
}

impl Handout {
    const BOTH: [Self; 2] = [Self::Sheet, Self::Key];

    /// The name of its file in a question's folder, without the extension.
    fn name(self) -> &'static str {
        match self {
            Self::Sheet => "sheet",
            Self::Key => "key",
        }
    }

    /// The document that holds this part of every question.
    fn booklet(self) -> &'static str {
        match self {
            Self::Sheet => "sheets.tex",
            Self::Key => "keys.tex",
        }
    }
}

impl Papers {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let path = given.output.as_deref().filter(|path| *path != Path::new("-")).ok_or_else(|| {
            Diagnostic::usage("`papers` needs a folder to write to").hint("name a new one with `-o DIR`")
        })?;
        session.files.require_empty_folder(path, "-o")?;
        // The folder's own name, such as `exam.2027`, says nothing of the format.
        let (job, settings) =
            session.empty_job(&Options { output: Some(path.join("sheet")), ..given.clone() })?;
        let job = if self.stage().is_some() { job.with_environments() } else { job };
        let format =
            settings.format(if self.stage().is_some() { OutputKind::Table } else { OutputKind::Trace })?;
        let seed = self.seed.unwrap_or_else(|| exercise::any_seed(&*session.files.surroundings));
        let papers = self.make_papers(&job, seed, &settings)?;
        // A column that cannot be blanked is found before anything is written.
        let view = self.view(Handout::Sheet, &papers[0]);
        match self.stage() {
            Some(_) => drop(EnvReport::new(&papers[0].job, &settings, &environment_view(view))?),
            None => drop(TraceReport::new(&papers[0].job, &settings, &view)?),
        }

        let settings_for = |file: PathBuf, format: Format| {
            let options =
                Options { output: Some(file), format: Some(format), standalone: true, ..given.clone() };
            session.settings(&options, None)
        };
        for paper in &papers {
            let folder = path.join(&paper.name);
            session.files.surroundings.make_folder(&folder)?;
            let program = format!("{}\n", paper.job.source.text);
            session.files.write_text(&folder.join(folder::question_file(job.language())), &program)?;
            for handout in Handout::BOTH {
                let settings =
                    settings_for(folder.join(handout.name()).with_extension(format.extension()), format)?;
                output::write_run(&settings, |out| {
                    self.write_table(handout, paper, &settings, Placement::Alone, out)
                })?;
            }
        }
        let text = folder::settings_text(&job, &settings, &self.blank_columns(job.kind), self.stage());
        session.files.write_text(&path.join(folder::SETTINGS), &text)?;
        for handout in Handout::BOTH {
            self.write_booklet(
                handout,
                &papers,
                &settings_for(path.join(handout.booklet()), Format::Latex)?,
            )?;
        }

        let count = counted(papers.len(), "paper");
        let sheets = path.join(Handout::Sheet.booklet());
        let done = format!("{count} for --seed {seed}; to print them, run pdflatex on {}", sheets.display());
        let look = session.console.look(&Options { output: None, ..settings.options });
        session.console.say(&look.paragraph(&cell![done], "", ""))
    }

    fn make_papers(&self, job: &Job, seed: u64, settings: &Settings) -> Result<Vec<ExamPaper>> {
        let wanted = wanted(&self.using, self.length.clone(), job.kind, settings)?;
        let host = settings.host(Printing::Silenced);
        let make = if self.stage().is_some() { exercise::about_environments } else { exercise::questions };
        let jobs = make(job, seed, self.count.into(), &wanted, host)?;
        let digits = self.count.to_string().len().max(2);
        let paper = |(number, job)| ExamPaper { number, name: format!("{number:0digits$}"), job };
        Ok((1..).zip(jobs).map(paper).collect())
    }

    fn stage(&self) -> Option<Stage> {
        self.question.is_some().then_some(Stage::Env)
    }

    fn blank_columns(&self, kind: &Kind) -> Vec<String> {
        if self.blank.is_empty() && self.stage().is_some() {
            return Environments::COLUMNS.iter().map(|column| column.name.to_lowercase()).collect();
        }
        if self.blank.is_empty() {
            return kind.column_names().map(str::to_lowercase).collect();
        }
        self.blank.iter().map(|name| name.trim().to_lowercase()).collect()
    }

    fn view(&self, handout: Handout, paper: &ExamPaper) -> TraceView {
        let subject = self.title.clone().unwrap_or_else(|| title_of(&paper.job));
        let (what, blank) = match handout {
            Handout::Sheet => ("question", self.blank_columns(paper.job.kind)),
            Handout::Key => ("key to question", Vec::new()),
        };
        let title = Some(format!("{subject}: {what} {}", paper.name));
        TraceView { blank, title, marks: self.marks, ..TraceView::default() }
    }

    /// The inner error is that of a run which stopped short.
    fn write_table(
        &self,
        handout: Handout,
        paper: &ExamPaper,
        settings: &Settings,
        placement: Placement,
        out: &mut dyn Write,
    ) -> io::Result<Result<()>> {
        let view = self.view(handout, paper);
        if self.stage().is_some() {
            let view = environment_view(view);
            let mut report = match EnvReport::new(&paper.job, settings, &view) {
                Ok(report) => report,
                Err(error) => return Ok(Err(error)),
            };
            (report.heading.question, report.heading.placement) = (Some(paper.number), placement);
            report.heading.marks = self.marks.unwrap_or(render::DEFAULT_MARKS);
            return report.write(settings.look, out);
        }
        let mut table = match TraceReport::new(&paper.job, settings, &view) {
            Ok(table) => table,
            Err(error) => return Ok(Err(error)),
        };
        table.question = Some(paper.number);
        table.placement = placement;
        table.write(settings.look, out)
    }

    fn write_booklet(&self, handout: Handout, papers: &[ExamPaper], settings: &Settings) -> Result<()> {
        let (front, back) = render::booklet_start_and_end(settings.look);
        output::write_run(settings, |out| {
            let mut outcome = Ok(());
            write!(out, "{front}")?;
            for paper in papers {
                outcome =
                    outcome.and(self.write_table(handout, paper, settings, Placement::InBooklet, out)?);
            }
            write!(out, "{back}")?;
            Ok(outcome)
        })
    }
}

fn environment_view(TraceView { blank, title, .. }: TraceView) -> EnvView {
    EnvView { blank, title, as_table: true, ..EnvView::default() }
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
