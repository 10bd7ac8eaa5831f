//! Marks a syntax tree or a standardized tree.

pub mod key;
mod nodes;
mod reasons;

pub use nodes::mark;

/// The questions about a program before it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Ast,
    St,
    Deltas,
}
