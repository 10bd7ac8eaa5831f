//! Each limit on both sides of its edge, and inputs that would overflow a recursive implementation.

use crate::support::*;

const SOURCE_BYTES: usize = 4 << 20;
const NESTING: usize = 10_000;
const ENDLESS: &str = "let rec f n = 1 + f n in f 1";

fn nested(open: &str, inside: &str, close: &str, levels: usize) -> String {
    format!("{}{inside}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn a_source_may_be_4_mb() {
    let padded = |bytes: usize| format!("Print 1//{}", "x".repeat(bytes - 9));
    assert_eq!(run_file("", padded(SOURCE_BYTES)).ok(), "1\n");
    run_file("", padded(SOURCE_BYTES + 1)).fails(4, "source limit of 4 MB");
    repl(&padded(SOURCE_BYTES + 1)).fails(4, "source limit of 4 MB");
}

#[test]
fn nesting_of_each_kind_may_be_10_000_levels() {
    for_each(
        [
            ("", "(", "1", ")"),
            ("", "fn x.", "1", ""),
            ("", "", "1", "+1"),
            ("", "1**", "1", ""),
            ("", "true->1|", "1", ""),
            ("", "", "nil", " aug 1"),
            ("--lang l3", "(- ", "1", ")"),
            ("--lang l3", "'", "a", ""),
        ],
        |(options, open, inside, close)| {
            run_file(options, nested(open, inside, close, NESTING)).ok();
            run_file(options, nested(open, inside, close, NESTING + 1)).fails(4, "nesting limit of 10,000");
        },
    );
}

#[test]
fn far_past_the_nesting_limit_the_message_is_the_same() {
    for_each(["", "--lang l3"], |options| {
        run_file(options, "(".repeat(1_000_000)).fails(4, "nesting limit");
    });
    run_file("", "let x = 1 in ".repeat(100_000) + "x").fails(4, "nesting limit");
}

#[test]
fn elements_do_not_count_as_nesting() {
    let tuple = format!("Print (Order ({}1))", "1,".repeat(2 * NESTING));
    for_each(["", "--rules basic", "-m secd"], |options| {
        assert_eq!(run_file(options, &tuple).ok(), "20001\n");
    });
    let names: Vec<_> = (0..2 * NESTING).map(|index| format!("x{index} = {index}")).collect();
    for_each(["", "--rules basic", "-m secd"], |options| {
        assert_eq!(run_file(options, format!("let {} in Print x19999", names.join(" and "))).ok(), "19999\n");
    });
    assert_eq!(run_file("--lang l3", format!("(+ {})", "1 ".repeat(2 * NESTING))).ok(), "20000\n");
}

#[test]
fn every_command_takes_a_deep_term() {
    let term = nested("(λx.", "x", ") 1", NESTING / 2 - 1);
    #[rustfmt::skip]
    let commands = [
        "", "--rules basic", "-m secd", "-m krivine", "-m debruijn", "-m beta", "-ast -st -noout", "ast", "st --format svg",
        "deltas", "nameless", "binders --format dot", "env", "compare", "trace --rows 3 --format latex",
    ];
    for_each(commands, |command| {
        assert!(!run_file(command, &term).ok().is_empty(), "{command}");
    });
    let form = nested("((lambda (x) ", "x", ") 1)", NESTING / 2 - 1);
    for_each(["", "--strategy normal", "ast", "trace --rows 4"], |command| {
        assert!(!run_file(&format!("{command} --lang l3"), &form).ok().is_empty(), "{command}");
    });
}

#[test]
fn the_step_limit_allows_exactly_its_steps() {
    for_each(
        [
            ("", FACTORIAL),
            ("-m secd", FACTORIAL),
            ("-m krivine", SHADOWING),
            ("-m beta", SHADOWING),
            ("-m arith", "1 + 2"),
            ("-m subst", "(if (< 1 2) (+ 1 2) 0)"),
        ],
        |(options, program)| {
            let steps = eval(&format!("--stats {options}"), program).stat("steps");
            for_each(["", "trace"], |command| {
                eval(&format!("{command} {options} --max-steps {steps}"), program).ok();
                eval(&format!("{command} {options} --max-steps {}", steps - 1), program)
                    .fails(4, "--max-steps");
            });
        },
    );
}

#[test]
fn a_table_stops_at_10_000_steps_and_a_run_does_not() {
    // A tuple of n numbers takes n + 2 steps.
    let taking = |steps: usize| format!("{}1", "1,".repeat(steps - 3));
    run_file("trace --width 40", taking(10_000)).ok();
    run_file("trace --width 40", taking(10_001)).fails(4, "step limit of 10,000 steps");
    run_file("trace --width 40 --max-steps 0", taking(10_001)).ok();
    run_file("compare", taking(10_001)).ok().has("limit");
    for_each(["", "env"], |command| {
        run_file(command, taking(10_001)).ok();
    });
}

#[test]
fn recursion_is_limited_by_memory_alone() {
    let deep = "let rec count n = n eq 0 -> 0 | 2 + count (n-1) in count 1000000";
    assert_eq!(eval("--max-memory 60", deep).ok(), "2000000\n");
    eval("--max-memory 16", deep).fails(4, "memory limit of 16 MB");
    assert_eq!(eval("--max-memory 0", deep).ok(), "2000000\n");
}

#[test]
fn the_usual_memory_limit_is_1024_mb() {
    eval("", ENDLESS).fails(4, "memory limit of 1,024 MB");
}

#[test]
fn one_integer_may_take_a_256th_of_the_memory_limit() {
    assert_eq!(eval("--max-memory 256", "2 ** 8000000 gr 0").ok(), "true\n");
    eval("--max-memory 256", "2 ** 8400000 gr 0").fails(4, "1/256");
}

#[test]
fn whatever_keeps_growing_stops_cleanly() {
    for_each(
        [
            ("-m secd", ENDLESS),
            ("--rules basic", ENDLESS),
            ("--scope dynamic", ENDLESS),
            ("", "let rec f s = f (Conc s s) in f 'ab'"),
            ("", "let rec f n = f (n * n) in f 3"),
            ("", "let rec f t = f (t aug t) in f nil"),
            ("", "let rec f (n, t) = n eq 0 -> t | f (n-1, (t, t)) in f (80, nil)"),
            ("-m beta", "(λw.w w w) (λw.w w w)"),
            ("-m krivine", "(λw.w w w) (λw.w w w)"),
            ("-m subst", "(define f (lambda (n) (+ 1 (f n)))) (f 1)"),
            ("-m subst --strategy normal", "(define f (lambda (n) (f (+ n 1)))) (f 1)"),
        ],
        |(options, program)| {
            eval(&format!("{options} --max-memory 48"), program).fails(4, "--max-memory");
        },
    );
}

#[test]
fn a_tail_call_takes_no_more_memory() {
    let rpal = "let rec f n = n eq 0 -> 'done' | f (n-1) in f 5000000";
    assert_eq!(eval("--max-memory 32", rpal).ok(), "'done'\n");
    let l3 = "(define f (lambda (n) (if (= n 0) 'done (f (- n 1))))) (f 1000000)";
    assert_eq!(eval("--max-memory 32 --lang l3", l3).ok(), "done\n");
}

#[test]
fn tuples_made_from_one_long_tuple_share_it() {
    let program = "let rec upto n = n eq 0 -> nil | (upto (n - 1) aug n) in \
                   let rec each t n = n eq 0 -> nil | (each t (n - 1) aug (t aug n)) in each (upto 20000) 20000 7 20001";
    assert_eq!(eval("--max-memory 64", program).ok(), "7\n");
}

#[test]
fn a_trace_does_not_keep_the_rows_that_it_has_written() {
    let table =
        eval("trace --max-memory 32 --max-steps 100000 --width 60 -m beta", OMEGA).fails(4, "step limit");
    assert!(table.lines().count() > 100_000);
}

#[test]
fn a_deep_value_is_printed_and_dropped() {
    let nest = "let rec nest n = n eq 0 -> nil | (nil aug nest (n-1))";
    let out = repl(&format!("{nest}\nPrint (nest 1000000)\nOrder (nest 1000000)\n:reset\n7\n")).ok();
    assert!(out == nested("(", "nil", ")", 1_000_000) + "\n1\n7\n");
}

#[test]
fn long_chains_of_closures_strings_and_pairs_are_dropped() {
    let lines = "let rec f n k = n eq 0 -> k | f (n-1) (fn x. k (x+1))\nlet k = f 300000 (fn x. x)\nk 0\n\
                 let rec s n = n eq 0 -> '' | Conc (s (n-1)) 'abcdefghijklmnopqrstuvwxyz'\ns 300000 eq s 300000\n\
                 :set lang l3\n(define l (lambda (n) (if (= n 0) '() (cons (l (- n 1)) n))))\n(cdr (l 300000))\n:reset\n0\n";
    assert_eq!(repl(lines).ok(), "300000\ntrue\n300000\n0\n");
}

#[test]
fn the_repl_goes_on_after_each_limit_with_its_definitions() {
    let lines = format!(
        "let x = 7\n:set max-memory 64\n{ENDLESS}\n{}\n:trace -o t.txt --max-steps 3 {ENDLESS}\nx\n",
        nested("(", "1", ")", NESTING + 1)
    );
    let run = repl(&lines);
    run.err.has("memory limit").has("nesting limit");
    assert_eq!(run.fails(4, "step limit"), "7\n");
}

#[test]
fn files_may_load_one_another_16_deep() {
    let chain = |depth: usize| {
        let last = Folder::new().with(&depth.to_string(), "7\n");
        (1..depth)
            .fold(last, |folder, n| folder.with(&n.to_string(), format!(":load {}\n", n + 1)))
            .pipe("", ":load 1\n")
    };
    assert_eq!(chain(16).ok(), "7\n");
    chain(17).fails(4, "16 deep");
}
