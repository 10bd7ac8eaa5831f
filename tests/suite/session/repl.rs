//! The REPL, with its lines piped in.

use crate::support::*;

#[test]
fn it_is_the_last_value() {
    assert_eq!(repl("1 + 2\nit * 2\nlet x = 0\nit + 1\n").ok(), "3\n6\n7\n");
}

#[test]
fn a_later_definition_does_not_change_an_earlier_closure() {
    assert_eq!(repl("let x = 1\nlet f y = x + y\nlet x = 10\nf x\n").ok(), "11\n");
}

#[test]
fn a_failed_line_changes_nothing_and_gives_the_exit_code() {
    let out = repl("let x = 1\nlet x = 2 and y = 1 / 0\nlet x = (\n:defs\nx\n").fails(1, "<stdin>:2:");
    assert_eq!(out, "let x = 1\n1\n");
}

#[test]
fn an_unfinished_line_goes_on_and_is_an_error_at_the_end() {
    assert_eq!(repl("(1 +\n\n 2)\n").ok(), "3\n");
    repl("(1 +\n").fails(3, "expected an expression");
}

#[test]
fn a_line_that_can_only_continue_joins_the_one_before() {
    let program = "let Cube x = Power (x, 3)\n  where rec Power (b, n) = n eq 0 -> 1\n    | b * Power (b, n-1)\n\
                   // the call\nin Print (Cube 2)\nCube\n";
    assert_eq!(repl(program).fails(1, "`Cube` is not defined"), "8\n");
}

#[test]
fn a_command_with_no_expression_uses_the_last_one() {
    let out = repl("2\nit + 1\n:trace --format tsv\n").ok();
    out.has("e₀ + it 1");
    assert_eq!(out.last_line(), "\t\t3\t");
}

#[test]
fn every_trace_starts_as_the_lectures_do() {
    let out = repl("let add x y = x + y\nlet add5 = add 5\n:trace add5 ((λz.z) 1)\n").ok();
    out.has("δ₀ = γ add5 γ λ₁ᶻ 1").has("δ₁′ = + x y").has("e₁′=[5/x]e₀").has("e₁=[1/z]e₀").has("e₂=[1/y]e₁′");
}

#[test]
fn a_definition_prints_once_however_it_is_used() {
    let out =
        repl("let u = Print (Conc 'on' 'ce')\n:env\n:trace u\n:set rules basic\nu\n:set machine secd\nu\n")
            .ok();
    assert_eq!(out.matches("once").count(), 1, "{out}");
}

#[test]
fn definitions_survive_a_change_of_machine() {
    let lines = "let two f x = f (f x)\n:set machine beta\ntwo g z\n:set machine krivine\ntwo (λx.x) 3\n\
                 :set machine secd\ntwo (λn.n+1) 0\n";
    assert_eq!(repl(lines).ok(), "g (g z)\n3\n2\n");
}

#[test]
fn an_option_lasts_for_one_command_and_a_setting_for_all() {
    let out = repl(":deltas --rules basic 1+2\n:del\n:set rules basic\n:del\n").ok();
    assert_eq!(out, "δ₀ = γ γ + 1 2\nδ₀ = + 1 2\nδ₀ = γ γ + 1 2\n");
}

#[test]
fn reset_forgets_and_quit_leaves() {
    repl("let x = 1\n:reset\nx\n").fails(1, "`x` is not defined");
    assert_eq!(repl("1\n:quit\n2\n").ok(), "1\n");
}

#[test]
fn a_line_that_did_not_parse_is_not_the_last_expression() {
    for_each(
        [":trace 2 + *", ":ast )", ":env let in", "2 + *", ":trace --lang l3 (if)", "(L3 (lambda))"],
        |line| {
            let run = repl(&format!("2 + 3\n{line}\n:trace\n"));
            assert_eq!((run.code, run.out.last_line()), (3, "Result: 5"), "{line}");
        },
    );
    // This one did parse; it was only too much for the machine.
    repl("1\n:trace -m krivine 2 + 3\n:trace\n").out.has("Result: 5");
}

#[test]
fn changing_the_language_lets_go_of_the_last_expression() {
    assert_eq!(repl(":set lang l3\n(+ 1 2)\n:set lang rpal\n:env").ok(), "3\ne₀ = PE\n");
    repl("1 + 2\n:set machine secd\n:trace").ok().has("DUMP");
}

#[test]
fn a_definition_is_standardized_on_its_own() {
    assert_eq!(repl(":st let g x = x").ok(), "=\n├─ <ID:g>\n└─ lambda\n   ├─ <ID:x>\n   └─ <ID:x>\n");
}
