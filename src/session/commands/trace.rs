//! `trace`: the rule-by-rule table.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use clap::Args;

use super::usage::example;
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::render::{Ending, Format, Heading, Look};
use crate::session::evaluate::report_stats;
use crate::session::options::Options;
use crate::session::sheet::{Blanks, Sheet};
use crate::session::subject::Subject;
use crate::session::{Session, Settings, only_job, output, read_back};
use crate::source::{Diagnostic, Result, counted, printable_lines};
use crate::trace::{Column, Layout, Printing, Row};

/// The control structures are shown whole unless they are longer than this.
const LEGEND_ROOM: usize = 1 << 16;

/// Print the rule-by-rule table
#[derive(Args)]
#[command(after_help = example("trace --rules basic", r"(\x.x-1)4 * 2"))]
pub struct Trace {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    view: TraceView,
}

impl Trace {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (jobs, settings) = session.jobs(&self.subject, given)?;
        // A page or a document holds one table.
        if jobs.len() < 2 || settings.look.standalone || settings.format(Format::FOR_TRACES)? == Format::Html
        {
            return trace(&only_job(jobs, &settings)?, &settings, &self.view);
        }
        let tables: Vec<Table<'_>> = jobs
            .iter()
            .map(|job| Table::new(job, &settings, &self.view, String::new()))
            .collect::<Result<_>>()?;
        output::write_run(&settings, |out| {
            let mut outcome = Ok(());
            for (index, mut table) in tables.into_iter().enumerate() {
                out.write_all(if index > 0 && table.format != Format::Jsonl { b"\n" } else { b"" })?;
                outcome = outcome.and(table.write(settings.look, out)?);
            }
            Ok(outcome)
        })
    }
}

#[derive(Args, Clone, Default)]
pub struct TraceView {
    /// Add to each row a sentence that says why its rule fires
    #[arg(long)]
    pub explain: bool,
    /// Show only these rows: 40..60, 40.., ..60 or 40
    #[arg(long, value_name = "FROM..TO", value_parser = row_range)]
    pub rows: Option<RangeInclusive<u64>>,
    /// Empty these columns after the first row, or the deltas, which makes a worksheet
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub blank: Vec<String>,
}

pub fn row_range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..=").or_else(|| text.split_once("..")).unwrap_or((text, text));
    let bound = |text: &str, open: u64| {
        if text.is_empty() { Some(open) } else { text.replace(['_', ','], "").parse().ok() }
    };
    match (bound(from, 1), bound(to, u64::MAX)) {
        (Some(from @ 1..), Some(to)) if from <= to => Ok(from..=to),
        _ => Err("rows count from 1, and a range is written 40..60".into()),
    }
}

pub fn trace(job: &Job, settings: &Settings, view: &TraceView) -> Result<()> {
    let mut table = Table::new(job, settings, view, format!("{} trace", job.kind.name))?;
    let outcome = output::write_run(settings, |out| table.write(settings.look, out));
    report_stats(&table.tracer, settings);
    outcome
}

/// A run that is about to be written as a table.
pub struct Table<'a> {
    job: &'a Job,
    settings: &'a Settings,
    view: &'a TraceView,
    format: Format,
    title: String,
    blanks: Blanks,
    tracer: Tracer,
}

impl<'a> Table<'a> {
    pub fn new(job: &'a Job, settings: &'a Settings, view: &'a TraceView, title: String) -> Result<Self> {
        let format = settings.format(Format::FOR_TRACES)?;
        // Rows that are asked for by number are wanted however late they come.
        let has_last_row = view.rows.as_ref().is_some_and(|rows| *rows.end() < u64::MAX);
        let host =
            if has_last_row { settings.host(Printing::Kept) } else { settings.table_host(Printing::Kept) };
        let mut tracer = Tracer::start(job, host)?;
        tracer.count_rules();
        let legend = if view.blank.is_empty() { Vec::new() } else { tracer.machine.legend(1) };
        let blanks = Blanks::named(&view.blank, &columns(job), &legend)?;
        if format == Format::Html && !blanks.is_worksheet() {
            tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        }
        Ok(Self { job, settings, view, format, title, blanks, tracer })
    }

