//! Exact integers, exact fractions and 64-bit decimals. One decimal makes a whole calculation decimal.

mod fraction;
mod functions;
mod text;

use std::cmp::Ordering;
use std::rc::Rc;

use fraction::Fraction;
pub use functions::{Rounding, complex};

use crate::language::integer::Integer;
use crate::source::{Diagnostic, Result};
use crate::trace::Host;

#[derive(Clone, PartialEq)]
pub enum Number {
    Exact(Integer),
    /// A fraction in its lowest terms, which is never a whole number.
    Ratio(Rc<Fraction>),
    Decimal(f64),
}

use Number::{Decimal, Exact, Ratio};

impl Number {
    pub const ZERO: Self = Exact(Integer::Small(0));
    pub const ONE: Self = Exact(Integer::Small(1));

    pub fn is_exact(&self) -> bool {
        !matches!(self, Decimal(_))
    }

    /// `eqv?`: 2 is not 2.0, and 0.0 is not -0.0.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Decimal(a), Decimal(b)) => a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan(),
            _ => self == other,
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Exact(integer) => integer.bits(),
            Ratio(fraction) => fraction.numer().bits() + fraction.denom().bits(),
            Decimal(_) => 64,
        }
    }

    pub fn float(&self) -> f64 {
        match self {
            Exact(integer) => integer.to_float(),
            Ratio(ratio) => fraction::nearest_float(ratio),
            Decimal(decimal) => *decimal,
        }
    }

    /// The exact number that is equal to it. An infinity has none.
    pub fn exact(&self) -> Option<Self> {
        if self.is_exact() { Some(self.clone()) } else { self.fraction().map(Self::from) }
    }

    /// The integer that is equal to it, such as 2 for 2.0.
    pub fn whole(&self) -> Option<Integer> {
        if let Some(Exact(integer)) = self.exact() { Some(integer) } else { None }
    }

    /// L3 prints 2.0 as 2, and its `eq?` takes the two to be the same.
    pub fn exact_if_whole(&self) -> Self {
        self.whole().map_or_else(|| self.clone(), Exact)
    }

    pub fn negated(&self) -> Self {
        match self {
            Exact(integer) => Exact(integer.negated()),
            Ratio(fraction) => Ratio(Rc::new(-&**fraction)),
            Decimal(decimal) => Decimal(-decimal),
        }
    }

    #[inline]
    pub fn plus(&self, other: &Self, host: &mut Host) -> Result<Self> {
        match (self, other) {
            (Exact(a), Exact(b)) => a.plus(b, host).map(Exact),
            _ => self.combine(other, |a, b| a + b, |a, b| a + b, host),
        }
    }

    #[inline]
    pub fn minus(&self, other: &Self, host: &mut Host) -> Result<Self> {
        match (self, other) {
            (Exact(a), Exact(b)) => a.minus(b, host).map(Exact),
            _ => self.combine(other, |a, b| a - b, |a, b| a - b, host),
        }
    }

    #[inline]
    pub fn times(&self, other: &Self, host: &mut Host) -> Result<Self> {
        match (self, other) {
            (Exact(a), Exact(b)) => a.times(b, host).map(Exact),
            _ => self.combine(other, |a, b| a * b, |a, b| a * b, host),
        }
    }

    /// Scheme's `/`. Only an exact zero is an error: a decimal one gives an infinity.
    pub fn divided_by(&self, divisor: &Self, host: &mut Host) -> Result<Self> {
        match (self, divisor) {
            (_, Exact(Integer::Small(0))) => Err(division_by_zero()),
            (Exact(Integer::Small(a)), Exact(Integer::Small(b))) if a.checked_rem(*b) == Some(0) => {
                Ok(Exact(Integer::Small(a / b)))
            }
            _ => self.combine(divisor, |a, b| a / b, |a, b| a / b, host),
        }
    }

    /// L3's `/`: an integer if it divides exactly, and a decimal otherwise.
    pub fn divided_as_in_l3(&self, divisor: &Self, host: &mut Host) -> Result<Self> {
        if let (Exact(a), Exact(b)) = (self, divisor) {
            let quotient = a.divided_by(b, host)?;
            return Ok(if quotient.times(b, host)? == *a { Exact(quotient) } else { Decimal(a.ratio(b)) });
        }
        if divisor.float() == 0.0 {
            Err(division_by_zero())
        } else {
            Ok(Decimal(self.float() / divisor.float()))
        }
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        inexact: fn(f64, f64) -> f64,
        exact: fn(Fraction, Fraction) -> Fraction,
        host: &mut Host,
    ) -> Result<Self> {
        if self.is_exact() && other.is_exact() {
            fraction::combine(self, other, exact, host)
        } else {
            Ok(Decimal(inexact(self.float(), other.float())))
        }
    }

    /// `None` if one of them is `+nan.0`.
    #[inline]
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Exact(a), Exact(b)) => Some(a.cmp(b)),
            _ if self.fits_a_float() && other.fits_a_float() => self.float().partial_cmp(&other.float()),
            _ => match (self.fraction(), other.fraction()) {
                (Some(a), Some(b)) => Some((a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))),
                // An infinity lies beyond every exact number, however large.
                (None, _) => self.float().partial_cmp(&0.0),
                (_, None) => 0.0.partial_cmp(&other.float()),
            },
        }
    }

    fn fits_a_float(&self) -> bool {
        match self {
            Exact(integer) => integer.bits() <= u64::from(f64::MANTISSA_DIGITS),
            Ratio(_) => false,
            Decimal(_) => true,
        }
    }

    pub fn sign(&self) -> Option<Ordering> {
        self.compare(&Self::ZERO)
    }
}

fn division_by_zero() -> Diagnostic {
    Diagnostic::stuck("division by zero")
}
