//! The error for a name that has no value, with a hint at what was probably meant.

use std::rc::Rc;

use super::definitions::{Definitions, IT};
use super::operator::Primitive;
use super::runtime::Env;
use super::runtime::control::{Address, Code, Item, Position};
use crate::source::Diagnostic;

impl Env {
    /// Why the name at `position` has no value here.
    pub fn undefined(self: &Rc<Self>, code: &Code, position: Position, defined: &Definitions) -> Diagnostic {
        let name = code.name(position);
        let error = Diagnostic::undefined(name).at_if(code.notes[position].place.clone());
        match (name, code.items[position]) {
            (_, Item::Name(Address::Nowhere { being_defined: true })) => {
                error.hint(format!("a definition sees its own name only with `rec`: `let rec {name} …`"))
            }
            ("if" | "then" | "else", _) => error.hint("a conditional is written `test -> yes | no`"),
            ("lambda" | "fun", _) => error.hint("a function is written `fn x. body` or `λx.body`"),
            ("True" | "False" | "Nil", _) => error.hint(format!("write `{}`", name.to_lowercase())),
            ("mod" | "rem", _) => error.hint("RPAL has no remainder; write `a - a / b * b`"),
            ("help" | "quit" | "exit" | "trace" | "env" | "step" | "quiz" | "rules" | "examples", _) => {
                error.hint(format!("the REPL's commands start with a colon: `:{name}`"))
            }
            (IT, _) => error.hint("`it` is the last value in the REPL, and there is none yet"),
            _ if defined.get(name).is_some() => {
                error.hint(format!("`{name}` was defined after this function was; define the function again"))
            }
            _ => {
                let bindings = defined.bindings();
                let local = self.chain().flat_map(|env| &code.delta(env.delta).names);
                let known = local.chain(bindings.iter().map(|binding| &binding.name)).map(|name| &**name);
                error.suggest(name, known.chain(Primitive::NAMED.map(|(spelling, _)| spelling)))
            }
        }
    }
}
