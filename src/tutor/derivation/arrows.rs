//! The arrows and labels that join the terms of a chain, in their many spellings.

/// What an arrow says of its step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    Alpha,
    Beta,
    /// An operator on constants, or a definition.
    Delta,
    Eta,
}

#[derive(Clone, Default)]
pub struct Arrow {
    /// Any rule will do if there are none.
    pub labels: Vec<Label>,
    /// It is `=` or has a star, so it may stand for any number of steps.
    pub is_many: bool,
}

/// Of two that start alike, the longer is first.
const ARROWS: [(&str, bool); 20] = [
    ("->>", true),
    ("-->", false),
    ("->", false),
    ("==>", false),
    ("=>", false),
    ("~>", false),
    ("=", true),
    ("→", false),
    ("⟶", false),
    ("⇒", false),
    ("⟹", false),
    ("↠", true),
    ("≡", true),
    ("▷", false),
    (r"\rightarrow", false),
    (r"\longrightarrow", false),
    (r"\Rightarrow", false),
    (r"\to", false),
    (r"\twoheadrightarrow", true),
    (r"\equiv", true),
];
const LABELS: [(&[&str], Label); 4] = [
    (&["α", "alpha", r"\alpha"], Label::Alpha),
    (&["β", "ᵦ", "ß", "beta", r"\beta"], Label::Beta),
    (&["δ", "delta", r"\delta", "def"], Label::Delta),
    (&["η", "eta", r"\eta"], Label::Eta),
];

/// The arrow that a text starts with, and what follows it and its labels.
pub fn arrow_at(text: &str) -> Option<(Arrow, &str)> {
    let text = text.strip_prefix(['&', '$']).map_or(text, str::trim_start);
    let mut arrow = Arrow::default();
    let rest = if let Some(rest) = text.strip_prefix(r"\xrightarrow") {
        rest
    } else if let Some(rest) = labelled_inside(text, &mut arrow) {
        return Some((arrow, rest));
    } else {
        let (sign, is_many) = ARROWS.into_iter().find(|(sign, _)| starts_with_word(text, sign))?;
        arrow.is_many = is_many;
        &text[sign.len()..]
    };
    let rest = marks(rest, &mut arrow);
    // `→ β …` and `→ (beta) …`. A Greek letter with nothing after it is the term itself.
    let spaced = rest.trim_start();
    let after = marks(spaced, &mut Arrow::default());
    let is_label = arrow.labels.is_empty() && label_at(spaced.trim_start_matches(['(', '['])).is_some();
    let rest = if is_label && !after.trim().is_empty() { marks(spaced, &mut arrow) } else { rest };
    Some((arrow, rest.trim_start().trim_start_matches(['&', ':'])))
}

/// `-β->`, `=β=>` and Elsa's `=b>`.
fn labelled_inside<'t>(text: &'t str, arrow: &mut Arrow) -> Option<&'t str> {
    let inside = text.strip_prefix(['-', '='])?.trim_start_matches('-');
    let initials = [("a", Label::Alpha), ("b", Label::Beta), ("d", Label::Delta), ("e", Label::Eta)];
    let initial =
        || initials.into_iter().find_map(|(letter, label)| Some((label, inside.strip_prefix(letter)?)));
    let (label, rest) = label_at(inside).or_else(initial)?;
    let rest = rest.trim_start_matches(['-', '=']).strip_prefix(['>', '→'])?;
    arrow.labels.push(label);
    Some(rest)
}

/// Takes the stars and labels that cling to an arrow: `*`, `_β`, `^{*}_{\beta}`, `(β)`.
fn marks<'t>(mut text: &'t str, arrow: &mut Arrow) -> &'t str {
    loop {
        let script = text.strip_prefix(['_', '^']).unwrap_or(text);
        let closer = [('{', '}'), ('(', ')'), ('[', ']')].into_iter().find(|pair| script.starts_with(pair.0));
        let (mut rest, mut found) = (&script[usize::from(closer.is_some())..], Arrow::default());
        loop {
            if let Some((label, after)) = label_at(rest) {
                found.labels.push(label);
                rest = after;
            } else if let Some(after) = rest.strip_prefix(['*', '∗', '⁺']) {
                (found.is_many, rest) = (true, after);
            } else {
                break;
            }
        }
        match closer.map_or(Some(rest), |(_, closer)| rest.strip_prefix(closer)) {
            Some(rest) if found.is_many || !found.labels.is_empty() => {
                arrow.labels.append(&mut found.labels);
                (arrow.is_many, text) = (arrow.is_many || found.is_many, rest);
            }
            _ => return text,
        }
    }
}

fn label_at(text: &str) -> Option<(Label, &str)> {
    LABELS.into_iter().find_map(|(spellings, label)| {
        let spelling = spellings.iter().find(|spelling| starts_with_word(text, spelling))?;
        Some((label, &text[spelling.len()..]))
    })
}

pub fn starts_with_word(text: &str, word: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    text.strip_prefix(word).is_some_and(|rest| !(word.ends_with(is_letter) && rest.starts_with(is_letter)))
}

/// A line without the `(β)` or `[beta reduction]` at its end.
pub fn without_last_label(line: &str) -> (&str, Option<Label>) {
    let labelled = || {
        let (before, inside) = line.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        let (label, rest) = label_at(inside.trim_start_matches("by "))?;
        let kinds = ["", "reduction", "conversion", "renaming", "rule", "step"];
        let is_apart = before.ends_with(char::is_whitespace);
        (is_apart && kinds.contains(&rest.trim_start_matches(['-', ' '])))
            .then_some((before.trim_end(), Some(label)))
    };
    labelled().unwrap_or((line, None))
}
