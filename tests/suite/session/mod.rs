//! How the REPL reads its lines, and what it keeps between them.

mod command_line;
mod hints;
mod repl;
