//! Word's `.docx`: paragraphs and tables, with its own subscripts and its equations.

use quick_xml::events::BytesStart;

use super::archive::{Archive, Xml, attribute};
use super::page::{Page, Runs, Style};
use crate::source::Result;

pub const MAIN_PART: &str = "word/document.xml";

/// Text that is not on the page: properties of other text, earlier versions, and second copies.
const UNSEEN: [&str; 6] = ["pPr", "rPrChange", "del", "moveFrom", "Fallback", "ctrlPr"];

#[derive(Default)]
struct Reader {
    runs: Runs,
    /// The lines of the paragraph so far, outside a table.
    line: String,
    style: Style,
    /// In an equation, the scripts that are open.
    scripts: Vec<Style>,
    /// In an equation, each open pair of brackets: what opens it, parts its items and closes it.
    brackets: Vec<[String; 3]>,
    /// What the next item in those brackets starts with.
    is_first_item: bool,
    parents: Vec<String>,
    unseen: usize,
    tables: usize,
    span: usize,
}

pub fn read(archive: &mut Archive<'_>, page: &mut Page) -> Result<()> {
    let mut reader = Reader::default();
    archive.walk(MAIN_PART, |xml| match xml {
        Xml::Open(name, _) if reader.unseen > 0 || UNSEEN.contains(&name) => reader.unseen += 1,
        Xml::Close(_) if reader.unseen > 0 => reader.unseen -= 1,
        Xml::Open(name, element) => {
            reader.open(name, element, page);
            reader.parents.push(name.into());
        }
        Xml::Close(name) => {
            reader.parents.pop();
            reader.close(name, page);
        }
        Xml::Text(text) if reader.unseen == 0 && reader.is_in("t") => reader.push(text),
        Xml::Text(_) => {}
    })
}

impl Reader {
    fn is_in(&self, name: &str) -> bool {
        self.parents.last().is_some_and(|parent| parent == name)
    }

    fn push(&mut self, text: &str) {
        let script = self.scripts.first().filter(|_| self.style != Style::CrossedOut);
        self.runs.push(
            &text.chars().map(from_symbol_font).collect::<String>(),
            script.copied().unwrap_or(self.style),
        );
    }

    fn open(&mut self, name: &str, element: &BytesStart<'_>, page: &mut Page) {
        let value = || attribute(element, "val");
        let count = || value().and_then(|count| count.parse().ok()).unwrap_or(1);
        match name {
            "tbl" => self.tables += 1,
            "tc" if self.tables == 1 => self.span = 1,
            "gridSpan" if self.tables == 1 => self.span = count(),
            "gridBefore" if self.tables == 1 => page.add_cells("", count()),
            "r" => self.style = Style::Plain,
            "vertAlign"
                if self.style == Style::Plain
                    && let Some(height) = value() =>
            {
                self.style = Style::at_height(&height)
            }
            "strike" | "dstrike" if !matches!(value().as_deref(), Some("0" | "false")) => {
                self.style = Style::CrossedOut
            }
            "sub" => self.scripts.push(Style::Subscript),
            "sup" => self.scripts.push(Style::Superscript),
            "d" => {
                self.brackets.push(["(", "|", ")"].map(String::from));
                self.is_first_item = true;
            }
            "begChr" | "sepChr" | "endChr"
                if let Some((signs, sign)) = self.brackets.last_mut().zip(value()) =>
            {
                signs[usize::from(name != "begChr") + usize::from(name == "endChr")] = sign;
            }
            "e" if self.is_in("d")
                && let Some(signs) = self.brackets.last() =>
            {
                let sign = signs[usize::from(!std::mem::take(&mut self.is_first_item))].clone();
                self.push(&sign);
            }
            "den" => self.push("/"),
            "sym" => {
                let code = attribute(element, "char")
                    .and_then(|hex| char::from_u32(u32::from_str_radix(&hex, 16).ok()?));
                self.push(code.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]));
            }
            "noBreakHyphen" => self.push("-"),
            "tab" if self.tables == 0 => self.line += &(self.runs.take() + "\t"),
            "br" | "cr" if self.tables == 0 => self.close("p", page),
            "tab" | "br" | "cr" => self.push(" "),
            // A picture in a cell may be the answer, so the cell must not pass for empty.
            "drawing" | "pict" | "object" if self.tables > 0 => self.push("\u{FFFD}"),
            _ => {}
        }
    }

    fn close(&mut self, name: &str, page: &mut Page) {
        match name {
            "p" if self.tables == 0 => {
                page.add_lines(&(std::mem::take(&mut self.line) + &self.runs.take()), 1)
            }
            "p" => self.runs.push(" ", Style::Plain),
            "tc" if self.tables == 1 => {
                page.add_cells(&self.runs.take(), 1);
                page.add_cells("", self.span.saturating_sub(1));
            }
            "tr" if self.tables == 1 => page.end_rows(1),
            "tbl" => self.tables = self.tables.saturating_sub(1),
            "r" => self.style = Style::Plain,
            "sub" | "sup" => drop(self.scripts.pop()),
            "d" if let Some([_, _, close]) = self.brackets.pop() => self.push(&close),
            _ => {}
        }
    }
}

/// Word keeps the Greek of its Symbol font as private characters.
fn from_symbol_font(c: char) -> char {
    match c {
        '\u{F062}' => 'β',
        '\u{F064}' => 'δ',
        '\u{F065}' => 'ε',
        '\u{F067}' => 'γ',
        '\u{F068}' => 'η',
        '\u{F06C}' => 'λ',
        '\u{F074}' => 'τ',
        '\u{F047}' => 'Γ',
        '\u{F0AE}' | '\u{F0E0}' => '→',
        '\u{F0E1}' => '⟨',
        '\u{F0F1}' => '⟩',
        '\u{F020}'..='\u{F03F}' => char::from(c as u8),
        _ => c,
    }
}
