//! The procedures of `library.scm`, parsed once.

use std::rc::Rc;

use super::control::Position;
use super::parse::parse_library;
use super::{Expr, Globals, Primitive, Program};
use crate::source::{Diagnostic, Place, Result, Source};

const NAME: &str = "<library>";

type Library = Rc<[(Primitive, Expr)]>;

thread_local! {
    static LIBRARY: Result<Library> =
        Source::new(NAME, include_str!("library.scm")).and_then(|source| parse_library(&source)).map(Rc::from);
}

/// Each procedure with its `lambda`.
fn all() -> Result<Library> {
    LIBRARY.with(Result::clone)
}

impl Globals {
    /// Adds a program to the code, which has the library too, and gives the position of its first item.
    pub fn add_code(&self, program: &Program) -> Result<Position> {
        Rc::make_mut(&mut self.code.borrow_mut()).add_program(program, &all()?)
    }
}

impl Primitive {
    /// The `lambda` of a library procedure.
    pub fn lambda(self) -> Result<Expr> {
        let lambda =
            all()?.iter().find(|(procedure, _)| *procedure == self).map(|(_, lambda)| lambda.clone());
        lambda.ok_or_else(|| Diagnostic::bug(&format!("the library has no `{}`", self.name())))
    }
}

impl Place {
    /// An error or a step in the library is shown at the program's own call instead.
    pub fn is_in_library(&self) -> bool {
        self.source.name == NAME
    }
}
