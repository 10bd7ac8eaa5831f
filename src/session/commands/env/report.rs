//! Runs a job, and writes its environments in the form that was asked for.

use std::io::{self, Write};

use super::EnvView;
use crate::machine::environments::Recording;
use crate::machine::{Job, Tracer};
use crate::render::{self, Drawn, Ending, Format, Heading, Look, OutputKind};
use crate::session::Settings;
use crate::session::choices::word;
use crate::session::commands::trace::without_answers;
use crate::session::evaluate::report_stats;
use crate::session::rows::{Blanks, RowOptions};
use crate::source::{Diagnostic, Result, counted, grouped};
use crate::trace::environments::{Environments, Remarks};
use crate::trace::{Cell, Printing, Row, cell};

/// Slides that are built up show each value that a name has had in so many rows, and then its last.
const REVEALED_ROWS: u64 = 10_000;
const TOO_LARGE: &str = "the diagram is too large for this layout, so a tree is written in its place; \
    `--row`, `--reachable` and `--max-envs` make it smaller, and SVG has no limit";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Tree,
    Table,
    Diagram,
}

impl Form {
    fn of(format: Format, view: &EnvView) -> Result<Self> {
        let wants_table = view.as_table || !view.blank.is_empty();
        match format {
            Format::Dot | Format::Svg if wants_table => {
                Err(Diagnostic::usage(format!("{} is a drawing, and cannot hold the table", word(&format)))
                    .hint("leave out `--as-table` and `--blank`, or use another format, such as latex"))
            }
            Format::Table if !wants_table => Ok(Self::Tree),
            Format::Latex | Format::Dot | Format::Svg if !wants_table => Ok(Self::Diagram),
            _ => Ok(Self::Table),
        }
    }
}

/// A run whose environments are about to be written.
pub struct EnvReport<'a> {
    settings: &'a Settings,
    view: &'a EnvView,
    pub format: Format,
    /// The heading of the table. A diagram uses only its title.
    pub heading: Heading,
    form: Form,
    blanks: Blanks,
    tracer: Tracer,
}

impl<'a> EnvReport<'a> {
    pub fn new(job: &Job, settings: &'a Settings, view: &'a EnvView) -> Result<Self> {
        let format = settings.format(OutputKind::Environments)?;
        let form = Form::of(format, view)?;
        let blanks = Blanks::named(&view.blank, &Environments::COLUMNS, &[])?;
        let job = &job.with_environments();
        let mut tracer = Tracer::start(job, settings.host(Printing::Silenced))?;
        if tracer.machine.environments().is_none() {
            return Err(Diagnostic::usage(format!("the {} machine has no environments", job.kind.name))
                .hint("cse, secd, krivine, debruijn and env have them"));
        }
        if settings.wants_stats() {
            tracer.count_rules();
        }
        let room = match form {
            Form::Table => format.room(settings.look).unwrap_or(tracer.host.row_room()),
            Form::Tree | Form::Diagram => Cell::QUOTE_ROOM,
        };
        let most = if view.max_envs == 0 { usize::MAX } else { view.max_envs };
        let history_rows = if form == Form::Diagram && settings.look.reveals { REVEALED_ROWS } else { 0 };
        tracer.record_environments(Recording { most, room, history_rows });
        let heading = Heading {
            title: view.title.clone().unwrap_or_else(|| default_title(view)),
            shows_title: blanks.is_worksheet() || view.title.is_some(),
            source: Some(job.source.clone()),
            explained: view.explain && !blanks.is_worksheet(),
            ..Heading::plain(Environments::COLUMNS.to_vec(), tracer.machine.legend(Cell::LEGEND_ROOM))
        };
        Ok(Self { settings, view, format, heading, form, blanks, tracer })
    }

    /// The inner error is that of a run which stopped short. Such a run still shows what it made.
    pub fn write(mut self, look: Look, out: &mut dyn Write) -> io::Result<Result<()>> {
        let mut outcome = self.run_to_row();
        if let (Some(row), Ok(())) = (self.view.row, &outcome)
            && self.tracer.row_number() < row
        {
            let length = counted(self.tracer.row_number() as usize, "row");
            return Ok(Err(Diagnostic::usage(format!("there is no row {row}: the trace has {length}"))));
        }
        let mut environments = self.tracer.environments();
        if self.view.row.is_none() {
            environments.current = None;
        }
        let only_counted = environments.counted();
        if self.view.reachable {
            environments.frames.retain(|frame| frame.unreachable.is_none());
        }
        if self.form == Form::Table && self.format.room(look).is_none() {
            outcome = outcome.and(self.check_uncut(&environments));
        }
        let Self { settings, view, format, heading, form, blanks, tracer } = self;
        let is_worksheet = blanks.is_worksheet();
        match form {
            Form::Table => write_table(&environments, heading, row_options(format, look, blanks), out)?,
            Form::Diagram => {
                if render::write_diagram(format, &heading.title, &environments, look, out)? == Drawn::Tree {
                    settings.console.note(TOO_LARGE);
                }
            }
            Form::Tree => {
                let tree = environments.tree(if view.explain { Remarks::Calls } else { Remarks::None });
                render::write_tree(format, &tree, look, out)?;
            }
        }
        if only_counted > 0 {
            let (shown, all) = (grouped(view.max_envs as u64), grouped(view.max_envs as u64 + only_counted));
            let note = format!("first {shown} of {all} new environments; --max-envs 0 draws all");
            if format == Format::Table {
                write!(out, "\n{}", look.paragraph(&cell!["The ", note, "."], "", ""))?;
            } else if form == Form::Table {
                settings.console.note(&format!("these are the {note}"));
            }
        }
        if is_worksheet {
            return Ok(outcome.map_err(without_answers));
        }
        report_stats(&tracer, settings);
        Ok(outcome)
    }

    fn run_to_row(&mut self) -> Result<()> {
        let wanted = self.view.row.unwrap_or(u64::MAX);
        while self.tracer.row_number() < wanted && self.tracer.advance() {}
        self.tracer.outcome().cloned().unwrap_or(Ok(()))
    }

    /// Fails if a value was cut. This is for the formats that promise whole values.
    fn check_uncut(&self, environments: &Environments) -> Result<()> {
        let frames = &environments.frames;
        let bound = frames.iter().flat_map(|frame| frame.bindings()).map(|binding| &binding.value);
        let returned = frames.iter().flat_map(|frame| &frame.returned).map(|returned| &returned.what);
        bound.chain(returned).try_for_each(|value| self.tracer.host.check_uncut(&value.text))
    }
}

fn default_title(view: &EnvView) -> String {
    match view.row {
        Some(row) => format!("The environments on row {row}"),
        None => "The environments".to_owned(),
    }
}

fn row_options(format: Format, look: Look, blanks: Blanks) -> RowOptions {
    RowOptions {
        format,
        look,
        blanks,
        is_numbered: false,
        is_compact: false,
        explains_asides: false,
        window_rows: None,
    }
}

fn write_table(
    environments: &Environments,
    heading: Heading,
    row_options: RowOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut pipeline = row_options.begin(heading, out)?;
    for (number, frame) in (1..).zip(&environments.frames) {
        // The pipeline takes a row's first column from its rule.
        let [name, cells @ ..] = frame.cells();
        let row =
            Row { number, rule: name.to_string(), cells: cells.into(), why: frame.why(), ..Row::default() };
        pipeline.add(row, out)?;
    }
    pipeline.finish(&Ending::default(), out)
}
