//! Definitions, settings and commands: all that the shell, the REPL and the browser share.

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
mod hints;
pub mod input;
mod job;
pub mod language;
mod notation_choice;
pub mod options;
mod output;
mod read_back;
mod reading;

mod rows;
pub mod script;
mod settings;
mod state;
pub mod subject;

pub use settings::Settings;
pub use state::Session;
