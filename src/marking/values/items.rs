//! The items of a control or a stack: words, signs, tuples and closures.

use super::{Reader, Rule, Tokens, inside, parse};
use crate::language::parsing::Pair;
use crate::language::rpal::signs::{CONSTANTS, signs_spelled};
use crate::language::rpal::syntax::ast::without_leading_zeros;
use crate::machine::markable::{Syntax, is_among};
use crate::source::unescaped;
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};

/// The likeliest is first.
const WAYS_TO_CUT: [Rule; 5] = [
    Rule::chunks,
    Rule::items_with_parameter_apart,
    Rule::items_with_environment_before,
    Rule::items_with_environment_after,
    Rule::items,
];

impl Reader {
    pub(super) fn one_item(&self, text: &str, syntax: Syntax) -> Option<Value> {
        let lists = self.item_lists(text, syntax).into_iter();
        Value::one_of(lists.filter(|items| items.len() == 1).flatten())
    }

    /// A space or a sign may part two items, or two parts of one closure. So a text may be several lists.
    pub(super) fn item_lists(&self, text: &str, syntax: Syntax) -> Vec<Vec<Value>> {
        let is_clear = syntax != Syntax::Item || self.parse(Rule::clear_items, text).is_some();
        let rules: &[Rule] = if is_clear { &[Rule::items] } else { &WAYS_TO_CUT };
        let mut tried: Vec<Tokens<'_>> = rules.iter().filter_map(|rule| self.parse(*rule, text)).collect();
        tried.dedup_by(|one, other| one.iter().map(Pair::range).eq(other.iter().map(Pair::range)));
        tried.iter().filter_map(|tokens| self.items(tokens, syntax)).collect()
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
        let (text, parts) = (token.as_str(), token.children());
        // A program may have a name such as `tau2` or `L1`.
        let as_name = || parse(Rule::lone_name, text).map(|_| Value::Name(text.into()));
        match token.as_rule() {
            Rule::string => Some(Value::Text(unescaped(inside(text)))),
            Rule::number => Some(number(text)),
            Rule::dots => Some(Value::Rest),
            Rule::word | Rule::bottom if text.starts_with(char::is_alphabetic) => Some(self.word(text)),
            Rule::sign | Rule::y_star => Value::one_of(self.signs(text)),
            Rule::function
            | Rule::chunk
            | Rule::spaced_function
            | Rule::spaced_before
            | Rule::spaced_after => Value::one_of(self.numbered_closure(text).into_iter().chain(as_name())),
            Rule::numbered => {
                let sign = match parts[0].as_rule() {
                    Rule::delta => Value::DELTA,
                    Rule::tau => "τ",
                    _ => "gather",
                };
                Value::one_of([Value::Numbered(sign, index_in(&parts[1])?)].into_iter().chain(as_name()))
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
            Rule::headed if syntax == Syntax::Item => self.numbered_closure(text),
            Rule::headed => {
                let closure = self.closure(parts[1].as_str(), Syntax::Expression, syntax)?;
                let selectors = parts[2..].iter().map(|selector| number(selector.as_str()));
                let is_eta = parts[0].as_rule() == Rule::eta;
                Some(if is_eta {
                    Value::Compound(Form::Eta, [closure].into_iter().chain(selectors).collect())
                } else {
                    closure
                })
            }
            Rule::group if syntax == Syntax::Item => {
                Value::one_of(self.numbered_closure(text).into_iter().chain(self.group(text, syntax)))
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
        let function = |rator: &Value| Value::one_of(rator.readings().iter().filter(is_function).cloned());
        match &items[..] {
            [] => Some(Value::Sign("nil")),
            _ if has_commas => Some(Value::tuple(items)),
            [only] if tokens[0].as_rule() != Rule::group => {
                // `(-6)` is also `-` with its first rand.
                let digits = if let Value::Number(number) = only { number.strip_prefix('-') } else { None };
                let partial = digits.map(|digits| Value::apply(Value::Sign("-"), number(digits)));
                Value::one_of([Value::tuple([only.clone()]), only.clone()].into_iter().chain(partial))
            }
            [rator, rands @ ..]
                if text.starts_with('(')
                    && let Some(rator) = function(rator) =>
            {
                Some(rands.iter().cloned().fold(rator, Value::apply))
            }
            _ => Some(Value::tuple(items)),
        }
    }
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
