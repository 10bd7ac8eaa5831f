//! Judges one written cell, or one rule's label, against the right row. `check` and the quiz both do so.

use std::cell::RefCell;
use std::collections::HashMap;

use super::legend::delta_defined;
use super::meaning::{Meaning, Series, Shape};
use super::mistakes;
use super::notation::label::{self, Label};
use super::notation::{Family, Reader};
use super::sameness::{Comparison, Frame, Frames, Leniency, ROOT};
use super::task::Task;
use crate::machine::{Job, Kind, Machine};
use crate::source::listed;
use crate::trace::notation::Index;
use crate::trace::{Cell, Row};

/// The room for a cell that is only searched for names, and for a line of the legend.
const ROOM: usize = 1 << 20;
const MOST_REMEMBERED: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right,
    /// It was understood, and differs.
    Wrong {
        mistake: Option<String>,
    },
    /// It was not understood. The example shows the notation, and does not give the answer away.
    Unreadable {
        reason: String,
        example: String,
    },
}

/// A right row, with what its cells mean.
#[derive(Clone)]
pub struct State {
    pub row: Row,
    /// `None` for a cell that we cannot read back, which only its own text is the same as.
    pub meanings: Vec<Option<Meaning>>,
    /// The rule that could not fire, on a row that is stuck.
    pub attempted: Option<&'static str>,
    /// The δs that the rule before chose between.
    pub branches: Option<[Index; 2]>,
    /// The environment that this row's rule opens.
    pub opens_next: Option<Index>,
    /// The number of the last environment that was opened.
    pub newest_environment: u32,
}

#[derive(Clone)]
pub struct WrittenCell {
    pub text: String,
    /// The error says why it could not be read.
    pub meaning: Result<Meaning, String>,
    /// Its meaning has been put into our conventions, so its text no longer tells.
    pub is_converted: bool,
    /// This is an ENV cell, and the environment need not be spelled out in it.
    pub is_excused: bool,
}

#[derive(Clone)]
pub struct Judge {
    pub kind: &'static Kind,
    pub reader: Reader,
    pub legend: Vec<Cell>,
    pub deltas: HashMap<Index, Vec<Meaning>>,
    frames: Frames,
    newest_environment: u32,
    /// For each column, what has been read so far. A class writes the same cells over and over.
    remembered: RefCell<Vec<HashMap<String, Result<Meaning, String>>>>,
}

impl State {
    pub fn new(row: Row, meanings: Vec<Option<Meaning>>, newest_environment: u32) -> Self {
        Self { row, meanings, attempted: None, branches: None, opens_next: None, newest_environment }
    }

    /// Tells each of two rows what it needs to know of the other.
    pub fn lead_to(&mut self, next: &mut Self) {
        self.opens_next = next.row.environment.filter(|_| next.row.opens_environment);
        let control = self.meanings[0].as_ref().and_then(|control| control.parts_of(Shape::Sequence));
        if let Some([.., then, otherwise, Meaning::Sign("β")]) = control {
            next.branches =
                then.index_in(Series::Delta).zip(otherwise.index_in(Series::Delta)).map(Into::into);
        }
    }

    pub fn has_label(&self, label: Label) -> bool {
        match label {
            Label::Rule(rule) => {
                rule == self.row.rule || self.row.rule.is_empty() && self.attempted == Some(rule)
            }
            Label::OneOf(rules) => rules.contains(&self.row.rule.as_str()),
            Label::Blank => self.row.rule.is_empty(),
            Label::Unstated => true,
            Label::NoSuchRule | Label::Loading | Label::Renaming => false,
        }
    }
}

impl Judge {
    /// The machine may stand on any row.
    pub fn new(job: &Job, machine: &dyn Machine) -> Self {
        let (reader, legend) = (Reader::new(Family::of(job.kind)), machine.legend(ROOM));
        let mut judge = Self {
            kind: job.kind,
            reader,
            legend,
            deltas: HashMap::new(),
            frames: Frames::new(),
            newest_environment: 0,
            remembered: RefCell::new(vec![HashMap::new(); job.kind.columns.len()]),
        };
        let defined =
            machine.environments().into_iter().flat_map(|model| model.outer(Cell::QUOTE_ROOM)).take(1);
        let defined: Vec<Cell> =
            defined.flat_map(|root| root.bindings).map(|binding| binding.line()).collect();
        for cell in judge.legend.iter().chain(&machine.cells(ROOM)).chain(&defined) {
            judge.reader.learn_names(cell);
        }
        for line in judge.legend.clone() {
            judge.learn_legend_line(line.text());
        }
        let binding = |cell: &Cell| {
            let said = judge.reader.ours("ENV", cell.text())?;
            said.parts_of(Shape::Sequence)?.first()?.parts_of(Shape::Definition)?.get(2).cloned()
        };
        let root = Frame { parent: None, bindings: defined.iter().filter_map(binding).collect() };
        judge.frames.insert(ROOT, root);
        judge
    }

