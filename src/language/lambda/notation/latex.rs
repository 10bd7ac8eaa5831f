//! A term that was pasted from LaTeX, as plain text of the same length, so that places in it still hold.

use std::borrow::Cow;

const SPELLED: [(&str, &str); 19] = [
    ("to", "->"),
    ("rightarrow", "->"),
    ("mapsto", "->"),
    ("cdot", "*"),
    ("times", "*"),
    ("equiv", "="),
    ("triangleq", "="),
    ("coloneqq", "="),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("prime", "'"),
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("omega", "ω"),
    ("Omega", "Ω"),
    ("Theta", "Θ"),
    ("phi", "φ"),
];
const ONLY_LAYOUT: [&str; 12] =
    ["left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "quad", "qquad", "displaystyle"];
const FONTS: [&str; 11] = [
    "mathit",
    "mathrm",
    "mathsf",
    "mathtt",
    "mathbf",
    "text",
    "textit",
    "textsf",
    "texttt",
    "textbf",
    "operatorname",
];

/// A backslash is a λ unless the text has a `\lambda`.
pub fn as_plain_text(text: &str) -> Cow<'_, str> {
    if !text.contains(r"\lambda") {
        return text.into();
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(['\\', '~', '_', '^']) {
        plain += &rest[..start];
        let (length, spelled) = command(&rest[start..]);
        plain.extend([spelled.as_str(), &" ".repeat(length - spelled.len())]);
        rest = &rest[start + length..];
    }
    (plain + rest).into()
}

/// The length of what the text starts with, and its plain spelling, which is no longer.
fn command(text: &str) -> (usize, String) {
    let (first, after) = text.split_at(1);
    let name = &after[..after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())];
    match first {
        "~" => (1, String::new()),
        "_" if let Some(script) = braced(after) => (script.len() + 3, format!("_{script}")),
        "^" if after.starts_with(r"{\prime}") => (9, "'".into()),
        "^" if after.starts_with(r"\prime") => (7, "'".into()),
        "\\" if after.starts_with([',', ';', ':', '!', ' ', '(', ')', '[', ']', '\\']) => (2, String::new()),
        "\\" if ONLY_LAYOUT.contains(&name) => (1 + name.len(), String::new()),
        "\\" if let Some((_, plain)) = SPELLED.iter().find(|known| known.0 == name) => {
            (1 + name.len(), (*plain).into())
        }
        "\\" if FONTS.contains(&name)
            && let Some(word) = braced(&after[name.len()..]) =>
        {
            (name.len() + word.len() + 3, format!(" {word}"))
        }
        _ => (1, first.into()),
    }
}

/// The `x` of a text that starts with `{x}`.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let end = inside.find(|c: char| !c.is_ascii_alphanumeric() && c != '-')?;
    inside[end..].starts_with('}').then(|| &inside[..end])
}
