//! `:load` and `:save`.

use crate::support::*;

#[test]
fn load_reads_back_what_save_wrote() {
    let folder = Folder::new();
    let lines =
        "let x = 1\nlet f y = x + y // adds\nlet x = 10\n7\nlet kept = it\nlet g n = h n where h m = m * x\n";
    folder.pipe("", format!("{lines}:save mine.rpal\n")).ok();
    assert_eq!(folder.pipe("", ":load mine.rpal\nf x, kept, g 2\n").ok(), "(11, 7, 20)\n");
    assert_eq!(folder.cse("mine.rpal").ok(), "\n");
}

#[test]
fn l3_definitions_are_saved_too() {
    let folder = Folder::new();
    folder.pipe("--lang l3", "(define a 2)\n(define f (lambda (x) (* a x)))\n:save mine.l3\n").ok();
    assert_eq!(folder.pipe("", ":load mine.l3\n(f 21)\n").ok(), "42\n");
}

/// What users have on their disks. These must open in every later version.
#[test]
fn stored_files_still_open() {
    let stored = |name: &str| std::fs::read(in_project(&format!("tests/stored/{name}"))).unwrap();
    let folder =
        Folder::new().with("a.rpal", stored("definitions.rpal")).with("a.l3", stored("definitions.l3"));
    assert_eq!(folder.pipe("", ":load a.rpal\nfact a, b\n:load a.l3\n(square 7)\n").ok(), "(720, 1)\n49\n");
    for_each(["txt", "tsv", "csv", "md"], |format| {
        let folder = Folder::new().with("answer", stored(&format!("table.{format}")));
        folder.eval("check answer", "(λ(x,y).x+y) (5,6)").ok().has("correct: 11 rows");
    });
}

#[test]
fn a_definition_that_never_ends_can_be_saved_and_loaded() {
    let folder = Folder::new();
    folder.pipe("-m beta", format!("let omega = {OMEGA}\nlet k x y = x\n:save terms.rpal\n")).ok();
    assert_eq!(folder.pipe("", ":load terms.rpal\nk 1 2\n:set machine beta\nk a omega\n").ok(), "1\na\n");
}

#[test]
fn load_runs_a_program_and_keeps_its_definitions() {
    let folder = Folder::new().with("my file.rpal", "let double x = 2 * x\nin Print (double 4)\n");
    assert_eq!(folder.pipe("", ":load my file.rpal\ndouble 5\n").ok(), "8\n10\n");
}

#[test]
fn a_load_that_fails_halfway_defines_nothing() {
    let folder = Folder::new().with("lines.rpal", "let x = 2\nlet y = 1 / 0\n");
    assert_eq!(folder.pipe("", "let x = 1\n:load lines.rpal\nx\n").fails(1, "lines.rpal:2:"), "1\n");
}

#[test]
fn saving_nothing_leaves_the_file_alone() {
    let folder = Folder::new().with("mine.rpal", "precious");
    folder.pipe("", ":save mine.rpal\n").fails(2, "no RPAL definitions");
    assert_eq!(folder.read("mine.rpal"), "precious");
}
