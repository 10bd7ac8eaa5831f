//! The labels of rows, which name rules, and the labels of a tree's nodes.

use super::items::{index_in, number};
use super::{Rule, inside, parse};
use crate::language::rpal::signs::signs_spelled;
use crate::machine::Kind;
use crate::machine::markable::is_among;
use crate::source::{markup, printable};
use crate::trace::value::Value;

/// More rules than this on one row are no table.
const MOST_STEPS: usize = 10_000;

/// What a cell in the column of rules says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Labels {
    /// For each step that the row stands for, the rules that its label may mean.
    pub steps: Vec<Vec<&'static str>>,
    /// The row only writes a state again, as a renaming does.
    pub is_restating: bool,
    /// Words in brackets follow a label.
    pub has_comment: bool,
}

/// The error says why the plain text was not understood.
pub fn rule_labels(text: &str, kind: &Kind) -> Result<Labels, String> {
    let mut labels = Labels::default();
    // In CSV, a `'` may stand before a rule such as `@`.
    if let Some(card) = kind.sheet.rules.iter().find(|card| card.name == text.trim_start_matches('\'')) {
        return Ok(Labels { steps: vec![rules_for_word(card.name, kind)], ..labels });
    }
    if super::is_blank(text) || parse(Rule::no_rule, text).is_some() {
        return Ok(labels);
    }
    for label in parse(Rule::labels, text).ok_or("it is not the name or number of a rule")? {
        let parts = label.children();
        let (name, has) = (parts[0].as_str(), |rule: Rule| parts.iter().find(|part| part.as_rule() == rule));
        labels.has_comment |= has(Rule::comment).or(has(Rule::aside)).is_some();
        if words(name).any(|word| is_among(word, kind.vocabulary.restating_words)) {
            continue;
        }
        let rules = if has(Rule::rule_number).is_some() {
            rules_for_number(name, kind)
        } else {
            rules_for_phrase(name, kind)
        };
        if rules.is_empty() {
            return Err(format!("it names no rule of the {} machine", kind.name));
        }
        let times = has(Rule::times).and_then(index_in).map_or(1, |index| index.number as usize);
        labels.steps.resize((labels.steps.len() + times.max(1)).min(MOST_STEPS), rules);
    }
    Ok(Labels { is_restating: labels.steps.is_empty(), ..labels })
}

/// A number that no rule has is understood and wrong, if the machine's rules have numbers.
fn rules_for_number(written: &str, kind: &Kind) -> Vec<&'static str> {
    let digits = written.trim_start_matches('(').split(['.', ')']).next().unwrap_or_default();
    let numbers = Vec::from_iter(
        kind.sheet.rules.iter().map(|card| card.name).filter(|name| name.parse::<u32>().is_ok()),
    );
    if numbers.is_empty() {
        numbers
    } else {
        vec![numbers.into_iter().find(|number| *number == digits).unwrap_or("no rule")]
    }
}

fn words(phrase: &str) -> impl Iterator<Item = &str> {
    let parts = phrase.split(|c: char| !c.is_alphabetic() && c != '_').map(|word| word.trim_matches('_'));
    parts.filter(|word| !word.is_empty())
}

/// The rules that all its known words may mean. The other words are operands, as in `lookup y`.
fn rules_for_phrase(phrase: &str, kind: &Kind) -> Vec<&'static str> {
    let mut meanings = words(phrase).map(|word| rules_for_word(word, kind)).filter(|rules| !rules.is_empty());
    let first = meanings.next().unwrap_or_default();
    meanings.fold(first, |rules, others| rules.into_iter().filter(|rule| others.contains(rule)).collect())
}

fn rules_for_word(word: &str, kind: &Kind) -> Vec<&'static str> {
    let is_word = |words: &str| {
        if word.len() == 1 { words.split(' ').any(|own| own == word) } else { is_among(word, words) }
    };
    let named = kind.sheet.rules.iter().map(|card| card.name).filter(|name| is_word(name));
    let described = kind.vocabulary.rule_words.iter().filter(|(words, _)| is_word(words));
    named.chain(described.flat_map(|(_, rules)| rules.split(' '))).collect()
}

/// What the label of a tree's node may mean. `tau` and `Y` are signs, but a program may have them as names too.
pub fn node_label(written: &str) -> Vec<Value> {
    let as_it_is = plain_node_label(written.trim());
    if as_it_is.is_empty() { plain_node_label(markup::plain(written).trim()) } else { as_it_is }
}

fn plain_node_label(text: &str) -> Vec<Value> {
    let text_of = |string: &str| Value::Text(printable(inside(string)).into_owned());
    let untagged = |text: &str| -> Vec<Value> {
        let spelling = text.replace(" form", "_form").replace("-form", "_form").replace("( )", "()");
        let signs = signs_spelled(&spelling)
            .filter(|sign| !sign.starts_with(char::is_uppercase) || matches!(*sign, "Y*" | "Cond"));
        let data = match parse(Rule::items, text).as_deref() {
            Some([only]) if only.as_str() == text => match only.as_rule() {
                Rule::number => Some(number(text)),
                Rule::string => Some(text_of(text)),
                _ => parse(Rule::lone_name, text).map(|_| Value::Name(text.into())),
            },
            _ => None,
        };
        signs.map(Value::Sign).chain(data).collect()
    };
    let Some([tag, value]) =
        parse(Rule::node_label, text).as_deref().and_then(|parts| parts.first_chunk().cloned())
    else {
        let bare =
            text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).filter(|bare| !bare.is_empty());
        return untagged(bare.map_or(text, str::trim));
    };
    let mut readings = untagged(value.as_str().trim());
    readings.retain(|reading| match (tag.as_rule(), reading) {
        // Standardizing brings in functions that have no name of their own in a program.
        (Rule::identifier_tag, Value::Sign(sign)) => {
            !matches!(*sign, "true" | "false" | "gamma" | "lambda" | "tau")
        }
        (Rule::identifier_tag, Value::Name(_)) | (Rule::integer_tag, Value::Number(_)) => true,
        (Rule::string_tag, Value::Text(_)) | (Rule::operator_tag, Value::Sign(_)) => true,
        _ => false,
    });
    if readings.is_empty() && tag.as_rule() == Rule::string_tag {
        readings.push(Value::Text(value.as_str().into()));
    }
    readings
}
