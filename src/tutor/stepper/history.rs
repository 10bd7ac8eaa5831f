//! A run that can be visited at any row, in bounded memory.
//!
//! Evaluation is deterministic, given the user's choices. So only a few states are kept, closer together
//! near the row last visited, and any other is replayed from the nearest one before it.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::environments::Environment;
use crate::trace::{Cell, Host, Printing, Row, interrupt};

const LEAST_ROWS_BETWEEN_CHECKPOINTS: u64 = 512;
const MOST_CHECKPOINTS: usize = 48;
/// The checkpoints together hold about so many open calls at most.
const MOST_KEPT_CALLS: usize = 1 << 22;
/// A step back shows the rows before it too, so that the next steps back replay nothing.
const ROWS_BEHIND: u64 = 128;
const MOST_SNAPSHOTS: usize = 1024;

/// All that is shown of one row.
pub struct Snapshot {
    pub row: Row,
    pub environment: Option<Environment>,
    pub running_line: Option<usize>,
}

/// The last row, and the result or why there is none.
#[derive(Clone)]
pub struct RunEnd {
    pub row: u64,
    pub outcome: Result<Option<Cell>>,
}

pub struct History {
    cursor: Tracer,
    /// In the order of their rows. The first is that of row 1.
    checkpoints: Vec<Tracer>,
    /// The redex that the user chose on a row.
    choices: BTreeMap<u64, usize>,
    snapshots: BTreeMap<u64, Rc<Snapshot>>,
    room: Option<usize>,
    /// The first row whose rule has never been fired.
    furthest: u64,
    printed: String,
    /// For each row that prints, how much had been printed before it.
    printing_rows: Vec<(u64, usize)>,
    end: Option<RunEnd>,
}

impl History {
    pub fn new(job: &Job, host: Host, room: Option<usize>) -> Result<Self> {
        let mut cursor = Tracer::start(job, host)?;
        cursor.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        let printed = cursor.host.take_printed();
        Ok(Self {
            checkpoints: vec![cursor.fork()],
            cursor,
            choices: BTreeMap::new(),
            snapshots: BTreeMap::new(),
            room,
            furthest: 1,
            printed,
            printing_rows: Vec::new(),
            end: None,
        })
    }

    /// The end of the run. It is known only after an attempt to go past it.
    pub fn end(&self) -> Option<&RunEnd> {
        self.end.as_ref()
    }

    pub fn cursor(&self) -> &Tracer {
        &self.cursor
    }

    /// What the rules of the rows before this one printed.
    pub fn printed_before(&self, row: u64) -> &str {
        let next = self.printing_rows.partition_point(|&(printing_row, _)| printing_row < row);
        &self.printed[..self.printing_rows.get(next).map_or(self.printed.len(), |&(_, length)| length)]
    }

    /// Moves the cursor to a row, or to the last one if the run is shorter.
    pub fn go_to(&mut self, row: u64) -> Result<&Tracer> {
        let row = row.clamp(1, self.end.as_ref().map_or(u64::MAX, |end| end.row));
        let nearest = self.checkpoint_before(row);
        if !(self.checkpoints[nearest].row_number()..=row).contains(&self.cursor.row_number()) {
            self.cursor = self.checkpoints[nearest].fork();
            self.apply_choice()?;
        }
        while self.cursor.row_number() < row && self.advance()? {}
        Ok(&self.cursor)
    }

    /// Moves the cursor one row on. False on the last row, and an error on Ctrl-C.
    pub fn advance(&mut self) -> Result<bool> {
        let row = self.cursor.row_number();
        if self.end.as_ref().is_some_and(|end| end.row == row) {
            return Ok(false);
        }
        // A replay prints nothing again, and has kept within the memory limit once already.
        let is_new = row >= self.furthest;
        self.cursor.host.printing = if is_new { Printing::Kept } else { Printing::Silenced };
        self.cursor.host.measures_memory = is_new;
        let has_advanced = self.cursor.advance();
        let printed = self.cursor.host.take_printed();
        let outcome = if has_advanced {
            None
        } else {
            Some(self.cursor.finish().and_then(|()| self.cursor.machine.result(&mut self.cursor.host)))
        };
        if let Some(Err(stop)) = &outcome
            && stop.status() == Status::Interrupted
        {
            self.restore(row)?;
            return Err(stop.clone());
        }
        if !printed.is_empty() {
            self.printing_rows.push((row, self.printed.len()));
            self.printed += &printed;
        }
        self.furthest = self.furthest.max(row + 1);
        match outcome {
            None => self.arrive()?,
            Some(outcome) => {
                self.end = Some(RunEnd { row, outcome });
                self.restore(row)?;
            }
        }
        Ok(has_advanced)
    }

