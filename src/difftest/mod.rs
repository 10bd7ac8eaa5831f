//! Differential testing: finds where another RPAL interpreter differs from ours.
//!
//! ```text
//! topics, random → suite → tester → (the other interpreter) → comparison → search → report
//! ```
//!
//! `probe` tries the simplest program first. `search` then tries the suite, and `diagnose` finds the fault
//! behind each failure: a known one if the failure goes away without that fault's `trigger`, and otherwise
//! a new one, whose program `shrink` makes small.

mod comparison;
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

pub use report::Report;
pub use search::{Extent, FaultSearch, Plan, Strictness};
pub use suite::Suite;
pub use trial::{Exit, FlagPlace, Outcome, Runner, Stage, Trial};
