//! Control structures and environments that are listed one after another.

use super::lines::{Rule, parse, plain_line, with_further_lines};
use super::{Parts, Structure, grids};
use crate::marking::blocks::Line;
use crate::trace::notation::Index;

/// The line has δs, or is a table's header.
pub fn starts_a_part(line: &Line) -> bool {
    parse(Rule::structures, &plain_line(&line.text())).is_some() || grids::header(line).is_some()
}

/// Adds the δs that start on the first of these lines, and tells how many lines they take.
pub fn add_structures(lines: &[Line], parts: &mut Parts) -> Option<usize> {
    parse(Rule::structures, &plain_line(&lines[0].text()))?;
    let ((text, length), line) = (with_further_lines(lines, starts_a_part), lines[0].number);
    for found in parse(Rule::structures, &text)? {
        if let [index, items] = &found.children()[..] {
            let (index, items) = (index.as_str(), items.as_str().trim().replace('\t', " "));
            let index =
                Index { number: index.trim_end_matches('\'').parse().ok()?, primed: index.ends_with('\'') };
            parts.structures.push(Structure { line, index, items });
        }
    }
    Some(length)
}

/// The environments that a branch of a drawn tree may hang from, each with the width of its margin.
#[derive(Default)]
pub struct Branches(Vec<(usize, String)>);

impl Branches {
    /// What the line says of an environment. In a drawn tree, the parent's name is added at its end.
    pub fn environment(&mut self, line: &str) -> Option<String> {
        // A backtick is a branch here, and not Markdown.
        let rest = line.trim_start_matches([' ', '|', '`', '-', '│', '├', '└', '─']);
        let texts = [format!("{}{}", &line[..line.len() - rest.len()], plain_line(rest)), plain_line(line)];
        let found = texts.iter().find_map(|text| parse(Rule::environments, text))?;
        let described = found.iter().find(|part| part.as_rule() == Rule::described)?;
        let width = if found[0].as_rule() == Rule::branch { found[0].as_str().chars().count() } else { 0 };
        self.0.retain(|(above, _)| *above < width);
        let parent = self.0.last().map(|(_, parent)| format!(", {parent}")).unwrap_or_default();
        self.0.push((width, described.children()[0].as_str().into()));
        Some(described.as_str().replace('\t', " ") + &parent)
    }
}
