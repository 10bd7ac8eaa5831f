//! Ends a process together with all that it started.

use std::io;
use std::process::{Child, Command};

use crate::terminal::signals::Cleanup;

/// Starts a process. It and its descendants end when the `Cleanup` is dropped, or when a signal ends this
/// process.
#[cfg(unix)]
pub fn start(command: &mut Command) -> io::Result<(Child, Cleanup)> {
    use std::os::unix::process::CommandExt;

    use rustix::process::{Pid, Signal, kill_process_group};
    let child = command.process_group(0).spawn()?;
    let group = Pid::from_child(&child);
    Ok((child, Cleanup::new(move || _ = kill_process_group(group, Signal::KILL))))
}

#[cfg(not(unix))]
pub fn start(command: &mut Command) -> io::Result<(Child, Cleanup)> {
    Ok((command.spawn()?, Cleanup::new(|| ())))
}

/// Ends a child that is still running. Windows can find its descendants only while it lives.
pub fn stop(child: &mut Child) {
    if cfg!(windows) {
        let _ = Command::new("taskkill").args(["/T", "/F", "/PID", &child.id().to_string()]).output();
    }
    let _ = child.kill();
    let _ = child.wait();
}

/// A process can leave its group, as `timeout` and `setsid` do. Linux lets us adopt it, and end it later.
#[cfg(target_os = "linux")]
pub fn adopt_orphans() -> Cleanup {
    use rustix::process::{Signal, WaitOptions, getpid, kill_process, set_child_subreaper, waitpid};
    let inherited = children();
    let _ = set_child_subreaper(Some(getpid()));
    let end = move |orphan| !inherited.contains(&orphan) && kill_process(orphan, Signal::KILL).is_ok();
    Cleanup::new(move || {
        // When an orphan ends, its own children become ours, so this repeats until there are none.
        while let orphans @ [_, ..] =
            &children().into_iter().filter(|&child| end(child)).collect::<Vec<_>>()[..]
        {
            for &orphan in orphans {
                let _ = waitpid(Some(orphan), WaitOptions::empty());
            }
        }
    })
}

#[cfg(not(target_os = "linux"))]
pub fn adopt_orphans() -> Cleanup {
    Cleanup::new(|| ())
}

#[cfg(target_os = "linux")]
fn children() -> Vec<rustix::process::Pid> {
    let this = std::process::id().to_string();
    let child = |entry: std::fs::DirEntry| {
        let id = rustix::process::Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        // The line is `id (name) state parent …`, and the name may hold anything.
        let status = std::fs::read_to_string(entry.path().join("stat")).ok()?;
        (status.rsplit_once(')')?.1.split_whitespace().nth(1)? == this).then_some(id)
    };
    std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
}
