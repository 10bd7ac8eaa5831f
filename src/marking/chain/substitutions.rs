//! The many ways to write a substitution, which λ-notation has as `M[x:=N]`.

use super::lines::{Rule, parse};
use crate::deep;
use crate::language::parsing::Pair;

/// The text is searched again from each opening bracket, so a term with more of them is taken as it stands.
const MOST_BRACKETS: usize = 100;

/// What `[a/b]` means.
#[derive(Clone, Copy)]
pub enum Slash {
    ValueFirst,
    NameFirst,
    Division,
}

/// For each replacement in a substitution, the name and the text that replaces it.
pub fn replacements<'t>(found: &[Pair<'t, Rule>], slash: Slash) -> Option<Vec<(&'t str, &'t str)>> {
    let sides = |replacement: &Pair<'t, Rule>| {
        let [first, second] = &replacement.children()[..] else { return None };
        let (name, operand) = match (first.as_rule(), slash) {
            (Rule::name, _) | (_, Slash::NameFirst) => (first.as_str().trim(), second.as_str().trim()),
            (_, Slash::ValueFirst) => (second.as_str().trim(), first.as_str().trim()),
            (_, Slash::Division) => return None,
        };
        parse(Rule::lone_name, name).map(|_| (name, operand))
    };
    found.iter().map(sides).collect()
}

/// The text with each substitution as `[x:=N]`.
pub fn respelled(text: &str, slash: Slash) -> String {
    if !(1..=MOST_BRACKETS).contains(&text.matches(['[', '{']).count()) {
        return text.into();
    }
    let piece = |found: &Pair<'_, Rule>| match (found.as_rule(), &found.children()[..]) {
        (Rule::substitution, _) => substitution(found, slash),
        (Rule::binder_substitution, [own, body]) => Some(format!(
            "(({}){})",
            deep::recurse(|| respelled(body.as_str(), slash)),
            substitution(own, slash)?
        )),
        _ => None,
    };
    let Some(pieces) = parse(Rule::with_substitutions, text) else { return text.into() };
    pieces.iter().map(|found| piece(found).unwrap_or_else(|| found.as_str().into())).collect()
}

fn substitution(found: &Pair<'_, Rule>, slash: Slash) -> Option<String> {
    let replacements = replacements(&found.children(), slash)?;
    if let [(name, operand)] = replacements[..] {
        return Some(format!("[{name}:={operand}]"));
    }
    // Several names are replaced at once, so each goes by way of a name that no term has.
    let (mut away, mut back) = (String::new(), String::new());
    for (index, (name, operand)) in replacements.iter().enumerate() {
        away += &format!("[{name}:=ж{index}]");
        back += &format!("[ж{index}:={operand}]");
    }
    Some(away + &back)
}
