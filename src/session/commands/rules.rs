//! `rules`: print the machine's rule sheet.

use clap::Args;

use super::usage::example;
use crate::render::{self, Format, OutputKind};
use crate::session::options::Options;
use crate::session::{Session, output};
use crate::source::Result;
use crate::tutor::rule_sheet;

/// Print the machine's rule sheet
#[derive(Args)]
#[command(after_help = example("rules -m secd", ""))]
pub struct Rules {}

impl Rules {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let settings = session.settings(given, None)?;
        let format = settings.format(OutputKind::Table)?;
        let (heading, rows) = rule_sheet::table(settings.kind);
        output::write(&settings, |out| match format {
            Format::Table => out.write_all(rule_sheet::text(settings.kind, settings.look).as_bytes()),
            _ => render::write_table(format, heading, rows, settings.look, out),
        })
    }
}
