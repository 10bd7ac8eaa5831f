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
    /// The `b` of `->b M`, which may as well be the start of the term, and is left there.
    pub initial: Option<Label>,
}

/// Of two that start alike, the longer is first.
const ARROWS: [(&str, bool); 31] = [
    ("->>", true),
    ("-->>", true),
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
    ("⇝", false),
    ("↝", false),
    ("↦", false),
    ("⟼", false),
    // Hindley and Seldin's.
    ("▷1", false),
    ("▷₁", false),
    ("▷_1", false),
    ("▷", true),
    (r"\Longrightarrow", false),
    (r"\leadsto", false),
    (r"\mapsto", false),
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
const INITIALS: [(char, Label); 5] =
    [('a', Label::Alpha), ('b', Label::Beta), ('B', Label::Beta), ('d', Label::Delta), ('e', Label::Eta)];

/// The arrow that a text starts with, and what follows it and its labels.
pub fn arrow_at(text: &str) -> Option<(Arrow, &str)> {
    let text = text.strip_prefix(['&', '$']).map_or(text, str::trim_start);
    let mut arrow = Arrow::default();
    let rest = if let Some(rest) = text.strip_prefix(r"\xrightarrow") {
        rest
    } else if let Some(above) =
        [r"\overset", r"\stackrel"].iter().find_map(|command| text.strip_prefix(command))
    {
        let below = marks(above, &mut arrow).strip_prefix('{')?;
        let (sign, is_many) = sign_at(below)?;
        arrow.is_many |= is_many;
        below[sign.len()..].strip_prefix('}')?
    } else if let Some(rest) = labelled_inside(text, &mut arrow) {
        return Some((arrow, rest));
    } else {
        let (sign, is_many) = sign_at(text)?;
        arrow.is_many = is_many;
        &text[sign.len()..]
    };
    let rest = marks(rest, &mut arrow);
    // `→ β …` and `→ (beta) …`. A Greek letter with nothing after it is the term itself.
    let spaced = rest.trim_start();
    let after = marks(spaced, &mut Arrow::default());
    let is_label =
        arrow.labels.is_empty() && label_at(spaced.trim_start_matches(['(', '[', '{', ' '])).is_some();
    let is_whole_term = after.trim().is_empty() && !spaced.starts_with('{');
    let rest = if is_label && !is_whole_term { marks(spaced, &mut arrow) } else { rest };
    arrow.initial = initial_at(rest.strip_prefix('_').unwrap_or(rest))
        .filter(|(_, after)| arrow.labels.is_empty() && after.starts_with(char::is_whitespace))
        .map(|(label, _)| label);
    Some((arrow, rest.trim_start_matches("{}").trim_start().trim_start_matches(['&', ':', '$'])))
}

fn sign_at(text: &str) -> Option<(&'static str, bool)> {
    ARROWS.into_iter().find(|(sign, _)| starts_with_word(text, sign))
}

/// `-β->`, `=β=>` and Elsa's `=b>`.
fn labelled_inside<'t>(text: &'t str, arrow: &mut Arrow) -> Option<&'t str> {
    let inside = text.strip_prefix(['-', '='])?.trim_start_matches('-');
    let (label, rest) = label_at(inside).or_else(|| initial_at(inside))?;
    let rest = rest.trim_start_matches(['-', '=']).strip_prefix(['>', '→'])?;
    arrow.labels.push(label);
    Some(rest)
}

/// Takes the stars, counts and labels that cling to an arrow: `*`, `²`, `_β`, `^{*}_{\beta}`, `(β)`.
fn marks<'t>(mut text: &'t str, arrow: &mut Arrow) -> &'t str {
    loop {
        let script = text.strip_prefix(['_', '^']).unwrap_or(text);
        let closer = [('{', '}'), ('(', ')'), ('[', ']')].into_iter().find(|pair| script.starts_with(pair.0));
        let (mut rest, mut found) = (&script[usize::from(closer.is_some())..], Arrow::default());
        let is_raised = text.starts_with('^');
        let is_count = |c: char| "*∗⁺²³⁴⁵⁶⁷⁸⁹ⁿ".contains(c) || is_raised && (c == '+' || c.is_ascii_digit());
        loop {
            rest = if closer.is_some() { rest.trim_start() } else { rest };
            if let Some((label, after)) = label_at(rest) {
                found.labels.push(label);
                let endings = ["-reduction", " reduction", "-conversion", " conversion"];
                rest = endings.iter().find_map(|ending| after.strip_prefix(ending)).unwrap_or(after);
                rest = rest.strip_prefix(',').filter(|next| label_at(next).is_some()).unwrap_or(rest);
            } else if let Some(after) = rest.strip_prefix(is_count) {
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

fn initial_at(text: &str) -> Option<(Label, &str)> {
    INITIALS.into_iter().find_map(|(letter, label)| Some((label, text.strip_prefix(letter)?)))
}

pub fn label_at(text: &str) -> Option<(Label, &str)> {
    LABELS.into_iter().find_map(|(spellings, label)| {
        let spelling = spellings.iter().find(|spelling| starts_with_word(text, spelling))?;
        Some((label, &text[spelling.len()..]))
    })
}

pub fn starts_with_word(text: &str, word: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    text.strip_prefix(word).is_some_and(|rest| !(word.ends_with(is_letter) && rest.starts_with(is_letter)))
}

/// `β→`, at the start of a line.
pub fn label_and_arrow_at(text: &str) -> Option<(Arrow, &str)> {
    let (label, rest) = label_at(text)?;
    let (mut arrow, rest) = arrow_at(rest.trim_start_matches('-')).or_else(|| arrow_at(rest))?;
    arrow.labels.push(label);
    Some((arrow, rest))
}

/// A line without a comment at its end such as `(β)`, `[normal form]` or `by beta reduction`, and that label.
pub fn without_comment<'a>(line: &'a str, question: &str) -> (&'a str, Option<Label>) {
    const WORDS: &str = "by a an the of in is and rule step reduction conversion renaming substitution definition \
                         normal form nf done";
    let bracketed = line.ends_with([')', ']']).then(|| line.rfind(['(', '['])).flatten();
    let starts = [bracketed, line.rfind(" by "), line.rfind("  "), line.rfind('\t')];
    for start in starts.into_iter().flatten() {
        let (before, comment) = line.split_at(start);
        let words: Vec<String> =
            comment.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase).collect();
        let words = || words.iter().filter(|word| !word.is_empty());
        let label =
            |word: &String| label_at(word).filter(|(_, rest)| rest.is_empty()).map(|(label, _)| label);
        let is_comment = words()
            .all(|word| label(word).is_some() || WORDS.split(' ').any(|known| known == word))
            && words().any(|word| label(word).is_some() || word.len() > 3)
            && (before.ends_with(char::is_whitespace) || comment.starts_with(char::is_whitespace));
        let is_only_arrow = arrow_at(before).is_some_and(|(_, rest)| rest.trim().is_empty());
        // In `f (α)` the α may be a variable.
        let is_variable = |word: &String| {
            let question = if question.is_empty() { before } else { question };
            question.split(|c: char| !c.is_alphanumeric()).any(|name| name == word)
        };
        if is_comment && !is_only_arrow && !words().all(is_variable) {
            return (before.trim_end(), words().find_map(label));
        }
    }
    (line, None)
}
