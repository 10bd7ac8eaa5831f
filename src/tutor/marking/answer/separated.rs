//! Tables whose cells are set apart by a character: TSV, CSV, Markdown, and our own printed table.
//!
//! Each reader takes the header and the lines under it.

use unicode_width::UnicodeWidthStr;

use super::{Line, Record, is_drawing};
use crate::render::CONTINUED;

/// A quoted cell that is not closed within so many lines was never meant to be one.
const MOST_LINES_IN_CELL: usize = 40;

/// The cells of one line, by itself.
pub fn fields(line: &str, separator: char) -> Vec<String> {
    match separator {
        ',' | ';' if line.contains('"') => csv_fields(line, separator, usize::MAX),
        _ => line.split(separator).map(str::to_owned).collect(),
    }
}

pub fn delimited_rows(lines: &[Line<'_>], separator: char) -> Vec<Record> {
    let count = fields(lines[0].text, separator).len();
    let (mut rows, mut rest) = (Vec::new(), &lines[1..]);
    while let Some(first) = rest.first() {
        let (record, after) = rest.split_at(lines_in_record(rest, separator));
        let text = record.iter().map(|line| line.text).collect::<Vec<_>>().join(" ");
        // Our own TSV has no quoting, and an L3 string starts with a quote.
        let cells = if separator == '\t' { fields(&text, '\t') } else { csv_fields(&text, separator, count) };
        if !is_drawing(&text) {
            rows.push(Record { line: first.number, cells });
        }
        rest = after;
    }
    rows
}

/// More than one if a quoted cell has line breaks in it.
fn lines_in_record(lines: &[Line<'_>], separator: char) -> usize {
    let has_odd_quotes = |line: &Line<'_>| line.text.matches('"').count() % 2 == 1;
    let opens_cell = |cell: &str| cell.trim_start().starts_with('"') && cell.trim().len() > 1;
    if !has_odd_quotes(&lines[0])
        || !lines[0].text.split(separator).any(opens_cell)
        || lines[0].text.contains("\\\"") && separator == '\t'
    {
        return 1;
    }
    lines[1..].iter().take(MOST_LINES_IN_CELL).position(has_odd_quotes).map_or(1, |closing| closing + 2)
}

/// Someone who types CSV by hand does not quote `(5,6)` or `1,1`, so surplus fields are joined again.
fn csv_fields(line: &str, separator: char, count: usize) -> Vec<String> {
    let line = without_space_before_quotes(line, separator);
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .has_headers(false)
        .buffer_capacity(1024)
        .from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let (mut fields, mut surplus) = (Vec::<String>::new(), record.len().saturating_sub(count));
    for field in &record {
        let is_number = |text: &str| {
            !text.trim().is_empty() && text.chars().all(|c| c.is_ascii_digit() || c == ',' || c == ' ')
        };
        let is_open = |text: &str| {
            text.matches(['(', '[']).count() > text.matches([')', ']']).count()
                || text.contains("lambda") && !text.contains('>')
        };
        match fields.as_mut_slice() {
            [rule] if surplus > 0 && is_number(rule) && is_number(field) => *rule += &format!(",{field}"),
            [.., last] if surplus > 0 && is_open(last) => *last += &format!("{separator}{field}"),
            _ => {
                fields.push(field.to_owned());
                continue;
            }
        }
        surplus -= 1;
    }
    fields
}

/// A quote opens a field only straight after the separator, but people type `1, "a, b"`.
fn without_space_before_quotes(line: &str, separator: char) -> String {
    let pieces = line.split('"').enumerate().map(|(quotes_before, piece)| {
        let is_outside = quotes_before % 2 == 0;
        if is_outside && piece.trim_end().ends_with(separator) { piece.trim_end() } else { piece }
    });
    pieces.collect::<Vec<_>>().join("\"")
}

pub fn ruled_rows(lines: &[Line<'_>], bar: char) -> Vec<Record> {
    let is_printed = lines.get(1).is_some_and(|rule| rule.text.contains("─┼─") || rule.text.contains("-+-"));
    let (mut rows, mut header) = (Vec::<Record>::new(), lines[0].text);
    for (index, &Line { number, text }) in lines.iter().enumerate().skip(1) {
        // A long printed table repeats its header where its columns grow.
        if is_printed
            && lines.get(index + 1).is_some_and(|rule| {
                rule.text.contains("─┼─") || rule.text.starts_with('-') && rule.text.contains("-+-")
            })
        {
            header = text;
        }
        let margin = text.len() - text.trim_start().len();
        let is_explanation = is_printed && header.find(bar).is_some_and(|first| margin > first);
        if is_explanation || is_drawing(text) {
            continue;
        }
        if !text.contains(bar) {
            rows.push(Record { line: number, cells: vec![text.into()] });
            continue;
        }
        let cells =
            if is_printed { printed_cells(text, header, bar) } else { markdown_cells(text, header, bar) };
        match rows.last_mut() {
            Some(row) if is_printed && CONTINUED.contains(&cells[0].trim()) => {
                row.cells
                    .iter_mut()
                    .zip(&cells)
                    .skip(1)
                    .for_each(|(cell, more)| *cell = format!("{} {}", cell.trim(), more.trim()));
            }
            _ => rows.push(Record { line: number, cells }),
        }
    }
    rows
}

/// A cell may hold a bar of its own. Then only the bars that stand under the header's divide.
fn printed_cells(text: &str, header: &str, bar: char) -> Vec<String> {
    let dividers: Vec<usize> = header.match_indices(bar).map(|(at, _)| header[..at].width()).collect();
    let has_own_bars = text.matches(bar).count() > dividers.len();
    let (mut cells, mut column) = (Vec::<String>::new(), 0);
    for piece in text.split(bar) {
        match cells.last_mut() {
            Some(cell) if has_own_bars && !dividers.contains(&(column - 1)) => {
                *cell += &format!("{bar}{piece}")
            }
            _ => cells.push(piece.to_owned()),
        }
        column += piece.width() + 1;
    }
    cells
}

fn markdown_cells(text: &str, header: &str, bar: char) -> Vec<String> {
    let has_outer_bar = |line: &str| line.trim_start().starts_with(bar);
    let mut cells: Vec<String> =
        Vec::from_iter((has_outer_bar(header) && !has_outer_bar(text)).then(String::new));
    let mut is_escaped = false;
    for piece in text.split(bar) {
        match cells.last_mut() {
            Some(cell) if is_escaped => *cell = format!("{}{bar}{piece}", &cell[..cell.len() - 1]),
            _ => cells.push(piece.to_owned()),
        }
        is_escaped = piece.ends_with('\\');
    }
    // Under a header with no outer bars, a row needs them if its first cell is empty.
    let has_own_outer_bar =
        has_outer_bar(text) && !has_outer_bar(header) && cells.len() > header.split(bar).count();
    let cells = cells.iter().skip(usize::from(has_own_outer_bar));
    cells.map(|cell| without_code_span(cell.trim()).to_owned()).collect()
}

fn without_code_span(cell: &str) -> &str {
    let inside = cell.trim_start_matches('`');
    inside.strip_suffix(&cell[..cell.len() - inside.len()]).unwrap_or(cell)
}
