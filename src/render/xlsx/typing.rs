//! Tells a student how to type the signs that are on no keyboard.

use std::collections::HashSet;

use crate::trace::notation::{glyphs, to_ascii};
use crate::trace::{Cell, Role};

const MOST_EXAMPLES: usize = 5;

/// The examples come from cells that the student is given, so they tell nothing of the answer.
pub fn advice<'a>(given: impl Iterator<Item = &'a Cell>) -> Option<String> {
    let mut explained = HashSet::new();
    let mut examples = Vec::new();
    for token in given.flat_map(Cell::tokens) {
        let is_notation = !token.role.is_users() && token.role != Role::Prose;
        // `e₁` needs no example once `e₀` has one.
        let sign: String = glyphs(token.text).map(|glyph| glyph.base).collect();
        if is_notation && !token.text.is_ascii() && explained.insert(sign) {
            examples.push(format!("{} for {}", to_ascii(token.text), token.text));
        }
    }
    if examples.is_empty() {
        return None;
    }
    examples.truncate(MOST_EXAMPLES);
    Some(format!("You may type plain letters, such as {}.", examples.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_sign_gets_one_example() {
        let given = ["e₀", "γ", "e₁", "+"].map(|text| Cell::of(Role::Sign, text));
        let expected = "You may type plain letters, such as e0 for e₀, gamma for γ.";
        assert_eq!(advice(given.iter()).as_deref(), Some(expected));
        assert_eq!(advice(given[3..].iter()), None);
    }
}
