//! Takes the markup off a cell: LaTeX, HTML, Markdown, and Unicode's many look-alikes.
//!
//! What is left is plain notation, in which every subscript is `_1` or `_{1}` and every superscript `^x`
//! or `^{x}`.

mod commands;
pub mod latex;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::trace::notation::{from_subscript, from_superscript};

const TAGS: [&str; 14] =
    ["b", "i", "u", "em", "strong", "code", "tt", "var", "span", "font", "small", "mark", "ins", "nobr"];
const LONGEST_TAG: usize = 120;
const LONGEST_SCRIPT: usize = 80;
const LONGEST_ENTITY: usize = 10;

/// `quote` is the character that encloses a string, whose text is kept as it is.
pub fn plain(cell: &str, quote: char) -> String {
    let normalised: String;
    let mut rest = cell.trim();
    if !rest.is_ascii() {
        normalised = match is_nfc(rest) {
            true => rest.chars().map(usual_form).collect(),
            false => rest.nfc().map(usual_form).collect(),
        };
        rest = &normalised;
    }
    let typeset: String;
    if latex::is_in(rest, quote) {
        typeset = latex::to_plain(rest, latex::Unknown::MayBeLambda);
        rest = &typeset;
    }
    // Once a string is left open, so would every later one be.
    let mut has_strings = true;
    let (mut plain, has_tildes) = (String::with_capacity(rest.len()), rest.contains('~'));
    while let Some(c) = rest.chars().next() {
        let length = match c {
            _ if c == quote && has_strings && !is_prime_after(&plain) => {
                let string = string_at(rest);
                has_strings = string.is_some();
                plain.extend(string);
                string.map(str::len)
            }
            '<' => tag(rest, &mut plain),
            '&' => entity(rest).map(|(meant, length)| {
                push(usual_form(meant), &mut plain);
                length
            }),
            '~' | '^' if has_tildes => pandoc_script(rest, c, &mut plain),
            // Markdown's escapes. `\_.x` is a λ.
            '\\' if rest[1..].starts_with(['*', '_', '<', '>', '[', ']', '|', '#'])
                && !rest.starts_with("\\_.") =>
            {
                Some(1)
            }
            _ => None,
        };
        if length.is_none() {
            push(c, &mut plain);
        }
        rest = &rest[length.unwrap_or(c.len_utf8())..];
    }
    plain
}

