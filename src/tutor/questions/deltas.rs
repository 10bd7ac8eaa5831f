//! Marks a list of control structures, which may come in any order.

use std::collections::{HashMap, HashSet};

use super::parts::Line;
use super::{StageQuestion, unreadable};
use crate::language::rpal::flatten::{Numbering, Style};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell, interrupt};
use crate::tutor::marking::judge::{Judge, Judgement, delta_defined};
use crate::tutor::marking::verdict::{Ending, Fault, Finding, Spot, Verdict};

const EXAMPLE: &str = "d0 = gamma <lambda 1 x> 4";

/// The δ that a line defines.
pub fn defined_by(line: &str) -> Option<Index> {
    delta_defined(without_markup(line))
}

/// A bullet before the line, and what ends a line in Markdown or LaTeX.
fn without_markup(line: &str) -> &str {
    let line = line.trim().trim_start_matches(['-', '*', '•']).trim_start();
    line.strip_suffix(r"\par").unwrap_or(line).trim_end_matches(['\\', ' '])
}

/// The list is held against each style that is open, and taken for the one in which most of it is right.
pub fn mark(question: &StageQuestion, lines: &[Line<'_>]) -> Result<Verdict> {
    let numberings = question.numbering.map_or(vec![Numbering::Depth, Numbering::Breadth], |only| vec![only]);
    let written = joined(lines);
    let mut best: Option<Verdict> = None;
    for rules in question.rule_sets() {
        for &numbering in &numberings {
            if best.as_ref().is_none_or(|best| best.word() != "correct") {
                let verdict = mark_in(Style { rules, numbering }, question, &written)?;
                let rank = |verdict: &Verdict| (verdict.faults.len(), verdict.word() != "correct");
                best = best.filter(|best| rank(best) <= rank(&verdict)).or(Some(verdict));
            }
        }
    }
    best.ok_or_else(|| Diagnostic::bug("no style of δs was tried"))
}

/// A long δ goes on in lines that are indented further.
fn joined(lines: &[Line<'_>]) -> Vec<(usize, String)> {
    let indent = |line: &Line<'_>| line.text.len() - line.text.trim_start().len();
    let (mut joined, mut open_indent): (Vec<(usize, String)>, _) = (Vec::new(), usize::MAX);
    for line in lines {
        let is_delta = defined_by(line.text).is_some();
        match joined.last_mut().filter(|_| !is_delta && indent(line) > open_indent) {
            Some((_, text)) => *text += &format!(" {}", line.text.trim()),
            None => {
                joined
                    .push((line.number, if is_delta { without_markup(line.text) } else { line.text }.into()));
                open_indent = indent(line);
            }
        }
    }
    joined
}

fn mark_in(style: Style, question: &StageQuestion, written: &[(usize, String)]) -> Result<Verdict> {
    let (job, mut host) = (question.job_in(style), question.host.clone());
    let machine = job.start(&mut host)?;
    let (mut judge, legend) = (Judge::new(&job, &*machine), machine.legend(host.result_room()));
    // On a control a δ may stand for its items, but `d1 = d1` defines nothing.
    judge.deltas.clear();
    let numbered = || legend.iter().filter_map(|line| Some((delta_defined(line.text())?, line)));
    let right: HashMap<Index, &Cell> = numbered().collect();

    let read_as = format!("deltas, {:?} rules, {:?} numbering", style.rules, style.numbering).to_lowercase();
    let (mut verdict, mut given) = (Verdict::new("control structure", read_as), HashSet::new());
    for (line, text) in written {
        interrupt::check()?;
        let Some(index) = delta_defined(text) else {
            let reason = "it does not start with a δ, its number and `=`";
            verdict.faults.push(unreadable(Line { number: *line, text }, reason, EXAMPLE));
            continue;
        };
        given.insert(index);
        let finding = match right.get(&index) {
            Some(right) => finding(&judge, right, text, style.numbering),
            None => Some(Finding::Wrong {
                right: Cell::default(),
                why: cell![
                    "there is δ₀, one δ for the body of each λ, and one for each branch of a conditional"
                ],
                mistake: Some(format!("the program has no {}", index.under("δ"))),
            }),
        };
        let at = Spot { line: *line, number: None, part: index.under("δ") };
        verdict.faults.extend(finding.map(|finding| Fault { at, written: text.clone(), finding }));
        verdict.right_from_top += usize::from(verdict.faults.is_empty());
    }
    // The δs of earlier definitions are no part of this program.
    let mut missing = numbered().filter(|(index, _)| !index.primed && !given.contains(index));
    if let (true, Some((_, next))) = (verdict.faults.is_empty(), missing.next()) {
        let summary =
            format!("right so far, but it lacks {}", counted(1 + missing.count(), "control structure"));
        verdict.ending = Ending::Unfinished { summary, next: next.clone() };
    }
    Ok(verdict)
}

fn finding(judge: &Judge, right: &Cell, written: &str, numbering: Numbering) -> Option<Finding> {
    match judge.legend_line(right, written) {
        Judgement::Right => None,
        Judgement::Unreadable { reason, .. } => {
            Some(Finding::Unreadable { reason, would_do: Cell::words(EXAMPLE) })
        }
        Judgement::Wrong { mistake } => {
            let why = match first_wrong_item(judge, right, written) {
                Some((number, item)) => {
                    cell![format!("item {number} is "), item, ": ", rule_for(&item, numbering)]
                }
                None => cell![PRE_ORDER],
            };
            Some(Finding::Wrong { right: right.clone(), why, mistake })
        }
    }
}

/// The first right item that the written line does not have in its place, and its number.
fn first_wrong_item(judge: &Judge, right: &Cell, written: &str) -> Option<(usize, Cell)> {
    let tokens: Vec<_> = right.tokens().collect();
    let items = tokens
        .split(|token| token.role == Role::Gap)
        .skip(2)
        .map(|item| item.iter().copied().collect::<Cell>());
    let mut written_items = items_of(written.split_once(['=', ':'])?.1);
    for (number, item) in (1..).zip(items) {
        let judged = written_items
            .next()
            .map(|written| judge.legend_line(&cell!["δ₀ = ", item], &format!("d0 = {written}")));
        match judged {
            Some(Judgement::Right) => {}
            // The spaces were not where the items end.
            Some(Judgement::Unreadable { .. }) => return None,
            Some(Judgement::Wrong { .. }) | None => return Some((number, item)),
        }
    }
    None
}

/// Spaces part the items, except inside `<lambda 1 x>` or a string.
fn items_of(text: &str) -> impl Iterator<Item = &str> {
    let (mut closer, mut previous) = (None, ' ');
    let ends_item = move |c: char| {
        closer = match (closer, previous, c) {
            (Some(closer), ..) => Some(closer).filter(|&closer| closer != c),
            (None, ' ', '\'') => Some('\''),
            (None, '<', letter) if letter.is_alphabetic() => Some('>'),
            _ => None,
        };
        previous = c;
        closer.is_none() && c.is_whitespace()
    };
    text.split(ends_item).filter(|item| !item.is_empty())
}

const PRE_ORDER: &str =
    "a δ lists its part of the standardized tree in pre-order, each node before its children";

fn rule_for(item: &Cell, numbering: Numbering) -> String {
    let order = match numbering {
        Numbering::Depth => "each body is numbered and walked as soon as it is met",
        Numbering::Breadth => "each δ is finished before the next is begun",
    };
    match item.text().chars().next() {
        Some('λ') => {
            format!("a λ stands with its parameter and the number of a new δ for its body, and {order}")
        }
        Some('δ' | 'β') => format!("`B -> T | E` is the δ of T, the δ of E, β and then B, and {order}"),
        Some('τ') => "a tuple is τ with the number of its elements, and then the elements".into(),
        _ => PRE_ORDER.into(),
    }
}
