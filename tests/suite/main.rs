//! The tests, as one program so that they link once. Each drives `cse` as a user or a script would.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    clippy::disallowed_macros,
    reason = "tests surround the core"
)]

mod beta;
mod check;
mod command_line;
mod consumers;
mod difftest;
mod environments;
mod errors;
mod export;
mod fuzz_findings;
mod handouts;
mod help_and_hints;
mod imports;
mod installing;
mod l3;
mod lambda_notation;
mod limits;
mod machines;
mod manual;
mod programs;
mod properties;
mod quiz_and_compare;
mod repl;
mod saved_files;
mod scheme;
mod screen;
mod stages;
mod stepper;
mod support;
mod surroundings;
mod tables;
mod terminal;
mod windows;
mod workbooks;
