//! Marks a syntax tree or a standardized tree.

pub mod key;
mod nodes;
mod reasons;

pub use nodes::mark;

use super::question::Stage;
