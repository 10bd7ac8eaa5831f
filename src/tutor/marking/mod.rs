//! Marks what someone wrote.

pub mod answer;
pub mod check;
pub mod equivalence;
pub mod mistakes;
pub mod readings;
pub mod spelling;
pub mod verdict;
