//! All that the core needs from the world outside it. The terminal and the browser each supply it.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::source::Result;

/// Writes a file's content. The inner error is that of a run which stopped after writing some of it.
pub type ContentWriter<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<Result<()>> + 'a>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
}

pub trait Surroundings {
    /// At most `most` bytes of a file, or of standard input for `-`.
    fn read(&self, path: &Path, most: usize) -> Result<Vec<u8>>;

    /// Replaces a file whole or not at all.
    fn write(&self, path: &Path, content: ContentWriter<'_>) -> Result<()>;

    fn make_folder(&self, path: &Path) -> Result<()>;

    /// `None` if there is nothing at the path.
    fn kind_of(&self, path: &Path) -> Option<FileKind>;

    /// The names of what is in a folder.
    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>>;

    /// Whether writing to `output` would replace `input`, which may be `-`.
    fn is_same_file(&self, input: &Path, output: &Path) -> bool;

    /// The one path that all links to the same folder lead to.
    fn without_links(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// What `~` stands for.
    fn home(&self) -> Option<PathBuf>;

    /// The time since the start of 1970.
    fn now(&self) -> Duration;

    /// The memory that the process uses, in bytes.
    fn memory_in_use(&self) -> usize;

    /// Whether the user has asked to stop, as Ctrl-C does.
    fn is_interrupted(&self) -> bool;

    fn clear_interrupt(&self);

    /// Does work that cannot poll `is_interrupted`, and stops waiting for it on an interruption.
    fn wait_for(&self, work: Box<dyn FnOnce() + Send>) -> Result<()>;
}
