//! Exact integers and 64-bit decimals. One decimal makes a whole calculation decimal.

use std::cmp::Ordering;

use crate::language::integer::Integer;
use crate::source::{Diagnostic, Result};
use crate::trace::{Cell, Host, Role};

#[derive(Clone, PartialEq)]
pub enum Number {
    Exact(Integer),
    Decimal(f64),
}

use Number::{Decimal, Exact};

impl Number {
    /// `text` is a number by the grammar, with an ASCII sign.
    pub fn parse(text: &str) -> Self {
        let digits = text.trim_start_matches(['+', '-']);
        if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Decimal(text.parse().unwrap_or(f64::NAN));
        }
        let magnitude = Integer::from_digits(digits);
        Exact(if text.starts_with('-') { magnitude.negated() } else { magnitude })
    }

    /// To `eq?` and in print, a decimal that is whole is that integer.
    pub fn exact_if_whole(&self) -> Self {
        match *self {
            Decimal(decimal) if decimal.fract() == 0.0 => Self::parse(&format!("{decimal:.0}")),
            _ => self.clone(),
        }
    }

    fn float(&self) -> f64 {
        match self {
            Exact(integer) => integer.to_float(),
            Decimal(decimal) => *decimal,
        }
    }

    #[inline]
    pub fn plus(&self, other: &Self, host: &mut Host) -> Result<Self> {
        Ok(if let (Exact(a), Exact(b)) = (self, other) {
            Exact(a.plus(b, host)?)
        } else {
            Decimal(self.float() + other.float())
        })
    }

    #[inline]
    pub fn minus(&self, other: &Self, host: &mut Host) -> Result<Self> {
        Ok(if let (Exact(a), Exact(b)) = (self, other) {
            Exact(a.minus(b, host)?)
        } else {
            Decimal(self.float() - other.float())
        })
    }

    #[inline]
    pub fn times(&self, other: &Self, host: &mut Host) -> Result<Self> {
        Ok(if let (Exact(a), Exact(b)) = (self, other) {
            Exact(a.times(b, host)?)
        } else {
            Decimal(self.float() * other.float())
        })
    }

    /// An integer if it divides exactly, and a decimal otherwise.
    pub fn divided_by(&self, divisor: &Self, host: &mut Host) -> Result<Self> {
        if let (Exact(a), Exact(b)) = (self, divisor) {
            let quotient = a.divided_by(b, host)?;
            return Ok(if quotient.times(b, host)? == *a { Exact(quotient) } else { Decimal(a.ratio(b)) });
        }
        if divisor.float() == 0.0 {
            Err(Diagnostic::stuck("division by zero"))
        } else {
            Ok(Decimal(self.float() / divisor.float()))
        }
    }

    #[inline]
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        if let (Exact(a), Exact(b)) = (self, other) {
            Some(a.cmp(b))
        } else {
            self.float().partial_cmp(&other.float())
        }
    }

    pub fn write(&self, cell: &mut Cell) {
        match self.exact_if_whole() {
            Exact(integer) => integer.write(cell),
            Decimal(decimal) if decimal.is_nan() => cell.push(Role::Constant, "+nan.0"),
            Decimal(decimal) if decimal.is_infinite() => {
                cell.push(Role::Constant, if decimal > 0.0 { "+inf.0" } else { "-inf.0" })
            }
            Decimal(decimal) => cell.push(Role::Constant, &format!("{decimal:?}")),
        }
    }
}
