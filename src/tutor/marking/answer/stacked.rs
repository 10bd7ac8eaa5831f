//! A table that was too wide for its column or slide, so that each cell has a line, after its column's initial.
//!
//! ```text
//! RULE      STACK, ENV, CONTROL, DUMP
//! lambda  S []
//!         E E  · C [ap]  · D []
//! ```

/// The cells that stay side by side in such a header, and the names of those that are stacked.
fn header(line: &str) -> Option<(Vec<&str>, Vec<&str>)> {
    let (beside, names) = line.rsplit_once("\t\t")?;
    let names: Vec<&str> = names.split(", ").collect();
    let is_name = |name: &&str| name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    let beside: Vec<&str> = beside.split('\t').collect();
    (names.len() > 1 && beside.iter().chain(&names).all(is_name)).then_some((beside, names))
}

/// Short cells may share a line, with a dot before each further initial.
fn unpacked<'a>(mut column: usize, mut text: &'a str, names: &[&str]) -> Vec<(usize, &'a str)> {
    let mut cells = Vec::new();
    for (next, name) in names.iter().enumerate().skip(column + 1) {
        let split = |(at, dot): (usize, &str)| {
            Some((
                &text[..at],
                text[at + dot.len()..].trim_start().strip_prefix(&name[..1])?.strip_prefix(' ')?,
            ))
        };
        if let Some((cell, rest)) = text.match_indices(" · ").find_map(split) {
            cells.push((column, cell.trim_end()));
            (column, text) = (next, rest);
        }
    }
    cells.push((column, text));
    cells
}

/// The same lines, with a tab between the cells of each row.
pub fn side_by_side(lines: &[(usize, String)]) -> Vec<(usize, String)> {
    let mut rows: Vec<(usize, Vec<&str>)> = Vec::new();
    let (mut beside, mut names) = (Vec::new(), Vec::new());
    // The row that is being put together, and the last of its cells that is filled.
    let mut open: Option<(usize, usize)> = None;
    for (number, line) in lines {
        if let Some(found) = header(line) {
            open = open.filter(|_| found.0 == beside && found.1 == names);
            (beside, names) = found;
            rows.push((*number, [&beside[..], &names].concat()));
            continue;
        }
        let cells: Vec<&str> = line.split('\t').collect();
        let stacked = match &cells[..] {
            [first @ .., label, text] if first.len() == beside.len() && !label.is_empty() => names
                .iter()
                .position(|name| name.starts_with(label))
                .map(|column| (first, first.len() + column, *text)),
            _ => None,
        };
        let Some((first, column, text)) = stacked else {
            rows.push((*number, cells));
            continue;
        };
        let row = match open {
            Some((row, filled)) if filled < column && first.concat().is_empty() => row,
            _ => {
                rows.push((*number, [first, &vec![""; names.len()]].concat()));
                rows.len() - 1
            }
        };
        for (column, cell) in unpacked(column - first.len(), text, &names) {
            (rows[row].1[first.len() + column], open) = (cell, Some((row, first.len() + column)));
        }
    }
    rows.into_iter().map(|(number, cells)| (number, cells.join("\t"))).collect()
}
