//! Differential testing: finds where another RPAL interpreter differs from ours.
//!
//! ```text
//! topics, random → suite → tester → (the other interpreter) → verdict → search → report
//! ```
//!
//! `probe` tries the simplest program first. `search` then tries the suite, and `diagnose` finds the fault
//! behind each failure: a known one if the failure goes away without that fault's `trigger`, and otherwise
//! a new one, whose program `shrink` makes small.

mod constructs;
mod convention;
mod diagnose;
mod edits;
mod fault;
mod misreading;
mod monitor;
mod probe;
mod program;
mod random;
mod report;
mod search;
mod shrink;
mod suite;
mod tester;
mod topics;
mod trial;
mod trigger;
mod verdict;

pub use report::Report;
pub use search::{Extent, Plan, Search, Strictness};
pub use suite::Suite;
pub use trial::{Ending, FlagPlace, Outcome, Runner, Stage, Trial};
