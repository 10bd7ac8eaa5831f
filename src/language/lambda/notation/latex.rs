//! A term that was pasted from LaTeX, as plain text of the same length, so that places in it still hold.

use std::borrow::Cow;

const SPELLED: [(&str, &str); 18] = [
    ("to", "->"),
    ("rightarrow", "->"),
    ("mapsto", "↦"),
    ("leftarrow", "←"),
    ("gets", "←"),
    ("div", "/"),
    ("cdot", "·"),
    ("times", "*"),
    ("equiv", "="),
    ("triangleq", "="),
    ("coloneqq", "="),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("prime", "'"),
    ("ldotp", "."),
    ("colon", ":"),
];
/// In the order of Unicode. `\lambda` is left to the grammar, and the final sigma has no capital.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa - mu nu xi omicron pi rho - sigma tau \
                     upsilon phi chi psi omega";
/// A space to the grammar, but no indentation.
pub const NO_INDENT: char = '\r';
const ONLY_LAYOUT: &str =
    "left right big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr quad qquad displaystyle";
/// These are layout with what stands in their braces.
const LAYOUT_WITH_ARGUMENT: &str = "begin end hspace label tag color textcolor";
/// What stands in their braces is a part of the term.
const STYLES: &str = "mathit mathrm mathsf mathtt mathbf mathcal boldsymbol text textit textsf texttt textbf textrm \
                      textsc operatorname underline overline bar underbrace boxed";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// A backslash is a λ, unless something shows that the text is LaTeX.
pub fn is_latex(text: &str) -> bool {
    let is_in_dollars =
        text.trim_start().starts_with('$') && text.matches('$').count() > 1 && !text.contains("$ =");
    is_in_dollars || [r"\lambda", r"\,", r"\;"].iter().any(|sign| text.contains(sign))
}

pub fn as_plain_text(text: &str) -> Cow<'_, str> {
    if !is_latex(text) {
        return text.into();
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(['\\', '~', '_', '^', '$', '%', '{']) {
        plain += &rest[..start];
        let (length, spelled) = command(&rest[start..]);
        // Padding at the start of a line would be taken for indentation.
        let is_line_start = plain.is_empty() || plain.ends_with(['\n', NO_INDENT]);
        let padding = if is_line_start && spelled.is_empty() { NO_INDENT } else { ' ' };
        plain.extend(spelled.chars().chain(std::iter::repeat_n(padding, length - spelled.len())));
        rest = &rest[start + length..];
    }
    (plain + rest).into()
}

/// The length of what the text starts with, and its plain spelling, which is no longer.
fn command(text: &str) -> (usize, String) {
    let (first, after) = text.split_at(1);
    let name = &after[..after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())];
    match first {
        "~" | "$" => (1, String::new()),
        "%" => (text.find('\n').unwrap_or(text.len()), String::new()),
        "{" if let Some(word) = braced(text).filter(|word| word.chars().all(char::is_alphanumeric)) => {
            (word.len() + 2, format!("{NO_INDENT}{word}"))
        }
        "_" if let Some(script) = braced(after) => (script.len() + 3, format!("_{script}")),
        "^" if after.starts_with(r"{\prime}") => (9, "'".into()),
        "^" if after.starts_with(r"\prime") => (7, "'".into()),
        "\\" if after.starts_with([',', ';', ':', '!', ' ', '(', ')', '[', ']', '\\']) => (2, String::new()),
        "\\" if after.starts_with(['{', '}']) => (2, after[..1].into()),
        "\\" if is_among(ONLY_LAYOUT, name) => (1 + name.len(), String::new()),
        "\\" if let Some((_, plain)) = SPELLED.iter().find(|known| known.0 == name) => {
            (1 + name.len(), (*plain).into())
        }
        "\\" if let Some(letter) = greek(name) => (1 + name.len(), letter.into()),
        "\\" if is_among(STYLES, name)
            && let Some(word) = braced(&after[name.len()..]).filter(|word| !word.contains(['*', '.'])) =>
        {
            (name.len() + word.len() + 3, format!("{NO_INDENT}{word}"))
        }
        "\\" if is_among(STYLES, name) && after[name.len()..].starts_with('{') => {
            (1 + name.len(), String::new())
        }
        "\\" if is_among(LAYOUT_WITH_ARGUMENT, name)
            && let Some(argument) = braced(&after[name.len()..]) =>
        {
            (name.len() + argument.len() + 3, String::new())
        }
        _ => (1, first.into()),
    }
}

/// `ω` for `omega`, and `Ω` for `Omega`.
fn greek(name: &str) -> Option<char> {
    let name = name.strip_prefix("var").unwrap_or(name);
    let index = GREEK.split(' ').position(|known| known.eq_ignore_ascii_case(name))?;
    let mut alphabet = if name.starts_with(char::is_uppercase) { 'Α'..='Ω' } else { 'α'..='ω' };
    alphabet.nth(index)
}

/// The `x` of a text that starts with `{x}`.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let end = inside.find(|c: char| !c.is_ascii_alphanumeric() && !"-*.:".contains(c))?;
    inside[end..].starts_with('}').then(|| &inside[..end])
}
