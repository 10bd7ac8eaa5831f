//! The two orders agree, and the choice of bound names changes nothing.

use cse::Status;

use super::dice::Dice;
use super::{enter, for_any};

/// The first two are globals too, and the others are what renaming would choose.
const NAMES: [&str; 4] = ["x", "f", "x__1", "f__1"];

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Number,
    List,
    /// From numbers to numbers.
    Procedure,
}

use Type::*;

struct Generator<'a> {
    dice: &'a mut Dice,
    scope: Vec<Variable>,
    names: Names,
}

struct Variable {
    name: &'static str,
    /// The name that is written for it.
    written: String,
    its_type: Type,
}

#[derive(Clone, Copy, PartialEq)]
enum Names {
    /// Binders often hide one another.
    Clashing,
    /// Each binder is written with a name that no other has.
    Distinct,
}

pub fn program(dice: &mut Dice, depth: u32) -> String {
    program_with(dice, depth, Names::Clashing)
}

fn program_with(dice: &mut Dice, depth: u32, names: Names) -> String {
    let global = |name: &'static str, its_type| Variable { name, written: name.into(), its_type };
    let scope = vec![global("x", Number), global("f", Procedure)];
    let wanted = dice.pick(&[Number, Number, List]);
    let body = Generator { dice, scope, names }.make(wanted, depth);
    format!("(L3 (define x 4) (define f (lambda (n) (if (< 0 n 3) (f (- n 1)) (+ n x)))) {body})")
}

impl Generator<'_> {
    /// The binder, and the body.
    fn binding(&mut self, bound: Type, wanted: Type, depth: u32) -> (String, String) {
        let name = self.dice.pick(&NAMES);
        let written =
            if self.names == Names::Distinct { format!("v{}", self.scope.len()) } else { name.to_owned() };
        self.scope.push(Variable { name, written: written.clone(), its_type: bound });
        let body = self.make(wanted, depth);
        self.scope.pop();
        (written, body)
    }

    fn make(&mut self, wanted: Type, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(wanted) };
        let other = self.dice.pick(&[Procedure, Number, List]);
        match (self.dice.roll(8), wanted) {
            (0, _) => self.leaf(wanted),
            (choice @ 1..=3, _) => {
                let ((name, body), value) = (self.binding(other, wanted, depth), self.make(other, depth));
                if choice == 1 {
                    format!("(let (({name} {value})) {body})")
                } else {
                    format!("((lambda ({name}) {body}) {value})")
                }
            }
            (4, _) => format!(
                "(if (< {} 5) {} {})",
                self.make(Number, depth),
                self.make(wanted, depth),
                self.make(wanted, depth)
            ),
            (5, Number) => format!(
                "({} {} {})",
                self.dice.pick(&["+", "-", "*", "/"]),
                self.make(Number, depth),
                self.make(Number, depth)
            ),
            (6, Number) if other == List => format!("(car {})", self.make(List, depth)),
            (_, Number) => format!("({} {})", self.make(Procedure, depth), self.make(Number, depth)),
            (_, List) => format!("(cons {} {})", self.make(Number, depth), self.make(List, depth)),
            (_, Procedure) => {
                let (name, body) = self.binding(Number, Number, depth);
                format!("(lambda ({name}) {body})")
            }
        }
    }

    fn leaf(&mut self, wanted: Type) -> String {
        let visible = NAMES.iter().filter_map(|name| self.scope.iter().rfind(|bound| bound.name == *name));
        let mut choices: Vec<_> =
            visible.filter(|bound| bound.its_type == wanted).map(|bound| bound.written.as_str()).collect();
        choices.push(match wanted {
            Number => "3",
            List => "'(1 x \"a|b\")",
            Procedure => "-",
        });
        self.dice.pick(&choices).to_owned()
    }
}

/// A step limit turns the optimizations off, so a program that ends is run again without one.
fn run(setting: &str, program: &str) -> cse::Reply {
    let by_rule = enter(&format!(":set max-steps 100000\n:set {setting}\n{program}"));
    if by_rule.status != Status::Limit {
        assert_eq!(enter(&format!(":set max-steps 0\n:set {setting}\n{program}")), by_rule, "{program}");
    }
    by_rule
}

#[test]
fn where_both_orders_finish_they_agree() {
    for_any(|dice| {
        let program = program(dice, 5);
        let (applicative, normal) = (run("strategy applicative", &program), run("strategy normal", &program));
        let both_finish = applicative.status == Status::Done && normal.status == Status::Done;
        assert!(!both_finish || applicative.output == normal.output, "{program}");
        both_finish
    });
}

#[test]
fn renaming_never_changes_a_result() {
    for_any(|dice| {
        let setting = dice.pick(&["strategy applicative", "strategy normal", "stats on"]);
        let (distinct, clashing) = (program_with(&mut dice.clone(), 5, Names::Distinct), program(dice, 5));
        let (expected, got) = (run(setting, &distinct), run(setting, &clashing));
        assert_eq!((got.status, got.output), (expected.status, expected.output), "{clashing}");
        expected.status == Status::Done && distinct != clashing
    });
}

/// If a printed name were captured, the printed expression would mean something else.
#[test]
fn each_outermost_expression_of_a_trace_has_the_programs_value() {
    for_any(|dice| {
        let (strategy, program) = (dice.pick(&["applicative", "normal"]), program(dice, 4));
        let (setting, definitions) =
            (format!("strategy {strategy}"), &program[..program.find("(+ n x))))").unwrap() + 10]);
        let expected = run(&setting, &program);
        let table = enter(&format!(":trace --strategy {strategy} --format jsonl {program}")).output;
        let rows = table.lines().map(|row| serde_json::from_str::<serde_json::Value>(row).unwrap());
        for row in rows.filter(|row| row["depth"] == "0" && row["expression"] != "") {
            let resumed = format!("{definitions} {})", row["expression"].as_str().unwrap());
            assert_eq!(run(&setting, &resumed).output, expected.output, "{program}\n{resumed}");
        }
        expected.status == Status::Done && table.contains("\"depth\":\"0\"")
    });
}
