//! What the operators and the primitive functions do.

use std::cmp::Ordering;
use std::rc::Rc;

use super::control::Code;
use super::show::{self, describe};
use super::{Integers, Partial, Text, Tuple, Value, recursion};
use crate::language::integer::Integer;
use crate::language::rpal::operator::{Binary, Operator, Primitive, Unary};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::Host;

pub fn binary(
    operator: Operator,
    mut left: Value,
    right: Value,
    integers: Integers,
    host: &mut Host,
) -> Result<Value> {
    use Binary::*;
    if let (Aug, Value::Tuple(tuple)) = (operator.binary, &mut left) {
        tuple.push(right);
        return Ok(left);
    }
    let ordered = |order: Ordering| Ok(Value::Truth(holds(operator.binary, order)));
    match (operator.binary, &left, &right) {
        (Or, Value::Truth(a), Value::Truth(b)) => Ok(Value::Truth(a | b)),
        (And, Value::Truth(a), Value::Truth(b)) => Ok(Value::Truth(a & b)),
        (Eq | Ne, Value::Truth(a), Value::Truth(b)) => ordered(a.cmp(b)),
        (Eq | Ne, Value::Text(a), Value::Text(b)) => Ok(Value::Truth(a.equals(b) == (operator.binary == Eq))),
        (Gr | Ge | Ls | Le, Value::Text(a), Value::Text(b)) => ordered(a.compare(b)),
        (Aug | Or | And, ..) => Err(wrong_rands(operator, &left, &right)),
        _ if let (Some(a), Some(b)) = (left.integer(), right.integer()) => {
            on_integers(operator.binary, &a, &b, integers, host)
        }
        _ => Err(wrong_rands(operator, &left, &right)),
    }
}

/// Arithmetic, or a comparison.
#[inline]
fn on_integers(
    binary: Binary,
    a: &Integer,
    b: &Integer,
    integers: Integers,
    host: &mut Host,
) -> Result<Value> {
    let result = match binary {
        Binary::Plus => a.plus(b, host)?,
        Binary::Minus => a.minus(b, host)?,
        Binary::Times => a.times(b, host)?,
        Binary::Divide => a.divided_by(b, host)?,
        Binary::Power if integers == Integers::Course => {
            let power = u32::try_from(b.wrapped()).map_or(0, |exponent| a.wrapped().wrapping_pow(exponent));
            Integer::Small(power.into())
        }
        Binary::Power => a.power(b, host)?,
        comparison => return Ok(Value::Truth(holds(comparison, a.cmp(b)))),
    };
    Ok(integers.value(result))
}

/// Whether a comparison is true of two values in this order.
pub fn holds(comparison: Binary, order: Ordering) -> bool {
    match comparison {
        Binary::Gr => order.is_gt(),
        Binary::Ge => order.is_ge(),
        Binary::Ls => order.is_lt(),
        Binary::Le => order.is_le(),
        Binary::Eq => order.is_eq(),
        _ => order.is_ne(),
    }
}

#[cold]
fn wrong_rands(operator: Operator, left: &Value, right: &Value) -> Diagnostic {
    use Binary::*;
    let wanted = match operator.binary {
        Aug => "a tuple on its left",
        Or | And => "two truthvalues",
        Eq | Ne => "two integers, two strings or two truthvalues",
        Gr | Ge | Ls | Le => "two integers or two strings",
        Plus | Minus | Times | Divide | Power => "two integers",
    };
    let hint = match (operator.binary, left, right) {
        (Aug, ..) => Some("start a tuple with `nil aug x`"),
        (_, Value::Eta(..), _) | (_, _, Value::Eta(..)) => {
            Some("what `rec` defines is a function, and needs a rand")
        }
        (Plus, Value::Text(_), _) | (Plus, _, Value::Text(_)) => {
            Some("join strings with `Conc`; `ItoS` turns an integer into a string")
        }
        (Eq | Ne, Value::Tuple(_), _) | (Eq | Ne, _, Value::Tuple(_)) => {
            Some("`Null t` tells whether t is `nil`")
        }
        (Minus, rator, _) if rator.is_function() => Some("a negative rand needs brackets: `f (-x)`"),
        _ => None,
    };
    let (name, left, right) = (operator.spelling(), describe(left), describe(right));
    Diagnostic::stuck(format!("`{name}` needs {wanted}, but got {left} and {right}")).hint_if(hint)
}

fn wrong_rand(name: &str, wanted: &str, rand: &Value) -> Diagnostic {
    Diagnostic::stuck(format!("`{name}` needs {wanted}, but got {}", describe(rand)))
}

pub fn unary(unary: Unary, rand: &Value, integers: Integers) -> Result<Value> {
    match (unary, rand) {
        (Unary::Neg, _) if let Some(integer) = rand.integer() => Ok(integers.value(integer.negated())),
        (Unary::Not, Value::Truth(truth)) => Ok(Value::Truth(!truth)),
        (Unary::Neg, _) => Err(wrong_rand("-", "an integer", rand)),
        (Unary::Not, _) => Err(wrong_rand("not", "a truthvalue", rand)),
    }
}

/// The truthvalue of a conditional's test.
pub fn test(value: &Value) -> Result<bool> {
    match value {
        Value::Truth(truth) => Ok(*truth),
        _ => Err(wrong_rand("->", "a truthvalue as its test", value)),
    }
}

