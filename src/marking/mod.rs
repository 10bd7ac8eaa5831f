//! Marks what someone wrote: a table, a tree, a list of δs or of environments, a chain of terms, or an Elsa file.
//!
//! ```text
//! file → blocks → parts → values → faults (table, trees, structures, environments, chain) → verdict
//! ```
//!
//! Two rules hold throughout. A part is wrong only if it was understood and differs. An answer is correct only
//! if all of it was understood and is right.

mod answer;
pub mod blocks;
mod cache;
pub mod cells;
pub mod chain;
pub mod conventions;
pub mod environments;
mod frames;
pub mod key;
mod parts;
mod question;
pub mod report;
mod structures;
pub mod table;
pub mod trees;
pub mod values;
pub mod verdict;

pub use answer::mark;
pub use question::{Least, Open, Question, Stage};
