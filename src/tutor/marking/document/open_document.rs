//! LibreOffice's `.ods`. Its `.odt` keeps tables in the same way.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use super::archive::{Archive, Xml, attribute};
use super::page::{Page, Runs, Style};
use crate::source::Result;

pub const MAIN_PART: &str = "content.xml";
const UNSEEN: [&str; 3] = ["annotation", "tracked-changes", "note"];

#[derive(Default)]
struct Reader {
    runs: Runs,
    styles: HashMap<String, Style>,
    /// The style that is being defined.
    style_name: Option<String>,
    spans: Vec<Style>,
    paragraphs: usize,
    unseen: usize,
    is_in_cell: bool,
    /// What a cell shows if it has no paragraph, or only an error.
    stand_in: Option<String>,
    cell_repeats: usize,
    row_repeats: usize,
}

pub fn read(archive: &mut Archive<'_>, page: &mut Page) -> Result<()> {
    let mut reader = Reader::default();
    archive.walk(MAIN_PART, |xml| match xml {
        Xml::Open(name, _) if reader.unseen > 0 || UNSEEN.contains(&name) => reader.unseen += 1,
        Xml::Close(_) if reader.unseen > 0 => reader.unseen -= 1,
        Xml::Open(name, element) => reader.open(name, element),
        Xml::Close(name) => reader.close(name, page),
        Xml::Text(text) if reader.unseen == 0 && reader.paragraphs > 0 => {
            reader.runs.push(text, reader.style())
        }
        Xml::Text(_) => {}
    })
}

impl Reader {
    fn style(&self) -> Style {
        self.spans.last().copied().unwrap_or(Style::Plain)
    }

    fn open(&mut self, name: &str, element: &BytesStart<'_>) {
        let count = |name| attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1);
        match name {
            "style" => self.style_name = attribute(element, "name"),
            "text-properties"
                if let Some((name, height)) =
                    self.style_name.take().zip(attribute(element, "text-position")) =>
            {
                self.styles.insert(name, Style::at_height(&height));
            }
            "span" => {
                let style = attribute(element, "style-name").and_then(|name| self.styles.get(&name).copied());
                self.spans.push(style.unwrap_or(self.style()));
            }
            "table-row" => self.row_repeats = count("number-rows-repeated"),
            "table-cell" | "covered-table-cell" => {
                (self.is_in_cell, self.cell_repeats) = (true, count("number-columns-repeated"));
                let formula = attribute(element, "formula")
                    .map(|formula| formula.trim_start_matches("of:=").to_owned());
                self.stand_in = formula.or_else(|| {
                    ["value", "string-value", "boolean-value"]
                        .iter()
                        .find_map(|name| attribute(element, name))
                });
            }
            "p" | "h" => self.paragraphs += 1,
            "s" | "tab" | "line-break" => self.runs.push(" ", Style::Plain),
            "frame" if self.is_in_cell => self.runs.push("\u{FFFD}", Style::Plain),
            _ => {}
        }
    }

    fn close(&mut self, name: &str, page: &mut Page) {
        match name {
            "span" => drop(self.spans.pop()),
            "p" | "h" => {
                self.paragraphs = self.paragraphs.saturating_sub(1);
                if self.is_in_cell {
                    self.runs.push(" ", Style::Plain)
                } else {
                    page.add_lines(&self.runs.take(), 1)
                }
            }
            "table-cell" | "covered-table-cell" => {
                let mut shown = self.runs.take();
                if let Some(stand_in) = self.stand_in.take()
                    && (shown.trim().is_empty() || shown.starts_with("#NAME") || shown.starts_with("Err:"))
                {
                    self.runs.push(&stand_in, Style::Plain);
                    shown = self.runs.take();
                }
                page.add_cells(&shown, self.cell_repeats);
                self.is_in_cell = false;
            }
            "table-row" => page.end_rows(self.row_repeats),
            "table" => page.end_sheet(),
            _ => {}
        }
    }
}
