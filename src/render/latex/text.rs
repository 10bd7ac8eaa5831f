//! Cells as LaTeX. The output is ASCII, and needs no package.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::trace::notation::{Glyph, glyphs, latex_sign};
use crate::trace::{Cell, Role, Token};

/// Within one item, a line may break between tokens about this often.
const LONGEST_UNBROKEN: usize = 12;
/// A word this long fits the narrowest shared column of a 10-point article.
const LONGEST_WORD: usize = 18;
const PIECE: usize = 4;
/// TeX reads a line into a buffer of fixed size.
const LONGEST_LINE: usize = 200;

const ACCENTS: [(char, &str); 12] = [
    ('\u{300}', "`"),
    ('\u{301}', "'"),
    ('\u{302}', "^"),
    ('\u{303}', "~"),
    ('\u{304}', "="),
    ('\u{306}', "u"),
    ('\u{307}', "."),
    ('\u{308}', "\""),
    ('\u{30A}', "r"),
    ('\u{30B}', "H"),
    ('\u{30C}', "v"),
    ('\u{327}', "c"),
];
const LETTERS: [(char, &str); 7] =
    [('ß', "ss"), ('ø', "o"), ('Ø', "O"), ('æ', "ae"), ('Æ', "AE"), ('œ', "oe"), ('Œ', "OE")];
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma \
                     sigma tau upsilon phi chi psi omega";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Mathematics,
    /// The same, with what is marked underlined.
    Marked,
    /// A programming language, in typewriter type.
    Code,
}

/// Each item is a formula of its own, so that a line can break between any two.
pub fn cell(cell: &Cell, setting: Setting) -> String {
    let (mut latex, mut in_math, mut line_start, mut unbroken) = (String::new(), false, 0, 0);
    for token in cell.tokens() {
        let is_math = !matches!(token.role, Role::Gap | Role::Prose) && setting != Setting::Code;
        if is_math != in_math {
            latex.push('$');
        }
        in_math = is_math;
        let is_underlined = token.marked && setting == Setting::Marked;
        if token.role == Role::Gap {
            latex += if is_underlined { r"\underline{\vphantom{(}\ }\allowbreak{}" } else { " " };
            unbroken = 0;
            continue;
        }
        for piece in pieces(token) {
            unbroken += width(piece);
            if unbroken > LONGEST_UNBROKEN {
                latex += r"\allowbreak{}";
                unbroken = width(piece);
            }
            if latex.len() - line_start > LONGEST_LINE {
                latex += "%\n{}";
                line_start = latex.len();
            }
            let set = set(Token { text: piece, ..token }, setting);
            latex += &if is_underlined { format!(r"\underline{{\vphantom{{(}}{set}}}") } else { set };
        }
    }
    latex + if in_math { "$" } else { "" }
}

/// A long token is set in pieces: word by word, and a long word a few characters at a time.
fn pieces(token: Token<'_>) -> Vec<&str> {
    let is_divisible = token.role.is_users() || token.role == Role::Constant || token.text.starts_with('[');
    if !is_divisible || width(token.text) <= LONGEST_WORD {
        return vec![token.text];
    }
    let mut pieces = Vec::new();
    for word in token.text.split_inclusive(' ') {
        let widest = if width(word) <= LONGEST_WORD { LONGEST_WORD } else { PIECE };
        let mut start = 0;
        for (at, c) in word.char_indices() {
            if width(&word[start..at]) >= widest && !is_combining_mark(c) {
                pieces.push(&word[start..at]);
                start = at;
            }
        }
        pieces.push(&word[start..]);
    }
    pieces
}

/// In characters on the page, where one that LaTeX lacks is shown by its number.
fn width(text: &str) -> usize {
    text.nfc().map(|c| if c.is_ascii() || character(c).is_some() { 1 } else { "[U+0000]".len() }).sum()
}

fn set(Token { text, role, .. }: Token<'_>, setting: Setting) -> String {
    let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match role {
        Role::Prose => prose(text),
        _ if setting == Setting::Code => typewriter(text),
        Role::Name | Role::FreshName if is_word => name(text),
        _ if role.is_users() || text.starts_with('[') && text.len() > 2 => typewriter(text),
        _ if text == "->" => r"{\rightarrow}".into(),
        _ => mathematics(text),
    }
}

