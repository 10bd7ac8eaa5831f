//! Unbounded integers that cost a machine word while they fit in one.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::source::{Diagnostic, Result};
use crate::trace::{Cell, Host, Role, interrupt};

/// Multiplying, dividing or printing anything longer may keep Ctrl-C waiting.
const SLOW_BITS: u64 = 1 << 18;

/// `Big` holds only what `Small` cannot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Integer {
    Small(i64),
    Big(Rc<BigInt>),
}

use Integer::{Big, Small};

impl Integer {
    /// `digits` are ASCII digits.
    pub fn from_digits(digits: &str) -> Self {
        digits.parse().map_or_else(|_| big_from_digits(digits.as_bytes()).into(), Small)
    }

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(small) => Cow::Owned(BigInt::from(*small)),
            Big(big) => Cow::Borrowed(big),
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Small(small) => u64::from(64 - small.unsigned_abs().leading_zeros()),
            Big(big) => big.bits(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(small) => *small < 0,
            Big(big) => big.is_negative(),
        }
    }

    pub fn to_float(&self) -> f64 {
        match self {
            Small(small) => *small as f64,
            Big(big) => big.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// `self / divisor` as a decimal, even where neither fits in one.
    pub fn ratio(&self, divisor: &Self) -> f64 {
        let excess = |integer: &Self| integer.bits().saturating_sub(512);
        let scaled = |integer: &Self| (&*integer.big() >> excess(integer)).to_f64().unwrap_or(f64::NAN);
        scaled(self) / scaled(divisor) * (excess(self) as f64 - excess(divisor) as f64).exp2()
    }

    /// The integer wrapped around to 32 bits.
    pub fn wrapped(&self) -> i32 {
        match self {
            Small(small) => *small as i32,
            Big(big) => {
                let low = big.iter_u32_digits().next().unwrap_or(0) as i32;
                if big.is_negative() { low.wrapping_neg() } else { low }
            }
        }
    }

    pub fn negated(&self) -> Self {
        match self {
            Small(small) if let Some(negated) = small.checked_neg() => Small(negated),
            _ => (-self.big().into_owned()).into(),
        }
    }

    #[inline]
    pub fn plus(&self, other: &Self, host: &mut Host) -> Result<Self> {
        self.combine(other, i64::checked_add, |a, b| a + b, host)
    }

    #[inline]
    pub fn minus(&self, other: &Self, host: &mut Host) -> Result<Self> {
        self.combine(other, i64::checked_sub, |a, b| a - b, host)
    }

    #[inline]
    pub fn times(&self, other: &Self, host: &mut Host) -> Result<Self> {
        if let (Big(_), _) | (_, Big(_)) = (self, other) {
            host.check_integer_size(self.bits() + other.bits())?;
        }
        self.combine(other, i64::checked_mul, |a, b| a * b, host)
    }

    /// Truncates toward zero.
    pub fn divided_by(&self, divisor: &Self, host: &mut Host) -> Result<Self> {
        if *divisor == Small(0) {
            return Err(Diagnostic::stuck("division by zero"));
        }
        self.combine(divisor, i64::checked_div, |a, b| a / b, host)
    }

    /// A negative exponent gives 0.
    pub fn power(&self, exponent: &Self, host: &mut Host) -> Result<Self> {
        if exponent.is_negative() {
            return Ok(Small(0));
        }
        let exponent = exponent.big();
        if self.bits() > 1 {
            let bits_each = self.to_float().abs().log2().min(self.bits() as f64);
            host.check_integer_size((bits_each * exponent.to_f64().unwrap_or(f64::MAX)) as u64)?;
        }
        let mut result = Small(1);
        for bit in (0..exponent.bits()).rev() {
            result = result.times(&result, host)?;
            if exponent.bit(bit) {
                result = result.times(self, host)?;
            }
        }
        Ok(result)
    }

    /// Applies `small` to two machine words. If that overflows, or an operand is big, it applies `big`.
    #[inline]
    pub fn combine(
        &self,
        other: &Self,
        small: fn(i64, i64) -> Option<i64>,
        big: fn(&BigInt, &BigInt) -> BigInt,
        host: &mut Host,
    ) -> Result<Self> {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(result) = small(*a, *b)
        {
            return Ok(Small(result));
        }
        self.combine_big(other, big, host)
    }

    fn combine_big(
        &self,
        other: &Self,
        big: fn(&BigInt, &BigInt) -> BigInt,
        host: &mut Host,
    ) -> Result<Self> {
        host.spend(((self.bits() + other.bits()) / 8) as usize * WORKING_COPIES)?;
        if self.bits().saturating_mul(other.bits()) < SLOW_BITS * SLOW_BITS * 64 {
            return Ok(big(&self.big(), &other.big()).into());
        }
        let (a, b) = (self.big().into_owned(), other.big().into_owned());
        Ok(interrupt::unless_raised(move || big(&a, &b))?.into())
    }

    pub fn decimal(&self) -> Result<String> {
        if self.bits() < SLOW_BITS {
            return Ok(self.to_string());
        }
        let big = self.big().into_owned();
        interrupt::unless_raised(move || big.to_string())
    }

    /// Writes the number, or `…` if it is far too long for the cell.
    pub fn write(&self, cell: &mut Cell) {
        let fits = (self.bits() / 4) as usize <= cell.room_left().saturating_add(Cell::QUOTE_ROOM);
        if fits && let Ok(digits) = self.decimal() {
            cell.push(Role::Constant, &digits);
        } else {
            cell.cut_short();
        }
    }
}

/// A long multiplication holds about this many numbers of the size of its result.
const WORKING_COPIES: usize = 4;

/// Splits the digits into halves, because reading them one by one takes quadratic time.
fn big_from_digits(digits: &[u8]) -> BigInt {
    if digits.len() <= 4096 {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    big_from_digits(high) * BigInt::from(10).pow(low.len() as u32) + big_from_digits(low)
}

impl From<BigInt> for Integer {
    fn from(big: BigInt) -> Self {
        big.to_i64().map_or_else(|| Big(Rc::new(big)), Small)
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(small) => small.fmt(formatter),
            Big(big) => big.fmt(formatter),
        }
    }
}
