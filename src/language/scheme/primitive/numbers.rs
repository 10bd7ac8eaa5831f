//! The primitives on numbers.

use std::cmp::Ordering;
use std::mem::discriminant;

use super::Call;
use super::lists::is_eq_in_l3;
use crate::language::integer::Integer;
use crate::language::scheme::Value;
use crate::language::scheme::number::Number::{self, Decimal, Exact};
use crate::language::scheme::number::complex;
use crate::source::Result;
use crate::trace::Host;

type Operation<T> = fn(&T, &T, &mut Host) -> Result<T>;

/// Combines the operands from the left. A single one is combined with `unit`, so `(/ 5)` is `(/ 1 5)`.
#[inline]
pub(super) fn fold(call: &mut Call<'_>, unit: Number, combine: Operation<Number>) -> Result<Value> {
    let count = call.operands.len();
    let (mut result, first) = if count > 1 { (call.number(0)?.clone(), 1) } else { (unit, 0) };
    for index in first..count {
        result = combine(&result, call.number(index)?, call.host)?;
    }
    Ok(Value::Number(result))
}

pub(super) fn minus(call: &mut Call<'_>) -> Result<Value> {
    if call.operands.len() == 1 {
        map(call, Number::negated)
    } else {
        fold(call, Number::ZERO, Number::minus)
    }
}

/// Whether each operand stands in the relation to the next.
#[inline]
pub(super) fn chain(call: &Call<'_>, relation: fn(Ordering) -> bool) -> Result<Value> {
    let (mut holds, mut previous) = (true, call.number(0)?);
    for index in 1..call.operands.len() {
        let number = call.number(index)?;
        // L3 compares an integer with a decimal as two decimals.
        let order = if call.level.is_scheme() || previous.is_exact() && number.is_exact() {
            previous.compare(number)
        } else {
            previous.float().partial_cmp(&number.float())
        };
        holds &= order.is_some_and(relation);
        previous = number;
    }
    Ok(Value::Boolean(holds))
}

/// L3's `=` compares numbers, booleans and strings. Values of two types are not equal.
pub(super) fn equal_in_l3(call: &mut Call<'_>) -> Result<Value> {
    let operands = call.operands;
    if operands.windows(2).any(|pair| discriminant(&pair[0]) != discriminant(&pair[1])) {
        return Ok(Value::Boolean(false));
    }
    match &operands[0] {
        Value::Number(_) => chain(call, Ordering::is_eq),
        first @ (Value::Boolean(_) | Value::Text(_)) => {
            Ok(Value::Boolean(operands.iter().all(|other| is_eq_in_l3(other, first))))
        }
        other => Err(call
            .wrong_operand("numbers, booleans or strings", other)
            .hint("compare other values with `eq?`")),
    }
}

/// `min` and `max`.
pub(super) fn extreme(call: &Call<'_>, wanted: Ordering) -> Result<Value> {
    let mut best = call.number(0)?;
    for index in 1..call.operands.len() {
        let number = call.number(index)?;
        if number.compare(best) == Some(wanted) || number.sign().is_none() {
            best = number;
        }
    }
    Ok(as_exact_as_operands(call, best.clone()))
}

/// `quotient` and its like. With fewer than two operands, `gcd` and `lcm` start from `unit`.
pub(super) fn on_integers(call: &mut Call<'_>, unit: i64, combine: Operation<Integer>) -> Result<Value> {
    let count = call.operands.len();
    let (mut result, first) = if count > 1 { (call.integer(0)?, 1) } else { (Integer::Small(unit), 0) };
    for index in first..count {
        result = combine(&result, &call.integer(index)?, call.host)?;
    }
    Ok(as_exact_as_operands(call, Exact(result)))
}

fn as_exact_as_operands(call: &Call<'_>, result: Number) -> Value {
    let has_decimal = call.operands.iter().any(|operand| matches!(operand, Value::Number(Decimal(_))));
    Value::Number(if has_decimal { Decimal(result.float()) } else { result })
}

pub(super) fn map(call: &Call<'_>, function: impl FnOnce(&Number) -> Number) -> Result<Value> {
    Ok(Value::Number(function(call.number(0)?)))
}

pub(super) fn add(call: &mut Call<'_>, amount: i64) -> Result<Value> {
    call.number(0)?.plus(&Exact(Integer::Small(amount)), call.host).map(Value::Number)
}

pub(super) fn raise(call: &mut Call<'_>, exponent: i64) -> Result<Value> {
    call.number(0)?.power(&Exact(Integer::Small(exponent)), call.host).map(Value::Number)
}

pub(super) fn has_sign(call: &Call<'_>, sign: Ordering) -> Result<Value> {
    Ok(Value::Boolean(call.number(0)?.sign() == Some(sign)))
}

/// `numerator` and `denominator`.
pub(super) fn term(call: &Call<'_>, pick: fn((Integer, Integer)) -> Integer) -> Result<Value> {
    let terms =
        call.number(0)?.terms().ok_or_else(|| call.wrong_operand("a finite number", &call.operands[0]))?;
    Ok(as_exact_as_operands(call, Exact(pick(terms))))
}

pub(super) fn exact(call: &mut Call<'_>) -> Result<Value> {
    let exact = call.number(0)?.exact().map(Value::Number);
    exact.ok_or_else(|| call.wrong_operand("a finite number", &call.operands[0]))
}

pub(super) fn inexact(call: &mut Call<'_>) -> Result<Value> {
    map(call, |number| Decimal(number.float()))
}

/// The result is exact only for the exact operand `exact_at`, as in `(cos 0)`.
pub(super) fn trigonometric(call: &Call<'_>, function: fn(f64) -> f64, exact_at: Number) -> Result<Value> {
    let operand = call.number(0)?;
    let result = Decimal(function(operand.float()));
    if result.sign().is_none() && operand.float().is_finite() {
        return Err(complex(&format!("this `{}`", call.name)));
    }
    Ok(Value::Number(if *operand == exact_at { result.exact_if_whole() } else { result }))
}

pub(super) fn atan(call: &mut Call<'_>) -> Result<Value> {
    if call.operands.len() == 1 {
        return trigonometric(call, f64::atan, Number::ZERO);
    }
    Ok(Value::Number(Decimal(call.number(0)?.float().atan2(call.number(1)?.float()))))
}

/// The second operand, if there is one, is the base.
pub(super) fn log(call: &mut Call<'_>) -> Result<Value> {
    let natural = call.number(0)?.log()?;
    if call.operands.len() == 1 {
        return Ok(Value::Number(natural));
    }
    natural.divided_by(&call.number(1)?.log()?, call.host).map(Value::Number)
}
