//! The primitives on pairs, lists and promises, and the three kinds of equality.

use std::collections::HashSet;

use super::Call;
use crate::language::scheme::store::{Pair, Store};
use crate::language::scheme::{PairId, Value};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::interrupt;

/// `equal?` looks for cycles only after this many pairs, because that costs time.
const PAIRS_COMPARED_FREELY: usize = 1000;

pub(super) type Equality = fn(&Value, &Value, &Store) -> bool;

pub(super) fn is_eqv(a: &Value, b: &Value, _: &Store) -> bool {
    a.is(b)
}

/// L3's `eq?` compares strings by their text, and takes 2.0 for 2.
pub(super) fn is_eq_in_l3(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.exact_if_whole() == b.exact_if_whole(),
        (Value::Text(a), Value::Text(b)) => a == b,
        _ => a.is(b),
    }
}

/// Two pairs that are met a second time count as equal, so circular lists can be compared.
pub(super) fn is_equal(a: &Value, b: &Value, store: &Store) -> bool {
    let (mut next, mut later) = (Some((a, b)), Vec::new());
    let (mut compared, mut seen) = (0, HashSet::new());
    while let Some(both) = next.take().or_else(|| later.pop()) {
        match both {
            (Value::Pair(a), Value::Pair(b)) => {
                compared += 1;
                if a != b && (compared < PAIRS_COMPARED_FREELY || seen.insert((*a, *b))) {
                    later.push((&store.pair(*a).cdr, &store.pair(*b).cdr));
                    next = Some((&store.pair(*a).car, &store.pair(*b).car));
                }
            }
            (Value::Text(a), Value::Text(b)) if a == b => {}
            (a, b) if a.is(b) => {}
            _ => return false,
        }
    }
    true
}

pub(super) fn compare(call: &Call<'_>, same: Equality) -> Result<Value> {
    Ok(Value::Boolean(same(&call.operands[0], &call.operands[1], call.store())))
}

pub(super) fn cons(call: &mut Call<'_>) -> Result<Value> {
    Ok(call.globals.store.cons(call.operands[0].clone(), call.operands[1].clone()))
}

/// Takes the car for each `a` and the cdr for each `d`, from the right, as `cadr` does for `ad`.
pub(super) fn follow(call: &Call<'_>, path: &str) -> Result<Value> {
    let mut value = &call.operands[0];
    for (taken, letter) in path.bytes().rev().enumerate() {
        let Value::Pair(pair) = value else {
            let done = &path[path.len() - taken..];
            let wanted =
                if taken == 0 { "a pair".to_owned() } else { format!("a pair whose c{done}r is a pair") };
            return Err(call.wrong_operand(&wanted, &call.operands[0]));
        };
        let Pair { car, cdr } = call.store().pair(*pair);
        value = if letter == b'a' { car } else { cdr };
    }
    Ok(value.clone())
}

/// `car`, `cdr` and their compounds, whose names say what they do.
pub(super) fn follow_name(call: &mut Call<'_>) -> Result<Value> {
    follow(call, &call.name[1..call.name.len() - 1])
}

pub(super) fn set(call: &mut Call<'_>, half: fn(&mut Pair) -> &mut Value) -> Result<Value> {
    let pair = call.pair(&call.operands[0])?;
    *half(call.globals.store.change_pair(pair)) = call.operands[1].clone();
    Ok(Value::Void)
}

pub(super) fn list(call: &mut Call<'_>) -> Result<Value> {
    Ok(call.globals.store.list(call.operands.iter().cloned(), Value::Empty))
}

pub(super) fn length(call: &mut Call<'_>) -> Result<Value> {
    call.check_list(&call.operands[0])?;
    Ok(Value::integer(call.store().spine(&call.operands[0]).count() as i64))
}

/// The last list is shared, and the others are copied.
pub(super) fn append(call: &mut Call<'_>) -> Result<Value> {
    let Some((last, copied)) = call.operands.split_last() else { return Ok(Value::Empty) };
    let mut elements = Vec::new();
    for list in copied {
        elements.extend(call.elements(list)?);
    }
    Ok(call.globals.store.list(elements.into_iter(), last.clone()))
}

