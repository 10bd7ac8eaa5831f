//! `help`, the man page and the shell's completions.

use crate::support::*;

const COMMANDS: [&str; 14] = [
    "trace", "env", "ast", "st", "deltas", "nameless", "binders", "subst", "step", "quiz", "check",
    "compare", "rules", "examples",
];

#[test]
fn completions_and_the_man_page_know_every_command() {
    for_each(["completions bash", "completions zsh", "completions fish"], |made| {
        let text = cse(made).ok();
        for_each(COMMANDS.into_iter().chain(["max-steps"]), |word| _ = text.has(word));
    });
    let page = cse("man").ok();
    for_each(COMMANDS, |command| _ = page.has(&format!(".SH \"CSE {}\"", command.to_uppercase())));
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
fn help_starts_with_what_a_newcomer_needs() {
    let first_screen: String = cse("--help").ok().split_inclusive('\n').take(12).collect();
    first_screen.has("Start here").has("trace").has("env").has("step").lacks("binders");
}

#[test]
fn the_shells_help_fits_one_screen() {
    let help = cse("--help").ok();
    assert!(help.lines().count() < 24 && help.lines().all(|line| line.chars().count() <= 80), "{help}");
    help.has("cse trace -e").has("difftest").has("cse help options");
    assert_eq!([cse("-h").ok(), cse("help").ok()], [help.clone(), help]);
}

#[test]
fn a_commands_help_has_only_the_options_that_bear_on_it() {
    cse("help trace").ok().has("--explain").has("--machine").has("--max-steps");
    cse("tokens --help").ok().has("--format").lacks("--machine").lacks("--max-steps");
    cse("step -h").ok().has("--strategy").lacks("--format");
    cse("help options").ok().has("--noout").has("--max-memory").has("Rules 1 to 13").has("Exit codes");
    repl(":help options\n").ok().has("--max-memory");
    cse("help trcae").fails(2, "did you mean `trace`?");
}

#[test]
fn the_repls_help_fits_one_screen_and_has_an_example_for_each_command() {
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
