//! The items of a control or a stack: words, signs, tuples and closures.

use super::{Reader, Rule, Tokens, inside, parse};
use crate::language::parsing::Pair;
use crate::language::rpal::signs::{CONSTANTS, signs_spelled};
use crate::language::rpal::syntax::ast::without_leading_zeros;
use crate::machine::markable::{Syntax, is_among};
use crate::source::unescaped;
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};

impl Reader {
    pub(super) fn one_item(&self, text: &str, syntax: Syntax) -> Option<Value> {
        Value::one_of(
            self.item_lists(text, syntax)
                .into_iter()
                .filter_map(|mut items| items.pop().filter(|_| items.is_empty())),
        )
    }

    /// A space may part two items, or two parts of one closure. So a text may be several lists.
    pub(super) fn item_lists(&self, text: &str, syntax: Syntax) -> Vec<Vec<Value>> {
        let list = |rule: Rule| self.items(&self.parse(rule, text)?, syntax);
        let tight = list(Rule::items);
        let is_whole = |items: &[Value]| {
            let lacks_part = |(at, item): (usize, &Value)| match item {
                Value::Compound(Form::Lambda, parts) => {
                    let is_environment =
                        |next: &Value| next.readings().iter().any(|own| matches!(own, Value::Environment(_)));
                    parts[0] == Value::Any || items.get(at + 1).is_some_and(is_environment)
                }
                _ => item.readings().contains(&Value::Sign("lambda")),
            };
            !items.iter().enumerate().any(lacks_part)
        };
        if syntax == Syntax::Value || tight.as_deref().is_some_and(is_whole) {
            return Vec::from_iter(tight);
        }
        let spaced = [
            Rule::items_with_parameter_apart,
            Rule::items_with_environment_before,
            Rule::items_with_environment_after,
        ];
        spaced.into_iter().filter_map(list).chain(tight).collect()
    }

