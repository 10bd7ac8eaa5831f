//! All that decides a run. Evaluation is deterministic, so starting a job again replays it.

use std::rc::Rc;

use super::{Kind, Machine, cse};
use crate::l3::Globals;
use crate::rpal::definitions::{Definitions, Dialect};
use crate::rpal::flatten::Style;
use crate::rpal::term::Term;
use crate::rpal::{standardize, syntax};
use crate::source::{Result, Source};
use crate::trace::Host;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    /// RPAL, with λ notation
    #[default]
    Rpal,
    /// The Scheme subsets L1, L2 and L3
    L3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Strategy {
    /// The outermost redex first
    Normal,
    /// Operands before the call
    Applicative,
    /// Like normal, but stops at a λ (beta only)
    Name,
    /// Like applicative, but stops at a λ (beta only)
    Value,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Applicative => "applicative",
            Self::Name => "name",
            Self::Value => "value",
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Semantics {
    pub style: Style,
    pub dialect: Dialect,
    /// `None` for the machine's own default.
    pub strategy: Option<Strategy>,
}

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
    pub workspace: Workspace,
    pub semantics: Semantics,
}

impl Job {
    pub fn start(&self, host: &mut Host) -> Result<Box<dyn Machine>> {
        (self.kind.start)(self, host)
    }

    /// The same on another machine. Only `cse` has a second rule set and dynamic scope.
    pub fn on(&self, kind: &'static Kind) -> Self {
        let mut job = Self { kind, ..self.clone() };
        if kind.name != cse::KIND.name {
            (job.semantics.style.rules, job.semantics.dialect.scope) = Default::default();
        }
        job
    }

    /// The source as a standardized RPAL tree.
    pub fn term(&self) -> Result<Term> {
        Ok(standardize::expression(&syntax::parse_program(&self.source)?))
    }

    /// The strategy that was asked for, if the machine has it; otherwise the machine's default.
    pub fn strategy(&self) -> Option<Strategy> {
        let asked = self.semantics.strategy.filter(|asked| self.kind.strategies.contains(asked));
        asked.or(self.kind.strategies.first().copied())
    }
}
