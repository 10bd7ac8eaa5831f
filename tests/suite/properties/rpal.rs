//! Every way of running an RPAL program gives the same output and result.

use cse::Status;

use super::dice::Dice;
use super::{enter, for_any};

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Integer,
    Truth,
    Text,
    /// Two integers or more.
    Tuple,
    /// From integers to integers.
    Function,
}

use Type::*;

/// Few names, so that they shadow one another; two are those that standardization makes up.
const NAMES: [&str; 5] = ["x", "y", "f", "Temp", "Cond"];

struct Generator<'a> {
    dice: &'a mut Dice,
    scope: Vec<(&'static str, Type)>,
    mistakes: Mistakes,
}

#[derive(Clone, Copy, PartialEq)]
enum Mistakes {
    Never,
    /// Now and then a part has the wrong type, or is not defined.
    Sometimes,
}

/// A program that ends, though it may divide by zero.
pub fn program(dice: &mut Dice, depth: u32) -> String {
    format!("({})", with_helpers(expression(dice, depth, &[], Mistakes::Never)))
}

impl Generator<'_> {
    fn within(&mut self, bound: &[(&'static str, Type)], wanted: Type, depth: u32) -> String {
        self.scope.extend(bound);
        let made = self.make(wanted, depth);
        self.scope.truncate(self.scope.len() - bound.len());
        made
    }

    fn make(&mut self, wanted: Type, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(wanted) };
        let first = self.dice.roll(NAMES.len());
        let (a, b) = (NAMES[first], NAMES[(first + 1) % NAMES.len()]);
        let other = self.dice.pick(&[Integer, Function, Truth, Text, Tuple]);
        let choice = self.dice.roll(20);
        let mut part = |bound: &[(&'static str, Type)], wanted| self.within(bound, wanted, depth);
        match choice {
            0 => self.leaf(wanted),
            1 => format!("(let {a} = {} in {})", part(&[], other), part(&[(a, other)], wanted)),
            2 => format!("({} where {a} = {})", part(&[(a, other)], wanted), part(&[], other)),
            3 => format!("({} -> {} | {})", part(&[], Truth), part(&[], wanted), part(&[], wanted)),
            4 => format!(
                "((fn ({a}, {b}). {}) {})",
                part(&[(a, Integer), (b, Integer)], wanted),
                part(&[], Tuple)
            ),
            5 => {
                let (left, right) = (part(&[], Function), part(&[], other));
                format!(
                    "(let {a} = {left} and {b} = {right} in {})",
                    part(&[(a, Function), (b, other)], wanted)
                )
            }
            6 => {
                let (helper, value) = (part(&[], other), part(&[(a, other)], Integer));
                format!("(let {a} = {helper} within {b} = {value} in {})", part(&[(b, Integer)], wanted))
            }
            7 => format!(
                "((fn (). {}) (Print {}))",
                part(&[], wanted),
                part(&[], if other == Function { Text } else { other })
            ),
            8 => {
                let (left, right) = (part(&[], other), part(&[], Integer));
                let body = part(&[(a, other), (b, Integer)], wanted);
                let calls = [
                    format!("(fn {a} {b}. {body}) {left} {right}"),
                    format!("(fn g. g {left} {right}) (fn {a} {b}. {body})"),
                    format!("(fn g. g ({left}, {right}, 0) 0) (fn ({a}, {b}) (). {body})"),
                    format!("(fn g. g ({left}, {right})) (fn p. let {a}, {b} = p in {body})"),
                    format!("(fn g. g {left} {right}) (fn {a}. true -> (fn {b}. {body}) | 0)"),
                    format!("(fn h. h {right}) ((fn {a} {b}. {body}) {left})"),
                    format!("let {a}, {b} = swap ({right}, {left}) in {body}"),
                    format!("twice (fn p. p) (fn {a} {b}. {body}) {left} {right}"),
                    format!("(fn {a} p2 p3 p4 p5 p6 p7 p8 {b}. {body}) {left} 2 3 4 5 6 7 8 {right}"),
                ];
                format!("({})", self.dice.pick(&calls))
            }
            9 if self.mistakes == Mistakes::Sometimes && self.dice.roll(2) == 1 => self.make(other, depth),
            10 if self.mistakes == Mistakes::Sometimes && self.dice.roll(4) == 1 => self
                .dice
                .pick(&["xx", "nil", "dummy", "Conc", "(Conc 'a')", "swap", "sum", "(1, 2, 3)"])
                .into(),
            _ => self.operation(wanted, depth, a),
        }
    }

    fn operation(&mut self, wanted: Type, depth: u32, name: &'static str) -> String {
        // In a template, each capital stands for a part of that type, and `N` for one that may use the parameter.
        let templates: &[&str] = match wanted {
            Integer => &[
                "I + I",
                "F I",
                "I - I",
                "F I",
                "I * I",
                "I / I",
                "-I",
                "U 2",
                "order U",
                "(I / 9) ** 2",
                "I @mod I",
                "twice F I",
                "sum 3 I",
                "(U, U) 2 1",
                "row 3 + order row + row 2",
                "(fn t. twice (fn i. t (i / i)) I) U",
                "(fn t i. t i + t (i + 1) + t 1) U 1",
            ],
            Truth => &[
                "I < I",
                "I eq I",
                "I ge I",
                "S le S",
                "B or B",
                "B & B",
                "not B",
                "B ne B",
                "S eq S",
                "S ne S",
                "S eq 'ab'",
                "(fn s. s ls 'b' -> s ne '' | B) S",
                "I gr I",
                "null U",
                "(fn t. null t -> B | B) nil",
                "isinteger I",
                "isfunction F",
            ],
            Text => &["conc S S", "S @conc S", "stem S", "stern S", "itos I"],
            Tuple => &[
                "I, I",
                "U aug I",
                "I, I, I",
                "swap U",
                "(fn t. (t aug I, t) 2 aug order (t aug I)) U",
                "I, I, I, I, I",
            ],
            Function => &[
                "fn _. N",
                "let rec r _ = _ ls 1 or _ gr 3 -> N | N + r (_ - 1) in r",
                "let rec r (_, s) = _ ls 1 or _ gr 3 -> s | r (_ - 1, s + N) in fn n. r (n, 0)",
                "let rec r s t _ = _ ls 1 or _ gr 3 -> s + t | r s (t + N) (_ - 1) in r I 1",
                "let rec r (s, t) _ = _ ls 1 or _ gr 3 -> s - t | r (t, s) (_ - 1) + s in r U",
                "let rec (e _ = _ ls 1 or _ gr 3 -> N | o (_ - 1) and o = (fn d. d) (fn _. e (_ - 1))) in o",
                "sum 2",
                "twice F",
                "let rec (e _ = _ ls 1 or _ gr 3 -> N | o (_ - 1) and o _ = e (_ - 1) + N) in o",
                "let rec r = (fn d. fn _. _ ls 1 or _ gr 3 -> N | r (_ - 1)) (print '.') in r",
            ],
        };
        let mut text = String::new();
        for c in self.dice.pick(templates).chars() {
            text += &match c {
                'I' => self.make(Integer, depth),
                'B' => self.make(Truth, depth),
                'S' => self.make(Text, depth),
                'U' => self.make(Tuple, depth),
                'F' => self.make(Function, depth),
                'N' => self.within(&[(name, Integer)], Integer, depth),
                '_' => name.to_owned(),
                _ => c.to_string(),
            };
        }
        let primitives = ["Order", "Stem", "Stern", "ItoS", "Null", "Isinteger", "Isfunction"];
        primitives.iter().fold(format!("({text})"), |text, name| text.replace(&name.to_lowercase(), name))
    }

    fn leaf(&mut self, wanted: Type) -> String {
        let has_type = |name: &&str| {
            self.scope
                .iter()
                .rfind(|(bound, _)| bound == name)
                .is_some_and(|&(_, its_type)| its_type == wanted)
        };
        let names: Vec<_> = NAMES.into_iter().filter(has_type).collect();
        let constants: &[&str] = match wanted {
            Integer => &["1", "2", "3", "7", "0", "9223372036854775807", "2147483647"],
            Truth => &["true", "false"],
            Text => &["'ab'", "''", "'é|, \"'"],
            Tuple => &["(1, 2)"],
            Function => &["(fn n. n + 1)"],
        };
        let use_name = !names.is_empty() && self.dice.roll(4) < 3;
        self.dice.pick(if use_name { &names } else { constants }).to_owned()
    }
}

/// Functions of the top level, which the unobserved machine treats as constants.
const HELPERS: [(&str, &str); 5] = [
    ("row", "row = 4, 5, 6"),
    ("mod", "mod a b = a - a / b * b"),
    ("swap", "swap (a, b) = (b, a)"),
    ("twice", "twice g a = g (g a)"),
    ("sum", "rec sum n a = n eq 0 -> a | sum (n - 1) (a + n)"),
];

/// Puts the helpers that it uses before an expression.
fn with_helpers(expression: String) -> String {
    let used = HELPERS.iter().filter(|(name, _)| expression.contains(name));
    used.map(|(_, definition)| format!("let {definition} in ")).collect::<String>() + &expression
}

/// The unobserved machine compiles functions only after a while. This makes it do so before the
/// expression's turn, so that even the first error is the compiled code's.
fn compiled(expression: &str) -> String {
    let wait = format!(
        "let rec wait n = n eq 0 -> 2 | wait (n - 1) in let start = wait {} in",
        expression.len() / 12 + 8
    );
    with_helpers(format!(
        "{wait} let rec again x = x eq 0 -> nil | (again (x - 1) aug {expression}) in again start"
    ))
}

fn expression(dice: &mut Dice, depth: u32, scope: &[(&'static str, Type)], mistakes: Mistakes) -> String {
    let wanted = dice.pick(&[Integer, Integer, Truth, Text, Tuple]);
    Generator { dice, scope: scope.to_vec(), mistakes }.make(wanted, depth)
}

/// A step limit makes the machine go rule by rule.
fn compiled_code_agrees_with_the_rules(setting: &str) {
    let failures = std::cell::Cell::new(0);
    for_any(|dice| {
        let program = compiled(&expression(dice, 4, &[("x", Integer)], Mistakes::Sometimes));
        let run = |limit: u32| enter(&format!(":set {setting}\n:set max-steps {limit}\n{program}"));
        let by_rule = run(200_000);
        if by_rule.status != Status::Limit {
            let compiled = run(0);
            assert_eq!((compiled.output, &compiled.errors), (by_rule.output, &by_rule.errors), "{program}");
        }
        failures.set(failures.get() + u32::from(!by_rule.errors.is_empty()));
        by_rule.status == Status::Done
    });
    assert!(failures.get() >= 20, "only {} programs failed", failures.get());
}

#[test]
fn compiling_changes_no_output_and_no_error() {
    compiled_code_agrees_with_the_rules("compat off");
}

#[test]
fn compiling_changes_nothing_with_the_integers_of_the_course() {
    compiled_code_agrees_with_the_rules("compat on");
}

#[test]
fn compiling_changes_nothing_under_the_basic_rules() {
    compiled_code_agrees_with_the_rules("rules basic");
}

/// Each tuple is an earlier one made longer, in place or beside a copy, and all are looked at in the end.
#[test]
fn aug_changes_no_other_tuple_however_long() {
    let helpers = "let rec grow t n = n eq 0 -> t | grow (t aug n) (n - 1) in \
                   let rec fork t n = n eq 0 -> t | (let other = t aug 0 in fork (t aug n) (n - 1)) in";
    for_any(|dice| {
        let (mut tuples, mut lets) = (vec![vec![1, 2]], "let t0 = 1, 2 in ".to_owned());
        for index in 1..6 {
            let (earlier, way) = (dice.roll(index), dice.pick(&["grow", "fork"]));
            let (first, then) = (dice.roll(40), dice.roll(20));
            lets += &format!("let t{index} = {way} (grow t{earlier} {first}) {then} in ");
            let added = (1..=first).rev().chain((1..=then).rev());
            tuples.push(tuples[earlier].iter().copied().chain(added).collect());
        }
        let written = format!("{tuples:?}").replace('[', "(").replace(']', ")");
        let program = compiled(&format!("({helpers} {lets} t0, t1, t2, t3, t4, t5)"));
        for limit in [0, 200_000] {
            let reply = enter(&format!(":set max-steps {limit}\n{program} 1"));
            assert_eq!(reply.output.lines().last(), Some(&*written), "{program}");
        }
        true
    });
}

/// Which runs must agree.
#[derive(PartialEq)]
enum Runs {
    All,
    Successful,
}

fn agrees_with_a_plain_run(setting: &str, runs: Runs) {
    for_any(|dice| {
        let program = compiled(&expression(dice, 4, &[("x", Integer)], Mistakes::Never));
        let (plain, other) = (enter(&program), enter(&format!(":set {setting}\n{program}")));
        assert!(
            plain.status == Status::Done || plain.errors.contains("division by zero"),
            "{program}\n{}",
            plain.errors
        );
        if plain.status == Status::Done || runs == Runs::All {
            assert_eq!((other.status, other.output), (plain.status, plain.output), "{program}");
        }
        plain.status == Status::Done
    });
}

#[test]
fn both_rule_sets_agree() {
    agrees_with_a_plain_run("rules basic", Runs::Successful);
}

#[test]
fn both_numberings_agree() {
    agrees_with_a_plain_run("numbering breadth", Runs::All);
}

#[test]
fn secd_agrees_with_cse() {
    agrees_with_a_plain_run("machine secd", Runs::All);
}

#[test]
fn traced_and_untraced_runs_agree() {
    for_any(|dice| {
        let program = format!("Print {}", program(dice, 4));
        let (plain, traced) = (enter(&program), enter(&format!(":trace --format jsonl {program}")));
        let rows = traced.output.lines().map(|row| serde_json::from_str::<serde_json::Value>(row).unwrap());
        let printed: String = rows.filter_map(|row| row["output"].as_str().map(str::to_owned)).collect();
        if traced.status != Status::Limit {
            assert_eq!(
                (traced.status, printed.trim_end()),
                (plain.status, plain.output.trim_end_matches("dummy\n").trim_end()),
                "{program}"
            );
        }
        traced.status == Status::Done
    });
}

/// Runs the lines compiled and rule by rule, and gives the output on which the two agree.
fn agreed_output(lines: &str) -> String {
    let run = |limit: u32| enter(&format!(":set max-steps {limit}\n{lines}"));
    let (compiled, by_rule) = (run(0), run(1_000_000));
    assert_eq!((&compiled.output, &compiled.errors), (&by_rule.output, &by_rule.errors), "{lines}");
    compiled.output + &compiled.errors
}

#[test]
fn a_function_may_need_more_registers_than_a_byte_can_number() {
    let elements: Vec<String> = (1..=300).map(|number| format!("x + {number}")).collect();
    let program = compiled(&format!("(let t = {} in sum (t 1) (t 300))", elements.join(", ")));
    assert_eq!(agreed_output(&program), "(304, 308)\n");
}

#[test]
fn closures_from_compiled_code_have_the_environments_of_the_rules() {
    let pair =
        "let make a (b, c) () = let d = a + b in (fn u. u + d), (let e = c in fn v. e) in make 1 (2, 3) 4";
    let output = agreed_output(&format!(
        "let rec wait n = n eq 0 -> 0 | wait (n - 1)\nlet f, g = let start = wait 50 in {pair}\n\
         :trace f (g 0)\n:trace -m secd f (g 0)\n:env"
    ));
    assert!(output.contains("[2/b][3/c]") && output.contains("[3/d]"), "{output}");
}

#[test]
fn a_closure_made_under_dynamic_scope_can_be_called_under_static_scope() {
    let definition = "let w = (let a, b = 1, 2 in let make u = fn z. b in (fn d. make d) 0)";
    assert_eq!(agreed_output(&format!(":set scope dynamic\n{definition}\n:set scope static\nw 1")), "2\n");
}