    fn items(&self, tokens: &Tokens<'_>, syntax: Syntax) -> Option<Vec<Value>> {
        let tokens: Vec<_> = tokens.iter().filter(|token| token.as_rule() != Rule::comma).collect();
        let mut items = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            match token.as_rule() {
                Rule::bottom if at == 0 || at + 1 == tokens.len() => {}
                _ => items.push(self.item(token, syntax)?),
            }
        }
        Some(items)
    }

    pub(super) fn item(&self, token: &Pair<'_, Rule>, syntax: Syntax) -> Option<Value> {
        let (text, parts) = (token.as_str(), Vec::from_iter(token.clone().into_inner()));
        match token.as_rule() {
            Rule::string => Some(Value::Text(unescaped(inside(text)))),
            Rule::number => Some(number(text)),
            Rule::dots => Some(Value::Rest),
            Rule::word | Rule::bottom if text.starts_with(char::is_alphabetic) => Some(self.word(text)),
            Rule::sign | Rule::y_star => Value::one_of(self.signs(text)),
            Rule::function | Rule::spaced_function | Rule::spaced_before | Rule::spaced_after => {
                self.function(&parts)
            }
            Rule::numbered => {
                let sign = match parts[0].as_rule() {
                    Rule::delta => Value::DELTA,
                    Rule::tau => "τ",
                    _ => "gather",
                };
                let name = text.starts_with(|c: char| c.is_ascii()).then(|| Value::Name(text.into()));
                Value::one_of([Value::Numbered(sign, index_in(&parts[1])?)].into_iter().chain(name))
            }
            Rule::branch => {
                Some(Value::Sign(if parts[1].as_rule() == Rule::then { "δthen" } else { "δelse" }))
            }
            Rule::partial => {
                let partials =
                    self.signs(parts[0].as_str()).map(|sign| Value::apply(sign, number(parts[1].as_str())));
                Value::one_of(partials.chain([self.word(text)]))
            }
            Rule::pair => self.closure(text, Syntax::Expression, syntax),
            Rule::headed => {
                let closure = match syntax {
                    Syntax::Item => {
                        self.numbered_closure(&format!("{} {}", parts[0].as_str(), inside(parts[1].as_str())))
                    }
                    _ => self.closure(parts[1].as_str(), Syntax::Expression, syntax),
                }?;
                let is_eta = syntax != Syntax::Item && parts[0].as_rule() == Rule::eta;
                Some(if is_eta { eta(closure, &parts) } else { closure })
            }
            Rule::group if syntax == Syntax::Item => {
                self.numbered_closure(inside(text)).or_else(|| self.group(text, syntax))
            }
            Rule::group => {
                self.closure(text, Syntax::Expression, syntax).or_else(|| self.group(text, syntax))
            }
            _ => None,
        }
    }

    pub(super) fn signs(&self, spelling: &str) -> impl Iterator<Item = Value> {
        self.own_signs(spelling).chain(signs_spelled(spelling).map(Value::Sign))
    }

    /// Those of the machine, without those of RPAL.
    pub(super) fn own_signs(&self, spelling: &str) -> impl Iterator<Item = Value> {
        let is_spelled =
            move |(sign, others): &&(&str, &str)| is_among(spelling, sign) || is_among(spelling, others);
        self.signs.iter().filter(is_spelled).map(|(sign, _)| Value::Sign(sign))
    }

    /// A program may have a name such as `e1` or `T`, so a word is always a name too.
    pub(super) fn word(&self, word: &str) -> Value {
        let numbered = match parse(Rule::numbered_word, word).as_deref() {
            Some([name]) => environment_name(name),
            Some([sign, index]) => {
                let sign = if sign.as_rule() == Rule::short_delta { Value::DELTA } else { "τ" };
                index_in(index).map(|index| Value::Numbered(sign, index))
            }
            _ => None,
        };
        let name = Value::Name(word.into());
        Value::one_of(numbered.into_iter().chain(self.signs(word)).chain([name.clone()])).unwrap_or(name)
    }

    /// A tuple, an operator with some of its rands, or one item in brackets.
    fn group(&self, text: &str, syntax: Syntax) -> Option<Value> {
        let tokens = self.parse(Rule::items, inside(text))?;
        let items = crate::deep::recurse(|| self.items(&tokens, syntax))?;
        let is_function = |item: &&Value| matches!(item, Value::Sign(sign) if !CONSTANTS.contains(sign));
        let has_commas = tokens.iter().any(|token| token.as_rule() == Rule::comma);
        match &items[..] {
            [] => Some(Value::Sign("nil")),
            [rator, rands @ ..]
                if !has_commas
                    && !rands.is_empty()
                    && text.starts_with('(')
                    && rator.readings().iter().any(|own| is_function(&own)) =>
            {
                let rator = Value::one_of(rator.readings().iter().filter(is_function).cloned())?;
                Some(rands.iter().cloned().fold(rator, Value::apply))
            }
            [only] if tokens[0].as_rule() != Rule::group && !has_commas => {
                // `(-6)` is also `-` with its first rand.
                let digits = if let Value::Number(number) = only { number.strip_prefix('-') } else { None };
                let partial =
                    digits.map(|digits| Value::apply(Value::Sign("-"), Value::Number(digits.into())));
                Value::one_of([Value::tuple([only.clone()]), only.clone()].into_iter().chain(partial))
            }
            _ => Some(Value::tuple(items)),
        }
    }

    /// `λ₁ˣ`, `⁰λ₁ˣ` or `⁰η₁ᶠ.2`.
    fn function(&self, parts: &Tokens<'_>) -> Option<Value> {
        let part = |rule: Rule| parts.iter().find(|part| part.as_rule() == rule);
        let parameter = match part(Rule::pattern).or(part(Rule::pattern_letters)).or(part(Rule::single)) {
            Some(pattern) => self.pattern(pattern.as_str())?,
            None => Value::Any,
        };
        let code = Value::lambda(parameter, Value::Numbered(Value::DELTA, index_in(part(Rule::body)?)?));
        let function = match part(Rule::environment) {
            Some(environment) => {
                let index = index_in(environment)?;
                Value::closure(
                    Value::Environment(Index {
                        primed: index.primed || part(Rule::prime).is_some(),
                        ..index
                    }),
                    code,
                )
            }
            None => code,
        };
        Some(if part(Rule::eta).is_some() { eta(function, parts) } else { function })
    }

    /// `x`, `x,y`, `(a,b),c` or `()`.
    pub(super) fn pattern(&self, text: &str) -> Option<Value> {
        match self.elements(text)?[..] {
            [only] if let Some(inside) = self.unwrapped(only) => {
                crate::deep::recurse(|| self.pattern(inside))
            }
            [only] => self.parse(Rule::lone_name, only).map(|_| Value::Name(only.trim_matches('\'').into())),
            ref members => Some(Value::tuple(
                members.iter().map(|member| self.pattern(member)).collect::<Option<Vec<_>>>()?,
            )),
        }
    }

    /// The parts may come in any order, as in `0 lambda 1 x` and `λ(x, δ1, e0)`. Each is known by what it is.
    fn numbered_closure(&self, text: &str) -> Option<Value> {
        let tokens = self.parse(Rule::closure_parts, text)?;
        let is_head =
            |token: &Pair<'_, Rule>| matches!(token.as_rule(), Rule::lambda | Rule::eta | Rule::closure_word);
        let head = tokens.iter().position(is_head)?;
        let (mut environment, mut body, mut numbers, mut names) = (None, None, Vec::new(), Vec::new());
        for (at, token) in tokens.iter().enumerate() {
            match token.as_rule() {
                Rule::environment_name if environment.is_none() => environment = environment_name(token),
                Rule::index if at < head && environment.is_none() => {
                    environment = Some(Value::Environment(index_in(token)?))
                }
                Rule::body if body.is_none() => body = index_in(token),
                Rule::index => numbers.push(index_in(token)?),
                Rule::word | Rule::group => {
                    names.push(token.as_str().trim_start_matches('{').trim_end_matches('}'))
                }
                Rule::delta | Rule::short_delta | Rule::closure_word => {}
                _ if at == head => {}
                _ => return None,
            }
        }
        let parameter = if names.is_empty() { Value::Any } else { self.pattern(&names.join(","))? };
        let function = |body: Index, environment: Option<Value>| {
            let code = Value::lambda(parameter.clone(), Value::Numbered(Value::DELTA, body));
            let function =
                environment.into_iter().fold(code, |code, environment| Value::closure(environment, code));
            if tokens[head].as_rule() == Rule::eta { eta(function, &Vec::new()) } else { function }
        };
        let environment_at = |index: Index| Some(Value::Environment(index));
        match (body, &environment, &numbers[..]) {
            (Some(body), _, []) | (None, _, &[body]) => Some(function(body, environment)),
            (Some(body), None, &[number]) => Some(function(body, environment_at(number))),
            (None, None, &[first, second]) => Value::one_of([
                function(first, environment_at(second)),
                function(second, environment_at(first)),
            ]),
            _ => None,
        }
    }
}

