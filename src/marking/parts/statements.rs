//! A line that states the result, or what was printed. This is all the prose that is read.

use super::WrittenRow;
use super::lines::{Rule, parse, plain_line, with_further_lines};
use crate::marking::blocks::Line;

/// A value is looked for only among so many words after `result` and the like.
const MOST_WORDS_BEFORE_A_VALUE: usize = 12;

#[derive(Debug)]
pub struct Statement {
    pub line: usize,
    pub is_about_printing: bool,
    /// The plain text after the word, without a full stop.
    pub tail: String,
}

impl Statement {
    /// With how many lines it takes. After `Printed:` alone come the lines that were printed.
    pub(super) fn in_lines(lines: &[Line], starts_a_part: fn(&Line) -> bool) -> Option<(Self, usize)> {
        let first = Self::of(lines[0].number, &plain_line(&lines[0].text()))?;
        if first.is_about_printing && first.endings().is_empty() {
            let printed: Vec<String> = lines[1..]
                .iter()
                .map(|line| plain_line(&line.text()))
                .take_while(|line| !line.is_empty())
                .collect();
            let tail = printed.iter().map(|line| line.trim_end_matches('\\')).collect::<Vec<_>>().join(" ");
            return Some((Self { tail, ..first }, 1 + printed.len()));
        }
        let (text, length) = with_further_lines(lines, starts_a_part);
        Some((Self::of(first.line, &text)?, length))
    }

    /// Takes a cell such as `Result: 5` out of a row, or the two cells `Result` and `5` if it has no others.
    pub(super) fn taken_from(row: &mut WrittenRow) -> Option<Self> {
        let mut cells = Vec::from_iter(row.cells.iter_mut().filter(|cell| !cell.is_empty()));
        let at = cells.iter().position(|cell| parse(Rule::result_cell, &plain_line(cell)).is_some())?;
        let mut statement = Self::of(row.line, &plain_line(cells[at]))?;
        if statement.whole().is_empty() {
            let (0, [_, value]) = (at, &mut cells[..]) else { return None };
            statement.tail = format!(": {}", plain_line(&std::mem::take(*value)));
        }
        cells[at].clear();
        Some(statement)
    }

    pub fn of(line: usize, plain: &str) -> Option<Self> {
        let keywords = parse(Rule::statement, plain)?;
        // After `Printed:` all is the program's own text.
        let keyword = keywords
            .first()
            .filter(|first| plain[first.range().end..].starts_with(':'))
            .or(keywords.last())?;
        let tail = plain[keyword.range().end..].trim_end_matches([' ', '\t', '|', '\\']).replace('\t', " ");
        let tail = tail.strip_suffix('.').unwrap_or(&tail).to_owned();
        Some(Self { line, is_about_printing: keyword.as_rule() == Rule::printed, tail })
    }

    /// All that follows the word.
    pub fn whole(&self) -> &str {
        self.tail.trim_start_matches([':', ' '])
    }

    /// What may be the value, the longest first.
    pub fn endings(&self) -> Vec<LineEnd<'_>> {
        let tokens = parse(Rule::tail, &self.tail).unwrap_or_default();
        let starts = tokens.iter().take(MOST_WORDS_BEFORE_A_VALUE).map(|token| token.range().start);
        starts
            .enumerate()
            .map(|(before, start)| LineEnd { text: self.tail[start..].trim(), is_direct: before <= 1 })
            .collect()
    }
}

pub struct LineEnd<'a> {
    pub text: &'a str,
    /// At most one word stands between it and `result` or the like.
    pub is_direct: bool,
}
