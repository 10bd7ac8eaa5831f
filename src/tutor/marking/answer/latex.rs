//! A LaTeX document as the lines that it prints. A row of a `tabular` becomes a line with tabs in it.

use super::{macros, stacked};
use crate::render::CONTINUED;
use crate::source::Result;
use crate::trace::interrupt;
use crate::tutor::marking::markup::latex::{
    Unknown, after_arguments, after_option, command_at, group, to_plain,
};

/// Each with how many arguments it takes.
const TABLES: [(&str, usize); 10] = [
    ("tabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tabulary", 2),
    ("longtable", 1),
    ("xltabular", 2),
    ("supertabular", 1),
    ("xtabular", 1),
    ("tblr", 1),
    ("array", 1),
];

#[derive(Default)]
struct Page {
    /// With the line of the file that each starts on.
    lines: Vec<(usize, String)>,
    /// The cells of the row so far.
    cells: Vec<String>,
    /// The LaTeX of the cell or the line that is being read.
    pending: String,
    first_line: Option<usize>,
    /// How many braces were open where each open table began.
    tables: Vec<usize>,
    braces: usize,
}

/// `None` if the text has no LaTeX table.
pub fn lines(text: &str) -> Result<Option<Vec<(usize, String)>>> {
    if !text.contains("\\begin{")
        || !TABLES.iter().any(|(name, _)| text.contains(&format!("\\begin{{{name}}}")))
    {
        return Ok(None);
    }
    let text = macros::expanded(&without_comments(text));
    let body = text.find("\\begin{document}").unwrap_or(0);
    let mut rest = text[body..].split("\\end{document}").next().unwrap_or("");
    let (mut page, mut line) = (Page::default(), 1 + text[..body].matches(['\n', macros::JOINED]).count());
    while !rest.is_empty() {
        let after = page.read(rest, line);
        if page.pending.is_empty() {
            interrupt::check()?;
        }
        line += rest[..rest.len() - after.len()].matches(['\n', macros::JOINED]).count();
        rest = after;
    }
    page.end_line();
    Ok(Some(stacked::side_by_side(&page.lines)))
}

/// A comment takes its line break with it. The break is kept as a mark, so that lines can be counted.
fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.lines() {
        let is_comment = |(at, _): &(usize, &str)| (*at - line[..*at].trim_end_matches('\\').len()) % 2 == 0;
        match line.match_indices('%').find(is_comment) {
            Some((at, _)) => kept += &format!("{}{}", &line[..at], macros::JOINED),
            None => kept += &format!("{line}\n"),
        }
    }
    kept
}

impl Page {
    fn is_in_table(&self) -> bool {
        self.tables.first() == Some(&self.braces) && self.tables.len() == 1
    }

    /// Reads one character or command, and returns what follows it.
    fn read<'a>(&mut self, text: &'a str, line: usize) -> &'a str {
        let c = text.chars().next().unwrap_or(' ');
        let length = if c == '\\' { 1 + command_at(text).len() } else { c.len_utf8() };
        let (token, after) = text.split_at(length);
        let table =
            after.strip_prefix('{').filter(|_| matches!(token, "\\begin" | "\\end")).and_then(|named| {
                TABLES.iter().find_map(|(name, arguments)| {
                    Some((*arguments, named.strip_prefix(name)?.strip_prefix('}')?))
                })
            });
        match (token, table) {
            ("\\begin", Some((arguments, rest))) => {
                if self.tables.is_empty() {
                    self.end_line();
                }
                self.tables.push(self.braces);
                return after_arguments(rest, arguments);
            }
            ("\\end", Some((_, rest))) => {
                if self.tables.len() == 1 {
                    self.end_line();
                }
                self.tables.pop();
                return rest;
            }
            ("&", _) if self.is_in_table() => self.end_cell(),
            ("\\\\" | "\\tabularnewline" | "\\cr", _) if self.is_in_table() || self.tables.is_empty() => {
                self.end_line();
                // `\\[2pt]`, but not a row that starts with a list.
                let has_length = after.strip_prefix('[').is_some_and(|option| {
                    let unit = option.trim_start_matches(|c: char| c.is_ascii_digit() || "-.".contains(c));
                    unit.len() < option.len()
                        && ["pt]", "em]", "ex]", "mm]", "cm]"].iter().any(|known| unit.starts_with(known))
                });
                return if has_length { after_option(after) } else { after };
            }
            ("\n" | "\\par", _) if self.tables.is_empty() => self.end_line(),
            ("&", _) if self.tables.is_empty() => {}
            _ if c == macros::JOINED => {}
            _ => {
                self.braces = (self.braces + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
                self.pending += token;
                if !c.is_whitespace()
                    && !token.ends_with("rule")
                    && !token.ends_with("hline")
                    && !token.starts_with("\\end")
                {
                    self.first_line.get_or_insert(line);
                }
            }
        }
        after
    }

    fn end_cell(&mut self) {
        let latex = std::mem::take(&mut self.pending);
        let span = latex.split_once("\\multicolumn").and_then(|(_, rest)| group(rest)?.0.parse::<u8>().ok());
        self.cells.push(to_plain(&latex, Unknown::IsCommand).trim().into());
        self.cells.extend((1..span.unwrap_or(1)).map(|_| String::new()));
    }

    fn end_line(&mut self) {
        self.end_cell();
        let cells = std::mem::take(&mut self.cells);
        let Some(number) = self.first_line.take() else { return };
        match self.lines.last_mut() {
            // A row that is too tall for its page goes on in the next.
            Some((_, row)) if cells.len() > 1 && cells[0] == CONTINUED[0] => {
                let joined = row.split('\t').zip(&cells).enumerate().map(|(at, (cell, more))| {
                    if at == 0 { cell.to_owned() } else { format!("{cell} {more}") }
                });
                *row = joined.collect::<Vec<_>>().join("\t");
            }
            _ if self.tables.is_empty() => {
                // A group may be opened on one line and closed on another.
                let line = cells.concat().trim_end_matches('{').to_owned();
                self.lines.push((number, if line.contains('{') { line } else { line.replace('}', "") }));
            }
            _ => self.lines.push((number, cells.join("\t"))),
        }
    }
}
