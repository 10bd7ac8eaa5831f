//! What differs on Windows. `.ci/windows` runs these on `cse.exe`, in Wine.

use crate::support::*;

#[test]
#[ignore = "needs Wine"]
fn check_expands_its_own_wildcards() {
    let answer = eval("trace --format csv", "7 - 2").ok();
    let folder = Folder::new();
    folder.shell("mkdir answers").ok();
    let folder =
        folder.with("answers/ann.csv", &answer).with("answers/BOB.CSV", &answer).with("answers/x.md", "");
    for_each([r"'answers\*.csv'", "'answers/*.csv'", r"'a*\???.csv'"], |pattern| {
        let out = folder.eval(&format!("check {pattern}"), "7 - 2").ok();
        assert_eq!(out.has("ann.csv").has("BOB.CSV").matches(": correct").count(), 2, "{pattern}");
    });
}

#[test]
#[ignore = "needs Wine"]
fn a_tilde_and_a_backslash_name_the_home_folder() {
    let folder = Folder::new();
    assert_eq!(folder.pipe("", "let x = 7\n:save ~\\mine.rpal\n:reset\n:load ~\\mine.rpal\nx\n").ok(), "7\n");
    assert_eq!(folder.shell("ls").ok(), "");
}

#[test]
#[ignore = "needs Wine"]
fn a_file_is_replaced_but_never_by_its_own_trace() {
    let folder = Folder::new().with("q.txt", "1 + 2").with("t.txt", "old");
    folder.cse("trace q.txt -o t.txt").ok();
    folder.read("t.txt").has("Result: 3");
    folder.cse("trace q.txt -o Q.TXT").fails(2, "is an input of this command");
    assert_eq!(folder.names(), ["q.txt", "t.txt"]);
}

#[test]
#[ignore = "needs Wine"]
fn a_file_that_another_program_holds_gets_a_clear_message() {
    // The batch file has it open for as long as it runs, as Excel would.
    let folder =
        Folder::new().with("marks.csv", "old").with("run.bat", "@cse.exe trace -e 1 -o marks.csv >nul <nul");
    let folder = folder.with("hold.bat", "@call run.bat <marks.csv");
    // Wine's cmd does not pass the exit code on.
    folder.shell("in-wine cmd /c hold.bat").err.has("cannot replace marks.csv").has("close it there");
    assert_eq!(folder.read("marks.csv"), "old");
    folder.read("marks.partial.csv").has("RULE");
}

#[test]
#[ignore = "needs Wine"]
fn difftest_runs_another_program() {
    cse("difftest --stages run --timeout 120 -- cse.exe --compat").ok();
    cse("difftest --first --timeout 120 -- cse.exe --compat -l").fails(1, "");
    cse("difftest -- absent").fails(2, "absent");
}
