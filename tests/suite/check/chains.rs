//! `check` on chains of terms, and on files in Elsa's format.

use crate::support::*;

fn check(options: &str, answer: &str) -> Run {
    Folder::new().with("answer.lc", answer).cse(&format!("check answer.lc {options}"))
}

/// The answers as one class, each with a part of the line that it must get on the sheet of marks.
#[track_caller]
fn expect(options: &str, verdict: &str, answers: &[(&str, &str)]) {
    let name = |index: usize| format!("{index:02}.lc");
    let folder = answers
        .iter()
        .enumerate()
        .fold(Folder::new(), |folder, (index, case)| folder.with(&name(index), case.0));
    let sheet = folder.cse(&format!("check --format tsv *.lc {options}")).out;
    assert_eq!(sheet.lines().count(), answers.len() + 1, "{sheet}");
    for (row, (answer, part)) in sheet.lines().skip(1).zip(answers) {
        assert!(row.split('\t').nth(1) == Some(verdict) && row.contains(part), "{answer}\n{row}");
    }
}

#[test]
fn a_right_chain_is_correct_however_it_is_joined() {
    let answers = [
        "(λa.a) ((λb.b) c)\n→ (λa.a) c\n→ c",
        "(λa.a) ((λb.b) c)\n(λb.b) c\nc",
        "(λx.λy.xy)y =α (λx.λz.xz)y =β λz.yz",
        "(λx.λy.x y) y ->\nλz.yz",
        "(fn x. fn y. x - y) 3 1\n=>β (fn y. 3 - y) 1\n=> beta 3 - 1\n=>δ 2",
        "(\\x -> \\y -> x) a b\n-> (\\y -> a) b\n-> a",
        "(λx.x > 0 -> a | b) 1\n-> 1 > 0 -> a | b\n-> true -> a | b\n-> a",
        "(λx.λy.x)\n    a b\n→* a",
        "K = λxy.x\nK a b\n= (λxy.x) a b\n→_β (λy.a) b\nβ→ a",
        "Question 3\n1. (λx.λy.x) a b\n2. → (λy.a) b   by beta reduction\n3. → a  (normal form)\nResult: a",
        "\\begin{align*}\n(\\lambda x.x)\\,a &\\to_\\beta a \\\\\n\\end{align*}",
        "λx.f x\n→η f",
        "(λx.x) (λfx.fx)\n→ λfx.fx\n= 1",
        "(λx.x) a\n→ a\nand that is all",
        "ID: 210456X\n\nQ3. (λx.x) a\n→ a\nSo the normal form is a.",
        "K = λx.λy.x\nK a b\n→ (λy.a) b\n→ a\nTherefore K a b = a.",
        "M1 = (λx.λy.x) a b\nM2 = (λy.a) b\nM3 = a",
        "(λx.f (x)) α\n→ f (α)",
        "s((λm.i)n(ii))\n=β s((i)[m:=n](ii))\n= s(i(ii))",
        "(λe.(λd.d)ee)(bd)\n→ (λe.ee)(bd)\n→ bd(bd)",
        "i((λs.n)f)(λx.x)\n→ in(λx.x)",
        "(λx.x)(ab)((λy.y)c)\n→ ab((λy.y)c)\n→ abc",
        "(λx.xx)(λx.xx)\n→ (λx.xx)(λx.xx)\n→ …",
    ];
    expect("", "correct", &answers.map(|answer| (answer, "")));
}

#[test]
fn arrows_and_their_labels_have_many_spellings() {
    let arrows =
        ["-->", "--β-->", "->b", "→_b", "▷1β", "⇝", "↦", "= { beta }\n", "-> [beta-reduction]", "beta:"];
    let single = arrows.map(|arrow| format!("(λx.λy.x) a b\n{arrow} (λy.a) b\n{arrow} a"));
    let several = ["→²", "→^2", "▷β", "-->*", "=α,β"].map(|arrow| format!("(λx.λy.x) a b\n{arrow} a"));
    expect("", "correct", &single.iter().chain(&several).map(|answer| (&**answer, "")).collect::<Vec<_>>());
}

