//! The tests, as one program so that they link once. Each drives `cse` as a user or a script would.

mod beta;
mod check;
mod command_line;
mod consumers;
mod errors;
mod export;
mod fuzz_findings;
mod installing;
mod l3;
mod limits;
mod machines;
mod manual;
mod programs;
mod properties;
mod repl;
mod saved_files;
mod stepper;
mod support;
mod surroundings;
mod tables;
mod terminal;
mod tutor;
