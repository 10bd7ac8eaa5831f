//! `deltas`: list the control structures.

use clap::Args;

use super::usage::example;
use crate::machine::{Job, Kind, Language};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;
use crate::trace::Printing;

/// List the control structures
#[derive(Args)]
#[command(after_help = example("deltas", r"(\n.n < 0 -> -n | n) (-3)"))]
pub struct Deltas {
    #[command(flatten)]
    subject: Subject,
}

impl Deltas {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.job(&self.subject, given)?;
        settings.refuse_l3("deltas")?;
        let mut host = settings.table_host(Printing::Silenced);
        let machine = Job { kind: Kind::default_for(Language::Rpal), ..job }.start(&mut host)?;
        output::lines(machine.legend(host.result_room()), &settings)
    }
}