#[test]
fn what_stands_around_a_chain_is_no_part_of_it() {
    let answers = [
        "- (λx.x) a\n- → a",
        "(1) `(λx.x) a`\n(2) → `a`.",
        "(a) (λx.x) b\n→ b   (1)",
        "Step 1: (λx.x) a\nStep 2: a",
        "(λx.λy.x) a b\n^^^^^^^^^^^\n→ (λy.a) b  [x:=a]\n→ a   since y is not free",
        "(λx.λy.x) a b\n→ (λy.a) b (x ↦ a)\n→ a [b/y]",
        "K x y = x\nI = λx.\n  x\nK I a\n→ (λy.I) a\n→ I",
        "$(\\lambda x.x)\\,a$\n$\\overset{\\beta}{\\to} \\mathit{a}$",
        "& \\underline{(\\lambda x.x)\\ z} \\\\\n\\to_\\beta{} & z && \\text{by the rule}",
    ];
    expect("", "correct", &answers.map(|answer| (answer, "")));
}

#[test]
fn a_substitution_stands_for_its_result() {
    let lines =
        ["(x y)[x:=z]", "x y[z/x]", "[z/x](x y)", "[x↦z](x y)", "(x y){z/x}", "(x y)[x/z]", "x[z/x] y[z/x]"];
    let answers = lines.map(|line| format!("(λx.x y) z\n→β {line}\n= z y"));
    expect("", "correct", &answers.each_ref().map(|answer| (&**answer, "")));
    let others = [
        "(λx.λy.x y) y x\n→ [y/x](λy.x y) x\n= (λz.y z) x\n→ y x",
        "[(uv)/x](λy.x(λw.vwx))\n≡ λy.uv(λw.vw(uv))",
        "(λx.λy.f [x/y]) 6 2\n→ (λy.f [6/y]) 2\n→ f [6/2]\n→ f 3",
    ];
    expect("", "correct", &others.map(|answer| (answer, "")));
    expect("", "unfinished", &[("(λx.x x) a\n→ (x x)[x:=a]", "a a")]);
    check("-e '(λy.x y)[y/x]'", "= λz.y z").fails(2, "`[x:=N]`");
}

#[test]
fn a_wrong_step_names_its_mistake() {
    expect(
        "",
        "wrong",
        &[
            ("(λx.λy.x y) y\n= λy.y y", "captured"),
            ("λx.λy.x y\n=α λy.λy.y y", "captured"),
            ("(λx.x) a\n→α a", "the rule is β"),
            ("(λx.λy.x) a b\n→ a", "several steps"),
            ("(λx.λy.x) a b\n= b", "is reduced"),
            ("(λx.λx.x) a\n→ λx.a", "λx.x"),
            ("(λx.x x) (λy.y)\n= (λy.y) (λy.y)\n= (λy.y) (λy.y) (λy.y)\n= λy.y", "is reduced"),
            ("(λx.xx) y\n→ xx", "y y"),
            ("(λx.a) b\n→ a\n→ b", "no redex is left"),
            ("(λx.a) b\n→ a\nResult: b", "no redex is left"),
            ("(λx.λy.x) a b\n--> (λy.a) b\n--> b", "is reduced"),
            ("(λx.λy.x) a b\n▷1β a", "several steps"),
            ("(λx.λy.x) T F\n→ (λy.T) F\n→ F", "is reduced"),
            ("(λy.a) (succ b)\n→ a (succ b)", "is reduced"),
            ("(λx.x y) z\n→ (x y)[x:=y]\n= y y", "z y"),
            ("(λx.λy.x y) y\n→ (λy.x y)[y/x]\n= λy.y y", "captured"),
        ],
    );
}

#[test]
fn what_is_not_understood_is_neither_right_nor_wrong() {
    expect(
        "",
        "unreadable",
        &[
            ("(λx.x) a\n→ (a", "never closed"),
            ("(λx.x x) a\n→ [a/x]x x\n= a a", "put that part in brackets"),
            ("(λx.x) a\n→ a is the answer", "start a comment with"),
            ("K a b\n→ (λy.a) b\n→ a", "`K` is not defined"),
            ("(λx.x) (λxy.x)\n→ λxy.x\n= TRUE", "`TRUE` is not defined"),
            ("(λx.x) a\n→ b", "not a name in the question"),
        ],
    );
}

#[test]
fn a_strategy_decides_the_redex_and_the_end() {
    let inner_first = "(λa.a a) ((λb.b) c)\n→ (λa.a a) c\n→ c c";
    check("--strategy applicative", inner_first).ok();
    check("--strategy normal", inner_first).out.has("not the redex that `normal` takes");
    let weak = "(λx.x) (λy.(λz.z) y)\n→ λy.(λz.z) y";
    check("--strategy name", weak).ok();
    check("", weak).out.has("unfinished");
    check("--eta", "λy.(λz.f z) y\n→ λy.f y").out.has("unfinished");
}

