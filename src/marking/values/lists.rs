//! Stacks, controls and dumps.

use super::{Reader, Rule, is_blank};
use crate::machine::markable::Syntax;
use crate::trace::value::{Form, Value};

impl Reader {
    /// Brackets round the whole text may belong to the list, or to its only element.
    pub(super) fn list(&self, text: &str, element: Syntax) -> Option<Value> {
        // In Scheme, round brackets always belong to the element.
        let is_scheme_list =
            matches!(element, Syntax::SchemeExpression | Syntax::SchemeValue) && !text.starts_with('[');
        let inside = if is_scheme_list { None } else { self.unwrapped(text) };
        let mut readings = Vec::new();
        for text in inside.into_iter().chain([text]) {
            match element {
                Syntax::Item | Syntax::Value => readings.extend(self.item_lists(text, element)),
                Syntax::SchemeExpression | Syntax::SchemeValue => {
                    readings.extend(self.scheme_items(text, element))
                }
                _ => readings.extend(self.separated(text, element)),
            }
        }
        // `nil` may end a list, or be a value in it.
        let is_nil = |item: &Value| item.readings().contains(&Value::Sign("nil"));
        let shorter: Vec<Vec<Value>> = readings
            .iter()
            .filter_map(|items| items.split_last().filter(|(last, _)| is_nil(last)))
            .map(|(_, rest)| rest.to_vec())
            .collect();
        Value::one_of(readings.into_iter().chain(shorter).map(Value::List))
    }

    fn separated(&self, text: &str, element: Syntax) -> Option<Vec<Value>> {
        let mut elements = self.elements(text)?;
        elements.pop_if(|last| *last != "nil" && self.is_end_of_list(last));
        if elements.first().is_some_and(|first| *first != "nil" && self.is_end_of_list(first)) {
            elements.remove(0);
        }
        elements.retain(|own| *own != "nil" || element == Syntax::Expression);
        elements
            .iter()
            .map(|own| if self.is_dots(own) { Some(Value::Rest) } else { self.value(own, element) })
            .collect()
    }

    fn is_dots(&self, text: &str) -> bool {
        self.parse(Rule::only_dots, text).is_some()
    }

    fn is_end_of_list(&self, text: &str) -> bool {
        self.parse(Rule::end_of_list, text).is_some()
    }

    /// A dump is a list of states, or a state whose last part is the rest of the dump.
    pub(super) fn dump(&self, text: &str, parts: &'static [Syntax]) -> Option<Vec<Value>> {
        let mut states = Vec::new();
        for element in self.elements(text)? {
            if self.is_dots(element) {
                states.push(Value::Rest);
            } else if !self.is_end_of_list(element) && !is_blank(element) {
                let inside = self.unwrapped(element)?;
                states.extend(crate::deep::recurse(|| {
                    self.saved_state(inside, parts).or_else(|| self.dump(inside, parts))
                })?);
            }
        }
        Some(states)
    }

    fn saved_state(&self, text: &str, parts: &'static [Syntax]) -> Option<Vec<Value>> {
        let elements = self.elements(text)?;
        let (own, below) = elements.split_at_checked(parts.len())?;
        let part = |(text, syntax): (&&str, &Syntax)| match syntax {
            Syntax::Environment(bound) => self.environment(text, **bound),
            _ if is_blank(text) => Some(Value::EMPTY),
            _ => self.value(text, *syntax),
        };
        let state = Value::Compound(Form::State, own.iter().zip(parts).map(part).collect::<Option<_>>()?);
        Some([vec![state], self.dump(&below.join(","), parts)?].concat())
    }
}
