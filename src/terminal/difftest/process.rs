//! One run of the student's interpreter, which may crash, hang, print for ever or wait for input.

use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use super::process_tree;
use crate::difftest::{Exit, Outcome};
use crate::terminal::signals;

const TIME_BETWEEN_POLLS: Duration = Duration::from_millis(20);
/// An interpreter that ends this soon after its input is closed was waiting for input.
const TIME_AFTER_INPUT: Duration = Duration::from_millis(300);
/// A process that has left the process group may hold a pipe open for ever.
const TIME_TO_DRAIN: Duration = Duration::from_secs(1);
const KEPT_OF_STANDARD_ERROR: usize = 1 << 14;

/// The outcome means nothing if the user has interrupted.
pub fn run(command: &mut Command, timeout: Duration, most_bytes: usize) -> io::Result<Outcome> {
    // The input stays open, since at its end a read would return and the wait would go unseen.
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let (mut child, cleanup) = process_tree::start(command)?;
    let (Some(out), Some(err)) = (child.stdout.take(), child.stderr.take()) else {
        return Err(io::Error::other("its output cannot be read"));
    };
    let printed = PipeReader::start(out, move |bytes| bytes.truncate(most_bytes + 1))?;
    let errors = PipeReader::start(err, drop_middle)?;
    let exit = watch(&mut child, timeout, || printed.bytes().len() > most_bytes);
    if !matches!(child.try_wait(), Ok(Some(_))) {
        process_tree::stop(&mut child);
    }
    drop(cleanup);
    Ok(Outcome { exit: exit?, printed: printed.text(), errors: errors.text() })
}

/// Java names the cause at the start of a stack trace, and Python at the end.
fn drop_middle(bytes: &mut Vec<u8>) {
    if bytes.len() > 2 * KEPT_OF_STANDARD_ERROR {
        bytes.drain(KEPT_OF_STANDARD_ERROR..bytes.len() - KEPT_OF_STANDARD_ERROR);
    }
}

fn watch(child: &mut Child, timeout: Duration, has_endless_output: impl Fn() -> bool) -> io::Result<Exit> {
    // `wait_timeout` would close an input that the child still held.
    let (start, input) = (Instant::now(), child.stdin.take());
    loop {
        if let Some(status) = child.wait_timeout(TIME_BETWEEN_POLLS)? {
            return Ok(exit_of(status));
        }
        if has_endless_output() {
            return Ok(Exit::EndlessOutput);
        }
        if start.elapsed() >= timeout || signals::is_interrupted() {
            break;
        }
    }
    drop(input);
    let has_ended = child.wait_timeout(TIME_AFTER_INPUT.min(timeout / 4))?.is_some();
    Ok(if has_ended { Exit::WaitedForInput } else { Exit::TimedOut })
}

fn exit_of(status: ExitStatus) -> Exit {
    /// A shell that starts the interpreter passes on SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGKILL or SIGSEGV as
    /// 128 and the signal's number.
    const SIGNALS_FROM_A_SHELL: [i32; 6] = [132, 134, 135, 136, 137, 139];
    /// On Windows an exception that nothing handles gives a code that starts like this.
    const WINDOWS_EXCEPTION: u32 = 0xC;
    match status.code() {
        Some(0) => Exit::Finished,
        Some(code) if cfg!(unix) && SIGNALS_FROM_A_SHELL.contains(&code) => {
            Exit::Crashed(format!("signal {} (exit code {code})", code - 128))
        }
        Some(code) if code.cast_unsigned() >> 28 == WINDOWS_EXCEPTION => {
            Exit::Crashed(format!("exception {code:#X}"))
        }
        Some(code) => Exit::Error(code),
        None => Exit::Crashed(status.to_string().replace(':', "")),
    }
}

/// Reads a pipe on a thread of its own, so that the child never waits for us.
struct PipeReader {
    bytes: Arc<Mutex<Vec<u8>>>,
    /// This channel is closed when the pipe ends.
    reading: Receiver<()>,
}

impl PipeReader {
    fn start(
        mut pipe: impl Read + Send + 'static,
        trim: impl Fn(&mut Vec<u8>) + Send + 'static,
    ) -> io::Result<Self> {
        let (bytes, (is_reading, reading)) = (Arc::new(Mutex::new(Vec::new())), mpsc::channel());
        let wanted = Arc::downgrade(&bytes);
        thread::Builder::new().spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(length @ 1..) = pipe.read(&mut chunk)
                && let Some(bytes) = wanted.upgrade()
            {
                let mut bytes = bytes.lock().unwrap_or_else(PoisonError::into_inner);
                bytes.extend(&chunk[..length]);
                trim(&mut bytes);
            }
            drop(is_reading);
        })?;
        Ok(Self { bytes, reading })
    }

    fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.bytes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn text(self) -> String {
        let _ = self.reading.recv_timeout(TIME_TO_DRAIN);
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }
}
