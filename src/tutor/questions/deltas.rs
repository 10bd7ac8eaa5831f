//! Marks a list of control structures, which may come in any order.

use std::collections::{HashMap, HashSet};

use super::numbering::{Numbers, own_numbers};
use super::parts::Line;
use super::{StageQuestion, unreadable};
use crate::language::rpal::flatten::{Numbering, Style};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell, interrupt};
use crate::tutor::marking::judge::{Judge, Judgement};
use crate::tutor::marking::legend::{self, delta_defined, right_side};
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::Series;
use crate::tutor::marking::verdict::{Ending, Fault, Finding, Spot, Verdict};

const EXAMPLE: &str = "d0 = gamma <lambda 1 x> 4";

/// The δ that a line defines.
pub fn defined_by(line: &str) -> Option<Index> {
    delta_defined(without_markup(line))
}

/// A bullet before the line, a table's bars round it, and what ends a line in Markdown or LaTeX.
fn without_markup(line: &str) -> &str {
    let line = line.trim().trim_start_matches(['-', '*', '•', '|']).trim_start();
    line.strip_suffix(r"\par").unwrap_or(line).trim_end_matches(['\\', ' ', '|'])
}

/// The list is held against each style that is open, and taken for the one in which most of it is right.
pub fn mark(question: &StageQuestion, lines: &[Line<'_>]) -> Result<Verdict> {
    let numberings = question.numbering.map_or(vec![Numbering::Depth, Numbering::Breadth], |only| vec![only]);
    let written = joined(lines);
    let mut best: Option<Verdict> = None;
    for rules in question.rule_sets() {
        for &numbering in &numberings {
            if best.as_ref().is_none_or(|best| rank(best) != (0, false, 0)) {
                let verdict = mark_in(Style { rules, numbering }, question, &written)?;
                best = best.filter(|best| rank(best) <= rank(&verdict)).or(Some(verdict));
            }
        }
    }
    best.ok_or_else(|| Diagnostic::bug("no style of δs was tried"))
}

/// The fewer faults the better, and then the fewer conventions of the writer's own.
fn rank(verdict: &Verdict) -> (usize, bool, usize) {
    (verdict.faults.len(), verdict.word() != "correct", verdict.remarks.len())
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

/// A δ as it was written, or a line that defines none.
struct Written<'a> {
    line: Line<'a>,
    delta: Option<(Index, String)>,
}

fn split<'a>(lines: &'a [(usize, String)], judge: &Judge) -> Vec<Written<'a>> {
    let in_line = |(number, text): &'a (usize, String)| {
        let (line, plain) = (Line { number: *number, text }, markup::plain(text, '\''));
        let found = legend::definitions(&plain, &judge.reader);
        if found.first().is_none_or(|first| first.at > 0) {
            return vec![Written { line, delta: None }];
        }
        let deltas =
            found.iter().map(|found| Some((found.name.index_in(Series::Delta)?, found.items.into())));
        deltas.map(|delta| Written { line, delta }).collect()
    };
    lines.iter().flat_map(in_line).collect()
}

fn mark_in(style: Style, question: &StageQuestion, lines: &[(usize, String)]) -> Result<Verdict> {
    let (job, mut host) = (question.job_in(style), question.host.clone());
    let machine = job.start(&mut host)?;
    let (mut judge, legend) = (Judge::new(&job, &*machine), machine.legend(host.result_room()));
    // On a control a δ may stand for its items, but `d1 = d1` defines nothing.
    let right_items = std::mem::take(&mut judge.deltas);
    let written = split(lines, &judge);
    let mut marker = Marker { style, judge, legend, numbers: Numbers::new() };
    let verdict = marker.mark(&written)?;
    if verdict.faults.is_empty() || question.numbering.is_some() {
        return Ok(verdict);
    }
    let deltas = written.iter().filter_map(|written| written.delta.as_ref());
    let meanings =
        deltas.filter_map(|(index, items)| Some((index.number, marker.judge.read(0, items).meaning.ok()?)));
    let Some(numbers) = own_numbers(&meanings.collect(), &right_items) else { return Ok(verdict) };
    marker.numbers = numbers;
    let mut renumbered = marker.mark(&written)?;
    renumbered.remarks.push("its control structures are numbered in another way".into());
    Ok(if renumbered.faults.len() < verdict.faults.len() { renumbered } else { verdict })
}

