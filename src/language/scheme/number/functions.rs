//! Scheme's numerical functions. Each gives an exact result wherever Guile does.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use super::Number::{self, Decimal, Exact, Ratio};
use super::division_by_zero;
use super::fraction::Fraction;
use crate::language::integer::Integer;
use crate::source::{Diagnostic, Result};
use crate::trace::{Host, interrupt};

/// An integer with fewer bits than this has a float that is near it.
const FLOAT_BITS: u64 = 1000;
/// The square root of a longer number may keep Ctrl-C waiting.
const SLOW_BITS: u64 = 1 << 16;

#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Up,
    /// A half goes to the even side.
    ToNearest,
    TowardZero,
}

impl Integer {
    /// The result has the sign of `self`.
    pub fn remainder(&self, divisor: &Self, host: &mut Host) -> Result<Self> {
        if *divisor == Self::Small(0) {
            return Err(division_by_zero());
        }
        self.combine(divisor, i64::checked_rem, |a, b| a % b, host)
    }

    /// The result has the sign of `divisor`.
    pub fn modulo(&self, divisor: &Self, host: &mut Host) -> Result<Self> {
        let remainder = self.remainder(divisor, host)?;
        if remainder == Self::Small(0) || remainder.is_negative() == divisor.is_negative() {
            return Ok(remainder);
        }
        remainder.plus(divisor, host)
    }

    pub fn gcd(&self, other: &Self, host: &mut Host) -> Result<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b != Self::Small(0) {
            (b, a) = (a.remainder(&b, host)?, b);
        }
        Ok(a.magnitude())
    }

    pub fn lcm(&self, other: &Self, host: &mut Host) -> Result<Self> {
        match self.gcd(other, host)? {
            zero @ Self::Small(0) => Ok(zero),
            gcd => Ok(self.divided_by(&gcd, host)?.times(other, host)?.magnitude()),
        }
    }

    pub fn is_even(&self) -> bool {
        self.wrapped() % 2 == 0
    }

    fn magnitude(self) -> Self {
        if self.is_negative() { self.negated() } else { self }
    }
}

impl Number {
    pub fn abs(&self) -> Self {
        match self {
            Decimal(decimal) => Decimal(decimal.abs()),
            _ if self.sign() == Some(Ordering::Less) => self.negated(),
            _ => self.clone(),
        }
    }

    pub fn rounded(&self, rounding: Rounding) -> Self {
        match self {
            Exact(_) => self.clone(),
            Ratio(fraction) => Self::from(match rounding {
                Rounding::Down => fraction.floor(),
                Rounding::Up => fraction.ceil(),
                Rounding::TowardZero => fraction.trunc(),
                Rounding::ToNearest => nearest_integer(fraction),
            }),
            Decimal(decimal) => Decimal(match rounding {
                Rounding::Down => decimal.floor(),
                Rounding::Up => decimal.ceil(),
                Rounding::TowardZero => decimal.trunc(),
                Rounding::ToNearest => decimal.round_ties_even(),
            }),
        }
    }

    /// The numerator and the denominator. An infinity has none.
    pub fn terms(&self) -> Option<(Integer, Integer)> {
        let (numerator, denominator) = self.fraction()?.into_raw();
        Some((numerator.into(), denominator.into()))
    }

    pub fn sqrt(&self) -> Result<Self> {
        if self.sign() == Some(Ordering::Less) {
            return Err(complex("the square root of a negative number"));
        }
        match self.fraction() {
            _ if !self.is_exact() => Ok(Decimal(self.float().sqrt())),
            Some(square) if self.bits() < SLOW_BITS => Ok(self.root_from(integer_roots(square))),
            Some(square) => Ok(self.root_from(interrupt::unless_raised(move || integer_roots(square))?)),
            None => Ok(self.clone()),
        }
    }

    /// The exact root if there is one, and otherwise a decimal. A number beyond a float's range uses `root`.
    fn root_from(&self, IntegerRoots { root, is_exact }: IntegerRoots) -> Self {
        match self.float() {
            _ if is_exact => root.into(),
            square if square.is_normal() => Decimal(square.sqrt()),
            _ => Decimal(super::fraction::nearest_float(&root)),
        }
    }

    pub fn log(&self) -> Result<Self> {
        match self {
            Exact(Integer::Small(0)) => Err(Diagnostic::stuck("0 has no logarithm")),
            _ if self.sign() == Some(Ordering::Less) => Err(complex("the logarithm of a negative number")),
            Exact(integer) if integer.bits() > FLOAT_BITS => {
                let dropped = integer.bits() - u64::from(f64::MANTISSA_DIGITS);
                let leading = (&*integer.big() >> dropped).to_f64().unwrap_or(f64::NAN);
                Ok(Decimal(leading.ln() + dropped as f64 * std::f64::consts::LN_2))
            }
            _ => Ok(Decimal(self.float().ln())),
        }
    }

    pub fn power(&self, exponent: &Self, host: &mut Host) -> Result<Self> {
        match (self, exponent) {
            (_, Exact(Integer::Small(0))) => Ok(Self::ONE),
            (_, Exact(whole)) if whole.is_negative() && self.is_exact() => {
                Self::ONE.divided_by(&self.power(&exponent.negated(), host)?, host)
            }
            (Exact(base), Exact(whole)) => base.power(whole, host).map(Exact),
            (Ratio(base), Exact(whole)) => {
                let mut power = |term: &BigInt| Integer::from(term.clone()).power(whole, host);
                let (numerator, denominator) = (power(base.numer())?, power(base.denom())?);
                Ok(Fraction::new_raw(numerator.big().into_owned(), denominator.big().into_owned()).into())
            }
            _ => match exponent.whole() {
                Some(Integer::Small(whole)) => Ok(Decimal(power_by_squaring(self.float(), whole))),
                None if self.sign() == Some(Ordering::Less) => {
                    Err(complex("this power of a negative number"))
                }
                _ => Ok(Decimal(self.float().powf(exponent.float()))),
            },
        }
    }
}

fn nearest_integer(fraction: &Fraction) -> Fraction {
    let below = fraction.floor();
    if *fraction.denom() != BigInt::from(2) {
        fraction.round()
    } else if below.numer().is_even() {
        below
    } else {
        fraction.ceil()
    }
}

struct IntegerRoots {
    /// The square roots of a numerator and a denominator, each rounded down.
    root: Fraction,
    is_exact: bool,
}

fn integer_roots(square: Fraction) -> IntegerRoots {
    let (numerator, denominator) = (square.numer().sqrt(), square.denom().sqrt());
    let is_exact = numerator.pow(2) == *square.numer() && denominator.pow(2) == *square.denom();
    IntegerRoots { root: Fraction::new_raw(numerator, denominator), is_exact }
}

/// `powf` is more accurate, but the last digits would then differ from Guile's.
fn power_by_squaring(base: f64, exponent: i64) -> f64 {
    let mut square = if exponent < 0 { base.recip() } else { base };
    let (mut result, mut bits) = (1.0, exponent.unsigned_abs());
    while bits > 0 {
        if bits % 2 == 1 {
            result *= square;
        }
        (square, bits) = (square * square, bits / 2);
    }
    result
}

pub fn complex(what: &str) -> Diagnostic {
    Diagnostic::stuck(format!("{what} is a complex number, and those are not supported"))
}
