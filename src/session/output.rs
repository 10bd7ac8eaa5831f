//! Sends a command's output to standard output, or to the file that `-o` names.

use std::io::{self, Write};

use super::settings::Settings;
use crate::render::{self, Heading, OutputKind};
use crate::source::Result;
use crate::trace::{Cell, Tree};

pub fn write(settings: &Settings, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    write_run(settings, |out| content(out).map(Ok))
}

/// Like `write`, for output that comes from a run. The run may fail after some has been written.
pub fn write_run(
    settings: &Settings,
    content: impl FnOnce(&mut dyn Write) -> io::Result<Result<()>>,
) -> Result<()> {
    match settings.output_file() {
        Some(path) => {
            // The file may be standard output under another name.
            settings.console.out().flush()?;
            settings.files.write(path, Box::new(content))
        }
        None => content(&mut settings.console.out())?,
    }
}

pub fn titled_tree(title: &str, tree: &Tree, settings: &Settings) -> Result<()> {
    let format = settings.format(OutputKind::Tree)?;
    write(settings, |out| render::write_titled_tree(format, title, tree, settings.look, out))
}

pub fn lines(lines: Vec<Cell>, settings: &Settings) -> Result<()> {
    let (format, heading) = (settings.format(OutputKind::Lines)?, Heading::plain(Vec::new(), lines));
    write(settings, |out| render::write_table(format, heading, Vec::new(), settings.look, out))
}
