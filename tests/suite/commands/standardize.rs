//! `standardize`.

use crate::support::*;

#[test]
fn each_rule_rewrites_its_node_as_the_course_does() {
    for_each(
        [
            ("let x = e in p", "let", "(λx.p) e"),
            ("p where x, y = e", "where", "(λ(x, y).p) e"),
            ("let f x (y, z) () = e in p", "function_form", "let f = λx.λ(y, z).λ().e in p"),
            ("fn x y. e", "lambda", "λx.λy.e"),
            ("let x = a within y = b in p", "within", "let y = (λx.b) a in p"),
            ("let x = a and y, z = b in p", "and", "let x, (y, z) = a, b in p"),
            ("let rec f = e in p", "rec", "let f = Y* (λf.e) in p"),
            ("a b @f c d", "@", "f (a b) (c d)"),
            ("a > b", "binop", "(>) a b"),
            ("-a", "unop", "(neg) a"),
            ("not a", "unop", "(not) a"),
            ("b -> t | e", "->", "Cond b (λ().t) (λ().e) nil"),
            ("a, b", "tau", "(aug) ((aug) nil a) b"),
            ("fn (x, y). Temp", "comma", "λTemp1.(λx.(λy.Temp) (Temp1 2)) (Temp1 1)"),
        ],
        |(program, rule, rewritten)| {
            let table = eval("standardize --rules basic --format tsv", program).ok();
            assert_eq!((table.column(0)[0], table.column(1)[1]), (rule, rewritten), "{program}");
        },
    );
}

#[test]
fn children_come_first_and_the_basic_rules_last() {
    let program = "let rec f n = n + 1 in f 1 @g 2 where g = h";
    let rules = |options: &str| {
        eval(&format!("standardize --format tsv {options}"), program).ok().column(0).join(" ")
    };
    assert_eq!(rules(""), "function_form rec @ where let ");
    assert_eq!(rules("--rules basic"), "function_form rec @ where let binop ");
}

#[test]
fn the_node_is_marked_however_far_in_it_lies() {
    eval("standardize", "f (a @g b)").ok().has("@    │ f (a @g b)\n     │    ^^^^^^\n");
    let long = format!("{}a @g b", "1, ".repeat(1000));
    eval("standardize --width 80 --rows 1", &long).ok().has("… a @g b …").has("^^^^^^").fits(80);
}

#[test]
fn a_sentence_shows_the_node_before_and_after() {
    eval("standardize --explain", "1 + (x where x = 2)").ok().has("so x where x = 2 becomes (λx.x) 2");
}

#[test]
fn only_the_repl_takes_a_lone_definition() {
    repl(":standardize --format tsv let rec f n = n\n").ok().has("\tf = Y* (λf.λn.n)\n");
    eval("standardize", "let x = 1").fails(3, "expected `in`");
}

#[test]
fn it_is_a_machine_but_runs_no_program() {
    assert_eq!(eval("trace -m standardize", FACTORIAL), eval("standardize", FACTORIAL));
    assert_eq!(eval("-m standardize", "x where x = 1").ok(), "(λx.x) 1\n");
    eval("compare", "1 + 2").ok().has("secd").lacks("standardize");
    eval("standardize -m secd", "1").fails(2, "trace -m secd");
}

#[test]
fn its_exports_are_marked_correct() {
    let program =
        "let rec (f x y = x @g 'a|b' and h = -1, not y) within k = fn p q. p -> q | 3 in k where z = 1";
    for_each(["table.txt", "table.csv", "table.md", "table.tex"], |file| {
        let folder = Folder::new();
        folder.eval(&format!("standardize --rules basic -o {file}"), program).ok();
        folder.eval(&format!("check {file}"), program).ok().has("correct");
    });
}

#[test]
fn deep_and_wide_programs_are_standardized() {
    let deep = format!("{}x", "let x = 1 in ".repeat(3000));
    run_file("-m standardize", deep).ok().has("(λx.(λx.x) 1) 1) 1");
    let wide = format!("let {}y = 2 in y", "f x = 1 and ".repeat(3000));
    run_file("-m standardize --rules basic", wide).ok().has("(Temp 3001)");
}

#[test]
fn a_written_row_is_judged_by_its_syntax_tree() {
    let check = |program: &str, rows: &str| {
        Folder::new().with("answer", format!("RULE\tPROGRAM\n{rows}")).eval("check answer", program)
    };
    let start = "rec\tlet rec f = f in f\nlet\t";
    check("let rec f = f in f", &format!("{start}let f = (Y (fn f. f)) in f\n\t[\\f.f] (Ystar \\f.f)")).ok();
    // It has the same value, but one rule too many has fired.
    check("let rec f = f in f", &format!("{start}(λf.f) (Y* (λf.f))\n")).fails(1, "").has("wrong");
    check("let rec f = f in f", &format!("{start}let f = Y* (λf.f in f\n")).fails(1, "").has("unreadable");
    let basic = "binop\tλ(x, y).x - y\ncomma\tλ(x, y).- x y\n\tλT.(λx.(λy.(-) x y) (T 2)) (T 1)";
    check("fn (x, y). x - y", basic).ok().has("basic rules");
}
