//! The errors for what a program uses and does not have: a name, a higher level, or a part of Scheme.

use super::words::{is_fraction, keywords};
use super::{Globals, Level, Symbol, primitive};
use crate::source::Diagnostic;

pub(super) const USE_SCHEME: &str = "or run the program as Scheme, with `--lang scheme`";

/// Scheme's names, and how L3 says the same.
const IN_L3: [(&[&str], &str); 6] = [
    (&["null?", "empty?"], "test for the empty list with `(eq? x '())`"),
    (&["null", "nil", "empty"], "the empty list is `'()`"),
    (&["true", "false"], "the truth values are `#t` and `#f`"),
    (&["<=", "≤"], "write `(not (> a b))`"),
    (&[">=", "≥"], "write `(not (< a b))`"),
    (&["equal?", "eqv?"], "L3 compares with `eq?`, `=` and `string=?`"),
];

/// A part of Scheme or Racket that is not supported.
pub(super) struct Feature {
    pub name: &'static str,
    /// These are refused before the run.
    forms: &'static [&'static str],
    /// These are refused when they are reached. A `*` stands for any ending.
    procedures: &'static [&'static str],
    instead: &'static str,
}

#[rustfmt::skip]
const FEATURES: [Feature; 13] = [
    Feature {
        name: "macros",
        forms: &["define-syntax", "define-syntax-rule", "let-syntax", "letrec-syntax", "syntax-rules", "define-macro"],
        procedures: &[],
        instead: "write a procedure; `cons-stream` and `delay` are built in",
    },
    Feature {
        name: "modules",
        forms: &["require", "module", "module+", "import", "use-modules", "define-library", "include"],
        procedures: &[],
        instead: "remove this form; (load \"file.scm\") reads another file's definitions",
    },
    Feature {
        name: "quasiquotation",
        forms: &["quasiquote", "unquote", "unquote-splicing"],
        procedures: &[],
        instead: "build a list with `list` and `cons`",
    },
    Feature {
        name: "loop forms",
        forms: &["do", "for", "for*", "for/list", "for/fold"],
        procedures: &[],
        instead: "write a named `let`: (let loop ((i 0)) … (loop (+ i 1)))",
    },
    Feature {
        name: "records",
        forms: &["define-record-type", "define-struct", "struct"],
        procedures: &[],
        instead: "keep the fields in a list",
    },
    Feature {
        name: "patterns",
        forms: &["match", "match-lambda", "match-define", "case-lambda"],
        procedures: &[],
        instead: "choose with `cond` or `case`",
    },
    Feature {
        name: "multiple values",
        forms: &["define-values", "let-values", "let*-values", "receive"],
        procedures: &["values", "call-with-values"],
        instead: "return a list",
    },
    Feature {
        name: "exceptions",
        forms: &["guard", "with-handlers"],
        procedures: &["raise", "raise-continuable", "with-exception-handler", "dynamic-wind"],
        instead: "`error` ends the program with a message",
    },
    Feature {
        name: "continuations",
        forms: &["let/cc"],
        procedures: &["call/cc", "call-with-current-continuation"],
        instead: "pass the rest of the work as a procedure",
    },
    Feature {
        name: "vectors and hash tables",
        forms: &[],
        procedures: &["vector", "vector?", "vector-*", "vector->*", "make-vector", "list->vector", "make-hash*", "hash-*"],
        instead: "use a list, with `list-ref` or `assoc`",
    },
    Feature {
        name: "characters",
        forms: &[],
        procedures: &["char?", "char=?", "char<?", "char-*", "integer->char", "string-ref", "string->list", "list->string"],
        instead: "use a string or a symbol",
    },
    Feature {
        name: "clocks and random numbers",
        forms: &[],
        procedures: &["random", "runtime", "real-time", "current-time", "current-milliseconds", "current-inexact-milliseconds"],
        instead: "a run must be the same each time that it is traced, so define a procedure of this name",
    },
    Feature {
        name: "input and `eval`",
        forms: &[],
        procedures: &["eval", "read", "read-line", "open-input-*", "open-output-*"],
        instead: "write the data in the program",
    },
];

impl Feature {
    pub fn of_form(keyword: &str) -> Option<&'static Self> {
        FEATURES.iter().find(|feature| feature.forms.contains(&keyword))
    }

    /// The feature that a text needs, if it starts with a sign that cannot be read.
    pub fn of_sign(text: &str) -> Option<&'static Self> {
        match text.as_bytes() {
            [b'`' | b',', ..] => Self::of_form("quasiquote"),
            [b'#', b'(', ..] => Self::of_procedure("vector"),
            [b'#', b'\\', ..] => Self::of_procedure("char?"),
            _ if text.starts_with("#%require") => Self::of_form("require"),
            _ => None,
        }
    }

    pub fn of_procedure(name: &str) -> Option<&'static Self> {
        let fits =
            |known: &&str| known.strip_suffix('*').map_or(*known == name, |start| name.starts_with(start));
        FEATURES.iter().find(|feature| feature.procedures.iter().any(fits))
    }

    pub fn error(&self, word: &str) -> Diagnostic {
        Diagnostic::syntax(format!("`{word}` is not supported: cse has no {}", self.name)).hint(self.instead)
    }
}

/// Whether Scheme gives a meaning to a name that has none in L3. To L3, `1/2` is a name.
pub(super) fn is_only_in_scheme(name: &Symbol) -> bool {
    name.built_in(Level::L3).is_none() && (name.built_in(Level::Scheme).is_some() || is_fraction(&name.text))
}

impl Globals {
    /// The error for a name that has no value. `locals` are the names in scope there.
    #[cold]
    pub fn undefined(&self, name: &Symbol, level: Level, locals: &[Symbol]) -> Diagnostic {
        if level.is_scheme()
            && let Some(feature) = Feature::of_procedure(&name.text)
        {
            return feature.error(&name.text);
        }
        let error = Diagnostic::undefined(&name.text);
        if !level.is_scheme()
            && let Some((_, hint)) = IN_L3.iter().find(|(names, _)| names.contains(&&*name.text))
        {
            return error.hint(*hint).hint(USE_SCHEME);
        }
        if !level.is_scheme() && is_only_in_scheme(name) {
            return error.hint(format!("Scheme has it, and {level} does not: use `--lang scheme`"));
        }
        let defined = self.bindings().map(|(name, _)| name).chain(locals).map(|name| &*name.text);
        let built_in: Vec<&str> = primitive::names(level);
        error.suggest(&name.text, defined.chain(built_in))
    }
}

/// The keywords, and the names that need no definition.
pub fn vocabulary(level: Level) -> Vec<&'static str> {
    keywords(level).chain(primitive::names(level)).collect()
}
