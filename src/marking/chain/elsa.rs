//! Marks a file in the format of Elsa, the λ-calculus checker of UC San Diego.

use std::collections::HashMap;

use super::capture::{capturing_binder, is_near, nearest};
use super::reducer::{Reducer, RunEnd, Step};
use super::search::reduces_to;
use super::task::{Task, define, search_limit};
use crate::language::lambda::notation::{self, Block, Item, Naming};
use crate::language::lambda::{Term, is_identical, is_renaming};
use crate::language::rpal::definitions::Notation;
use crate::machine::Strategy;
use crate::machine::beta::Rule;
use crate::marking::blocks::Document;
use crate::marking::verdict::{Ending, Finding, Score, Verdict};
use crate::source::{Diagnostic, Place, Result, Source, Status, counted};
use crate::trace::{Cell, cell};

/// It has a block, or it has definitions alone, written as Elsa writes them.
pub fn is_elsa(document: &Document) -> bool {
    let text = &document.text();
    let has_only_definitions = |source| {
        let read = notation::read(&source, Some(Naming::Words), &|_| false);
        read.is_ok_and(|text| text.items.iter().all(|item| matches!(item, Item::Definition { .. })))
    };
    notation::has_block(text)
        || ["let ", "\\", "->"].iter().all(|sign| text.contains(sign))
            && Source::new("", text).is_ok_and(has_only_definitions)
}

/// What an arrow claims of the terms on its two sides.
#[derive(Clone, Copy)]
enum Claim {
    Renaming,
    Definitions,
    Anywhere(Rule),
    Next(Strategy),
    Several(Option<Strategy>),
    NormalForm,
}

const ARROWS: [(&str, Claim, &str); 10] = [
    ("=a>", Claim::Renaming, "the terms differ only in their bound names"),
    (
        "=b>",
        Claim::Anywhere(Rule::Beta),
        "one β-step gives exactly the next term, with no renaming or unfolding",
    ),
    (
        "=e>",
        Claim::Anywhere(Rule::Eta),
        "one η-step gives exactly the next term, with no renaming or unfolding",
    ),
    ("=d>", Claim::Definitions, "the terms are identical once definitions are unfolded"),
    ("=n>", Claim::Next(Strategy::Normal), "one step of normal order gives exactly the next term"),
    ("=p>", Claim::Next(Strategy::Applicative), "one step of applicative order gives exactly the next term"),
    ("=*>", Claim::Several(None), "some steps lead to the next term"),
    ("=n*>", Claim::Several(Some(Strategy::Normal)), "steps of normal order lead to the next term"),
    ("=p*>", Claim::Several(Some(Strategy::Applicative)), "steps of applicative order lead to the next term"),
    ("=~>", Claim::NormalForm, "the next term is the normal form"),
];

/// Why a step does not hold: what would have been right, and the mistake if it is a known one.
type Objection = (Cell, Option<String>);

fn objects(right: Cell, mistake: Option<String>) -> Result<Option<Objection>> {
    Ok(Some((right, mistake)))
}

/// Each block has one mark. One more is lost for each name that is defined twice.
pub fn mark(document: &Document, task: &Task<'_>) -> Result<Verdict> {
    let (source, mut job) = (Source::new(&document.name, &document.text())?, task.job.clone());
    let text = notation::read(&source, Some(Naming::Words), &|name| job.workspace.rpal.get(name).is_some())?;
    let (mut verdict, mut blocks, mut first_lines) =
        (Verdict::new("step", String::new()), Vec::new(), HashMap::new());
    for item in text.items {
        // A block and a definition may have the same name.
        let (kind, name, place) = match item {
            Item::Definition { name, term, place, naming } => {
                define(&mut job, name.clone(), term, naming);
                ("let", name.to_string(), place)
            }
            Item::Block(block) => ("eval", block.name.text().to_owned(), blocks.push_mut(block).name.clone()),
            Item::Term(term, _) => {
                return Err(Diagnostic::usage("this term is in no block, and no arrow leads to it")
                    .at(term.place.clone()));
            }
        };
        let line = place.excerpt().line;
        if let Some(first) = first_lines.insert((kind, name.clone()), line) {
            let mistake = Some(format!("`{name}` is defined twice; the first time is on line {first}"));
            verdict.faults.push(
                Finding::Wrong { right: cell!["a new name"], why: Cell::default(), mistake }.at(
                    line,
                    &name,
                    place.text(),
                ),
            );
        }
    }
    let mut score = Score { earned: 0, out_of: verdict.faults.len() + blocks.len() };
    let mut reducer = Reducer::new(&job, task);
    for block in &blocks {
        score.earned += usize::from(mark_block(block, &mut verdict, &mut reducer)?);
    }
    let score = (!matches!(verdict.ending, Ending::Unmarked(_))).then_some(score);
    Ok(Verdict { read_as: format!("Elsa, {}", counted(blocks.len(), "block")), score, ..verdict })
}

