//! Scheme, and L1 to L4, which are the parts of it that a course on programming languages uses.
//!
//! text → data → expressions → control items, and the values that they compute.

mod addresses;
pub mod algebra;
pub mod closures;
pub mod control;
mod derived;
mod draw;
mod expr;
mod globals;
mod history;
mod level;
mod library;
mod meaning;
mod missing;
mod number;
mod parse;
pub mod primitive;
pub mod print;
mod program;
pub mod reachable;
mod read;
mod stack;
pub mod store;
pub mod substitute;
mod symbol;
mod unclosed;
mod uses;
mod value;
mod words;

pub use addresses::with_addresses;
pub use draw::{binder_tree, syntax_tree};
pub use expr::{Binder, Expr, Form, Label, Parts, Scope};
pub use globals::Globals;
pub use history::History;
pub use level::Level;
pub use meaning::meaning_of_text;
pub use parse::parse_program;
pub use program::{Program, Statement, TopLevel};
pub use read::is_unfinished;
pub use stack::Stack;
pub use symbol::Symbol;
pub use uses::Uses;
pub use value::{Procedure, Value};
pub use words::{Opening, has_scheme_comment, lexemes, line_shape, opening, vocabulary};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scheme.pest"]
struct Grammar;
