//! Marks a list of control structures, which may come in any order.

use std::cell::RefCell;
use std::cmp::Reverse;

use super::cells::{Judge, WrittenCell};
use super::conventions::Conventions;
use super::key::Key;
use super::parts::Structure;
use super::question::Question;
use super::values::{Comparison, Frames, Numbering, plain};
use super::verdict::{Ending, Fault, Finding, Fit, Spot, Verdict};
use crate::language::rpal::flatten;
use crate::machine::markable::Syntax;
use crate::machine::{Job, Kind, Language};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};
use crate::trace::{Cell, Role, cell, interrupt};

const EXAMPLE: &str = "d0 = gamma <lambda 1 x> 4";
const WHICH_DELTAS: &str =
    "there is δ₀, one δ for the body of each λ, and one for each branch of a conditional";
const PRE_ORDER: &str =
    "a δ lists its part of the standardized tree in pre-order, each node before its children";

/// The list is held against each rule set and numbering that is open, and the best verdict is taken.
pub fn mark(written: &[&Structure], question: &Question) -> Result<Verdict> {
    let mut best: Option<Verdict> = None;
    for job in question.jobs_on(Kind::default_for(Language::Rpal), "") {
        let key = question.key(&Job { read: None, ..job })?;
        let own = numbering(written, &key).filter(|_| question.open.numbering);
        for deltas in [Numbering::default()].into_iter().chain(own) {
            let verdict =
                verdict(written, Judge::new(&key, &Conventions { deltas, ..Conventions::default() }));
            let rank =
                |verdict: &Verdict| (verdict.faults.len(), !verdict.is_correct(), verdict.remarks.len());
            best = best.filter(|best| rank(best) <= rank(&verdict)).or(Some(verdict));
        }
        interrupt::check()?;
    }
    best.ok_or_else(|| Diagnostic::bug("no style of δs was tried"))
}

pub fn verdict(written: &[&Structure], judge: Judge<'_>) -> Verdict {
    let style = judge.key.job.semantics.style;
    let read_as = format!("deltas, {:?} rules, {:?} numbering", style.rules, style.numbering).to_lowercase();
    let mut verdict =
        Verdict { faults: faults(written, judge), ..Verdict::new("control structure", read_as) };
    let first_fault = verdict.faults.first().map_or(usize::MAX, |fault| fault.at.line);
    verdict.right_from_top = written.iter().take_while(|structure| structure.line < first_fault).count();
    verdict.fit = Fit { right: written.len() - verdict.faults.len(), faults: Reverse(verdict.faults.len()) };
    verdict.remarks = judge.conventions.remarks(judge.key.job.kind);
    // The δs of earlier definitions are no part of this program.
    let is_written = |index: Index| {
        written.iter().any(|structure| judge.conventions.deltas.ours(structure.index) == index)
    };
    let mut missing =
        indexes(judge.key).zip(&judge.key.legend).filter(|(index, _)| !index.primed && !is_written(*index));
    if let (true, Some((_, next))) = (verdict.faults.is_empty(), missing.next()) {
        let summary =
            format!("right so far, but it lacks {}", counted(1 + missing.count(), "control structure"));
        verdict.ending = Ending::Unfinished { summary, next: next.clone() };
    }
    verdict
}

/// In the order of the legend.
fn indexes(key: &Key) -> impl Iterator<Item = Index> {
    key.structures.iter().filter_map(|(name, _)| {
        if let Value::Numbered(_, index) = name.readings()[0] { Some(index) } else { None }
    })
}

fn items_of(structure: &Structure, key: &Key) -> WrittenCell {
    WrittenCell::new(&structure.items, Syntax::List(&Syntax::Item), key.job.kind)
}

/// A machine with no control structures finds no fault.
pub fn faults(written: &[&Structure], judge: Judge<'_>) -> Vec<Fault> {
    let fault = |structure: &&Structure| {
        let name = structure.index.under(Value::DELTA);
        let finding = finding(structure, judge)?;
        Some(Fault {
            written: format!("{name} = {}", structure.items),
            at: Spot::part(structure.line, &name),
            finding,
        })
    };
    written.iter().filter(|_| !judge.key.structures.is_empty()).filter_map(fault).collect()
}

