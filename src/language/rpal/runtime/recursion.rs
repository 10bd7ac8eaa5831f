//! η closures.
//!
//! `ᶜηₖᶠ` is held as a *knot*: the environment `[η/f]e꜀` that unfolding it would make. Rule 13 reads
//! only δₖ and e꜀ from the knot. An unobserved run may enter the knot itself, and so skip the unfolding.
//!
//! After `rec (f … and g …)`, the η stands for a tuple, and f and g are its members `η.1` and `η.2`.

use std::rc::Rc;

use super::control::{Code, DeltaId, Item, PartId};
use super::{Env, Value};

/// Rule 12: the η closure that `Y* ᶜλₖᶠ` gives.
pub fn tie(code: &Code, whole: PartId, body: DeltaId, env: Rc<Env>) -> Value {
    Value::Eta(whole, Env::new(0, body, Some(env), knots(code, whole, body).unwrap_or_default()))
}

/// The knot's slots, if δₖ is nothing but λs. Otherwise unfolding may print or fail, and must be done.
fn knots(code: &Code, whole: PartId, body: DeltaId) -> Option<Vec<Value>> {
    let knot = |(&part, item): (&PartId, &Item)| match *item {
        Item::Lambda(function) => Some(Value::Knot { part, function }),
        _ => None,
    };
    let (members, delta) = (&code.parts[whole as usize].members, code.delta(body));
    match &code.items[delta.items.clone()] {
        [only] if members.is_empty() => Some(vec![knot((&whole, only))?]),
        [elements @ .., Item::Tau(_)] if [elements.len(), delta.names.len()] == [members.len(); 2] => {
            members.iter().zip(elements.iter().rev()).map(knot).collect()
        }
        _ => None,
    }
}

/// The function that unfolding an η would give, if that is known beforehand.
#[inline]
pub fn function(code: &Code, part: PartId, knot: &Env) -> Option<DeltaId> {
    let Value::Knot { part: first, function } = knot.first else { return None };
    if first == part {
        return Some(function);
    }
    let selector = code.parts[part as usize].path.first()?;
    match knot.slot(selector - 1) {
        Value::Knot { function, .. } => Some(*function),
        _ => None,
    }
}

/// Whether this η stands for a tuple of functions.
pub fn is_group(code: &Code, part: PartId) -> bool {
    !code.parts[part as usize].members.is_empty()
}

/// Selects from an η that stands for a tuple, without unfolding it. `index` counts from 0.
pub fn member(code: &Code, value: &Value, index: usize) -> Option<Value> {
    let Value::Eta(part, knot) = value else { return None };
    Some(Value::Eta(*code.parts[*part as usize].members.get(index)?, knot.clone()))
}

/// The e꜀ of `ᶜηₖᶠ`.
pub fn environment(knot: &Rc<Env>) -> &Rc<Env> {
    knot.ancestor(1)
}

/// What takes an η's place on the stack, deepest first: a member's selectors, the whole η, and `ᶜλₖᶠ`.
/// Each but the last needs one more application.
pub fn unfolded(code: &Code, part: PartId, knot: &Rc<Env>) -> Vec<Value> {
    let part = &code.parts[part as usize];
    let selectors = part.path.iter().rev().map(|&selector| Value::Small(selector.into()));
    let closure = Value::Closure(knot.delta, environment(knot).clone());
    selectors.chain([Value::Eta(part.whole, knot.clone()), closure]).collect()
}

/// How many applications take the place of one application of this η.
pub fn applications(code: &Code, eta: &Value) -> usize {
    if let Value::Eta(part, knot) = eta { unfolded(code, *part, knot).len() } else { 0 }
}
