//! Turns any text into LaTeX that prints it. The output is ASCII, and needs no package.

use unicode_normalization::UnicodeNormalization;

use super::metrics::Face;
use crate::source::markup::greek_name;
use crate::trace::notation::{from_subscript, from_superscript, latex_sign};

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
/// Signs that no machine writes, but that people do.
const SIGNS: [(char, &str); 5] =
    [('≤', "leq"), ('≠', "neq"), ('←', "leftarrow"), ('↪', "hookrightarrow"), ('·', "cdot")];
/// LaTeX has no command for the other capitals, which look like Latin ones.
const GREEK_CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";

/// A character that TeX's own fonts lack is shown by its number.
pub fn escaped(text: &str, face: Face) -> String {
    let numbered = |c: char| format!("{{[}}U+{:04X}{{]}}", u32::from(c));
    let latex: String = text.nfc().map(|c| character(c, face).unwrap_or_else(|| numbered(c))).collect();
    // Braces alone do not keep two hyphens from becoming a dash.
    if face == Face::Typewriter { latex } else { latex.replace("{-}{-}", r"\mbox{-}\mbox{-}") }
}

/// The width of the escaped text, in ems.
pub fn escaped_width(text: &str, face: Face) -> f64 {
    let width = |c: char| {
        if c.is_ascii_graphic() || character(c, face).is_some() {
            face.width_of(c)
        } else {
            face.width(&format!("[U+{:04X}]", u32::from(c)))
        }
    };
    text.nfc().map(width).sum()
}

fn character(c: char, face: Face) -> Option<String> {
    Some(match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        // Only typewriter type has these four where ASCII has them.
        '"' | '“' | '”' => r"\texttt{\symbol{34}}".into(),
        '<' | '>' | '|' if face != Face::Typewriter => format!(r"\ensuremath{{{{{c}}}}}"),
        ' ' | '\u{A0}' => r"\ ".into(),
        // These would join their neighbours in a ligature.
        '`' | '‘' => "{`}".into(),
        '-' | '−' => "{-}".into(),
        '–' | '—' => if face == Face::Typewriter { "{-}" } else { "{--}" }.into(),
        '’' => "'".into(),
        ' '..='~' => c.into(),
        'ο' => "o".into(),
        _ => return letter(c).or_else(|| Some(format!(r"\ensuremath{{{}}}", sign(c)?))),
    })
}

fn letter(c: char) -> Option<String> {
    if let Some((_, name)) = LETTERS.iter().find(|(letter, _)| *letter == c) {
        return Some(format!(r"{{\{name}}}"));
    }
    let [base, mark] = c.nfd().collect::<Vec<char>>()[..] else { return None };
    let (_, accent) = ACCENTS.iter().find(|(accent, _)| *accent == mark && base.is_ascii_alphabetic())?;
    Some(format!("\\{accent}{{{base}}}"))
}

fn sign(c: char) -> Option<String> {
    let greek = if c.is_lowercase() || GREEK_CAPITALS.contains(c) { greek_name(c) } else { None };
    let command = greek.or_else(|| SIGNS.iter().find(|(sign, _)| *sign == c).map(|&(_, name)| name.into()));
    (command.map(|name| format!("\\{name}")))
        .or_else(|| latex_sign(c).map(str::to_owned))
        .or_else(|| from_subscript(c).map(|plain| format!("{{}}_{{{plain}}}")))
        .or_else(|| from_superscript(c).map(|plain| format!("{{}}^{{{plain}}}")))
}
