//! Writing files safely.

use crate::support::*;

#[test]
fn a_failed_export_leaves_the_file_as_it_was() {
    let folder = Folder::new().with("table.tsv", "precious");
    folder.eval("trace -o table.tsv", "1 +").fails(3, "expected");
    assert_eq!(folder.names(), ["table.tsv"]);
    folder.eval("trace -o table.tsv", "1 / 0").fails(1, "table.partial.tsv");
    assert_eq!(folder.read("table.tsv"), "precious");
    assert_eq!(folder.read("table.partial.tsv").lines().count(), 4);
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
