//! Environments, by name or spelled out, and closures whose code is written out.

use super::items::environment_name;
use super::{Reader, Rule, inside};
use crate::deep;
use crate::machine::markable::Syntax;
use crate::trace::value::{Form, Frame, Value};

/// One part of what an environment is said to hold.
enum Part {
    Environment(Value),
    Binding(String, Value),
}

impl Reader {
    /// A list of what a cell says about environments. `bound` is the syntax of the values in them.
    pub(super) fn descriptions(&self, text: &str, bound: Syntax) -> Option<Value> {
        let mut descriptions = Vec::new();
        for description in self.parse(Rule::descriptions, text)? {
            let parts = description.children();
            descriptions.push(match &parts[..] {
                _ if description.as_rule() == Rule::remark => continue,
                [name, contents] => self.frame(environment_name(name), contents.as_str(), bound)?,
                [name] if name.as_rule() == Rule::environment_name => environment_name(name)?,
                _ => self.environment(description.as_str(), bound)?,
            });
        }
        Some(Value::List(descriptions))
    }

    pub(super) fn environment(&self, text: &str, bound: Syntax) -> Option<Value> {
        self.named_environment(text).or_else(|| self.frame(None, text, bound))
    }

    fn named_environment(&self, text: &str) -> Option<Value> {
        let name = self.parse(Rule::lone_environment, text)?.pop()?;
        if name.as_rule() == Rule::empty_environment { Some(Value::ROOT) } else { environment_name(&name) }
    }

    /// The parent may come first or last, and the bindings then grow away from it.
    fn frame(&self, name: Option<Value>, contents: &str, bound: Syntax) -> Option<Value> {
        let (mut environments, mut bindings, mut is_parent_first) = (Vec::new(), Vec::new(), false);
        for part in self.parts(contents, bound)? {
            match part {
                Part::Environment(environment) => {
                    is_parent_first = bindings.is_empty();
                    environments.push(environment);
                }
                Part::Binding(name, value) => bindings.push((name, value)),
            }
        }
        let frame = |name: Option<&Value>, parent: Option<&Value>, is_reversed: bool| {
            let mut bindings = bindings.clone();
            if is_reversed {
                bindings.reverse();
            }
            Value::Frame(Box::new(Frame {
                name: name.cloned(),
                parent: parent.cloned(),
                bindings,
                body: None,
            }))
        };
        match (&name, &environments[..]) {
            (_, []) => Value::one_of([frame(name.as_ref(), None, false), frame(name.as_ref(), None, true)]),
            // In `E1[x → 5]`, E1 may be the parent or the new environment.
            (None, [first]) if is_parent_first => {
                Value::one_of([frame(None, Some(first), true), frame(Some(first), None, false)])
            }
            (_, [parent]) => Some(frame(name.as_ref(), Some(parent), is_parent_first)),
            (None, [name, parent]) => Some(frame(Some(name), Some(parent), false)),
            _ => None,
        }
    }

    fn parts(&self, text: &str, bound: Syntax) -> Option<Vec<Part>> {
        if let Some(bindings) = self.substitution(text, bound) {
            return Some(bindings);
        }
        let mut parts = Vec::new();
        for element in self.elements(text)? {
            parts.extend(deep::recurse(|| self.parts_of_element(element, bound))?);
        }
        Some(parts)
    }

