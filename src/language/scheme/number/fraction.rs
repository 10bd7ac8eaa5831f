//! Exact fractions, and their conversion to and from decimals.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::float::FloatCore;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Number::{self, Decimal, Exact, Ratio};
use crate::source::{Diagnostic, Result};
use crate::trace::{Host, interrupt};

pub type Fraction = num_rational::Ratio<BigInt>;

/// Reducing a longer fraction may keep Ctrl-C waiting.
const SLOW_BITS: u64 = 1 << 15;

impl From<Fraction> for Number {
    fn from(fraction: Fraction) -> Self {
        if fraction.is_integer() { Exact(fraction.into_raw().0.into()) } else { Ratio(Rc::new(fraction)) }
    }
}

impl Number {
    /// `None` for an infinity and for `+nan.0`.
    pub(super) fn fraction(&self) -> Option<Fraction> {
        match self {
            Exact(integer) => Some(Fraction::from_integer(integer.big().into_owned())),
            Ratio(fraction) => Some(Fraction::clone(fraction)),
            Decimal(decimal) if decimal.is_finite() => {
                let (mantissa, exponent, sign) = decimal.integer_decode();
                let numerator = (BigInt::from(mantissa) * sign) << exponent.max(0);
                Some(Fraction::new(numerator, BigInt::from(1) << (-exponent).max(0)))
            }
            Decimal(_) => None,
        }
    }
}

/// Applies an operation to two exact numbers.
pub(super) fn combine(
    a: &Number,
    b: &Number,
    operation: fn(Fraction, Fraction) -> Fraction,
    host: &mut Host,
) -> Result<Number> {
    let bits = a.bits() + b.bits();
    host.check_integer_size(bits)?;
    host.spend(bits as usize)?;
    let (a, b) = a.fraction().zip(b.fraction()).ok_or_else(|| Diagnostic::bug("a number is not exact"))?;
    if bits < SLOW_BITS {
        return Ok(operation(a, b).into());
    }
    interrupt::unless_raised(move || operation(a, b)).map(Number::from)
}

/// Divides to 66 bits, of which the last says whether anything was left, so that it is rounded only once.
pub(super) fn nearest_float(fraction: &Fraction) -> f64 {
    let (numerator, denominator) = (fraction.numer().abs(), fraction.denom());
    let shift = 66 + denominator.bits() as i64 - numerator.bits() as i64;
    let (mut quotient, rest) = (numerator << shift.max(0)).div_rem(&(denominator << (-shift).max(0)));
    if !rest.is_zero() {
        quotient.set_bit(0, true);
    }
    // Two steps, because the whole power of two may be too large or too small for a float.
    let half = (-shift / 2) as f64;
    let magnitude = quotient.to_f64().unwrap_or(f64::NAN) * half.exp2() * (-shift as f64 - half).exp2();
    if fraction.is_negative() { -magnitude } else { magnitude }
}
