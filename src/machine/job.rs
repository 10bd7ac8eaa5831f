//! All that decides a run. Evaluation is deterministic, so starting a job again replays it.

use std::rc::Rc;

use super::{ENVIRONMENT_MODEL, Kind, Machine};
use crate::language::rpal::definitions::{Definitions, Dialect, Scope};
use crate::language::rpal::flatten::{RuleSet, Style};
use crate::language::rpal::term::Term;
use crate::language::rpal::{standardize, syntax};
use crate::language::scheme::{self, Globals, Level, Program};
use crate::source::{Result, Source};
use crate::trace::Host;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    /// RPAL, with λ notation
    #[default]
    Rpal,
    /// The Scheme subsets L1, L2 and L3
    L3,
    /// The λ-calculus of textbooks. The machines for RPAL run it
    Lambda,
    /// Everyday Scheme. The machines for L3 run it
    Scheme,
}

impl Language {
    /// The language of the machines that run it.
    pub fn family(self) -> Self {
        match self {
            Self::Rpal | Self::Lambda => Self::Rpal,
            Self::L3 | Self::Scheme => Self::L3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The outermost redex first
    Normal,
    /// Operands before the call
    Applicative,
    /// Like normal, but stops at a λ (beta only)
    Name,
    /// Like applicative, but stops at a λ (beta only)
    Value,
    /// Like normal, but never looks at an operand (beta only)
    Head,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Applicative => "applicative",
            Self::Name => "name",
            Self::Value => "value",
            Self::Head => "head",
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Semantics {
    pub style: Style,
    pub dialect: Dialect,
    /// `None` for the machine's own default.
    pub strategy: Option<Strategy>,
    /// The right sides of L3's `define`s make rows too.
    pub with_defines: bool,
    /// The level of the forms that are in no wrapper such as `(L3 …)`.
    pub level: Level,
    /// The program is Scheme or L4, and no option chose its machine.
    pub prefers_environments: bool,
    pub eta: bool,
    pub numerals: Numerals,
    /// A reduction stops when a term comes back.
    pub stops_at_repeat: bool,
}

impl Semantics {
    pub fn suited_to(mut self, kind: &Kind) -> Self {
        if !kind.settings.contains(&Setting::Rules) {
            self.style.rules = RuleSet::default();
        }
        if !kind.settings.contains(&Setting::Scope) {
            self.dialect.scope = Scope::default();
        }
        self
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numerals {
    #[default]
    Plain,
    Church,
}

/// A setting that only some machines have a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Rules,
    Numbering,
    Scope,
    Compat,
    WithDefines,
    Eta,
    Names,
    Numerals,
    ReadBack,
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
    /// A term of the source, if it is in another notation than RPAL's.
    pub read: Option<Rc<Term>>,
    pub workspace: Workspace,
    pub semantics: Semantics,
}

impl Job {
    pub fn start(&self, host: &mut Host) -> Result<Box<dyn Machine>> {
        (self.kind.start)(self, host)
    }

    /// The same on another machine, without the settings that mean nothing there.
    pub fn on(&self, kind: &'static Kind) -> Self {
        Self { kind, semantics: self.semantics.suited_to(kind), ..self.clone() }
    }

    /// The job for a plain run, or for the environments. A trace may be by substitution where these are not.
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
