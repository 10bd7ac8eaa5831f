//! `env`: draw the environment tree, with bindings.

use clap::Args;

use super::usage::example;
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Tracer};
use crate::render::{self, Format};
use crate::session::evaluate::report_stats;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::{Diagnostic, Result, grouped};
use crate::trace::{Printing, cell};

/// Draw the environment tree, with bindings
#[derive(Args)]
#[command(after_help = example("env", r"(\x.\w.x+w) 5 6"))]
pub struct Env {
    #[command(flatten)]
    subject: Subject,
    /// Draw so many environments and count the rest; 0 draws all
    #[arg(long, value_name = "COUNT", default_value_t = DEFAULT_SHOWN_ENVIRONMENTS)]
    max_envs: usize,
}

impl Env {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        // A run that fails still shows the environments that it made.
        let most = self.max_envs;
        let (job, settings) = match self.subject.is_given() || session.last.is_some() {
            true => session.job(&self.subject, given)?,
            false => session.idle_job(given)?,
        };
        let format = settings.format(Format::FOR_TREES)?;
        let mut tracer = Tracer::start(&job, settings.host(Printing::Silenced))?;
        if tracer.machine.outer_environments().is_empty() {
            return Err(Diagnostic::usage(format!("the {} machine has no environments", job.kind.name))
                .hint("cse, secd, krivine and debruijn have them"));
        }
        tracer.keep_environments(if most == 0 { usize::MAX } else { most });
        let outcome = if settings.wants_stats() { tracer.count_rules().finish() } else { tracer.finish() };
        let Some(environments) = &tracer.environments else { return outcome };
        let delivered = output::write_run(&settings, |out| {
            let tree = environments.draw(&*tracer.machine, false);
            render::write_titled_tree(format, "The environments", &tree, settings.look, out)?;
            if environments.hidden() > 0 && format == Format::Table {
                let (drawn, all) = (grouped(most as u64), grouped((most + environments.hidden()) as u64));
                let note =
                    cell!["The first ", drawn, " of ", all, " new environments; --max-envs 0 draws all."];
                write!(out, "\n{}", settings.look.paragraph(&note, "", ""))?;
            }
            Ok(outcome)
        });
        report_stats(&tracer, &settings);
        delivered
    }
}