fn finding(structure: &Structure, judge: Judge<'_>) -> Option<Finding> {
    let (key, ours, no_frames) = (judge.key, judge.conventions.deltas.ours(structure.index), Frames::new());
    let Some(position) = indexes(key).position(|index| index == ours) else {
        let mistake = Some(format!("the program has no {}", structure.index.under(Value::DELTA)));
        return Some(Finding::Wrong { right: Cell::default(), why: cell![WHICH_DELTAS], mistake });
    };
    // On a control a δ may stand for its items, but `d1 = d1` defines nothing.
    let comparison = Comparison { structures: &[], ..judge.comparison(&no_frames) };
    let (cell, right, line) = (items_of(structure, key), &key.structures[position].1, &key.legend[position]);
    let unreadable = |reason: String| Some(Finding::Unreadable { reason, would_do: Cell::words(EXAMPLE) });
    let is_right = |comparison: Comparison<'_>| {
        cell.value().as_ref().is_ok_and(|own| comparison.is_same(own, &Value::List(right.clone())))
    };
    if is_right(comparison)
        || line.text().split_once(" = ").is_some_and(|(_, items)| plain(items) == structure.items)
            && judge.conventions.deltas.is_ours()
    {
        return None;
    }
    if let Some(reason) = judge.why_unreadable(&cell) {
        return unreadable(reason);
    }
    if is_right(Comparison { is_lenient: true, ..comparison }) {
        return unreadable("it differs only in what another notation might write differently".into());
    }
    let written = cell.value().as_ref().map_or(&[][..], |own| own.readings()[0].parts());
    let first_wrong =
        (0..right.len()).find(|&at| written.get(at).is_none_or(|own| !comparison.is_same(own, &right[at])));
    let tokens = Vec::from_iter(line.tokens());
    let why = match first_wrong
        .and_then(|at| Some((at, tokens.split(|token| token.role == Role::Gap).nth(at + 2)?)))
    {
        Some((at, item)) => {
            let rule = rule_for(&right[at], key.job.semantics.style.numbering);
            cell![format!("item {} is ", at + 1), Cell::from_iter(item.iter().copied()), ": ", rule]
        }
        None => cell![PRE_ORDER],
    };
    Some(Finding::Wrong { right: line.clone(), why, mistake: None })
}

fn rule_for(item: &Value, numbering: flatten::Numbering) -> String {
    let order = match numbering {
        flatten::Numbering::Depth => "each body is numbered and walked as soon as it is met",
        flatten::Numbering::Breadth => "each δ is finished before the next is begun",
    };
    match item.readings()[0] {
        Value::Compound(Form::Lambda, _) => {
            format!("a λ is written with its parameter and the number of a new δ for its body, and {order}")
        }
        Value::Numbered(Value::DELTA, _) | Value::Sign("beta") => {
            format!("`B -> T | E` is the δ of T, the δ of E, β and then B, and {order}")
        }
        Value::Numbered(..) => "a tuple is τ with the number of its elements, and then the elements".into(),
        _ => PRE_ORDER.into(),
    }
}

/// The writer's own numbers. The lowest δ is taken for δ₀, and each that it mentions for the one that we have in
/// that place. `None` unless that numbers them all, from 0 or 1 on with no gap.
pub fn numbering(written: &[&Structure], key: &Key) -> Option<Numbering> {
    let first = written.iter().map(|structure| structure.index.number).min()?;
    let (mut known, mut next, conventions, no_frames) =
        (vec![(first, 0)], 0, Conventions::default(), Frames::new());
    while let Some(&(own, ours)) = known.get(next) {
        let pairs = RefCell::new(Vec::new());
        let judge = Judge { pairs: Some(&pairs), ..Judge::new(key, &conventions) };
        if let Some(structure) = written.iter().find(|structure| structure.index == Index::plain(own))
            && let Ok(items) = items_of(structure, key).value()
        {
            let right = Value::List(key.structure(Index::plain(ours))?.to_vec());
            Comparison { structures: &[], ..judge.comparison(&no_frames) }.is_same(items, &right);
        }
        for pair in pairs.into_inner() {
            if known.iter().all(|(own, _)| *own != pair.written) {
                known.push((pair.written, pair.ours));
            }
        }
        next += 1;
    }
    let numbers_all =
        written.iter().all(|structure| known.iter().any(|(own, _)| *own == structure.index.number));
    Numbering::of_pairs(known).filter(|numbering| numbers_all && numbering.has_no_gap())
}
