//! Scheme's expressions and values, and the controls and stacks that are made of them.

use super::items::{environment_name, index_in};
use super::stand_ins::StandIns;
use super::{Reader, Rule, inside};
use crate::language::parsing::Pair;
use crate::language::scheme;
use crate::machine::markable::Syntax;
use crate::trace::value::{Form, Value};

impl Reader {
    pub(super) fn scheme_expression(&self, text: &str) -> Option<Value> {
        self.as_scheme(text, |name| Value::Name(name.into()))
    }

    /// A value may have a quote in front, and a primitive may be written as its bare name.
    pub(super) fn scheme_value(&self, text: &str) -> Option<Value> {
        fn unquoted(value: Value) -> Value {
            match &value {
                Value::Compound(Form::Node, parts) if parts[0] == Value::Sign("quote") => {
                    unquoted(parts[1].clone())
                }
                Value::Compound(Form::Lambda, _) => value,
                _ => value.map_parts(unquoted),
            }
        }
        let primitive = |name: &str| Value::node("primitive", [Value::Name(name.into())]);
        let as_data = (!text.contains('<')).then(|| self.as_scheme(&format!("'{text}"), primitive)).flatten();
        let value = self.as_scheme(text, primitive)?;
        let as_primitive = if let Value::Name(name) = &value { Some(primitive(name)) } else { None };
        let as_body = self.parse(Rule::lone_body, text).and_then(|tokens| body_label(tokens.first()?));
        Value::one_of([value].into_iter().chain(as_data).map(unquoted).chain(as_primitive).chain(as_body))
    }

    /// A control or a stack, whose items are parted by spaces or commas.
    pub(super) fn scheme_items(&self, text: &str, syntax: Syntax) -> Option<Vec<Value>> {
        self.parse(Rule::scheme_items, text)?.iter().map(|token| self.scheme_item(token, syntax)).collect()
    }

    fn scheme_item(&self, token: &Pair<'_, Rule>, syntax: Syntax) -> Option<Value> {
        let (text, parts) = (token.as_str(), token.children());
        let own_sign = match token.as_rule() {
            Rule::dots => return Some(Value::Rest),
            Rule::counted_gamma => Some(Value::Numbered("γ", index_in(&parts[0])?)),
            Rule::scheme_marker => environment_name(&parts[0]),
            Rule::instruction => {
                let Value::Sign(sign) = self.own_signs(parts[0].as_str()).next()? else { return None };
                return Some(Value::node(sign, self.scheme_items(inside(parts[1].as_str()), syntax)?));
            }
            _ => self.own_signs(text).next(),
        };
        // A program may have a name such as `pop` or `E1`.
        Value::one_of(own_sign.into_iter().chain(self.value(text, syntax)))
    }

    /// `primitive` gives the meaning of `<prim-op name>`.
    fn as_scheme(&self, text: &str, primitive: impl Fn(&str) -> Value) -> Option<Value> {
        let (mut respelled, mut stand_ins) = (String::new(), StandIns::default());
        for token in self.parse(Rule::scheme_value, text)? {
            let parts = token.children();
            respelled += &match token.as_rule() {
                Rule::scheme_closure => format!("(lambda {})", parts[0].as_str()),
                Rule::scheme_primitive => stand_ins.word_for(primitive(parts[0].as_str())),
                Rule::scheme_void => stand_ins.word_for(Value::Sign("void")),
                Rule::labelled_closure => stand_ins.word_for(labelled_closure(&token)?),
                Rule::scheme_promise => {
                    stand_ins.word_for(Value::node("promise", parts.iter().filter_map(labelled_closure)))
                }
                _ => token.as_str().into(),
            };
        }
        Some(stand_ins.put_back(scheme::meaning_of_text(&respelled)?))
    }
}

/// `<B₂, E₁>`.
fn labelled_closure(token: &Pair<'_, Rule>) -> Option<Value> {
    let mut parts = token.clone().into_inner();
    let body = body_label(&parts.next()?)?;
    Some(Value::closure(environment_name(&parts.next()?)?, body))
}

/// `B₂`, or the name of a library procedure.
fn body_label(token: &Pair<'_, Rule>) -> Option<Value> {
    match token.as_rule() {
        Rule::body_number => Some(Value::Numbered(Value::DELTA, index_in(token)?)),
        _ => Some(Value::Name(token.as_str().into())),
    }
}
