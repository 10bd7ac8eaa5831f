//! A snapshot of every error: its exit code, its place, its cause and its hint.

use cse::Interpreter;

use crate::support::*;

fn snapshot(name: &str, options: &str, inputs: &[&str]) {
    let folder = Folder::new();
    let report = |input: &&str| {
        let run = folder.eval(options, input);
        assert_ne!(run.code, 0, "{input}");
        format!("» {input}\nexit {}\n{}\n", run.code, run.err)
    };
    insta::assert_snapshot!(name, inputs.iter().map(report).collect::<String>());
}

#[test]
fn rpal_syntax() {
    #[rustfmt::skip]
    snapshot("rpal_syntax", "", &[
        "", "// nothing", "1 +", "(1 + 2", "(1 + 2]", "[1 + 2)", "Print 1)", "2 * -3", "2 * -(3)", "not not x",
        "1 < 2 < 3", "f ()", "neg 1", "1.5", "a and b", "f fn x. x", "1 + let x = 1 in x", "let x = 1 Print x",
        "let x 1 in x", "let = 1 in 2", "let (x, y) = 1, 2 in x", "let in = 1 in 2", "fn x x", "fn x -> x",
        "fn . 1", "true -> 1", "1 | 2", "1 in 2", "x where (x = y) where y = 1", "1 rec", "Print 'abc", r"'a\qb'",
        "let n = 1 in n = 1 -> 2 | 3", "a == b", "a != b", "a && b", "a || b", "!a", "2 ^ 3", "5 % 2", "\"text\"",
        "a; b", "# note", "a ? b : c", "café",
        "S = fn x. x", "Let x = 1 in x", "let x = 1, y = 2 in x", "fn x. fn x'. x", "((lambda (x) (* x x)) 3)",
    ]);
}

#[test]
fn rpal_runs() {
    #[rustfmt::skip]
    snapshot("rpal_runs", "", &[
        "let total = 3\nin Print totl", "let f n = n eq 0 -> 1 | f (n-1) in f 1", "if true then 1 else 2",
        "lambda 1", "True", "help", "it", "1 / 0", "1 + 'a'", "1 aug 2", "true & 1", "(1, 2) eq nil", "true < false",
        "let f x = x in f -3", "let rec x = 1 in x + 1", "-true", "not 1", "1 -> 2 | 3", "3 4", "Conc ('a', 'b')",
        "Conc 'a' 1", "Stem 1", "ItoS 'a'", "Order 1", "(1, 2, 3) 4", "(1, 2) 0", "(1, 2) 'a'",
        "(fn (x, y, z). x) (1, 2)", "(fn (x, y). x) 1", "5 mod 2", "trace 1 + 2", "(+ 1 2)",
    ]);
}

#[test]
fn l3_syntax() {
    #[rustfmt::skip]
    snapshot("l3_syntax", "--lang l3", &[
        "", "(+ 1", "(+ 1))", "(+ 1]", "'", "\"abc", "`(a)", "#true?", "()", "(a . b)", "'(. a)", "(quote)", "(if 1 2)",
        "(lambda x x)", "(lambda (x . y) x)", "(lambda (1) 1)", "(lambda (x x) x)", "(lambda (if) 1)", "(let (x) x)",
        "(let loop ((i 0)) i)", "(define x)", "(define (f x) x)", "(+ (define x 1))", "(cond (#t 1))", "(when 1 2)",
        "(let* ((x 1)) x)", "(letrec ((x 1)) x)", "(begin 1 2)", "(set! x 1)", "(delay 1)", "(L1 (if #t 1 2))",
        "(L2 '(a))", "(L2 (cons 1 2))",
    ]);
    snapshot("substitutions", "subst", &["x o {x = 3, x = 4}", "x", "x o {x 3}"]);
}

#[test]
fn l3_runs() {
    #[rustfmt::skip]
    snapshot("l3_runs", "--lang l3", &[
        "(define square 1) sqare", "(null? '())", "nil", "true", "(<= 1 2)", "(>= 1 2)", "(equal? 1 1)", "(1 2)",
        "((lambda (x y) x) 1)", "(/ 1 0)", "(/ 1.5 0.0)", "(+ 1 #t)", "(car '())", "(string=? 1)", "(-)", "(cons 1)",
        "(newline 1)", "(1 + 2)",
    ]);
}

