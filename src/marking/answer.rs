//! Picks the part of a file that answers the question, and lists the rest as not marked.

use std::collections::HashSet;

use super::blocks::Document;
use super::chain::{self, Task};
use super::judge::Judge;
use super::parts::Parts;
use super::parts::trees::by_margins;
use super::verdict::{Grade, Verdict};
use super::{Question, Stage, environments, structures, table, trees};
use crate::machine::Language;
use crate::source::{Diagnostic, Result};

/// A chain may state its own question, and then `question` may be `None`. `task` is what a chain is held
/// against.
///
/// An error stops the whole class, so a fault of this one answer is `Verdict::unmarked`.
pub fn mark(document: &Document, question: Option<&Question>, task: Option<&Task<'_>>) -> Result<Verdict> {
    if let Some(task) = task
        && chain::is_elsa(document)
    {
        return chain::mark_elsa(document, task);
    }
    let parts = Parts::of(document)?;
    let Some(question) = question else { return without_question(document, &parts, task) };
    let mut as_parts = mark_parts(document, &parts, question)?;
    if let Some(verdict) = &mut as_parts {
        let marked: HashSet<usize> = verdict.marked_lines.iter().copied().collect();
        verdict.other_lines.extend(
            parts.starts().filter(|line| !marked.contains(line)).chain(parts.commented.iter().copied()),
        );
    }
    // A chain may have a title such as `Term`, or a line that looks like a tree.
    let as_chain = match task {
        Some(task) if question.stage.is_none() && may_be_a_chain(&parts) => chain::mark(document, task)?,
        _ => None,
    };
    let fit = |verdict: &Verdict| (verdict.right_in_all, verdict.is_correct());
    let best = as_chain.into_iter().chain(as_parts).max_by_key(fit);
    Ok(best.unwrap_or_else(|| no_answer(document, question.stage)))
}

/// A grid and a list of δs have λs and `=`s too.
fn may_be_a_chain(parts: &Parts) -> bool {
    !parts.has_grid() && !parts.has_unknown_table && parts.structures.is_empty()
}

fn without_question(document: &Document, parts: &Parts, task: Option<&Task<'_>>) -> Result<Verdict> {
    let as_chain = match task {
        Some(task) if may_be_a_chain(parts) => chain::mark(document, task)?,
        Some(task) => chain::mark_column(document, parts, task)?,
        None => None,
    };
    let needs_program = !(parts.tables.is_empty() && parts.trees.is_empty() && parts.structures.is_empty());
    match as_chain {
        Some(verdict)
            if !needs_program || verdict.right_in_all > 0 || verdict.grade() != Grade::Unreadable =>
        {
            Ok(verdict)
        }
        None if !needs_program => Ok(no_answer(document, None)),
        _ => Err(Diagnostic::usage("there is no program to mark the answer against")
            .hint("give it with `-e EXPR` or `--program FILE`")),
    }
}

fn no_answer(document: &Document, stage: Option<Stage>) -> Verdict {
    let (missing, hint) = match stage {
        None => (
            "table that can be read, and no chain of terms",
            "a table starts with a line of headings, such as RULE, CONTROL, STACK and ENV",
        ),
        Some(Stage::Env) => ("table of environments", "its headings are such as ENV, PARENT and BINDINGS"),
        Some(_) => (
            "tree and no δ",
            "write a node a line, with a dot for each level, or a δ a line, as in `d1 = - x 1`",
        ),
    };
    Verdict::unmarked(Diagnostic::usage(format!("{} has no {missing}", document.name)).hint(hint))
}

/// A trace comes first, since it takes in the other parts that stand round it.
fn mark_parts(document: &Document, parts: &Parts, question: &Question) -> Result<Option<Verdict>> {
    let is_rpal = question.job.kind.language == Language::Rpal;
    match question.stage {
        None if let Some(trace) = table::mark(parts, question)? => Ok(Some(trace)),
        None | Some(Stage::Env) if let Some(listed) = mark_environments(parts, question)? => Ok(Some(listed)),
        Some(Stage::Env) => Ok(None),
        _ if is_rpal => mark_trees_and_deltas(document, parts, question),
        None => Ok(None),
        Some(_) => Ok(Some(Verdict::unmarked(Diagnostic::usage(
            "trees and δs are marked for RPAL and λ-terms only",
        )))),
    }
}

fn mark_environments(parts: &Parts, question: &Question) -> Result<Option<Verdict>> {
    let all_lines = 0..usize::MAX;
    if !environments::are_listed(parts, &all_lines) {
        return Ok(None);
    }
    let mut verdicts = Vec::new();
    for judge in
        question.keys(question.machines().map(|kind| question.job.on(kind)))?.into_iter().map(Judge::new)
    {
        let Some(mut verdict) = environments::mark(parts, &all_lines, &judge, &question.required) else {
            continue;
        };
        verdict.include(structures::mark_beside(&parts.structures_in(&all_lines), &judge));
        if verdict.is_correct() {
            return Ok(Some(verdict));
        }
        verdicts.push(verdict);
    }
    Ok(Verdict::best(verdicts))
}

/// An answer may have both trees and the δs. With `--question`, only the parts of that kind count.
fn mark_trees_and_deltas(document: &Document, parts: &Parts, question: &Question) -> Result<Option<Verdict>> {
    let (asked, mut verdicts) = (question.stage, Vec::new());
    if asked.is_none() || parts.trees.len() > 1 {
        for tree in &parts.trees {
            let (stage, verdict) = trees::mark(question, tree, None)?;
            verdicts.extend(asked.is_none_or(|asked| asked == stage).then_some(verdict));
        }
    }
    match asked {
        // If no tree is like the one that was asked for, the first is taken for it, or else the whole answer.
        Some(Stage::Ast | Stage::St) if verdicts.is_empty() => {
            let whole = by_margins(&document.lines);
            let tree = parts.trees.first().or(Some(&whole).filter(|tree| !tree.nodes.is_empty()));
            verdicts.extend(
                tree.map(|tree| trees::mark(question, tree, asked)).transpose()?.map(|(_, verdict)| verdict),
            );
        }
        None | Some(Stage::Deltas) if !parts.structures.is_empty() => {
            verdicts.extend(structures::mark(&Vec::from_iter(&parts.structures), question)?);
        }
        _ => {}
    }
    let mut verdict = verdicts.into_iter().reduce(Verdict::followed_by);
    if let (Some(verdict), Some(_)) = (&mut verdict, &question.job.read) {
        verdict.remarks.push("for these questions the program is read as RPAL".into());
    }
    Ok(verdict)
}
