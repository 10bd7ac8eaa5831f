//! What the Krivine machine tells the marker.

use super::notation::index_of;
use super::{Closure, Krivine, de_bruijn_index};
use crate::language::lambda::Name;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::machine::rpal::values::numbered;
use crate::trace::value::{Frame, Value};

const TERM_NAMES: &str = "m t code expression expr control focus";
const ENV_NAMES: &str = "e Γ gamma environment";
const STACK_NAMES: &str = "s Π pi continuation";

pub(super) static NAMED: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new(TERM_NAMES, Syntax::Term, r"(\x.x) 1"),
        ColumnVocabulary::new(
            ENV_NAMES,
            Syntax::Environment(&Syntax::Thunk(&Syntax::Term)),
            "Gamma1 = x=[eps]1, eps",
        ),
        ColumnVocabulary::new(STACK_NAMES, Syntax::List(&Syntax::Thunk(&Syntax::Term)), "[eps]1; done"),
    ],
    result: Syntax::Term,
    body: Syntax::Term,
    signs: &[],
    rule_words: &[
        ("app application apply", "push"),
        ("abs abstraction lam lambda λ pop bind", "grab"),
        ("var variable lookup", "access"),
    ],
    restating_words: "",
};

pub(super) static NAMELESS: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new(TERM_NAMES, Syntax::NamelessTerm, r"(\var0) 1"),
        ColumnVocabulary::new(
            ENV_NAMES,
            Syntax::Environment(&Syntax::Thunk(&Syntax::NamelessTerm)),
            "Gamma1 = [eps]1, eps",
        ),
        ColumnVocabulary::new(
            STACK_NAMES,
            Syntax::List(&Syntax::Thunk(&Syntax::NamelessTerm)),
            "[eps]1; done",
        ),
    ],
    result: Syntax::NamelessTerm,
    body: Syntax::NamelessTerm,
    ..NAMED
};

impl Krivine {
    pub(super) fn term_value(&self, closure: &Closure) -> Value {
        let spelled = |name: Name| Value::Name(self.names.borrow().spelling(name).into());
        let variable = |name: Name, binders: &[Name]| {
            let inner = binders.iter().rev().position(|&binder| binder == name);
            match inner.or_else(|| Some(binders.len() + de_bruijn_index(&closure.env, name)?)) {
                Some(index) if self.is_nameless => numbered(Value::INDEX, index),
                _ => spelled(name),
            }
        };
        let binder = |name: Name| if self.is_nameless { Value::Any } else { spelled(name) };
        closure.term.meaning(&mut Vec::new(), &binder, &variable)
    }

    fn closure_value(&self, closure: &Closure) -> Value {
        Value::closure(Value::Environment(index_of(&closure.env)), self.term_value(closure))
    }
}

impl Markable for Krivine {
    fn values(&self) -> Vec<Value> {
        let stack = self.stack.iter().rev().map(|closure| self.closure_value(closure));
        vec![
            self.term_value(&self.focus),
            Value::Environment(index_of(&self.focus.env)),
            Value::List(stack.collect()),
        ]
    }

    fn new_frames(&self) -> Vec<Frame> {
        let mut frame =
            Frame { name: Some(Value::Environment(index_of(&self.focus.env))), ..Frame::default() };
        match &self.focus.env {
            Some(binding) if self.has_grabbed => {
                let name = if self.is_nameless {
                    "".into()
                } else {
                    self.names.borrow().spelling(binding.name).into()
                };
                frame.bindings.push((name, self.closure_value(&binding.closure)));
                frame.body = Some(self.term_value(&self.focus));
                frame.parent = Some(Value::Environment(index_of(&binding.rest)));
            }
            _ if self.environments > 0 => return Vec::new(),
            _ => {}
        }
        vec![frame]
    }

    fn latest_value(&self) -> Option<Value> {
        Some(self.term_value(&self.focus))
    }
}
