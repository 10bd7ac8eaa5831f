//! Excel's workbooks, after ECMA-376, part 1, chapter 18.

use std::collections::{BTreeMap, HashMap};

use super::archive::Archive;
use super::page::{Page, Style};
use super::word::with_run_properties;
use super::xml::Element;
use crate::source::Result;

/// A sheet has no more columns.
const MOST_COLUMNS: usize = 16_384;

/// How a cell shows a number.
#[derive(Clone, Copy, Default)]
enum NumberFormat {
    #[default]
    Plain,
    Exponent,
    Date,
    Hidden,
}

struct Workbook<'a> {
    strings: Vec<&'a Element>,
    /// A cell names one of these by its position.
    formats: Vec<(Style, NumberFormat)>,
}

pub fn read(main: &Element, part: &str, archive: &mut Archive<'_>, page: &mut Page) -> Result<()> {
    let strings = archive.related(part, "sharedStrings", "xl/sharedStrings.xml")?;
    let styles = archive.related(part, "styles", "xl/styles.xml")?;
    let workbook = Workbook { strings: strings.elements().collect(), formats: cell_formats(&styles) };
    let (links, mut parts) = (archive.relationships(part)?, Vec::new());
    for (number, sheet) in (1..).zip(main.list("sheets")) {
        page.sheet_names.extend(sheet.attribute("name").map(String::from));
        if !matches!(sheet.attribute("state"), Some("hidden" | "veryHidden")) {
            let link = links.iter().find(|link| Some(&*link.id) == sheet.attribute("id"));
            parts.push(link.map_or(format!("xl/worksheets/sheet{number}.xml"), |link| link.part.clone()));
        }
    }
    if main.child("sheets").is_none() {
        parts.push("xl/worksheets/sheet1.xml".into());
    }
    for part in parts {
        let sheet = archive.xml(&part)?;
        workbook.write_sheet(&sheet, page).ok_or_else(|| archive.damaged("a cell's text is missing"))?;
    }
    Ok(())
}

fn cell_formats(styles: &Element) -> Vec<(Style, NumberFormat)> {
    let fonts: Vec<Style> =
        styles.list("fonts").map(|font| with_run_properties(Style::default(), font)).collect();
    let codes: HashMap<_, _> = styles
        .list("numFmts")
        .map(|format| (format.number("numFmtId"), format.attribute("formatCode")))
        .collect();
    let format = |format: &Element| {
        let font = format.number("fontId").and_then(|id| fonts.get(id)).copied().unwrap_or_default();
        let id = format.number("numFmtId");
        let number_format = match (codes.get(&id), id) {
            (Some(Some(code)), _) => format_of_code(code),
            (_, Some(11 | 48)) => NumberFormat::Exponent,
            (_, Some(14..=22 | 27..=36 | 45..=47 | 50..=58)) => NumberFormat::Date,
            _ => NumberFormat::Plain,
        };
        (font, number_format)
    };
    styles.list("cellXfs").map(format).collect()
}

/// What stands in quotes or square brackets, as in `"days"` and `[Red]`, is no part of the pattern.
fn format_of_code(code: &str) -> NumberFormat {
    let pattern: String = code.split(['"', '[', ']']).step_by(2).collect::<String>().to_lowercase();
    match pattern.as_str() {
        ";;;" => NumberFormat::Hidden,
        _ if pattern.contains("e+") => NumberFormat::Exponent,
        _ if pattern.contains(['d', 'm', 'y', 'h']) => NumberFormat::Date,
        _ => NumberFormat::Plain,
    }
}

/// The row and the column of `C7`, each from 1.
fn position(reference: &str) -> Option<(usize, usize)> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| !c.is_ascii_uppercase())?.min(3));
    Some((
        digits.parse().ok()?,
        letters.bytes().fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1),
    ))
}

