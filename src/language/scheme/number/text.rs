//! Numbers as they are read and written.

use super::Number::{self, Decimal, Exact, Ratio};
use super::fraction::Fraction;
use crate::language::integer::Integer;
use crate::language::scheme::Level;
use crate::trace::{Cell, Role};

impl Number {
    /// `text` is a number or a fraction by the grammar, with an ASCII sign.
    pub fn parse(text: &str) -> Self {
        if let Some((numerator, denominator)) = text.split_once('/') {
            let term = |digits: &str| signed_integer(digits).big().into_owned();
            return Fraction::new(term(numerator), term(denominator)).into();
        }
        if text.contains(['.', 'e', 'E']) {
            return Decimal(text.parse().unwrap_or(f64::NAN));
        }
        Exact(signed_integer(text))
    }

    pub fn write(&self, level: Level, cell: &mut Cell) {
        match if level.is_scheme() { self.clone() } else { self.exact_if_whole() } {
            Exact(integer) => integer.write(cell),
            Ratio(fraction) => {
                let [numerator, denominator] = [fraction.numer(), fraction.denom()].map(|term| {
                    Cell::written(cell.room_left().max(1), |cell| Integer::from(term.clone()).write(cell))
                });
                if numerator.is_cut() || denominator.is_cut() {
                    return cell.cut_short();
                }
                cell.push(Role::Constant, &format!("{numerator}/{denominator}"));
            }
            Decimal(decimal) if decimal.is_nan() => cell.push(Role::Constant, "+nan.0"),
            Decimal(decimal) if decimal.is_infinite() => {
                cell.push(Role::Constant, if decimal > 0.0 { "+inf.0" } else { "-inf.0" })
            }
            Decimal(decimal) if level.is_scheme() => cell.push(Role::Constant, &as_guile_writes(decimal)),
            Decimal(decimal) => cell.push(Role::Constant, &format!("{decimal:?}")),
        }
    }
}

fn signed_integer(text: &str) -> Integer {
    let magnitude = Integer::from_digits(text.trim_start_matches(['+', '-']));
    if text.starts_with('-') { magnitude.negated() } else { magnitude }
}

/// The fewest digits that tell the float from all others, with an exponent in place of many zeros.
fn as_guile_writes(decimal: f64) -> String {
    let scientific = format!("{decimal:e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32;
    let with_point = |text: &str| if text.contains('.') { text.to_owned() } else { format!("{text}.0") };
    if exponent < -3 || exponent >= 7 && exponent - digits >= 3 {
        format!("{}e{exponent}", with_point(mantissa))
    } else {
        with_point(&decimal.to_string())
    }
}
