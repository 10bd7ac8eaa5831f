//! The sample answers in `tests/answers`. Each lies in the folder that is named after its verdict, and has a line
//! in `questions.tsv`.

use super::*;

#[test]
fn each_sample_gets_the_verdict_of_its_folder() {
    let folder = in_project("tests/answers");
    let questions = std::fs::read_to_string(folder.join("questions.tsv")).unwrap();
    let mut failures = Vec::new();
    for line in questions.lines().skip(1) {
        let [file, expression, options, text] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let answer = Folder::new().with("answer", std::fs::read(folder.join(file)).unwrap());
        let run = |format: &str| match expression {
            "" => answer.cse(&format!("check answer --width 0 {format} {options}")),
            _ => answer.eval(&format!("check answer --width 0 {format} {options}"), expression),
        };
        let (sheet, report) = (run("--format tsv").out, run(""));
        if sheet.column(1) != [file.split('/').next().unwrap()] || !report.out.contains(text) {
            failures.push(format!("{file}, which should say `{text}`:\n{}{}", report.out, report.err));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_sample_has_a_question() {
    let folder = in_project("tests/answers");
    let questions = std::fs::read_to_string(folder.join("questions.tsv")).unwrap();
    for_each(["correct", "wrong", "unreadable", "unfinished", "unmarked"], |verdict| {
        for path in files_in(&folder.join(verdict)) {
            questions.has(&format!("\n{verdict}/{}\t", path.file_name().unwrap().display()));
        }
    });
}