fn is_hidden(row_or_column: &Element) -> bool {
    matches!(row_or_column.attribute("hidden"), Some("1" | "true"))
}

impl Workbook<'_> {
    fn write_sheet(&self, sheet: &Element, page: &mut Page) -> Option<()> {
        let hidden_columns: Vec<_> = sheet
            .list("cols")
            .filter(|columns| is_hidden(columns))
            .map(|columns| columns.number("min")..=columns.number("max"))
            .collect();
        let height_of = |merged: &Element| {
            let (first, last) = merged.attribute("ref")?.split_once(':')?;
            Some((position(first)?, position(last)?.0.checked_sub(position(first)?.0)? + 1))
        };
        let heights: HashMap<(usize, usize), usize> =
            sheet.list("mergeCells").filter_map(height_of).collect();
        page.begin_table();
        let mut number = 0_usize;
        for row in sheet.list("sheetData") {
            let skipped = row.number("r").map_or(0, |own| own.saturating_sub(number + 1).min(1 << 20));
            page.skip_rows(skipped + usize::from(is_hidden(row)));
            number += skipped + 1;
            if is_hidden(row) {
                continue;
            }
            let mut cells = BTreeMap::new();
            for cell in row.elements().filter(|cell| cell.name == "c") {
                let next = cells.last_key_value().map_or(1, |(column, _)| column + 1);
                cells.insert(cell.attribute("r").and_then(position).map_or(next, |(_, column)| column), cell);
            }
            let last =
                cells.iter().rfind(|(_, cell)| !cell.children.is_empty()).map_or(0, |(column, _)| *column);
            let is_shown =
                |column: &usize| !hidden_columns.iter().any(|hidden| hidden.contains(&Some(*column)));
            for column in (1..=MOST_COLUMNS).filter(is_shown) {
                if column > last && !page.is_covered() || page.is_full() {
                    break;
                }
                if let Some(cell) = cells.get(&column)
                    && !page.is_covered()
                {
                    self.write_cell(cell, page)?;
                }
                page.span(heights.get(&(number, column)).copied().unwrap_or(0), 0);
                page.end_cell();
            }
            page.end_row();
        }
        page.end_table();
        Some(())
    }

    fn write_cell(&self, cell: &Element, page: &mut Page) -> Option<()> {
        let (style, format) =
            cell.number("s").and_then(|at| self.formats.get(at)).copied().unwrap_or_default();
        let value = cell.child("v").map(Element::own_text).unwrap_or_default();
        match (cell.attribute("t").unwrap_or("n"), format) {
            (_, NumberFormat::Hidden) => {}
            ("inlineStr", _) => write_string(cell.child("is")?, style, page),
            // A cell that starts with `-` or `+` is taken for a formula, which then has no value.
            ("e", _) if let Some(formula) = cell.child("f") => page.write_in(style, &formula.own_text()),
            _ if value.is_empty() => {}
            ("s", _) => write_string(self.strings.get(value.parse::<usize>().ok()?)?, style, page),
            ("b", _) => page.write_in(style, if value == "0" { "false" } else { "true" }),
            ("d", _) | ("n", NumberFormat::Date) if !style.is_struck => page.write_not_text("a date"),
            ("n", NumberFormat::Exponent) => page.write_in(style, &format!("{value} e0")),
            _ => page.write_in(style, &value),
        }
        Some(())
    }
}

/// A run with properties of its own takes none from its cell.
fn write_string(string: &Element, cell_style: Style, page: &mut Page) {
    for part in string.elements() {
        let (text, style) = match (part.name.as_str(), part.child("rPr")) {
            ("t", _) => (Some(part), cell_style),
            ("r", None) => (part.child("t"), cell_style),
            ("r", Some(properties)) => (part.child("t"), with_run_properties(Style::default(), properties)),
            _ => continue,
        };
        page.write_in(style, &text.map(Element::own_text).unwrap_or_default().replace("_x000D_", " "));
    }
}
