//! β-reduction, with a test for each kind of fault that λ-reducers are known for.

use crate::support::*;

fn reduced(options: &str, term: &str) -> String {
    eval(&format!("-m beta {options}"), term).ok().trim_end().to_owned()
}

#[test]
fn each_strategy_stops_where_it_should() {
    let term = "(λa.λb.a ((λc.c) b)) ((λd.d) e)";
    assert_eq!(reduced("--strategy normal", term), "λb.e b");
    assert_eq!(reduced("--strategy applicative", term), "λb.e b");
    assert_eq!(reduced("--strategy name", term), "λb.(λd.d) e ((λc.c) b)");
    assert_eq!(reduced("--strategy value", term), "λb.e ((λc.c) b)");
}

#[test]
fn a_fresh_name_is_not_in_use() {
    assert_eq!(reduced("", "(λx.λy.x y y1) y"), "λy2.y y2 y1");
    assert_eq!(reduced("", "(λx.λy.λy1.x y y1) y"), "λy2.λy1.y y2 y1");
    assert_eq!(reduced("", "(λx.λy.x y) (y y1)"), "λy2.y y1 y2");
}

#[test]
fn a_binder_that_captures_nothing_keeps_its_name() {
    assert_eq!(reduced("", "(λx.λy.y) y"), "λy.y");
    assert_eq!(reduced("", "(λx.λy.x) (λy.y)"), "λy.λy.y");
}

#[test]
fn an_abbreviation_is_not_captured() {
    assert_eq!(reduced("-d 'k = y'", "λy.k y"), "λy1.y y1");
    assert_eq!(reduced("-d 'id x = x'", "(λx.λid.x id) id"), "λid1.id1");
}

#[test]
fn terms_print_with_the_fewest_brackets() {
    for_each(
        [
            ("((a b) (c d))", "a b (c d)"),
            ("g λz.z g", "g (λz.z g)"),
            ("(λk.g k h) (λz.z)", "g (λz.z) h"),
            ("(a - (b - c)) - (d * e)", "a - (b - c) - d * e"),
            ("(λx.x ** b) (0 - 2)", "(-2) ** b"),
            ("(λx.f x) (a -> b | c)", "f (a -> b | c)"),
        ],
        |(typed, printed)| {
            assert_eq!(reduced("", typed), printed);
        },
    );
}

#[test]
fn a_term_that_never_ends_still_shows_its_steps() {
    let table = eval("trace -m beta --format tsv --max-steps 3", OMEGA).fails(4, "step limit of 3");
    assert_eq!(table.column(1), [OMEGA; 4]);
}

#[test]
fn a_limit_never_claims_that_a_term_does_not_end() {
    let term = "(λt.t t t t) (λf.λx.f (f x)) (λy.y) z";
    eval("-m beta --max-steps 1000", term).fails(4, "may finish with more steps");
    assert_eq!(reduced("", term), "z");
}

#[test]
fn a_deep_normal_form_is_printed_whole() {
    let numeral = reduced("", "(λt.t t t t) (λf.λx.f (f x))");
    assert_eq!(numeral.matches('(').count(), 65_535);
}

#[test]
fn only_beta_steps_are_counted_as_steps() {
    let run = eval("trace -m beta --format tsv --stats -d 'double x = x + x'", "double 2 eq 4 -> a | b");
    assert_eq!(run.out.column(0), ["def", "β", "δ", "δ", "δ", ""]);
    assert_eq!(run.stat("steps"), 1);
}

#[test]
fn the_church_factorial_takes_its_known_number_of_steps() {
    let run = cse(&format!(
        "-m beta --stats {}",
        quoted(in_project("tests/bench/factorial.lam").to_str().unwrap())
    ));
    assert_eq!(run.stat("steps"), 213_007);
    assert_eq!(run.out.matches('(').count(), 719);
}

#[test]
fn the_redex_is_marked_without_colour() {
    eval("trace -m beta", "f ((λx.x) y)").ok().has("│ f ((λx.x) y)\n     │    ^^^^^^^^\n");
}

#[test]
fn head_reduction_leaves_operands_alone() {
    assert_eq!(reduced("--strategy head", "λu.(λv.v) u ((λw.w) a)"), "λu.u ((λw.w) a)");
    assert_eq!(reduced("--strategy pl", "(λx.λy.x) ((λz.z) 1)"), "λy.1");
    eval("compare", "(λx.x) 1").ok().lacks("head");
    eval("compare --strategy head", "(λx.x) 1").ok().has("head");
}

#[test]
fn eta_drops_only_a_variable_that_is_passed_on() {
    assert_eq!(reduced("--eta", "λu.λw.(λv.g v) u w"), "g");
    assert_eq!(reduced("--eta", "λu.u u"), "λu.u u");
}

#[test]
fn a_result_is_read_back_as_a_numeral_and_as_a_name() {
    assert_eq!(reduced("--read-back --numerals church", "2 2"), "λx.λx1.x (x (x (x x1)))  = 4");
    assert_eq!(reduced("--read-back -d 'F a b = b' -d 'I x = x'", "λp.I"), "λp.λx.x  = 0  = F");
}

#[test]
fn a_term_that_comes_back_stops_the_run() {
    eval("-m beta", OMEGA).fails(4, "never ends");
    eval("-m beta", "(λx.(λy.y) x x) (λz.(λy.y) z z)").fails(4, "every 2 steps");
    // It starts to go round only after the steps whose terms are all remembered.
    eval("-m beta --numerals church", &format!("100 (λx.x) ({OMEGA})")).fails(4, "never ends");
    eval("-m krivine", OMEGA).fails(4, "never ends");
    eval("-m debruijn", &format!("(λx.x) ({OMEGA})")).fails(4, "never ends");
    eval("-m krivine --max-steps 200000", OMEGA).fails(4, "step limit");
    eval("compare", OMEGA).ok().has("never ends");
}

#[test]
fn a_limit_on_beta_says_that_no_normal_form_was_found() {
    for_each(["--max-memory 50", "--max-steps 20", "trace --max-steps 5"], |options| {
        eval(&format!("{options} -m beta"), "λf.(λx.f (x x)) (λx.f (x x))")
            .fails(4, "no normal form was found");
    });
}
