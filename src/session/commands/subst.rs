//! `subst`: apply an L3 substitution, or compose two.

use clap::Args;

use super::usage::example;
use crate::language::scheme;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::{Diagnostic, Result};
use crate::trace::Printing;

/// Apply an L3 substitution, or compose two
#[derive(Args)]
#[command(after_help = example("subst", "(lambda (y) (x y)) o {x = y}"))]
pub struct Subst {
    #[command(flatten)]
    subject: Subject,
}

impl Subst {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let settings = session.settings(given, None)?;
        let nothing = || Diagnostic::usage("there is no substitution to work on").hint("write `E o {x = 5}`");
        let source = self.subject.read(&session.files)?.ok_or_else(nothing)?;
        output::lines(scheme::algebra::work_out(&source, &mut settings.host(Printing::Silenced))?, &settings)
    }
}