fn eta(closure: Value, parts: &Tokens<'_>) -> Value {
    let selectors =
        parts.iter().filter(|part| part.as_rule() == Rule::selector).map(|part| number(&part.as_str()[1..]));
    Value::Compound(Form::Eta, [closure].into_iter().chain(selectors).collect())
}

pub(super) fn number(text: &str) -> Value {
    let digits = without_leading_zeros(text.trim_start_matches('-'));
    Value::Number(if text.starts_with('-') && digits != "0" { format!("-{digits}") } else { digits.into() })
}

/// The number in a token such as `_1`, `e1` or `1'`.
pub(super) fn index_in(token: &Pair<'_, Rule>) -> Option<Index> {
    let number = token.as_str().trim_matches(|c: char| !c.is_ascii_digit()).parse().ok()?;
    Some(Index { number, primed: token.as_str().contains('\'') })
}

/// `E'` and `E''` are the first and the second new environment.
pub(super) fn environment_name(name: &Pair<'_, Rule>) -> Option<Value> {
    let part = name.clone().into_inner().next()?;
    Some(match part.as_rule() {
        Rule::root => Value::ROOT,
        Rule::primes => Value::Environment(Index::plain(part.as_str().len() as u32)),
        _ => Value::Environment(index_in(&part)?),
    })
}
