//! The shell's side: what a run prints, the course's flags, and what is made from the command definitions.

use crate::support::*;

const COMMANDS: [&str; 14] = [
    "trace", "env", "ast", "st", "deltas", "nameless", "binders", "subst", "step", "quiz", "check",
    "compare", "rules", "examples",
];

#[test]
fn a_file_prints_only_what_it_prints_and_one_newline() {
    assert_eq!(run_file("", "1 + 2").ok(), "\n");
    assert_eq!(run_file("", r"Print 'a\n'").ok(), "a\n\n");
    assert_eq!(Folder::new().pipe("-", "Print 7").ok(), "7\n");
}

#[test]
fn an_expression_prints_its_value_as_it_would_be_typed() {
    assert_eq!(eval("", r"('a\tb', nil aug 1, nil, dummy)").ok(), "('a\\tb', (nil aug 1), nil, dummy)\n");
    assert_eq!(eval("", "let u = Print 'hi' in 0").ok(), "hi\n0\n");
    assert_eq!(eval("", "Print 'hi'").ok(), "hi\n");
    assert_eq!(eval("-d 'a = 6' -d 'b = a + 1'", "-b").ok(), "-7\n");
}

#[test]
fn output_before_an_error_is_kept() {
    assert_eq!(run_file("", "let a = Print 'before' in 1 / 0").fails(1, "division by zero"), "before\n");
}

#[test]
fn the_courses_flags_print_in_one_order() {
    let tree = "gamma \n.<ID:Print> \n.<INT:7> \n";
    assert_eq!(run_file("-st -ast -l", "// hi\nPrint 7\n").ok(), format!("// hi\nPrint 7\n{tree}{tree}7\n"));
    assert_eq!(run_file("-noout", "Print 7").ok(), "");
}

#[test]
fn the_courses_trees_have_its_labels() {
    let program = r"let c = 1 within rec f (x, y) () = -x @g 'a\n' and b = true in (f nil where d, e = dummy, not false)";
    insta::assert_snapshot!(run_file("-ast -st -noout", program).ok().replace(" \n", "␣\n"));
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    for_each(["completions bash", "completions zsh", "completions fish"], |made| {
        let text = cse(made).ok();
        COMMANDS.iter().chain(&["max-steps"]).for_each(|word| _ = text.has(word));
    });
    let page = cse("man").ok();
    COMMANDS.iter().for_each(|command| _ = page.has(&format!(".SH \"CSE {}\"", command.to_uppercase())));
}

#[test]
fn every_example_in_the_help_works() {
    let answer = eval("trace --format markdown", "7 - 2").ok();
    let folder = Folder::new().with("answer.md", answer);
    for_each(COMMANDS, |command| {
        let help = cse(&format!("{command} --help")).ok();
        let example = |label| help.lines().find_map(|line| line.strip_prefix(label)).unwrap();
        let from_shell = folder.shell(example("In the shell: ")).ok();
        assert!(!from_shell.is_empty());
        assert_eq!(folder.pipe("", example("In the REPL:  ")).ok(), from_shell, "{command}");
    });
}

#[test]
fn a_program_with_no_in_has_no_tree() {
    for_each(["ast", "st", "deltas", "-ast", "-st"], |command| {
        run_file(command, "let f x = x").fails(3, "expected `in`");
        eval(command, "let f x = x").fails(3, "expected `in`");
    });
}

#[test]
fn an_option_that_does_nothing_on_the_machine_gets_a_note() {
    for_each(
        [
            ("secd", "--rules=basic"),
            ("secd", "--scope=static"),
            ("beta", "--numbering=breadth"),
            ("krivine", "--compat"),
            ("cse", "--with-defines"),
        ],
        |(machine, option)| {
            let run = eval(&format!("-m {machine} {option}"), "3");
            let name = option.split('=').next().unwrap();
            assert_eq!(
                run.err.has(&format!("note: `{name}` does nothing on the {machine} machine")).lines().count(),
                1
            );
            assert_eq!(run.ok(), "3\n");
        },
    );
    repl(":set machine secd\n:set rules basic\n").err.has("`--rules` does nothing");
    for_each(["--rules basic --compat", "-m secd --compat", "compare --rules basic"], |options| {
        assert_eq!(eval(options, "3").err, "", "{options}");
    });
}

#[test]
fn a_file_with_the_name_of_a_newer_command_still_runs() {
    for_each(["tokens", "standardize", "fmt", "papers", "difftest"], |name| {
        let folder = Folder::new().with(name, "Print 5");
        for arguments in [name, &format!("-m secd {name}"), &format!("{name} --compat")] {
            assert_eq!(folder.cse(arguments).ok(), "5\n");
        }
    });
    Folder::new().with("tokens", "Print 5").cse("tokens tokens").ok().has("identifier");
}

#[test]
fn help_starts_with_what_a_newcomer_needs() {
    let first_screen: String = cse("--help").ok().split_inclusive('\n').take(12).collect();
    first_screen.has("Start here").has("trace").has("env").has("step").lacks("binders");
}

#[test]
fn a_tree_has_an_integers_value_and_not_its_spelling() {
    assert_eq!(eval("-ast -st -noout", "007, 00").ok(), "tau \n.<INT:7> \n.<INT:0> \n".repeat(2));
    for_each(["-ast -noout", "ast", "st"], |command| {
        eval(&format!("{command} --compat"), "2147483648").ok().has("<INT:-2147483648>");
    });
}

#[test]
fn braces_group() {
    assert_eq!(eval("", "let {f {a, b} = a * b} in f {{1 + 2}, {λx.x} 4}").ok(), "12\n");
    eval("", "{1 + 2)").fails(3, "expected `}`");
}
