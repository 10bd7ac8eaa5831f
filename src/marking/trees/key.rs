//! The right trees, with the phrase of the program that each node comes from.

use std::collections::HashSet;

use crate::language::rpal::flatten::RuleSet;
use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::runtime::Integers;
use crate::language::rpal::syntax::ast::Expr;
use crate::language::rpal::{basic, standardize};
use crate::marking::question::Stage;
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
        Self::new(None, &LabelledTree::of_expression(expr), integers)
    }

    pub fn standardized(expr: &Expr, rules: RuleSet, integers: Integers) -> Self {
        let term = standardize::expression(expr);
        let term = if rules == RuleSet::Basic { basic::standardize(&term) } else { term };
        Self::new(Some(rules), &LabelledTree::of_term(&term), integers)
    }

    fn new(rules: Option<RuleSet>, labelled: &LabelledTree, integers: Integers) -> Self {
        let tree = labelled.drawing(integers);
        let phrases = labelled.preorder().into_iter().map(|(id, _)| labelled[id].place.clone()).collect();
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
