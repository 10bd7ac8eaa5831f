//! The terminal is put back on every way out.

use super::*;

#[track_caller]
fn assert_put_back(window: &Window) {
    let screen = window.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_eq!(window.folder.read("before"), window.folder.read("after"));
}

/// The stepper, between two records of the terminal's settings.
fn watched(program: &str) -> Window {
    let step = quoted(&format!("echo $$ > pid; exec cse step -e {}", quoted(program)));
    let line = format!(
        "ulimit -c 0; stty -g > before; sh -c {step}; code=$?; stty -g > after; echo \"exit $code.\""
    );
    let mut window = Window::shell(&line, (80, 24));
    window.shows(" row 1 ");
    assert!(window.screen().alternate_screen());
    window
}

#[test]
fn by_a_key() {
    for_each(["q", CTRL_C, "\x04", ":quit\r"], |key| {
        let mut window = watched(FACTORIAL);
        window.press(key).shows("exit 0.");
        assert_put_back(&window);
    });
}

#[test]
fn by_a_signal() {
    for_each([("TERM", 143), ("HUP", 129), ("QUIT", 131), ("INT", 0)], |(signal, code)| {
        let mut window = watched(FACTORIAL);
        window.folder.shell(&format!("kill -{signal} $(cat pid)")).ok();
        window.shows(&format!("exit {code}."));
        assert_put_back(&window);
    });
}

#[test]
fn in_the_middle_of_a_long_move() {
    let mut window = watched(ENDLESS);
    window.press(END).shows("Ctrl-C stops");
    window.press("q").shows("exit 0.");
    assert_put_back(&window);
}

#[test]
fn on_a_row_that_fails_with_the_error_left_in_view() {
    let mut window = watched("1 + 2 / 0");
    window.press(END).press("q").shows("exit 1.").has("division by zero");
    assert_put_back(&window);
}

#[test]
fn to_a_repl_that_has_kept_its_definitions() {
    let mut window = Window::shell("exec cse", (80, 24));
    window.shows("cse> ");
    window.press("let k = 41\r:step k + 1\r").shows(" row 1 of");
    window.press("q").shows("cse> :step k + 1 \ncse> ");
    window.press("k + 2\r").shows("\n43 ");
}

#[test]
fn lines_are_used_where_a_screen_is_not_wanted() {
    for_each(["TERM=dumb cse step -e 1", "cse step --plain -e 1", "cse step -e 1 | cat"], |line| {
        let mut window = Window::shell(line, (80, 24));
        window.shows("Press Enter for the next row");
        assert!(!window.screen().alternate_screen());
    });
}
