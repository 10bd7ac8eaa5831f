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
fn help_fits_one_screen_and_has_an_example_for_each_command() {
    let [overview, all] = [":help", ":help all"].map(|line| repl(&format!(":set width 80\n{line}\n")).ok());
    let commands = |help: &str| -> Vec<String> {
        help.lines()
            .filter(|line| line.starts_with(':'))
            .map(|line| line.split(' ').next().unwrap().into())
            .collect()
    };
    assert_eq!(commands(&overview), [":trace", ":env", ":step", ":examples"]);
    assert!(overview.fits(80).lines().count() < 24, "{overview}");
    assert_eq!(commands(all.fits(80)).len(), 25);
    for_each(commands(&all), |command| {
        all.has(&format!("               {command}"));
        overview.has(&command);
    });
}

#[test]
fn a_newer_command_takes_no_prefix_from_an_older_one() {
    for_each(
        [(":t", ":trace"), (":st", ":st"), (":ste", ":step"), (":to", ":tokens"), (":sta", ":standardize")],
        |(short, long)| {
            assert_eq!(repl(&format!("{short} 1\n")).ok(), repl(&format!("{long} 1\n")).ok(), "{short}");
        },
    );
}

#[test]
fn a_negated_name_is_not_an_option() {
    let folder = Folder::new();
    for_each(["e", "o", "m", "d", "h"], |name| {
        for (rest, value) in
            [(" + 1", "-4"), (" +1", "-4"), (" - 1", "-6"), (" * 2", "-10"), (" eq 1", "false"), ("", "-5")]
        {
            let out = folder.pipe("", format!("let {name} = 5\n:trace -{name}{rest}\n")).ok();
            assert_eq!(out.last_line(), format!("Result: {value}"), "-{name}{rest}");
        }
    });
    folder.pipe("", ":trace -o + 1\n").fails(1, "`o` is not defined");
    assert_eq!(folder.shell("ls -A").ok(), "");

    let defined = "let e, o, m, d = 1, 2, 3, 4\n";
    folder.pipe("", format!("{defined}:trace -m secd -d 'a = 6' -o ./t.txt -e a + e\n")).ok();
    folder.read("t.txt").has("DUMP").has("Result: 7");
    repl(":trace -e -1\n").ok().has("Result: -1");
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
fn load_reads_back_what_save_wrote() {
    let folder = Folder::new();
    let lines =
        "let x = 1\nlet f y = x + y // adds\nlet x = 10\n7\nlet kept = it\nlet g n = h n where h m = m * x\n";
    folder.pipe("", format!("{lines}:save mine.rpal\n")).ok();
    assert_eq!(folder.pipe("", ":load mine.rpal\nf x, kept, g 2\n").ok(), "(11, 7, 20)\n");
    assert_eq!(folder.cse("mine.rpal").ok(), "\n");
}

#[test]
fn l3_definitions_are_saved_too() {
    let folder = Folder::new();
    folder.pipe("--lang l3", "(define a 2)\n(define f (lambda (x) (* a x)))\n:save mine.l3\n").ok();
    assert_eq!(folder.pipe("", ":load mine.l3\n(f 21)\n").ok(), "42\n");
}

/// What users have on their disks. These must open in every later version.
#[test]
fn stored_files_still_open() {
    let stored = |name: &str| std::fs::read(in_project(&format!("tests/stored/{name}"))).unwrap();
    let folder =
        Folder::new().with("a.rpal", stored("definitions.rpal")).with("a.l3", stored("definitions.l3"));
    assert_eq!(folder.pipe("", ":load a.rpal\nfact a, b\n:load a.l3\n(square 7)\n").ok(), "(720, 1)\n49\n");
    for_each(["txt", "tsv", "csv", "md"], |format| {
        let folder = Folder::new().with("answer", stored(&format!("table.{format}")));
        folder.eval("check answer", "(λ(x,y).x+y) (5,6)").ok().has("correct: 11 rows");
    });
}

#[test]
fn a_definition_that_never_ends_can_be_saved_and_loaded() {
    let folder = Folder::new();
    folder.pipe("-m beta", format!("let omega = {OMEGA}\nlet k x y = x\n:save terms.rpal\n")).ok();
    assert_eq!(folder.pipe("", ":load terms.rpal\nk 1 2\n:set machine beta\nk a omega\n").ok(), "1\na\n");
}

#[test]
fn load_runs_a_program_and_keeps_its_definitions() {
    let folder = Folder::new().with("my file.rpal", "let double x = 2 * x\nin Print (double 4)\n");
    assert_eq!(folder.pipe("", ":load my file.rpal\ndouble 5\n").ok(), "8\n10\n");
}

#[test]
fn a_load_that_fails_halfway_defines_nothing() {
    let folder = Folder::new().with("lines.rpal", "let x = 2\nlet y = 1 / 0\n");
    assert_eq!(folder.pipe("", "let x = 1\n:load lines.rpal\nx\n").fails(1, "lines.rpal:2:"), "1\n");
}

#[test]
fn saving_nothing_leaves_the_file_alone() {
    let folder = Folder::new().with("mine.rpal", "precious");
    folder.pipe("", ":save mine.rpal\n").fails(2, "no RPAL definitions");
    assert_eq!(folder.read("mine.rpal"), "precious");
}

#[test]
fn options_may_follow_the_expression() {
    for_each(
        [("--rules basic --ascii", "1 + 2"), ("-m beta", r"(\x.x) y"), ("--lang l3", "'(a b)")],
        |(options, expression)| {
            assert_eq!(
                repl(&format!(":trace {expression} {options}")).ok(),
                repl(&format!(":trace {options} {expression}")).ok()
            );
        },
    );
    let folder = Folder::new();
    folder.pipe("", ":trace 1 + 2 -o sum.tsv").ok();
    folder.read("sum.tsv").has("RULE\tCONTROL");
}

#[test]
fn an_expression_that_only_looks_like_options_stays_whole() {
    repl("let m x = x and o x = x\n:trace 9 -m 2 -o 3").ok().has("Result: 4");
    repl(":trace Conc 'a --ascii b' 'c'").ok().has("Result: 'a --ascii bc'");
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
