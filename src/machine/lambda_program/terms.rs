//! λ-terms that share their names and their abbreviations, so that they can be compared.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::translate::{Calculus, Translator, with_dependencies};
use crate::deep;
use crate::language::lambda::notation::{self, Item, Naming};
use crate::language::lambda::{
    Abbreviation, Name, Names, NodeKind, Program, Term, substitute, substitute_all,
};
use crate::language::rpal::definitions::{Binding, Definitions, Notation, Scope};
use crate::language::rpal::term::Term as Tree;
use crate::machine::Job;
use crate::source::{Diagnostic, Place, Result, Source};
use crate::trace::Host;

pub struct Terms {
    translator: Translator,
    definitions: Definitions,
    /// What each binding that has been used stands for, by its key.
    meanings: HashMap<(u64, usize), (Name, Term)>,
    abbreviations: Vec<Rc<Abbreviation>>,
    /// For each abbreviation that `unfold` has seen, its body with no abbreviation left in it.
    unfolded: HashMap<Name, Term>,
}

impl Terms {
    /// With the job's definitions. An error says that `machine` lacks a construct.
    pub fn new(job: &Job, machine: &'static str) -> Self {
        Self {
            translator: Translator::new(job, machine, Calculus::Applied),
            definitions: job.workspace.rpal.clone(),
            meanings: HashMap::new(),
            abbreviations: Vec::new(),
            unfolded: HashMap::new(),
        }
    }

    pub fn names(&self) -> &Names {
        &self.translator.names
    }

    pub fn names_mut(&mut self) -> &mut Names {
        &mut self.translator.names
    }

    /// Translates a tree. Each defined name becomes an abbreviation, unless it has since been defined again.
    pub fn add(&mut self, tree: &Tree, notation: Notation, host: &mut Host) -> Result<Term> {
        let uses = self.definitions.used_by(tree, Scope::Static);
        let term = self.translator.outermost(tree, &uses, notation)?;
        let mut bindings = with_dependencies(&uses);
        bindings.retain(|binding| !self.meanings.contains_key(&binding.key()));
        let bodies: Vec<(Name, Term)> =
            bindings.iter().map(|binding| self.translator.definition(binding)).collect::<Result<_>>()?;
        for (binding, (name, body)) in bindings.iter().zip(bodies) {
            let mut meaning = self.with_meanings(&body, &binding.definition.uses, host)?;
            if self.definitions.get(&binding.name).is_some_and(|current| current.key() == binding.key()) {
                let abbreviation = self.abbreviations.push_mut(Rc::new(Abbreviation { name, body: meaning }));
                meaning = Term::new(NodeKind::Abbreviation(Rc::clone(abbreviation)), body.origin);
            }
            self.meanings.insert(binding.key(), (name, meaning));
        }
        self.with_meanings(&term, &uses, host)
    }

    /// The one term that a text in λ-notation has, and whether substitutions had to be carried out in it. If
    /// `naming` is `None`, the more likely one is taken.
    pub fn read(
        &mut self,
        source: &Rc<Source>,
        naming: Option<Naming>,
        host: &mut Host,
    ) -> Result<(Term, bool)> {
        let text = notation::read(source, naming, &|name| self.is_defined(name))?;
        let [Item::Term(tree, naming)] = &text.items[..] else {
            return Err(Diagnostic::syntax("this is not one term").at(source.place(0..source.text.len())));
        };
        let term = self.add(tree, naming.notation(), host)?;
        if text.evidence.substitutions.is_empty() {
            return Ok((term, false));
        }
        let substitutions: HashSet<Range<usize>> = text.evidence.substitutions.into_iter().collect();
        Ok((self.contract_substitutions(&term, source, &substitutions, host)?, true))
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.get(name).is_some()
    }

    /// The term with every abbreviation written out.
    pub fn unfold(&mut self, term: &Term) -> Term {
        for abbreviation in &self.abbreviations[self.unfolded.len()..] {
            let body = written_out(&abbreviation.body, &self.unfolded);
            self.unfolded.insert(abbreviation.name, body);
        }
        written_out(term, &self.unfolded)
    }

    pub(super) fn into_program(self, term: Term) -> Program {
        let Translator { names, places, .. } = self.translator;
        Program { term, names, places, abbreviations: self.abbreviations }
    }

    /// Contracts the redexes that stand at these places of `source`, the innermost first.
    fn contract_substitutions(
        &mut self,
        term: &Term,
        source: &Rc<Source>,
        places: &HashSet<Range<usize>>,
        host: &mut Host,
    ) -> Result<Term> {
        let place = self.translator.places.get(term.origin as usize);
        let Some(place) = place.filter(|place| Rc::ptr_eq(&place.source, source)).map(Place::range) else {
            return Ok(term.clone());
        };
        let mut whole = term.clone();
        for (index, child) in term.children().iter().enumerate() {
            whole = whole.with_child(
                index,
                deep::recurse(|| self.contract_substitutions(child, source, places, host))?,
            );
        }
        match &whole.kind {
            NodeKind::Apply([rator, value])
                if places.contains(&place)
                    && let NodeKind::Lambda(name, body) = &rator.kind =>
            {
                substitute(body, *name, value, &term.names, &mut self.translator.names, host)
            }
            _ => Ok(whole),
        }
    }

    fn with_meanings(&mut self, term: &Term, uses: &[Binding], host: &mut Host) -> Result<Term> {
        let values: Vec<(Name, Term)> =
            uses.iter().filter_map(|binding| self.meanings.get(&binding.key()).cloned()).collect();
        substitute_all(term, &values, &mut self.translator.names, host)
    }
}

fn written_out(term: &Term, bodies: &HashMap<Name, Term>) -> Term {
    match &term.kind {
        NodeKind::Abbreviation(abbreviation) => bodies[&abbreviation.name].clone(),
        _ if term.is_normal => term.clone(),
        _ => deep::recurse(|| {
            let children = term.children().iter().enumerate();
            children.fold(term.clone(), |whole, (index, child)| {
                whole.with_child(index, written_out(child, bodies))
            })
        }),
    }
}
