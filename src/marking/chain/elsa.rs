//! Marks a file in the format of Elsa, the λ-calculus checker of UC San Diego.

use std::collections::HashMap;

use super::capture::capturing_binder;
use super::reducer::{Reducer, RunEnd, Step, likeliest};
use super::search::reduces_to;
use super::task::{Task, define, search_limit};
use crate::language::lambda::notation::{self, Block, Item, Naming};
use crate::language::lambda::{Term, is_identical, is_renaming};
use crate::language::rpal::definitions::Notation;
use crate::machine::Strategy;
use crate::machine::beta::Rule;
use crate::marking::blocks::Document;
use crate::marking::verdict::{Ending, Fault, Finding, Score, Spot, Verdict};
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

/// What would have been right, and the mistake if it is a known one.
struct Objection(Cell, Option<String>);

pub fn mark(document: &Document, task: &Task<'_>) -> Result<Verdict> {
    let (source, mut job) = (Source::new(&document.name, &document.text())?, task.job.clone());
    let text = notation::read(&source, Some(Naming::Words), &|name| job.workspace.rpal.get(name).is_some())?;
    let mut marking = Marking { verdict: Verdict::new("step", String::new()), earned: 0, out_of: 0 };
    let (mut blocks, mut defined, mut block_names) = (Vec::new(), HashMap::new(), HashMap::new());
    for item in text.items {
        match item {
            Item::Definition { name, term, place, naming } => {
                marking.introduce(&name, &place, &mut defined);
                define(&mut job, name, term, &place, naming);
            }
            Item::Block(block) => {
                marking.introduce(block.name.text(), &block.name, &mut block_names);
                blocks.push(block);
            }
            Item::Term(term, _) => {
                let error = Diagnostic::usage("this term is in no block, and no arrow leads to it");
                return Err(error.at(term.place.clone()));
            }
        }
    }
    let mut reducer = Reducer::new(&job, task.search_host());
    for block in &blocks {
        marking.block(block, &mut reducer, task)?;
    }
    let Marking { verdict, earned, out_of } = marking;
    let score = (!matches!(verdict.ending, Ending::Unmarked(_))).then_some(Score { earned, out_of });
    Ok(Verdict { read_as: format!("Elsa, {}", counted(blocks.len(), "block")), score, ..verdict })
}

struct Marking {
    verdict: Verdict,
    /// A mark for each block, and one that is lost for each name that is defined twice.
    earned: usize,
    out_of: usize,
}

impl Marking {
    fn introduce(&mut self, name: &str, place: &Place, known: &mut HashMap<String, Place>) {
        if let Some(first) = known.insert(name.to_owned(), place.clone()) {
            let mistake =
                format!("`{name}` is defined twice; the first time is on line {}", first.excerpt().line);
            self.out_of += 1;
            self.verdict.faults.push(Fault {
                at: Spot::part(place.excerpt().line, name),
                written: place.text().to_owned(),
                finding: Finding::Wrong {
                    right: cell!["a new name"],
                    why: Cell::default(),
                    mistake: Some(mistake),
                },
            });
        }
    }

    fn block(&mut self, block: &Block, reducer: &mut Reducer, task: &Task<'_>) -> Result<()> {
        let (name, mut is_right) = (block.name.text(), true);
        let mut term = reducer.terms.add(&block.first, Notation::Words, &mut reducer.host)?;
        for (index, (arrow, tree)) in block.steps.iter().enumerate() {
            reducer.host = task.search_host();
            let next = reducer.terms.add(tree, Notation::Words, &mut reducer.host)?;
            match step(reducer, &term, arrow, &next) {
                Ok(None) if self.verdict.faults.is_empty() => self.verdict.right_from_top += 1,
                Ok(None) => {}
                Ok(Some(finding)) => {
                    let part = format!("step {} of {name}", index + 1);
                    let at = Spot::part(arrow.excerpt().line, &part);
                    let written = format!("{} {}", arrow.text(), reducer.show(&next).text());
                    self.verdict.faults.push(Fault { at, written, finding });
                    is_right = false;
                }
                Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
                Err(stop) => {
                    let stop = if stop.status() == Status::Limit { search_limit(&stop) } else { stop };
                    if !matches!(self.verdict.ending, Ending::Unmarked(_)) {
                        self.verdict.ending = Ending::Unmarked(stop.at(arrow.clone()));
                    }
                    is_right = false;
                }
            }
            term = next;
        }
        reducer.host = task.search_host();
        let last = reducer.unfold(&term)?;
        let left_to_do = if block.must_end { reducer.next_step(&last, Strategy::Normal)? } else { None };
        if let (Some(step), Ending::Complete, true) = (&left_to_do, &self.verdict.ending, is_right) {
            let summary = format!("{name} (line {}) stops before a normal form", block.name.excerpt().line);
            self.verdict.ending = Ending::Unfinished { summary, next: reducer.show(&step.result) };
        }
        self.earned += usize::from(is_right && left_to_do.is_none());
        self.out_of += 1;
        Ok(())
    }
}

