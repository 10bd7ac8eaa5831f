//! `trace`: print the rule-by-rule table.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use clap::Args;

use super::usage::example;
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::render::{self, Ending, Format, Heading, Look, RowWriter};
use crate::session::evaluate::report_stats;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, Settings, advice, output};
use crate::source::{Diagnostic, Result, counted, listed, printable_lines};
use crate::trace::{Align, Cell, Column, Keep, Layout, Printing, Role, Row, cell};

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
        let (job, settings) = session.job(&self.subject, given)?;
        trace(&job, &settings, &self.view)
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
    /// Empty these columns after the first row, which makes a worksheet
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub blank: Vec<String>,
    /// Write LaTeX as a whole document
    #[arg(long)]
    pub standalone: bool,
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

const ROW: Column = Column::new("ROW", Align::Right, Keep::Lines);
/// The control structures are shown whole unless they are longer than this.
const LEGEND_ROOM: usize = 1 << 16;

pub fn trace(job: &Job, settings: &Settings, view: &TraceView) -> Result<()> {
    let format = settings.format(Format::FOR_TRACES)?;
    let look = Look { standalone: view.standalone, ..settings.look };
    let columns: Vec<Column> = [Column::RULE].iter().chain(job.kind.columns).copied().collect();
    let blank = blank_columns(&view.blank, &columns)?;

    // Rows that are asked for by number are wanted however late they come.
    let last_asked = view.rows.as_ref().map(|rows| *rows.end()).filter(|&last| last < u64::MAX);
    let host = if last_asked.is_some() {
        settings.host(Printing::Kept)
    } else {
        settings.table_host(Printing::Kept)
    };
    let mut tracer = Tracer::start(job, host)?;
    tracer.count_rules();
    if format == Format::Html && blank.is_empty() {
        tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
    }
    let layout = if view.blank.is_empty() { tracer.machine.layout() } else { Layout::Table };
    let is_outline = format == Format::Table && matches!(layout, Layout::Outline { .. });
    let is_numbered = view.rows.is_some()
        && matches!(format, Format::Table | Format::Markdown | Format::Latex)
        && !is_outline;
    let heading = Heading {
        title: format!("{} trace", job.kind.name),
        source: Some(job.source.clone()),
        layout,
        legend: tracer.machine.legend(LEGEND_ROOM),
        columns: is_numbered.then_some(ROW).into_iter().chain(columns).collect(),
        explained: view.explain,
        blank: blank.iter().map(|column| column + usize::from(is_numbered)).collect(),
    };
    let detail = Detail { room: format.room(look), explained: view.explain || format == Format::Html };
    let is_compact = settings.options.compact == Some(true) && !is_outline;
    let outcome = output::write_run(settings, |out| {
        let writer = render::begin(format, heading, look, out)?;
        let explains_asides = view.explain && !is_outline && format != Format::Html;
        let mut sheet =
            Sheet { writer, blank, is_numbered, is_compact, explains_asides, held: None, written: 0 };
        write_rows(&mut tracer, &mut sheet, (format, view, detail), settings, out)
    });
    report_stats(&tracer, settings);
    settings.console.advise(|| advice::about_free_names(job));
    outcome
}

fn write_rows(
    tracer: &mut Tracer,
    sheet: &mut Sheet,
    (format, view, detail): (Format, &TraceView, Detail),
    settings: &Settings,
    out: &mut dyn Write,
) -> io::Result<Result<()>> {
    let rows = view.rows.clone().unwrap_or(1..=u64::MAX);
    let mut ending = Ending::default();
    while tracer.row_number() < *rows.start() && tracer.advance() {
        tracer.host.take_printed();
    }
    while tracer.row_number() <= *rows.end()
        && let Some(row) = tracer.next_row(detail)
    {
        ending.printed += &row.output;
        sheet.add(row, out)?;
    }
    sheet.release(out)?;
    ending.printed += &tracer.host.take_printed();
    let mut outcome = tracer.outcome().cloned().unwrap_or(Ok(()));
    if sheet.written == 0 && outcome.is_ok() && view.rows.is_some() {
        let length = counted(tracer.row_number() as usize, "row");
        outcome = Err(Diagnostic::usage(format!("there is no row {}: the trace has {length}", rows.start())));
    }
    let shows_result = view.blank.is_empty() && !matches!(format, Format::Tsv | Format::Csv | Format::Jsonl);
    if tracer.outcome().is_some() && shows_result {
        outcome = outcome
            .and_then(|()| tracer.machine.result(&mut tracer.host))
            .map(|result| ending.result = result);
    }
    ending.failure = outcome.as_ref().err().map(ToString::to_string);
    ending.environments =
        tracer.environments.as_ref().map(|tree| tree.draw(&*tracer.machine, false)).unwrap_or_default();
    if matches!(format, Format::Tsv | Format::Csv) && !ending.printed.is_empty() {
        settings.console.remark(&format!(
            "{}\n",
            printable_lines(ending.printed.strip_suffix('\n').unwrap_or(&ending.printed))
        ));
    }
    if !view.blank.is_empty() {
        ending.printed.clear();
    }
    sheet.writer.finish(&ending, out)?;
    Ok(outcome)
}

fn blank_columns(names: &[String], columns: &[Column]) -> Result<Vec<usize>> {
    let position = |name: &String| {
        columns.iter().position(|column| column.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
            let known =
                listed(&columns.iter().map(|column| column.name).collect::<Vec<_>>(), "and").to_lowercase();
            Diagnostic::usage(format!("there is no column `{name}` to blank"))
                .hint(format!("the columns are {known}"))
        })
    };
    names.iter().map(position).collect()
}

/// Turns a machine's rows into the rows of the page: merged, numbered and blanked as was asked.
struct Sheet {
    writer: Box<dyn RowWriter>,
    blank: Vec<usize>,
    is_numbered: bool,
    is_compact: bool,
    /// The format has no lines between its rows, so what they say goes into the sentence.
    explains_asides: bool,
    /// The first row of a run of one rule.
    held: Option<Row>,
    written: u64,
}

impl Sheet {
    fn add(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        match &mut self.held {
            Some(held) if held.rule.rsplit(',').next() == Some(&row.rule) && !row.opens_environment => {
                held.rule.extend([",", &row.rule]);
                held.output += &row.output;
                Ok(())
            }
            _ => {
                self.release(out)?;
                self.held = Some(row);
                if self.is_compact { Ok(()) } else { self.release(out) }
            }
        }
    }

    fn release(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Some(mut row) = self.held.take() else { return Ok(()) };
        let rules = row.rule.split_inclusive(',');
        row.cells
            .insert(0, Cell::written(usize::MAX, |cell| rules.for_each(|rule| cell.push(Role::Prose, rule))));
        if self.explains_asides {
            row.why = row.working().fold(row.why.clone(), |why, line| cell![why, "; ", line]);
        }
        if self.written > 0 && !self.blank.is_empty() {
            self.blank.iter().for_each(|&column| row.cells[column] = Cell::default());
            // What is marked, and the sentence, would give the answers away.
            row.cells = row.cells.iter().map(Cell::unmarked).collect();
            row.why = Cell::default();
        }
        if self.is_numbered {
            row.cells.insert(0, Cell::of(Role::Prose, &row.number.to_string()));
        }
        self.written += 1;
        self.writer.row(row, out)
    }
}
