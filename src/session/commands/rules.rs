//! `rules`: the machine's rule sheet.

use crate::render::{Format, Look};
use crate::session::Session;
use crate::session::options::Options;
use crate::source::Result;
use crate::trace::cell;

impl Session {
    pub(super) fn rule_sheet(&self, given: &Options) -> Result<()> {
        let settings = self.settings(given, None)?;
        settings.format(&[Format::Table])?;
        let (kind, look) = (settings.kind, settings.look);
        let prose = Look { width: look.width.or(Some(100)), ..look };
        let mut text =
            prose.paragraph(&cell![kind.name, ": ", kind.summary, ". ", kind.sheet.legend], "", "") + "\n";
        let cards = kind.sheet.rules;
        let width = cards.iter().map(|card| look.say(card.name).chars().count()).max().unwrap_or(0) + 2;
        let margin = " ".repeat(width);
        for card in cards {
            let title =
                look.paragraph(&cell![card.title], &format!("{:width$}", look.say(card.name)), &margin);
            text += &look.strong(title.trim_end());
            text += "\n";
            text += &look.paragraph(
                &cell![card.before, "  →  ", card.after],
                &format!("{margin}  "),
                &format!("{margin}    "),
            );
        }
        self.deliver(&settings, |out| out.write_all(text.as_bytes()))
    }
}
