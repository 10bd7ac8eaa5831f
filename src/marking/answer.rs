//! Picks the part of a file that answers the question, and lists the rest as not marked.

use super::blocks::{self, Document, Line};
use super::cells::Judge;
use super::chain::{self, Task};
use super::conventions::Conventions;
use super::parts::columns::{Content, Names};
use super::parts::trees::{WrittenTree, by_margins};
use super::parts::{Columns, Parts, Structure, Table, WrittenRow};

use super::verdict::{Grade, Marked, Verdict, not_marked};
use super::{Question, Stage, environments, structures, table, trees};
use crate::machine::{Kind, Language};
use crate::source::{Diagnostic, Result, Status};

/// A chain may state its own question, and then `question` may be `None`. `task` is what a chain is held against.
///
/// An error stops the whole class, so a fault of this one answer is `Verdict::unmarked`.
pub fn mark(document: &Document, question: Option<&Question>, task: Option<&Task<'_>>) -> Result<Verdict> {
    let as_chain = || task.map_or(Ok(None), |task| chain::mark(document, task));
    if chain::is_elsa(document)
        && let Some(verdict) = as_chain()?
    {
        return Ok(verdict);
    }
    let parts = Parts::of(document)?;
    let has_grid =
        parts.tables.iter().any(|table| table.width() > 1 && table.rows.iter().any(|row| row.is_certain));
    let marked = match question {
        Some(question) => mark_parts(document, &parts, question)?,
        None if has_grid => {
            let chain =
                task.zip(column_of_terms(document, &parts)).map(|(task, terms)| chain::mark(&terms, task));
            return chain.transpose()?.flatten().ok_or_else(no_program);
        }
        None => None,
    };
    // A chain may have a title such as `Term`, or a line that looks like a tree.
    let is_doubtful =
        |marked: &Marked| !has_grid && marked.verdict.fit.right < 2 && !marked.verdict.is_correct();
    if marked.as_ref().is_none_or(is_doubtful)
        && question.is_none_or(|question| question.stage.is_none())
        && !starts_with_headings(document)
    {
        match (as_chain()?, &marked) {
            (Some(verdict), None)
                if verdict.grade() != Grade::Unreadable
                    || question.is_some()
                    || parts.trees.is_empty() && parts.structures.is_empty() =>
            {
                return Ok(verdict);
            }
            (Some(verdict), Some(marked))
                if verdict.is_correct() || verdict.fit.right > marked.verdict.fit.right =>
            {
                return Ok(verdict);
            }
            _ => {}
        }
    }
    let Some(Marked { mut verdict, lines, .. }) = marked else {
        if question.is_none()
            && !(parts.trees.is_empty() && parts.structures.is_empty() && parts.tables.is_empty())
        {
            return Err(no_program());
        }
        let error = Diagnostic::usage(format!("{} has no table that can be read", document.name))
            .hint("a table starts with a line of headings, such as RULE, CONTROL, STACK and ENV");
        return Ok(Verdict::unmarked(error));
    };
    let (mut others, mut taken) = (parts.loose_lines(), lines);
    taken.sort_unstable();
    // Of the rows that are left over, only the first of each piece is listed.
    for table in &parts.tables {
        let is_left = |line: usize| taken.binary_search(&line).is_err();
        let follows_left_row = |at: usize| {
            at > 0
                && table.rows[at - 1].is_certain
                && table.rows[at].is_certain
                && is_left(table.rows[at - 1].line)
        };
        others
            .extend((0..table.rows.len()).filter(|&at| !follows_left_row(at)).map(|at| table.rows[at].line));
    }
    others.retain(|line| taken.binary_search(line).is_err());
    verdict.remarks.extend(not_marked(others));
    Ok(verdict.without_repeats())
}

/// With no question, a table whose only state is a λ-term is a chain, and its first term is the question.
fn column_of_terms(document: &Document, parts: &Parts) -> Option<Document> {
    let [Table { columns: Columns::Headed(headings), rows, .. }] = &parts.tables[..] else { return None };
    let contents = Names::of_trace(Kind::default_for(Language::Lambda)).contents(headings);
    let is_only_state = contents.iter().zip(headings).all(|(content, heading)| {
        heading.is_empty() || matches!(content, Content::Own(1) | Content::Commentary | Content::RowNumbers)
    });
    let column = contents.iter().position(|content| *content == Content::Own(1)).filter(|_| is_only_state)?;
    let term = |row: &WrittenRow| {
        Some(Line { number: row.line, content: blocks::Content::Text(row.cells.get(column)?.clone()) })
    };
    Some(Document {
        name: document.name.clone(),
        lines: rows.iter().filter_map(term).collect(),
        sheet_names: Vec::new(),
    })
}

fn no_program() -> Diagnostic {
    Diagnostic::usage("there is no program to mark the answer against")
        .hint("give it with `-e EXPR` or `--program FILE`")
}

/// A table whose headings are not known has λs and `=`s too, and must not be taken for a chain.
fn starts_with_headings(document: &Document) -> bool {
    let first = document
        .lines
        .iter()
        .map(|line| line.text())
        .find(|text| !text.trim().is_empty())
        .unwrap_or_default();
    let fields = Vec::from_iter(
        first.split(['\t', '|', '│', ',', ';']).map(str::trim).filter(|field| !field.is_empty()),
    );
    fields.len() > 2
        && fields.iter().all(|field| {
            field.split(' ').count() <= 2 && field.chars().all(|c| c.is_alphabetic() || c == ' ')
        })
}