    fn learn_legend_line(&mut self, line: &str) {
        match (delta_defined(line), line.split_once(" = ")) {
            (Some(index), Some((_, items))) => {
                if let Some(Meaning::Group(_, items)) = self.reader.ours("CONTROL", items) {
                    self.deltas.insert(index, items);
                }
            }
            _ => self.learn_environment(self.reader.ours("ENV", line).as_ref()),
        }
    }

    fn learn_environment(&mut self, cell: Option<&Meaning>) {
        let said = cell.and_then(|cell| cell.parts_of(Shape::Sequence));
        self.frames.extend(said.into_iter().flatten().filter_map(Frame::defined_by));
    }

    /// Takes note of a row of the run, so that a later cell may speak of the environment that it opens.
    pub fn note(&mut self, row: &Row) {
        self.understand(row.clone());
    }

    pub fn understand(&mut self, row: Row) -> State {
        // The row may bring new names.
        self.remembered.get_mut().iter_mut().for_each(HashMap::clear);
        for cell in &row.cells {
            self.reader.learn_names(cell);
        }
        if let Some(opened) = row.environment.filter(|_| row.opens_environment) {
            self.newest_environment = opened.number;
        }
        let state = self.state_of(row);
        if let Some(column) = self.column_called("ENV") {
            self.learn_environment(state.meanings[column].as_ref());
        }
        state
    }

    pub fn state_of(&self, row: Row) -> State {
        let cells = self.kind.columns.iter().zip(&row.cells);
        let meanings = cells.map(|(column, cell)| self.reader.ours(column.name, cell.text())).collect();
        State::new(row, meanings, self.newest_environment)
    }

    pub fn column_called(&self, name: &str) -> Option<usize> {
        self.kind.columns.iter().position(|column| column.name == name)
    }

    pub fn read(&self, column: usize, text: &str) -> WrittenCell {
        let remembered = &mut self.remembered.borrow_mut()[column];
        if remembered.len() == MOST_REMEMBERED {
            remembered.clear();
        }
        let read = || self.reader.written(self.kind.columns[column].name, text);
        let meaning = remembered.entry(text.into()).or_insert_with(read).clone();
        WrittenCell { text: text.trim().into(), meaning, is_converted: false, is_excused: false }
    }

    pub fn comparison<'a>(&'a self, supposed: Option<&'a Frames>) -> Comparison<'a> {
        let (family, deltas, frames) = (self.reader.family, &self.deltas, &self.frames);
        Comparison { family, deltas, frames, supposed, branches: None, leniency: Leniency::None }
    }

    /// `column` is an index into `right.cells`, and `before` is the row that led to `right`.
    pub fn cell(&self, before: Option<&Row>, right: &Row, column: usize, written: &str) -> Judgement {
        let mut judge = self.clone();
        let mut before = before.map(|row| judge.understand(row.clone()));
        let mut right = judge.understand(right.clone());
        if let Some(before) = &mut before {
            before.lead_to(&mut right);
        }
        let task = Task { judge: &judge, supposed: None, before: before.as_ref(), right: &right, column };
        task.judge(&judge.read(column, written))
    }

    pub fn rule(&self, before: Option<&Row>, right: &Row, written: &str) -> Judgement {
        match label::read(written, self.kind).as_deref() {
            Some([Label::Rule(rule)]) if *rule == right.rule => Judgement::Right,
            Some([Label::OneOf(rules)]) if rules.contains(&right.rule.as_str()) => Judgement::Right,
            Some([Label::Blank]) if right.rule.is_empty() => Judgement::Right,
            Some(labels) => Judgement::Wrong { mistake: mistakes::in_label(labels[0], before) },
            None => self.unreadable_label(),
        }
    }

    pub fn unreadable_label(&self) -> Judgement {
        let names: Vec<&str> = self.kind.sheet.rules.iter().map(|card| card.name).collect();
        let reason =
            format!("it is none of the rules of {}, which are {}", self.kind.name, listed(&names, "and"));
        Judgement::Unreadable { reason, example: names[0].into() }
    }

    /// Judges the right side of a line of the legend: a δ's items, or the term that a name stands for.
    pub fn defined_as(&self, right: Cell, written: &WrittenCell) -> Judgement {
        let right = self.state_of(Row { cells: vec![right], ..Row::default() });
        Task { judge: self, supposed: None, before: None, right: &right, column: 0 }.judge(written)
    }
}
