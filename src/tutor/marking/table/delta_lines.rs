//! The δs that are listed beside a table.

use super::attempt::Attempt;
use super::faults::finding;
use crate::trace::notation::Index;
use crate::trace::{Cell, cell};
use crate::tutor::marking::judge::Judge;
use crate::tutor::marking::legend::{self, delta_defined, right_side};
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Series};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::verdict::Finding;

/// Each δ that a line defines, with its items as they are written.
pub fn deltas_in<'a>(line: &'a str, judge: &'a Judge) -> Vec<(Meaning, &'a str)> {
    let found = legend::definitions(line, &judge.reader);
    // With no δ, or no sign after it, the line may as well be a title: `δ0 to δ3`.
    if found.is_empty()
        && judge.reader.family == Family::Items
        && let Some((name, rest)) = judge.reader.delta_name(line).or_else(|| bare_delta(line, judge))
    {
        let items = rest.strip_prefix(" is ").unwrap_or(rest).trim();
        let is_read =
            !items.is_empty() && judge.read(0, items).meaning.is_ok_and(|items| items.stranger().is_none());
        return Vec::from_iter(is_read.then_some((name, items)));
    }
    found.into_iter().map(|definition| (definition.name, definition.items)).collect()
}

/// `Control structure 1: …` or `1: …`, if the program has such a δ, and what follows it.
fn bare_delta<'a>(line: &'a str, judge: &Judge) -> Option<(Meaning, &'a str)> {
    let (name, rest) = line.split_once([':', '=', '\t'])?;
    let words = name.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let index = Index::plain(name[words.len()..].trim_end().parse().ok()?);
    let is_delta = words.split_whitespace().all(|word| markup::is_among(word, "control structure cs"));
    (is_delta && judge.deltas.contains_key(&index)).then_some((Meaning::Numbered(Series::Delta, index), rest))
}

pub fn in_delta(mut name: Meaning, items: &str, attempt: &Attempt) -> Option<(String, Finding)> {
    let judge = &attempt.key.judge;
    let written = attempt.converted(judge.read(0, items), "CONTROL");
    attempt.habits.iter().for_each(|habit| habit.convert_cell("", &mut name));
    let (part, mut meant) = match name {
        Meaning::Numbered(_, index) => (index.under("δ"), vec![index]),
        _ => {
            // `δthen` may be the branch of any conditional.
            let (part, branch) = if name == Meaning::Sign("δthen") { ("δthen", 0) } else { ("δelse", 1) };
            let triples = judge.deltas.values().flat_map(|items| items.windows(3));
            let branches = triples.filter(|triple| triple[2] == Meaning::Sign("β"));
            (part.into(), branches.filter_map(|triple| triple[branch].index_in(Series::Delta)).collect())
        }
    };
    meant.sort_by_key(|index| (index.primed, index.number));
    let mut first = None;
    for index in meant {
        let Some(line) =
            judge.legend.iter().find(|line| line.text().starts_with(&format!("{} ", index.under("δ"))))
        else {
            continue;
        };
        let judgement = judge.defined_as(right_side(line), &written);
        first.get_or_insert(finding(
            judgement,
            line.clone(),
            cell!["a δ lists its part of the standardized tree, in pre-order"],
        )?);
    }
    let count = judge.legend.iter().filter(|line| delta_defined(line.text()).is_some()).count();
    let no_such = Finding::Wrong {
        right: Cell::default(),
        why: cell![format!("the program's {count} δs do not include it")],
        mistake: None,
    };
    Some((part, first.unwrap_or(no_such)))
}
