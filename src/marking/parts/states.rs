//! Traces that have no header: states in angle brackets, and the substitution model's indented lines.

use super::WrittenRow;
use super::lines::{Rule, is_drawing, parse, plain_line, with_further_lines};
use crate::marking::blocks::Line;

/// The trace that starts on the first of these lines, and how many lines it takes.
pub fn at_start_of(lines: &[Line]) -> Option<(Vec<WrittenRow>, usize)> {
    [states, outline].into_iter().map(|read| read(lines)).find(|(rows, _)| !rows.is_empty())
}

fn row(line: &Line, cells: Vec<String>) -> WrittenRow {
    WrittenRow { line: line.number, cells, is_certain: true, ..WrittenRow::default() }
}

fn states(lines: &[Line]) -> (Vec<WrittenRow>, usize) {
    let (mut rows, mut length) = (Vec::new(), 0);
    for line in lines {
        let text = plain_line(&line.text());
        match parse(Rule::states, &text) {
            Some(found) => {
                for state in found.iter().filter(|found| found.as_rule() == Rule::state) {
                    rows.push(row(
                        line,
                        state.children().iter().map(|part| part.as_str().trim().into()).collect(),
                    ));
                }
            }
            None if !rows.is_empty() && parse(Rule::state_start, &text).is_some() => {
                rows.push(row(line, vec![text]))
            }
            None => break,
        }
        length += 1;
    }
    (rows, length)
}

/// Each row has an expression and a value. The indentation is not marked.
fn outline(lines: &[Line]) -> (Vec<WrittenRow>, usize) {
    let (mut rows, mut length): (Vec<WrittenRow>, _) = (Vec::new(), 0);
    // The last `eval[ … ]` has no arrow after it, so its value may be on the next line.
    let mut awaits_value = false;
    let starts_a_step = |line: &Line| parse(Rule::outline, &plain_line(&line.text())).is_some();
    while let Some(line) = lines.get(length) {
        if !rows.is_empty() && (line.is_blank() || is_drawing(&line.text())) {
            length += 1;
            continue;
        }
        if !starts_a_step(line) {
            break;
        }
        let (text, taken) = with_further_lines(&lines[length..], starts_a_step);
        let found = parse(Rule::outline, &text).unwrap_or_default();
        let part = |rule: Rule| {
            found.iter().find(|part| part.as_rule() == rule).map(|part| part.as_str().trim().to_owned())
        };
        let (expression, value) = (part(Rule::expression), part(Rule::value));
        let awaited = std::mem::replace(&mut awaits_value, expression.is_some() && value.is_none());
        match (expression, value, rows.last_mut()) {
            (Some(expression), value, _) => rows.push(row(line, vec![expression, value.unwrap_or_default()])),
            (None, _, None) => break,
            (None, Some(value), Some(above)) if awaited => above.cells[1] = value,
            (None, Some(value), _) if !value.is_empty() => rows.push(row(line, vec![String::new(), value])),
            _ => {}
        }
        length += taken;
    }
    (rows, length)
}
