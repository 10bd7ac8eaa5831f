//! What a running machine is given: limits on its steps and its memory, and somewhere to print.

use std::rc::Rc;
use std::time::Duration;

use super::{Cell, Surroundings, interrupt};
use crate::source::{Diagnostic, Result, counted, grouped};

pub const DEFAULT_MAX_TRACE_STEPS: u64 = 10_000;
pub const DEFAULT_MAX_MEMORY_MB: u64 = if cfg!(target_family = "wasm") { 256 } else { 1024 };

// In a browser the hints differ: a page keeps every row in memory, and has no setting for the memory limit.
const MORE_STEPS: &str = if cfg!(target_family = "wasm") {
    "the run may finish with more steps; raise `--max-steps`"
} else {
    "the run may finish with more steps: `--max-steps N` sets the limit, and 0 means no limit"
};
const MORE_MEMORY: &str = if cfg!(target_family = "wasm") {
    "the `cse` program can use more memory than a web page"
} else {
    "`--max-memory MB` sets the limit, and 0 means no limit"
};

const MEGABYTE: usize = 1 << 20;
const STEPS_BETWEEN_POLLS: u64 = 2048;
const BYTES_BETWEEN_POLLS: usize = MEGABYTE / 4;
const TIME_BETWEEN_MEASUREMENTS: Duration = Duration::from_millis(2);
/// What a cell costs, with its tags and a renderer's copy, for each byte of its text.
const BYTES_PER_CELL_BYTE: usize = 16;
/// One cell of a row, and one integer, may take the memory limit divided by these.
const ROW_MEMORY_DIVISOR: usize = 128;
const INTEGER_MEMORY_DIVISOR: usize = 256;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: Option<u64>,
    pub megabytes: Option<u64>,
}

/// Whoever watches a run while it goes on.
pub trait Listener {
    fn print(&self, text: &str) -> Result<()>;
    fn progress(&self, steps: u64);
}

/// Where `Print` and `display` go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Printing {
    Live,
    Kept,
    Silenced,
}

#[derive(Clone)]
pub struct Host {
    pub printing: Printing,
    pub measures_memory: bool,
    /// A long run tells its listener how far it is.
    pub shows_progress: bool,
    limits: Limits,
    listener: Rc<dyn Listener>,
    surroundings: Rc<dyn Surroundings>,
    printed: String,
    has_printed: bool,
    /// What was printed last does not end with a line break.
    is_mid_line: bool,
    steps: u64,
    next_poll: u64,
    unpolled_bytes: usize,
    last_measured: Duration,
    /// The memory that the process held before the run. The limit does not stop a run for that alone.
    memory_before_run: usize,
}

impl Host {
    pub fn new(
        limits: Limits,
        printing: Printing,
        listener: Rc<dyn Listener>,
        surroundings: Rc<dyn Surroundings>,
    ) -> Self {
        Self {
            printing,
            measures_memory: true,
            shows_progress: true,
            limits,
            listener,
            printed: String::new(),
            has_printed: false,
            is_mid_line: false,
            steps: 0,
            next_poll: 0,
            unpolled_bytes: 0,
            last_measured: surroundings.now(),
            memory_before_run: surroundings.memory_in_use(),
            surroundings,
        }
    }

    /// A host for a separate run, such as a trial. It prints nothing and counts its own steps.
    pub fn aside(&self, steps: Option<u64>) -> Self {
        Self::new(
            Limits { steps, ..self.limits },
            Printing::Silenced,
            self.listener.clone(),
            self.surroundings.clone(),
        )
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn step_limit(&self) -> Option<u64> {
        self.limits.steps
    }

    /// Counts the steps, and fails at the limit.
    #[inline]
    pub fn count(&mut self, steps: u64) -> Result<()> {
        self.steps += steps;
        if self.steps > self.next_poll { self.poll_steps(steps) } else { Ok(()) }
    }

    #[cold]
    fn poll_steps(&mut self, asked: u64) -> Result<()> {
        let most = self.limits.steps.unwrap_or(u64::MAX);
        if self.steps > most {
            self.steps -= asked;
            let steps = counted(most as usize, "step");
            return Err(Diagnostic::limit(format!("stopped at the step limit of {steps}")).hint(MORE_STEPS));
        }
        self.next_poll = most.min(self.steps + STEPS_BETWEEN_POLLS);
        self.poll(0)
    }

    /// Counts the bytes that one step allocates or works through, and fails at the memory limit.
    #[inline]
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.unpolled_bytes = self.unpolled_bytes.saturating_add(bytes);
        if self.unpolled_bytes > BYTES_BETWEEN_POLLS { self.poll(bytes) } else { Ok(()) }
    }

