//! OpenDocument's spreadsheets and texts, after ODF 1.3, part 3.

use std::collections::HashMap;

use super::archive::Archive;
use super::page::{Page, Style};
use super::xml::Element;
use crate::source::Result;

/// One style may have another as its parent, and a damaged file may have a circle of them.
const MOST_PARENTS: usize = 16;
/// A sheet is filled to its edge by repeating an empty cell. No more of those than this are needed.
const MOST_EMPTY_CELLS: usize = 64;

pub fn read(content: &Element, archive: &mut Archive<'_>, page: &mut Page) -> Result<()> {
    let shared = if archive.has("styles.xml") { archive.xml("styles.xml")? } else { Element::default() };
    let styles = shared.list("styles").chain(content.list("automatic-styles"));
    let styles = styles.filter_map(|style| Some((style.attribute("name")?, style))).collect();
    let mut writer = Writer { styles, page, columns: Vec::new() };
    writer.write_all(content.child("body").unwrap_or(content), Style::default());
    Ok(())
}

struct Writer<'a> {
    styles: HashMap<&'a str, &'a Element>,
    page: &'a mut Page,
    /// Those of the innermost table.
    columns: Vec<&'a Element>,
}

fn is_collapsed(row_or_column: &Element) -> bool {
    matches!(row_or_column.attribute("visibility"), Some("collapse" | "filter"))
}

fn with_properties(style: Style, properties: &Element) -> Style {
    // The position is a word, or how far the text is raised: `-33% 58%`.
    let script = |position: &str| match position.split(['%', ' ']).next().unwrap_or_default() {
        "0" => None,
        raised => Some(if raised == "sub" || raised.starts_with('-') { '_' } else { '^' }),
    };
    Style {
        is_struck: properties
            .attribute("text-line-through-style")
            .map_or(style.is_struck, |line| line != "none"),
        is_hidden: style.is_hidden || matches!(properties.attribute("display"), Some("none" | "false")),
        script: properties.attribute("text-position").map_or(style.script, script),
    }
}

impl<'a> Writer<'a> {
    fn with_named_style(&self, style: Style, name: Option<&str>) -> Style {
        let named = |name: Option<&str>| self.styles.get(name?);
        let parent = |own: &&&Element| named(own.attribute("parent-style-name"));
        let chain: Vec<_> = std::iter::successors(named(name), parent).take(MOST_PARENTS).collect();
        chain.iter().rev().flat_map(|named| named.elements()).fold(style, with_properties)
    }

    fn write_all(&mut self, parent: &'a Element, style: Style) {
        let has_text = matches!(parent.name.as_str(), "p" | "h" | "span" | "a");
        for child in parent.children.iter().filter(|child| has_text || !child.name.is_empty()) {
            self.write(child, style);
        }
    }

    fn write(&mut self, element: &'a Element, outer: Style) {
        let style = self.with_named_style(outer, element.attribute("style-name"));
        match element.name.as_str() {
            _ if element.attribute("display") == Some("none") => {}
            "annotation" | "tracked-changes" | "note" | "hidden-text" | "number" | "title" | "desc" => {}
            "" => self.page.write_in(style, &element.text.replace(['\n', '\t'], " ")),
            "s" => self.page.write_in(style, &" ".repeat(element.number("c").unwrap_or(1).min(1000))),
            "tab" => self.page.write_in(style, if self.page.is_in_table() { " " } else { "\t" }),
            "line-break" => self.page.end_line(),
            "image" | "object" if !style.is_hidden => self.page.write_not_text("a picture"),
            "p" | "h" => {
                if element.name == "h" {
                    self.page.begin_heading();
                }
                self.write_all(element, style);
                self.page.end_line();
            }
            "table" => {
                self.page.sheet_names.extend(element.attribute("name").map(String::from));
                let outer_columns = std::mem::take(&mut self.columns);
                self.page.begin_table();
                self.write_all(element, style);
                self.page.end_table();
                self.columns = outer_columns;
            }
            "table-column" => {
                let count = element.number("number-columns-repeated").unwrap_or(1).min(MOST_EMPTY_CELLS);
                self.columns.extend(std::iter::repeat_n(element, count));
            }
            "table-row" => self.write_rows(element, style),
            _ => self.write_all(element, style),
        }
    }

    fn write_rows(&mut self, row: &'a Element, style: Style) {
        let count = row.number("number-rows-repeated").unwrap_or(1);
        if is_collapsed(row) || style.is_hidden || row.elements().all(|cell| cell.children.is_empty()) {
            return self.page.skip_rows(count);
        }
        for _ in 0..count {
            let cells = row.elements().flat_map(|cell| {
                let count = cell.number("number-columns-repeated").unwrap_or(1);
                std::iter::repeat_n(
                    cell,
                    if cell.children.is_empty() { count.min(MOST_EMPTY_CELLS) } else { count },
                )
            });
            for (index, cell) in cells.enumerate().take(1 << 14) {
                let column = self.columns.get(index);
                if !column.is_some_and(|column| is_collapsed(column)) {
                    let name =
                        cell.attribute("style-name").or_else(|| column?.attribute("default-cell-style-name"));
                    self.write_cell(cell, self.with_named_style(style, name));
                }
            }
            self.page.end_row();
            if self.page.is_full() {
                break;
            }
        }
    }

    fn write_cell(&mut self, cell: &'a Element, style: Style) {
        let shown = cell.child("p").map(Element::own_text).unwrap_or_default();
        match (cell.attribute("value-type"), cell.attribute("value"), cell.attribute("formula")) {
            _ if cell.name == "covered-table-cell" => {}
            // A cell that starts with `-` or `+` is taken for a formula, which then has no value.
            (_, _, Some(formula)) if shown.starts_with('#') || shown.starts_with("Err:") => {
                self.page.write_in(style, formula.split_once('=').map_or(formula, |(_, typed)| typed));
            }
            (Some("date" | "time"), ..) if !style.is_struck => self.page.write_not_text("a date"),
            (Some("float"), Some(value), _) if shown.contains("E+") => {
                self.page.write_in(style, &format!("{value} e0"))
            }
            _ => self.write_all(cell, style),
        }
        self.page.span(cell.number("number-rows-spanned").unwrap_or(0), 0);
        self.page.end_cell();
    }
}
