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

struct Maker<'a> {
    dice: &'a mut Dice,
    scope: Vec<(&'static str, Type)>,
}

/// A program that ends, though it may divide by zero.
pub fn program(dice: &mut Dice, depth: u32) -> String {
    let wanted = dice.pick(&[Integer, Integer, Truth, Text, Tuple]);
    Maker { dice, scope: Vec::new() }.make(wanted, depth)
}

impl Maker<'_> {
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
            _ => self.operation(wanted, depth, a),
        }
    }

    fn operation(&mut self, wanted: Type, depth: u32, name: &'static str) -> String {
        // In a template, each capital stands for a part of that type, and `N` for one that may use the parameter.
        let templates: &[&str] = match wanted {
            Integer => {
                &["I + I", "F I", "I - I", "F I", "I * I", "I / I", "-I", "U 2", "order U", "(I / 9) ** 2"]
            }
            Truth => &["I < I", "I eq I", "I ge I", "S le S", "B or B", "B & B", "not B", "B ne B"],
            Text => &["conc S S", "S @conc S", "stem S", "stern S", "itos I"],
            Tuple => &["I, I", "U aug I", "I, I, I"],
            Function => &[
                "fn _. N",
                "let rec r _ = _ ls 1 or _ gr 3 -> N | N + r (_ - 1) in r",
                "let rec r (_, s) = _ ls 1 or _ gr 3 -> s | r (_ - 1, s + N) in fn n. r (n, 0)",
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
        let primitives = [("order", "Order"), ("stem", "Stem"), ("stern", "Stern"), ("itos", "ItoS")];
        primitives.iter().fold(format!("({text})"), |text, (short, name)| text.replace(short, name))
    }

    fn leaf(&mut self, wanted: Type) -> String {
        let has_type = |name: &&str| {
            self.scope.iter().rfind(|bound| bound.0 == *name).is_some_and(|bound| bound.1 == wanted)
        };
        let names: Vec<_> = NAMES.into_iter().filter(has_type).collect();
        let constants: &[&str] = match wanted {
            Integer => &["1", "2", "3", "7", "0", "9223372036854775807"],
            Truth => &["true", "false"],
            Text => &["'ab'", "''", "'é|, \"'"],
            Tuple => &["(1, 2)"],
            Function => &["(fn n. n + 1)"],
        };
        let use_name = !names.is_empty() && self.dice.roll(4) < 3;
        self.dice.pick(if use_name { &names } else { constants }).to_owned()
    }
}

/// Often enough for the unobserved machine to plan its shortcuts and take them.
fn repeated(dice: &mut Dice) -> String {
    format!("let rec again n = n eq 0 -> nil | (again (n - 1) aug {}) in again 12", program(dice, 4))
}

fn agrees_with_a_plain_run(setting: &str, in_failure_too: bool) {
    for_any(|dice| {
        let program = repeated(dice);
        let (plain, other) = (enter(&program), enter(&format!(":set {setting}\n{program}")));
        assert!(
            plain.status == Status::Done || plain.errors.contains("division by zero"),
            "{}",
            plain.errors
        );
        if plain.status == Status::Done || in_failure_too {
            assert_eq!((other.status, other.output), (plain.status, plain.output), "{program}");
        }
        plain.status == Status::Done
    });
}

#[test]
fn both_rule_sets_agree() {
    agrees_with_a_plain_run("rules basic", false);
}

#[test]
fn both_numberings_agree() {
    agrees_with_a_plain_run("numbering breadth", true);
}

#[test]
fn secd_agrees_with_cse() {
    agrees_with_a_plain_run("machine secd", true);
}

#[test]
fn shortcuts_change_nothing() {
    agrees_with_a_plain_run("stats on", true);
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