    /// Refuses a value that shares its parts, but would not fit in memory if it were written out.
    pub fn check_size(&self, bytes: usize) -> Result<()> {
        if bytes > self.max_bytes() { Err(self.out_of_memory()) } else { Ok(()) }
    }

    /// The room for a result, which may not be shortened.
    pub fn result_room(&self) -> usize {
        self.max_bytes() / BYTES_PER_CELL_BYTE
    }

    /// The room for a cell of a row. It is less than for a result, since a trace has thousands of rows.
    pub fn row_room(&self) -> usize {
        self.max_bytes() / ROW_MEMORY_DIVISOR
    }

    /// Refuses an integer too long to work with. Multiplying ones that fill the memory would take hours.
    pub fn check_integer_size(&self, bits: u64) -> Result<()> {
        let share = || format!("one integer may take 1/{INTEGER_MEMORY_DIVISOR} of the memory limit");
        self.check_size(
            usize::try_from(bits / 8).unwrap_or(usize::MAX).saturating_mul(INTEGER_MEMORY_DIVISOR),
        )
        .map_err(|limit| limit.note(share()))
    }

    /// Refuses a cell that did not fit in its room.
    pub fn check_uncut(&self, cell: &Cell) -> Result<()> {
        interrupt::check()?;
        if cell.is_cut() { Err(self.out_of_memory()) } else { Ok(()) }
    }

    pub fn print(&mut self, text: &str) -> Result<()> {
        self.spend(text.len())?;
        if !text.is_empty() {
            (self.has_printed, self.is_mid_line) = (true, !text.ends_with('\n'));
        }
        match self.printing {
            Printing::Live => self.listener.print(text)?,
            Printing::Kept => self.printed.push_str(text),
            Printing::Silenced => {}
        }
        Ok(())
    }

    /// Prints a text on a line of its own.
    pub fn print_line(&mut self, text: &str) -> Result<()> {
        self.print(&format!("{}{text}\n", if self.is_mid_line { "\n" } else { "" }))
    }

    pub fn has_printed(&self) -> bool {
        self.has_printed
    }

    pub fn take_printed(&mut self) -> String {
        std::mem::take(&mut self.printed)
    }

    #[cold]
    fn poll(&mut self, wanted: usize) -> Result<()> {
        interrupt::check()?;
        self.unpolled_bytes = 0;
        let now = self.surroundings.now();
        if now.abs_diff(self.last_measured) < TIME_BETWEEN_MEASUREMENTS && wanted < MEGABYTE {
            return Ok(());
        }
        self.last_measured = now;
        if self.shows_progress {
            self.listener.progress(self.steps);
        }
        let ceiling = self.max_bytes().max(self.memory_before_run + 4 * MEGABYTE);
        if self.measures_memory && self.surroundings.memory_in_use().saturating_add(wanted) > ceiling {
            Err(self.out_of_memory())
        } else {
            Ok(())
        }
    }

    fn max_bytes(&self) -> usize {
        const ADDRESSABLE: u64 = if usize::BITS < 64 { 1 << 31 } else { (1 << 44) - 1 };
        let bytes =
            self.limits.megabytes.map_or(u64::MAX, |megabytes| megabytes.saturating_mul(MEGABYTE as u64));
        bytes.min(ADDRESSABLE) as usize
    }

    fn out_of_memory(&self) -> Diagnostic {
        let megabytes = grouped((self.max_bytes() / MEGABYTE) as u64);
        Diagnostic::limit(format!("stopped at the memory limit of {megabytes} MB"))
            .note("the cause may be a recursion that never ends, or a value that keeps growing")
            .hint(MORE_MEMORY)
    }
}