fn mark_parts(document: &Document, parts: &Parts, question: &Question) -> Result<Option<Marked>> {
    if question.stage == Some(Stage::Env) {
        let nothing = || {
            Diagnostic::usage(format!("{} has no table of environments", document.name))
                .hint("its headings are such as ENV, PARENT and BINDINGS")
        };
        return Ok(mark_environments(parts, question)?.or_else(|| {
            Some(Marked { verdict: Verdict::unmarked(nothing()), lines: Vec::new(), section: 0..0 })
        }));
    }
    if question.stage.is_none() {
        if let Some(mut marked) = table::mark(parts, question)? {
            let is_about_rpal = question.job.kind.language == Language::Rpal;
            for tree in parts
                .trees
                .iter()
                .filter(|tree| is_about_rpal && marked.section.contains(&tree.nodes[0].line))
            {
                marked.verdict = marked.verdict.beside(trees::mark(question, tree, None)?.1);
                marked.lines.push(tree.nodes[0].line);
            }
            return Ok(Some(marked));
        }
        if let Some(marked) = mark_environments(parts, question)? {
            return Ok(Some(marked));
        }
    }
    mark_stages(document, parts, question)
}

fn mark_environments(parts: &Parts, question: &Question) -> Result<Option<Marked>> {
    if parts.environments.is_empty() && !parts.tables.iter().any(environments::is_table_of_them) {
        return Ok(None);
    }
    let mut best: Option<Marked> = None;
    for job in question.machines().flat_map(|kind| question.jobs_on(kind, "")) {
        let key = match question.key(&job) {
            _ if best.as_ref().is_some_and(|best| best.verdict.is_correct()) => break,
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            Err(_) => continue,
            Ok(key) => key,
        };
        let conventions = Conventions::default();
        let Some(mut marked) =
            environments::mark(parts, &(0..usize::MAX), Judge::new(&key, &conventions), &question.required)
        else {
            continue;
        };
        let own = Vec::from_iter(parts.structures.iter().filter(|_| !key.structures.is_empty()));
        marked.verdict.faults.extend(structures::faults(&own, Judge::new(&key, &conventions)));
        marked.lines.extend(own.iter().map(|structure| structure.line));
        best = best.filter(|best| best.verdict.fit >= marked.verdict.fit).or(Some(marked));
    }
    Ok(best)
}

/// An answer may have several parts, such as both trees and the δs. With `--question`, only those of that kind count.
fn mark_stages(document: &Document, parts: &Parts, question: &Question) -> Result<Option<Marked>> {
    let unmarked = |error: Diagnostic| {
        Ok(Some(Marked { verdict: Verdict::unmarked(error), lines: Vec::new(), section: 0..0 }))
    };
    if question.job.kind.language != Language::Rpal {
        return if question.stage.is_none() {
            Ok(None)
        } else {
            unmarked(Diagnostic::usage("trees and δs are marked for RPAL and λ-terms only"))
        };
    }
    let asks_for_tree = matches!(question.stage, Some(Stage::Ast | Stage::St));
    // If a tree is asked for and none is recognised, the whole answer is taken for one.
    let lines = Vec::from_iter(document.lines.iter().filter(|line| !line.text().trim().is_empty()).cloned());
    let whole = (asks_for_tree && parts.trees.is_empty())
        .then(|| by_margins(&lines))
        .filter(|tree| !tree.nodes.is_empty());
    let written: Vec<&WrittenTree> =
        parts.trees.iter().chain(&whole).filter(|_| question.stage != Some(Stage::Deltas)).collect();
    let mut marked = Vec::new();
    for tree in &written {
        let (stage, verdict) = trees::mark(question, tree, question.stage.filter(|_| written.len() == 1))?;
        if question.stage.is_none_or(|asked| asked == stage) {
            marked.push((
                if whole.is_some() {
                    lines.iter().map(|line| line.number).collect()
                } else {
                    vec![tree.nodes[0].line]
                },
                verdict,
            ));
        }
    }
    if let (true, Some(tree)) = (marked.is_empty(), written.first()) {
        marked.push((vec![tree.nodes[0].line], trees::mark(question, tree, question.stage)?.1));
    }
    let own: Vec<&Structure> = parts.structures.iter().filter(|_| !asks_for_tree).collect();
    if !own.is_empty() {
        marked
            .push((own.iter().map(|structure| structure.line).collect(), structures::mark(&own, question)?));
    }
    let lines = marked.iter().flat_map(|(lines, _)| lines).copied().collect();
    let Some(mut verdict) = marked.into_iter().map(|(_, verdict)| verdict).reduce(Verdict::followed_by)
    else {
        let error = Diagnostic::usage("the answer has no tree and no δ")
            .hint("write a node a line, with a dot for each level, or a δ a line, as in `d1 = - x 1`");
        return if question.stage.is_none() { Ok(None) } else { unmarked(error) };
    };
    verdict
        .remarks
        .extend(question.job.read.as_ref().map(|_| "for these questions the program is read as RPAL".into()));
    Ok(Some(Marked { verdict, lines, section: 0..usize::MAX }))
}