/// `None` if the step holds.
fn step(reducer: &mut Reducer, from: &Term, arrow: &Place, to: &Term) -> Result<Option<Finding>> {
    let Some((written, claim, meaning)) = ARROWS.into_iter().find(|known| known.0 == arrow.text()) else {
        let known = ARROWS.map(|known| known.0).join(" ");
        return Err(Diagnostic::usage(format!("the step `{}` is not one that can be checked", arrow.text()))
            .hint(format!("those are {known}")));
    };
    let why = cell![format!("`{written}` holds if {meaning}")];
    Ok(objection(reducer, claim, from, to)?.map(|Objection(right, mistake)| Finding::Wrong {
        right,
        why,
        mistake,
    }))
}

fn objection(reducer: &mut Reducer, claim: Claim, from: &Term, to: &Term) -> Result<Option<Objection>> {
    let is_folded = matches!(claim, Claim::Renaming | Claim::Anywhere(_));
    let (from, to) =
        &if is_folded { (from.clone(), to.clone()) } else { (reducer.unfold(from)?, reducer.unfold(to)?) };
    let strategy = match claim {
        Claim::Renaming if is_renaming(from, to) => return Ok(None),
        Claim::Definitions if is_identical(from, to) => return Ok(None),
        Claim::Renaming | Claim::Definitions => {
            return Ok(Some(Objection(reducer.show(from), difference(reducer, from, to)?)));
        }
        Claim::Anywhere(rule) => {
            let mut steps = reducer.all_steps(from)?;
            steps.retain(|step| step.rule == rule);
            return exact_step(reducer, &steps, to);
        }
        Claim::Next(strategy) => {
            let step = reducer.next_step(from, strategy)?;
            return exact_step(reducer, step.as_slice(), to);
        }
        Claim::Several(None) if reduces_to(reducer, from, to)? => return Ok(None),
        Claim::NormalForm if !to.is_normal => {
            return Ok(Some(Objection(
                cell!["a term with no redex"],
                Some("this is not a normal form".into()),
            )));
        }
        Claim::Several(None) => {
            let right = match reducer.run(from, Strategy::Normal, None) {
                Ok(RunEnd::Finished(normal_form)) => {
                    cell!["a term on the way to ", reducer.show(&normal_form)]
                }
                _ => cell!["a term that ", reducer.show(from), " reduces to"],
            };
            return Ok(Some(Objection(right, None)));
        }
        Claim::NormalForm => Strategy::Normal,
        Claim::Several(Some(strategy)) => strategy,
    };
    Ok(match reducer.run(from, strategy, Some(to))? {
        RunEnd::Found => None,
        RunEnd::Finished(end) => Some(Objection(reducer.show(&end), difference(reducer, &end, to)?)),
        RunEnd::CameBack => Some(Objection(Cell::default(), Some("the reduction never ends".into()))),
    })
}

/// One of the steps must give the term letter for letter, and rename nothing.
fn exact_step(reducer: &mut Reducer, steps: &[Step], to: &Term) -> Result<Option<Objection>> {
    for step in steps.iter().filter(|step| is_identical(&step.result, to)) {
        if reducer.renamed_binder(step)?.is_none() {
            return Ok(None);
        }
    }
    let is_near =
        |step: &&Step| is_renaming(&step.result, to) || capturing_binder(&step.result, to).is_some();
    let Some(step) = steps.iter().find(is_near).or_else(|| likeliest(steps, to)) else {
        return Ok(Some(Objection(
            Cell::default(),
            Some("the term before has no such redex, as it is written".into()),
        )));
    };
    let mistake = match reducer.renamed_binder(step)? {
        Some(binder) if is_near(&step) => {
            let binder = reducer.spelling(binder);
            Some(format!(
                "the binder {binder} would capture the operand's {binder}; rename it first, with `=a>`"
            ))
        }
        _ => difference(reducer, &step.result, to)?,
    };
    Ok(Some(Objection(reducer.show(&step.result), mistake)))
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
