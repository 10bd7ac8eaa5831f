//! Marks a syntax tree or a standardized tree.

pub mod key;
mod nodes;
mod reasons;

pub use nodes::mark;

/// What may be asked about a program, besides its trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Ast,
    St,
    Deltas,
    Env,
}
