//! Traces that have no header: states in angle brackets, and the substitution model's indented lines.

use super::WrittenRow;
use super::lines::{Rule, is_drawing, parse, plain_line};
use crate::language::parsing::Pair;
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
            Some(states) => {
                let cells = |state: &Pair<'_, Rule>| {
                    state.children().iter().map(|part| part.as_str().trim().into()).collect()
                };
                rows.extend(
                    states
                        .iter()
                        .filter(|found| found.as_rule() == Rule::state)
                        .map(|state| row(line, cells(state))),
                );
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
    while let Some(line) = lines.get(length) {
        let (mut text, mut taken) = (plain_line(&line.text()), 1);
        if !rows.is_empty() && (text.is_empty() || is_drawing(&text)) {
            length += 1;
            continue;
        }
        if parse(Rule::outline, &text)
            .is_none_or(|found| rows.is_empty() && found[0].as_rule() != Rule::expression)
        {
            break;
        }
        // A line that is indented and starts nothing goes on with the one before.
        let goes_on = |next: &&Line| {
            next.text().starts_with(' ') && parse(Rule::outline, &plain_line(&next.text())).is_none()
        };
        for next in lines[length + 1..].iter().take_while(goes_on) {
            (text, taken) = (format!("{text} {}", plain_line(&next.text())), taken + 1);
        }
        let found = parse(Rule::outline, &text).unwrap_or_default();
        let part = |rule: Rule| {
            found.iter().find(|part| part.as_rule() == rule).map(|part| part.as_str().trim().to_owned())
        };
        let value = part(Rule::value).map(|value| if value == "error" { String::new() } else { value });
        match (part(Rule::expression), &value, rows.last_mut()) {
            (Some(expression), ..) => {
                rows.push(row(line, vec![expression, value.clone().unwrap_or_default()]))
            }
            (None, Some(value), Some(above)) if awaits_value => above.cells[1].clone_from(value),
            (None, Some(value), _) if !value.is_empty() => {
                rows.push(row(line, vec![String::new(), value.clone()]))
            }
            _ => {}
        }
        awaits_value = value.is_none() && part(Rule::expression).is_some();
        length += taken;
    }
    (rows, length)
}
