//! Marks environments that are written as a table of their own, as a list or as a drawn tree.

use std::cmp::Reverse;
use std::ops::Range;

use super::parts::columns::{Content, Names};
use super::parts::{Columns, Parts, Table, WrittenRow};

use super::cells::{Judge, WrittenCell, frame_in};
use super::frames::Solution;
use super::values::{environments_defined, is_blank, plain};
use super::verdict::{Ending, Fault, Finding, Fit, Marked, Score, Spot, Verdict};
use crate::machine::Kind;
use crate::machine::markable::Syntax;
use crate::source::counted;
use crate::trace::environments::{self, Environments};
use crate::trace::notation::Index;
use crate::trace::value::Frame;
use crate::trace::{Cell, cell};

/// The positions of `Environments::COLUMNS`.
const NAME: usize = 0;
pub const PARENT: usize = 1;
const CALLER: usize = 2;
const BODY: usize = 3;
pub const BINDINGS: usize = 4;
const RETURNS: usize = 5;

pub fn is_table_of_them(table: &Table) -> bool {
    let Columns::Headed(headings) = &table.columns else { return false };
    let own = Names::of_environments().count_in(headings);
    Kind::all().all(|kind| own > Names::of_trace(kind).count_in(headings))
}

fn syntax_of(kind: &Kind) -> Option<Syntax> {
    kind.vocabulary
        .columns
        .iter()
        .map(|column| column.syntax)
        .find(|syntax| matches!(syntax, Syntax::Environment(_)))
}

/// The written numbers of the environments that these lines spell out.
pub fn listed(parts: &Parts, section: &Range<usize>) -> Vec<Index> {
    let rows = parts.tables.iter().filter(|table| is_table_of_them(table)).flat_map(|table| &table.rows);
    let names =
        rows.map(|row| (row.line, format!("{}: x", row.cells[0]))).chain(parts.environments.iter().cloned());
    let numbers = |text: &str| environments_defined(&plain(text));
    names.filter(|(line, _)| section.contains(line)).flat_map(|(_, text)| numbers(&text)).collect()
}

/// `None` if these lines have no environment, or the machine has none.
pub fn mark(parts: &Parts, section: &Range<usize>, judge: Judge<'_>, required: &[&str]) -> Option<Marked> {
    let syntax = syntax_of(judge.key.job.kind)?;
    let lines = Vec::from_iter(parts.environments.iter().filter(|(line, _)| section.contains(line)));
    let tables = Vec::from_iter(
        parts.tables.iter().filter(|table| is_table_of_them(table) && section.contains(&table.line)),
    );
    if lines.is_empty() && tables.is_empty() {
        return None;
    }
    let solution = judge.key.environments();
    let mut marking = Marking {
        marker: Marker { judge, syntax, solution },
        faults: Vec::new(),
        written: Vec::new(),
        lines: Vec::new(),
        incomplete: 0,
    };
    for (line, text) in lines {
        marking.line(*line, text);
    }
    for table in tables {
        marking.table(table, required);
    }
    Some(marking.finish(section))
}

/// Judges what is said of one environment.
#[derive(Clone, Copy)]
pub struct Marker<'a> {
    judge: Judge<'a>,
    syntax: Syntax,
    solution: &'a Solution,
}

impl<'a> Marker<'a> {
    /// `None` if the machine has no environments.
    pub fn new(judge: Judge<'a>) -> Option<Self> {
        Some(Self { judge, syntax: syntax_of(judge.key.job.kind)?, solution: judge.key.environments() })
    }

    fn read(&self, text: &str, syntax: Syntax) -> WrittenCell {
        WrittenCell::new(text, syntax, self.judge.key.job.kind)
    }

    /// The environment that a cell names.
    fn named(&self, text: &str) -> Option<Index> {
        let cell = self.read(text, self.syntax);
        let [name] = cell.value().as_ref().ok()?.readings()[0].parts() else { return None };
        self.judge.index_of(frame_in(name).and_then(|frame| frame.name.as_ref()).unwrap_or(name))
    }

