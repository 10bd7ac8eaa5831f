//! What a newcomer meets first: help, and the hints for a text in the wrong language.

use crate::support::*;

#[test]
fn help_fits_one_screen() {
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
fn a_mistake_in_the_arguments_is_told_in_plain_words() {
    for (line, message) in [
        (":check", "the answer is missing"),
        (":load", "for example, `:load mine.rpal`"),
        (":set lang beta", "`:set machine beta`"),
        (":set machine lambda", "`:set lang lambda`"),
        (":set machine secdd", "did you mean `secd`?"),
        (":set eta maybe", "it takes on or off"),
        (":quiz --seed x", "it takes a whole number"),
        (":quiz --seed 1 2", "`--seed` cannot be used together with `--expression`"),
        (":trace --rows", "`--rows` needs a value"),
    ] {
        repl(&format!("{line}\n")).err.has(message).lacks("<");
    }
    cse("trace --explian").err.has("did you mean `--explain`?").has("cse help trace");
}

#[test]
fn a_text_that_another_language_takes_gets_a_hint() {
    for (options, text, hint) in [
        ("", "(λx.λy.x y) y", "`-m beta`"),
        ("trace -m secd", "(λx.λy.x y) y", "`-m beta`"),
        ("", "(λxy.x) a b", "`-m beta`"),
        ("", "(eq? 1 1)", "`--lang scheme`"),
        ("--lang rpal", "; a comment\n(cons 1 2) 3", "`--lang scheme`"),
        ("", "car", "Scheme has `car`, but RPAL does not"),
        ("--lang l3", "let x = 1 in x", "`--lang rpal`"),
        ("--lang l3", "(1 + 2)", "`--lang rpal`"),
        ("--lang l3", "(λx.x) y", "`-m beta`"),
        ("--lang lambda", "let rec f n = n in f (1, 2)", "`--lang rpal`"),
        ("-m arith", "λx.x", "`-m cse`"),
    ] {
        eval(options, text).err.has(hint);
    }
}

#[test]
fn an_ordinary_mistake_gets_no_hint_about_another_language() {
    for (options, text) in [
        ("", "x + 1"),
        ("", "(λx.1 / x) 0"),
        ("", "(λx.Prnt x) 1"),
        ("", "x = 3"),
        ("--lang l3", "(f 1)"),
        ("--lang l3", "(1 2)"),
    ] {
        eval(options, text).err.has("error").lacks("--lang").lacks("-m beta");
    }
}

#[test]
fn a_lambda_file_with_an_unknown_extension_gets_a_hint() {
    for text in [
        "-- flip it\nswap = \\p q. q p\nswap a b\n",
        "; the identity\n(λx.x) a\n",
        "# combinators\nI := λx.x\nI I\n",
        "let id = fun x -> x;\nid id\n",
        "true = lambda t. lambda f. t\ntrue a b\n",
        "$\\lambda x.\\,x$\n",
    ] {
        let folder = Folder::new().with("term.txt", text).with("term.lambda", text);
        folder.cse("term.txt").fails(3, "`-m beta`");
        folder.pipe("", ":load term.txt\n").err.has("`:set machine beta`");
        assert_eq!(folder.cse("term.lambda").ok(), folder.cse("-m beta term.txt").ok());
    }
}

#[test]
fn a_name_of_another_language_is_said_to_be_one() {
    repl("let count = 1\n:set lang l3\n(+ count 1)\n").fails(1, "you defined `count` in RPAL");
    repl(":set lang l3\n(define count 1)\n:set lang rpal\ncount + 1\n")
        .fails(1, "you defined `count` in Scheme");
}

#[test]
fn a_line_that_starts_with_a_semicolon_is_a_comment_outside_a_let() {
    for text in ["; put a in place of x\n(λx.x) a", "let k = λx.λy.x\n  ; b = a\n;; a note\nin k b c"] {
        assert_eq!(eval("--lang lambda", text).ok(), "a\n");
        assert_eq!(repl(&format!(":set machine beta\n{text}\n")).ok(), "a\n");
    }
}

#[test]
fn italic_letters_are_letters_except_in_a_string() {
    for (options, text, value) in [
        ("", "(𝜆𝑥. 𝑥 − 1) 4", "3\n"),
        ("", "𝐥𝐞𝐭 𝑥 = '𝑥' 𝐢𝐧 x", "'𝑥'\n"),
        ("-d 𝑎=6", "a", "6\n"),
        ("-m beta", "(𝜆𝑥′.𝜆ℎ.ℎ x′) 𝑦", "λh.h y\n"),
        ("--lang l3", "((𝑙𝑎𝑚𝑏𝑑𝑎 (𝑥) x) \"𝑥\")", "\"𝑥\"\n"),
    ] {
        assert_eq!(eval(options, text).ok(), value);
    }
    assert_eq!(repl("𝑙𝑒𝑡 𝑥 =\n2\nx\n").ok(), "2\n");
}

#[test]
fn a_limit_on_beta_says_that_no_normal_form_was_found() {
    for options in ["--max-memory 50", "--max-steps 20", "trace --max-steps 5"] {
        eval(&format!("{options} -m beta"), "λf.(λx.f (x x)) (λx.f (x x))")
            .fails(4, "no normal form was found");
    }
}

#[test]
fn if_then_else_is_shown_the_conditional() {
    for text in ["(λx.if x=0 then 1 else 2) 0", "if x=0 then 1 else 2", "f x = if x = 0 then 1 else 2"] {
        for machine in ["-m beta", "--lang lambda", "-m cse"] {
            eval(machine, text).fails(3, "`test -> yes | no`");
        }
    }
    assert_eq!(eval("-m beta", "if = λtest then else.test then else\nif p a b").ok(), "p a b\n");
}

#[test]
fn a_word_that_stays_whole_among_letters_gets_a_note() {
    eval("-m beta", "(λxyz.zx)aba").err.has("`aba` is read as one name; `--names letters` makes it `a b a`");
}

#[test]
fn skip_shows_the_answer_and_earns_no_mark() {
    let out = Folder::new().pipe("quiz -e '7 - 2'", "skip\ne0 - 7\nskip\nquit\n").ok();
    out.has("`skip`").has("it is rule 1").has("CONTROL is right").has("STACK is 2 e₀").has("score: 0 of 2");
    Folder::new().pipe("quiz --question ast -e '7 - 2'", "skip\n").ok().has("The answer:").has("0 of 1");
}
