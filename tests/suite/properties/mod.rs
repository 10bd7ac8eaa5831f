//! Properties of made-up programs. The seed is fixed; `PROPTEST_CASES` sets how many are tried.

mod dice;
mod environments;
mod l3;
mod lambda;
mod marking;
mod rpal;
mod scheme;
mod stages;

use cse::{Interpreter, Reply};
use dice::for_any;

/// The lines in a new REPL.
fn enter(lines: &str) -> Reply {
    Interpreter::new().enter(lines)
}
