//! Terms, expressions and programs. Each is handed to the parser of its own language.

use super::items::index_in;
use super::stand_ins::StandIns;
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

impl Reader {
    /// `xy` may be one name or two, and both readings are kept.
    pub(super) fn term(&self, text: &str) -> Option<Value> {
        let namings = [Naming::Words, Naming::Letters].into_iter();
        Value::one_of(
            namings.filter_map(|naming| self.term_with(text, naming)).chain(self.as_rpal(text, standardized)),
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
        let mut named = String::new();
        for token in self.parse(Rule::respelled, text)? {
            named += &match token.as_rule() {
                Rule::bare_lambda => "λ_. ".into(),
                Rule::de_bruijn => format!(" _{} ", index_in(&token)?),
                _ => token.as_str().to_owned(),
            };
        }
        self.term_with(&named, Naming::Words).map(with_indexes)
    }

    /// Parses the text as RPAL, which may have a hole, `Y*`, or an operator as a function.
    fn as_rpal(&self, text: &str, meaning: fn(&TopLevel) -> Option<Value>) -> Option<Value> {
        let (mut rpal, mut stand_ins) = (String::new(), StandIns::default());
        for token in self.parse(Rule::respelled, text)? {
            rpal += &match token.as_rule() {
                Rule::hole => stand_ins.word_for(Value::one_of(self.signs("□"))?),
                Rule::y_star => stand_ins.word_for(Value::Sign("Y*")),
                Rule::builtin => stand_ins.word_for(Value::one_of(self.signs(inside(token.as_str())))?),
                _ => token.as_str().into(),
            };
        }
        Some(stand_ins.put_back(meaning(&syntax::parse_top_level(&Source::new("", &rpal).ok()?).ok()?)?))
    }

    /// Any name may be a sign too, as `plus` and `Y` are.
    fn with_signs(&self, value: Value) -> Value {
        match &value {
            Value::Name(name) => {
                Value::one_of([value.clone()].into_iter().chain(self.signs(name))).unwrap_or(value)
            }
            _ => value.map_parts(|part| self.with_signs(part)),
        }
    }

    /// An operator with nothing to its left may be a function, as in `- x y`.
    pub(super) fn program(&self, text: &str) -> Option<Value> {
        let mut bracketed = text.to_owned();
        for operator in
            self.parse(Rule::prefixed, text)?.iter().rev().filter(|token| token.as_rule() == Rule::operator)
        {
            bracketed.replace_range(operator.range(), &format!("({})", operator.as_str()));
        }
        let trees = [text, &bracketed].into_iter().filter_map(|text| self.as_rpal(text, syntax_tree));
        Value::one_of(trees.map(|tree| self.with_signs(tree)))
    }

    pub(super) fn expression(&self, text: &str) -> Option<Value> {
        let infix = self.as_rpal(text, standardized).map(|value| self.with_signs(value));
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

fn standardized(program: &TopLevel) -> Option<Value> {
    let TopLevel::Expression(expr) = program else { return None };
    Some(standardize::expression(expr).meaning())
}

fn syntax_tree(program: &TopLevel) -> Option<Value> {
    let tree = LabelledTree::of_top_level(program);
    Some(tree.meaning(tree.root))
}
