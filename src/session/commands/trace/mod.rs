//! `trace`: the rule-by-rule table.

mod report;
mod view;

use clap::Args;
pub use report::{TraceReport, title_of, without_answers};
pub use view::{TraceView, row_range};

use super::usage::example;
use crate::machine::Job;
use crate::render::{Format, OutputKind};
use crate::session::options::Options;
use crate::session::subject::{Subject, only_job};
use crate::session::{Session, Settings, output};
use crate::source::Result;

/// Print a table with a row for each step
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
        // A web page, a workbook or a whole LaTeX document holds one table.
        let format = settings.format(OutputKind::Trace)?;
        if jobs.len() < 2 || settings.look.standalone || matches!(format, Format::Html | Format::Xlsx) {
            return trace(&only_job(jobs, &settings)?, &settings, &self.view);
        }
        let tables: Vec<TraceReport<'_>> =
            jobs.iter().map(|job| TraceReport::new(job, &settings, &self.view)).collect::<Result<_>>()?;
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

pub fn trace(job: &Job, settings: &Settings, view: &TraceView) -> Result<()> {
    let mut table = TraceReport::new(job, settings, view)?;
    let outcome = output::write_run(settings, |out| table.write(settings.look, out));
    table.report_stats();
    outcome
}
