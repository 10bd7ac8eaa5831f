//! What an answer is held against, and what is left open for the answer itself to settle.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::key::{Key, RULE};
use super::values::WrittenCell;
use crate::language::rpal::flatten::{Numbering, RuleSet, Style};
use crate::machine::markable::Syntax;
use crate::machine::{Job, Kind, Setting};
use crate::source::{Result, Status};
use crate::trace::Host;

/// So many cells of a column are kept for the next answer, if they have fewer bytes than this.
const MOST_KEPT_CELLS: usize = 2000;
const LONGEST_KEPT_CELL: usize = 400;

/// What may be asked about a program, besides its trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Ast,
    St,
    Deltas,
    Env,
}

/// Each is true if the user has not chosen it.
#[derive(Clone, Copy, Default)]
pub struct Open {
    pub machine: bool,
    pub rules: bool,
    pub numbering: bool,
    pub strategy: bool,
}

/// How many states a table must write before its other rows earn marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Least {
    Any,
    HalfOfAll,
    /// The question was set as a compact table.
    HalfOfCompact,
}

type CellsByText = HashMap<String, Rc<WrittenCell>>;

pub struct Question {
    pub job: Job,
    pub open: Open,
    /// What was asked for, if it is not to be told from the answer.
    pub stage: Option<Stage>,
    pub rows: RangeInclusive<u64>,
    /// The columns that must be filled in.
    pub required: Vec<&'static str>,
    pub least: Least,
    pub host: Host,
    /// The keys that have been needed so far, by their settings.
    keys: RefCell<HashMap<String, Result<Rc<Key>>>>,
    /// The cells that have been read, by machine and column. Most are the same throughout a class.
    cells: RefCell<HashMap<(&'static str, usize), CellsByText>>,
}

impl Question {
    /// Stands for the control structures among the required columns.
    pub const DELTAS: &str = "DELTAS";

    pub fn new(job: Job, open: Open, host: Host) -> Self {
        let (keys, cells) = Default::default();
        Self {
            job,
            open,
            stage: None,
            rows: 1..=u64::MAX,
            required: Vec::new(),
            least: Least::Any,
            host,
            keys,
            cells,
        }
    }

    /// The question's own machine is first.
    pub(super) fn machines(&self) -> impl Iterator<Item = &'static Kind> {
        let own = self.job.kind;
        let is_other =
            move |kind: &&Kind| self.open.machine && kind.language == own.language && kind.name != own.name;
        [own].into_iter().chain(Kind::all().filter(is_other))
    }

    pub(super) fn rule_sets(&self) -> Vec<RuleSet> {
        if self.open.rules {
            vec![RuleSet::Full, RuleSet::Basic]
        } else {
            vec![self.job.semantics.style.rules]
        }
    }

    fn styles(&self, kind: &Kind) -> Vec<Style> {
        let own = self.job.semantics.style;
        let is_open = self.open.numbering && kind.settings.contains(&Setting::Numbering);
        let numberings =
            if is_open { vec![Numbering::Depth, Numbering::Breadth] } else { vec![own.numbering] };
        let styles = |rules: RuleSet| numberings.iter().map(move |&numbering| Style { rules, numbering });
        if kind.settings.contains(&Setting::Rules) {
            self.rule_sets().into_iter().flat_map(styles).collect()
        } else {
            vec![own]
        }
    }

    /// A key for each job, in each style that is open. Another machine than the question's need not be able
    /// to run it.
    pub(super) fn keys(&self, jobs: impl IntoIterator<Item = Job>) -> Result<Vec<Rc<Key>>> {
        let (mut keys, mut own_error) = (Vec::new(), None);
        for mut job in jobs {
            for style in self.styles(job.kind) {
                job.semantics.style = style;
                match self.key(&job) {
                    Ok(key) => keys.push(key),
                    Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
                    Err(error) if job.kind.name == self.job.kind.name => {
                        own_error = own_error.or(Some(error))
                    }
                    Err(_) => {}
                }
            }
        }
        match own_error {
            Some(error) if keys.is_empty() => Err(error),
            _ => Ok(keys),
        }
    }

    pub(super) fn key(&self, job: &Job) -> Result<Rc<Key>> {
        let settings =
            format!("{:?}", (job.kind.name, job.semantics.style, job.strategy(), job.read.is_some()));
        let new = || Key::new(job, self.rows.clone(), self.host.clone()).map(Rc::new);
        self.keys.borrow_mut().entry(settings).or_insert_with(new).clone()
    }

    pub(super) fn cell(&self, text: &str, column: usize, key: &Key) -> Rc<WrittenCell> {
        let mut cells = self.cells.borrow_mut();
        let kept = cells.entry((key.job.kind.name, column)).or_default();
        kept.get(text).cloned().unwrap_or_else(|| {
            let syntax = if column == RULE { Syntax::Item } else { key.vocabulary(column).syntax };
            let cell = Rc::new(WrittenCell::new(text, syntax, key.job.kind));
            if kept.len() < MOST_KEPT_CELLS && text.len() < LONGEST_KEPT_CELL {
                kept.insert(text.into(), cell.clone());
            }
            cell
        })
    }

    pub(super) fn least_states(&self, key: &Key) -> usize {
        match self.least {
            Least::Any => 0,
            Least::HalfOfAll => key.outcome().length.div_ceil(2),
            Least::HalfOfCompact => key.compact_length().div_ceil(2),
        }
    }
}
