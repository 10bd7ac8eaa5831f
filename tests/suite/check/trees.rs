//! `check` on syntax trees, standardized trees and lists of δs.

use crate::support::*;

const PROGRAM: &str = "let x = 2 in x + 1";

fn check(options: &str, program: &str, answer: &str) -> Run {
    Folder::new().with("answer", answer).eval(&format!("check answer --width 0 {options}"), program)
}

/// The report on an answer that is not correct. Its lines are given with `;` between them.
#[track_caller]
fn faulted(options: &str, program: &str, answer: &str) -> String {
    check(options, program, &answer.replace(';', "\n")).fails(1, "")
}

#[test]
fn a_tree_is_read_with_dots_with_indents_or_drawn() {
    for_each(
        [
            "let \r\n.= \r\n..<ID:x> \r\n..<INT:2> \r\n.+ \r\n..<ID:x> \r\n..<INT:1> \r\n",
            "let\n. =\n. . x\n. . 02\n. +\n. . ID:x\n. . <INTEGER: 1>",
            "let\n  =\n    x\n    2\n  +\n     x\n     1",
            "```\n\tLET\n\t\t=\n\t\t\tx\n\t\t\t2\n\t\t+\n\t\t\tx\n\t\t\t1\n```",
            "- let\n  - =\n    - `x`\n    - 2\n  - +\n    - x\n    - 1",
            "let\n|-- =\n|   |-- x\n|   `-- 2\n|\n+-- +\n    +-- x\n    \\-- 1",
            "  let\n   =\n    x\n    2\n   +\n    x\n    1",
        ],
        |answer| {
            assert_eq!(
                check("", PROGRAM, answer).ok(),
                "correct: 7 nodes (ast, the syntax tree)\n",
                "{answer}"
            );
        },
    );
}

#[test]
fn whatever_we_print_is_correct() {
    let program = "let rec (f (a, b) () = a > b -> -a | 'it\\'s, é' and tau = fn x y. x @f y) within Y = nil aug tau \
                   in Print (not true or z - 1 le 2, dummy) where z = 007 ** 2";
    for_each(
        [
            ("ast", "(ast,"),
            ("ast --ascii --width 40", "(ast,"),
            ("-ast", "output follows"),
            ("st", "full rules"),
            ("st --rules basic", "basic rules"),
            ("deltas", "(deltas, full rules, depth"),
            ("deltas --width 30 --ascii --rules basic", "(deltas, basic rules, depth"),
            ("deltas --numbering breadth --format markdown", "breadth"),
            ("deltas --format latex", "(deltas,"),
        ],
        |(command, read_as)| {
            check("", program, &eval(command, program).ok()).ok().has("correct").has(read_as);
        },
    );
}

#[test]
fn labels_have_many_spellings() {
    let program = "let rec f n = n gr 0 in f (-1, 'a')";
    check("", program, "let\n.rec\n..fcn_form\n…f\n…n\n…>\n….n\n….0\n.γ\n..f\n..τ\n...-\n....1\n...\"a\"")
        .ok();
    check("", "let rec f = f in f", "$\\gamma$\n.λ\n..f\n..f\n.apply\n..Y\n..\\\n...f\n...f")
        .ok()
        .has("(st,");
}

#[test]
fn a_tree_may_stand_under_the_question_and_its_number() {
    check("", "f 2", "Q1. f 2\n\n(a) Abstract Syntax Tree\n@\n.f\n.2").ok().has("correct: 3 nodes");
}

#[test]
fn any_fresh_name_does_for_temp() {
    let tree = eval("st --rules basic", "fn (x, y). x").ok();
    check("", "fn (x, y). x", &tree.replace("Temp", "T")).ok().has("basic rules");
    check("", "fn (x, y). x", &tree.replace("Temp", "x"))
        .fails(1, "")
        .has("wrong at node 2")
        .has("rule comma");
    check("--rules full", "fn (x, y). x", &tree).fails(1, "").has("wrong at node 2");
}

