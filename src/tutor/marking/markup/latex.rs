//! LaTeX as the plain notation that it prints. A command that is not known stays, and is unreadable.

use super::commands::{ACCENTS, STYLES, UNPRINTED, symbol};
use super::{is_prime_after, string_at};
use crate::trace::notation::latex_sign;

/// What a backslash is, where it starts no command that we know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unknown {
    /// Outside LaTeX's own files, `\x.x` is a λ.
    MayBeLambda,
    IsCommand,
}

/// Stands before a command that is not known, so that it is not read as a λ.
pub const UNKNOWN_COMMAND: char = '⧵';

fn has_word(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word) && !word.is_empty()
}

/// The name of the command that `text` starts with, without its backslash.
pub fn command_at(text: &str) -> &str {
    let name = &text[1..];
    match name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()) {
        0 => &name[..name.chars().next().map_or(0, char::len_utf8)],
        length => &name[..length],
    }
}

/// What is in the `{…}` that `text` starts with, and what follows it.
pub fn group(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix('{')?;
    let (mut depth, mut bytes) = (0, inside.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'{' => depth += 1,
            b'}' if depth == 0 => return Some((&inside[..at], &inside[at + 1..])),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What follows so many arguments, and the options before them. A group that is never closed takes all.
pub fn after_arguments(mut text: &str, count: usize) -> &str {
    for _ in 0..count {
        text = after_option(text.trim_start_matches('*'));
        text = match text.trim_start().chars().next() {
            Some('{') => group(text).map_or("", |(_, rest)| rest),
            Some('\\') => &text.trim_start()[1 + command_at(text.trim_start()).len()..],
            _ => text,
        };
    }
    text
}

pub fn after_option(text: &str) -> &str {
    match text.strip_prefix('[').or_else(|| text.strip_prefix("(l")) {
        Some(inside) => inside.split_once([']', ')']).map_or("", |(_, rest)| rest),
        None => text,
    }
}

/// Whether a cell of some other format has LaTeX in it, outside its strings.
pub fn is_in(cell: &str, quote: char) -> bool {
    let (mut at, mut has_strings) = (0, true);
    while let Some(found) = cell[at..].find(['$', '\\', '{', quote]) {
        let (before, rest) = cell.split_at(at + found);
        at += found + 1;
        if rest.starts_with(quote) && has_strings && !is_prime_after(before) {
            let string = string_at(rest);
            has_strings = string.is_some();
            at += string.map_or(0, |string| string.len() - 1);
        } else if rest.starts_with("{}^") || rest.starts_with('$') && rest[1..].contains('$') {
            return true;
        } else if rest.starts_with('\\') {
            let name = command_at(rest);
            let is_space = matches!(name, "," | ";" | ":") || name == " " && !cell.contains(['.', '>']);
            let is_known =
                name.len() > 2 && (has_word(STYLES, name) || symbol(name).is_some()) || name == "to";
            if is_space || name == ")" || is_known && !rest[1 + name.len()..].starts_with('.') {
                return true;
            }
        }
    }
    false
}

pub fn to_plain(latex: &str, unknown: Unknown) -> String {
    let latex = latex.replace(latex_sign('□').unwrap_or("□"), "□");
    let (mut plain, mut rest) = (String::new(), latex.as_str());
    // For each open group, whether it is a script. Only those keep their braces.
    let (mut groups, mut is_script_next): (Vec<bool>, _) = (Vec::new(), false);
    while let Some(c) = rest.chars().next() {
        let was_script_next = std::mem::replace(&mut is_script_next, matches!(c, '_' | '^'));
        let mut after = &rest[c.len_utf8()..];
        match c {
            '$' => {}
            '~' | '\n' | '\t' => plain.push(' '),
            '{' => plain += if *groups.push_mut(was_script_next) { "{" } else { "" },
            '}' => plain += if groups.pop().is_none_or(|is_script| is_script) { "}" } else { "" },
            '\\' => {
                let name = command_at(rest);
                after = &after[name.len()..];
                if let Some(level) = name.strip_prefix("text").and_then(script_level) {
                    plain.push(level);
                    is_script_next = true;
                } else {
                    is_script_next = was_script_next && has_word(STYLES, name);
                    after = command(name, after, unknown, &mut plain);
                }
            }
            _ => plain.push(c),
        }
        rest = after;
    }
    plain.extend(groups.first().map(|_| '{'));
    plain.replace("^{'}", "'").replace("^'", "'")
}

fn script_level(name: &str) -> Option<char> {
    match name {
        "subscript" => Some('_'),
        "superscript" => Some('^'),
        _ => None,
    }
}

/// Prints one command, and returns what follows it.
fn command<'a>(name: &str, after: &'a str, unknown: Unknown, plain: &mut String) -> &'a str {
    let accent = ACCENTS.iter().find(|accent| accent.0 == name);
    match (name, after.as_bytes()) {
        (_, [b'{', letter, b'}', ..]) if let Some((_, mark)) = accent => {
            plain.extend([char::from(*letter), *mark]);
            return &after[3..];
        }
        ("," | ";" | ":" | " " | "\n" | "\\", _) => plain.push(' '),
        ("!" | "(" | ")" | "[" | "]" | "/" | "-" | "", _) => {}
        ("#" | "$" | "%" | "&" | "_" | "{" | "}" | "|", _) => *plain += name,
        // Beamer's `\uncover<3->{…}`.
        ("uncover" | "only" | "visible" | "onslide", [b'<', ..]) => {
            return after.split_once('>').map_or("", |(_, rest)| rest);
        }
        ("begin", _) if let Some(rest) = after.strip_prefix("{frame}") => return after_arguments(rest, 1),
        ("hspace", _) => {
            plain.push(' ');
            return after_arguments(after, 1);
        }
        ("symbol", _) if let Some(rest) = after.strip_prefix("{34}") => {
            plain.push('"');
            return rest;
        }
        ("verb", [mark, ..]) if mark.is_ascii() => {
            let (text, rest) = after[1..].split_once(char::from(*mark)).unwrap_or((&after[1..], ""));
            *plain += text;
            return rest;
        }
        ("leftskip" | "hangindent" | "hangafter" | "fboxsep" | "tabcolsep", [b'=', ..]) => {
            return after[1..].trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
        }
        _ if let Some(sign) = symbol(name) => *plain += &sign,
        _ if has_word(STYLES, name) => {
            return after.strip_prefix('*').filter(|rest| rest.starts_with('{')).unwrap_or(after);
        }
        _ if let Some((_, count)) = UNPRINTED.iter().find(|(names, _)| has_word(names, name)) => {
            return after_arguments(after, *count);
        }
        _ => {
            plain.push(if unknown == Unknown::MayBeLambda { '\\' } else { UNKNOWN_COMMAND });
            *plain += name;
        }
    }
    after
}
