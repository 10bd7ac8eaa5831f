//! Tables whose columns are lined up with spaces.

use std::ops::Range;

use super::{Line, Record, is_drawing};

const TAB_STOP: usize = 8;

/// Takes the header and the lines under it. `names` are the places of the headings.
pub fn rows(lines: &[Line<'_>], names: &[Range<usize>]) -> Vec<Record> {
    let is_row = |line: &&Line<'_>| !line.text.trim().is_empty() && !is_drawing(line.text);
    let lines: Vec<(usize, Vec<char>)> =
        lines[1..].iter().filter(is_row).map(|line| (line.number, expanded(line.text))).collect();
    let is_blank =
        |column: usize| lines.iter().all(|(_, text)| text.get(column).is_none_or(|c| c.is_whitespace()));
    let gutters: Option<Vec<Range<usize>>> =
        names.windows(2).map(|pair| widest_run(pair[0].end..pair[1].start, is_blank)).collect();
    // One blank column may be chance, but two on every line are not.
    let is_lined_up = gutters.iter().flatten().all(|gutter| gutter.len() > 1);
    let read = |(line, text): &(usize, Vec<char>)| {
        let parts = stretches(text, 2);
        let mut cells = vec![String::new(); names.len()];
        match &gutters {
            Some(gutters) if is_lined_up || parts.len() != names.len() => {
                for (column, &c) in text.iter().enumerate() {
                    cells[gutters.partition_point(|gutter| gutter.start <= column)].push(c);
                }
            }
            _ => {
                let columns = nearest_columns(&parts, names);
                parts
                    .iter()
                    .zip(columns)
                    .for_each(|(part, column)| cells[column].extend(text[part.clone()].iter().chain([&' '])));
            }
        }
        Record { line: *line, cells }
    };
    lines.iter().map(read).collect()
}

pub fn expanded(line: &str) -> Vec<char> {
    let mut chars = Vec::new();
    for c in line.chars() {
        if c == '\t' { chars.resize((chars.len() / TAB_STOP + 1) * TAB_STOP, ' ') } else { chars.push(c) }
    }
    chars
}

/// The stretches of text between runs of at least `gap` spaces.
pub fn stretches(text: &[char], gap: usize) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (column, _) in text.iter().enumerate().filter(|(_, c)| !c.is_whitespace()) {
        match found.last_mut() {
            Some(last) if column - last.end < gap => last.end = column + 1,
            _ => found.push(column..column + 1),
        }
    }
    found
}

/// The widest run of columns that are blank on every line.
fn widest_run(between: Range<usize>, is_blank: impl Fn(usize) -> bool) -> Option<Range<usize>> {
    let blank: Vec<usize> = between.filter(|&column| is_blank(column)).collect();
    blank.chunk_by(|a, b| a + 1 == *b).max_by_key(|run| run.len()).map(|run| run[0]..run[0] + run.len())
}

/// For a table that is only roughly lined up: each part goes under the nearest name that keeps the order.
fn nearest_columns(parts: &[Range<usize>], names: &[Range<usize>]) -> Vec<usize> {
    let mut first_free = 0;
    let nearest = |(index, part): (usize, &Range<usize>)| {
        let distance = |&column: &usize| {
            part.start.abs_diff(names[column].start).min(part.end.abs_diff(names[column].end))
        };
        let candidates = match names.len().checked_sub(parts.len() - index) {
            Some(last) if parts.len() <= names.len() => first_free..=last,
            _ => first_free.saturating_sub(1)..=names.len() - 1,
        };
        let column = candidates.min_by_key(distance).unwrap_or(0);
        first_free = column + 1;
        column
    };
    parts.iter().enumerate().map(nearest).collect()
}
