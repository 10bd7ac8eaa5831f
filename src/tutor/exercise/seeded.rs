//! The exercise of a bare `quiz --seed N`. Someone may have set it, so no seed's exercise may ever change.

use oorandom::Rand32;

use super::trial::TrialRunner;
use crate::machine::Job;
use crate::source::{Diagnostic, Result};
use crate::trace::interrupt;

const ATTEMPTS: usize = 6000;
const FEWEST_ROWS: u64 = 3;
const MOST_ROWS: u64 = 18;

/// In a template, `E` is an expression, `B` a body that may use `V`, `V` a new variable and `N` a digit.
const PURE: &[&str] = &["(λV.B) (E)", "(λV.λy.B) (E) N", "(λf.f (E)) (λV.B)"];
const ARITHMETIC: &[&str] = &["(E) + (E)", "(E) - (E)", "(E) * (E)"];
const CONDITIONALS: &[&str] = &["-(E)", "(E) < N -> (E) | N", "(E) eq N -> N | (E)"];
const TUPLES: &[&str] = &[
    "(λ(V,y).y + (B)) (E, N)",
    "(N, E) 2",
    "Order (E, N)",
    "let rec f V = B in f N",
    "let rec f n = n eq 0 -> N | f 0 in f 1",
];
const SCHEME: &[&str] = &[
    "(+ E E)",
    "(* E N)",
    "((lambda (V) B) E)",
    "(if (< E N) E N)",
    "(let ((V E)) B)",
    "(car (cons E '()))",
    "(square E)",
];
const SQUARE: &str = "(define square (lambda (x) (* x x))) ";

pub fn exercise(runner: &TrialRunner<'_>, seed: u64) -> Result<Job> {
    let (templates, fewest_rules) = if runner.can_run("(λ(x,y).x) (1, 2)")? {
        ([PURE, ARITHMETIC, CONDITIONALS, TUPLES].concat(), 3)
    } else if runner.can_run("(λx.x) (1 + 2)")? {
        ([PURE, PURE, ARITHMETIC, CONDITIONALS].concat(), 2)
    } else if runner.can_run("(+ 1 2)")? {
        (SCHEME.to_vec(), 3)
    } else if runner.can_run("(λx.x) 1")? {
        (PURE.to_vec(), 2)
    } else {
        (ARITHMETIC.to_vec(), 3)
    };
    let mut generator = SeededGenerator { random: Rand32::new(seed), templates };
    for attempt in 0..ATTEMPTS {
        interrupt::check()?;
        let (depth, most_rows) = (2 + attempt / 1000, MOST_ROWS + attempt as u64 / 20);
        let text = generator.expression(depth, &[]);
        let text = if text.contains("square") { format!("{SQUARE}{text}") } else { text };
        let run = runner.run(&text, most_rows)?;
        if run.is_some_and(|run| run.rules.len() >= fewest_rules && run.rows >= FEWEST_ROWS) {
            return runner.job_for(&text);
        }
    }
    Err(Diagnostic::usage(format!("there is no exercise on {} with these settings", runner.job.kind.name)))
}

struct SeededGenerator {
    random: Rand32,
    templates: Vec<&'static str>,
}

impl SeededGenerator {
    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    fn expression(&mut self, depth: usize, variables: &[&'static str]) -> String {
        if depth == 0 {
            let has_variable = !variables.is_empty() && self.below(4) > 0;
            return if has_variable {
                variables[self.below(variables.len())].into()
            } else {
                (1 + self.below(9)).to_string()
            };
        }
        let (choice, variable) =
            (self.below(self.templates.len()), ["x", "z", "w", "a", "b", "c", "d"][variables.len() % 7]);
        let (mut text, mut template) = (String::new(), self.templates[choice].chars().peekable());
        while let Some(c) = template.next() {
            let inner_depth = self.below(depth);
            let part = match c {
                'E' => self.expression(inner_depth, variables),
                'B' => self
                    .expression(inner_depth.max(usize::from(depth > 1)), &[variables, &[variable]].concat()),
                'N' => self.expression(0, &[]),
                'V' => variable.into(),
                _ => c.into(),
            };
            // `(3)` needs no brackets.
            if c.is_ascii_uppercase()
                && part.len() == 1
                && c != 'V'
                && text.ends_with('(')
                && template.next_if_eq(&')').is_some()
            {
                text.pop();
            }
            text += &part;
        }
        text
    }
}
