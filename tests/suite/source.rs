//! Text as editors, spreadsheets and PDFs save it.

use crate::support::*;

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let (marked, (legacy, _, is_lossy)) = (format!("\u{FEFF}{text}"), encoding_rs::WINDOWS_1252.encode(text));
    assert!(!is_lossy);
    vec![
        ("byte-order mark", marked.clone().into()),
        ("UTF-16", wide(&marked, u16::to_le_bytes)),
        ("UTF-16 with no mark", wide(text, u16::to_le_bytes)),
        ("UTF-16, big end first", wide(&marked, u16::to_be_bytes)),
        ("UTF-16 with CRLF", wide(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("Windows-1252", legacy.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("a DOS end mark", format!("{text}\x1A").into()),
    ]
}

/// Gives the result for the plain file, having checked that each saved form gives the same.
#[track_caller]
fn in_every_form(text: &str, line: &str) -> Run {
    let run = |bytes: &[u8]| Folder::new().with("file", bytes).shell(line);
    let plain = run(text.as_bytes());
    for_each(saved_forms(text), |(form, bytes)| {
        assert_eq!(run(&bytes), plain, "{form}");
    });
    plain
}

#[test]
fn a_program_runs_the_same() {
    let program = "// résumé\nlet f x = x – 1\nin Print (f\u{A0}3, ‘café’)\n";
    for_each(["cse file", "cse - < file", "cse < file", "echo :load file | cse"], |line| {
        assert_eq!(in_every_form(program, line).ok(), "(2, café)\n");
    });
}

#[test]
fn an_l3_program_runs_the_same() {
    let program = "; résumé\n(L3 (display “café”)\n    (cons (– 3\u{A0}1) ’(a)))\n";
    assert_eq!(in_every_form(program, "cse file").ok(), "café\n(2 a)\n");
}

#[test]
fn one_legacy_letter_does_not_spoil_a_utf8_file() {
    let program = ["Print ((λx.x) 'é".as_bytes(), b"\xE8')"].concat();
    assert_eq!(run_file("", program).ok(), "éè\n");
}

#[test]
fn an_error_keeps_its_line_and_column() {
    in_every_form("// é\nlet x = 1\nin\t(‘é’, totl)\n", "cse file").fails(1, "file:3:10\n");
    in_every_form("; é\n(L3 “é”\n  (if 1))\n", "cse file").fails(3, "file:3:3\n");
}

#[test]
fn an_answer_is_marked_the_same() {
    let answer = "Aufgabe für Montag\nRULE;STACK\n1;e0\n1;‘é’ e0\n3;Stem ‘é’ e0\n5;e0\n";
    in_every_form(answer, "cse check file -e \"Stem 'é'\"")
        .fails(1, "")
        .has("wrong at row 4, column STACK (line 6)");
}

#[test]
fn what_is_not_text_gets_one_line() {
    let folder = Folder::new().with("notes.pdf", b"%PDF-1.4\n\xE2\xE3").with("a.docx", b"PK\x03\x04\x14\0");
    for_each(
        [("notes.pdf", "PDF"), ("a.docx", "office"), (".", "folder"), (env!("CARGO_BIN_EXE_cse"), "binary")],
        |(name, cause)| {
            // `check` walks a folder.
            let checked = (name != ".").then(|| folder.cse(&format!("check {} -e 1", quoted(name))));
            for_each(
                [folder.cse(&quoted(name)), folder.pipe("", format!(":load {name}"))]
                    .into_iter()
                    .chain(checked),
                |run| {
                    assert_eq!(run.err.lines().count(), 1, "{}", run.err);
                    run.fails(2, cause);
                },
            );
        },
    );
}

#[test]
fn italic_letters_are_letters_except_in_a_string() {
    for_each(
        [
            ("", "(𝜆𝑥. 𝑥 − 1) 4", "3\n"),
            ("", "𝐥𝐞𝐭 𝑥 = '𝑥' 𝐢𝐧 x", "'𝑥'\n"),
            ("-d 𝑎=6", "a", "6\n"),
            ("-m beta", "(𝜆𝑥′.𝜆ℎ.ℎ x′) 𝑦", "λh.h y\n"),
            ("--lang l3", "((𝑙𝑎𝑚𝑏𝑑𝑎 (𝑥) x) \"𝑥\")", "\"𝑥\"\n"),
        ],
        |(options, text, value)| {
            assert_eq!(eval(options, text).ok(), value);
        },
    );
    assert_eq!(repl("𝑙𝑒𝑡 𝑥 =\n2\nx\n").ok(), "2\n");
}
