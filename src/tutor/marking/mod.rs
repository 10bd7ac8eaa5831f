//! Marks what someone wrote.

pub mod answer;
pub mod check;
pub mod document;
pub mod equivalence;
pub mod judge;
pub mod mistakes;
pub mod readings;
pub mod report;
pub mod spelling;
pub mod verdict;

pub use spelling::is_rule;
