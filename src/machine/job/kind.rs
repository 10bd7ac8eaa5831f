//! What is known of a machine before it runs: its name, its columns and its rule sheet.

use super::{Job, Language, Semantics, Setting, Strategy};
use crate::language::rpal::definitions::Scope;
use crate::language::rpal::flatten::RuleSet;
use crate::machine::markable::Vocabulary;
use crate::machine::{ENVIRONMENT_MODEL, Machine, Sheet};
use crate::source::Result;
use crate::trace::{Column, Host};

pub struct Kind {
    pub name: &'static str,
    /// What a slide or an exam paper calls it.
    pub title: &'static str,
    pub summary: &'static str,
    pub language: Language,
    /// Whether it computes RPAL's values and can `Print`. The others only rewrite terms.
    pub computes_values: bool,
    /// Whether it finds a program's result, so that `compare` has a row for it.
    pub runs_programs: bool,
    /// The columns after RULE.
    pub columns: &'static [Column],
    pub sheet: &'static Sheet,
    pub vocabulary: &'static Vocabulary,
    /// The default comes first.
    pub strategies: &'static [Strategy],
    /// The settings that make a difference to it.
    pub settings: &'static [Setting],
    pub start: fn(&Job, &mut Host) -> Result<Box<dyn Machine>>,
}

impl Kind {
    pub fn reads_lambda(&self) -> bool {
        self.settings.contains(&Setting::Names)
    }

    pub fn is_environment_model(&self) -> bool {
        std::ptr::eq(self, ENVIRONMENT_MODEL)
    }

    /// The language that it is meant for. A machine for λ-terms takes some of RPAL too.
    pub fn own_language(&self) -> Language {
        match self.language {
            _ if self.reads_lambda() => Language::Lambda,
            Language::L3 if self.is_environment_model() => Language::Scheme,
            language => language,
        }
    }

    /// The names of all its columns, with RULE first.
    pub fn column_names(&self) -> impl Iterator<Item = &'static str> {
        [Column::RULE.name].into_iter().chain(self.columns.iter().map(|column| column.name))
    }
}

impl Semantics {
    /// The same, with the default for each setting that means nothing on this machine.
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
