//! All that decides a run. Evaluation is deterministic, so starting a job again replays it.

mod kind;
mod semantics;

use std::rc::Rc;

pub use kind::Kind;
pub use semantics::{Language, Numerals, Semantics, Setting, Strategy};

use super::{ENVIRONMENT_MODEL, Machine};
use crate::language::rpal::definitions::Definitions;
use crate::language::rpal::term::Term;
use crate::language::rpal::{standardize, syntax};
use crate::language::scheme::{self, Globals, Program};
use crate::source::{Result, Source};
use crate::trace::Host;

/// The user's definitions in both languages.
#[derive(Clone, Default)]
pub struct Workspace {
    pub rpal: Definitions,
    pub l3: Globals,
}

#[derive(Clone)]
pub struct Job {
    pub kind: &'static Kind,
    pub source: Rc<Source>,
    /// The term that was read from the source, if that is in λ-notation.
    pub read: Option<Rc<Term>>,
    pub workspace: Workspace,
    pub semantics: Semantics,
}

impl Job {
    pub fn start(&self, host: &mut Host) -> Result<Box<dyn Machine>> {
        (self.kind.start)(self, host)
    }

    /// This job on another machine, without the settings that mean nothing there.
    pub fn on(&self, kind: &'static Kind) -> Self {
        Self { kind, semantics: self.semantics.suited_to(kind), ..self.clone() }
    }

    /// The job for a plain run or a diagram, which may use environments where a trace uses substitution.
    pub fn with_environments(&self) -> Self {
        if self.semantics.prefers_environments { self.on(ENVIRONMENT_MODEL) } else { self.clone() }
    }

    /// The language that it is written in.
    pub fn language(&self) -> Language {
        match self.kind.language {
            _ if self.read.is_some() => Language::Lambda,
            Language::L3 if self.semantics.level.is_scheme() => Language::Scheme,
            language => language,
        }
    }

    /// The source as Scheme or L1 to L4, and the definitions with its quoted lists added.
    pub fn scheme_program(&self) -> Result<(Program, Globals)> {
        let mut globals = self.workspace.l3.clone();
        Ok((scheme::parse_program(&self.source, self.semantics.level, &mut globals)?, globals))
    }

    /// The source as a standardized RPAL tree.
    pub fn term(&self) -> Result<Rc<Term>> {
        match self.read.as_ref().filter(|term| Rc::ptr_eq(&term.place.source, &self.source)) {
            Some(term) => Ok(term.clone()),
            None => Ok(standardize::expression(&syntax::parse_program(&self.source)?).into()),
        }
    }

    /// The strategy that was asked for, if the machine has it; otherwise the machine's default.
    pub fn strategy(&self) -> Option<Strategy> {
        let asked = self.semantics.strategy.filter(|asked| self.kind.strategies.contains(asked));
        asked.or(self.kind.strategies.first().copied())
    }
}
