//! Makes up a small program to trace by hand. The same seed always gives the same one.

use std::collections::HashSet;

use oorandom::Rand32;

use crate::machine::{Job, Tracer, Workspace};
use crate::source::{Diagnostic, Result, Source, listed};
use crate::trace::{Host, interrupt};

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

/// `job` gives the machine and its settings; the exercise takes the place of its source.
pub fn make_up(job: &Job, seed: u64, using: &[&str], new_host: &dyn Fn() -> Host) -> Result<Job> {
    let templates = match job.kind.name {
        "krivine" | "debruijn" => PURE.to_vec(),
        "arith" => ARITHMETIC.to_vec(),
        "beta" => [PURE, PURE, ARITHMETIC, CONDITIONALS].concat(),
        "subst" => SCHEME.to_vec(),
        _ => [PURE, ARITHMETIC, CONDITIONALS, TUPLES].concat(),
    };
    let mut maker = Maker { random: Rand32::new(seed), templates };
    for attempt in 0..ATTEMPTS {
        interrupt::check()?;
        // An exercise grows only if no small one has all the rules.
        let (depth, most_rows) = (2 + attempt / 1000, MOST_ROWS + attempt as u64 / 20);
        let text = maker.expression(depth, &[]);
        let text = if text.contains("square") { format!("{SQUARE}{text}") } else { text };
        let exercise =
            Job { source: Source::new("<exercise>", &text)?, workspace: Workspace::default(), ..job.clone() };
        if suits(&exercise, using, new_host().aside(Some(most_rows))) {
            return Ok(exercise);
        }
    }
    Err(Diagnostic::usage(format!(
        "no exercise on {} with these settings uses {}",
        job.kind.name,
        listed(using, "and")
    ))
    .hint("`--rules basic` has no rules 6 to 11, and `def` needs a definition of your own"))
}

fn suits(exercise: &Job, using: &[&str], host: Host) -> bool {
    let Ok(mut tracer) = Tracer::start(exercise, host) else { return false };
    let mut used = HashSet::from([tracer.machine.rule()]);
    while tracer.advance() {
        used.insert(tracer.machine.rule());
    }
    let is_varied = used.len() > 3.min(exercise.kind.sheet.rules.len() - 1);
    tracer.finish().is_ok()
        && is_varied
        && tracer.row_number() >= FEWEST_ROWS
        && using.iter().all(|rule| used.contains(&Some(rule)))
}

struct Maker {
    random: Rand32,
    templates: Vec<&'static str>,
}

impl Maker {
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
