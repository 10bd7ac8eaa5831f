//! Finds the δs that a line defines, above a table or in a list of their own.

use super::markup;
use super::meaning::{Meaning, Series};
use super::notation::{Family, Reader};
use crate::trace::Cell;
use crate::trace::notation::Index;

/// What may stand between a δ and its items. Every kind of arrow is `->` by now.
const SIGNS: [&str; 8] = ["::=", ":=", "=>", "=", ":", "->", "≡", "|"];

pub struct Definition<'a> {
    /// Where its name starts in the line.
    pub at: usize,
    pub name: Meaning,
    pub items: &'a str,
}

/// The line has no markup left. It may hold several δs, and a title before them.
pub fn definitions<'a>(line: &'a str, reader: &'a Reader) -> Vec<Definition<'a>> {
    let (mut found, mut quotes): (Vec<Definition<'a>>, _) = (Vec::new(), 0);
    for (at, c) in line.char_indices().filter(|_| reader.family == Family::Items) {
        let before = &line[..at];
        let starts_word = !before.ends_with(|c: char| c.is_alphanumeric() || c == '}');
        quotes += usize::from(c == '\'' && (starts_word || quotes % 2 == 1));
        if "δΔdD".contains(c)
            && starts_word
            && quotes % 2 == 0
            && let Some((name, rest)) = reader.delta_name(&line[at..])
            && let Some(items) = after_sign(rest)
            // In `δ1 = δ2 δ3 β = n 0` and `δ1: δ2 : δ3 : β` only the first is defined.
            && (found.is_empty()
                || rest.trim_start().starts_with('=')
                || before.trim_end_matches(' ').ends_with([';', ',', '\t']))
        {
            if let Some(last) = found.last_mut() {
                last.items = &last.items[..last.items.len().saturating_sub(line.len() - at)];
            }
            found.push(Definition { at, name, items });
        }
    }
    for definition in &mut found {
        definition.items = without_comment(definition.items).trim().trim_end_matches([',', ';', '.']);
    }
    found
}

/// The δ that a line starts by defining: 1 for `d1 = - x 1` or `$\delta_1 \to …$`.
pub fn delta_defined(line: &str) -> Option<Index> {
    let (reader, plain) = (Reader::new(Family::Items), markup::plain(line, '\''));
    let (name, rest) = reader.delta_name(&plain)?;
    name.index_in(Series::Delta).filter(|_| after_sign(rest).is_some())
}

/// What follows the `=` in a line of our own.
pub fn right_side(line: &Cell) -> Cell {
    line.tokens().skip_while(|token| token.text != "=").skip(2).collect()
}

/// Without `// the body` or `(main program)`.
fn without_comment(items: &str) -> &str {
    let is_words = |text: &str| text.split(' ').any(|word| word.len() > 3) && !text.contains(['\'', ',']);
    let bracketed = items.trim_end().strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
    let signed = [" // ", " -- ", " # ", " <- "].into_iter().find_map(|sign| items.split_once(sign));
    let has_letters_only = |(_, text): &(&str, &str)| text.chars().all(|c| c.is_alphabetic() || c == ' ');
    let split = signed.or(bracketed.filter(has_letters_only));
    split.filter(|(_, comment)| is_words(comment)).map_or(items, |(items, _)| items)
}

fn after_sign(text: &str) -> Option<&str> {
    SIGNS.iter().find_map(|sign| text.trim_start().strip_prefix(sign)).or(text.strip_prefix('\t'))
}
