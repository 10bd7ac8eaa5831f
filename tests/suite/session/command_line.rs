//! How a `:command` line is split into a command, options and an expression.

use crate::support::*;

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
        for_each(
            [(" + 1", "-4"), (" +1", "-4"), (" - 1", "-6"), (" * 2", "-10"), (" eq 1", "false"), ("", "-5")],
            |(rest, value)| {
                let out = folder.pipe("", format!("let {name} = 5\n:trace -{name}{rest}\n")).ok();
                assert_eq!(out.last_line(), format!("Result: {value}"), "-{name}{rest}");
            },
        );
    });
    folder.pipe("", ":trace -o + 1\n").fails(1, "`o` is not defined");
    assert_eq!(folder.shell("ls -A").ok(), "");

    let defined = "let e, o, m, d = 1, 2, 3, 4\n";
    folder.pipe("", format!("{defined}:trace -m secd -d 'a = 6' -o ./t.txt -e a + e\n")).ok();
    folder.read("t.txt").has("DUMP").has("Result: 7");
    repl(":trace -e -1\n").ok().has("Result: -1");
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
