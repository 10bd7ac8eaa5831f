//! `nameless`.

use crate::support::*;

#[test]
fn nameless_ends_with_the_de_bruijn_term() {
    assert_eq!(eval("nameless", SHADOWING).ok().last_line(), "(λ(λ(λvar₁ 30) 20) (λvar₁)) 10");
}

#[test]
fn a_name_that_waits_for_its_index_does_not_look_like_a_binder() {
    eval("nameless", "λp.λq.p q").ok().has("λ([0/p](λ(p var₀)))").lacks("λp var₀");
}

#[test]
fn each_variable_has_a_lexical_address() {
    let program = "(define f (lambda (p q) (let ((r q) (p 'p)) (f p q r))))";
    assert_eq!(
        eval("nameless --lang l3", program).ok(),
        "(define f (lambda (p q) (let ((r [q : 0 1]) (p 'p)) ([f free] [p : 0 1] [q : 1 1] [r : 0 0]))))\n"
    );
    eval("binders --lang l3", program).ok().has("[q : 1 1]").has("[f free]");
}
