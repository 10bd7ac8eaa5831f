//! Where output goes: standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Session, Settings};
use crate::source::{Diagnostic, Result};

impl Session {
    /// Runs `write` on the destination that the settings name.
    pub(super) fn deliver(
        &self,
        settings: &Settings,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.deliver_run(settings, |out| write(out).map(Ok))
    }

    /// The same for output that comes from a run, which may itself fail after writing some.
    pub(super) fn deliver_run(
        &self,
        settings: &Settings,
        write: impl FnOnce(&mut dyn Write) -> io::Result<Result<()>>,
    ) -> Result<()> {
        match settings.options.output.as_deref().filter(|path| *path != Path::new("-")) {
            Some(path) => write_file(path, write),
            None => write(&mut self.console.out())?,
        }
    }
}

/// What an unfinished run wrote is kept, but never in place of a file that exists.
pub(super) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<Result<()>>,
) -> Result<()> {
    let attempt = || -> io::Result<Result<()>> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return write_buffered(&File::create(path)?, write);
        }
        let draft = draft_beside(&target, existing.as_ref())?;
        let outcome = write_buffered(draft.as_file(), write)?;
        draft.as_file().sync_all()?;
        match outcome {
            Err(stop) if existing.is_some() => {
                let kept = keep_beside(path, draft)?;
                Ok(Err(stop.note(format!(
                    "{} is unchanged; the output so far is in {}",
                    path.display(),
                    kept.display()
                ))))
            }
            outcome => Ok(draft.persist(&target).map(|_| outcome)?),
        }
    };
    attempt().map_err(|cause| Diagnostic::file("write", &path.display().to_string(), &cause))?
}

fn write_buffered<T>(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = BufWriter::new(file);
    let written = write(&mut out)?;
    out.flush()?;
    Ok(written)
}

fn draft_beside(target: &Path, existing: Option<&fs::Metadata>) -> io::Result<NamedTempFile> {
    if existing.is_some_and(|existing| existing.permissions().readonly()) {
        return Err(ErrorKind::PermissionDenied.into());
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // A plain new file gets the usual permissions, where a temporary one would be private.
    let draft = tempfile::Builder::new().prefix(".cse-").make_in(folder, |path| File::create_new(path))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

/// `table.partial.tex`, or `table.partial-2.tex` if that is taken.
fn keep_beside(path: &Path, draft: NamedTempFile) -> io::Result<PathBuf> {
    let extension = path.extension().map(|extension| format!(".{}", extension.display())).unwrap_or_default();
    let numbers = [String::new()].into_iter().chain((2..).map(|number: u32| format!("-{number}")));
    let mut names = numbers.map(|number| path.with_extension(format!("partial{number}{extension}")));
    let free = names.find(|name| !name.exists()).ok_or(ErrorKind::AlreadyExists)?;
    draft.persist_noclobber(&free)?;
    Ok(free)
}