struct Marker {
    style: Style,
    judge: Judge,
    legend: Vec<Cell>,
    numbers: Numbers,
}

impl Marker {
    fn mark(&self, written: &[Written<'_>]) -> Result<Verdict> {
        let numbered = || self.legend.iter().filter_map(|line| Some((delta_defined(line.text())?, line)));
        let right: HashMap<Index, &Cell> = numbered().collect();
        let Style { rules, numbering } = self.style;
        let read_as = format!("deltas, {rules:?} rules, {numbering:?} numbering").to_lowercase();
        let (mut verdict, mut given) = (Verdict::new("control structure", read_as), HashSet::new());
        for Written { line, delta } in written {
            interrupt::check()?;
            let Some((index, items)) = delta else {
                let reason = "it does not start with a δ, its number and `=`";
                verdict.faults.push(unreadable(*line, reason, EXAMPLE));
                continue;
            };
            let meant = if index.primed { *index } else { Index::plain(self.ours(index.number)) };
            given.insert(meant);
            let finding = match right.get(&meant) {
                Some(right) => self.finding(right, items),
                None => Some(Finding::Wrong {
                    right: Cell::default(),
                    why: cell![WHICH_DELTAS],
                    mistake: Some(format!("the program has no {}", index.under("δ"))),
                }),
            };
            let at = Spot { line: line.number, number: None, part: index.under("δ") };
            verdict.faults.extend(finding.map(|finding| Fault { at, written: line.text.into(), finding }));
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

    fn ours(&self, number: u32) -> u32 {
        self.numbers.get(&number).copied().unwrap_or(number)
    }

    fn judge(&self, right: Cell, items: &str) -> Judgement {
        let mut written = self.judge.read(0, items);
        if let (Ok(meaning), false) = (&mut written.meaning, self.numbers.is_empty()) {
            meaning.renumber(Series::Delta, &|number| self.ours(number));
            written.is_converted = true;
        }
        self.judge.defined_as(right, &written)
    }

    fn finding(&self, right: &Cell, items: &str) -> Option<Finding> {
        match self.judge(right_side(right), items) {
            Judgement::Right => None,
            Judgement::Unreadable { reason, .. } => {
                Some(Finding::Unreadable { reason, would_do: Cell::words(EXAMPLE) })
            }
            Judgement::Wrong { mistake } => {
                let why = match self.first_wrong_item(&right_side(right), items) {
                    Some((number, item)) => {
                        cell![format!("item {number} is "), item, ": ", rule_for(&item, self.style.numbering)]
                    }
                    None => cell![PRE_ORDER],
                };
                Some(Finding::Wrong { right: right.clone(), why, mistake })
            }
        }
    }

    /// The first right item that is not written in its place, and its number.
    fn first_wrong_item(&self, right: &Cell, written: &str) -> Option<(usize, Cell)> {
        let tokens: Vec<_> = right.tokens().collect();
        let items =
            tokens.split(|token| token.role == Role::Gap).map(|item| item.iter().copied().collect::<Cell>());
        let mut written_items = items_of(written);
        for (number, item) in (1..).zip(items) {
            match written_items.next().map(|written| self.judge(item.clone(), written)) {
                Some(Judgement::Right) => {}
                // The spaces were not where the items end.
                Some(Judgement::Unreadable { .. }) => return None,
                Some(Judgement::Wrong { .. }) | None => return Some((number, item)),
            }
        }
        None
    }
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

const WHICH_DELTAS: &str =
    "there is δ₀, one δ for the body of each λ, and one for each branch of a conditional";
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
