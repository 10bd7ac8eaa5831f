//! Scheme, and L1 to L4, which are the parts of it that a course on programming languages uses.
//!
//! text → data → expressions → control items, and the values that they compute.
//!
//! A value may hold an expression, a symbol or a primitive, and each of those leads to values again. So
//! `Value` is defined here, above them all.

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
mod opening;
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
mod top_level;
mod unclosed;
mod uses;
mod value;
mod words;

use std::rc::Rc;

pub use addresses::with_addresses;
pub use draw::{binder_tree, syntax_tree};
pub use expr::{Binder, Expr, Form, Label, Parts, Scope};
pub use globals::Globals;
pub use history::History;
pub use level::Level;
pub use meaning::meaning_of_text;
pub use missing::vocabulary;
use number::Number;
pub use opening::{Opening, opening};
pub use parse::parse_program;
pub use program::{Program, Statement};
pub use read::is_unfinished;
pub use stack::Stack;
pub use symbol::Symbol;
pub use top_level::TopLevel;
pub use uses::Uses;
pub use words::{has_scheme_comment, lexemes, line_shape};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scheme.pest"]
struct Grammar;

/// The values of every level, on both machines.
#[derive(Clone, Default)]
pub enum Value {
    Number(Number),
    Boolean(bool),
    Text(Rc<String>),
    Symbol(Symbol),
    Empty,
    Pair(PairId),
    /// A pair that holds `#f` and a procedure until the promise is forced, and then `#t` and the value.
    Promise(PairId),
    Primitive(Primitive),
    Procedure(Procedure),
    /// A closure of the substitution model, which has no environment: just a closed `lambda`.
    Closure(Expr),
    #[default]
    Void,
}

impl Value {
    /// What a name means at a level, until the program defines it.
    fn built_in(name: &str, level: Level) -> Option<Self> {
        primitive::value_named(name, level)
    }
}

/// A pair's place in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PairId(u32);

/// A frame's place in the store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FrameId(u32);

impl FrameId {
    /// The global environment. Its bindings are in `Globals`.
    pub const GLOBAL: Self = Self(0);
}

/// A body's place in the code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BodyId(u32);

/// A closure of the environment model. No `lambda` is evaluated twice in one frame, so two that have the
/// same body and the same environment are one object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Procedure {
    pub body: BodyId,
    pub env: FrameId,
}

/// An index into the table of primitives. It fills a word, because a value with padding is slower to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Primitive(usize);
