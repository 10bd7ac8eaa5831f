//! The right trees, with the phrase of the program that each node comes from.

use std::collections::HashSet;
use std::iter::repeat_n;

use super::Stage;
use crate::deep;
use crate::language::rpal::flatten::RuleSet;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::Integers;
use crate::language::rpal::syntax::ast::{self, Def, DefKind, Expr, ExprKind};
use crate::language::rpal::term::{Term, TermKind};
use crate::language::rpal::{basic, standardize};
use crate::marking::values::labels::node_label;
use crate::source::Place;
use crate::trace::Tree;
use crate::trace::value::Value;

pub struct Key {
    /// The rules that standardized it. `None` for the syntax tree.
    pub rules: Option<RuleSet>,
    pub tree: Tree,
    /// These have an item for each node.
    pub labels: Vec<Value>,
    pub phrases: Vec<Place>,
    pub parents: Vec<Option<usize>>,
}

impl Key {
    pub fn syntax(expr: &Expr, integers: Integers) -> Self {
        let (mut tree, mut phrases) = (Tree::default(), Vec::new());
        expr.draw(0, &mut tree);
        add_expression(expr, &mut phrases);
        Self::new(None, tree, phrases, integers)
    }

    pub fn standardized(expr: &Expr, rules: RuleSet, integers: Integers) -> Self {
        let term = standardize::expression(expr);
        let term = if rules == RuleSet::Basic { basic::standardize(&term) } else { term };
        let (mut tree, mut phrases) = (Tree::default(), Vec::new());
        term.draw(0, &mut tree);
        add_term(&term, &term.place, &mut phrases);
        Self::new(Some(rules), tree, phrases, integers)
    }

    fn new(rules: Option<RuleSet>, mut tree: Tree, phrases: Vec<Place>, integers: Integers) -> Self {
        ast::wrap_integers(&mut tree, integers);
        // A name is tagged, and so is never taken for the sign that it is spelled like.
        let label = |text: &str| match text.strip_prefix("<ID:") {
            Some(name) => Value::Name(name.trim_end_matches('>').into()),
            None => node_label(text)
                .into_iter()
                .find(|own| *own != Value::Sign("nil") || text == "<nil>")
                .unwrap_or(Value::Any),
        };
        let labels = tree.nodes.iter().map(|node| label(node.label.text())).collect();
        Self { rules, labels, phrases, parents: tree.parents(), tree }
    }

    pub fn stage(&self) -> Stage {
        if self.rules.is_some() { Stage::St } else { Stage::Ast }
    }

    pub fn title(&self) -> &'static str {
        match self.rules {
            None => "ast, the syntax tree",
            Some(RuleSet::Full) => "st, the standardized tree, full rules",
            Some(RuleSet::Basic) => "st, the standardized tree, basic rules",
        }
    }

    pub fn names(&self) -> HashSet<&str> {
        self.labels.iter().flat_map(Value::bound_names).collect()
    }

    /// Empty for a name or a constant.
    pub fn sign(&self, node: usize) -> &'static str {
        if let Value::Sign(sign) = self.labels[node] { sign } else { "" }
    }

    pub fn child_count(&self, node: usize) -> usize {
        self.parents.iter().filter(|&&parent| parent == Some(node)).count()
    }
}

// These walk the trees in the order in which they are drawn. A parameter belongs to the phrase that binds it.

fn add_expression(expr: &Expr, phrases: &mut Vec<Place>) {
    phrases.push(expr.place.clone());
    let add_all = |exprs: &[Expr], phrases: &mut Vec<Place>| {
        exprs.iter().for_each(|expr| add_expression(expr, phrases))
    };
    deep::recurse(|| match &expr.kind {
        ExprKind::Name(_) | ExprKind::Literal(_) => {}
        ExprKind::Let(def, body) => {
            add_definition(def, phrases);
            add_expression(body, phrases);
        }
        ExprKind::Where(body, def) => {
            add_expression(body, phrases);
            add_definition(def, phrases);
        }
        ExprKind::Lambda(parameters, body) => {
            add_patterns(parameters, &expr.place, phrases);
            add_expression(body, phrases);
        }
        ExprKind::Tuple(elements) => add_all(elements, phrases),
        ExprKind::Conditional(parts) | ExprKind::Infix(parts) => add_all(&**parts, phrases),
        ExprKind::Binary(_, parts) | ExprKind::Apply(parts) => add_all(&**parts, phrases),
        ExprKind::Unary(_, rand) => add_expression(rand, phrases),
    });
}

fn add_definition(def: &Def, phrases: &mut Vec<Place>) {
    phrases.push(def.place.clone());
    deep::recurse(|| match &def.kind {
        DefKind::Binding(names, value) => {
            add_patterns(std::slice::from_ref(names), &def.place, phrases);
            add_expression(value, phrases);
        }
        DefKind::Function(_, parameters, body) => {
            phrases.push(def.place.clone());
            add_patterns(parameters, &def.place, phrases);
            add_expression(body, phrases);
        }
        DefKind::Rec(def) => add_definition(def, phrases),
        DefKind::And(defs) => defs.iter().for_each(|def| add_definition(def, phrases)),
        DefKind::Within(defs) => defs.iter().for_each(|def| add_definition(def, phrases)),
    });
}

fn add_patterns(patterns: &[Pattern], phrase: &Place, phrases: &mut Vec<Place>) {
    let mut drawn = Tree::default();
    patterns.iter().for_each(|pattern| pattern.draw(0, &mut drawn));
    phrases.extend(repeat_n(phrase.clone(), drawn.nodes.len()));
}

fn add_term(term: &Term, around: &Place, phrases: &mut Vec<Place>) {
    // The λ that delays a branch has the branch's place, but it is the conditional that makes it.
    let is_delay = matches!(&term.kind, TermKind::Lambda(Pattern::Empty, body) if body.place.range() == term.place.range());
    let phrase = if is_delay { around } else { &term.place };
    phrases.push(phrase.clone());
    if let TermKind::Lambda(parameter, _) = &term.kind {
        add_patterns(std::slice::from_ref(parameter), phrase, phrases);
    }
    deep::recurse(|| term.children().iter().for_each(|child| add_term(child, &term.place, phrases)));
}