#[test]
fn a_chain_starts_from_the_question() {
    let question = "-e '(λx.λy.x) a b'";
    expect(question, "correct", &[("→ (λy.a) b\n→ a", ""), ("(λu.λv.u) a b\n→ (λv.a) b\n→ a", "")]);
    expect(question, "wrong", &[("(λx.x) a\n→ a", "")]);
    check("", "→ (λy.a) b\n→ a").fails(2, "no question");
}

#[test]
fn a_mistake_that_is_carried_forward_costs_once() {
    check("", "(λx.λy.x) a b\n→ (λy.b) b\n→ b").out.has("score: 1 of 2");
}

/// A `conf` block after some definitions.
fn block(steps: &str) -> String {
    format!(
        "let id = \\x -> x\nlet w = \\x -> x x x\nlet two = \\f x -> f (f x)\n\nconf block :\n  {steps}\n"
    )
}

#[track_caller]
fn expect_of_blocks(options: &str, verdict: &str, cases: &[(&str, &str)]) {
    let files: Vec<String> = cases.iter().map(|case| block(case.0)).collect();
    let answers: Vec<(&str, &str)> = files.iter().zip(cases).map(|(file, case)| (&**file, case.1)).collect();
    expect(options, verdict, &answers);
}

#[test]
fn each_of_elsas_steps_holds_where_it_should() {
    let steps = [
        r"\x -> x id =a> \y -> y id",
        r"(\x -> x) ((\y -> y) a) =b> (\x -> x) a",
        r"\x -> (\y -> f y) x =e> \x -> f x",
        r"id id =d> id (\x -> x)",
        r"id ((\y -> y) a) =n> (\y -> y) a",
        r"id ((\y -> y) a) =p> id a",
        r"two two =*> \z -> two (two z)",
        r"w w (id a) =*> w w w a",
        r"two id a =n*> id (id a)",
        r"two id a =p*> id a",
        r"two two =~> \g y -> g (g (g (g y)))",
        "not true\nor =a> not true or",
    ];
    expect_of_blocks("", "correct", &steps.map(|step| (step, "")));
}

#[test]
fn each_of_elsas_steps_fails_where_it_should() {
    expect_of_blocks(
        "",
        "wrong",
        &[
            (r"id =a> \x -> x", "=d>"),
            (r"id =d> \y -> y", "=a>"),
            (r"id a =b> a", "no such redex"),
            (r"(\x y -> x) a =b> \z -> a", "=a>"),
            (r"(\x y -> x) y =b> \y1 -> y", "capture"),
            (r"(\x y -> x) y =b> \y -> y", "capture"),
            (r"\x -> x x =e> x", "no such redex"),
            (r"id ((\y -> y) a) =p> (\y -> y) a", "=a>"),
            (r"(\x -> b) (id a) =n> (\x -> b) a", ""),
            (r"(\x -> b) (id a) =n*> (\x -> b) a", ""),
            (r"a =*> id a", ""),
            (r"two id a =~> id a", "not a normal form"),
            (r"(\x -> x x) (\x -> x x) =~> a", "never ends"),
        ],
    );
}

#[test]
fn a_step_that_cannot_be_decided_leaves_the_file_unmarked() {
    let cases =
        [("id a =b:w> a", "=b:w>"), ("a <b= id a", "<b="), ("w w =*> a", "limit"), ("w w =~> a", "limit")];
    expect_of_blocks("--max-steps 100", "unmarked", &cases);
    check("--max-steps 100", &block("w w =*> a")).fails(2, "step limit of 100");
}

#[test]
fn a_block_of_eval_must_end_and_no_name_is_defined_twice() {
    expect("", "unfinished", &[("let id = \\x -> x\neval a : id (id b) =n> id b", "b")]);
    expect(
        "",
        "wrong",
        &[("let a = \\x -> x\nlet a = \\y -> y\neval b : a", "twice"), ("eval a : x\neval a : y", "twice")],
    );
}

#[test]
fn the_first_term_of_each_block_is_run() {
    let file = "eval a : id x =*> x\nconf b : id id\nlet id = \\x -> x\n";
    assert_eq!(Folder::new().with("a.lc", file).cse("a.lc").ok(), "x\nλx.x\n");
}
