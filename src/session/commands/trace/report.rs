//! Runs a job, and writes its rows as a table or a worksheet.

use std::io::{self, Write};

use super::view::TraceView;
use crate::language::rpal::definitions::Scope;
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Strategy, Tracer};
use crate::render::{DEFAULT_MARKS, Ending, Format, Heading, Look, OutputKind, Placement};
use crate::session::console::Window;
use crate::session::evaluate::report_stats;
use crate::session::rows::{Blanks, RowOptions};
use crate::session::{Settings, read_back};
use crate::source::{Diagnostic, Result, Status, counted, printable_lines};
use crate::trace::{Cell, Column, Layout, Printing, Row};

/// A run that is about to be written as a table.
pub struct TraceReport<'a> {
    job: &'a Job,
    settings: &'a Settings,
    view: &'a TraceView,
    pub format: Format,
    /// See `Heading` for these two.
    pub question: Option<u16>,
    pub placement: Placement,
    blanks: Blanks,
    tracer: Tracer,
}

impl<'a> TraceReport<'a> {
    pub fn new(job: &'a Job, settings: &'a Settings, view: &'a TraceView) -> Result<Self> {
        let format = settings.format(OutputKind::Trace)?;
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
        Ok(Self { job, settings, view, format, question: None, placement: Placement::Alone, blanks, tracer })
    }

    /// The inner error is that of a run which stopped short.
    pub fn write(&mut self, look: Look, out: &mut dyn Write) -> io::Result<Result<()>> {
        let Self { settings, view, format, .. } = *self;
        let (is_worksheet, heading) = (self.blanks.is_worksheet(), self.heading());
        let is_outline = format == Format::Table && matches!(heading.layout, Layout::Outline { .. });
        let may_leave_out_rows = format == Format::Table && view.rows.is_none();
        let window = if may_leave_out_rows { settings.console.window(&settings.options) } else { None };
        let row_options = RowOptions {
            format,
            look,
            blanks: self.blanks.clone(),
            is_numbered: view.rows.is_some() && format.is_document() && !is_outline,
            is_compact: settings.options.compact == Some(true) && !is_outline,
            explains_asides: view.explain && !is_outline && format != Format::Html,
            window_rows: window.map(Window::rows),
        };
        let (mut pipeline, mut ending) = (row_options.begin(heading, out)?, Ending::default());
        let detail = Detail { room: format.room(look), explained: view.explain || format == Format::Html };
        self.skip_to_first_row();
        while let Some(row) = self.next_row(detail) {
            ending.printed += &row.output;
            pipeline.add(row, out)?;
        }
        pipeline.release(out)?;
        ending.printed += &self.tracer.host.take_printed();

        let mut outcome = self.conclude(pipeline.rows, &mut ending);
        if is_worksheet {
            (ending, outcome) = (Ending::default(), outcome.map_err(without_answers));
        } else if matches!(format, Format::Tsv | Format::Csv) && !ending.printed.is_empty() {
            let printed = ending.printed.strip_suffix('\n').unwrap_or(&ending.printed);
            settings.console.remark(&format!("{}\n", printable_lines(printed)));
        }
        pipeline.finish(&ending, out)?;
        Ok(outcome)
    }

    pub fn report_stats(&self) {
        if !self.blanks.is_worksheet() {
            report_stats(&self.tracer, self.settings);
        } else if self.settings.wants_stats() {
            self.settings.console.note("a worksheet has no `--stats`, because they would show some answers");
        }
    }

    fn heading(&self) -> Heading {
        let is_worksheet = self.blanks.is_worksheet();
        let layout = match self.tracer.machine.layout() {
            // LaTeX sets an outline as a table, in the type of its language.
            outline @ Layout::Outline { .. } if self.format == Format::Latex => outline,
            _ if is_worksheet => Layout::Table,
            layout => layout,
        };
        Heading {
            title: self.view.title.clone().unwrap_or_else(|| title_of(self.job)),
            shows_title: is_worksheet || self.view.title.is_some(),
            question: self.question,
            placement: self.placement,
            source: Some(self.job.source.clone()),
            layout,
            explained: self.view.explain && !is_worksheet,
            instructions: self.instructions(),
            marks: self.view.marks.unwrap_or(DEFAULT_MARKS),
            ..Heading::plain(
                columns(self.job),
                self.blanks.legend(self.tracer.machine.legend(Cell::LEGEND_ROOM)),
            )
        }
    }

    /// What a student must know of the rows to fill them in.
    fn instructions(&self) -> Vec<String> {
        let mut sentences = vec!["Each row is a state, with the rule that is applied to it."];
        if self.settings.options.compact == Some(true) {
            sentences.push("Several steps by the same rule may share a row.");
        }
        if self.blanks.deltas {
            sentences.push("Write out the control structures too.");
        }
        sentences.into_iter().map(str::to_owned).collect()
    }

    fn skip_to_first_row(&mut self) {
        let (tracer, first) = (&mut self.tracer, self.view.rows.as_ref().map_or(1, |rows| *rows.start()));
        while tracer.row_number() < first && tracer.advance() {
            tracer.host.take_printed();
        }
        tracer.keep_history();
    }

    fn next_row(&mut self, detail: Detail) -> Option<Row> {
        let last = self.view.rows.as_ref().map_or(u64::MAX, |rows| *rows.end());
        if self.tracer.row_number() <= last { self.tracer.next_row(detail) } else { None }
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
        ending.history = tracer.history();
        outcome
    }
}

fn columns(job: &Job) -> Vec<Column> {
    [Column::RULE].iter().chain(job.kind.columns).copied().collect()
}

/// The machine, and whatever else one must know to trace the job.
pub fn title_of(job: &Job) -> String {
    let strategy = job.strategy().map(|strategy| match strategy {
        Strategy::Normal => "normal order",
        Strategy::Applicative => "applicative order",
        Strategy::Name => "call by name",
        Strategy::Value => "call by value",
        Strategy::Head => "head reduction",
    });
    let scope = (job.semantics.dialect.scope == Scope::Dynamic).then_some("dynamic scope");
    Vec::from_iter([job.kind.title].into_iter().chain(strategy).chain(scope)).join(", ")
}

/// The error without its details. They show values and a rule, which would be answers to the worksheet.
pub fn without_answers(stop: Diagnostic) -> Diagnostic {
    let vague = match stop.status() {
        Status::Failed => Diagnostic::stuck("the run gets stuck on the worksheet's last row"),
        Status::Limit => Diagnostic::limit("the run reaches a limit, so the worksheet ends early"),
        _ => return stop,
    };
    vague.hint("without `--blank`, the error says more")
}
