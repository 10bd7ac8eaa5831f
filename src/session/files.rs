//! The files that a command reads and writes. It never writes its output over its own input.

use std::cell::RefCell;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use crate::source::{Diagnostic, MAX_ENCODED_BYTES, Result, Source, text_of};
use crate::trace::{ContentWriter, FileKind, Surroundings};

pub const STDIN: &str = "<stdin>";

pub struct Files {
    pub surroundings: Rc<dyn Surroundings>,
    /// What the current command works from.
    inputs: RefCell<Vec<PathBuf>>,
}

/// What errors call a file.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { STDIN.into() } else { path.display().to_string() }
}

impl Files {
    pub fn new(surroundings: Rc<dyn Surroundings>) -> Self {
        Self { surroundings, inputs: RefCell::default() }
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.surroundings.kind_of(path).is_some()
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.surroundings.kind_of(path) == Some(FileKind::File)
    }

    /// At most `most` bytes.
    pub fn read_bytes(&self, path: &Path, most: usize) -> Result<Vec<u8>> {
        if path != Path::new("-") && self.surroundings.kind_of(path) == Some(FileKind::Folder) {
            return Err(Diagnostic::usage(format!("{} is a folder, not a file", path.display())));
        }
        self.protect(path);
        self.surroundings.read(path, most)
    }

    pub fn read_source(&self, path: &Path) -> Result<Rc<Source>> {
        let name = name_of(path);
        Source::new(&name, &text_of(&name, &self.read_bytes(path, MAX_ENCODED_BYTES + 1)?)?)
    }

    /// Makes a file one of the current command's inputs.
    pub fn protect(&self, path: &Path) {
        self.inputs.borrow_mut().push(path.to_owned());
    }

    pub fn begin_command(&self) {
        self.inputs.borrow_mut().clear();
    }

    pub fn write(&self, path: &Path, content: ContentWriter<'_>) -> Result<()> {
        if self.inputs.borrow().iter().any(|input| self.surroundings.is_same_file(input, path)) {
            let message = format!("{} is an input of this command, so it is not overwritten", path.display());
            return Err(Diagnostic::usage(message).hint("give `-o` another name"));
        }
        self.surroundings.write(path, content)
    }

    pub fn write_text(&self, path: &Path, text: &str) -> Result<()> {
        self.write(path, Box::new(|out| out.write_all(text.as_bytes()).map(Ok)))
    }

    /// Refuses a folder in which something could be overwritten. `option` is the one that named it.
    pub fn require_empty_folder(&self, path: &Path, option: &str) -> Result<()> {
        let obstacle = match self.surroundings.kind_of(path) {
            Some(FileKind::File) => "is a file",
            Some(FileKind::Folder) if !self.surroundings.list(path)?.is_empty() => "is not empty",
            _ => return Ok(()),
        };
        Err(Diagnostic::usage(format!("{} {obstacle}, so it is not overwritten", path.display()))
            .hint(format!("give `{option}` a new or an empty folder")))
    }

    /// The path itself if it exists or nothing matches it. Otherwise what its wildcards match, in order.
    pub fn expand_wildcards(&self, path: &Path) -> Vec<PathBuf> {
        if self.exists(path) {
            return vec![path.to_owned()];
        }
        let mut found = vec![PathBuf::new()];
        for part in path.components() {
            found = found.iter().flat_map(|folder| self.matches_in(folder, part)).collect();
        }
        found.retain(|path| self.exists(path));
        found.sort();
        if found.is_empty() { vec![path.to_owned()] } else { found }
    }

    fn matches_in(&self, folder: &Path, part: Component<'_>) -> Vec<PathBuf> {
        let wildcard = match part {
            Component::Normal(name) => name.to_str().filter(|name| name.contains(['*', '?', '['])),
            _ => None,
        };
        let Some(Ok(pattern)) = wildcard.map(glob::Pattern::new) else { return vec![folder.join(part)] };
        let as_a_shell = glob::MatchOptions {
            case_sensitive: !cfg!(windows),
            require_literal_separator: true,
            require_literal_leading_dot: true,
        };
        let names = self.surroundings.list(&Path::new(".").join(folder)).into_iter().flatten();
        names
            .filter(|name| pattern.matches_path_with(name, as_a_shell))
            .map(|name| folder.join(name))
            .collect()
    }
}
