//! The indented trace of the substitution model. Its indentation is not marked.

use super::{Answer, Aside, Line, Record, is_drawing, prose};
use crate::machine::Strategy;

/// Lines that belong to the trace but are no rows. One that starts with `;` is a comment.
const WORKING: [&str; 4] = ["rename:", "substitute:", "displays:", ";"];
const ARROWS: [&str; 6] = ["==>", "=>", "⇒", "⟹", "-->", "→"];

/// What follows the `[` of `applicative-eval[`, `normal-eval [` or `eval[`.
fn evaluated(line: &str) -> Option<&str> {
    let (word, rest) = line.split_once('[')?;
    let word = word.trim_end().to_ascii_lowercase();
    (word.ends_with("eval") && word.chars().all(|c| c.is_ascii_alphabetic() || "-_".contains(c)))
        .then_some(rest)
}

fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.trim_start().strip_prefix(arrow)).map(str::trim)
}

/// A very deep line starts with its depth, as `[120] `.
fn without_depth(line: &str) -> &str {
    let text = line.trim();
    let numbered = text.strip_prefix('[').and_then(|rest| rest.split_once("] "));
    numbered.filter(|(depth, _)| depth.parse::<usize>().is_ok()).map_or(text, |(_, rest)| rest)
}

pub fn read(lines: &[Line<'_>]) -> Option<Answer> {
    let first = lines.iter().position(|line| evaluated(without_depth(line.text)).is_some())?;
    let (above, trace) = lines.split_at(first);
    let is_below = |line: &Line<'_>| {
        prose::is_footer(line.text) || prose::is_sentence(line.text) && !line.text.starts_with(' ')
    };
    let (trace, below) = trace.split_at(1 + trace[1..].iter().take_while(|line| !is_below(line)).count());
    let (mut rows, mut asides) = (Vec::new(), prose::asides(above, '\t', true));
    let whole_lines = whole_lines(trace);
    for (line, text) in &whole_lines {
        let (expression, value) = match (after_arrow(text), evaluated(text)) {
            (Some(value), _) => ("", value),
            (_, Some(inside)) => {
                let mut closes = inside.match_indices(']').map(|(at, _)| (&inside[..at], &inside[at + 1..]));
                let before_arrow =
                    closes.clone().find_map(|(expression, rest)| Some((expression, after_arrow(rest)?)));
                before_arrow.or(closes.next_back()).unwrap_or((inside, ""))
            }
            _ => {
                asides.extend((!text.starts_with(';')).then(|| Aside {
                    line: *line,
                    text: text.clone(),
                    is_above: false,
                }));
                continue;
            }
        };
        rows.push(Record { line: *line, cells: vec![expression.into(), value.into()] });
    }
    if let Some(failed) = rows.last_mut().filter(|row| row.cell(1) == "error") {
        failed.cells[1].clear();
    }
    asides.extend(prose::asides(below, '\t', false));
    let is_normal = trace[0].text.trim_start().to_ascii_lowercase().starts_with("normal");
    let strategy = Some(if is_normal { Strategy::Normal } else { Strategy::Applicative });
    Some(Answer { strategy, ..Answer::without_header(&["EXPRESSION", "VALUE"], rows, asides) })
}

/// A line that starts nothing goes on with the one before.
fn whole_lines(trace: &[Line<'_>]) -> Vec<(usize, String)> {
    let mut whole: Vec<(usize, String)> = Vec::new();
    for line in trace.iter().filter(|line| !is_drawing(line.text) && !line.text.trim().is_empty()) {
        let text = without_depth(line.text);
        let starts = evaluated(text).is_some() || WORKING.iter().any(|start| text.starts_with(start));
        match whole.last_mut() {
            Some((_, open))
                if !starts
                    && (after_arrow(text).is_none() || open.ends_with(']') && !open.starts_with(';')) =>
            {
                *open += &format!(" {text}");
            }
            _ => whole.push((line.number, text.to_owned())),
        }
    }
    whole
}