    /// What is wrong with one of `Environments::COLUMNS`, if anything is.
    pub fn finding(&self, frame: &environments::Frame, column: usize, text: &str) -> Option<Finding> {
        let (index, right, kind) = (frame.name.index, frame.cells()[column].clone(), self.judge.key.job.kind);
        let is_empty = is_blank(&plain(text));
        let (comparison, is_root) = (self.judge.comparison(&self.solution.frames), frame.parent.is_none());
        // Nothing need be said of the root, and it may be called primitive.
        if plain(text) == plain(right.text())
            || is_empty && (right.is_empty() || is_root)
            || is_root && self.named(text) == Some(index)
        {
            return None;
        }
        let syntax = match column {
            BODY => kind.vocabulary.body,
            RETURNS => kind.vocabulary.result,
            _ => self.syntax,
        };
        let cell = self.read(text, syntax);
        let is_right = cell.value().as_ref().is_ok_and(|written| {
            let said = written.readings()[0].parts();
            match column {
                PARENT => self.named(text) == frame.parent.as_ref().map(|parent| parent.index) && !is_root,
                CALLER => self.named(text) == frame.caller.as_ref().map(|caller| caller.index) && !right.is_empty(),
                BODY => self.solution.frames.get(&index).and_then(|own| own.body.as_ref()).is_some_and(|body| comparison.is_same(written, body)),
                RETURNS => self.solution.returned.get(&index).is_some_and(|value| comparison.is_same(written, value)),
                _ => matches!(said, [only] if frame_in(only).is_some() && comparison.is_environment(only, index)),
            }
        });
        if is_right {
            return None;
        }
        Some(match self.judge.why_unreadable(&cell) {
            Some(reason) => Finding::Unreadable { reason, would_do: cell!["the notation of `env`"] },
            None => {
                let mistake = (column == PARENT).then(|| under_caller(frame, self.named(text)?)).flatten();
                Finding::Wrong {
                    right,
                    why: if column == PARENT { frame.why() } else { Cell::default() },
                    mistake,
                }
            }
        })
    }
}

fn under_caller(frame: &environments::Frame, written_parent: Index) -> Option<String> {
    let (name, parent, caller) = (&frame.name.text, frame.parent.as_ref()?, frame.caller.as_ref()?);
    let mistake = format!(
        "{name} is put under its caller {}, but belongs under the closure's environment, {}",
        caller.text, parent.text
    );
    (written_parent == caller.index && caller.index != parent.index).then_some(mistake)
}

struct Marking<'a> {
    marker: Marker<'a>,
    faults: Vec<Fault>,
    /// Each environment that is written, with its line and whether all is right with it.
    written: Vec<(Option<Index>, usize, bool)>,
    lines: Vec<usize>,
    /// How many rows lack a cell that is required.
    incomplete: usize,
}

