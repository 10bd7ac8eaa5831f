//! Marks what someone wrote.
//!
//! ```text
//! file → document (text) → answer (cells) → notation (meanings) → judge (one cell) → table (rows) → verdict
//! ```
//!
//! Two rules hold throughout. A cell is wrong only if it was understood and differs. An answer is correct
//! only if all of it was read and is right.

pub mod answer;
pub mod document;
pub mod judge;
pub mod legend;
pub mod markup;
pub mod meaning;
mod mistakes;
mod notation;
pub mod report;
mod sameness;
mod spelling;
pub mod table;
mod task;
pub mod verdict;

pub use notation::label::is_rule;
