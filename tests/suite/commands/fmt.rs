//! `fmt`.

use std::fs;

use crate::support::*;

#[track_caller]
fn formats(options: &str, program: &str, tidy: &str) {
    assert_eq!(run_file(&format!("fmt {options}"), program).ok(), format!("{tidy}\n"));
    assert_eq!(run_file(&format!("fmt {options}"), tidy).ok(), format!("{tidy}\n"));
}

#[test]
fn only_the_brackets_that_the_tree_needs_stay() {
    formats("", "let f(x) = ((x)+(2*(x))) in (Print((f(3))))", "let f x = x + 2 * x in Print (f 3)");
    formats("", "((1 - (2 - 3)) ** (4 ** 5), ((a, b)))", "(1 - (2 - 3)) ** 4 ** 5, (a, b)");
    formats("", "(-(a*b)) + [-c] - (+d) * {not (not e)}", "-a * b + (-c) - d * (not (not e))");
    formats(
        "",
        "(x where (a=1 and (b=2))) where (rec (f()=1))",
        "(x where (a = 1 and b = 2)) where rec f () = 1",
    );
}

#[test]
fn words_keep_their_spelling() {
    formats(
        "",
        r"(a>b,a gr b,a≥007×1→‘c’|(λx.x)(\y.y),(fn z.z))",
        r"a > b, a gr b, a ≥ 007 × 1 → ‘c’ | (λx.x) (\y.y), (fn z. z)",
    );
}

#[test]
fn what_does_not_fit_is_broken_and_indented() {
    let tidy = "\
let rec
  (even n = n eq 0 or odd (n - 1)
   and odd n = not even n)
in
let sign n =
  n ls 0 -> minus
  | n eq 0 ->
      even n -> 'none' | 'odd'
  | 'plus'
  where minus = 'minus'
in
Print
  (sign 1 @Conc sign 2,
   (fn (first, second).
      first * 1000000000
      + second * 1000000000))";
    formats("--width 36", &tidy.replace('\n', " "), tidy);
}

#[test]
fn comments_stay_between_their_words() {
    let long = "a remark that is much too long to fit, and is no reason at all to break the code";
    formats(
        "",
        &format!(
            "\n// Title\n\n\nlet x = (f 1) in // {long}\n\n   // Own line\nlet y=('//', // one\n2) in\n\n(y // end\n)\n// Last  "
        ),
        &format!(
            "// Title\n\nlet x = f 1 in // {long}\n\n// Own line\nlet y =\n  '//', // one\n  2\nin\n\ny // end\n// Last"
        ),
    );
}

#[test]
fn deep_and_wide_programs_fit_and_keep_their_trees() {
    let nested = |open: &str, close: &str| format!("{}x{}", open.repeat(500), close.repeat(500));
    for_each(
        [("f (", ")"), ("not (", ")"), ("(", ", 1)"), ("let x = ", " in x"), ("λx.", ""), ("", " + 1")],
        |(open, close)| {
            let tidy = run_file("fmt", nested(open, close)).ok();
            assert_eq!(run_file("-ast -noout", tidy.fits(80)), run_file("-ast -noout", nested(open, close)));
        },
    );
}

#[test]
fn write_keeps_the_encoding_and_the_line_ends() {
    type Encode = fn(&str) -> Vec<u8>;
    let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<_>>();
    let plain = |text: &str| text.as_bytes().to_vec();
    let ways: [(Encode, &str, &str); 7] = [
        (plain, "", "\n"),
        (plain, "", "\r"),
        (plain, "\u{FEFF}", "\r\n"),
        (little, "\u{FEFF}", "\r\n"),
        (little, "", "\n"),
        (big, "\u{FEFF}", "\n"),
        (latin, "", "\r\n"),
    ];
    for_each(ways, |(encode, mark, end)| {
        let folder = Folder::new().with("p.rpal", encode(&format!("{mark}// café{end}Print(('é'))")));
        assert_eq!(folder.cse("fmt --write p.rpal").ok(), "");
        assert_eq!(
            fs::read(folder.path("p.rpal")).unwrap(),
            encode(&format!("{mark}// café{end}Print 'é'{end}"))
        );
        assert_eq!(folder.names(), ["p.rpal"]);
    });
}

#[test]
fn write_leaves_alone_what_it_cannot_put_back() {
    for_each(
        [(&b"(1 +"[..], 3, "expected an expression"), (b"('\xC3\xA9\xC3\xA9\xE9')", 2, "mixes encodings")],
        |(content, code, cause)| {
            let folder = Folder::new().with("p.rpal", content);
            folder.cse("fmt --write p.rpal").fails(code, cause);
            assert_eq!(fs::read(folder.path("p.rpal")).unwrap(), content);
        },
    );
    eval("fmt --write", "1").fails(2, "needs a file");
    Folder::new().pipe("fmt --write -", "1").fails(2, "needs a file");
    run_file("fmt --write -o other", "1").fails(2, "takes no `-o`");
}

#[test]
fn it_prints_to_a_file_in_a_format_and_in_the_repl() {
    let folder = Folder::new();
    folder.eval("fmt -o tidy.rpal", "((1))").ok();
    assert_eq!(folder.read("tidy.rpal"), "1\n");
    assert_eq!(eval("fmt --format csv", "f(1)").ok().last_line(), "1,f 1");
    eval("fmt --format latex --width 8", "f (1 + 2)").ok().has(r"\ \ ");
    assert_eq!(eval("fmt -m beta", "λxy.(x)"), Run { code: 0, out: "λxy.x\n".into(), err: String::new() });
    assert_eq!(repl(":fmt let f(x)=(x)\n").ok(), "let f x = x\n");
}
