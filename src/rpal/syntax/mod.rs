//! From text to the syntax tree.

pub mod ast;
mod parse;
mod slips;
mod words;

pub use parse::{Entry, is_unfinished, parse_define_option, parse_entry, parse_program};
pub use words::{KEYWORDS, lexemes, line_shape};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/rpal.pest"]
struct Grammar;
