//! `compare`: run one term on every machine and strategy that can take it.

use clap::Args;

use super::usage::example;
use crate::machine::{Kind, Language};
use crate::render::{self, Format, Heading};
use crate::session::define::with_defined;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, Settings, output};
use crate::source::Result;
use crate::trace::Printing;
use crate::tutor::compare;

/// Run one term on every machine and strategy that can take it
#[derive(Args)]
#[command(after_help = example("compare", r"(\x.5) ((\w.w w) (\w.w w))"))]
pub struct Compare {
    #[command(flatten)]
    subject: Subject,
}

impl Compare {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (mut job, settings) =
            session.job_for_any_machine(&self.subject, &Options { define: Vec::new(), ..given.clone() })?;
        // As abbreviations, so that each machine evaluates them in its own way, and under its own limit.
        let abbreviating =
            Kind::named("beta").filter(|_| job.kind.language == Language::Rpal).unwrap_or(job.kind);
        let defining = Settings { kind: abbreviating, options: given.clone(), ..settings.clone() };
        job.workspace = with_defined(job.workspace, &defining)?;
        let format = settings.format(Format::FOR_SHEETS)?;
        let comparison = compare::compare(&job, &|| settings.table_host(Printing::Kept))?;
        output::write_run(&settings, |out| {
            render::write_table(
                format,
                Heading::plain(comparison.columns, Vec::new()),
                comparison.rows,
                settings.look,
                out,
            )?;
            Ok(comparison.outcome)
        })
    }
}
