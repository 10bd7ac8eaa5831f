//! Tables whose cells are set apart by a character: TSV, CSV, Markdown, and our own printed table.
//!
//! Each function takes the header and the lines under it, and counts lines from the header, as 1.

use unicode_width::UnicodeWidthStr;

use super::{WrittenRow, is_drawing};
use crate::render::CONTINUED;

pub fn delimited_rows(lines: &[&str], separator: char) -> Vec<WrittenRow> {
    let count = lines[0].split(separator).count();
    let read = |(line, text): (usize, &&str)| {
        // Our own TSV has no quoting, and an L3 string starts with a quote.
        let cells = if separator == '\t' {
            text.split('\t').map(str::to_owned).collect()
        } else {
            csv_fields(text, separator, count)
        };
        WrittenRow { line, cells }
    };
    (1..).zip(lines).skip(1).filter(|(_, text)| !is_drawing(text)).map(read).collect()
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

pub fn ruled_rows(lines: &[&str], bar: char) -> Vec<WrittenRow> {
    let is_printed = lines.get(1).is_some_and(|rule| rule.contains("─┼─") || rule.contains("-+-"));
    let (mut rows, mut header) = (Vec::<WrittenRow>::new(), lines[0]);
    for (index, &text) in lines.iter().enumerate().skip(1) {
        // A long printed table repeats its header where its columns grow.
        if is_printed
            && lines
                .get(index + 1)
                .is_some_and(|rule| rule.contains("─┼─") || rule.starts_with('-') && rule.contains("-+-"))
        {
            header = text;
        }
        let is_sentence =
            is_printed && header.find(bar).is_some_and(|first| text.len() - text.trim_start().len() > first);
        if is_sentence || is_drawing(text) || !text.contains(bar) {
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
            _ => rows.push(WrittenRow { line: index + 1, cells }),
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
