//! Marks a list of control structures, which may come in any order.

use super::judge::{Comparison, Convention, DeltaNumbers, Judge, MAY_BE_A_NOTATION, Strictness};
use super::key::{Frames, Key};
use super::parts::Structure;
use super::question::Question;
use super::values::{WrittenCell, plain};
use super::verdict::{Ending, Finding, Verdict};
use crate::language::rpal::flatten::Numbering;
use crate::machine::markable::Syntax;
use crate::machine::{Job, Kind, Language};
use crate::source::{Result, counted};
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};
use crate::trace::{Cell, Role, cell};

const ITEMS: Syntax = Syntax::List(&Syntax::Item);
const EXAMPLE: &str = "d0 = gamma <lambda 1 x> 4";
const WHICH_DELTAS: &str =
    "there is δ₀, one δ for the body of each λ, and one for each branch of a conditional";
const PRE_ORDER: &str =
    "a δ lists its part of the standardized tree in pre-order, each node before its children";

/// The list is held against each rule set and numbering that is open, and then against the writer's own
/// numbering.
pub fn mark(written: &[&Structure], question: &Question) -> Result<Option<Verdict>> {
    let keys = question.keys([Job { read: None, ..question.job.on(Kind::default_for(Language::Rpal)) }])?;
    let mut judges = Vec::from_iter(keys.iter().cloned().map(Judge::new));
    if question.open.numbering {
        for key in keys {
            judges.extend(own_numbering(written, &key).map(|own| Judge { key, conventions: vec![own] }));
        }
    }
    Ok(Verdict::best(judges.iter().map(|judge| verdict(written, judge))))
}

/// Beside another part, only some of the δs need be listed. They are not marked on a machine that has none.
pub fn mark_beside(written: &[&Structure], judge: &Judge) -> Verdict {
    if written.is_empty() || judge.key.structures.is_empty() {
        return Verdict::default();
    }
    Verdict { ending: Ending::Complete, ..verdict(written, judge) }
}

pub fn verdict(written: &[&Structure], judge: &Judge) -> Verdict {
    let (key, style) = (&judge.key, judge.key.job.semantics.style);
    let read_as = format!("deltas, {:?} rules, {:?} numbering", style.rules, style.numbering).to_lowercase();
    let mut verdict = Verdict { remarks: judge.remarks(), ..Verdict::new("control structure", read_as) };
    for structure in written {
        let name = structure.index.under(Value::DELTA);
        match finding(structure, judge) {
            Some(finding) => verdict.faults.push(finding.at(
                structure.line,
                &name,
                &format!("{name} = {}", structure.items),
            )),
            None => verdict.right_from_top += usize::from(verdict.faults.is_empty()),
        }
        verdict.marked_lines.push(structure.line);
    }
    verdict.right_in_all = written.len() - verdict.faults.len();
    // A primed δ belongs to an earlier definition, and is no part of this program.
    let is_missing = |index: Index| !index.primed && written.iter().all(|own| our_index(own, judge) != index);
    let mut missing = key.structures.iter().zip(&key.legend).filter(|(right, _)| is_missing(right.index));
    if let (true, Some((_, next))) = (verdict.faults.is_empty(), missing.next()) {
        let summary =
            format!("right so far, but it lacks {}", counted(1 + missing.count(), "control structure"));
        verdict.ending = Ending::Unfinished { summary, next: next.clone() };
    }
    verdict
}

fn our_index(structure: &Structure, judge: &Judge) -> Index {
    match judge.renumbered(&Value::Numbered(Value::DELTA, structure.index)) {
        Value::Numbered(_, index) => index,
        _ => structure.index,
    }
}

fn finding(structure: &Structure, judge: &Judge) -> Option<Finding> {
    let (key, index) = (&judge.key, our_index(structure, judge));
    let Some((right, line)) = key.structures.iter().zip(&key.legend).find(|(right, _)| right.index == index)
    else {
        let mistake = Some(format!("the program has no {}", structure.index.under(Value::DELTA)));
        return Some(Finding::Wrong { right: Cell::default(), why: cell![WHICH_DELTAS], mistake });
    };
    let is_spelled_as_ours =
        line.text().split_once(" = ").is_some_and(|(_, items)| plain(items) == structure.items);
    if is_spelled_as_ours && judge.conventions.is_empty() {
        return None;
    }
    let written = match judge.understand(&judge.read(&structure.items, ITEMS)) {
        Ok(written) => judge.renumbered(written),
        Err(reason) => return Some(Finding::unreadable(reason, EXAMPLE)),
    };
    let (no_frames, items) = (Frames::new(), Value::List(right.items.clone()));
    let comparison = Comparison::new(&no_frames);
    if comparison.is_same(&written, &items) {
        return None;
    }
    if (Comparison { strictness: Strictness::Lenient, ..comparison }).is_same(&written, &items) {
        return Some(Finding::unreadable(MAY_BE_A_NOTATION, EXAMPLE));
    }
    let pairs = written.readings()[0].parts().iter().zip(&right.items);
    let first_wrong = pairs.take_while(|(written, right)| comparison.is_same(written, right)).count();
    // The line starts with two words, the name and `=`.
    let tokens = Vec::from_iter(line.tokens());
    let shown = tokens.split(|token| token.role == Role::Gap).nth(2 + first_wrong);
    let why = match shown.zip(right.items.get(first_wrong)) {
        Some((shown, item)) => {
            let rule = rule_for(item, key.job.semantics.style.numbering);
            cell![format!("item {} is ", first_wrong + 1), Cell::from_iter(shown.iter().copied()), ": ", rule]
        }
        None => cell![PRE_ORDER],
    };
    Some(Finding::Wrong { right: line.clone(), why, mistake: None })
}

fn rule_for(item: &Value, numbering: Numbering) -> String {
    let order = match numbering {
        Numbering::Depth => "each body is numbered and walked as soon as it is met",
        Numbering::Breadth => "each δ is finished before the next is begun",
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

/// The lowest δ is taken for δ₀, and each δ that it mentions for the one that we have in that place.
///
/// `None` unless that numbers them all, from 0 or 1 on with no gap.
pub fn own_numbering(written: &[&Structure], key: &Key) -> Option<Convention> {
    let first = written.iter().map(|structure| structure.index.number).min()?;
    let (mut numbers, mut unvisited) = (DeltaNumbers([(first, 0)].into()), written.to_vec());
    while let Some(next) =
        unvisited.iter().position(|structure| numbers.0.contains_key(&structure.index.number))
    {
        let structure = unvisited.remove(next);
        let right = key.structure(Index::plain(numbers.0[&structure.index.number]))?;
        let items = WrittenCell::new(&structure.items, ITEMS, key.job.kind);
        numbers.learn(items.value().ok()?, &Value::List(right.items.clone()));
    }
    let has_no_gap = first <= 1 && numbers.0.keys().copied().eq((first..).take(numbers.0.len()));
    (unvisited.is_empty() && has_no_gap && numbers.is_a_renumbering())
        .then_some(Convention::OwnDeltas(numbers))
}
