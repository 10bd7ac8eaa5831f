//! Recognises a step that cannot be judged, because it relies on a definition that nobody has given.

use super::reducer::Reducer;
use crate::language::lambda::notation::could_be_said;
use crate::language::lambda::{Name, Shape, Term};

/// Textbooks use these without defining them again.
const COMBINATORS: &str = "IKSYTFΩΘω";

/// Why a step that does not hold may be right all the same.
pub fn missing_definition(reducer: &Reducer, from: &Term, to: &Term) -> Option<String> {
    let is_combinator = |name: Name| {
        let spelling = reducer.spelling(name);
        spelling.chars().all(|c| COMBINATORS.contains(c))
            || spelling.len() > 1 && spelling.chars().all(|c| c.is_ascii_uppercase())
    };
    let is_word = |name: Name| could_be_said(reducer.spelling(name));
    let (head, is_closed) = (head_of(from), from.free.iter().next().is_none());
    let is_applied = !head.is(from);

    // λf.λx.f x = one
    let folded = to
        .free
        .iter()
        .find(|&name| !from.free.contains(name) && (is_combinator(name) || is_closed && is_word(name)));
    // (λx.x) K = (λx.x) (λx.λy.x)
    let unfolded =
        from.free.iter().find(|&name| is_combinator(name) && !to.free.contains(name) && to.size > from.size);
    // K a b → (λy.a) b
    let called = match head.shape {
        Shape::Variable(name) if is_combinator(name) || is_applied && is_word(name) => Some(name),
        _ => None,
    };
    if let Some(name) = folded.or(unfolded).or(called) {
        return Some(format!("`{}` is not defined; define it above the chain", reducer.spelling(name)));
    }
    let constant = match () {
        _ if is_applied && head.constant().is_some() => head,
        _ if is_closed && to.constant().is_some() && !from.has_part(|part| part.constant().is_some()) => to,
        _ => return None,
    };
    let constant = reducer.show(constant);
    Some(format!(
        "`{}` stands for no λ-term; define it above the chain, or use `--numerals church`",
        constant.text()
    ))
}

fn head_of(mut term: &Term) -> &Term {
    while let Shape::Apply([rator, _]) = &term.shape {
        term = rator;
    }
    term
}
