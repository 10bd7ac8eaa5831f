//! A program that has been parsed.

use super::{Expr, Form, Level, Symbol};

pub struct Program {
    pub statements: Vec<Statement>,
    /// The highest of its statements' levels.
    pub level: Level,
    /// The first global name whose meaning in L3 is not its meaning in Scheme, such as `/`.
    pub differing_name: Option<Symbol>,
    /// Whether it is L3, but uses a name that only Scheme gives a meaning.
    pub uses_scheme_name: bool,
}

pub struct Statement {
    pub expr: Expr,
    pub level: Level,
    /// Whether its value is not printed, because it comes from a loaded file or from inside a `begin`.
    pub is_silent: bool,
}

impl Statement {
    /// The name and the right side, if it is a `define`.
    pub fn definition(&self) -> Option<(&Symbol, &Expr)> {
        match (&self.expr.form, &self.expr.parts[..]) {
            (Form::Define | Form::DefineProcedure, [variable, value]) => match &variable.form {
                Form::Global(name, _) => Some((name, value)),
                _ => None,
            },
            _ => None,
        }
    }
}
