//! Finds where another RPAL interpreter departs from ours.
//!
//! ```text
//! topics, random → program → trial → (the other interpreter) → verdict → search → shrink → report
//! ```
#![cfg(not(target_family = "wasm"))] // A browser starts no programs.

mod bench;
mod constructs;
mod edits;
mod finding;
mod monitor;
mod page;
mod program;
mod random;
mod report;
mod search;
mod shrink;
mod suite;
mod topics;
mod trial;
mod verdict;

pub use bench::Runner;
pub use search::Search;
pub use suite::Suite;
pub use trial::{Ending, Outcome, Stage, Trial};
pub use verdict::Verdict;
