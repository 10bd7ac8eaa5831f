//! The operators and primitives, as far as the course's interpreter and ours agree on them.

use super::{Disagreement, ERROR, Monitor, OVERFLOW, Value};
use crate::deep;
use crate::language::rpal::operator::{Binary, Primitive};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::apply::holds;

impl<'t> Monitor<'t, '_> {
    /// Records a rand that is an edge case, such as 0 or `nil`, since many faults show only there.
    pub(super) fn record_rand(&mut self, operation: &str, rand: &Value<'t>) {
        let edge = match rand {
            Value::Integer(0) => "zero",
            Value::Integer(..0) => "negative",
            Value::Text(text) if text.is_empty() => "empty",
            Value::Tuple(_) if self.elements(rand).is_ok_and(|elements| elements.is_empty()) => "nil",
            _ => return,
        };
        self.constructs.add_detail(operation, edge, self.site.clone());
    }

    pub(super) fn binary(
        &mut self,
        binary: Binary,
        left: Value<'t>,
        right: Value<'t>,
    ) -> Result<Value<'t>, Disagreement> {
        let integer = |result: Option<i32>| result.map(Value::Integer).ok_or(OVERFLOW);
        match (binary, &left, &right) {
            (Binary::Aug, &Value::Tuple(at), _) => {
                let elements = self.elements(&left)?.iter().cloned().chain([right]).collect();
                self.tuples[at] = None;
                Ok(self.tuple(elements))
            }
            (Binary::Or, Value::Truth(a), Value::Truth(b)) => Ok(Value::Truth(a | b)),
            (Binary::And, Value::Truth(a), Value::Truth(b)) => Ok(Value::Truth(a & b)),
            (_, Value::Truth(_), Value::Truth(_)) => Err("compares truthvalues"),
            (_, Value::Text(a), Value::Text(b)) => {
                self.record("compares-strings");
                Ok(Value::Truth(holds(binary, a.cmp(b))))
            }
            (_, &Value::Integer(a), &Value::Integer(b)) => match binary {
                Binary::Plus => integer(a.checked_add(b)),
                Binary::Minus => integer(a.checked_sub(b)),
                Binary::Times => integer(a.checked_mul(b)),
                Binary::Divide => integer(a.checked_div(b)),
                Binary::Power => integer(u32::try_from(b).map_or(Some(0), |b| a.checked_pow(b))),
                _ => Ok(Value::Truth(holds(binary, a.cmp(&b)))),
            },
            _ => Err(ERROR),
        }
    }

    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        rand: &Value<'t>,
    ) -> Result<Value<'t>, Disagreement> {
        use Primitive::*;
        if primitive != Print {
            self.record_rand(primitive.spelling(), rand);
        }
        Ok(match (primitive, rand) {
            (Print, _) => {
                self.prints += 1;
                if self.prints > 1 {
                    self.record("prints-twice");
                }
                self.print(rand)?;
                Value::Dummy
            }
            (Conc, Value::Text(text)) => Value::HalfConc(text.clone()),
            (Stem, Value::Text(text)) => Value::Text(text.chars().take(1).collect::<String>().into()),
            (Stern, Value::Text(text)) => Value::Text(text.chars().skip(1).collect::<String>().into()),
            (ItoS, Value::Integer(n)) => Value::Text(n.to_string().into()),
            (Order, _) => Value::Integer(self.elements(rand)?.len() as i32),
            (Null, _) => Value::Truth(matches!(rand, Value::Tuple(_)) && self.elements(rand)?.is_empty()),
            (Istuple, _) => Value::Truth(matches!(rand, Value::Tuple(_))),
            (Isinteger, _) => Value::Truth(matches!(rand, Value::Integer(_))),
            (Isstring, _) => Value::Truth(matches!(rand, Value::Text(_))),
            (Istruthvalue, _) => Value::Truth(matches!(rand, Value::Truth(_))),
            (Isdummy, _) => Value::Truth(matches!(rand, Value::Dummy)),
            (Isfunction, Value::Primitive(_)) => return Err("asks `Isfunction` about a primitive"),
            (Isfunction, _) => Value::Truth(matches!(rand, Value::Closure(..) | Value::Eta(..))),
            _ => return Err(ERROR),
        })
    }

    fn print(&mut self, value: &Value<'t>) -> Result<(), Disagreement> {
        match value {
            Value::Integer(0..) => {}
            Value::Integer(_) => self.record("prints-negative"),
            Value::Text(_) => self.record("prints-string"),
            Value::Truth(_) => self.record("prints-truthvalue"),
            Value::Dummy => self.record("prints-dummy"),
            Value::Tuple(_) => {
                let elements = self.elements(value)?;
                self.record(match elements.len() {
                    0 => "prints-nil",
                    1 => "prints-single",
                    _ => "prints-tuple",
                });
                deep::recurse(|| elements.iter().try_for_each(|element| self.print(element)))?;
            }
            Value::Closure(Pattern::Name(_), ..) => self.record("prints-function"),
            Value::Eta(..) => {
                self.record("prints-function");
                self.record("prints-eta");
            }
            _ => return Err("prints a primitive, or a function whose parameter is not one name"),
        }
        Ok(())
    }
}
