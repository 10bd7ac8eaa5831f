//! Details of RPAL's syntax. `programs` and `errors` test the rest of the language.

use crate::support::*;

#[test]
fn a_program_with_no_in_has_no_tree() {
    for_each(["ast", "st", "deltas", "-ast", "-st"], |command| {
        run_file(command, "let f x = x").fails(3, "expected `in`");
        eval(command, "let f x = x").fails(3, "expected `in`");
    });
}

#[test]
fn a_tree_has_an_integers_value_and_not_its_spelling() {
    assert_eq!(eval("-ast -st -noout", "007, 00").ok(), "tau \n.<INT:7> \n.<INT:0> \n".repeat(2));
    for_each(["-ast -noout", "ast", "st"], |command| {
        eval(&format!("{command} --compat"), "2147483648").ok().has("<INT:-2147483648>");
    });
}

#[test]
fn braces_group() {
    assert_eq!(eval("", "let {f {a, b} = a * b} in f {{1 + 2}, {λx.x} 4}").ok(), "12\n");
    eval("", "{1 + 2)").fails(3, "expected `}`");
}
