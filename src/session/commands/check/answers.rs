//! The files that `check` is given, and the reports that go back to their writers.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

use crate::marking::verdict::Verdict;
use crate::render::Look;
use crate::session::files::Files;
use crate::source::{Diagnostic, Result};
use crate::trace::{FileKind, interrupt};

pub struct Answer {
    pub path: PathBuf,
    /// Its path from the folder that was given, or else as it was given.
    relative: PathBuf,
}

/// Each file that these paths name. Wildcards are expanded, and folders are walked.
pub fn find(paths: &[PathBuf], files: &Files) -> Result<Vec<Answer>> {
    let mut answers = Vec::new();
    for path in paths.iter().flat_map(|path| files.expand_wildcards(path)) {
        if path == Path::new("-") || files.surroundings.kind_of(&path) != Some(FileKind::Folder) {
            answers.push(Answer { relative: path.clone(), path });
            continue;
        }
        let found = walk(&path, files)?;
        if found.is_empty() {
            return Err(Diagnostic::usage(format!("there are no answers in {}", path.display())));
        }
        answers.extend(found.into_iter().map(|relative| Answer { path: path.join(&relative), relative }));
    }
    Ok(answers)
}

/// The files in a folder and below it, in the order of their names.
fn walk(top: &Path, files: &Files) -> Result<Vec<PathBuf>> {
    let (mut found, mut unvisited, mut visited) = (Vec::new(), vec![PathBuf::new()], HashSet::new());
    while let Some(relative) = unvisited.pop() {
        interrupt::check()?;
        let path = top.join(&relative);
        if files.surroundings.kind_of(&path) != Some(FileKind::Folder) {
            found.push(relative);
        // A link may lead back to a folder that has been walked.
        } else if visited.insert(files.surroundings.without_links(&path)) {
            let names = files.surroundings.list(&path)?;
            unvisited
                .extend(names.into_iter().filter(|name| !is_litter(name)).map(|name| relative.join(name)));
        }
    }
    found.sort();
    Ok(found)
}

/// Hidden files, and what office programs and zip tools leave behind.
fn is_litter(name: &Path) -> bool {
    let name = name.to_string_lossy();
    name.starts_with('.')
        || name.starts_with("~$")
        || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name)
}

/// Writes each answer's whole report into `folder`, under the answer's own path with `.txt` added.
pub fn write_feedback(folder: &Path, marked: &[(Answer, Verdict)], look: Look, files: &Files) -> Result<()> {
    for (answer, verdict) in marked {
        // Without its root and its `..`s, a path cannot lead out of the folder.
        let inside: PathBuf =
            answer.relative.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let named = |copy: usize| {
            let mut name = folder.join(&inside).into_os_string();
            name.push(if copy == 1 { ".txt".into() } else { format!(" ({copy}).txt") });
            PathBuf::from(name)
        };
        let name = |copy: usize| {
            if inside.as_os_str().is_empty() { folder.join(format!("{copy}.txt")) } else { named(copy) }
        };
        let path = (1..).map(name).find(|path| !files.exists(path)).unwrap_or_else(|| name(1));
        files.surroundings.make_folder(path.parent().unwrap_or(folder))?;
        files.write_text(&path, &verdict.in_full(look))?;
    }
    Ok(())
}
