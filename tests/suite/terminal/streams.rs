//! Closed pipes, full disks, and terminals that lack colour, width or Unicode.

use crate::support::*;

const ESCAPE: &str = "'\x1b]0;title\x07\u{9B}2J'";

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    for_each(["trace --max-steps 0", "trace --max-steps 0 --format jsonl", ""], |command| {
        let endless = format!(r#"cse {command} -e "let rec f d = f (Print 'x\n') in f 1""#);
        let run = Folder::new().shell(&format!("({endless}; echo exit $? >&2) | head -n 2"));
        assert_eq!((run.out.lines().count(), run.err.as_str()), (2, "exit 0\n"));
    });
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    for_each(
        [
            "cse trace -e 1 > /dev/full",
            "cse -e 1 > /dev/full",
            "echo 1 | cse > /dev/full",
            "cse trace -e 1 -o /dev/full",
        ],
        |line| {
            Folder::new().shell(line).fails(2, "no space left");
        },
    );
}

#[test]
fn a_dumb_terminal_gets_no_escapes() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, "TERM=dumb exec cse");
    terminal.until("cse> ");
    terminal.press(":trace 1 / 0\n\x04").finish().1.has("RULE").has("division by zero").lacks("\x1b");
}

#[test]
fn colour_needs_a_terminal_and_heeds_no_color() {
    let shown = |line: &str| Terminal::start(&Folder::new(), line).finish().1;
    shown("cse trace -e 1").has("\x1b[");
    shown("NO_COLOR=1 cse trace -e 1").lacks("\x1b");
    shown("cse trace -e 1 | cat").lacks("\x1b");
}

#[test]
fn everything_fits_40_columns() {
    let commands =
        ["trace", "trace -m secd", "trace --explain", "env", "st", "deltas", "compare", "step", "quiz"];
    let lines = commands.map(|command| format!("{command} -e '{FACTORIAL}'"));
    for_each(
        lines.iter().map(String::as_str).chain(["rules", "rules -m secd", "examples", "examples renaming"]),
        |line| {
            // The terminal's size is reset once more as it starts, so the shell waits for a key.
            let line = format!("read key; stty cols 40; NO_COLOR=1 cse {line} </dev/null");
            let (code, shown) = Terminal::start(&Folder::new(), &line).press("\r").finish();
            assert_eq!(code, 0);
            shown.fits(40);
        },
    );
}

#[test]
fn a_locale_without_unicode_gets_ascii() {
    let (_, shown) = Terminal::start(&Folder::new(), r"LC_ALL=C cse trace -e '(\x.x) 1'").finish();
    assert!(shown.has("gamma").is_ascii());
}

#[test]
fn control_characters_cannot_drive_the_terminal() {
    let program = format!("let s = {ESCAPE} in (s + 1, Print s)");
    let folder = Folder::new().with("answer", format!("RULE\tSTACK\n1\t{ESCAPE}\n"));
    for_each(
        [
            "trace --explain",
            "trace --format tsv",
            "trace --format jsonl",
            "trace -m secd",
            "env",
            "ast",
            "deltas",
            "compare",
            "quiz",
            "check answer",
        ],
        |command| {
            let run = folder.eval(command, &program);
            assert!(!(run.out + &run.err).contains(['\x1b', '\x07', '\u{9B}']), "{command}");
        },
    );
    let run = folder.pipe(
        "",
        format!("let s = {ESCAPE}\ns\n:defs\n:step {program}\nend\nenv\nquit\n\x1b\n:\x1b\n:load \x1b\n"),
    );
    assert!(!(run.out + &run.err).contains(['\x1b', '\x07', '\u{9B}']));
}

#[test]
fn the_prompt_shows_while_the_answers_go_to_a_file() {
    for_each(["xterm", "dumb"], |name| {
        let folder = Folder::new();
        let mut terminal = Terminal::start(&folder, &format!("TERM={name} exec cse > out.txt"));
        terminal.until("cse> ").has(":help");
        if name == "dumb" {
            terminal.press("6 * 7\n").until("cse> ");
        } else {
            terminal.enter("6 * 7", "cse> ");
        }
        terminal.press("\x04").finish();
        assert_eq!(folder.read("out.txt"), "42\n", "{name}");
    });
}
