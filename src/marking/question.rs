//! What an answer is held against, and what is left open for the answer itself to settle.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::cache::Cache;
use super::key::Key;
use crate::language::rpal::flatten::{Numbering, RuleSet, Style};
use crate::machine::{Job, Kind, Setting};
use crate::source::Result;
use crate::trace::Host;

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
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Least {
    #[default]
    Any,
    HalfOfAll,
    /// The question was set as a compact table.
    HalfOfCompact,
}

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
    /// The right tables that have been needed so far, by their settings.
    keys: RefCell<HashMap<String, Result<Rc<Key>>>>,
    /// By the names of their machines.
    pub(super) caches: RefCell<HashMap<&'static str, Cache>>,
}

impl Question {
    /// Stands for the control structures among the required columns.
    pub const DELTAS: &str = "DELTAS";

    pub fn new(job: Job, open: Open, host: Host) -> Self {
        Self {
            job,
            open,
            stage: None,
            rows: 1..=u64::MAX,
            required: Vec::new(),
            least: Least::Any,
            host,
            keys: RefCell::default(),
            caches: RefCell::default(),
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

    /// The job on a machine, in each style that is open. An indented trace starts with the name of its strategy.
    pub(super) fn jobs_on(&self, kind: &'static Kind, first_line: &str) -> Vec<Job> {
        let (mut job, heeds) = (self.job.on(kind), |setting: Setting| kind.settings.contains(&setting));
        let named = kind
            .strategies
            .iter()
            .find(|strategy| first_line.trim_start().starts_with(&format!("{}-", strategy.name())));
        job.semantics.strategy = named.filter(|_| self.open.strategy).copied().or(job.semantics.strategy);
        let rule_sets =
            if heeds(Setting::Rules) { self.rule_sets() } else { vec![job.semantics.style.rules] };
        let numberings = match self.open.numbering && heeds(Setting::Rules) && heeds(Setting::Numbering) {
            true => vec![Numbering::Depth, Numbering::Breadth],
            false => vec![job.semantics.style.numbering],
        };
        let styles = rule_sets
            .into_iter()
            .flat_map(|rules| numberings.iter().map(move |&numbering| Style { rules, numbering }));
        let in_style = |style: Style| {
            let mut job = job.clone();
            job.semantics.style = style;
            job
        };
        styles.map(in_style).collect()
    }

    pub(super) fn key(&self, job: &Job) -> Result<Rc<Key>> {
        let settings = format!(
            "{} {:?} {:?} {}",
            job.kind.name,
            job.semantics.style,
            job.strategy(),
            job.read.is_some()
        );
        let new = || Key::new(job, self.rows.clone(), self.host.clone()).map(Rc::new);
        self.keys.borrow_mut().entry(settings).or_insert_with(new).clone()
    }

    pub(super) fn least_states(&self, key: &Key) -> usize {
        match self.least {
            Least::Any => 0,
            Least::HalfOfAll => key.outcome().length.div_ceil(2),
            Least::HalfOfCompact => key.compact_length().div_ceil(2),
        }
    }
}
