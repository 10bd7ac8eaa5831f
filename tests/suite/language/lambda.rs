//! The λ-calculus as textbooks and other tools write it.

use crate::support::*;

/// Terms, each on a line of one REPL, with their results. Gives what was said on standard error.
#[track_caller]
fn reduce_each(cases: &[(&str, &str)]) -> String {
    let lines: String = cases.iter().map(|(term, _)| format!("{term}\n")).collect();
    let run = Folder::new().pipe("-m beta", lines);
    let results: Vec<(&str, &str)> = cases.iter().map(|case| case.0).zip(run.out.lines()).collect();
    assert_eq!(results, cases, "{}", run.err);
    run.err
}

fn lambda_file(options: &str, text: &str) -> Run {
    Folder::new().with("a.lc", text).cse(&format!("{options} a.lc"))
}

#[test]
fn letters_that_are_written_together_are_read_apart_with_a_note() {
    let cases = [
        ("(λk.kk) m", "m m"),
        ("(λxyz.xz(yz))(λxy.x)(λxy.x)", "λz.z"),
        ("(λmnfx.mf(nfx))(λfx.fx)(λfx.fx)", "λf.λx.f (f x)"),
        ("(λx.xz)(λy.wy)", "w z"),
        ("(λx.λy.x)ab", "a"),
        ("(λfn.f(fn))g", "λn.g (g n)"),
        ("(λg.λr.gr) a b", "a b"),
        ("(λxy.-xy) 5 2", "3"),
        ("(λx₁x₂.x₂x₁) a b", "b a"),
        ("(λxy.yx) foo bar", "bar foo"),
        ("(λxz.x yz) a b", "a y b"),
        ("(λi.λn.in) a b", "a b"),
    ];
    assert_eq!(reduce_each(&cases).matches("`--names words`").count(), cases.len());
}

#[test]
fn a_word_that_could_be_letters_gets_a_note_too() {
    let cases = [
        ("(λxs.xs) a", "a"),
        ("(λn.inc(n)) 4", "inc 4"),
        ("(λa.λd.add a d) 1 2", "add 1 2"),
        ("(λx.xy z) a", "xy z"),
        ("(λxy.xy+1) 2", "3"),
    ];
    assert_eq!(reduce_each(&cases).matches("`--names letters`").count(), cases.len());
}

#[test]
fn each_example_in_the_manuals_table_is_read_as_its_row_says() {
    let page = include_str!("../../../docs/lambda.md");
    let table = page.lines().skip_while(|line| !line.starts_with("| row | the statement has")).skip(2);
    let (mut rows, mut mistakes) = (0, Vec::new());
    for row in table.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let (examples, naming, note) = (cells[3], cells[4], cells[5]);
        for example in examples.split(", ").map(|example| example.trim_matches('`')) {
            let (guessed, told) =
                (eval("-m beta", example), eval(&format!("-m beta --names {naming}"), example));
            if guessed.out != told.out || guessed.err.contains("--names") != (note == "yes") {
                mistakes.push(format!("{example} gives {}{}", guessed.out, guessed.err));
            }
        }
        rows += 1;
    }
    assert_eq!((rows, mistakes), (7, Vec::new()));
}

#[test]
fn a_name_that_is_run_together_with_its_parameters_gets_a_note() {
    let run = lambda_file("", "Kxy = x\nSxyz = xz(yz)\nK a b");
    run.err.has("write `K x y = …`").has("write `S x y z = …`");
    let run = lambda_file("", "K x y = x\nKx = λx.x\nKI = K Kx\nKI a b");
    assert_eq!((run.out.as_str(), run.err.as_str()), ("b\n", ""));
}

#[test]
fn what_has_one_reading_gets_no_note() {
    let notes = reduce_each(&[
        ("(λa.add a 1) 2", "add 2 1"),
        ("(λxs.cons x xs) list", "cons x list"),
        ("(λacc.acc) 1", "1"),
        ("(λx.x)foo", "foo"),
        ("f y where y = 1", "f 1"),
        ("(λx.x > 1 -> a | b) 2", "a"),
        ("(λx.x-1) 4 * 2", "6"),
        ("(λx.x) 'a b'", "'a b'"),
        (r"(\p q -> q p) a b", "b a"),
        (r"(\p\q. q p) a b", "b a"),
        (r"(\fn x -> fn x) a b", "a b"),
        ("(lambda p: p p) a", "a a"),
        ("(fun p -> p p) a", "a a"),
        ("(^p q . p) a b", "a"),
        ("(λx'.λα.λ_.x' α) a b c", "a b"),
        (r"$\left(\lambda x_{1}.\,x_{1}\,\omega\right)\;\mathit{succ}$", "succ ω"),
        ("(λn.* (- n 1) 2) 5", "8"),
        ("(λn.n · 2) 5", "10"),
        ("(λf.f 1 2) (*)", "2"),
        ("(λλvar₁) 5 6", "5"),
        ("(λs.sq s) 2", "sq 2"),
        ("(λx.[x -> 1 | 2]) true", "1"),
        ("(λx.x) [a/b]", "a / b"),
        ("(λy.x y)[x:=y]", "λy1.y y1"),
        ("[x↦a](x y) x", "a y x"),
        ("x[x:=f x] + x[x:=b]", "f x + b"),
        (r"\begin{equation}\underline{(\lambda{x}.{x})\hspace{1em}\overline{2}}\end{equation} % two", "2"),
    ]);
    assert_eq!(notes, "");
}