#[test]
fn other_machines() {
    #[rustfmt::skip]
    snapshot("krivine", "-m krivine", &[
        "(λx.x + 1) 3", "1 / 2", "a -> b | c", "'a'", "true", "(1, 2)", "let rec f x = x in f", "Print 1", "(λx.y) 1", "3 4",
    ]);
    snapshot("arith", "-m arith", &["minus(2, 3)", "x", "(λx.x) 1", "f 1", "-1", "plus(1, 2, 3)"]);
    snapshot("beta", "-m beta", &["1 / 0", "1 + true", "1 -> a | b"]);
    snapshot("secd", "-m secd", &["x", "1 / 0", "3 4", "(fn (x, y). x) 1"]);
}

#[test]
fn limits() {
    let endless = "let rec f n = 1 + f n in f 1";
    snapshot("step_limit", "trace --max-steps 5", &[endless]);
    snapshot("memory_limit", "--max-memory 64", &[endless, "2 ** (10 ** 12)"]);
}

#[test]
fn the_shell() {
    let folder = Folder::new()
        .with("notes.pdf", "%PDF-1.7")
        .with("blob", [0, 1, 2, 0, 0, 255])
        .with("prose.txt", "hello");
    let folder = folder
        .with("dump.tsv", "RULE\tDUMP\n1\t[]\n")
        .with("deep", "(".repeat(10_001))
        .with("long", "1".repeat(5 << 20));
    #[rustfmt::skip]
    let lines = [
        "missing.rpal", "trcae", ".", "notes.pdf", "blob", "deep", "long", "trace", "-ast", "-e 1 trace", "-o out.txt -e 1",
        "-ast --lang l3 -e 1", "-m secd --lang l3 -e 1", "-m secd --scope dynamic -e 1", "--strategy name -e 1",
        "-m subst --strategy name -e 1", "trace --format svg -e 1", "trace -o out.xyz -e 1", "trace -o no/such/out.tex -e 1",
        "trace --blank heap -e 1", "trace --rows 9 -e 1", "trace --rows 3..2 -e 1", "env -m beta -e 1", "st --lang l3 -e 1",
        "subst", "examples factorail", "step -o out.txt -e 1", "quiz --using 14", "quiz --rules basic --using 8",
        "check prose.txt -e 1", "check dump.tsv -m cse -e 1", "-d 'a =' -e 1", "trace 1+2", "check prose.txt",
        "trace -o out.pdf -e 1", "examples -o out.tex",
    ];
    let report = |line| {
        let run = folder.cse(line);
        format!("» cse {line}\nexit {}\n{}\n", run.code, run.err)
    };
    insta::assert_snapshot!(lines.map(report).concat());
}

#[test]
fn the_repl() {
    #[rustfmt::skip]
    let inputs = [
        ":trcae 1", ":s", ":trace", ":trace --rules easy 1", ":trace --fast 1", ":set rulez basic", ":set rules easy",
        ":help trcae", ":load", ":load missing.rpal", ":save never.rpal", "let f x = g x\nlet g x = x\nf 1",
        ":step 1\nnext many\ngoot 2\nuntil rule 14\nquit", ":step -m beta x\nenv\nquit", "(* 2 3)",
    ];
    let report = |input| {
        let reply = Interpreter::new().enter(input);
        format!("» {input}\n{:?}\n{}\n", reply.status, reply.errors)
    };
    insta::assert_snapshot!(inputs.map(report).concat());
}

#[test]
fn a_hint_that_rewrites_the_program_parses_when_followed() {
    for_each(
        [
            ("g y where y = 1 and z = 2", "where y = 1 and z = 2", "where (y = 1 and z = 2)"),
            (
                "(g where h = 1 within g x = h), 2",
                "where h = 1 within g x = h",
                "where (h = 1 within g x = h)",
            ),
            ("let a = b where b = (1) and c = 2 and d = 3 in a", "", ""),
            ("2 * -f (x + 1) + 3", "-f (x + 1)", "(-f (x + 1))"),
            ("2 * - -3", "- -3", "(-(-3))"),
            ("not not not x", "not not x", "(not (not x))"),
            ("f (1 + let x = 2 in x) 3", "let x = 2 in x", "(let x = 2 in x)"),
            ("t -> fn x. x | 2", "fn x. x", "(fn x. x)"),
        ],
        |(program, old, new)| {
            if !old.is_empty() {
                eval("ast", program).fails(3, &format!("`{new}`"));
            }
            let at = program.rfind(old).unwrap();
            eval("ast", &format!("{}{new}{}", &program[..at], &program[at + old.len()..])).ok();
        },
    );
}
