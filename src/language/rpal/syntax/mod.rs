//! From text to the syntax tree.

pub mod ast;
mod errors;
mod level;
mod parse;
mod tokens;
mod words;

pub use level::{Level, Precedence};
pub use parse::{TopLevel, is_unfinished, parse_define_option, parse_program, parse_top_level};
pub use tokens::{Token, TokenKind, scan};
pub use words::{KEYWORDS, lexemes, line_shape};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/rpal.pest"]
struct Grammar;
