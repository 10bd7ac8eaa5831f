//! The REPL, the stepper and the quiz, typed into a pseudo-terminal.

use crate::support::*;

const PROMPT: &str = "cse> ";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const PROGRAM: &str = "let Cube x = Power (x, 3)\r  where rec Power (b, n) = n eq 0 -> 1\r| b * Power (b, n-1)\rin Print (Cube 2)";

#[test]
fn a_first_visit() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, "exec cse --color never");
    assert_eq!(terminal.until(PROMPT).matches('\n').count(), 2);
    assert_eq!(terminal.enter("(λx.x-1)4 * 2", PROMPT), "6\n");
    terminal.enter(":trace", PROMPT).has("δ₁ = - x 1").has("⁰λ₁ˣ 4 2 e₀").has("Result: 6");
    terminal.enter(":env", PROMPT).has("└─ e₁  x = 4");
    terminal.enter("1 / 0", PROMPT).has("division by zero");
    assert_eq!(terminal.press(CTRL_D).finish().0, 0);
}

#[test]
fn an_unfinished_line_asks_for_more() {
    let folder = Folder::new();
    let mut terminal = Terminal::repl(&folder);
    terminal.enter("(1 +", "...> ");
    assert_eq!(terminal.enter("2)", PROMPT), "3\n");
    terminal.enter("(1 +", "...> ");
    terminal.press(CTRL_C).until(PROMPT);
    assert_eq!(terminal.enter("4", PROMPT), "4\n");
}

#[test]
fn a_pasted_program_runs_whether_or_not_the_terminal_marks_it() {
    for_each([format!("\x1b[200~{PROGRAM}\x1b[201~"), PROGRAM.to_owned()], |paste| {
        let folder = Folder::new();
        let mut terminal = Terminal::repl(&folder);
        terminal.press(&paste).press("\r").until("8\r\n").lacks("error");
        terminal.until(PROMPT);
        terminal.enter(":defs", PROMPT).has("no definitions");
    });
}

#[test]
fn history_outlives_the_repl() {
    let folder = Folder::new();
    Terminal::repl(&folder).enter("6 * 7", PROMPT);
    assert_eq!(Terminal::repl(&folder).enter(UP, PROMPT), "42\n");
}

#[test]
fn tab_completes_commands_settings_names_and_paths() {
    let folder = Folder::new().with("library.rpal", "let answer = 42 in answer");
    let mut terminal = Terminal::repl(&folder);
    assert_eq!(terminal.enter(":loa\t lib\t", PROMPT), "42\n");
    assert_eq!(terminal.enter("Ito\t (1+ans\t)", PROMPT), "'43'\n");
    terminal.enter(":set mach\t subs\t", "subst> ");
    assert_eq!(terminal.enter("(boo\t #t)", "subst> "), "#t\n");
}

#[test]
fn a_line_is_coloured_and_its_matching_bracket_marked() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, "exec cse");
    terminal.until(PROMPT);
    terminal.press("let x = (1)").until("\x1b[1;4m(").has("\x1b[35mlet");
}

#[test]
fn ctrl_c_stops_any_evaluation_and_keeps_the_definitions() {
    let folder = Folder::new();
    let mut terminal = Terminal::repl(&folder);
    terminal.enter("let x = 7", PROMPT);
    terminal.enter(":set max-memory 0", PROMPT);
    for started in [
        "let rec f n = f n in f (Print (6 * 7))",
        "(fn d. 3 ** 900000000) (Print (6 * 7))",
        "(L3 (define f (lambda () (f))) (display (* 6 7)) (f))",
    ] {
        terminal.press(started).press("\r").until("42");
        terminal.press(CTRL_C).until("interrupted");
        terminal.until(PROMPT);
    }
    assert_eq!(terminal.enter("x", PROMPT), "7\n");
}

#[test]
fn a_long_run_shows_its_step_count_until_ctrl_c_ends_it() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &format!("exec cse -m krivine --max-steps 0 -e '{OMEGA}'"));
    terminal.until("steps (Ctrl-C stops)");
    assert_eq!(terminal.press(CTRL_C).finish().0, 130);
}

#[test]
fn an_interrupted_trace_keeps_its_rows() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(
        &folder,
        &format!("exec cse trace --max-steps 0 --color never -m krivine -e '{OMEGA}'"),
    );
    terminal.until("steps (Ctrl-C stops)");
    let (code, rest) = terminal.press(CTRL_C).finish();
    rest.has("Γ₃").has("left out").has("interrupted").has("was about to fire on row");
    assert_eq!(code, 130);
}

#[test]
fn the_stepper_goes_on_at_enter_and_hands_back_to_the_repl() {
    let folder = Folder::new();
    let mut terminal = Terminal::repl(&folder);
    terminal.enter(":step --plain (λx.x-1)4 * 2", "step> ").has("row 1\n");
    terminal.enter("", "step> ").has("row 2\n");
    terminal.enter("until x", "step> ").has("e₁=[4/x]e₀");
    terminal.enter("back", "step> ").has("rule 4:").fits(80);
    terminal.enter("quit", PROMPT);
    assert_eq!(terminal.enter("1", PROMPT), "1\n");
}

#[test]
fn ctrl_c_in_the_stepper_stops_at_the_row_that_was_reached() {
    let folder = Folder::new();
    let mut terminal =
        Terminal::start(&folder, &format!("exec cse step --plain --color never -m krivine -e '{OMEGA}'"));
    terminal.until("step> ");
    terminal.press("end\r").until("Ctrl-C stops");
    terminal.press(CTRL_C).until("step> ").has("interrupted").has("row ");
    terminal.enter("goto 2", "step> ").has("row 2\n");
}

#[test]
fn the_quiz_asks_marks_and_scores() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, "exec cse quiz --plain --color never -e 7");
    terminal.until("rule? ");
    terminal.enter("1", "next CONTROL? ").has("right");
    terminal.enter("e0", "next STACK? ");
    terminal.enter("7", "rule? ").has("no, STACK is 7 e₀");
    terminal.press(CTRL_D).finish().1.has("rule 1: named 1 of 1, applied 0 of 1");
}

#[test]
fn a_likely_misreading_gets_a_note_on_a_terminal_only() {
    let shown = |line: &str| Terminal::start(&Folder::new().with("quiet.rpal", "1 + 2"), line).finish().1;
    shown(r"cse -m beta -e '(\xy.x) a b'").has("note: `xy` is read as the letters `x y`");
    shown(r"cse trace -m beta -e '\f.\x.f(fx)'").has("`f x`");
    shown("cse -m beta -e quit").has("`:quit`");
    shown("cse quiet.rpal").has("note: the program printed nothing; use `Print` to show a value");
    shown(r"cse -m beta -e '(\xs.xs) x ab'").lacks("note");
    assert_eq!(eval("-m beta", "quit").err, "");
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
