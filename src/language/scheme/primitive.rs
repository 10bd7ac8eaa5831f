//! The primitive procedures.

use std::cmp::Ordering;
use std::mem::discriminant;
use std::rc::Rc;

use super::number::Number;
use super::{Value, print};
use crate::language::integer::Integer;
use crate::source::{Diagnostic, Result, counted};
use crate::trace::Host;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    Plus,
    Minus,
    Times,
    Divide,
    Less,
    Greater,
    Equal,
    Not,
    And,
    Or,
    IsEq,
    Cons,
    Car,
    Cdr,
    List,
    IsPair,
    IsList,
    IsNumber,
    IsBoolean,
    IsSymbol,
    IsString,
    StringsEqual,
    Display,
    Newline,
}

use Primitive::*;

impl Primitive {
    #[rustfmt::skip]
    pub const NAMED: [(&'static str, Self); 24] = [
        ("+", Plus), ("-", Minus), ("*", Times), ("/", Divide), ("<", Less), (">", Greater), ("=", Equal),
        ("not", Not), ("and", And), ("or", Or), ("eq?", IsEq),
        ("cons", Cons), ("car", Car), ("cdr", Cdr), ("list", List), ("pair?", IsPair), ("list?", IsList),
        ("number?", IsNumber), ("boolean?", IsBoolean), ("symbol?", IsSymbol), ("string?", IsString),
        ("string=?", StringsEqual), ("display", Display), ("newline", Newline),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|known| known.0 == name).map(|known| known.1)
    }

    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|known| known.1 == self).map_or("", |known| known.0)
    }

    pub fn is_for_lists(self) -> bool {
        matches!(self, Cons | Car | Cdr | List | IsPair | IsList)
    }

    /// Its value, and what it displays.
    pub fn call(self, operands: &[Value], host: &mut Host) -> Result<(Value, Option<Rc<str>>)> {
        let displayed = match (self, operands) {
            (Display, [value]) => Some(print::displayed(value, host)?.into()),
            (Newline, []) => Some("\n".into()),
            _ => None,
        };
        Ok((self.apply(operands, host)?, displayed))
    }

    /// A call on one operand that is cheap, and neither fails nor displays.
    #[inline]
    pub fn on_one(self, value: &Value) -> Option<Value> {
        Some(match (self, value) {
            (Not, _) => Value::Boolean(!value.is_true()),
            (Car, Value::Pair(pair)) => pair.car.clone(),
            (Cdr, Value::Pair(pair)) => pair.cdr.clone(),
            (IsPair, _) => Value::Boolean(matches!(value, Value::Pair(_))),
            _ => return None,
        })
    }

    /// The same on two.
    #[inline(always)]
    pub fn on_two(self, left: &Value, right: &Value) -> Option<Value> {
        if self == IsEq { Some(Value::Boolean(left.is(right))) } else { self.on_small_integers(left, right) }
    }

    /// The commonest calls, answered without the general machinery.
    #[inline(always)]
    pub fn on_small_integers(self, left: &Value, right: &Value) -> Option<Value> {
        let small = |value: &Value| {
            if let Value::Number(Number::Exact(Integer::Small(small))) = value { Some(*small) } else { None }
        };
        let (left, right) = (small(left)?, small(right)?);
        let number =
            |result: Option<i64>| result.map(|small| Value::Number(Number::Exact(Integer::Small(small))));
        match self {
            Plus => number(left.checked_add(right)),
            Minus => number(left.checked_sub(right)),
            Less => Some(Value::Boolean(left < right)),
            Greater => Some(Value::Boolean(left > right)),
            Equal => Some(Value::Boolean(left == right)),
            _ => None,
        }
    }

    #[inline(never)]
    fn apply(self, operands: &[Value], host: &mut Host) -> Result<Value> {
        Ok(match (self, operands) {
            (_, [only]) if let Some(value) = self.on_one(only) => value,
            (Plus, _) => self.fold(0, Number::plus, operands, host)?,
            (Times, _) => self.fold(1, Number::times, operands, host)?,
            (Minus, [_, ..]) => self.fold(0, Number::minus, operands, host)?,
            (Divide, [_, ..]) => self.fold(1, Number::divided_by, operands, host)?,
            (Less, [_, ..]) => self.chain(Ordering::Less, operands)?,
            (Greater, [_, ..]) => self.chain(Ordering::Greater, operands)?,
            (Equal, [_, ..]) => self.all_equal(operands)?,
            (And, _) => operands
                .iter()
                .find(|value| !value.is_true())
                .or(operands.last())
                .cloned()
                .unwrap_or(Value::Boolean(true)),
            (Or, _) => {
                operands.iter().find(|value| value.is_true()).cloned().unwrap_or(Value::Boolean(false))
            }
            (IsEq, [a, b]) => Value::Boolean(a.is(b)),
            (Cons, [car, cdr]) => Value::cons(car.clone(), cdr.clone()),
            (Car | Cdr, [other]) => return Err(self.wrong_operand("a pair", other)),
            (List, _) => Value::list(operands.iter().cloned(), Value::Empty),
            (IsList, [value]) => Value::Boolean(is_list(value)),
            (IsNumber, [value]) => Value::Boolean(matches!(value, Value::Number(_))),
            (IsBoolean, [value]) => Value::Boolean(matches!(value, Value::Boolean(_))),
            (IsSymbol, [value]) => Value::Boolean(matches!(value, Value::Symbol(_))),
            (IsString, [value]) => Value::Boolean(matches!(value, Value::Text(_))),
            (StringsEqual, [first, ..]) => {
                match operands.iter().find(|value| !matches!(value, Value::Text(_))) {
                    Some(other) => return Err(self.wrong_operand("strings", other)),
                    None => Value::Boolean(operands.iter().all(|value| value.is(first))),
                }
            }
            (Display, [_]) | (Newline, []) => Value::Void,
            _ => return Err(self.wrong_count(operands.len())),
        })
    }

    #[inline]
    fn number(self, value: &Value) -> Result<&Number> {
        if let Value::Number(number) = value { Ok(number) } else { Err(self.wrong_operand("numbers", value)) }
    }

    /// A single operand is combined with `unit`, so `(- 5)` is `(- 0 5)`.
    #[inline]
    fn fold(
        self,
        unit: i64,
        combine: impl Fn(&Number, &Number, &mut Host) -> Result<Number>,
        operands: &[Value],
        host: &mut Host,
    ) -> Result<Value> {
        let (mut result, rest) = match operands {
            [first, rest @ ..] if !rest.is_empty() => (self.number(first)?.clone(), rest),
            _ => (Number::Exact(Integer::Small(unit)), operands),
        };
        for operand in rest {
            result = combine(&result, self.number(operand)?, host)?;
        }
        Ok(Value::Number(result))
    }

    #[inline]
    fn chain(self, order: Ordering, operands: &[Value]) -> Result<Value> {
        let (mut holds, mut previous) = (true, None);
        for operand in operands {
            let number = self.number(operand)?;
            holds &= previous
                .replace(number)
                .is_none_or(|previous: &Number| previous.compare(number) == Some(order));
        }
        Ok(Value::Boolean(holds))
    }

    /// Numbers, booleans and strings are compared. Values of two types are not equal.
    fn all_equal(self, operands: &[Value]) -> Result<Value> {
        if operands.windows(2).any(|pair| discriminant(&pair[0]) != discriminant(&pair[1])) {
            return Ok(Value::Boolean(false));
        }
        match &operands[0] {
            Value::Number(_) => self.chain(Ordering::Equal, operands),
            first @ (Value::Boolean(_) | Value::Text(_)) => {
                Ok(Value::Boolean(operands.iter().all(|other| other.is(first))))
            }
            other => Err(self
                .wrong_operand("numbers, booleans or strings", other)
                .hint("compare other values with `eq?`")),
        }
    }

    #[cold]
    fn wrong_operand(self, wanted: &str, given: &Value) -> Diagnostic {
        Diagnostic::stuck(format!("`{}` needs {wanted}, but got {}", self.name(), print::describe(given)))
    }

    #[cold]
    fn wrong_count(self, given: usize) -> Diagnostic {
        let wanted = match self {
            Minus | Divide | Less | Greater | Equal | StringsEqual => "at least 1 operand".into(),
            Newline => "no operands".into(),
            _ => counted(if matches!(self, IsEq | Cons) { 2 } else { 1 }, "operand"),
        };
        Diagnostic::stuck(format!("`{}` takes {wanted}, but got {given}", self.name()))
    }
}

fn is_list(mut value: &Value) -> bool {
    while let Value::Pair(pair) = value {
        value = &pair.cdr;
    }
    matches!(value, Value::Empty)
}