    /// Puts the cursor back on a row, since a stop may have left the machine between two rows.
    fn restore(&mut self, row: u64) -> Result<()> {
        interrupt::clear();
        if self.cursor.resume() {
            return Ok(());
        }
        let nearest = self.checkpoint_before(row);
        self.cursor = self.checkpoints[nearest].fork();
        self.apply_choice()?;
        self.go_to(row).map(drop)
    }

    fn arrive(&mut self) -> Result<()> {
        let (row, depth) = (self.cursor.row_number(), self.cursor.machine.depth());
        if row % LEAST_ROWS_BETWEEN_CHECKPOINTS == 0 {
            // Copying a deep state is worth it only once in as many rows as it is deep.
            let before = self.checkpoint_before(row);
            if row - self.checkpoints[before].row_number() > 2 * depth as u64 {
                self.keep_checkpoint();
            }
        }
        self.apply_choice()
    }

    /// The index of the last checkpoint that is not after this row.
    fn checkpoint_before(&self, row: u64) -> usize {
        self.checkpoints.partition_point(|kept| kept.row_number() <= row) - 1
    }

    fn keep_checkpoint(&mut self) {
        let row = self.cursor.row_number();
        if let Err(place) = self.checkpoints.binary_search_by_key(&row, Tracer::row_number) {
            self.checkpoints.insert(place, self.cursor.fork());
        }
        let calls = |kept: &[Tracer]| kept.iter().map(|kept| kept.machine.depth()).sum::<usize>();
        while self.checkpoints.len() > MOST_CHECKPOINTS
            || self.checkpoints.len() > 3 && calls(&self.checkpoints) > MOST_KEPT_CALLS
        {
            // Remove the checkpoint that leaves the smallest gap, relative to its distance from the current
            // row.
            let gap = |three: &[Tracer]| {
                (three[2].row_number() - three[0].row_number()) as f64
                    / (three[1].row_number().abs_diff(row) + 1) as f64
            };
            let least = self
                .checkpoints
                .windows(3)
                .map(gap)
                .enumerate()
                .min_by(|(_, one), (_, other)| one.total_cmp(other));
            self.checkpoints.remove(least.map_or(1, |(before, _)| before + 1));
        }
    }

    fn apply_choice(&mut self) -> Result<()> {
        match self.choices.get(&self.cursor.row_number()) {
            Some(&redex) => self.cursor.machine.choose_redex(redex, &mut self.cursor.host),
            None => Ok(()),
        }
    }

    /// Makes another redex fire on this row. All that came after it is forgotten.
    pub fn choose(&mut self, row: u64, redex: usize) -> Result<()> {
        self.go_to(row)?;
        self.cursor.machine.choose_redex(redex, &mut self.cursor.host)?;
        self.checkpoints.retain(|kept| kept.row_number() <= row);
        self.choices.split_off(&row);
        self.choices.insert(row, redex);
        self.snapshots.split_off(&row);
        (self.furthest, self.end) = (row, None);
        Ok(())
    }

    /// `None` if the run ends before that row.
    pub fn snapshot(&mut self, row: u64) -> Result<Option<Rc<Snapshot>>> {
        if !self.snapshots.contains_key(&row) {
            if self.snapshots.len() > MOST_SNAPSHOTS {
                self.snapshots.retain(|kept, _| kept.abs_diff(row) < MOST_SNAPSHOTS as u64 / 4);
            }
            let is_behind = row < self.cursor.row_number();
            self.go_to(if is_behind { row.saturating_sub(ROWS_BEHIND) } else { row })?;
            if is_behind {
                self.keep_checkpoint();
            }
            self.take_snapshot();
            while self.cursor.row_number() < row && self.advance()? {
                self.take_snapshot();
            }
        }
        Ok(self.snapshots.get(&row).cloned())
    }

    fn take_snapshot(&mut self) {
        let row = self.cursor.peek(Detail { room: self.room, explained: true });
        let machine = &self.cursor.machine;
        let environment = machine.environments().and_then(|model| model.current(Cell::QUOTE_ROOM));
        let running_line = machine.running_line();
        self.snapshots.insert(row.number, Rc::new(Snapshot { row, environment, running_line }));
    }

    /// The snapshot of a row that has been reached.
    pub fn reached(&mut self, row: u64) -> Result<Rc<Snapshot>> {
        self.snapshot(row)?.ok_or_else(|| Diagnostic::bug("a row that was reached is missing"))
    }

    /// The term of this row with each of its first redexes marked in turn.
    #[cfg(target_family = "wasm")]
    pub fn redexes(&mut self, row: u64, most: usize) -> Result<Vec<Cell>> {
        let mut trial = self.go_to(row)?.fork();
        let marked = |index: usize| {
            trial.machine.choose_redex(index, &mut trial.host)?;
            Ok(trial.machine.cells(self.room.unwrap_or(usize::MAX)).swap_remove(0))
        };
        (0..self.cursor.machine.redex_count().min(most)).map(marked).collect()
    }
}
