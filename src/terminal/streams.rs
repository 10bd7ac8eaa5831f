//! This process's standard output and standard error.

use std::env;
use std::io::{self, BufWriter, IsTerminal};
use std::rc::Rc;

use anstream::{AutoStream, ColorChoice};

use super::system::System;
use crate::session::console::{Console, Stream, Window};

const USUAL_SIZE: (usize, usize) = (80, 24);

pub fn console() -> Console {
    let (out, err) = (io::stdout(), io::stderr());
    let window = Window { size: window_size, has_unicode: locale_has_unicode() };
    let (out_window, err_window) = (out.is_terminal().then_some(window), err.is_terminal().then_some(window));
    let out_takes_color = takes_color(AutoStream::choice(&out), out.is_terminal());
    let err_takes_color = takes_color(AutoStream::choice(&err), err.is_terminal());
    let out = Stream::new(BufWriter::with_capacity(1 << 16, out), out_window);
    let err = Stream::new(err, err_window);
    Console::new(
        if out_takes_color { out.with_color() } else { out },
        if err_takes_color { err.with_color() } else { err },
        Rc::new(System),
    )
}

/// A Windows console shows colour codes as text, unless its ANSI mode can be turned on.
fn takes_color(choice: ColorChoice, is_terminal: bool) -> bool {
    choice != ColorChoice::Never
        && !(is_terminal && anstyle_query::windows::enable_ansi_colors() == Some(false))
}

fn window_size() -> (usize, usize) {
    terminal_size::terminal_size().map_or(USUAL_SIZE, |(width, height)| (width.0.into(), height.0.into()))
}

/// A locale that is not set at all says nothing, and nearly every terminal has Unicode.
fn locale_has_unicode() -> bool {
    let mut settings = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| env::var(name).ok());
    settings.find(|locale| !locale.is_empty()).is_none_or(|locale| locale.to_lowercase().contains("utf"))
}
