//! Escapes for control characters, so that a user's text cannot send commands to the terminal.

use std::borrow::Cow;

/// Control characters, and the marks that break a line or reorder the text around them.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// The text on one line, with each unprintable character spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    spell_out(text, is_unprintable)
}

/// Like `printable`, but line breaks and tabs stay.
pub fn printable_lines(text: &str) -> Cow<'_, str> {
    spell_out(text, |c| is_unprintable(c) && !matches!(c, '\n' | '\t'))
}

/// One line of a program or of its output, made printable, with four spaces for each tab.
pub fn with_tabs_expanded(line: &str) -> String {
    printable(&line.replace('\t', "    ")).into_owned()
}

fn spell_out(text: &str, is_hidden: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_hidden(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

/// The text that a string literal with escapes stands for.
pub fn unescaped(escaped: &str) -> String {
    let mut chars = escaped.chars();
    let next = || match chars.next()? {
        '\\' => chars.next().map(|escape| match escape {
            't' => '\t',
            'n' => '\n',
            itself => itself,
        }),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}
