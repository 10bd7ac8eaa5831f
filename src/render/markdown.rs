//! Markdown for GitHub. All notation and users' text stand in code spans, where nothing is markup.

use std::io::{self, Write};

use super::{Ending, Heading, Look, RowWriter, worksheet};
use crate::source::{printable, with_tabs_expanded};
use crate::trace::{Align, Cell, Role, Row, cell};

pub struct Markdown {
    heading: Heading,
    look: Look,
}

/// A code span. Its fence is longer than any run of backticks in the text.
fn code(text: &str) -> String {
    if text.trim().is_empty() {
        return String::new();
    }
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// One paragraph with a hard break after each line.
fn write_lines(lines: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let spans: Vec<String> = lines.map(|line| code(&line)).filter(|span| !span.is_empty()).collect();
    if spans.is_empty() { Ok(()) } else { write!(out, "{}\n\n", spans.join("\\\n")) }
}

/// Prose stays prose, and each stretch of anything else becomes one code span.
fn prose(cell: &Cell, look: Look) -> String {
    let mut text = String::new();
    let mut span = String::new();
    for token in look.spell(cell.clone()).tokens() {
        let is_plain = |c: char| c.is_alphanumeric() || ",.;:'/".contains(c);
        match token.role {
            Role::Prose if token.text.chars().all(is_plain) => {
                let gap = &span[span.trim_end().len()..];
                text += &format!("{}{gap}{}", code(span.trim_end()), token.text);
                span.clear();
            }
            Role::Gap if span.is_empty() => text.push(' '),
            _ => span += token.text,
        }
    }
    (text + &code(&span)).replace('|', "\\|")
}

impl Markdown {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        if heading.shows_title {
            write!(out, "# {}\n\n", prose(&cell![printable(&heading.title).into_owned()], look))?;
        }
        if heading.is_worksheet() {
            write!(out, "{}\n\n", worksheet::field_lines().join("\n\n"))?;
            write!(out, "{}\n\n", prose(&cell![worksheet::instructions(&heading).join(" ")], look))?;
        }
        if let Some(source) = &heading.source {
            write_lines(look.say_source(&source.text).lines().map(with_tabs_expanded), out)?;
        }
        write_lines(heading.legend.iter().map(|line| look.text(line)), out)?;
        if !heading.columns.is_empty() {
            let alignment = |align| match align {
                Align::Left => ":---",
                Align::Right => "---:",
            };
            writeln!(out, "| {} |", Vec::from_iter(heading.column_names()).join(" | "))?;
            writeln!(out, "| {} |", Vec::from_iter(heading.aligns().map(alignment)).join(" | "))?;
        }
        Ok(Self { heading, look })
    }
}

impl RowWriter for Markdown {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        let mut cells: Vec<String> = self.heading.cells(&row).map(|cell| prose(cell, self.look)).collect();
        for (cell, &hidden) in cells.iter_mut().zip(&row.hidden_widths) {
            *cell += &" ".repeat(hidden);
        }
        writeln!(out, "| {} |", cells.join(" | "))
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        if let Some(result) = &ending.result {
            write!(out, "\nResult: {}\n", code(&self.look.text(result)))?;
        }
        if let Some(failure) = &ending.failure {
            write!(out, "\nStopped: {}\n", code(&self.look.say(&printable(failure))))?;
        }
        if !ending.printed.trim().is_empty() {
            write!(out, "\nPrinted:\\\n")?;
            write_lines(ending.printed.lines().map(with_tabs_expanded), out)?;
        }
        Ok(())
    }
}
