//! Our own LaTeX for a table that is too wide for its column or slide. Each cell then has a line, after its
//! column's initial, and short cells share a line.
//!
//! ```text
//! RULE      STACK, ENV, CONTROL, DUMP
//! lambda  S []
//!         E E  · C [ap]  · D []
//! ```

use super::{Content, Line};

/// The headings of the columns that stay side by side, and of those that are stacked.
fn header(cells: &[String]) -> Option<(usize, Vec<String>)> {
    let [beside @ .., gap, stacked] = cells else { return None };
    let names: Vec<String> =
        beside.iter().map(String::as_str).chain(stacked.split(", ")).map(String::from).collect();
    let is_name = |name: &String| name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    (gap.is_empty() && stacked.contains(", ") && names.iter().all(is_name)).then_some((beside.len(), names))
}

/// Puts the cells of one line into `row`, from `column` on. Gives the last column that it filled.
fn unpack(mut text: &str, mut column: usize, names: &[String], row: &mut [String]) -> usize {
    for (next, name) in names.iter().enumerate().skip(column + 1) {
        let split = |(at, dot): (usize, &str)| {
            Some((
                &text[..at],
                text[at + dot.len()..].trim_start().strip_prefix(&name[..1])?.strip_prefix(' ')?,
            ))
        };
        if let Some((cell, rest)) = text.match_indices(" · ").find_map(split) {
            row[column] = cell.trim().into();
            (column, text) = (next, rest);
        }
    }
    row[column] = text.trim().into();
    column
}

pub fn side_by_side(lines: Vec<Line>) -> Vec<Line> {
    let (mut done, mut beside, mut names): (Vec<Line>, _, _) = (Vec::new(), 0, Vec::new());
    // The position in `done` of the row that is being put together, and its last filled column.
    let mut open: Option<(usize, usize)> = None;
    for mut line in lines {
        if let Content::Cells(cells) = &mut line.content {
            if let Some(found) = header(cells) {
                (beside, names) = found;
                cells.clone_from(&names);
            } else if let [first @ .., initial, text] = &cells[..]
                && first.len() == beside
                && let Some(column) =
                    (beside..names.len()).find(|&at| !initial.is_empty() && names[at].starts_with(initial))
            {
                let going_on = open.filter(|&(_, filled)| filled < column && first.concat().is_empty());
                let at = going_on.map_or(done.len(), |(at, _)| at);
                if going_on.is_none() {
                    let row = [first, &vec![String::new(); names.len() - beside]].concat();
                    done.push(Line { number: line.number, content: Content::Cells(row) });
                }
                if let Content::Cells(row) = &mut done[at].content
                    && row.len() == names.len()
                {
                    open = Some((at, unpack(text, column, &names, row)));
                }
                continue;
            }
        }
        done.push(line);
    }
    done
}
