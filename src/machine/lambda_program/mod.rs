//! A job's text as a λ-term, with the user's definitions put in.

mod terms;
mod translate;

pub use terms::Terms;
pub use translate::Calculus;

use crate::language::lambda::{NodeKind, Program, Term};
use crate::language::rpal::definitions::Scope;
use crate::machine::Job;
use crate::source::{Place, Result};
use crate::trace::Host;
use translate::{Translator, with_dependencies};

impl Program {
    /// The job's term, inside a `let` for each definition that it uses.
    pub fn with_lets(job: &Job, machine: &'static str, calculus: Calculus) -> Result<Self> {
        let (mut translator, tree) = (Translator::new(job, machine, calculus), job.term()?);
        let uses = job.workspace.rpal.used_by(&tree, Scope::Static);
        let mut term = translator.outermost(&tree, &uses, job.semantics.dialect.notation)?;
        for binding in with_dependencies(&uses).iter().rev() {
            let (name, value) = translator.definition(binding)?;
            let function = Term::new(NodeKind::Lambda(name, term), value.origin);
            term = Term::new(NodeKind::Apply([function, value.clone()]), value.origin);
        }
        Ok(Self { term, names: translator.names, places: translator.places, abbreviations: Vec::new() })
    }

    /// The job's term, in which each defined name is an abbreviation.
    pub fn with_abbreviations(job: &Job, machine: &'static str, host: &mut Host) -> Result<Self> {
        let mut terms = Terms::new(job, machine);
        let term = terms.add(&*job.term()?, job.semantics.dialect.notation, host)?;
        Ok(terms.into_program(term))
    }

    pub fn place(&self, term: &Term) -> Option<Place> {
        self.places.get(term.origin as usize).cloned()
    }
}
