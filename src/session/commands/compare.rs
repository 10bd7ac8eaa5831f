//! `compare`: run one term on every machine and strategy that can take it.

use clap::Args;

use super::usage::example;
use crate::render::{self, Heading, OutputKind};
use crate::session::options::Options;
use crate::session::subject::{Subject, with_machine_for_strategy};
use crate::session::{Session, output};
use crate::source::Result;
use crate::trace::Printing;
use crate::tutor::compare;

/// Run one term on every machine and strategy that accepts it
#[derive(Args)]
#[command(after_help = example("compare", r"(\x.5) ((\w.w w) (\w.w w))"))]
pub struct Compare {
    #[command(flatten)]
    subject: Subject,
}

impl Compare {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let given = &with_machine_for_strategy(given, &self.subject, session);
        let (mut job, settings) = session.job_for_any_machine(&self.subject, given)?;
        job.semantics.stops_at_repeat = settings.semantics.stops_at_repeat;
        let format = settings.format(OutputKind::Table)?;
        let comparison = compare::compare(&job, &|| settings.table_host(Printing::Kept))?;
        output::write_run(&settings, |out| {
            render::write_table(
                format,
                Heading {
                    title: "The machines compared".into(),
                    ..Heading::plain(comparison.columns, Vec::new())
                },
                comparison.rows,
                settings.look,
                out,
            )?;
            Ok(comparison.outcome)
        })
    }
}
