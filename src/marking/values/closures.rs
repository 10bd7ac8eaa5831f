//! A λ or a closure whose body is the number of a δ.
//!
//! People write its parts in any order, with any signs between them: `⁰λ₁ˣ`, `<0 lambda 1 x>`, `λ(x, δ1, e0)`,
//! `e0:λ1:x`. So each part is known by what it is, and the signs are passed over.

use super::items::{environment_name, index_in, number};
use super::{Reader, Rule};
use crate::language::parsing::Pair;
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};

/// A closure has few parts that may mean two things, so a text with more readings is none.
const MOST_READINGS: usize = 16;

#[derive(Clone, Default)]
struct Closure<'t> {
    environment: Option<Value>,
    body: Option<Index>,
    names: Vec<&'t str>,
}

impl<'t> Closure<'t> {
    /// The closure with one more part, in each place where that part may go.
    fn with(&self, part: &Pair<'t, Rule>, is_before_head: bool) -> Vec<Self> {
        let (rule, index) = (part.as_rule(), index_in(part));
        let environment = match rule {
            Rule::environment_name => environment_name(part),
            Rule::bare_number => index.map(Value::Environment),
            _ => None,
        };
        let mut readings = Vec::new();
        if self.body.is_none() && (rule == Rule::body_index || rule == Rule::bare_number && !is_before_head) {
            readings.push(Self { body: index, ..self.clone() });
        }
        if self.environment.is_none() && environment.is_some() {
            readings.push(Self { environment, ..self.clone() });
        }
        // A program may have a name such as `e1` or `d2`.
        if part.as_str().starts_with(|c: char| c == '(' || c.is_alphabetic()) && !is_before_head {
            readings.push(Self { names: [&self.names[..], &[part.as_str()]].concat(), ..self.clone() });
        }
        readings
    }
}

impl Reader {
    pub(super) fn numbered_closure(&self, text: &str) -> Option<Value> {
        let mut parts = self.parse(Rule::closure_parts, text)?;
        let head = parts
            .iter()
            .position(|part| matches!(part.as_rule(), Rule::lambda | Rule::eta | Rule::closure_word));
        let is_eta = head.is_some_and(|head| parts.remove(head).as_rule() == Rule::eta);
        // A second head, as in `lambda closure`, says nothing more.
        parts.retain(|part| !matches!(part.as_rule(), Rule::lambda | Rule::closure_word));
        let is_selector = |part: &mut Pair<'_, Rule>| is_eta && text[..part.range().start].ends_with('.');
        let selectors = Vec::from_iter(parts.extract_if(.., is_selector).map(|part| number(part.as_str())));
        let mut closures = vec![Closure::default()];
        for (at, part) in parts.iter().enumerate() {
            closures =
                closures.iter().flat_map(|own| own.with(part, Some(at) < head)).take(MOST_READINGS).collect();
        }
        let value = |closure: Closure<'_>| {
            let parameter = match &closure.names[..] {
                // With no λ, only a parameter tells a closure from a tuple.
                [] => head.map(|_| Value::Any)?,
                names => self.pattern(&names.join(","))?,
            };
            let code = Value::lambda(parameter, Value::Numbered(Value::DELTA, closure.body?));
            let function = closure
                .environment
                .into_iter()
                .fold(code, |code, environment| Value::closure(environment, code));
            Some(if is_eta {
                Value::Compound(Form::Eta, [vec![function], selectors.clone()].concat())
            } else {
                function
            })
        };
        Value::one_of(closures.into_iter().filter_map(value))
    }

    /// `x`, `x,y`, `(a,b),c` or `()`.
    pub(super) fn pattern(&self, text: &str) -> Option<Value> {
        match self.elements(text)?[..] {
            [only] if let Some(inside) = self.unwrapped(only) => {
                crate::deep::recurse(|| self.pattern(inside))
            }
            [only] => self.parse(Rule::lone_name, only).map(|_| Value::Name(only.trim_matches('\'').into())),
            ref members => members
                .iter()
                .map(|member| self.pattern(member))
                .collect::<Option<Vec<_>>>()
                .map(Value::tuple),
        }
    }
}