#[test]
fn the_first_wrong_node_is_named_with_its_rule() {
    faulted("--question st", PROGRAM, "γ;.λ;..x;..2;.+;..x;..1")
        .has("wrong at node 4 (line 4)")
        .has("right:   +")
        .has("rule let makes `let X = E in P` into `(λX.P) E`");
    faulted("--question st", PROGRAM, "let;.=;..x;..2;.+;..x;..1").has("a standardized tree has no `let`");
    faulted("", "a + b * c", "*;.+;..a;..b;.c").has("wrong at node 1").has("`*` binds more tightly than `+`");
    faulted("", "a - b - c", "-;.a;.-;..b;..c").has("wrong at node 2").has("group to the left");
    faulted("", "f x", "gamma;.f;.x;.y").has("wrong at node 4").has("the gamma of line 1 has 2 children");
    faulted("", "(a, b), c", "tau;.tau;..a;.b;.c")
        .has("wrong at node 4")
        .has("<ID:b>, below the tau of line 2");
    faulted("", "Print x", "gamma;.print;.x").has("wrong at node 2");
}

#[test]
fn what_is_not_understood_is_neither_wrong_nor_correct() {
    faulted("", "f x", "gama;.f;.x").has("unreadable at node 1").has("`gama`").has("try:");
    faulted("", "f x", "gamma;.f;.x?").has("unreadable at node 3");
    faulted("", "f (g x)", "gamma;    f;  gamma;    g;    x").has("unreadable at line 3").has("indentation");
    faulted("", "f (g x)", "gamma;.f;.gamma;...g;...x").has("unreadable at line 4");
    faulted("", "f x", "gamma;.f;.x;y").has("unreadable at line 4").has("level as the root");
    faulted("", "f x", "gamma;.f;.x;or maybe the other way").has("unreadable at line 4");
    faulted("", "(λx.x) 4", "d0 = gamma <lambda 1 x> 4;d1 x").has("unfinished").has("not marked");
    check("--question ast", "f x", "\n").fails(2, "no tree");
}

#[test]
fn no_slip_in_one_line_is_correct() {
    let program = "let f (a, b) = a -> -b | 2 in f 1";
    for command in ["-ast -noout", "-st -noout"] {
        let (tree, mut folder) = (eval(command, program).ok(), Folder::new());
        let lines: Vec<&str> = tree.lines().collect();
        for (at, line) in lines.iter().enumerate().skip(1) {
            let relabelled = line.replace(line.trim_start_matches('.'), "nil");
            let slips = [String::new(), line[1..].into(), format!("{line}\n{line}"), relabelled];
            for (number, slip) in slips.iter().enumerate() {
                let answer = [&lines[..at], &[slip], &lines[at + 1..]].concat().join("\n");
                folder = folder.with(&format!("slip-{at}-{number}"), answer);
            }
        }
        let marks = folder.eval("check 'slip-*' --format tsv", program).fails(1, "");
        assert_eq!(marks.column(1).len(), 4 * (lines.len() - 1));
        assert!(
            marks.column(1).iter().all(|word| ["wrong", "unfinished", "unreadable"].contains(word)),
            "{marks}"
        );
    }
    faulted("", "(λx.x) 3", "d0 = gamma <lambda 1 x> 3;d1 = d1").has("wrong at δ₁");
}

#[test]
fn an_answer_that_stops_short_is_unfinished() {
    faulted("", PROGRAM, "let;.=;..x;..2").has("unfinished").has("+, below the let of line 1");
    faulted("", "(λx.x-1) 4", "d0 = gamma <lambda 1 x> 4").has("unfinished").has("δ₁ = - x 1");
}

#[test]
fn deltas_come_in_any_order_and_a_wrong_item_is_named() {
    let program = "(λx.x-1)4 * 2";
    check("", program, "delta1 = - x 1\nδ₀ = * γ λ₁ˣ 4 2").ok().has("correct: 2 control structures");
    faulted("", program, "d0 = * gamma <lambda 1 x> 4 2;d1 = x - 1")
        .has("wrong at δ₁ (line 2)")
        .has("item 1 is -")
        .has("pre-order");
    faulted("", program, "d0 = * gamma <lambda 2 x> 4 2;d2 = - x 1")
        .has("item 3 is λ₁ˣ")
        .has("the program has no δ₂");
}

#[test]
fn deltas_may_share_a_line_and_have_any_sign() {
    for_each(
        [
            "δ0 → * γ λ₁ˣ 4 2\nδ1 → - x 1",
            "d0 := * gamma <lambda 1 x> 4 2; d1 := - x 1",
            "d0 -> * gamma <lambda 1 x> 4 2, d1 -> - x 1.",
            "$\\delta_0 \\to * \\gamma \\lambda_1^x\\ 4\\ 2$\n$\\delta_1 \\equiv - x\\ 1$",
            "| δ | Contents |\n|---|---|\n| δ0 | * γ λ1x 4 2 |\n| δ1 | - x 1 |",
            "d0 = * gamma <lambda 1 x> 4 2   d1 = - x 1",
        ],
        |answer| {
            check("", "(λx.x-1)4 * 2", answer).ok().has("correct: 2 control structures");
            check("", "(λx.x-3)4 * 2", answer).fails(1, "").has("wrong at δ₁");
        },
    );
}

