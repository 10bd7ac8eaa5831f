//! The third stage: the text of a cell becomes a value, by `grammar/cell.pest`.
//!
//! A text may have several readings, and all are kept. The comparison with the right value picks among them.

mod cell;
mod closures;
mod environments;
mod items;
pub mod labels;
mod lists;
mod scheme;
mod stand_ins;
mod terms;

use std::borrow::Cow;
use std::cell::Cell;

pub use cell::WrittenCell;

use crate::deep;
use crate::language::parsing::{self, Pair};
use crate::machine::markable::Syntax;
use crate::source::markup;
use crate::trace::notation::{from_subscript, from_superscript};
use crate::trace::value::Value;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/cell.pest"]
struct Grammar;

/// A longer cell is read only as `trace` spells it.
pub const MOST_CELL_BYTES: usize = 16 << 10;

/// What is in brackets is parsed again for each pair around it, and this limits that work.
const MOST_PARSES_OF_A_BYTE: usize = 300;

type Tokens<'t> = Vec<Pair<'t, Rule>>;

fn parse(rule: Rule, text: &str) -> Option<Tokens<'_>> {
    parsing::matched::<Grammar, _>(rule, text)
}

/// `x₁`, `x_1` and `x1` are one name.
pub fn usual_spelling(name: &str) -> Cow<'_, str> {
    if name.is_ascii() && !name.contains('_') {
        return name.into();
    }
    let is_before_digit = |at: usize| name[at + 1..].starts_with(|c: char| c.is_ascii_digit());
    let kept = name.char_indices().filter(|&(at, c)| c != '_' || !is_before_digit(at));
    kept.map(|(_, c)| from_subscript(c).unwrap_or(if c == '′' { '\'' } else { c })).collect()
}

pub fn same_name(one: &str, other: &str) -> bool {
    usual_spelling(one) == usual_spelling(other)
}

/// A cell with no markup, and with Unicode's small letters written as `_1` and `^{x}`.
pub fn plain(text: &str) -> String {
    let text = markup::plain(text);
    let (mut plain, mut previous) = (String::new(), ' ');
    for c in text.trim().chars() {
        match (from_subscript(c), from_superscript(c)) {
            (Some(low), _) => {
                plain.extend(from_subscript(previous).is_none().then_some('_').into_iter().chain([low]))
            }
            (_, Some(high)) if from_superscript(previous).is_some() => plain.insert(plain.len() - 1, high),
            (_, Some(high)) => plain.extend(['^', '{', high, '}']),
            _ => plain.push(if c.is_whitespace() { ' ' } else { c }),
        }
        previous = c;
    }
    match parse(Rule::exponent, &plain).and_then(|_| plain.parse::<f64>().ok()) {
        Some(number) => format!("{number} e0"),
        None => plain,
    }
}

/// The cell says that it is as the one above.
pub fn is_ditto(text: &str) -> bool {
    // This is asked of every cell, so most are ruled out before they are parsed.
    (1..16).contains(&text.len())
        && !text.contains(char::is_numeric)
        && parse(Rule::ditto, &plain(text)).is_some()
}

/// Words in brackets follow an environment.
pub fn has_remark(text: &str) -> bool {
    text.contains('(') && parse(Rule::with_remark, &plain(text)).is_some()
}

/// The cell is empty, or has only a dash or the like.
pub fn is_blank(plain: &str) -> bool {
    plain.len() < 12 && parse(Rule::nothing, plain).is_some()
}

/// Reads one cell.
struct Reader {
    /// The machine's own signs, each with its other spellings.
    signs: &'static [(&'static str, &'static str)],
    /// How many more bytes may be parsed.
    allowance: Cell<usize>,
}

impl Reader {
    /// The value of a plain text. The error says why it was not understood.
    fn read(
        text: &str,
        syntax: Syntax,
        signs: &'static [(&'static str, &'static str)],
    ) -> Result<Value, String> {
        markup::check_is_text(text)?;
        if text.contains('\\')
            && let Some([command]) = parse(Rule::with_command, text).as_deref()
        {
            return Err(format!("the LaTeX command `{}` is not known", command.as_str()));
        }
        let allowance =
            if text.len() > MOST_CELL_BYTES { 0 } else { MOST_PARSES_OF_A_BYTE * (text.len() + 100) };
        let reader = Self { signs, allowance: Cell::new(allowance) };
        // In CSV, a `'` keeps a spreadsheet from taking a cell for a formula.
        let unguarded = text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
        let values = [text].into_iter().chain(unguarded).filter_map(|text| reader.value(text, syntax));
        let reason = match Value::one_of(values.chain(is_blank(text).then_some(Value::EMPTY))) {
            _ if reader.allowance.get() == 0 => {
                "it is too long or too deeply nested to be read in any spelling but our own"
            }
            Some(value) => return Ok(value),
            None if matches!(syntax, Syntax::Environment(_)) && text.contains('/') => {
                "a binding has the value first, and then `/` and the name"
            }
            None if parse(Rule::elements, text).is_none() => "its brackets do not match",
            None => "its notation is not known",
        };
        Err(reason.into())
    }

    fn parse<'t>(&self, rule: Rule, text: &'t str) -> Option<Tokens<'t>> {
        self.spend(text)?;
        parse(rule, text.trim())
    }

    fn spend(&self, text: &str) -> Option<()> {
        self.allowance.set(self.allowance.get().saturating_sub(text.len() + 1));
        (self.allowance.get() > 0).then_some(())
    }

    fn value(&self, text: &str, syntax: Syntax) -> Option<Value> {
        let text = text.trim();
        deep::recurse(|| match syntax {
            Syntax::Item | Syntax::Value => self.one_item(text, syntax),
            Syntax::Thunk(code) => self.closure(text, *code, syntax),
            Syntax::Term => self.term(text),
            Syntax::NamelessTerm => self.nameless_term(text),
            Syntax::Expression => self.expression(text),
            Syntax::Program => self.program(text),
            Syntax::SchemeExpression => self.scheme_expression(text),
            Syntax::SchemeValue => self.scheme_value(text),
            Syntax::List(element) => self.list(text, *element),
            Syntax::Dump(parts) => self.dump(text, parts).map(Value::List),
            Syntax::Environment(bound) => self.descriptions(text, *bound),
        })
    }

    /// What is between the brackets, if the whole text is one pair of them.
    fn unwrapped<'t>(&self, text: &'t str) -> Option<&'t str> {
        self.parse(Rule::bracket, text).map(|_| inside(text.trim()))
    }

    /// The parts of a text, between its commas or semicolons.
    fn elements<'t>(&self, text: &'t str) -> Option<Vec<&'t str>> {
        let elements = self.parse(Rule::elements, text)?.into_iter().map(|element| element.as_str().trim());
        Some(elements.filter(|element| !element.is_empty()).collect())
    }
}

/// A group or a string, without its first and last character.
fn inside(group: &str) -> &str {
    let mut characters = group.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

#[cfg(test)]
mod tests;
