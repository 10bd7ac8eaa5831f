//! `binders`.

use crate::support::*;

#[test]
fn binders_draws_an_arrow_from_each_bound_variable() {
    assert_eq!(eval("binders --format svg", "λx.λy.x y x z").ok().matches("marker-end").count(), 3);
    assert_eq!(eval("binders --format dot", "λx.λy.x y x z").ok().matches("dashed").count(), 3);
}

#[test]
fn binders_takes_all_of_rpal() {
    let tree = eval("binders -d 'k = 1'", "let rec f (a, b) = λc.f (Order b, k, z) in f").ok();
    tree.has("f  bound by λf #2, skips 2")
        .has("b  bound by λa,b #3, skips 1")
        .has("f  bound by λf #1, skips 0");
    tree.has("Order  primitive").has("k  defined").has("z  free");
    eval("binders", "let rec f = ").fails(3, "expected");
}

#[test]
fn binders_tell_two_of_one_name_apart() {
    let tree = eval("binders", "λx.λy.(λx.x) x z").ok();
    tree.has("x  bound by λx #3, skips 0").has("x  bound by λx #1, skips 1").has("z  free");
}
