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
mod derivations;
mod difftest;
mod environments;
mod errors;
mod exams;
mod export;
mod fuzz_findings;
mod handouts;
mod installing;
mod l3;
mod limits;
mod machines;
mod manual;
mod programs;
mod properties;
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
mod textbook;
mod tutor;
mod welcome;
mod windows;
mod workbooks;
