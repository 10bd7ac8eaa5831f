//! The tests, as one program so that they link once. Each drives `cse` as a user or a script would.
//!
//! A module with the name of a folder of `src/` tests that folder, and `commands` has a file for each command.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    clippy::disallowed_macros,
    reason = "tests surround the core"
)]

mod check;
mod commands;
mod consumers;
mod difftest;
mod errors;
mod fuzz_findings;
mod imports;
mod installing;
mod language;
mod limits;
mod machine;
mod manual;
mod programs;
mod properties;
mod render;
mod session;
mod source;
mod support;
mod terminal;
mod windows;
