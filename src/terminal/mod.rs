//! The command line, the REPL, the full screen, files and other processes.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "this is what surrounds the core")]

mod cli;
mod course_flags;
mod difftest;
mod interpreter;
mod manual;
mod pipe;
mod repl;
mod replace;
mod screen;
mod signals;
mod streams;
mod system;

pub use cli::main;
pub use interpreter::{Interpreter, Reply};
