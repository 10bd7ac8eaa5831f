//! The hints for a text in the wrong language.

use crate::support::*;

#[test]
fn a_text_that_another_language_takes_gets_a_hint() {
    for_each(
        [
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
        ],
        |(options, text, hint)| {
            eval(options, text).err.has(hint);
        },
    );
}

#[test]
fn an_ordinary_mistake_gets_no_hint_about_another_language() {
    for_each(
        [
            ("", "x + 1"),
            ("", "(λx.1 / x) 0"),
            ("", "(λx.Prnt x) 1"),
            ("", "x = 3"),
            ("--lang l3", "(f 1)"),
            ("--lang l3", "(1 2)"),
        ],
        |(options, text)| {
            eval(options, text).err.has("error").lacks("--lang").lacks("-m beta");
        },
    );
}

#[test]
fn a_lambda_file_with_an_unknown_extension_gets_a_hint() {
    for_each(
        [
            "-- flip it\nswap = \\p q. q p\nswap a b\n",
            "; the identity\n(λx.x) a\n",
            "# combinators\nI := λx.x\nI I\n",
            "let id = fun x -> x;\nid id\n",
            "true = lambda t. lambda f. t\ntrue a b\n",
            "$\\lambda x.\\,x$\n",
        ],
        |text| {
            let folder = Folder::new().with("term.txt", text).with("term.lambda", text);
            folder.cse("term.txt").fails(3, "`-m beta`");
            folder.pipe("", ":load term.txt\n").err.has("`:set machine beta`");
            assert_eq!(folder.cse("term.lambda").ok(), folder.cse("-m beta term.txt").ok());
        },
    );
}

#[test]
fn a_name_of_another_language_is_said_to_be_one() {
    repl("let count = 1\n:set lang l3\n(+ count 1)\n").fails(1, "you defined `count` in RPAL");
    repl(":set lang l3\n(define count 1)\n:set lang rpal\ncount + 1\n")
        .fails(1, "you defined `count` in Scheme");
}

#[test]
fn if_then_else_is_shown_the_conditional() {
    for_each(
        ["(λx.if x=0 then 1 else 2) 0", "if x=0 then 1 else 2", "f x = if x = 0 then 1 else 2"],
        |text| {
            for_each(["-m beta", "--lang lambda", "-m cse"], |machine| {
                eval(machine, text).fails(3, "`test -> yes | no`");
            });
        },
    );
    assert_eq!(eval("-m beta", "if = λtest then else.test then else\nif p a b").ok(), "p a b\n");
}
