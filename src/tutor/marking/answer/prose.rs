//! The lines round a table, and where the table ends.

use super::drawn::EnvironmentTree;
use super::header::{Header, Purpose};
use super::{Aside, Line, is_drawing, separated};
use crate::machine::Kind;
use crate::tutor::marking::markup::{self, is_among};

/// What `trace` itself puts under a table. Lines after one of these are no rows.
const FOOTERS: [&str; 6] = ["result:", "printed:", "stopped:", "error:", "… marks", "... marks"];
const OPENERS: &str = "result answer ans output final hence so therefore thus the where we it this";
const COMMON_WORDS: &str = "the is so of to and we it value result answer hence evaluates gives with in are";
const OTHER_HEADINGS: &str = "δ δs delta deltas env environment environments name";
const LONGEST_NAME: usize = 24;

pub fn is_footer(line: &str) -> bool {
    FOOTERS
        .iter()
        .any(|start| line.get(..start.len()).is_some_and(|written| written.eq_ignore_ascii_case(start)))
}

/// `δ1 = …` or `e1 = …`.
pub fn starts_definition(text: &str) -> bool {
    text.split_once('=').is_some_and(|(name, _)| {
        let is_numbered = name.contains(char::is_numeric) || name.contains("then") || name.contains("else");
        is_numbered
            && name.starts_with(|c: char| c.is_alphabetic() || "$\\".contains(c))
            && name.len() <= LONGEST_NAME
            && !name.trim().contains([' ', '\'', '"', '(', '['])
    })
}

/// `δ1` or `e₁`.
pub fn is_numbered_name(text: &str) -> bool {
    let plain = markup::plain(text, '\'').replace(['_', '{', '}', ' '], "");
    let stem = plain.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() < plain.len() && is_among(stem, "δ d delta e env")
}

pub fn is_sentence(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let starts_with_word =
        text.trim_start_matches(['*', '#', '_', '$', ' ']).starts_with(|c: char| c.is_ascii_alphabetic());
    starts_with_word && words.clone().next().is_some_and(|word| is_among(word, OPENERS))
        || text.starts_with('∴')
        || text.starts_with("Value") && text.contains([':', '='])
        || starts_with_word
            && words.by_ref().filter(|word| is_among(word, COMMON_WORDS)).count() >= 2
            && !text.contains(['=', 'λ', '\\'])
}

fn cells_of(line: &str, separator: char) -> Vec<String> {
    match separator {
        ' ' => line.split("  ").map(str::to_owned).collect(),
        _ => separated::fields(line, separator),
    }
}

/// How many of the lines, from the header on, are the table.
pub fn end_of_table(lines: &[Line<'_>], header: &Header) -> usize {
    let mut end = 1 + lines[1..].iter().take_while(|line| !is_footer(line.text)).count();
    while end > 1 && is_below(lines[end - 1].text, lines[end - 2].text, header) {
        end -= 1;
    }
    end
}

fn is_below(line: &str, line_above: &str, header: &Header) -> bool {
    if EnvironmentTree::is_branch(line) {
        return true;
    }
    let cells = cells_of(line, header.separator);
    let mut filled = cells.iter().map(|cell| cell.trim()).enumerate().filter(|(_, cell)| !cell.is_empty());
    let Some((at, first)) = filled.next().filter(|_| !is_drawing(line)) else { return true };
    let is_alone = filled.clone().next().is_none();
    let labels_rows =
        header.headings.get(at).is_some_and(|heading| heading.purpose == Purpose::Named("RULE"));
    let is_root = cells.len() == 1
        && header.separator != ' '
        && first.split([' ', ':', '=']).next().is_some_and(is_numbered_name);
    let is_other_heading = |cell: &str| is_among(cell.trim_matches('*'), OTHER_HEADINGS);
    // A second table, of δs or of environments.
    if is_root
        || labels_rows
            && (is_numbered_name(first)
                || is_other_heading(first) && filled.all(|(_, cell)| !cell.contains(char::is_numeric)))
    {
        return true;
    }
    if header.separator == ' ' {
        let is_label = !is_alone && !first.contains([' ', ':']) && !line_above.trim().is_empty();
        return is_sentence(first) && !is_label
            || is_alone && starts_definition(first) && header.distinct() > 1;
    }
    // Our own explanation of a row stands under it, set in.
    if cells.len() == 1 && line.starts_with("    ") && !line_above.trim().is_empty() {
        return false;
    }
    let purpose = header.headings.get(at).map(|heading| heading.purpose);
    if purpose == Some(Purpose::Named("RULE"))
        && Kind::all().any(|kind| kind.sheet.rules.iter().any(|card| card.name == first))
    {
        return false;
    }
    let has_all_cells = cells.len() >= header.headings.len();
    // `result` may be the label of the last row, unless the row above is the last.
    let is_label = purpose == Some(Purpose::Named("RULE"))
        && !first.contains([':', '='])
        && first.split(' ').count() <= 2
        && cells_of(line_above, header.separator)
            .get(at)
            .is_some_and(|label| label.contains(char::is_alphanumeric));
    is_sentence(first) && !(has_all_cells && !is_alone && (is_label || purpose == Some(Purpose::Commentary)))
}

/// A line that was too long is joined again, and what follows `error:` or `Printed:` belongs to that.
pub fn asides(lines: &[Line<'_>], separator: char, is_above: bool) -> Vec<Aside> {
    let (mut asides, mut tree): (Vec<Aside>, _) = (Vec::new(), EnvironmentTree::default());
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !is_drawing(line.text)) {
        if let Some(text) = tree.with_parent(line.text) {
            asides.push(Aside { line: line.number, text, is_above });
            continue;
        }
        let has_cells = match separator {
            ',' | ';' => {
                line.text.contains('"')
                    || line.text.starts_with(separator)
                    || line.text.ends_with(separator)
                    || line.text.contains(&format!(":{separator}"))
            }
            _ => line.text.trim_start().starts_with(['|', '│']),
        };
        let text = if has_cells {
            let cells = separated::fields(line.text, if ",;│".contains(separator) { separator } else { '|' });
            cells.iter().map(|cell| cell.trim()).collect::<Vec<_>>().join("\t")
        } else {
            line.text.into()
        };
        let follows_on = index > 0 && !lines[index - 1].text.trim().is_empty();
        let is_set_in = line.text.starts_with("  ") && follows_on && !starts_definition(&text);
        match asides.last_mut() {
            _ if text.trim().is_empty() => {}
            Some(last) if !is_above && last.text.starts_with("error:") => {}
            Some(last)
                if !is_footer(&text)
                    && (last.text.starts_with("Printed:")
                        || follows_on && last.text.contains(" marks what")) =>
            {
                last.text += &format!(" {}", text.trim());
            }
            Some(last) if is_set_in && (is_footer(&last.text) || last.text.contains(" = ")) => {
                last.text += &format!(" {}", text.trim());
            }
            _ => asides.push(Aside { line: line.number, text: text.trim().into(), is_above }),
        }
    }
    asides.retain(|aside| !aside.text.contains(" marks what did not fit"));
    asides
}
