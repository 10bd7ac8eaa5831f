//! The full screen, in a real pseudo-terminal.

mod leaving;
mod quiz;
mod window;

use crate::support::*;
use window::Window;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";
const PAGE_UP: &str = "\x1b[5~";
const PAGE_DOWN: &str = "\x1b[6~";
const CTRL_C: &str = "\x03";

const POWER: &str = "let Fifth x = Power (x, 5)
  where rec Power (b, n) = n eq 0 -> 1
    | b * Power (b, n-1)
in Print (Fifth 2)";
const TWICE: &str = "(λf.λx.f (f x)) (λg.λy.g (g y)) (λz.z) 7";
const L3_FACTORIAL: &str = "(define f (lambda (n) (if (= n 0) 1 (* n (f (- n 1)))))) (f 3)";
const ENDLESS: &str = "let rec f n = f (n + 1) in f 0";

fn wheel_down(column: u16, line: u16) -> String {
    format!("\x1b[<65;{column};{line}M")
}

#[test]
fn all_that_explains_a_row_is_in_view_at_80_by_24() {
    let mut window = Window::on("step", POWER);
    let shown = window.reach(":goto 60\r", "60 of 123");
    shown.has("ROW │ RULE │ CONTROL").has("▶  60 │ 1    │ e₀ e₁ γ Print").has("rule 1: Power has the value");
    shown.has("δ₀ = γ λ₁[Fifth] λ₂ˣ").has("▶ δ₇ = * b γ Power τ₂ b - n 1").has("in Print (Fifth 2)");
    shown.has("▶       └─ e₉  b = 2, n = 3").has("? keys  q quit");
    assert!(window.underlined().contains(&"Power".to_owned()), "{:?}", window.underlined());
    window.reach(END, "123 of 123").has("CONTROL").has("─ printed").has("\n32 ").has("Result: dummy");
    window.reach(HOME, "1").lacks("─ printed");
}

#[test]
fn single_keys_move() {
    let mut window = Window::on("step", FACTORIAL);
    for (keys, row) in [
        (RIGHT, "2"),
        (PAGE_DOWN, "10"),
        (LEFT, "9"),
        (PAGE_UP, "1"),
        (":until rule 13\r", "8"),
        ("r", "21"),
        ("R", "8"),
        (":until n = 1\r", "39"),
        ("u", "45"),
        (":8\r", "8"),
        ("o", "51"),
    ] {
        window.reach(keys, row);
    }
}

#[test]
fn a_search_takes_either_spelling_and_goes_both_ways() {
    let mut window = Window::on("step", FACTORIAL);
    window.reach("/e3 delta4\r", "13");
    window.reach("/=[2/n]\r", "26");
    window.press("n").shows("is in no row after row 26");
    window.reach("/⁰λ₂ᶠ ⁰η₂ᶠ\r", "35");
    window.reach("N", "22");
}

#[test]
fn a_bad_move_is_explained_and_moves_nothing() {
    let mut window = Window::on("step", FACTORIAL);
    window.press(":until rule 99\r").shows("no rule `99`").has("its rules are 1, 2").has(" row 1 of");
    window.press(":until n >= 1\r").shows("as in `until n = 1`");
    window.reach(RIGHT, "2").lacks("error");
}

#[test]
fn the_wheel_scrolls_what_is_under_it_and_a_click_goes_to_a_row() {
    let mut window = Window::on("step", POWER);
    window.reach(":60\r", "60").has("  57 │");
    window.reach(&wheel_down(20, 3), "61").lacks("  57 │");
    window.reach("\x1b[<0;20;2M", "58");
    window.reach(END, "123").has("▶ e₀ = PE");
    window.press(&wheel_down(60, 22)).shows("environments ↑1").lacks("e₀ = PE").has("row 123 of");
}

#[test]
fn the_environments_have_callers_and_values_and_those_out_of_reach_are_dim() {
    let mut window = Window::on("step", "let f x = x in f 1 + f 2");
    window.reach(":until x = 1\r", "12");
    let shown = window.press("e").shows("(caller e₁, returns 2)");
    let is_dim = |name: &str| {
        let (row, line) = shown.lines().enumerate().find(|(_, line)| line.contains(name)).unwrap();
        let column = line[..line.find(name).unwrap()].chars().count();
        window.screen().cell(row as u16, column as u16).unwrap().dim()
    };
    assert_eq!(["f = ", "x = 2", "x = 1"].map(is_dim), [false, true, false]);
}

