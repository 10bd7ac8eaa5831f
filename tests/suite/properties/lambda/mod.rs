//! The machines for λ-terms agree with one another, and with the `lambda_calculus` crate.

mod derivations;
mod notations;

use cse::Status;
use lambda_calculus::parser::parse_with_context;
use lambda_calculus::term::Context;
use lambda_calculus::{APP, CBN, CBV, Classic, NOR, Term};

use super::dice::Dice;
use super::{enter, for_any};

/// Among them are the names that renaming would choose first.
const NAMES: [&str; 5] = ["x", "y", "x1", "y1", "x2"];
const MOST_STEPS: usize = 25;

/// A term whose free variables are in `scope`.
pub fn term(dice: &mut Dice, depth: u32, scope: &[&'static str]) -> String {
    let (name, choice) = (dice.pick(&NAMES), if depth == 0 { 0 } else { dice.roll(8) });
    let (inner, depth) = ([scope, &[name]].concat(), depth.saturating_sub(1));
    match choice {
        0 if scope.is_empty() => format!("(λ{name}.{name})"),
        0 => dice.pick(scope).to_owned(),
        1 | 2 => format!("(λ{name}.{})", term(dice, depth, &inner)),
        3 | 4 => format!("({} {})", term(dice, depth, scope), term(dice, depth, scope)),
        _ => format!("((λ{name}.{}) {})", term(dice, depth, &inner), term(dice, depth, scope)),
    }
}

fn read(text: &str) -> Term {
    parse_with_context(&Context::new(&NAMES), text.trim(), Classic)
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn run(machine: &str, strategy: &str, steps: usize, term: &str) -> cse::Reply {
    enter(&format!(":set machine {machine}\n:set strategy {strategy}\n:set max-steps {steps}\n{term}"))
}

#[test]
fn every_step_of_every_strategy_agrees_with_the_crate() {
    for_any(|dice| {
        let (strategy, order) =
            dice.pick(&[("normal", NOR), ("applicative", APP), ("name", CBN), ("value", CBV)]);
        let text = term(dice, 4, &NAMES);
        let trace = enter(&format!(
            ":trace -m beta --strategy {strategy} --max-steps {MOST_STEPS} --format tsv {text}"
        ));
        let (mut theirs, mut steps) = (read(&text), 1);
        for row in trace.output.lines().skip(1) {
            assert_eq!(
                (steps, read(row.split_once('\t').unwrap().1)),
                (1, theirs.clone()),
                "{strategy}: {text}"
            );
            steps = theirs.reduce(order, 1);
        }
        assert_eq!(steps == 0, trace.status == Status::Done, "{strategy}: {text}");
        trace.output.lines().count() > 2
    });
}

#[test]
fn an_untraced_run_has_the_crates_normal_form_and_step_count() {
    for_any(|dice| {
        let text = term(dice, 5, &NAMES);
        let (ours, mut theirs) = (run("beta", "normal", MOST_STEPS, &text), read(&text));
        if ours.status == Status::Done {
            let counted = enter(&format!(":set machine beta\n:set stats on\n{text}"));
            assert!(counted.errors.starts_with(&format!("steps: {}\n", theirs.reduce(NOR, 0))), "{text}");
            assert_eq!((read(&ours.output), &ours.output), (theirs, &counted.output), "{text}");
        }
        ours.status == Status::Done
    });
}

#[test]
fn a_reduction_with_no_step_limit_ends_as_it_does_step_by_step() {
    // The optimizations start only after some dozen steps, which these numerals take.
    const DELAY: &str = "(λf.λx.f (f (f (f x)))) (λf.λx.f (f (f x))) (λi.i)";
    for_any(|dice| {
        let operands = [(); 3].map(|()| term(dice, 2, &NAMES)).join(" ");
        let text = format!("{DELAY} ((λx.λy.λx1.{}) {operands})", term(dice, 4, &NAMES));
        let strategy = dice.pick(&["normal", "name", "head"]);
        let step_by_step = run("beta", strategy, 400, &text);
        if step_by_step.status == Status::Done {
            assert_eq!(run("beta", strategy, 0, &text).output, step_by_step.output, "{strategy}: {text}");
        }
        step_by_step.status == Status::Done
    });
}

#[test]
fn krivine_agrees_with_debruijn_and_with_call_by_name() {
    for_any(|dice| {
        let text = term(dice, 5, &[]);
        let by_name = run("beta", "name", MOST_STEPS, &text);
        if by_name.status == Status::Done {
            let (named, nameless) =
                (run("krivine", "name", 0, &text).output, run("debruijn", "name", 0, &text).output);
            assert_eq!(read(&named), read(&by_name.output), "{text}");
            assert_eq!(
                enter(&format!(":nameless {named}")).output.lines().last(),
                nameless.lines().next(),
                "{text}"
            );
            let rules = |machine: &str| {
                let table = enter(&format!(":trace -m {machine} --format tsv {text}")).output;
                table.lines().map(|row| row.split('\t').next().unwrap().to_owned()).collect::<Vec<_>>()
            };
            assert_eq!(rules("krivine"), rules("debruijn"), "{text}");
        }
        by_name.status == Status::Done
    });
}

/// A term with operators and conditionals in any position, and every bracket written.
fn applied_term(dice: &mut Dice, depth: u32) -> String {
    const FORMS: [&str; 13] = [
        "x",
        "λx._",
        "_ _",
        "(λx._) _",
        "_ - _",
        "_ * _",
        "_ ** _",
        "-_",
        "_ < _",
        "_ -> _ | _",
        "not _",
        "_ & _",
        "_ or _",
    ];
    if depth == 0 {
        return dice.pick(&["x", "y", "2", "(0 - 1)", "true", "'s'"]).to_owned();
    }
    let form = dice.pick(&FORMS);
    let parts = form.chars().map(|c| if c == '_' { applied_term(dice, depth - 1) } else { c.to_string() });
    format!("({})", parts.collect::<String>())
}

#[test]
fn every_term_that_beta_prints_parses_back_to_itself() {
    for_any(|dice| {
        let text = applied_term(dice, 3);
        let terms = |text: &str| {
            let table = enter(&format!(":trace -m beta --format tsv --max-steps 8 -- {text}")).output;
            table.lines().skip(1).map(|row| row.split_once('\t').unwrap().1.to_owned()).collect::<Vec<_>>()
        };
        let printed = terms(&text);
        assert_eq!(enter(&format!(":st -- {}", printed[0])), enter(&format!(":st {text}")), "{text}");
        for term in &printed {
            assert_eq!(&terms(term)[0], term, "{text}");
        }
        text.len() > 3
    });
}
