//! Definitions, settings and commands: all that the shell, the REPL and the browser share.

mod advice;
pub mod arguments;
pub mod choices;
pub mod command_line;
pub mod commands;
pub mod console;
mod define;
mod dialogue;
pub mod evaluate;
pub mod examples;
pub mod files;
pub mod input;
mod job;
pub mod language;
mod likelier;
pub mod options;
mod output;
mod read_back;
mod reading;

pub mod script;
mod settings;
mod sheet;
mod state;
pub mod subject;

pub use settings::Settings;
pub use state::Session;
