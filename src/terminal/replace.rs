//! Replaces a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::source::{Diagnostic, Result};
use crate::trace::{ContentWriter, interrupt};

/// What an unfinished run wrote is kept, but never in place of a file that exists.
pub fn write_file(path: &Path, content: ContentWriter<'_>) -> Result<()> {
    let written = match open_stream(path)? {
        Some(stream) => stream.and_then(|stream| write_buffered(stream, content)),
        None => replace(path, content),
    };
    written.map_err(|cause| Diagnostic::file("write", &path.display().to_string(), &cause))?
}

/// Opens a device, a FIFO or a file that this process was given open. Those are appended to, and never
/// replaced.
fn open_stream(path: &Path) -> Result<Option<io::Result<Box<dyn Write>>>> {
    let Ok(metadata) = path.metadata() else { return Ok(None) };
    if metadata.is_file() {
        let handle = Handle::from_path(path).ok();
        if handle.is_some() && handle == Handle::stdout().ok() {
            return Ok(Some(Ok(Box::new(io::stdout()))));
        } else if handle.is_some() && handle == Handle::stderr().ok() {
            return Ok(Some(Ok(Box::new(io::stderr()))));
        } else if !is_descriptor(path) {
            return Ok(None);
        }
    }
    // A FIFO does not open until it has a reader.
    let path = path.to_owned();
    let opened = interrupt::unless_raised(move || File::options().append(true).open(path))?;
    Ok(Some(opened.map(|file| Box::new(file) as Box<dyn Write>)))
}

/// Whether the path is like `/dev/fd/3`, or is a link to such a path.
fn is_descriptor(path: &Path) -> bool {
    let is_in_fd_folder = |link: PathBuf| {
        let folder = link.parent().and_then(|folder| folder.canonicalize().ok());
        folder.is_some_and(|folder| {
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
        })
    };
    std::iter::successors(Some(path.to_owned()), |link| Some(link.parent()?.join(link.read_link().ok()?)))
        .any(is_in_fd_folder)
}

fn write_buffered(stream: impl Write, content: ContentWriter<'_>) -> io::Result<Result<()>> {
    let mut out = BufWriter::new(stream);
    let outcome = content(&mut out)?;
    out.flush()?;
    Ok(outcome)
}

fn replace(path: &Path, content: ContentWriter<'_>) -> io::Result<Result<()>> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let permissions = fs::metadata(&target).ok().map(|existing| existing.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(ErrorKind::PermissionDenied.into());
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // While the run lasts its output has no name, so a process that is killed leaves nothing behind.
    let mut unnamed = tempfile::tempfile_in(folder)?;
    let outcome = write_buffered(&unnamed, content)?;

    // A plain new file gets the usual permissions, where a temporary one would be private.
    let mut draft =
        tempfile::Builder::new().prefix(".cse-").make_in(folder, |path| File::create_new(path))?;
    let draft_path = draft.path().to_owned();
    let _if_terminated = super::signals::Cleanup::new(move || drop(fs::remove_file(draft_path)));
    unnamed.rewind()?;
    io::copy(&mut unnamed, draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    let Some(permissions) = permissions else { return Ok(draft.persist(&target).map(|_| outcome)?) };
    draft.as_file().set_permissions(permissions)?;

    let (stop, draft) = match outcome {
        Err(stop) => (stop, draft),
        Ok(()) => match draft.persist(&target) {
            Ok(_) => return Ok(Ok(())),
            Err(refused) => {
                let error = Diagnostic::file("replace", &path.display().to_string(), &refused.error);
                (
                    error.hint("if a program such as Excel has it open, close it there and try again"),
                    refused.file,
                )
            }
        },
    };
    let kept = free_name_beside(path)?;
    draft.persist_noclobber(&kept)?;
    Ok(Err(stop.note(format!("{} is unchanged; the output so far is in {}", path.display(), kept.display()))))
}

/// `table.partial.tex`, or `table.partial-2.tex` if that is taken.
fn free_name_beside(path: &Path) -> io::Result<PathBuf> {
    let extension = path.extension().map_or(String::new(), |extension| format!(".{}", extension.display()));
    let numbers = [String::new()].into_iter().chain((2..).map(|number: u32| format!("-{number}")));
    let mut names = numbers.map(|number| path.with_extension(format!("partial{number}{extension}")));
    Ok(names.find(|name| !name.exists()).ok_or(ErrorKind::AlreadyExists)?)
}
