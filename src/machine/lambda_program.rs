//! From the standardized tree to a λ-term, with the user's definitions put in.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use crate::deep;
use crate::language::lambda::{Abbreviation, Name, Names, Operation, Program, Shape, Term, substitute_all};
use crate::language::rpal::definitions::{Binding, Scope};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::{Integers, Value};
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::{Term as Tree, TermKind};
use crate::machine::construct::Construct;
use crate::machine::{Job, Numerals};
use crate::source::{MAX_NESTING, Place, Result, too_deep};
use crate::trace::Host;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    /// Variables, numbers, λ and application.
    Pure,
    /// Operators, conditionals and the other constants too.
    Applied,
}

impl Program {
    /// The definitions that the term uses enclose it as `let`s.
    pub fn with_lets(job: &Job, machine: &'static str, calculus: Calculus) -> Result<Self> {
        let (mut translator, tree, uses) = Translator::new(job, machine, calculus)?;
        let mut term = translator.outermost(&tree, &uses)?;
        for binding in in_order(&uses).iter().rev() {
            let (name, value) = translator.definition(binding)?;
            let function = Term::new(Shape::Lambda(name, term), value.origin);
            term = Term::new(Shape::Apply([function, value.clone()]), value.origin);
        }
        Ok(Self { term, names: translator.names, places: translator.places, abbreviations: Vec::new() })
    }

    /// Each defined name is an abbreviation. One that has since been defined again is written out.
    pub fn with_abbreviations(job: &Job, machine: &'static str, host: &mut Host) -> Result<Self> {
        let (mut translator, tree, uses) = Translator::new(job, machine, Calculus::Applied)?;
        let term = translator.outermost(&tree, &uses)?;
        let bindings = in_order(&uses);
        let bodies =
            bindings.iter().map(|binding| translator.definition(binding)).collect::<Result<Vec<_>>>()?;
        let Translator { mut names, places, .. } = translator;
        let mut meanings: HashMap<(u64, usize), (Name, Term)> = HashMap::new();
        let mut resolve = |term: &Term, uses: &[Binding], meanings: &HashMap<(u64, usize), (Name, Term)>| {
            let values: Vec<(Name, Term)> =
                uses.iter().filter_map(|binding| meanings.get(&binding.key()).cloned()).collect();
            substitute_all(term, &values, &mut names, host)
        };
        let mut abbreviations = Vec::new();
        for (binding, (name, body)) in bindings.iter().zip(bodies) {
            let mut meaning = resolve(&body, &binding.definition.uses, &meanings)?;
            if job.workspace.rpal.get(&binding.name).is_some_and(|current| current.key() == binding.key()) {
                let abbreviation = abbreviations.push_mut(Rc::new(Abbreviation { name, body: meaning }));
                meaning = Term::new(Shape::Abbreviation(Rc::clone(abbreviation)), body.origin);
            }
            meanings.insert(binding.key(), (name, meaning));
        }
        Ok(Self { term: resolve(&term, &uses, &meanings)?, names, places, abbreviations })
    }

    pub fn place(&self, term: &Term) -> Option<Place> {
        self.places.get(term.origin as usize).cloned()
    }
}

/// These bindings and all that they use, oldest first.
fn in_order(uses: &[Binding]) -> Vec<Binding> {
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

struct Translator {
    machine: &'static str,
    calculus: Calculus,
    integers: Integers,
    numerals: Numerals,
    /// In a textbook's notation, `Order` is a name like any other.
    has_primitives: bool,
    names: Names,
    places: Vec<Place>,
    /// Primitives' names that mean a primitive somewhere in the tree being translated.
    unbound: Vec<crate::language::rpal::Name>,
}

impl Translator {
    fn new(job: &Job, machine: &'static str, calculus: Calculus) -> Result<(Self, Rc<Tree>, Vec<Binding>)> {
        let (tree, integers) = (job.term()?, job.semantics.dialect.integers);
        let uses = job.workspace.rpal.used_by(&tree, Scope::Static);
        Ok((
            Self {
                machine,
                calculus,
                integers,
                numerals: job.semantics.numerals,
                has_primitives: job.read.is_none(),
                names: Names::default(),
                places: Vec::new(),
                unbound: Vec::new(),
            },
            tree,
            uses,
        ))
    }

    fn definition(&mut self, binding: &Binding) -> Result<(Name, Term)> {
        let definition = &binding.definition;
        let tree =
            binding.term().ok_or_else(|| Construct::Tuple.refused(self.machine, &definition.term.place))?;
        Ok((self.names.written(&binding.name), self.outermost(tree, &definition.uses)?))
    }

    fn outermost(&mut self, tree: &Tree, uses: &[Binding]) -> Result<Term> {
        self.unbound = tree.free_names();
        self.unbound.retain(|name| {
            self.has_primitives
                && Primitive::named(name).is_some()
                && uses.iter().all(|binding| binding.name != *name)
        });
        self.term(tree)
    }

    /// `λf.λx.f (f x)` for 2.
    fn numeral(&mut self, digits: &str, place: &Place) -> Result<Shape> {
        let count = digits
            .parse()
            .ok()
            .filter(|&count: &usize| count <= MAX_NESTING)
            .ok_or_else(|| too_deep(place.clone()))?;
        let (f, x, origin) = (self.names.written("f"), self.names.written("x"), self.places.len() as u32);
        let node = |shape: Shape| Term::new(shape, origin);
        let body = (0..count)
            .fold(node(Shape::Variable(x)), |inner, _| node(Shape::Apply([node(Shape::Variable(f)), inner])));
        Ok(Shape::Lambda(f, node(Shape::Lambda(x, body))))
    }

    fn term(&mut self, tree: &Tree) -> Result<Term> {
        let construct = match &tree.kind {
            TermKind::Name(name) if self.unbound.contains(name) => Some(Construct::Primitive(name)),
            // `let rec f … in E` is refused for its `rec`, and not for what E does with f.
            TermKind::Gamma(parts)
                if let [y_star, _] = parts[1].children()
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
        let shape = match &tree.kind {
            TermKind::Name(name) => Shape::Variable(self.names.written(name)),
            TermKind::Literal(Literal::Integer(digits)) if self.numerals == Numerals::Church => {
                self.numeral(digits, &tree.place)?
            }
            TermKind::Literal(literal) => Shape::Constant(Value::of_literal(literal, self.integers)),
            TermKind::Lambda(Pattern::Name(name), _) => {
                Shape::Lambda(self.names.written(name), rands[0].clone())
            }
            TermKind::Binary(operator, _) => Shape::Operate(Operation::Binary(*operator), rands),
            TermKind::Unary(unary, _) => Shape::Operate(Operation::Unary(*unary), rands),
            TermKind::Conditional(_) => Shape::Operate(Operation::Conditional, rands),
            _ => Shape::Apply([rands[0].clone(), rands[1].clone()]),
        };
        self.places.push(tree.place.clone());
        Ok(Term::new(shape, self.places.len() as u32 - 1))
    }
}