pub(super) fn reverse(call: &mut Call<'_>) -> Result<Value> {
    let elements = call.elements(&call.operands[0])?;
    Ok(call.globals.store.list(elements.into_iter().rev(), Value::Empty))
}

pub(super) fn list_tail(call: &mut Call<'_>) -> Result<Value> {
    let (mut rest, position) = (&call.operands[0], call.position(1)?);
    for passed in 1..=position {
        let Value::Pair(pair) = rest else { return Err(too_short(call, position)) };
        rest = &call.store().pair(*pair).cdr;
        // A circular list has any position, however far.
        if passed % (1 << 20) == 0 {
            interrupt::check()?;
        }
    }
    Ok(rest.clone())
}

pub(super) fn list_ref(call: &mut Call<'_>) -> Result<Value> {
    match list_tail(call)? {
        Value::Pair(pair) => Ok(call.store().pair(pair).car.clone()),
        _ => Err(too_short(call, call.position(1)?)),
    }
}

fn too_short(call: &Call<'_>, position: usize) -> Diagnostic {
    let length = counted(call.store().spine(&call.operands[0]).count(), "element");
    Diagnostic::stuck(format!("`{}` cannot reach position {position} in a list of {length}", call.name))
        .note("positions count from 0")
}

pub(super) fn last_pair(call: &mut Call<'_>) -> Result<Value> {
    let list = &call.operands[0];
    if let Value::Pair(_) = call.store().end_of(list) {
        call.check_list(list)?;
    }
    Ok(call.store().spine(list).last().map_or_else(|| list.clone(), Value::Pair))
}

pub(super) fn last(call: &mut Call<'_>) -> Result<Value> {
    let last = last_pair(call)?;
    Ok(call.store().pair(call.pair(&last)?).car.clone())
}

/// `memq` and its like: the rest of the list from the first element that is the same as the key.
pub(super) fn member(call: &Call<'_>, same: Equality) -> Result<Value> {
    let (key, list, store) = (&call.operands[0], &call.operands[1], call.store());
    match store.spine(list).find(|&pair| same(key, &store.pair(pair).car, store)) {
        Some(pair) => Ok(Value::Pair(pair)),
        None => call.check_list(list).map(|()| Value::Boolean(false)),
    }
}

/// `assq` and its like: the first element whose car is the same as the key.
pub(super) fn associated(call: &Call<'_>, same: Equality) -> Result<Value> {
    let (key, list, store) = (&call.operands[0], &call.operands[1], call.store());
    for pair in store.spine(list) {
        let Value::Pair(entry) = store.pair(pair).car else {
            return Err(call.wrong_operand("a list of pairs", list));
        };
        if same(key, &store.pair(entry).car, store) {
            return Ok(Value::Pair(entry));
        }
    }
    call.check_list(list).map(|()| Value::Boolean(false))
}

pub(super) fn make_promise(call: &mut Call<'_>) -> Result<Value> {
    Ok(Value::Promise(call.globals.store.new_pair(Value::Boolean(false), call.operands[0].clone())))
}

pub(super) fn promise(call: &Call<'_>) -> Result<PairId> {
    match &call.operands[0] {
        Value::Promise(pair) => Ok(*pair),
        other => Err(Diagnostic::stuck(format!(
            "`force` needs a promise, but got {}",
            call.printer().describe(other)
        ))
        .hint("`delay` and `cons-stream` make promises")),
    }
}

/// A promise that forced itself while it was being forced keeps the value that it got first.
pub(super) fn resolve_promise(call: &mut Call<'_>) -> Result<Value> {
    let pair = promise(call)?;
    if !call.store().pair(pair).car.is_true() {
        *call.globals.store.change_pair(pair) =
            Pair { car: Value::Boolean(true), cdr: call.operands[1].clone() };
    }
    Ok(call.store().pair(pair).cdr.clone())
}
