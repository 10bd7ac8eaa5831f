//! The indented trace of the substitution model. Its indentation is not marked.

use super::{Answer, WrittenRow, is_footer};
use crate::machine::Strategy;

/// Lines that belong to the trace but are no rows.
const ASIDES: [&str; 4] = ["rename:", "substitute:", "displays:", ";"];

pub fn read(lines: &[&str]) -> Option<Answer> {
    let first = lines.iter().position(|line| line.contains("-eval["))?;
    let strategy =
        if lines[first].contains("normal-eval") { Strategy::Normal } else { Strategy::Applicative };
    let mut whole_lines: Vec<(usize, String)> = Vec::new();
    for (line, text) in (1..).zip(lines).skip(first).take_while(|(_, text)| !is_footer(text)) {
        let text = without_depth(text.trim());
        let starts =
            ["applicative-eval[", "normal-eval["].iter().chain(&ASIDES).any(|start| text.starts_with(start));
        match whole_lines.last_mut() {
            Some((_, open)) if !starts && (!text.starts_with("==>") || open.ends_with(']')) => {
                *open += &format!(" {text}")
            }
            _ => whole_lines.push((line, text.to_owned())),
        }
    }
    let row = |(line, text): &(usize, String)| {
        let (expression, value) = match text.trim_end().strip_prefix("==>") {
            Some(value) => ("", value),
            None if ASIDES.iter().any(|start| text.starts_with(start)) => return None,
            None => {
                let inside = text.split_once("-eval[")?.1;
                let (expression, value) =
                    inside.split_once("] ==>").or(inside.rsplit_once(']')).unwrap_or((inside, ""));
                (expression, value.trim().trim_start_matches("==>"))
            }
        };
        let is_failure = *line == whole_lines.last()?.0 && value.trim() == "error";
        Some(WrittenRow {
            line: *line,
            cells: vec![expression.into(), if is_failure { "" } else { value }.into()],
        })
    };
    let rows = whole_lines.iter().filter_map(row).collect();
    Some(Answer { columns: vec![Some("EXPRESSION"), Some("VALUE")], rows, strategy: Some(strategy) })
}

/// A very deep line starts with its depth, as `[120] `.
fn without_depth(text: &str) -> &str {
    let numbered = text.strip_prefix('[').and_then(|rest| rest.split_once("] "));
    numbered.filter(|(depth, _)| depth.parse::<usize>().is_ok()).map_or(text, |(_, rest)| rest)
}