/// Landin's application. It is like `rator`, but a binary operator takes both its rands at once, as a list.
pub fn to_list(
    operator: &Value,
    operand: Value,
    code: &Code,
    integers: Integers,
    host: &mut Host,
) -> Result<Value> {
    match (operator, &operand) {
        (Value::Primitive(Primitive::Binary(operator)), Value::Tuple(list))
            if let (Some(left), Some(right)) = (list.get(0), list.get(1)) =>
        {
            binary(*operator, left.clone(), right.clone(), integers, host)
        }
        _ => rator(operator, operand, code, integers, host),
    }
}

/// Applies a rator that is not a closure: a primitive, or a tuple that selects.
pub fn rator(rator: &Value, rand: Value, code: &Code, integers: Integers, host: &mut Host) -> Result<Value> {
    let (primitive, earlier) = match rator {
        Value::Primitive(primitive) => (*primitive, &[][..]),
        Value::Partial(partial) => (partial.primitive, &partial.rands[..]),
        Value::Tuple(_) | Value::Eta(..) => return select(rator, &rand, code),
        _ => {
            let message = format!(
                "{} is not a function, so it cannot be applied to {}",
                describe(rator),
                describe(&rand)
            );
            return Err(
                Diagnostic::stuck(message).hint("an operator or a comma may be missing between the two")
            );
        }
    };
    match (primitive, earlier, &rand) {
        (Primitive::Binary(operator), [left], _) => binary(operator, left.clone(), rand, integers, host),
        (Primitive::Cond, [chosen, then], _) => Ok(if test(chosen)? { then.clone() } else { rand }),
        (Primitive::Conc, [Value::Text(left)], Value::Text(right)) => conc(left, right, host),
        (Primitive::Conc, _, other) if !matches!(other, Value::Text(_)) => {
            let hint =
                matches!(other, Value::Tuple(_)).then_some("it takes them one after the other: `Conc a b`");
            Err(wrong_rand("Conc", "two strings", other).hint_if(hint))
        }
        _ if primitive.arity() > 1 => {
            let rands = earlier.iter().cloned().chain([rand]).collect();
            Ok(Value::Partial(Rc::new(Partial { primitive, rands })))
        }
        _ => one_rand(primitive, &rand, code, integers, host),
    }
}

pub fn conc(left: &Text, right: &Text, host: &Host) -> Result<Value> {
    host.check_size(left.bytes() + right.bytes())?;
    Ok(Value::Text(left.conc(right)))
}

/// Applies a primitive that takes a single rand.
pub fn one_rand(
    primitive: Primitive,
    rand: &Value,
    code: &Code,
    integers: Integers,
    host: &mut Host,
) -> Result<Value> {
    use Primitive::*;
    Ok(match (primitive, rand) {
        (Print, _) => {
            show::print(rand, code, host)?;
            Value::Dummy
        }
        (Stem, Value::Text(text)) => Value::Text(text.stem()),
        (Stern, Value::Text(text)) => Value::Text(text.stern()),
        (ItoS, _) if let Some(integer) = rand.integer() => Value::Text(integer.decimal()?.as_str().into()),
        (Order, Value::Tuple(tuple)) => Value::Small(tuple.len() as i64),
        (Null, _) => Value::Truth(rand.is_nil()),
        (Istuple, _) => Value::Truth(matches!(rand, Value::Tuple(_))),
        (Isinteger, _) => Value::Truth(rand.integer().is_some()),
        (Isstring, _) => Value::Truth(matches!(rand, Value::Text(_))),
        (Istruthvalue, _) => Value::Truth(matches!(rand, Value::Truth(_))),
        (Isdummy, _) => Value::Truth(matches!(rand, Value::Dummy)),
        // To the course's interpreter, a primitive is not a function.
        (Isfunction, Value::Primitive(_) | Value::Partial(_)) => Value::Truth(integers != Integers::Course),
        (Isfunction, _) => Value::Truth(rand.is_function()),
        (Unary(operator), _) => unary(operator, rand, integers)?,
        (ItoS, _) => return Err(wrong_rand("ItoS", "an integer", rand)),
        (Order, _) => return Err(wrong_rand("Order", "a tuple", rand)),
        _ => return Err(wrong_rand(primitive.spelling(), "a string", rand)),
    })
}

fn select(tuple: &Value, selector: &Value, code: &Code) -> Result<Value> {
    let Some(position) = selector.integer() else {
        let message =
            format!("a tuple is applied to an integer, to select an element, but got {}", describe(selector));
        return Err(Diagnostic::stuck(message));
    };
    let index = match position {
        Integer::Small(position @ 1..) => usize::try_from(position - 1).ok(),
        _ => None,
    };
    let element = index.and_then(|index| match tuple {
        Value::Tuple(tuple) => tuple.get(index).cloned(),
        group => recursion::member(code, group, index),
    });
    element.ok_or_else(|| {
        let order = if let Value::Tuple(tuple) = tuple { Tuple::len(tuple) } else { 0 };
        let (position, elements) = (show::quote(selector), counted(order, "element"));
        Diagnostic::stuck(format!("there is no element {position} in a tuple of {elements}"))
            .hint_if(index.is_none().then_some("elements count from 1"))
    })
}