/// Whether a word is one of these, which have spaces between them, in any letter case.
pub fn is_among(word: &str, words: &str) -> bool {
    !word.is_empty() && words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// A quote that follows a name or a script opens no string.
fn is_prime_after(before: &str) -> bool {
    before.ends_with(|c: char| c.is_alphanumeric() || matches!(c, '}' | '\''))
}

/// The string that `text` starts with, if it is closed.
pub fn string_at(text: &str) -> Option<&str> {
    let mut chars = text.char_indices();
    let (_, quote) = chars.next()?;
    while let Some((at, c)) = chars.next() {
        if c == quote {
            return Some(&text[..at + c.len_utf8()]);
        } else if c == '\\' {
            chars.next();
        }
    }
    None
}

/// Undoes what keyboards and word processors do unasked, in strings too.
fn usual_form(c: char) -> char {
    match c {
        '‘' | '’' | 'ʼ' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '！'..='～' | '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => c.nfkc().next().unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

fn push(c: char, plain: &mut String) {
    let respelled = match c {
        '`' | '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' | '\u{332}' => "",
        _ if c.is_ascii() => return plain.push(c),
        '→' | '↦' | '⟶' | '⟼' | '⇒' | '➔' => "->",
        '←' => "<-",
        '≔' => ":=",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '×' | '∗' | '⋆' | '★' => "*",
        '⋅' | '∙' | '•' => "·",
        '÷' => "/",
        '′' => "'",
        '″' => "''",
        '…' | '⋯' => "...",
        '∷' => "::",
        '∣' | '│' => "|",
        '〈' | '‹' => "⟨",
        '〉' | '›' => "⟩",
        '◻' | '☐' | '▢' | '▯' | '⬜' => "□",
        'ϵ' | 'ɛ' => "ε",
        'Ø' | 'ø' | '⌀' => "∅",
        'ɣ' => "γ",
        'ß' => "β",
        '∂' | 'ẟ' => "δ",
        '˒' => return push_script('^', ',', plain),
        _ => match (from_subscript(c), from_superscript(c)) {
            (Some(low), _) => return push_script('_', low, plain),
            (_, Some(high)) => return push_script('^', high, plain),
            _ => return push_rare(c, plain),
        },
    };
    *plain += respelled;
}

/// Scripts that we never print ourselves.
fn push_rare(c: char, plain: &mut String) {
    match (c, c.nfkc().next()) {
        ('ₐ'..='ₜ' | 'ᵣ'..='ᵥ' | 'ⱼ', Some(letter)) => push_script('_', letter, plain),
        ('ᴬ'..='ᵂ' | '⁽' | '⁾', Some(letter)) => push_script('^', letter, plain),
        _ => plain.push(c),
    }
}

/// Goes on with the script that `plain` ends in, if it is of the same kind. `ˣ,ʸ` is one script.
fn push_script(level: char, c: char, plain: &mut String) {
    let has_comma = c.is_alphabetic() && plain.ends_with("},");
    let before = &plain[..plain.len() - usize::from(has_comma)];
    let inside =
        before.strip_suffix('}').into_iter().flat_map(|open| open.chars().rev().take(LONGEST_SCRIPT));
    if inside.skip_while(|&c| c != '{' && c != '}').take(2).eq(['{', level]) {
        plain.truncate(before.len() - 1);
        *plain += if has_comma { "," } else { "" };
    } else {
        plain.extend([level, '{']);
    }
    plain.extend([c, '}']);
}

/// These return how many bytes they have read.
fn tag(text: &str, plain: &mut String) -> Option<usize> {
    let end = text.bytes().take(LONGEST_TAG).position(|byte| byte == b'>')?;
    let inside = text[1..end].to_ascii_lowercase();
    let name = inside.split(' ').next()?.trim_matches('/');
    // A subscript belongs to what stands before it, even across a space.
    if inside == "sub" {
        plain.truncate(plain.trim_end().len());
    }
    *plain += match (name, inside.starts_with('/')) {
        ("sub", false) => "_{",
        ("sup", false) => "^{",
        ("sub" | "sup", true) => "}",
        ("br", _) => " ",
        _ if TAGS.contains(&name) && (!inside.contains(' ') || inside.contains("=\"")) => "",
        _ => return None,
    };
    Some(end + 1)
}

pub fn entity(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
    let meant = match &text[1..end] {
        "lt" => '<',
        "gt" => '>',
        "amp" => '&',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" | "ensp" | "emsp" | "thinsp" => ' ',
        "minus" | "ndash" | "mdash" => '-',
        "lang" => '⟨',
        "rang" => '⟩',
        "rarr" => '→',
        name if let Some(hex) = name.strip_prefix("#x") => {
            char::from_u32(u32::from_str_radix(hex, 16).ok()?)?
        }
        name if let Some(decimal) = name.strip_prefix('#') => char::from_u32(decimal.parse().ok()?)?,
        name => commands::symbol(name)?.chars().next()?,
    };
    Some((meant, end + 1))
}

/// `e~0~` and `λ^x^`.
fn pandoc_script(text: &str, mark: char, plain: &mut String) -> Option<usize> {
    let length = text[1..].find(|c: char| !c.is_ascii_alphanumeric() && c != ',')?;
    (length > 0 && text[1 + length..].starts_with(mark)).then(|| {
        *plain += &format!("{}{{{}}}", if mark == '~' { '_' } else { '^' }, &text[1..=length]);
        length + 2
    })
}