/// Adds the block's faults to the verdict, and tells whether it earns its mark.
fn mark_block(block: &Block, verdict: &mut Verdict, reducer: &mut Reducer) -> Result<bool> {
    let (name, earlier_faults) = (block.name.text(), verdict.faults.len());
    let mut term = reducer.terms.add(&block.first, Notation::Words, &mut reducer.host)?;
    for (number, (arrow, tree)) in (1..).zip(&block.steps) {
        reducer.restart();
        let next = reducer.terms.add(tree, Notation::Words, &mut reducer.host)?;
        match step(reducer, &term, arrow, &next) {
            Ok(None) => verdict.right_from_top += usize::from(verdict.faults.is_empty()),
            Ok(Some(finding)) => {
                let written = format!("{} {}", arrow.text(), reducer.show(&next));
                verdict.faults.push(finding.at(
                    arrow.excerpt().line,
                    &format!("step {number} of {name}"),
                    &written,
                ));
            }
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            Err(_) if matches!(verdict.ending, Ending::Unmarked(_)) => {}
            Err(stop) if stop.status() == Status::Limit => {
                verdict.ending = Ending::Unmarked(search_limit(&stop).at(arrow.clone()))
            }
            Err(stop) => verdict.ending = Ending::Unmarked(stop.at(arrow.clone())),
        }
        term = next;
    }
    reducer.restart();
    let (last, is_right) = (reducer.unfold(&term)?, verdict.faults.len() == earlier_faults);
    let left_to_do = if block.must_end { reducer.next_step(&last, Strategy::Normal)? } else { None };
    if let (Some(step), Ending::Complete, true) = (&left_to_do, &verdict.ending, is_right) {
        let summary = format!("{name} (line {}) stops before a normal form", block.name.excerpt().line);
        verdict.ending = Ending::Unfinished { summary, next: reducer.show(&step.result) };
    }
    Ok(is_right && left_to_do.is_none())
}

/// `None` if the step holds.
fn step(reducer: &mut Reducer, from: &Term, arrow: &Place, to: &Term) -> Result<Option<Finding>> {
    let Some((written, claim, meaning)) = ARROWS.into_iter().find(|known| known.0 == arrow.text()) else {
        let known = ARROWS.map(|known| known.0).join(" ");
        return Err(Diagnostic::usage(format!("the step `{}` is not one that can be checked", arrow.text()))
            .hint(format!("those are {known}")));
    };
    let why = cell![format!("`{written}` holds if {meaning}")];
    Ok(objection(reducer, claim, from, to)?.map(|(right, mistake)| Finding::Wrong { right, why, mistake }))
}

fn objection(reducer: &mut Reducer, claim: Claim, from: &Term, to: &Term) -> Result<Option<Objection>> {
    let is_folded = matches!(claim, Claim::Renaming | Claim::Anywhere(_));
    let (from, to) =
        &if is_folded { (from.clone(), to.clone()) } else { (reducer.unfold(from)?, reducer.unfold(to)?) };
    match claim {
        Claim::Renaming if is_renaming(from, to) => Ok(None),
        Claim::Definitions if is_identical(from, to) => Ok(None),
        Claim::Renaming | Claim::Definitions => objects(reducer.show(from), difference(reducer, from, to)?),
        Claim::Anywhere(rule) => {
            let steps = Vec::from_iter(reducer.all_steps(from)?.into_iter().filter(|step| step.rule == rule));
            exact_step(reducer, &steps, to)
        }
        Claim::Next(strategy) => {
            let step = reducer.next_step(from, strategy)?;
            exact_step(reducer, step.as_slice(), to)
        }
        Claim::Several(None) if reduces_to(reducer, from, to)? => Ok(None),
        Claim::Several(None) => match reducer.run(from, Strategy::Normal, None) {
            Ok(RunEnd::Finished(normal_form)) => {
                objects(cell!["a term on the way to ", reducer.show(&normal_form)], None)
            }
            _ => objects(cell!["a term that ", reducer.show(from), " reduces to"], None),
        },
        Claim::Several(Some(strategy)) => by_strategy(reducer, strategy, from, to),
        Claim::NormalForm if to.is_normal => by_strategy(reducer, Strategy::Normal, from, to),
        Claim::NormalForm => objects(cell!["a term with no redex"], Some("this is not a normal form".into())),
    }
}

fn by_strategy(
    reducer: &mut Reducer,
    strategy: Strategy,
    from: &Term,
    to: &Term,
) -> Result<Option<Objection>> {
    match reducer.run(from, strategy, Some(to))? {
        RunEnd::Found => Ok(None),
        RunEnd::Finished(end) => objects(reducer.show(&end), difference(reducer, &end, to)?),
        RunEnd::CameBack => objects(Cell::default(), Some("the reduction never ends".into())),
    }
}

/// One of the steps must give the term letter for letter, and rename nothing.
fn exact_step(reducer: &mut Reducer, steps: &[Step], to: &Term) -> Result<Option<Objection>> {
    for step in steps.iter().filter(|step| is_identical(&step.result, to)) {
        if reducer.renamed_binder(step)?.is_none() {
            return Ok(None);
        }
    }
    let Some(step) = nearest(steps, to) else {
        return objects(Cell::default(), Some("the term before has no such redex, as it is written".into()));
    };
    let mistake = match reducer.renamed_binder(step)? {
        Some(binder) if is_near(&step.result, to) => {
            let binder = reducer.spelling(binder);
            Some(format!(
                "the binder {binder} would capture the operand's {binder}; rename it first, with `=a>`"
            ))
        }
        _ => difference(reducer, &step.result, to)?,
    };
    objects(reducer.show(&step.result), mistake)
}

/// How two terms that should be the same differ, if it is in a known way.
fn difference(reducer: &mut Reducer, right: &Term, written: &Term) -> Result<Option<String>> {
    Ok(if is_renaming(right, written) {
        Some("a bound name has changed, which takes a step `=a>`".into())
    } else if is_renaming(&reducer.unfold(right)?, &reducer.unfold(written)?) {
        Some("a definition is folded or unfolded, which takes a step `=d>`".into())
    } else {
        capturing_binder(right, written).map(|binder| format!("{} is captured", reducer.spelling(binder)))
    })
}
