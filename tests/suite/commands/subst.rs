//! `subst`.

use crate::support::*;

#[test]
fn a_substitution_renames_before_it_replaces() {
    let result = |text| eval("subst", text).ok().last_line().to_owned();
    assert_eq!(result("(lambda (y) (x y)) o {x = y}"), "(lambda (y__1) (y y__1))");
    assert_eq!(result("(x (lambda (x) x)) ∘ {x = 5}"), "(5 (lambda (x__1) x__1))");
    assert_eq!(result("(x y) o {x = y, y = x}"), "(y x)");
}

#[test]
fn in_a_composition_the_left_side_wins() {
    assert_eq!(eval("subst", "{x = 3, y = z} o {x = 9, z = #t}").ok().last_line(), "{x = 3, y = z, z = #t}");
}
