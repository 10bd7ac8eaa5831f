//! The quiz on the full screen.

use super::*;

#[test]
fn what_is_needed_for_an_answer_stays_in_view() {
    let mut window = Window::on("quiz", FACTORIAL);
    let first = window.shows("rule? ");
    first.has("▶   1 │ ?").has("δ₅ = ").has("e₀ = PE").has("13: apply an η closure");
    assert_eq!(window.underlined(), [""; 0], "a mark would give the rule away");
    window.press("2\r").shows("next CONTROL? ").has("▶ 2   … λₖˣ");
    window.press("e0 gamma <lambda 1 f> gamma Y*\r").shows("next STACK? ").has("2 │      │ e₀ γ λ₁ᶠ γ Y* ");
    window.press("e0\r").shows("row 2, score: 1 of 2").has("no, STACK is ⁰λ₂ᶠ e₀").has("1 │ 2    │");
    window.press(CTRL_C).shows("exit 0").has("rule 2: named 1 of 1, applied 0 of 1");
}

#[test]
fn an_unreadable_answer_stays_to_be_mended_and_costs_no_mark() {
    let mut window = Window::on("quiz", "7 - 2");
    window.press("\r1\re0 - 7 w\r").shows("unreadable").has("next CONTROL? e0 - 7 w");
    window.press("\x7f\r2 e0\r").shows("row 2, score: 2 of 2");
}

#[test]
fn looking_things_up_costs_no_mark() {
    let mut window = Window::on("quiz", "7");
    for (request, title) in [("?", "push a name's value"), ("env\r", "e₀ = PE"), ("deltas\r", "δ₀ = 7")]
    {
        window.press(request).shows("any other key closes this").has(title).lacks("CONTROL");
        window.press(" ").shows("rule? ");
    }
    window.press("1\re0 | 7 e0\r5\r | 7\r").shows("That was the last row").has("score: 4 of 4");
    window.press("\r").shows("exit 0").has("score: 4 of 4");
}

#[test]
fn each_verdict_stays_with_what_was_typed() {
    let mut window = Window::on("quiz", "7 - 2");
    window.shows("rule? ").has("`skip`");
    let shown = window.press("1\re0 - 8\r2 e0\r").shows("row 2, score: 1 of 2");
    shown.has("right, it is rule 1").has("no, CONTROL is e₀ - 7 (you wrote e0 - 8)");
    shown.has("STACK is right (you wrote 2 e0)");
    window.press("skip\r").shows("next CONTROL? ").has("it is rule 1").lacks("you wrote");
}
