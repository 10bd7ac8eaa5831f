//! What every machine produces (rows of tokens with roles, and trees), and the limits that it runs under.

mod cell;
mod column;
pub mod environments;
mod host;
pub mod interrupt;
pub mod notation;
mod row;
mod surroundings;
mod tree;
pub mod value;

pub(crate) use cell::cell;
pub use cell::{Cell, Part, Role, Token};
pub use column::{Align, Column, Keep};
pub use host::{DEFAULT_MAX_MEMORY_MB, DEFAULT_MAX_TRACE_STEPS, Host, Limits, Listener, Printing};
pub use row::{Aside, Layout, Row};
pub use surroundings::{ContentWriter, FileKind, Surroundings};
pub use tree::{Node, Tree};
