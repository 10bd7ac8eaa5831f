//! Krivine's machine, with names and with indexes.

use crate::support::*;

#[test]
fn krivine_calls_by_name_and_substitutes_its_last_environment() {
    assert_eq!(eval("-m krivine", &format!("(λx.5) ({OMEGA})")).ok(), "5\n");
    assert_eq!(eval("-m krivine", "(λx.λy.x) 3").ok(), "λy.3\n");
    assert_eq!(eval("-m debruijn", "(λx.λy.x y) (λz.z)").ok(), "λ(λvar₀) var₀\n");
    assert_eq!(eval("-m krivine -d 'k x y = x'", "k a b where a = 1").ok(), "1\n");
}
