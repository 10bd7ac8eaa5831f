//! Word's documents, after ECMA-376, part 1, chapters 17 and 22.

use std::collections::HashMap;

use super::archive::Archive;
use super::page::{Page, Style};
use super::xml::Element;
use crate::source::{Result, markup};

/// One style may be based on another, and a damaged file may have a circle of them.
const MOST_BASES: usize = 16;

pub fn read(main: &Element, part: &str, archive: &mut Archive<'_>, page: &mut Page) -> Result<()> {
    let styles = archive.related(part, "styles", "word/styles.xml")?;
    let styles = styles.elements().filter_map(|style| Some((style.attribute("styleId")?, style))).collect();
    Writer { styles, page }.write_all(main, Style::default());
    Ok(())
}

/// Excel gives the properties of its runs in the same way.
pub fn with_run_properties(style: Style, properties: &Element) -> Style {
    let script = |alignment: &str| match alignment {
        "subscript" => Some('_'),
        "superscript" => Some('^'),
        _ => None,
    };
    Style {
        is_struck: properties.switch("strike").max(properties.switch("dstrike")).unwrap_or(style.is_struck),
        is_hidden: properties.switch("vanish").unwrap_or(style.is_hidden),
        script: properties.property("vertAlign").map_or(style.script, script),
    }
}

struct Writer<'a> {
    styles: HashMap<&'a str, &'a Element>,
    page: &'a mut Page,
}

impl Writer<'_> {
    fn with_named_style(&self, style: Style, name: Option<&str>) -> Style {
        let named = |name: Option<&str>| self.styles.get(name?);
        let chain: Vec<_> = std::iter::successors(named(name), |own| named(own.property("basedOn")))
            .take(MOST_BASES)
            .collect();
        chain.iter().rev().filter_map(|named| named.child("rPr")).fold(style, with_run_properties)
    }

    fn write_all(&mut self, parent: &Element, style: Style) {
        parent.elements().for_each(|element| self.write(element, style));
    }

    fn write(&mut self, element: &Element, style: Style) {
        let is_seen = !style.is_hidden && !style.is_struck;
        match element.name.as_str() {
            "del" | "moveFrom" | "Fallback" => {}
            properties if properties.ends_with("Pr") => {}
            "p" => {
                let name = element.child("pPr").and_then(|properties| properties.property("pStyle"));
                if name.is_some_and(|name| name.starts_with("Heading")) {
                    self.page.begin_heading();
                }
                self.write_all(element, self.with_named_style(style, name));
                self.page.end_line();
            }
            "r" => {
                let own = element.elements().filter(|child| child.name == "rPr").fold(
                    style,
                    |style, properties| {
                        with_run_properties(
                            self.with_named_style(style, properties.property("rStyle")),
                            properties,
                        )
                    },
                );
                self.write_all(element, own);
            }
            "t" => self.page.write_in(style, &element.own_text()),
            "tab" => self.page.write_in(style, if self.page.is_in_table() { " " } else { "\t" }),
            "br" | "cr" if is_seen => self.page.end_line(),
            "noBreakHyphen" => self.page.write_in(style, "-"),
            "sym" if is_seen => match symbol(element) {
                Some(letter) => self.page.write_in(style, &letter.to_string()),
                None => self.page.write_not_text("a sign from a special font"),
            },
            "drawing" | "pict" | "object" if is_seen && !has_text(element) => {
                self.page.write_not_text("a picture")
            }
            "sub" | "sup" => {
                let script = Some(if element.name == "sub" { '_' } else { '^' });
                self.write_all(element, Style { script, ..style });
            }
            "d" => self.write_bracketed(element, style),
            "tbl" => {
                self.page.begin_table();
                self.write_all(element, style);
                self.page.end_table();
            }
            "tr" => self.write_row(element, style),
            "tc" => self.write_cell(element, style),
            _ => self.write_all(element, style),
        }
    }

    fn write_row(&mut self, row: &Element, style: Style) {
        let properties = row.child("trPr");
        if properties.is_some_and(|own| own.child("del").is_some() || own.switch("hidden") == Some(true)) {
            return;
        }
        if let Some(left_out) =
            properties.and_then(|own| own.child("gridBefore")?.number("val")).filter(|&count| count > 0)
        {
            self.page.span(0, left_out);
            self.page.end_cell();
        }
        self.write_all(row, style);
        self.page.end_row();
    }

    fn write_cell(&mut self, cell: &Element, style: Style) {
        let property = |name: &str| cell.child("tcPr")?.child(name);
        match property("vMerge") {
            Some(merge) if merge.attribute("val") != Some("restart") => self.page.merge_with_above(),
            _ => self.write_all(cell, style),
        }
        self.page.span(0, property("gridSpan").and_then(|span| span.number("val")).unwrap_or(1));
        self.page.end_cell();
    }

    /// In an equation, brackets and what parts the things in them are properties, and not text.
    fn write_bracketed(&mut self, bracketed: &Element, style: Style) {
        let sign =
            |name: &str, usual| bracketed.child("dPr").and_then(|own| own.property(name)).unwrap_or(usual);
        for (index, part) in bracketed.elements().filter(|part| part.name == "e").enumerate() {
            self.page.write_in(style, if index == 0 { sign("begChr", "(") } else { sign("sepChr", "|") });
            self.write_all(part, style);
        }
        self.page.write_in(style, sign("endChr", ")"));
    }
}

fn has_text(element: &Element) -> bool {
    element.name == "txbxContent" || element.elements().any(has_text)
}

/// The Symbol font has a Greek letter in the place of each Latin one.
fn symbol(element: &Element) -> Option<char> {
    let code = u32::from_str_radix(element.attribute("char")?, 16).ok()? & 0xFF;
    let name = match (element.attribute("font")?, char::from_u32(code)?) {
        ("Symbol", '®') => return Some('→'),
        ("Symbol", 'h') => "eta",
        ("Symbol", 'G') => "Gamma",
        ("Symbol", letter) => ["beta", "gamma", "delta", "epsilon", "lambda", "tau"]
            .into_iter()
            .find(|name| name.starts_with(letter))?,
        _ => return None,
    };
    markup::greek_letter(name)
}
