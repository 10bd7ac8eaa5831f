//! What one line is, by `grammar/answer.pest`.

use crate::language::parsing::{self, Pair};
use crate::marking::blocks::Line;
use crate::marking::values;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/answer.pest"]
struct Grammar;

pub fn parse(rule: Rule, text: &str) -> Option<Vec<Pair<'_, Rule>>> {
    parsing::matched::<Grammar, _>(rule, text)
}

/// Tabs stay, since they part cells.
pub fn plain_line(text: &str) -> String {
    Vec::from_iter(text.trim().split('\t').map(values::plain)).join("\t")
}

/// The line is a rule of a table, an underline or a fence of Markdown.
pub fn is_drawing(text: &str) -> bool {
    parse(Rule::drawing, text).is_some()
}

pub fn is_heading(plain: &str) -> bool {
    parse(Rule::heading, plain).is_some()
}

/// The line matches the rule, and ends in some words that are not marked.
pub fn has_comment(line: &Line, rule: Rule) -> bool {
    parse(rule, &plain_line(&line.text()))
        .is_some_and(|found| found.iter().any(|part| part.as_rule() == Rule::remark))
}

/// A long line goes on in lines that are indented further. Gives the plain text, and how many lines it has.
pub fn with_further_lines(lines: &[Line], starts_a_part: impl Fn(&Line) -> bool) -> (String, usize) {
    let indent = |line: &Line| line.text().chars().take_while(|&c| c == ' ').count();
    let goes_on = |line: &&Line| indent(line) > indent(&lines[0]) && !line.is_blank() && !starts_a_part(line);
    let length = 1 + lines[1..].iter().take_while(goes_on).count();
    (Vec::from_iter(lines[..length].iter().map(|line| plain_line(&line.text()))).join(" "), length)
}
