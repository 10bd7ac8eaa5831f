//! λ-terms with named variables, which `beta`, `krivine` and `debruijn` share.

pub mod binders;
mod equality;
mod meaning;
pub mod nameless;
mod names;
pub mod notation;
pub mod print;
mod program;
mod substitute;
mod term;

pub use equality::{is_identical, is_renaming};
pub use names::{Name, NameSet, Names};
pub use program::Program;
pub use substitute::{renamings, substitute, substitute_all, substitute_in_place};
pub use term::{Abbreviation, NodeKind, Operation, Term};