    /// The inner error is that of a run which stopped short.
    pub fn write(&mut self, look: Look, out: &mut dyn Write) -> io::Result<Result<()>> {
        let Self { settings, view, format, .. } = *self;
        let is_worksheet = self.blanks.is_worksheet();
        let layout = if is_worksheet { Layout::Table } else { self.tracer.machine.layout() };
        let is_outline = format == Format::Table && matches!(layout, Layout::Outline { .. });
        let heading = Heading {
            title: self.title.clone(),
            source: Some(self.job.source.clone()),
            layout,
            explained: view.explain,
            ..Heading::plain(columns(self.job), self.blanks.legend(self.tracer.machine.legend(LEGEND_ROOM)))
        };
        let window = settings
            .console
            .window(&settings.options)
            .filter(|_| format == Format::Table && view.rows.is_none());
        let sheet = Sheet {
            format,
            look,
            blanks: std::mem::take(&mut self.blanks),
            is_numbered: view.rows.is_some()
                && matches!(format, Format::Table | Format::Markdown | Format::Latex)
                && !is_outline,
            is_compact: settings.options.compact == Some(true) && !is_outline,
            explains_asides: view.explain && !is_outline && format != Format::Html,
            window_rows: window.map(|window| (window.size)().1),
        };
        let (mut writing, mut ending) = (sheet.begin(heading, out)?, Ending::default());
        let detail = Detail { room: format.room(look), explained: view.explain || format == Format::Html };
        while let Some(row) = self.next_row(detail) {
            ending.printed += &row.output;
            writing.add(row, out)?;
        }
        writing.release(out)?;
        ending.printed += &self.tracer.host.take_printed();

        let outcome = self.conclude(writing.rows, &mut ending);
        if is_worksheet {
            ending = Ending::default();
        } else if matches!(format, Format::Tsv | Format::Csv) && !ending.printed.is_empty() {
            let printed = ending.printed.strip_suffix('\n').unwrap_or(&ending.printed);
            settings.console.remark(&format!("{}\n", printable_lines(printed)));
        }
        writing.finish(&ending, out)?;
        Ok(outcome)
    }

    fn next_row(&mut self, detail: Detail) -> Option<Row> {
        let (tracer, rows) = (&mut self.tracer, self.view.rows.clone().unwrap_or(1..=u64::MAX));
        while tracer.row_number() < *rows.start() && tracer.advance() {
            tracer.host.take_printed();
        }
        (tracer.row_number() <= *rows.end()).then(|| tracer.next_row(detail))?
    }

    fn conclude(&mut self, rows_written: usize, ending: &mut Ending) -> Result<()> {
        let tracer = &mut self.tracer;
        let mut outcome = tracer.outcome().cloned().unwrap_or(Ok(()));
        if let (0, Ok(()), Some(rows)) = (rows_written, &outcome, &self.view.rows) {
            let length = counted(tracer.row_number() as usize, "row");
            outcome =
                Err(Diagnostic::usage(format!("there is no row {}: the trace has {length}", rows.start())));
        }
        if tracer.outcome().is_some() && !matches!(self.format, Format::Tsv | Format::Csv | Format::Jsonl) {
            outcome = outcome
                .and_then(|()| tracer.machine.result(&mut tracer.host))
                .map(|result| ending.result = result);
        }
        if self.format == Format::Table {
            ending.result = ending
                .result
                .take()
                .map(|result| read_back::with_meanings(result, &*tracer.machine, self.job, self.settings));
        }
        ending.failure = outcome.as_ref().err().map(ToString::to_string);
        ending.environments = tracer.environment_tree(false);
        outcome
    }
}

fn columns(job: &Job) -> Vec<Column> {
    [Column::RULE].iter().chain(job.kind.columns).copied().collect()
}