#[test]
fn where_rpal_reads_something_else_the_note_names_its_option() {
    for_each(
        [
            ("(λp.λq.- p q) 9 4", "5", "--lang rpal"),
            ("((lambda (x y) x) a b)", "a", "--lang rpal"),
            ("- f x", "-f x", "--lang lambda"),
        ],
        |(term, result, option)| {
            reduce_each(&[(term, result)]).has(option);
        },
    );
}

#[test]
fn an_option_settles_the_reading() {
    for_each(
        [("--names letters", "m m\n"), ("--names words", "kk\n"), ("--lang rpal", "kk\n")],
        |(option, result)| {
            let run = eval(&format!("-m beta {option}"), "(λk.kk) m");
            assert_eq!((&*run.out, &*run.err), (result, ""));
        },
    );
}

#[test]
fn an_error_is_that_of_the_likelier_language() {
    eval("-m beta", r"(\x -> x").fails(3, "this `(` is never closed");
    eval("-m beta", "f $ g x").fails(3, "`f (g x)`");
    eval("-m beta", "f x where f y = ").fails(3, "expected an expression");
    lambda_file("", "let rec f x = f x").fails(3, "fixed-point");
    lambda_file("", "let a = f x y = z in a").fails(3, "`;` is missing");
    eval("-m beta", "(λx:A.x) y").fails(3, "no types");
    lambda_file("", "2nd = λa b.b").fails(3, "one word");
    eval("", "(λxy.x) 1 2").fails(1, "`-m beta`");
}

#[test]
fn a_file_has_definitions_comments_and_a_result_for_each_term() {
    let file = "{- one {- two -} -}\nlet true = \\a b -> a -- three\ndef not p a b = p b a # four\n\
                0 := λf x.x; /* five */ ^ = λm n.n m\nis-zero = λn.n (λx.not true) true // six\n\n\
                is-zero 0\n  yes\n  no\n^ p q\nlet a = u; b = a a in b\n";
    let run = lambda_file("", file);
    assert_eq!((&*run.out, &*run.err), ("yes\nq p\nu u\n", ""));
}

#[test]
fn any_word_or_operator_can_be_defined_and_saved() {
    for_each(["let", "in", "lambda", "where", "(+)", "$", "⊤"], |name| {
        let folder = Folder::new();
        folder.pipe("-m beta --lang lambda", format!("{name} = λx y.y\n:save mine.lc\n")).ok();
        assert_eq!(folder.pipe("-m beta", format!(":load mine.lc\n({name} a b)\n")).ok(), "b\n", "{name}");
        assert_eq!(lambda_file("", &format!("{name} = λx y.y\nlet c = d\n{name} a c")).ok(), "d\n", "{name}");
    });
}

#[test]
fn a_definition_has_many_signs() {
    for_each(["≡", "≝", "::=", "=def", "=="], |sign| {
        assert_eq!(lambda_file("", &format!("I {sign} λx.x\nI a")).ok(), "a\n", "{sign}");
    });
}

#[test]
fn each_line_of_a_let_may_start_a_definition() {
    assert_eq!(
        lambda_file("", "let true x y = x -- one\n    and p q = p q p\nin and true true a b").ok(),
        "a\n"
    );
    let rpal = eval("-m beta", "let f x = x\n  within g y = f y\nin g 1");
    assert_eq!((&*rpal.out, &*rpal.err), ("1\n", ""));
}

#[test]
fn each_statement_has_its_own_naming() {
    assert_eq!(lambda_file("", "K = λxy.x\nS = λxyz.xz(yz)\nSKKa\n").ok(), "a\n");
    assert_eq!(lambda_file("", "K = λxy.x\nI = λx.x\nKIab\n").ok(), "b\n");
    assert_eq!(lambda_file("", "0 = λsz.z\nS = λwyx.y(wyx)\nS0\n").ok(), "λy.λx.y x\n");
    assert_eq!(lambda_file("", "K = λx y.x\nKab\n").ok(), "a\n");
    assert_eq!(lambda_file("", "K = λxy.x\nfirst = λpair.pair K\nfirst (λf.f one two)\n").ok(), "one\n");
}

