//! From the standardized tree to a λ-term, node by node.

use std::collections::BTreeMap;

use crate::deep;
use crate::language::lambda::{Name, Names, NodeKind, Operation, Term};
use crate::language::rpal::definitions::{Binding, Notation};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::{Integers, Value};
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::{Term as Tree, TermKind};
use crate::machine::construct::Construct;
use crate::machine::{Job, Numerals};
use crate::source::{MAX_NESTING, Place, Result, too_deep};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    /// Variables, numbers, λ and application.
    Pure,
    /// Operators, conditionals and the other constants too.
    Applied,
}

/// These bindings and all that they use, oldest first.
pub fn with_dependencies(uses: &[Binding]) -> Vec<Binding> {
    let (mut found, mut unvisited) = (BTreeMap::new(), uses.to_vec());
    while let Some(binding) = unvisited.pop() {
        if found.insert(binding.key(), binding.clone()).is_none() {
            let needed = binding.term().map(Tree::free_names).unwrap_or_default();
            unvisited
                .extend(binding.definition.uses.iter().filter(|used| needed.contains(&used.name)).cloned());
        }
    }
    found.into_values().collect()
}

pub struct Translator {
    machine: &'static str,
    calculus: Calculus,
    integers: Integers,
    numerals: Numerals,
    pub names: Names,
    pub places: Vec<Place>,
    /// The free names of the tree being translated that mean primitives.
    unbound: Vec<crate::language::rpal::Name>,
}

impl Translator {
    pub fn new(job: &Job, machine: &'static str, calculus: Calculus) -> Self {
        Self {
            machine,
            calculus,
            integers: job.semantics.dialect.integers,
            numerals: job.semantics.numerals,
            names: Names::default(),
            places: Vec::new(),
            unbound: Vec::new(),
        }
    }

    pub fn definition(&mut self, binding: &Binding) -> Result<(Name, Term)> {
        let definition = &binding.definition;
        let tree =
            binding.term().ok_or_else(|| Construct::Tuple.refused(self.machine, &definition.term.place))?;
        Ok((
            self.names.written(&binding.name),
            self.outermost(tree, &definition.uses, definition.dialect.notation)?,
        ))
    }

    /// Translates a whole tree. In a textbook's notation, `Order` is not a primitive but an ordinary name.
    pub fn outermost(&mut self, tree: &Tree, uses: &[Binding], notation: Notation) -> Result<Term> {
        self.unbound = tree.free_names();
        self.unbound.retain(|name| {
            notation == Notation::Rpal
                && Primitive::named(name).is_some()
                && uses.iter().all(|binding| binding.name != *name)
        });
        self.term(tree)
    }

    /// A Church numeral: `λf.λx.f (f x)` for 2.
    fn numeral(&mut self, digits: &str, place: &Place) -> Result<NodeKind> {
        let count = digits
            .parse()
            .ok()
            .filter(|&count: &usize| count <= MAX_NESTING)
            .ok_or_else(|| too_deep(place.clone()))?;
        let (f, x, origin) = (self.names.written("f"), self.names.written("x"), self.places.len() as u32);
        let node = |kind: NodeKind| Term::new(kind, origin);
        let body = (0..count).fold(node(NodeKind::Variable(x)), |inner, _| {
            node(NodeKind::Apply([node(NodeKind::Variable(f)), inner]))
        });
        Ok(NodeKind::Lambda(f, node(NodeKind::Lambda(x, body))))
    }

    fn term(&mut self, tree: &Tree) -> Result<Term> {
        let construct = match &tree.kind {
            TermKind::Name(name) if self.unbound.contains(name) => Some(Construct::Primitive(name)),
            // `let rec f … in E` is refused for its `rec`, and not for what E does with f.
            TermKind::Gamma(parts)
                if let [_, rand] = &**parts
                    && let [y_star, _] = rand.children()
                    && let TermKind::YStar(_) = y_star.kind =>
            {
                return Err(Construct::Rec.refused(self.machine, &y_star.place));
            }
            _ => Construct::of(tree),
        };
        match construct {
            None | Some(Construct::Variable | Construct::Lambda | Construct::Application) => {}
            Some(
                Construct::Arithmetic(_)
                | Construct::Operator(_)
                | Construct::Conditional
                | Construct::Constant(_),
            ) if self.calculus == Calculus::Applied => {}
            Some(construct) => return Err(construct.refused(self.machine, &tree.place)),
        }
        let rands: Box<[Term]> =
            deep::recurse(|| tree.children().iter().map(|child| self.term(child)).collect::<Result<_>>())?;
        let kind = match &tree.kind {
            TermKind::Name(name) => NodeKind::Variable(self.names.written(name)),
            TermKind::Literal(Literal::Integer(digits)) if self.numerals == Numerals::Church => {
                self.numeral(digits, &tree.place)?
            }
            TermKind::Literal(literal) => NodeKind::Constant(Value::of_literal(literal, self.integers)),
            TermKind::Lambda(Pattern::Name(name), _) => {
                NodeKind::Lambda(self.names.written(name), rands[0].clone())
            }
            TermKind::Binary(operator, _) => NodeKind::Operate(Operation::Binary(*operator), rands),
            TermKind::Unary(unary, _) => NodeKind::Operate(Operation::Unary(*unary), rands),
            TermKind::Conditional(_) => NodeKind::Operate(Operation::Conditional, rands),
            _ => NodeKind::Apply([rands[0].clone(), rands[1].clone()]),
        };
        self.places.push(tree.place.clone());
        Ok(Term::new(kind, self.places.len() as u32 - 1))
    }
}