#[test]
fn a_folded_call_is_one_row_with_its_value() {
    let mut window = Window::on("step", FACTORIAL);
    window.reach(":until n = 2\r", "26");
    window.reach("f", "21").has("f (n-1) with n = 2 gives 2  (27 rows)");
    window.reach(RIGHT, "48");
    window.reach(":back 2\r", "20");
    window.reach(&format!("{RIGHT}F"), "21");
    window.reach(":next 13\r", "34").has("f (n-1) with n = 1 gives 1");
    window.reach(&format!("f{RIGHT}"), "35").lacks("gives");
}

#[test]
fn a_recursion_reads_as_its_calls_and_their_values() {
    let calls = Window::on("step", FACTORIAL).press(":until n = 2\rc").shows("─ calls");
    calls.has("└─ f 3 with n = 3 gives 6").has("▶    └─ f (n-1) with n = 2 gives 2");
    Window::on("step --lang l3", L3_FACTORIAL).press("c").shows("─ calls").has("(f (- 3 1)) gives 2");
}

#[test]
fn on_beta_any_redex_can_be_picked_and_then_another() {
    let mut window = Window::on("step -m beta", "(λx.x x) ((λy.y) z)");
    window.shows("row 1 of 4, redex 1 of 2").has("(λy.y) z ((λy.y) z)");
    window.press("\t").shows("row 1 of 3, redex 2 of 2").has("(λx.x x) z");
    assert_eq!(window.underlined()[0].trim_matches(['(', ')']), "λy.y) z");
    window.reach(END, "3 of 3").has("Result: z z");
    window.press(HOME).press(":redex 1\r").shows("row 1 of 4, redex 1 of 2");
}

#[test]
fn every_machine_shows_its_whole_run_in_ascii_and_without_colour() {
    for_each(
        [
            ("cse", FACTORIAL),
            ("secd", FACTORIAL),
            ("krivine", TWICE),
            ("debruijn", TWICE),
            ("beta", TWICE),
            ("arith", "2 * (3 + 4)"),
            ("subst", L3_FACTORIAL),
        ],
        |(machine, program)| {
            let mut window = Window::on(&format!("step --ascii --color never -m {machine}"), program);
            let screens = [window.reach(":5\r", "5 of"), window.press(END).shows("Result: ")];
            screens[0].has(">   5 ").has("- source").has("^");
            assert!(screens.concat().is_ascii() && !window.has_colour(), "{}", screens.concat());
        },
    );
    assert!(Window::on("step", FACTORIAL).has_colour());
}

#[test]
fn a_row_too_tall_for_its_columns_is_still_shown_whole() {
    let table = eval("trace -m secd --format tsv", FACTORIAL).ok();
    let (index, dump) = table.column(4).into_iter().enumerate().max_by_key(|(_, dump)| dump.len()).unwrap();
    let shown =
        Window::on("step -m secd", FACTORIAL).reach(&format!(":{}\r", index + 1), &(index + 1).to_string());
    shown.replace([' ', '\n', '┆'], "").has(&dump.replace(' ', ""));
}

#[test]
fn the_window_can_be_any_size() {
    let mut window = Window::on("step", POWER);
    window.reach(":60\r", "60");
    window.resize(160, 50).shows("e₀ e₁ γ Print e₂ e₃ e₅ * b e₇ * b e₉ * b γ").has("▶ δ₇").has("e₀ = PE");
    window.resize(20, 5).reach(RIGHT, "61").has("▶  61");
    for (columns, rows) in [(2, 2), (300, 2), (2, 60), (40, 13), (120, 13)] {
        window.resize(columns, rows).press("?xcxwx:until\r").press(RIGHT);
    }
    window.resize(80, 24).shows("row 66 of 123");
}

#[test]
fn no_key_of_a_long_paste_waits_for_another() {
    let there_and_back = format!("{RIGHT}{LEFT}").repeat(500);
    Window::on("step", POWER).reach(&format!("{there_and_back}:60\r"), "60");
}

#[test]
fn the_keys_are_listed_on_one_screen() {
    let mut window = Window::on("step", FACTORIAL);
    window.press("?").shows("─ keys ─").has("Page Down").has("until n = 1").has("the rule sheet");
    window.press("q").shows("CONTROL").has(" row 1 of");
}

#[test]
fn end_on_an_endless_run_can_be_interrupted() {
    let mut window = Window::on("step", ENDLESS);
    window.shows(" row 1 ").lacks("row 1 of");
    window.press(END).shows("Ctrl-C stops");
    window.press(CTRL_C).shows("interrupted").lacks("working").lacks("\n row 1 ");
    window.reach(":goto 200000\r", "200,000");
    window.reach(LEFT, "199,999");
    window.press("q").shows("exit 0");
}
