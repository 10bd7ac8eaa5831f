//! L1, L2 and L3: the Scheme subsets of the lecture on the substitution model.

mod addresses;
pub mod algebra;
mod draw;
mod expr;
mod globals;
mod meaning;
mod number;
mod parse;
pub mod primitive;
pub mod print;
mod read;
pub mod substitute;
mod unclosed;
mod value;
mod words;

pub use addresses::with_addresses;
pub use draw::{binder_tree, syntax_tree};
pub use expr::{Binder, Expr, Form, Parts, Statement};
pub use globals::{Globals, Symbol};
pub use meaning::meaning_of_text;
pub use parse::parse_program;
pub use read::is_unfinished;
pub use value::Value;
pub use words::{KEYWORDS, lexemes, line_shape, opens_program};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scheme.pest"]
struct Grammar;
