//! What L1 to L4 say about the forms that they do not have.

use super::Parser;
use crate::language::scheme::Level;
use crate::language::scheme::missing::USE_SCHEME;
use crate::language::scheme::read::Datum;
use crate::source::{Diagnostic, Result};

/// L1 to L4 have these names, and Scheme gives them another meaning.
pub(super) const DIFFERING_NAMES: [&str; 3] = ["/", "and", "or"];

const DEFINE_A_PROCEDURE: &str = "define a recursive procedure: (define f (lambda (x) …))";

/// Scheme's other forms, and how L3 spells each.
const IN_L3: [(&[&str], &str); 8] = [
    (
        &["require", "provide", "module"],
        "modules are not supported; remove this form, and keep the program in one file",
    ),
    (&["cond", "case"], "nest `if`s: (if test1 a (if test2 b c))"),
    (&["when", "unless"], "write (if test a b)"),
    (&["let*"], "nest `let`s: (let ((x 1)) (let ((y x)) y))"),
    (&["letrec", "letrec*", "do"], DEFINE_A_PROCEDURE),
    (&["begin"], "a body may have several expressions: ((lambda () a b))"),
    (&["set!"], "a variable never changes; bind a new one with `let` or `lambda`"),
    (
        &["quasiquote", "define-syntax", "delay", "cons-stream", "load"],
        "L3's forms are define, if, lambda, let and quote",
    ),
];

/// Our Scheme does not have these either.
const NOWHERE: [&str; 5] = ["require", "module", "do", "quasiquote", "define-syntax"];

impl Parser<'_> {
    pub(super) fn require(&self, level: Level, what: &str, datum: &Datum) -> Result<()> {
        if self.level >= level {
            return Ok(());
        }
        Err(datum
            .error(format!("`{what}` needs {level}, but this program is {}", self.level))
            .hint(format!("open it with `({level}`")))
    }

    /// The error for a form that starts with this word, if only Scheme has it.
    pub(super) fn lacking_form(&self, word: &str, head: &Datum) -> Option<Diagnostic> {
        let (_, instead) = IN_L3.iter().find(|(forms, _)| forms.contains(&word))?;
        let error = head.error(format!("{} has no `{word}`", self.level.max(Level::L3))).hint(*instead);
        Some(error.hint_if((!NOWHERE.contains(&word)).then_some(USE_SCHEME)))
    }

    pub(super) fn lacking_named_let(&self, name: &Datum) -> Diagnostic {
        let message = format!("{} has no named `let`", self.level.max(Level::L3));
        name.error(message).hint(DEFINE_A_PROCEDURE).hint(USE_SCHEME)
    }

    pub(super) fn lacking_short_define(
        &self,
        header: &Datum,
        name: &Datum,
        parameters: &[Datum],
    ) -> Diagnostic {
        let parameters: Vec<&str> = parameters.iter().map(|parameter| parameter.place.text()).collect();
        header
            .error(format!("{} has no short form for defining a procedure", self.level.max(Level::L3)))
            .hint(format!("write (define {} (lambda ({}) …))", name.place.text(), parameters.join(" ")))
            .hint(USE_SCHEME)
    }
}
