//! Terms, expressions and programs. Each is handed to the parser of its own language.

use super::items::index_in;
use super::{Reader, Rule, inside};
use crate::deep;
use crate::language::lambda::notation::{self, Item, Naming};
use crate::language::parsing::Pair;
use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::standardize;
use crate::language::rpal::syntax::{self, TopLevel};
use crate::machine::markable::Syntax;
use crate::source::Source;
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};

/// Starts the word that stands in for a sign. No program has a name that starts so.
const STAND_IN: &str = "Sign_0_";

impl Reader {
    /// `xy` may be one name or two, and both readings are kept.
    pub(super) fn term(&self, text: &str) -> Option<Value> {
        let namings = [Naming::Words, Naming::Letters].into_iter();
        Value::one_of(
            namings.filter_map(|naming| self.term_with(text, naming)).chain(self.rpal_expression(text)),
        )
    }

    fn term_with(&self, text: &str, naming: Naming) -> Option<Value> {
        self.spend(text)?;
        let read = notation::read(&Source::new("", text).ok()?, Some(naming), &|_| false).ok()?;
        let [Item::Term(term, _)] = &read.items[..] else { return None };
        read.evidence.substitutions.is_empty().then(|| term.meaning())
    }

    /// A bare number may be an index or a constant.
    pub(super) fn nameless_term(&self, text: &str) -> Option<Value> {
        fn with_indexes(value: Value) -> Value {
            let index =
                |digits: &str| Some(Value::Numbered(Value::INDEX, Index::plain(digits.parse().ok()?)));
            match &value {
                Value::Name(name) if let Some(index) = name.strip_prefix('_').and_then(index) => index,
                Value::Number(digits) if let Some(index) = index(digits) => Value::OneOf(vec![value, index]),
                _ => value.map_parts(with_indexes),
            }
        }
        let named = self.respelled(text, |token| match token.as_rule() {
            Rule::bare_lambda => Some("λ_. ".into()),
            Rule::de_bruijn => Some(format!(" _{} ", index_in(token)?)),
            _ => None,
        })?;
        self.term_with(&named, Naming::Words).map(with_indexes)
    }

    fn respelled(&self, text: &str, respell: impl Fn(&Pair<'_, Rule>) -> Option<String>) -> Option<String> {
        let tokens = self.parse(Rule::respelled, text)?;
        Some(tokens.iter().map(|token| respell(token).unwrap_or_else(|| token.as_str().into())).collect())
    }

    /// The text as RPAL, with a word in the place of each sign that RPAL does not have.
    fn as_rpal(&self, text: &str) -> Option<TopLevel> {
        self.spend(text)?;
        let rpal = self.respelled(text, |token| {
            let sign = match token.as_rule() {
                Rule::hole => "□",
                Rule::y_star => "Y*",
                Rule::builtin => inside(token.as_str()),
                _ => return None,
            };
            let letters: String = sign.bytes().map(|byte| format!("{byte:02x}")).collect();
            Some(format!(" {STAND_IN}{letters} "))
        })?;
        syntax::parse_top_level(&Source::new("", &rpal).ok()?).ok()
    }

    /// Takes back the words of `as_rpal`. Any other name may be a sign too, as `plus` and `Y` are.
    fn with_signs(&self, value: Value) -> Value {
        match value {
            Value::Name(name) => {
                let hex = name.strip_prefix(STAND_IN).unwrap_or_default();
                let bytes = (0..hex.len())
                    .step_by(2)
                    .filter_map(|at| u8::from_str_radix(hex.get(at..at + 2)?, 16).ok());
                let spelling = if hex.is_empty() {
                    name.clone()
                } else {
                    String::from_utf8_lossy(&Vec::from_iter(bytes)).into()
                };
                let name = Value::Name(name);
                Value::one_of([name.clone()].into_iter().chain(self.signs(&spelling))).unwrap_or(name)
            }
            _ => value.map_parts(|part| self.with_signs(part)),
        }
    }

    fn rpal_expression(&self, text: &str) -> Option<Value> {
        let TopLevel::Expression(expr) = self.as_rpal(text)? else { return None };
        Some(standardize::expression(&expr).meaning())
    }

    pub(super) fn program(&self, text: &str) -> Option<Value> {
        let mut bracketed = text.to_owned();
        for operator in
            self.parse(Rule::prefixed, text)?.iter().rev().filter(|token| token.as_rule() == Rule::operator)
        {
            bracketed.replace_range(operator.range(), &format!("({})", operator.as_str()));
        }
        let as_functions = (bracketed != text).then(|| self.syntax_tree(&bracketed)).flatten();
        Value::one_of(self.syntax_tree(text).into_iter().chain(as_functions))
    }

    fn syntax_tree(&self, text: &str) -> Option<Value> {
        let tree = LabelledTree::of_top_level(&self.as_rpal(text)?);
        Some(self.with_signs(tree.meaning(tree.root)))
    }

    pub(super) fn expression(&self, text: &str) -> Option<Value> {
        let infix = self.rpal_expression(text).map(|value| self.with_signs(value));
        Value::one_of(infix.into_iter().chain(self.landin(text)))
    }

    /// Its parts may be in either notation.
    fn landin(&self, text: &str) -> Option<Value> {
        let whole = self.parse(Rule::landin, text)?.pop()?;
        let parts = whole.children();
        let all = |parts: &[Pair<'_, Rule>]| {
            parts.iter().map(|part| self.expression(part.as_str())).collect::<Option<Vec<_>>>()
        };
        deep::recurse(|| match whole.as_rule() {
            Rule::abstraction => {
                Some(Value::lambda(self.pattern(parts[1].as_str())?, self.expression(parts[2].as_str())?))
            }
            Rule::choice => Some(Value::node("choose", all(&parts)?)),
            Rule::conditional => Some(Value::Compound(Form::Conditional, all(&parts)?)),
            _ => self.operands(&parts)?.into_iter().reduce(Value::apply),
        })
    }

    fn operands(&self, tokens: &[Pair<'_, Rule>]) -> Option<Vec<Value>> {
        let operand = |token: &Pair<'_, Rule>| match (token.as_rule(), inside(token.as_str())) {
            (Rule::group, inside) => match self.elements(inside)?[..] {
                [only]
                    if token.as_str().starts_with('[')
                        && let Some(list) = self.list_of_operands(only) =>
                {
                    Some(list)
                }
                [only] => self.expression(only),
                ref elements => Some(Value::tuple(
                    elements.iter().map(|own| self.expression(own)).collect::<Option<Vec<_>>>()?,
                )),
            },
            // The lecture puts quotes round an identifier.
            (Rule::string, quoted) => Value::one_of(
                self.item(token, Syntax::Value).into_iter().chain(self.one_item(quoted, Syntax::Value)),
            ),
            _ => self.item(token, Syntax::Value),
        };
        tokens.iter().map(operand).collect()
    }

    /// What is in `[x 1]`.
    fn list_of_operands(&self, text: &str) -> Option<Value> {
        let combination =
            self.parse(Rule::landin, text)?.pop().filter(|whole| whole.as_rule() == Rule::combination)?;
        let tokens = Vec::from_iter(combination.into_inner());
        if tokens.len() < 2 { None } else { self.operands(&tokens).map(Value::tuple) }
    }
}
