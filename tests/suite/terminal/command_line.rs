//! The shell's command line: what a run prints, the course's flags, and mistakes in the arguments.

use crate::support::*;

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
        for_each([name, &format!("-m secd {name}"), &format!("{name} --compat")], |arguments| {
            assert_eq!(folder.cse(arguments).ok(), "5\n");
        });
    });
    Folder::new().with("tokens", "Print 5").cse("tokens tokens").ok().has("identifier");
}

#[test]
fn a_mistake_in_the_arguments_is_told_in_plain_words() {
    for_each(
        [
            (":check", "the answer is missing"),
            (":load", "for example, `:load mine.rpal`"),
            (":set lang beta", "`:set machine beta`"),
            (":set machine lambda", "`:set lang lambda`"),
            (":set machine secdd", "did you mean `secd`?"),
            (":set eta maybe", "it takes on or off"),
            (":quiz --seed x", "it takes a whole number"),
            (":quiz --seed 1 2", "`--seed` cannot be used together with `--expression`"),
            (":trace --rows", "`--rows` needs a value"),
        ],
        |(line, message)| {
            repl(&format!("{line}\n")).err.has(message).lacks("<");
        },
    );
    cse("trace --explian").err.has("did you mean `--explain`?").has("cse help trace");
}
