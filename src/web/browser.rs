//! The core's surroundings in a browser, where files are kept in memory.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::session::files::name_of;
use crate::source::{Diagnostic, Result};
use crate::trace::{ContentWriter, FileKind, Surroundings};

const BYTES_IN_A_PAGE: usize = 1 << 16;
const MOST_MEGABYTES_WRITTEN: usize = 64;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Date, js_name = now)]
    fn milliseconds_since_1970() -> f64;
}

pub fn now() -> Duration {
    Duration::from_millis(milliseconds_since_1970() as u64)
}

#[derive(Default)]
pub struct Browser {
    files: RefCell<BTreeMap<PathBuf, Vec<u8>>>,
    folders: RefCell<BTreeSet<PathBuf>>,
    /// The files that the page has not yet offered for download.
    written: RefCell<BTreeSet<PathBuf>>,
}

/// The one name of a file: `a/b`, for `./a/b` and `/a/b` too.
fn plain(path: &Path) -> PathBuf {
    path.components().filter(|part| !matches!(part, Component::CurDir | Component::RootDir)).collect()
}

impl Browser {
    pub fn put(&self, path: &Path, content: Vec<u8>) {
        self.files.borrow_mut().insert(plain(path), content);
    }

    pub fn remove(&self, path: &Path) -> Option<String> {
        self.written.borrow_mut().remove(path);
        Some(String::from_utf8_lossy(&self.files.borrow_mut().remove(path)?).into_owned())
    }

    pub fn take_written(&self) -> Value {
        let files = self.files.borrow();
        let file = |path: &PathBuf| {
            Some(json!({ "name": name_of(path), "text": String::from_utf8_lossy(files.get(path)?) }))
        };
        self.written.take().iter().filter_map(file).collect()
    }

    fn paths_in(&self, folder: &Path) -> BTreeSet<PathBuf> {
        let (files, folders, folder) = (self.files.borrow(), self.folders.borrow(), plain(folder));
        let first_part = |path: &PathBuf| Some(path.strip_prefix(&folder).ok()?.iter().next()?.into());
        files.keys().chain(folders.iter()).filter_map(first_part).collect()
    }
}

impl Surroundings for Browser {
    fn read(&self, path: &Path, most: usize) -> Result<Vec<u8>> {
        match self.files.borrow().get(&plain(path)) {
            Some(content) => Ok(content[..most.min(content.len())].to_vec()),
            None => Err(Diagnostic::usage(format!("cannot read {}: no such file", name_of(path)))
                .hint("a page sees only the files that are given to it; drop the file on the REPL")),
        }
    }

    fn write(&self, path: &Path, content: ContentWriter<'_>) -> Result<()> {
        let mut file = LimitedBuffer::default();
        let outcome =
            content(&mut file).map_err(|cause| Diagnostic::file("write", &name_of(path), &cause))?;
        self.put(path, file.0.take());
        self.written.borrow_mut().insert(plain(path));
        outcome
    }

    fn make_folder(&self, path: &Path) -> Result<()> {
        self.folders.borrow_mut().insert(plain(path));
        Ok(())
    }

    fn kind_of(&self, path: &Path) -> Option<FileKind> {
        if self.files.borrow().contains_key(&plain(path)) {
            return Some(FileKind::File);
        }
        let is_folder = self.folders.borrow().contains(&plain(path)) || !self.paths_in(path).is_empty();
        is_folder.then_some(FileKind::Folder)
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        Ok(Vec::from_iter(self.paths_in(folder)))
    }

    fn is_same_file(&self, input: &Path, output: &Path) -> bool {
        plain(input) == plain(output) && self.kind_of(output).is_some()
    }

    fn home(&self) -> Option<PathBuf> {
        None
    }

    fn now(&self) -> Duration {
        now()
    }

    fn memory_in_use(&self) -> usize {
        std::arch::wasm32::memory_size::<0>().saturating_mul(BYTES_IN_A_PAGE)
    }

    /// A page from a disk can share no memory with a busy worker, so it stops one by ending it.
    fn is_interrupted(&self) -> bool {
        false
    }

    fn clear_interrupt(&self) {}

    fn wait_for(&self, work: Box<dyn FnOnce() + Send>) -> Result<()> {
        work();
        Ok(())
    }
}

/// Output that is kept until its command is done.
#[derive(Clone, Default)]
pub struct LimitedBuffer(Rc<RefCell<Vec<u8>>>);

impl LimitedBuffer {
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&self.0.take()).into_owned()
    }
}

impl Write for LimitedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.borrow().len() + bytes.len() > MOST_MEGABYTES_WRITTEN << 20 {
            let cause = format!("it is over the browser's limit of {MOST_MEGABYTES_WRITTEN} megabytes");
            return Err(io::Error::new(ErrorKind::FileTooLarge, cause));
        }
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