#[test]
fn a_term_that_fails_does_not_cost_the_others_their_results() {
    assert_eq!(lambda_file("", "(λx.xx)(λx.xx)\n(λx.x) a\n").fails(4, "never ends"), "a\n");
}

#[test]
fn a_lam_file_is_reduced_unless_it_is_rpal() {
    assert_eq!(Folder::new().with("a.lam", "I = λx.x\nI a").cse("a.lam").ok(), "a\n");
    assert_eq!(Folder::new().with("a.lam", "Print (1, 2)").cse("a.lam").ok(), "(1, 2)\n");
}

#[test]
fn a_result_that_was_probably_not_meant_gets_a_note() {
    for_each(
        [
            ("plus m n f x = m f (n f x)\nplus 2 3", "--numerals church"),
            ("count = λn.count n\nx", "fixed-point"),
            ("let f = λn.f n in f 1", "fixed-point"),
            ("succ = λn.n\nsuc z", "did you mean `succ`?"),
            ("a = b x\nb = λx.x\na", "`b` is used before it is defined"),
            ("import prelude\nid = λx.x", "`import` is a free variable"),
            ("if a then b else c", "test -> yes | no"),
            ("(λf.f3) g", "`f 3` is an application"),
            ("(λy.x y)[y/x]", "`[x:=…]`"),
            ("val I = λx.x\nI a", "`let I`"),
            ("(define id (lambda (x) x))\n(id a)", "`define` is a free variable"),
            ("(λf.λx.f x) + 1", "plain numbers"),
        ],
        |(file, note)| {
            lambda_file("", file).err.has(note);
        },
    );
}

#[test]
fn definitions_are_saved_and_serve_every_machine() {
    let folder = Folder::new();
    let defining = ":set machine beta\nK := λxy.x\n0 = \\f x -> x\nlet id x = x\n:save mine.lc\n:defs\n";
    let listed = folder.pipe("", defining).ok();
    assert_eq!(listed, "let K := λxy.x\nlet 0 = \\f x -> x\nlet id x = x\n");
    let using = ":load mine.lc\n:defs\n0 a (id b)\n:set machine krivine\nK 1 2\n:set machine cse\nK 3 4\n";
    assert_eq!(folder.pipe("", using).ok(), listed + "b\n1\n3\n");
    assert_eq!(eval("-m beta -d 'K := λxy.x'", "K a b").ok(), "a\n");
}

#[test]
fn a_files_name_outranks_the_language_that_was_set() {
    let folder = Folder::new().with("a.lc", "I = \\x -> x\nI a\n");
    assert_eq!(folder.pipe("", ":set lang rpal\n:load a.lc\n").ok(), "a\n");
}

#[test]
fn the_last_term_keeps_its_notation() {
    let out = repl(":trace -m beta --format tsv (\\x -> x) 1\n:set machine krivine\n:nameless\n").ok();
    assert_eq!(out.last_line(), "(λvar₀) 1");
}

#[test]
fn a_comment_of_several_lines_is_no_entry() {
    assert_eq!(Folder::new().pipe("-m beta", "{- one\ntwo -}\na\n").ok(), "a\n");
}

#[test]
fn the_nesting_limit_holds() {
    let nested = |depth: usize| format!("{}\\x -> x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(lambda_file("", &nested(5000)).ok(), "λx.x\n");
    lambda_file("", &nested(10_001)).fails(4, "nesting limit");
    lambda_file("", &format!("x{}", "[x:=a]".repeat(10_001))).fails(4, "nesting limit");
    lambda_file("", &"(".repeat(20_000)).fails(4, "nesting limit");
    lambda_file("", &format!("{}x", "λx.".repeat(10_001))).fails(4, "nesting limit");
}

#[test]
fn a_line_that_starts_with_a_semicolon_is_a_comment_outside_a_let() {
    for_each(
        ["; put a in place of x\n(λx.x) a", "let k = λx.λy.x\n  ; b = a\n;; a note\nin k b c"],
        |text| {
            assert_eq!(eval("--lang lambda", text).ok(), "a\n");
            assert_eq!(repl(&format!(":set machine beta\n{text}\n")).ok(), "a\n");
        },
    );
}

#[test]
fn a_word_that_stays_whole_among_letters_gets_a_note() {
    eval("-m beta", "(λxyz.zx)aba").err.has("`aba` is read as one name; `--names letters` makes it `a b a`");
}
