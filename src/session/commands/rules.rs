//! `rules`: the machine's rule sheet.

use crate::render::{self, Format};
use crate::session::Session;
use crate::session::options::Options;
use crate::source::Result;
use crate::tutor::rule_sheet;

impl Session {
    pub(super) fn rule_sheet(&self, given: &Options) -> Result<()> {
        let settings = self.settings(given, None)?;
        let (format, (heading, rows)) =
            (settings.format(Format::FOR_LINES)?, rule_sheet::table(settings.kind));
        self.deliver(&settings, |out| match format {
            Format::Table => out.write_all(rule_sheet::text(settings.kind, settings.look).as_bytes()),
            _ => render::write_table(format, heading, rows, settings.look, out),
        })
    }
}