fn name(name: &str) -> String {
    if name.len() == 1 && name != "_" {
        format!("{{{name}}}")
    } else {
        format!(r"\mathit{{{}}}", name.replace('_', r"\_"))
    }
}

fn mathematics(text: &str) -> String {
    let (mut latex, mut word) = (String::new(), String::new());
    let flush = |word: &mut String| match std::mem::take(word) {
        word if word.len() > 1 => format!(r"\mathrm{{{word}}}"),
        letter => letter,
    };
    for Glyph { environment, base, index, parameter } in glyphs(text) {
        if !environment.is_empty() {
            latex += &format!("{{}}^{{{environment}}}");
        }
        if base.is_ascii_alphabetic() {
            word.push(base);
        } else {
            latex += &(flush(&mut word) + &symbol(base, index.is_empty()));
        }
        if !index.is_empty() {
            latex += &format!("{}_{{{index}}}", flush(&mut word));
        }
        if parameter.len() > LONGEST_UNBROKEN {
            let parameter = cell(&Cell::of(Role::Text, &format!("[{parameter}]")), Setting::Code);
            latex += &parameter;
        } else if !parameter.is_empty() {
            let is_letters = parameter.split(',').all(|name| name.len() == 1);
            latex += &format!("^{{{}}}", if is_letters { parameter } else { name(&parameter) });
        }
    }
    latex + &flush(&mut word)
}

/// Braces keep TeX from spacing an item of the control as if it were an operator.
fn symbol(c: char, stands_alone: bool) -> String {
    match (latex_sign(c), c) {
        (Some(sign), _) if stands_alone => format!("{{{sign}}}"),
        (Some(sign), _) => sign.to_owned(),
        (_, '0'..='9' | '(' | ')' | '[' | ']' | '.' | '/') => c.to_string(),
        (_, '+' | '-' | '*' | '=' | '<' | '>' | '|' | ',' | ';' | ':') => format!("{{{c}}}"),
        _ => format!(r"\mbox{{{}}}", escaped(&c.to_string())),
    }
}

fn prose(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii() && !"<>|\"".contains(c);
    let set = |run: &[char]| match String::from_iter(run) {
        run if run.chars().all(is_plain) => escaped(&run),
        run => format!("${}$", mathematics(&run)),
    };
    // A subscript belongs to the letter before it.
    let chars: Vec<char> = word.chars().collect();
    let is_scripted = glyphs(word).any(|glyph| !glyph.index.is_empty());
    chars.chunk_by(|&a, &b| is_scripted || is_plain(a) == is_plain(b)).map(set).collect()
}

pub fn typewriter(text: &str) -> String {
    format!(r"\texttt{{{}}}", escaped(text))
}

fn escaped(text: &str) -> String {
    let numbered = |c: char| format!("{{[}}U+{:04X}{{]}}", u32::from(c));
    text.nfc().map(|c| character(c).unwrap_or_else(|| numbered(c))).collect()
}

fn character(c: char) -> Option<String> {
    let greek =
        u32::from(c).checked_sub(u32::from('α')).and_then(|index| GREEK.split(' ').nth(index as usize));
    Some(match (c, &c.nfd().collect::<Vec<char>>()[..]) {
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
        ('\\', _) => r"\textbackslash{}".into(),
        ('~', _) => r"\textasciitilde{}".into(),
        ('^', _) => r"\textasciicircum{}".into(),
        ('"', _) => r"\symbol{34}".into(),
        (' ' | '\u{A0}', _) => r"\ ".into(),
        // These would join their neighbours in a ligature.
        ('`' | '‘', _) => "{`}".into(),
        ('’', _) => "'".into(),
        ('-' | '−' | '–', _) => "{-}".into(),
        (' '..='~', _) => c.into(),
        ('ο', _) => "o".into(),
        _ if let Some((_, name)) = LETTERS.iter().find(|letter| letter.0 == c) => format!(r"{{\{name}}}"),
        _ if let Some(letter) = greek => format!(r"\ensuremath{{\{letter}}}"),
        _ if let Some(sign) = latex_sign(c) => format!(r"\ensuremath{{{sign}}}"),
        (_, [base, mark])
            if base.is_ascii_alphabetic()
                && let Some(accent) = ACCENTS.iter().find(|accent| accent.0 == *mark) =>
        {
            format!("\\{}{{{base}}}", accent.1)
        }
        _ => return None,
    })
}
