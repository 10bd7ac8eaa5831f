//! RPAL: text → syntax tree → standardized tree → control structures, and the values they compute.

pub mod basic;
pub mod binders;
pub mod definitions;
pub mod flatten;
pub mod format;
pub mod labelled;
mod meaning;
pub mod operator;
pub mod pattern;
pub mod runtime;
pub mod signs;
pub mod standardize;
pub mod syntax;
pub mod term;
mod undefined;

pub type Name = std::rc::Rc<str>;