    fn parts_of_element(&self, text: &str, bound: Syntax) -> Option<Vec<Part>> {
        let binding = |rule: Rule| match &self.parse(rule, text)?[..] {
            [name, value] => Some(Part::Binding(name.as_str().into(), self.value(value.as_str(), bound)?)),
            _ => None,
        };
        let nameless = || match bound {
            Syntax::Thunk(Syntax::NamelessTerm) => {
                Some(Part::Binding(String::new(), self.value(text, bound)?))
            }
            _ => None,
        };
        if let Some([bindings, parent]) = self.parse(Rule::with_parent, text).as_deref() {
            let mut parts = self.parts(bindings.as_str(), bound)?;
            parts.push(Part::Environment(environment_name(parent)?));
            return Some(parts);
        }
        let environment = self.named_environment(text).map(Part::Environment);
        let part = environment
            .or_else(|| binding(Rule::binding))
            .or_else(nameless)
            .or_else(|| binding(Rule::binding_pair));
        if let Some(part) = part {
            return Some(vec![part]);
        }
        self.substitution(text, bound).or_else(|| {
            let mut parts = Vec::new();
            for layer in self.parse(Rule::layers, text)? {
                match layer.as_rule() {
                    Rule::group => parts.extend(self.parts(inside(layer.as_str()), bound)?),
                    _ => parts.push(Part::Environment(environment_name(&layer)?)),
                }
            }
            Some(parts)
        })
    }

    /// `5/x`, `5,6/x,y` or `(5,6)/(x,y)`.
    fn substitution(&self, text: &str, bound: Syntax) -> Option<Vec<Part>> {
        let tokens = self.parse(Rule::substitution, text)?;
        let (values, names) = tokens.split_first()?;
        let values = match names {
            [_] => vec![values.as_str()],
            _ => self.elements(self.unwrapped(values.as_str()).unwrap_or(values.as_str()))?,
        };
        if values.len() != names.len() {
            return None;
        }
        names
            .iter()
            .zip(values)
            .map(|(name, value)| Some(Part::Binding(name.as_str().into(), self.value(value, bound)?)))
            .collect()
    }

    /// `[Γ]M`, `M[Γ]`, `(M, Γ)` or `<(E, x), [M]>`. `code` is the syntax of M.
    pub(super) fn closure(&self, text: &str, code: Syntax, bound: Syntax) -> Option<Value> {
        let closure = |environment: &str, term: &str| {
            let (environment, term) = (self.environment(environment, bound)?, self.value(term, code)?);
            // Where operands are evaluated first, only a λ makes a closure.
            let is_lambda = term.readings().iter().any(|own| matches!(own, Value::Compound(Form::Lambda, _)));
            (is_lambda || bound != Syntax::Value).then(|| Value::closure(environment, term))
        };
        let two =
            |rule: Rule, text| Some(Vec::from_iter(self.parse(rule, text)?.iter().map(|part| part.as_str())));
        let first =
            || two(Rule::environment_first, text).and_then(|parts| closure(inside(parts[0]), parts[1]));
        let last = || two(Rule::environment_last, text).and_then(|parts| closure(inside(parts[1]), parts[0]));
        first().or_else(last).or_else(|| {
            let inside = inside(self.parse(Rule::bracketed_closure, text)?.pop()?.as_str());
            let parts = two(Rule::two_parts, inside)?;
            self.closure_of_three(inside, bound)
                .or_else(|| closure(parts[1], parts[0]))
                .or_else(|| closure(parts[0], parts[1]))
        })
    }

    /// An environment, a parameter and a body, of which two may share a pair of brackets.
    fn closure_of_three(&self, text: &str, bound: Syntax) -> Option<Value> {
        let mut parts = self.elements(text)?;
        if let [pair, other] = parts[..]
            && !pair.starts_with('[')
        {
            parts = self.elements(self.unwrapped(pair)?)?;
            parts.push(other);
        }
        let closure = |environment: &str, parameter: &str, body: &str| {
            if bound != Syntax::Value || environment == "nil" {
                return None;
            }
            let environment = self.environment(environment, bound)?;
            // The lecture writes a body as a control that has just that expression.
            let bodies =
                self.unwrapped(body).into_iter().chain([body]).filter_map(|body| self.expression(body));
            Some(Value::closure(environment, Value::lambda(self.pattern(parameter)?, Value::one_of(bodies)?)))
        };
        let [first, second, third] = parts[..] else { return None };
        closure(first, second, third).or_else(|| closure(third, first, second))
    }
}
