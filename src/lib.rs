//! Runs RPAL, λ-terms and Scheme, and traces them as a lecture's rule-by-rule tables.
//!
//! The library is the REPL without a terminal. An [`Interpreter`] takes what you would type, commands
//! included, and gives back what would be printed.
//!
//! ```
//! let mut cse = cse::Interpreter::new();
//! cse.enter("let double x = 2 * x");
//! assert_eq!(cse.enter("double 21").output, "42\n");
//!
//! let table = cse.enter(":trace --format tsv 7 - 2").output;
//! assert_eq!(table.lines().nth(3), Some("6\te₀ -\t7 2 e₀\t"));
//! ```

mod deep;
#[cfg(not(target_family = "wasm"))]
mod difftest;
mod language;
mod machine;
mod marking;
mod render;
mod session;
mod source;
#[cfg(not(target_family = "wasm"))]
mod terminal;
mod trace;
mod tutor;
#[cfg(target_family = "wasm")]
mod web;

pub use source::Status;
#[cfg(not(target_family = "wasm"))]
pub use terminal::{Interpreter, Reply, main};
