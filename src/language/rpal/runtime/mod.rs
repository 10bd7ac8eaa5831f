//! RPAL's values and what can be done with them. The CSE and SECD machines share all of it.

pub mod apply;
pub mod control;
mod env;
mod meaning;
pub mod recursion;
pub mod show;
mod stack;
mod text;
mod tuple;
mod value;

pub use env::{Env, bind};
pub use stack::Stack;
pub use text::Text;
pub use tuple::Tuple;
pub use value::{Integers, Partial, Value};