impl Marking<'_> {
    fn note(&mut self, index: Option<Index>, line: usize, faults: Vec<Fault>) {
        self.written.push((index, line, faults.is_empty()));
        self.lines.push(line);
        self.faults.extend(faults);
    }

    /// `e1 = [4/x]e0, e2 = [5/y]e1`.
    fn line(&mut self, line: usize, text: &str) {
        let Marker { judge, syntax, solution } = self.marker;
        let cell = self.marker.read(text, syntax);
        let fault = |finding: Finding| Fault {
            at: Spot::part(line, "an environment"),
            written: text.into(),
            finding,
        };
        let would_do = || {
            Cell::words(
                judge
                    .key
                    .job
                    .kind
                    .vocabulary
                    .columns
                    .iter()
                    .find(|own| own.syntax == syntax)
                    .map_or("", |own| own.example),
            )
        };
        let Ok(written) = cell.value() else {
            let reason = judge.why_unreadable(&cell).unwrap_or_default();
            return self.note(None, line, vec![fault(Finding::Unreadable { reason, would_do: would_do() })]);
        };
        for said in written.readings()[0].parts() {
            let name = frame_in(said).and_then(|frame: &Frame| frame.name.as_ref()).unwrap_or(said);
            let frame = judge.index_of(name).and_then(|index| solution.frame(index));
            let finding = match (frame, judge.why_unreadable(&cell)) {
                (Some(frame), _)
                    if judge.comparison(&solution.frames).is_environment(said, frame.name.index) =>
                {
                    None
                }
                (_, Some(reason)) => Some(Finding::Unreadable { reason, would_do: would_do() }),
                (None, _) => Some(no_such_environment()),
                (Some(frame), _) => {
                    let parent = frame_in(said).and_then(|own| judge.index_of(own.parent.as_ref()?));
                    Some(Finding::Wrong {
                        right: described(frame),
                        why: frame.why(),
                        mistake: parent.and_then(|own| under_caller(frame, own)),
                    })
                }
            };
            self.note(frame.map(|frame| frame.name.index), line, Vec::from_iter(finding.map(fault)));
        }
    }

    fn table(&mut self, table: &Table, required: &[&str]) {
        let Columns::Headed(headings) = &table.columns else { return };
        let contents = Names::of_environments().contents(headings);
        let is_filled = |position: usize| {
            table
                .rows
                .iter()
                .any(|row| row.is_certain && row.cells.get(position).is_some_and(|cell| !cell.is_empty()))
        };
        for position in (0..contents.len())
            .filter(|&position| contents[position] == Content::Unknown && is_filled(position))
        {
            let reason = format!("it was not understood what column {} holds", position + 1);
            let finding =
                Finding::Unreadable { reason, would_do: cell!["PARENT, CALLER, BODY, BINDINGS or RETURNS"] };
            self.faults.push(Fault {
                at: Spot::part(table.line, "the header"),
                written: headings[position].clone(),
                finding,
            });
        }
        let position_of =
            |column: usize| contents.iter().position(|content| *content == Content::Own(column));
        let text = |row: &WrittenRow, position: usize| row.cells.get(position).cloned().unwrap_or_default();
        let marker = self.marker;
        for row in &table.rows {
            let name = text(row, position_of(NAME).unwrap_or(0));
            let index = marker.named(&name);
            if index.is_none() && !row.is_certain {
                continue;
            }
            let number = Some(self.written.len() + 1);
            let fault = |column: usize, written: String, finding: Finding| Fault {
                at: Spot { number, ..Spot::part(row.line, Environments::COLUMNS[column].name) },
                written,
                finding,
            };
            let faults = match index.map(|index| marker.solution.frame(index)) {
                None => vec![fault(
                    NAME,
                    name,
                    Finding::Unreadable {
                        reason: "it is not the name of an environment".into(),
                        would_do: cell!["e1"],
                    },
                )],
                Some(None) => vec![fault(NAME, name, no_such_environment())],
                Some(Some(frame)) => {
                    let cell = |column: usize| {
                        position_of(column).filter(|&at| is_filled(at)).map(|at| text(row, at))
                    };
                    let is_lacking = |column: usize| {
                        required.contains(&Environments::COLUMNS[column].name)
                            && !frame.cells()[column].is_empty()
                            && cell(column).is_none_or(|text| text.is_empty())
                    };
                    let written = (PARENT..=RETURNS)
                        .filter(|&column| !is_lacking(column))
                        .filter_map(|column| Some((column, cell(column)?)));
                    let faults: Vec<Fault> = written
                        .filter_map(|(column, text)| {
                            Some(fault(column, text.clone(), marker.finding(frame, column, &text)?))
                        })
                        .collect();
                    self.incomplete += usize::from(faults.is_empty() && (PARENT..=RETURNS).any(is_lacking));
                    faults
                }
            };
            self.note(index, row.line, faults);
        }
    }

    /// An environment before the last written one is left out. One after it is still to come.
    fn finish(mut self, section: &Range<usize>) -> Marked {
        let (solution, key) = (self.marker.solution, self.marker.judge.key);
        let is_written = |frame: &&environments::Frame| {
            self.written.iter().any(|(index, ..)| *index == Some(frame.name.index))
        };
        let missing = Vec::from_iter(
            solution.shown.frames.iter().filter(|frame| frame.linkage.is_some() && !is_written(frame)),
        );
        let mut verdict = Verdict::new("environment", format!("the environments on {}", key.description()));
        let mut left_out = Vec::new();
        for frame in &missing {
            let later = self.written.iter().find(|(index, ..)| {
                index.is_some_and(|index| !index.primed && index.number > frame.name.index.number)
            });
            match (later, &verdict.ending) {
                (Some((_, line, _)), _) => {
                    let mistake =
                        Some(format!("{} is left out: every call makes an environment", frame.name.text));
                    let finding = Finding::Wrong { right: described(frame), why: frame.why(), mistake };
                    left_out.push(Fault {
                        at: Spot::part(*line, frame.name.text.text()),
                        written: String::new(),
                        finding,
                    });
                }
                (None, Ending::Complete) => {
                    verdict.ending = Ending::Unfinished {
                        summary: format!("{} is left out", frame.name.text),
                        next: described(frame),
                    };
                }
                _ => {}
            }
        }
        let wrong = self.written.iter().filter(|(.., is_right)| !is_right).count();
        if self.incomplete > 0 {
            let summary = format!("a required cell is empty on {}", counted(self.incomplete, "row"));
            verdict.ending = Ending::Unfinished { summary, next: Cell::default() };
        }
        let out_of = solution.shown.frames.len();
        match &solution.limit {
            Some(limit) if matches!(verdict.ending, Ending::Complete) => {
                verdict.ending = Ending::Unmarked(limit.clone())
            }
            Some(_) => {}
            None => {
                verdict.score = Some(Score {
                    earned: out_of.saturating_sub(wrong + missing.len() + self.incomplete),
                    out_of,
                })
            }
        }
        verdict.right_from_top = self.written.iter().take_while(|(.., is_right)| *is_right).count();
        verdict.fit = Fit { right: self.written.len() - wrong, faults: Reverse(self.faults.len()) };
        verdict.unreadable_rows = self.faults.iter().filter(|fault| fault.is_unreadable()).count();
        verdict.faults = std::mem::take(&mut self.faults);
        // Beside a trace, only some environments may be listed.
        if self.marker.judge.listed.is_empty() {
            verdict.faults.extend(left_out);
        }
        verdict.faults.sort_by_key(|fault| fault.at.line);
        Marked { verdict, lines: self.lines, section: section.clone() }
    }
}

fn no_such_environment() -> Finding {
    Finding::Wrong {
        right: Cell::default(),
        why: Cell::default(),
        mistake: Some("the run makes no such environment".into()),
    }
}

/// `e₁: x=4, under e₀`.
fn described(frame: &environments::Frame) -> Cell {
    let cells = frame.cells();
    cell![
        cells[NAME],
        ": ",
        cells[BINDINGS],
        if cells[PARENT].is_empty() { "" } else { ", under " },
        cells[PARENT]
    ]
}
