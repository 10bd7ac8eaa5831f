//! The text of an office file, as it is put together from runs, cells and rows.

use crate::source::{Diagnostic, MAX_SOURCE_BYTES, Result};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Plain,
    Subscript,
    Superscript,
    CrossedOut,
}

impl Style {
    /// Word's and Excel's `vertAlign`, and OpenDocument's `text-position`.
    pub fn at_height(height: &str) -> Self {
        match height {
            _ if height.starts_with("sub") || height.starts_with('-') => Self::Subscript,
            _ if height.starts_with("super") || height.starts_with(|c| ('1'..='9').contains(&c)) => {
                Self::Superscript
            }
            _ => Self::Plain,
        }
    }
}

/// One cell or paragraph, with its scripts written as `_{1}` and `^{x}`.
#[derive(Default)]
pub struct Runs {
    text: String,
    open: Style,
}

impl Runs {
    /// A space ends a script, since it may have been typed before the style was switched off.
    pub fn push(&mut self, text: &str, style: Style) {
        for c in text.chars().filter(|_| style != Style::CrossedOut) {
            let is_space = c.is_whitespace() || c.is_control();
            self.switch_to(if is_space && !self.text.ends_with(',') { Style::Plain } else { style });
            self.text.push(if is_space { ' ' } else { c });
        }
    }

    fn switch_to(&mut self, style: Style) {
        if style != self.open {
            self.text += if self.open == Style::Plain { "" } else { "}" };
            self.text += match style {
                Style::Subscript => "_{",
                Style::Superscript => "^{",
                _ => "",
            };
            self.open = style;
        }
    }

    pub fn take(&mut self) -> String {
        self.switch_to(Style::Plain);
        std::mem::take(&mut self.text)
    }
}

/// A sheet may say that an empty cell is repeated a million times, so what is empty is only counted,
/// until something follows it.
#[derive(Default)]
pub struct Page {
    text: String,
    row: String,
    tabs_owed: usize,
    lines_owed: usize,
    is_too_long: bool,
}

impl Page {
    fn has_room(&mut self, bytes: usize) -> bool {
        self.is_too_long |= (self.text.len() + self.row.len()).saturating_add(bytes) > MAX_SOURCE_BYTES;
        !self.is_too_long
    }

    pub fn add_cells(&mut self, cell: &str, count: usize) {
        if cell.trim().is_empty() {
            self.tabs_owed = self.tabs_owed.saturating_add(count);
        } else if self.has_room((cell.len() + 1).saturating_mul(count).saturating_add(self.tabs_owed)) {
            self.row += &"\t".repeat(std::mem::take(&mut self.tabs_owed));
            self.row += &format!("{}\t", cell.trim()).repeat(count);
        }
    }

    pub fn end_rows(&mut self, count: usize) {
        let row = std::mem::take(&mut self.row);
        self.tabs_owed = 0;
        self.add_lines(&row, count);
    }

    pub fn add_lines(&mut self, line: &str, count: usize) {
        if line.is_empty() {
            self.lines_owed = self.lines_owed.saturating_add(count);
        } else if self.has_room((line.len() + 1).saturating_mul(count).saturating_add(self.lines_owed)) {
            self.text += &"\n".repeat(std::mem::take(&mut self.lines_owed));
            self.text += &format!("{line}\n").repeat(count);
        }
    }

    /// The empty rows at the end of a sheet are no lines.
    pub fn end_sheet(&mut self) {
        self.lines_owed = 0;
    }

    pub fn finish(self, name: &str) -> Result<String> {
        if self.is_too_long {
            let megabytes = MAX_SOURCE_BYTES >> 20;
            return Err(Diagnostic::limit(format!(
                "the text of {name} is longer than the limit of {megabytes} MB"
            )));
        }
        Ok(self.text)
    }
}
