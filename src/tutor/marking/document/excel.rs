//! Excel's `.xlsx`. Its sheets follow one another, and the first one's rows keep their numbers.

use super::archive::{Archive, Xml, attribute};
use super::page::{Page, Runs, Style};
use crate::source::Result;

pub const MAIN_PART: &str = "xl/workbook.xml";
const STRINGS: &str = "xl/sharedStrings.xml";

/// A string whose runs may each have a style.
#[derive(Default)]
struct RichText {
    runs: Runs,
    style: Style,
    is_in_text: bool,
    /// It is how the text is pronounced.
    is_in_guide: bool,
}

impl RichText {
    fn visit(&mut self, xml: &Xml<'_>) {
        match *xml {
            Xml::Open("t", _) => self.is_in_text = !self.is_in_guide,
            Xml::Close("t") => self.is_in_text = false,
            Xml::Open("rPh", _) => self.is_in_guide = true,
            Xml::Close("rPh") => self.is_in_guide = false,
            Xml::Open("vertAlign", element) if let Some(height) = attribute(element, "val") => {
                self.style = Style::at_height(&height)
            }
            Xml::Close("r") => self.style = Style::Plain,
            Xml::Text(text) if self.is_in_text => self.runs.push(&text.replace("_x000D_", ""), self.style),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Sheet {
    /// How many rows have ended, and how many cells of this one.
    rows: usize,
    columns: usize,
    kind: Option<String>,
    inline: RichText,
    value: Runs,
    formula: Runs,
    /// `v` or `f`.
    is_in_value: bool,
    is_in_formula: bool,
    lacks_string: bool,
}

pub fn read(archive: &mut Archive<'_>, page: &mut Page) -> Result<()> {
    let (mut strings, mut text) = (Vec::new(), RichText::default());
    if archive.has(STRINGS) {
        archive.walk(STRINGS, |xml| match xml {
            Xml::Close("si") => strings.push(text.runs.take()),
            _ => text.visit(&xml),
        })?;
    }
    let mut parts = archive.parts();
    parts.retain(|part| part.starts_with("xl/worksheets/") && part.ends_with(".xml"));
    parts.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    for part in parts {
        let mut sheet = Sheet::default();
        archive.walk(&part, |xml| sheet.visit(&xml, &strings, page))?;
        if sheet.lacks_string {
            return Err(archive.damaged("a cell refers to a text that is not there"));
        }
        page.end_sheet();
    }
    Ok(())
}

/// 2 for `C7`.
fn column_of(reference: &str) -> Option<usize> {
    let mut letters = reference.bytes().take_while(u8::is_ascii_uppercase);
    letters
        .try_fold(0_usize, |column, letter| {
            column.checked_mul(26)?.checked_add(usize::from(letter - b'A') + 1)
        })?
        .checked_sub(1)
}

impl Sheet {
    fn visit(&mut self, xml: &Xml<'_>, strings: &[String], page: &mut Page) {
        match *xml {
            Xml::Open("row", element) => {
                let number = attribute(element, "r").and_then(|number| number.parse::<usize>().ok());
                let skipped = number.map_or(0, |number| number.saturating_sub(self.rows).saturating_sub(1));
                page.end_rows(skipped);
                (self.rows, self.columns) = (self.rows.saturating_add(skipped + 1), 0);
            }
            Xml::Close("row") => page.end_rows(1),
            Xml::Open("c", element) => {
                let column = attribute(element, "r").and_then(|reference| column_of(&reference));
                let skipped = column.map_or(0, |column| column.saturating_sub(self.columns));
                page.add_cells("", skipped);
                (self.columns, self.kind) =
                    (self.columns.saturating_add(skipped + 1), attribute(element, "t"));
            }
            Xml::Close("c") => self.end_cell(strings, page),
            Xml::Open(name @ ("v" | "f"), _) => {
                (self.is_in_value, self.is_in_formula) = (name == "v", name == "f")
            }
            Xml::Close("v" | "f") => (self.is_in_value, self.is_in_formula) = (false, false),
            Xml::Text(text) if self.is_in_value => self.value.push(text, Style::Plain),
            Xml::Text(text) if self.is_in_formula => self.formula.push(text, Style::Plain),
            _ => self.inline.visit(xml),
        }
    }

    fn end_cell(&mut self, strings: &[String], page: &mut Page) {
        let (inline, value, formula) = (self.inline.runs.take(), self.value.take(), self.formula.take());
        match self.kind.as_deref() {
            Some("inlineStr") => page.add_cells(&inline, 1),
            Some("s") => match value.parse().ok().and_then(|index: usize| strings.get(index)) {
                Some(string) => page.add_cells(string, 1),
                None => self.lacks_string = true,
            },
            Some("b") => page.add_cells(if value == "0" { "false" } else { "true" }, 1),
            // Excel takes `-3 e0` for a formula, and shows an error in its place.
            _ if !formula.is_empty() && (value.is_empty() || value.starts_with('#')) => {
                page.add_cells(&formula, 1)
            }
            // It stores 1.1 as 1.1000000000000001.
            None | Some("n")
                if value.contains('.')
                    && let Ok(number) = value.parse::<f64>() =>
            {
                page.add_cells(&number.to_string(), 1);
            }
            _ => page.add_cells(&value, 1),
        }
    }
}
