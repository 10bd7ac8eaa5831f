//! Marks what someone wrote: a table, a tree, a list of δs or of environments, a chain of terms, or an Elsa
//! file.
//!
//! ```text
//! file → blocks → parts → values → faults → verdict
//! ```
//!
//! The `key` is the right answer, and the `judge` holds one written value against it. Each kind of answer has a
//! module that finds its faults: `table`, `trees`, `structures`, `environments` and `chain`.
//!
//! Two rules hold throughout. A part is wrong only if it was understood and differs. An answer is correct only
//! if all of it was understood and is right.

mod answer;
pub mod blocks;
pub mod chain;
pub mod environments;
pub mod judge;
pub mod key;
mod parts;
mod question;
pub mod quiz;
pub mod report;
mod structures;
mod table;
pub mod trees;
pub mod values;
pub mod verdict;

pub use answer::mark;
pub use question::{Least, Open, Question, Stage};
