//! L1, L2 and L3: the Scheme subsets of the lecture on the substitution model.

pub mod algebra;
mod draw;
mod expr;
mod globals;
mod number;
mod parse;
pub mod primitive;
pub mod print;
mod read;
pub mod substitute;
mod value;
mod words;

pub use draw::syntax_tree;
pub use expr::{Binder, Expr, Form, Statement};
pub use globals::{Globals, Symbol};
pub use parse::parse_program;
pub use read::is_unfinished;
pub use value::Value;
pub use words::{KEYWORDS, lexemes, line_shape, opens_program};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/l3.pest"]
struct Grammar;
