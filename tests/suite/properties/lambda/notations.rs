//! A term reads back as itself in every notation, and no text is read two ways without a note.

use crate::properties::dice::Dice;
use crate::properties::{enter, for_any};

enum Term {
    Name(&'static str),
    Lambda(&'static str, Box<Term>),
    Apply(Box<Term>, Box<Term>),
}

const LETTERS: [&str; 7] = ["x", "y", "f", "n", "x'", "y₁", "α"];
const WORDS: [&str; 7] = ["x", "xs", "acc", "f", "fn", "x_1", "is?"];

fn term(dice: &mut Dice, depth: u32, names: &[&'static str]) -> Term {
    match if depth == 0 { 0 } else { dice.roll(6) } {
        0 => Term::Name(dice.pick(names)),
        1 | 2 => Term::Lambda(dice.pick(names), term(dice, depth - 1, names).into()),
        _ => Term::Apply(term(dice, depth - 1, names).into(), term(dice, depth - 1, names).into()),
    }
}

struct Style {
    lambda: &'static str,
    dot: &'static str,
    /// What stands for `.λ` between two binders.
    between_binders: Option<&'static str>,
    space: &'static str,
    brackets: [&'static str; 2],
}

const OURS: Style = Style { lambda: "λ", dot: ".", between_binders: None, space: " ", brackets: ["(", ")"] };

fn style(dice: &mut Dice, space: &'static str) -> Style {
    let lambda = dice.pick(&["λ", "\\", "^", "lambda ", r"\lambda "]);
    let is_latex = lambda == r"\lambda ";
    Style {
        lambda,
        dot: dice.pick(&[".", " . ", " -> ", if is_latex { r".\," } else { "→" }]),
        between_binders: dice.pick(&[None, Some(space), Some(if lambda == "\\" { "\\" } else { " " })]),
        space,
        brackets: dice.pick(&[
            ["(", ")"],
            ["[", "]"],
            if is_latex { [r"\left(", r"\right)"] } else { ["( ", " )"] },
        ]),
    }
}

fn written(term: &Term, style: &Style) -> String {
    let bracketed =
        |term: &Term| format!("{}{}{}", style.brackets[0], written(term, style), style.brackets[1]);
    match term {
        Term::Name(name) => (*name).into(),
        Term::Lambda(name, body) => {
            let rest = match (&**body, style.between_binders) {
                (Term::Lambda(..), Some(between)) => {
                    format!("{between}{}", &written(body, style)[style.lambda.len()..])
                }
                _ => format!("{}{}", style.dot, written(body, style)),
            };
            format!("{}{name}{rest}", style.lambda)
        }
        Term::Apply(rator, rand) => {
            let rator = if let Term::Lambda(..) = **rator { bracketed(rator) } else { written(rator, style) };
            let rand = if let Term::Name(_) = **rand { written(rand, style) } else { bracketed(rand) };
            format!("{rator}{}{rand}", style.space)
        }
    }
}

/// The term as the first row of its trace has it, and the notes.
fn read(options: &str, text: &str) -> (Option<String>, String) {
    let reply = enter(&format!(":trace -m beta --format tsv --rows 1 {options} -- {text}"));
    let first = reply.output.lines().nth(1).map(|row| row.split_once('\t').unwrap().1.to_owned());
    (first, reply.errors)
}

#[test]
fn a_term_reads_back_as_itself_in_every_notation() {
    for_any(|dice| {
        let (names, space, option) =
            dice.pick(&[(LETTERS, " ", ""), (LETTERS, "", "--names letters"), (WORDS, " ", "--names words")]);
        let term = term(dice, 4, &names);
        let text = written(&term, &style(dice, space));
        assert_eq!(read(&format!("--lang lambda {option}"), &text).0, Some(written(&term, &OURS)), "{text}");
        text.len() > 4
    });
}

#[test]
fn a_nameless_term_reads_back_as_itself() {
    for_any(|dice| {
        let nameless =
            |text: &str| enter(&format!(":nameless {text}")).output.lines().last().unwrap().to_owned();
        let printed = nameless(&format!("λx.λy.x ({})", written(&term(dice, 4, &["x", "y"]), &OURS)));
        assert_eq!(nameless(&printed), printed);
        true
    });
}

#[test]
fn a_closed_term_with_its_letters_together_is_read_rightly_or_gets_a_note() {
    for_any(|dice| {
        let body = term(dice, 4, &["x", "y", "f"]);
        let term = ["y", "x", "f"].into_iter().fold(body, |body, name| Term::Lambda(name, body.into()));
        let text =
            written(&term, &Style { between_binders: dice.pick(&[None, Some("")]), ..style(dice, "") });
        let (taken, notes) = read("", &text);
        assert!(
            taken == Some(written(&term, &OURS)) || notes.contains("--names letters"),
            "{text}: {taken:?}"
        );
        true
    });
}

#[test]
fn rpal_and_lambda_notation_never_differ_without_a_note() {
    const WORDS: [&str; 22] = [
        "x",
        "f",
        "y",
        "xy",
        "1",
        "2",
        "- ",
        "-",
        "+",
        "*",
        " ",
        " ",
        " ",
        " ",
        "(λx.x)",
        "(λf.f 1)",
        "λy.",
        "(f x)",
        "(- y 1)",
        " eq ",
        "\n",
        "x'",
    ];
    let differing = std::cell::Cell::new(0);
    for_any(|dice| {
        let words: String = (0..2 + dice.roll(5)).map(|_| dice.pick(&WORDS)).collect();
        let text = format!("({words} y)");
        let [(rpal, _), (lambda, _), (taken, notes)] =
            ["--lang rpal", "--lang lambda", ""].map(|lang| read(lang, &text));
        assert!(
            taken.is_some() && (taken == rpal || taken == lambda) || rpal.is_none() && lambda.is_none(),
            "{text}"
        );
        if rpal.is_some() && lambda.is_some() && rpal != lambda {
            assert!(notes.contains("--lang") || notes.contains("--names"), "{text}");
            differing.set(differing.get() + 1);
        }
        taken.is_some()
    });
    assert!(differing.get() >= 20, "only {} texts had two readings", differing.get());
}
