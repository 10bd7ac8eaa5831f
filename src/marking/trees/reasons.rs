//! The rule behind a node: of the grammar in a syntax tree, and of standardization in the other.

use super::key::Key;

use crate::language::rpal::flatten::RuleSet;
use crate::machine::{RuleCard, STANDARDIZER};
use crate::source::Place;
use crate::trace::value::Value;
use crate::trace::{Cell, Part, cell};

/// The labels of each level of expressions, loosest first, and what the grammar says of them.
const EXPRESSIONS: [(&str, &str); 16] = [
    (
        "let",
        "`let D in E` is a let with D and then E below it, and E extends as far to the right as possible",
    ),
    ("lambda", "`fn V1 … Vn. E` is one lambda with each parameter and then E below it"),
    ("where", "`E where D` is a where with E and then D below it"),
    ("tau", "`E1, …, En` is one tau with every element below it"),
    ("aug", "`aug` has its two operands below it, and groups to the left"),
    ("->", "`B -> T | E` is one -> with B, T and E below it, and groups to the right"),
    ("or", "`or` has its two operands below it, and groups to the left"),
    ("&", "`&` has its two operands below it, and groups to the left"),
    ("not", "`not` has one operand, which may be a whole comparison"),
    ("gr ge ls le eq ne", "a comparison has its left and then its right operand below it"),
    ("+ -", "`+` and `-` have their two operands below them, and group to the left"),
    ("neg", "a leading `-` is a neg with one operand, which may be a whole product"),
    ("* /", "`*` and `/` have their two operands below them, and group to the left"),
    ("**", "`**` has its two operands below it, and groups to the right"),
    ("@", "`E1 @N E2` is one @ with E1, N and E2 below it, and groups to the left"),
    ("gamma", "an application is a gamma with its rator and one rand below it, so `f x y` is `(f x) y`"),
];

/// The same for definitions.
const DEFINITIONS: [(&str, &str); 6] = [
    ("within", "`D1 within D2` has both definitions below it, and groups to the right"),
    ("and", "`D1 and … and Dn` is one and with every definition below it"),
    ("rec", "`rec D` is a rec with one definition below it"),
    ("=", "`X = E` is an = with X and then E below it"),
    ("function_form", "`F V1 … Vn = E` is one function_form with F, each parameter and E below it"),
    (",", "several names are below one comma"),
];

fn level_in(levels: &[(&str, &str)], label: &str) -> Option<usize> {
    levels.iter().position(|(labels, _)| labels.split(' ').any(|own| own == label))
}

fn grammar_of(label: &str) -> Option<&'static str> {
    let rule_in = |levels: &[(&str, &'static str)]| Some(levels[level_in(levels, label)?].1);
    rule_in(&EXPRESSIONS).or_else(|| rule_in(&DEFINITIONS))
}

fn card_named(name: &str) -> Option<&'static RuleCard> {
    STANDARDIZER.sheet.rules.iter().find(|card| card.name == name)
}

pub struct Reasons<'a> {
    pub key: &'a Key,
    pub syntax: &'a Key,
}

impl Reasons<'_> {
    /// Why these nodes of the key are as they are, with each rule told once.
    pub fn behind(&self, nodes: impl IntoIterator<Item = usize>) -> Cell {
        let nodes: Vec<usize> = nodes.into_iter().collect();
        let mut reasons: Vec<Cell> = nodes.iter().filter_map(|&node| self.standardizing(node)).collect();
        if reasons.is_empty() {
            reasons.extend(nodes.iter().rev().find_map(|&node| self.grammar(node)));
        }
        reasons.dedup_by(|one, other| one.text() == other.text());
        let mut told = Cell::default();
        for reason in reasons {
            cell![if told.is_empty() { "" } else { "; " }, reason].add_to(&mut told);
        }
        if told.is_empty() { cell!["the program is one word, so its tree is one node"] } else { told }
    }

    fn grammar(&self, node: usize) -> Option<Cell> {
        Some(cell!["in ", quoted(&self.key.phrases[node]), ", ", grammar_of(self.key.sign(node))?])
    }

    /// The rule that made the node, unless it was in the syntax tree already.
    fn standardizing(&self, node: usize) -> Option<Cell> {
        let (is_basic, phrase) = (self.key.rules? == RuleSet::Basic, &self.key.phrases[node]);
        let origin = self.syntax.phrases.iter().position(|own| own.range() == phrase.range())?;
        let (label, children) = (self.syntax.sign(origin), self.syntax.child_count(origin));
        let card = card_named(match label {
            _ if is_basic && self.selects_names(node) => "comma",
            "lambda" if children == 2 => return None,
            "let" | "where" | "function_form" | "lambda" | "within" | "and" | "rec" | "@" => label,
            _ if !is_basic || label == "gamma" || children == 0 => return None,
            "->" | "tau" => label,
            _ if children == 1 => "unop",
            _ => "binop",
        })?;
        let rule = cell!["rule ", card.name, " makes `", card.before, "` into `", card.after, "`"];
        Some(cell!["in ", quoted(phrase), ", ", rule])
    }

    /// It is a made-up name, or the node just above one.
    fn selects_names(&self, node: usize) -> bool {
        let names = self.syntax.names();
        let mut labels =
            self.key.labels[node..].iter().take(if self.key.child_count(node) > 0 { 2 } else { 1 });
        labels.any(|label| label.bound_names().iter().any(|name| !names.contains(name)))
    }

    /// The usual slip behind a wrong label, if it is one.
    pub fn mistake(&self, node: usize, written: &[Value]) -> Option<String> {
        let (right, &Value::Sign(written)) = (self.key.sign(node), written.first()?) else { return None };
        let is_sugar =
            matches!(written, "let" | "where" | "function_form" | "within" | "and" | "rec" | "@" | "=");
        if self.key.rules.is_some() && is_sugar {
            return Some(format!("a standardized tree has no `{written}`"));
        }
        // The written operator must be one of this phrase, whose brackets do not decide the matter.
        let depth = self.key.tree.nodes[node].depth;
        let mut below =
            (node + 1..self.key.labels.len()).take_while(|&at| self.key.tree.nodes[at].depth > depth);
        let is_child = below.any(|at| self.key.parents[at] == Some(node) && self.key.sign(at) == written);
        let is_tighter = level_in(&EXPRESSIONS, written)? > level_in(&EXPRESSIONS, right)?;
        let are_peers = [right, written].iter().all(|label| matches!(*label, "+" | "-" | "neg"));
        let is_operator = self.key.rules.is_none() && !matches!(right, "let" | "lambda" | "where");
        (is_operator && is_child && is_tighter && !are_peers)
            .then(|| format!("`{written}` binds more tightly than `{right}`, so it is lower in the tree"))
    }
}

/// The start of a phrase, on one line.
fn quoted(phrase: &Place) -> Cell {
    const MOST_WORDS: usize = 12;
    let mut words = phrase.text().split_whitespace();
    let shown = words.by_ref().take(MOST_WORDS).collect::<Vec<_>>().join(" ");
    let start = Cell::quote(|quote| Cell::words(&shown).add_to(quote));
    cell!["`", start, if words.next().is_some() && !start.is_cut() { " …`" } else { "`" }]
}
