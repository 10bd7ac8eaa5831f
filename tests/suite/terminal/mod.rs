//! The command line, the line editor, the full screen, files and streams.

mod command_line;
mod files;
mod repl;
mod screen;
mod streams;
