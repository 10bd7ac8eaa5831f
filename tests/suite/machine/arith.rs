//! The machine for arithmetic.

use crate::support::*;

#[test]
fn arith_takes_both_spellings() {
    let table = |sum| eval("trace --format tsv -m arith", sum).ok();
    assert_eq!(table("2 * (3 + 4 - 5)"), table("times(2, minus(plus(3, 4), 5))"));
    assert_eq!(eval("-m arith", "times(4294967296, 4294967296) + 1").ok(), "18446744073709551617\n");
}
