//! Why a rule cannot fire.

use super::State;
use crate::language::scheme::control::Variable;
use crate::language::scheme::print::Printer;
use crate::language::scheme::{Binder, BodyId, Procedure, primitive};
use crate::source::Diagnostic;

impl State {
    fn output_printer(&self) -> Printer<'_> {
        Printer::for_output(&self.globals, self.top.level())
    }

    #[cold]
    pub(super) fn unbound(&self, variable: &Variable) -> Diagnostic {
        let name = self.code.name(self.at, variable);
        let Variable::Global(_, level) = variable else {
            return Diagnostic::stuck(format!("`{}` is used before it has a value", name.text))
                .note("the name belongs to this frame from the start, but its definition has not run yet")
                .hint("move its definition further up");
        };
        let (mut locals, mut body) = (Vec::new(), self.code.origin(self.at).body);
        while body != BodyId::TOP_LEVEL {
            locals.extend(self.code.body(body).scope.names.iter().map(Binder::symbol));
            body = self.code.body(body).outer;
        }
        self.globals.undefined(&name, *level, &locals)
    }

    #[cold]
    pub(super) fn wrong_count(&self, closure: Procedure, base: usize) -> Diagnostic {
        let (scope, given) = (&self.code.body(closure.body).scope, self.stack.len() - base - 1);
        primitive::wrong_count(&self.stack[base], scope, given, self.output_printer())
    }

    #[cold]
    pub(super) fn not_a_procedure(&self, base: usize) -> Diagnostic {
        primitive::not_a_procedure(&self.stack[base], &self.code.origin(self.at).expr, self.output_printer())
    }

    #[cold]
    pub(super) fn no_marker(&self) -> Diagnostic {
        Diagnostic::bug("a body ended, and no call was open")
    }

    /// Gives an error its place, and names the library procedure that it came up in.
    #[cold]
    pub(super) fn placed(&self, error: Diagnostic) -> Diagnostic {
        let error = error.at(self.place());
        if !self.is_in_library(self.at) {
            return error;
        }
        let procedure = self.code.body(self.code.origin(self.at).body).scope.label.spelling();
        error.note(format!("this happened inside `{procedure}`"))
    }
}