#[test]
fn deltas_may_be_numbered_in_the_writers_own_order() {
    let program = "(λx.x -> 1 | 2) true";
    for_each(
        [
            "d1 = γ λ₂ˣ true\nd2 = d3 d4 β x\nd3 = 1\nd4 = 2",
            "d0 = γ λ₃ˣ true\nd1 = 2\nd2 = 1\nd3 = d2 d1 β x",
        ],
        |answer| {
            check("", program, answer).ok().has("correct: 4").has("numbered in another way");
            check("--numbering depth", program, answer).fails(1, "").has("wrong at");
            check("", "(λx.x -> 2 | 1) true", answer).fails(1, "").has("wrong at");
        },
    );
    faulted("", program, "d0 = γ λ₁ˣ true;d1 = d3 d2 β x;d2 = 1;d3 = 2")
        .has("wrong at δ₁")
        .lacks("another way");
}

#[test]
fn a_tree_is_read_with_brackets() {
    for_each(
        [
            "let(=(x, 2), +(x, 1))",
            "AST:\n(let (= x 2)\n     (+ <ID:x> 1))",
            "[let [= [x] [2]] [+ [x] [1]]]",
            "gamma(lambda(x, +(x, 1)), 2)",
        ],
        |answer| {
            check("", PROGRAM, answer).ok().has("correct: 7 nodes");
            check("", "let x = 2 in x + 3", answer).fails(1, "").has("wrong at node");
        },
    );
    check("", "fn (a, b) (). 'x, (y'", "lambda(,(a, b), (), 'x, (y')").ok().has("correct: 6 nodes");
    check("", "fn (a, b) (). 'x, (y'", "(lambda (, a b) <()> <STR:'x, (y'>)").ok().has("correct: 6 nodes");
    faulted("--question ast", "f x", "(gamma f x").has("unreadable");
}

#[test]
fn each_part_of_an_answer_is_marked() {
    let answer = "Name: Ada\n(x) where x = 1\n\nAST\nwhere\n.x\n.=\n..x\n..1\n\nStandardized tree:\nγ\n.λ\n..x\n..x\n.1\n\nd0 = γ λ₁ˣ 1\nd1 = x";
    check("", "(x) where x = 1", answer).ok().has("correct: 12 items").has("lines 1, 2, 4 and 11");
    check("", "(x) where x = 1", &answer.replace("\n.1", "\n.2"))
        .fails(1, "")
        .has("wrong at node 5 (line 16)");
    check("--question ast", "(x) where x = 1", &answer.replace("\n.1", "\n.2"))
        .ok()
        .has("5 nodes")
        .has("not marked");
}

#[test]
fn a_table_under_its_deltas_is_still_a_table() {
    check("", PROGRAM, &eval("trace", PROGRAM).ok()).ok().has("rows");
    check("", "7", "δ₀ = 7\n\n  RULE\tSTACK\n  1\te0\n  5\t7 e0\n  \t7\n").ok().has("rows");
}

#[test]
fn the_quiz_asks_again_until_it_understands() {
    let quiz = |question: &str, lines: &str| {
        Folder::new().pipe(&format!("quiz --question {question} -e 'f x'"), lines).ok()
    };
    quiz("ast", "gama\n.f\n.x\n\ngamma\n f\n x\n").has("unreadable").has("correct").has("score: 1 of 1");
    quiz("st", "gamma\n.x\n.f\n\n").has("wrong at node 2").has("  .<ID:f>\n").has("score: 0 of 1");
    quiz("deltas", "d0 = gamma f x\n").has("score: 1 of 1");
    quiz("ast", "quit\n").lacks("<ID:f>");
}

#[test]
fn the_quiz_makes_up_a_program_with_the_rules_that_are_asked_for() {
    cse("quiz --question st --seed 1 --using within").ok().has(" within ");
    cse("quiz -m standardize --seed 1 --using @").ok().has(" @");
}
