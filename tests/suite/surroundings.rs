//! Pipes, disks, homes and terminals that are not as they should be.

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
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let definition = format!("let s = '{}'\n:save old.rpal\n", "x".repeat(5000));
    let folder =
        Folder::new().with("old.tex", "precious").with("old.rpal", "precious").with("lines", definition);
    for_each([&format!("cse trace -o old.tex -e '{FACTORIAL}'"), "cse < lines"], |line| {
        folder.shell(&format!("trap '' XFSZ; ulimit -f 1; {line}")).fails(2, "cannot write old.");
    });
    assert_eq!([folder.read("old.tex"), folder.read("old.rpal")], ["precious"; 2]);
    assert_eq!(folder.names(), ["lines", "old.rpal", "old.tex"]);
}

#[test]
fn a_home_that_cannot_be_written_costs_one_warning() {
    let folder = Folder::new().with("home", "a file, so not even root can make a folder in it");
    let mut terminal = Terminal::start(&folder, "HOME=$PWD/home exec cse --color never");
    let mut shown = terminal.until("cse> ");
    shown += &(terminal.enter("1 + 1", "cse> ") + &terminal.enter("2 + 2", "cse> "));
    assert_eq!(shown.has("2\n4\n").matches("history is not saved").count(), 1, "{shown}");
}

#[test]
fn a_damaged_history_keeps_its_sound_lines() {
    let folder = Folder::new().with("history", b"#V2\n\xFF\xFE\0\n6 * 7\n");
    let mut terminal = Terminal::start(&folder, "CSE_HISTORY=history exec cse --color never");
    terminal.until("cse> ").lacks("warning");
    assert_eq!(terminal.enter("\x1b[A", "cse> "), "42\n");
}

#[test]
fn two_repls_share_one_history() {
    let folder = Folder::new();
    let [mut first, mut second] = [(); 2].map(|()| Terminal::repl(&folder));
    first.enter("1", "cse> ");
    second.enter("2", "cse> ");
    first.enter("3", "cse> ");
    let mut third = Terminal::repl(&folder);
    assert_eq!(third.enter("\x1b[A\x1b[A\x1b[A", "cse> "), "1\n");
    assert_eq!(third.enter("\x1b[A\x1b[A\x1b[A", "cse> "), "2\n");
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
fn output_to_an_open_stream_is_added_to_it() {
    for_each(
        ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"],
        |redirected| {
            let folder = Folder::new().with("log", "old\n");
            folder.shell(&format!("cse trace -e 1 --format tsv -o {redirected}")).ok();
            assert!(folder.read("log").starts_with("old\nRULE\t"), "{redirected}");
        },
    );
}

#[test]
fn no_command_writes_over_its_own_input() {
    let folder = Folder::new().with("q.txt", "1 + 2").with("a.txt", "RULE\tSTACK\n");
    folder.shell("ln -s q.txt link.txt").ok();
    for_each(
        [
            "cse trace q.txt -o q.txt",
            "cse ast q.txt -o ./link.txt",
            "cse trace - -o q.txt < q.txt",
            "cse check a.txt --program q.txt -o a.txt",
            r"printf ':load q.txt\n:trace -o q.txt\n' | cse",
        ],
        |line| {
            folder.shell(line).fails(2, "is an input of this command");
        },
    );
    assert_eq!([folder.read("q.txt"), folder.read("a.txt")], ["1 + 2", "RULE\tSTACK\n"]);
    folder.pipe("", "let x = 1\n:save d.rpal\n:load d.rpal\n:save d.rpal\n").ok();
}

#[test]
#[cfg(target_os = "linux")]
fn an_export_that_is_killed_leaves_nothing_behind() {
    for_each(["TERM", "KILL"], |signal| {
        let folder = Folder::new().with("t.txt", "precious");
        folder.shell(&format!(
            "cse trace --max-steps 0 --width 60 -e 'let rec f n = f n in f 1' -o t.txt &
             until ls -l /proc/$!/fd | grep -q \"$PWD/\"; do sleep 0.05; done; kill -{signal} $!; wait"
        ));
        assert_eq!((folder.names(), folder.read("t.txt")), (vec!["t.txt".into()], "precious".into()));
    });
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

#[test]
fn ctrl_c_stops_the_wait_for_a_fifo_and_a_long_parse() {
    let folder = Folder::new().with("long.rpal", "(1),".repeat(1_000_000) + "1");
    folder.shell("mkfifo fifo").ok();
    let mut terminal = Terminal::repl(&folder);
    terminal.enter("let x = 7", "cse> ");
    for_each([":load fifo", ":trace -o fifo 1", ":deltas long.rpal"], |line| {
        terminal.press(line).press("\r").until("\n");
        // Until then the editor may still have the terminal, and would take Ctrl-C for a key.
        std::thread::sleep(std::time::Duration::from_millis(300));
        terminal.press("\x03").until("cse> ").has("interrupted");
        folder.shell("rm fifo; mkfifo fifo").ok();
    });
    assert_eq!(terminal.enter("x", "cse> "), "7\n");
}
