//! Testing a student's interpreter. Most of the interpreters here are `cse --compat` with a slip planted in
//! what goes into it or comes out.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use crate::support::*;

/// A folder in which `sh mine` is this script.
fn with_script(script: &str) -> Folder {
    Folder::new().with("mine", script)
}

fn difftest(options: &str, script: &str) -> Run {
    with_script(script).cse(&format!("difftest {options} -- sh mine"))
}

/// The report on an interpreter that must show exactly one fault.
#[track_caller]
fn only_fault(run: Run) -> String {
    let report = run.fails(1, "");
    report.has("Fault 1,").lacks("Fault 2,");
    report
}

fn with_output_edited(edit: &str) -> String {
    format!("cse --compat \"$@\" | sed '{edit}'")
}

fn with_program_edited(edit: &str) -> String {
    format!("for file; do :; done; sed -i '{edit}' \"$file\"; exec cse --compat \"$@\"")
}

fn is_running(id: &str) -> bool {
    let state = Folder::new().shell(&format!("ps -o stat= -p {id}")).out;
    !state.is_empty() && !state.starts_with('Z')
}

#[test]
fn a_right_interpreter_agrees_even_exactly() {
    let report = cse("difftest --exact -- cse --compat").ok();
    assert_eq!(report.has("agrees with ours on all").has("(ast, st and run)").lines().count(), 1);
}

#[test]
fn a_wrong_label_is_marked_in_both_trees() {
    let report = only_fault(difftest("--stages ast,st", &with_output_edited("s/function_form/fcn_form/")));
    report.has("in the syntax tree (-ast): Function forms").has("      let f x = x in 1\n");
    report.has("> .function_form   .fcn_form\n").has("Rule: `f Vb+ = E`").has("Function forms (ast)");
}

#[test]
fn a_wrong_output_after_a_right_tree_is_a_fault_of_the_run() {
    let report = only_fault(difftest("--random 2", &with_output_edited("s/^(1, 2/(1,2/")));
    report.has("in the run: Printing tuples").has("      Print (1, 2)\n");
    report.has("      expected  (1, 2)\\n\n      yours     (1,2)\\n\n                   ^\n");
}

#[test]
fn wrong_punctuation_does_not_hide_a_wrong_value() {
    let script = with_program_edited("s/Stern/Stem/g").replace("exec ", "") + " | sed 's/, /,/g'";
    let report = difftest("--stages run --random 0", &script).fails(1, "");
    report.has("Fault 1, in the run: Printing tuples").has("Fault 2, in the run: Stern").lacks("Fault 3");
}

#[test]
fn a_node_too_many_is_not_taken_for_output() {
    let report = only_fault(difftest("--stages ast --first", "cse -noout \"$@\" | sed '/<nil>/a .<nil> '"));
    report.has("> (nothing)   .<nil>");
}

#[test]
fn whitespace_gets_a_note_unless_exact() {
    let script = "cse -noout \"$@\" | sed 's/ $/\\r/'";
    let report = difftest("--stages st --random 0", script).ok();
    assert_eq!(
        report.has("note: Spaces at the ends").has("note: Lines that end in CRLF").matches("note:").count(),
        2
    );
    let report = difftest("--stages st --exact --first", script).fails(1, "");
    report.has("expected  <INT:1> \\n").has("yours     <INT:1>\\r\\n").lacks("note:");
    let report = only_fault(difftest("--stages run --exact --first", "printf %s \"$(cse \"$@\")\""));
    report.has("The last newline");
}

#[test]
fn the_flag_and_the_file_go_where_they_are_asked_for() {
    let arguments = |command: &str| {
        let folder = with_script("printf '[%s]' \"$@\" >> seen; echo >> seen");
        folder.cse(&format!("difftest --stages ast,run --jobs 1 -- sh mine {command}")).fails(1, "");
        let masked = |word: &str| match word.split_once('/') {
            Some((before, _)) => format!("{before}FILE]"),
            None => word.to_owned(),
        };
        let seen: String = folder.read("seen").split_inclusive(']').map(masked).collect();
        format!("{} {}", seen.lines().next().unwrap(), seen.last_line())
    };
    assert_eq!(arguments("'a b' '$HOME'"), "[a b][$HOME][-ast][FILE] [a b][$HOME][FILE]");
    assert_eq!(arguments("{file} {flag}"), "[FILE][-ast] [FILE]");
    assert_eq!(arguments("--in={file} last"), "[-ast][--in=FILE][last] [--in=FILE][last]");
}

#[test]
fn a_missing_flag_is_a_note_and_the_run_is_still_tested() {
    let refusal = "[ $# = 1 ] || { echo usage >&2; exit 9; }";
    let script = format!("{refusal}; {}", with_output_edited("s/true/True/"));
    let report = only_fault(difftest("--first --random 0", &script));
    report.has("note: your interpreter prints no tree for -ast or -st").has("`--stages run`");
    report.has("ended with an error: exit code 9").has("      usage\n").lacks("crashed");
    report.has("Fault 1, in the run: Printing truthvalues");
    difftest("--stages st", &script).fails(1, "").has("`--stages run`").lacks("Fault");
}

#[test]
fn a_flag_that_works_only_after_the_file_is_put_there() {
    let script = "[ -f \"$1\" ] || exit 1; cse -noout $2 \"$1\"";
    let report = difftest("--stages st --random 0", script).fails(1, "");
    report.has("`{file} {flag}`").has("agrees with ours").lacks("Fault");
}

#[test]
fn a_convention_is_reported_once_and_hides_nothing() {
    let conventions = [
        ("echo \"Ready after $$ ms\"; SLIP", "Extra text before the output", "Ready after"),
        ("printf '\\357\\273\\277'; SLIP", "Extra text before the output", "<U+FEFF>735"),
        ("SLIP; echo Goodbye", "Extra text after the output", "Goodbye"),
        ("SLIP; exit 3", "The exit code", "exit code 3"),
        ("SLIP | sed '1{$s/^$/null/}'", "A program that prints nothing", "null"),
    ];
    for_each(conventions, |(script, title, evidence)| {
        let script = script.replace("SLIP", &with_program_edited("s/Stern/Stem/g").replace("exec ", ""));
        let report = difftest("--stages run --random 0", &script).fails(1, "");
        report.has(&format!("Fault 1, in the run: {title}\n")).has(evidence);
        report.has("Fault 2, in the run: Stern\n").lacks("Fault 3");
    });
}

#[test]
fn a_narrow_fault_does_not_absorb_a_wide_one() {
    let crash = "grep -q \"'[^']*%\" \"$1\" && exit 1";
    let script = format!("{crash}; {}", with_program_edited("s/Stern/Stem/g"));
    let report = difftest("--stages run --random 0", &script).fails(1, "");
    report.has("      '%'\n").has("in the run: Stern\n").lacks("Fault 3");
    let list: Vec<&str> = report.lines().skip_while(|line| *line != "  programs  fault").collect();
    list[1].has("Stern (run)");
}

#[test]
fn a_right_tree_and_a_wrong_run_get_no_rule_of_parsing() {
    let script = "case $1 in -*) exec cse -noout \"$@\";; esac; grep -q '//' \"$1\" && exit 1; cse \"$1\"";
    only_fault(difftest("--first --stages ast,run --random 0", script)).has("in the run: ").lacks("Comments");
}

#[test]
fn a_fault_is_printed_while_the_test_goes_on() {
    // The interpreter waits at a late program, until the test has read the first fault.
    let wait = "grep -q within \"$1\" && while [ ! -f go ]; do sleep 0.1; done";
    let folder = with_script(&format!("{wait}; {}", with_output_edited("s/dummy/Dummy/")));
    let mut command = folder.command("cse");
    command.args("difftest --stages run --random 0 --timeout 60 -- sh mine".split(' '));
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    lines.next().unwrap().has("Fault 1, in the run: Printing dummy");
    let _folder = folder.with("go", "");
    lines.collect::<String>().has("1 fault in").lacks("hangs");
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_crash_in_running_is_not_blamed_on_the_tree() {
    let script = "for file; do :; done; [ \"$(cse \"$file\")\" = dummy ] && kill -SEGV $$; exec cse \"$@\"";
    let report = only_fault(difftest("--first --stages st,run --random 0", script));
    report.has("in the run: Printing dummy").has("signal 11");
}

#[test]
fn a_hang_a_flood_and_a_wait_are_findings() {
    only_fault(difftest("--timeout 0.3", "sleep 100")).has("hangs").has("for ast, st and run");
    only_fault(difftest("--first", "yes")).has("endless");
    only_fault(difftest("--first --stages run --timeout 2", "echo 735; read line")).has("waits for input");
}

#[test]
fn nothing_is_left_behind() {
    let folder =
        with_script("echo $1 > file; sleep 100 & echo $! >> ids; setsid sleep 100 & echo $! >> ids; wait");
    folder.cse("difftest --first --stages run --timeout 1 -- sh mine").fails(1, "");
    for_each(["INT", "TERM"], |signal| {
        let started = folder.read("ids").len();
        let mut command = folder.command("cse");
        let mut child = command.args("difftest --stages run --jobs 1 -- sh mine".split(' ')).spawn().unwrap();
        while folder.read("ids")[started..].lines().count() < 2 {
            thread::sleep(Duration::from_millis(20));
        }
        folder.shell(&format!("kill -{signal} {}", child.id())).ok();
        assert!(!child.wait().unwrap().success());
        assert!(!fs::exists(folder.read("file").trim()).unwrap(), "{signal}");
    });
    assert_eq!(folder.read("ids").lines().find(|id| is_running(id)), None);
}

#[test]
fn what_cannot_start_is_wrong_usage() {
    cse("difftest -- ./absent").fails(2, "cannot start ./absent");
    cse("difftest -- 'python3 my.py'").fails(2, "no shell");
    with_script("").cse("difftest -- mine").fails(2, "`./mine`");
    with_script("").cse("difftest -- ./mine").fails(2, "executable");
    cse("difftest --timeout 0 -- cse").fails(2, "above 0");
    cse("difftest --programs . -- cse").fails(2, "no program in");
    cse("difftest --programs absent -- cse").fails(2, "absent");
}

#[test]
fn the_students_programs_are_tried_and_shrunk() {
    let long = "let rec sum n = n eq 0 -> 0 | n + sum (n - 1)\r\nin Print (sum 4, 'done', 4242 - 1)";
    let folder = with_script(&with_program_edited("s/4242/4243/"));
    let folder = folder.with("long.rpal", long).with("bad.rpal", "let").with("stuck.rpal", "1 / 0");
    let run = folder.cse("difftest --stages st --random 0 --programs . -- sh mine");
    run.err.has("bad.rpal is left out").has("only the trees of ./stuck.rpal").lacks("mine");
    only_fault(run).has("      4242\n").has("Most likely rule").has("also in your programs: ./long.rpal");
}

#[test]
fn a_point_on_which_the_course_differs_is_named() {
    let points = [
        ("Print (65536 * 65536)", "32 bits"),
        ("let t = 1, 2 in Print (t, t aug 3)", "after `aug`"),
        ("Print (true eq true)", "compares truthvalues"),
        ("let f = Conc 'a' in Print (f 'b')", "only one string"),
        ("let rec f n = n eq 0 -> 0 | f (n - 1) in Print (f 6000)", "environments"),
        ("let rec (f x = 1 and g x = 2) in Print (f 1)", "other than one function"),
        ("let a, b = 1, 2 and c = 3 in Print c", "inside an `and`"),
        ("Print (fn (x, y) . x)", "not one name"),
        ("Print (Isfunction Print)", "about a primitive"),
        ("Print (1 <2)", "no space after"),
        ("Print [1]", "notation"),
        ("Print 'é'", "ASCII"),
        (&format!("1 // {}", "-".repeat(494)), "498 characters"),
    ];
    let mut folder = with_script("cmp -s \"$2\" 0.rpal || exec cse -noout \"$@\"");
    for (number, (program, _)) in points.iter().enumerate() {
        folder = folder.with(&format!("{number}.rpal"), format!("{program}\n"));
    }
    let run = folder.cse("difftest --first --stages ast --random 0 --programs . -- sh mine");
    for_each(points.iter().enumerate(), |(number, (_, point))| {
        run.err.lines().find(|note| note.contains(&format!("/{number}.rpal"))).unwrap().has(point);
    });
    only_fault(run).replace("\n  ", " ").has("32 bits").has("yours may be right");
}

#[test]
fn a_seed_decides_the_random_programs() {
    let programs = |seed: u32| {
        let folder = with_script("cat \"$2\" >> seen; exec cse -noout \"$@\"");
        folder.cse(&format!("difftest --stages ast --jobs 1 --random 3 --seed {seed} -- sh mine")).ok();
        folder.read("seen")
    };
    let first = programs(1);
    assert_eq!(first, programs(1));
    assert_ne!(first, programs(2));
    assert_eq!(first.lines().find(|line| line.len() > 498), None);
}

fn in_lua(options: &str, slips: &str) -> Run {
    let interpreter = quoted(in_project("tests/suite/difftest/rpal.lua").to_str().unwrap());
    cse(&format!("difftest {options} -- lua5.4 {interpreter} {slips}"))
}

#[test]
#[ignore = "needs Lua"]
fn an_interpreter_with_the_courses_quirks_agrees() {
    in_lua("--exact --random 500", "none").ok();
}

struct Slip {
    name: &'static str,
    /// The heading that its fault must have, and then those of any other rules that it breaks.
    headings: Vec<&'static str>,
}

impl Slip {
    fn shares_a_rule_with(&self, other: &Self) -> bool {
        self.headings.iter().any(|heading| other.headings.contains(heading))
    }
}

fn slips() -> Vec<Slip> {
    let slip = |line: &'static str| {
        let (name, headings) = line.split_once('\t').unwrap();
        Slip { name, headings: headings.split('\t').collect() }
    };
    include_str!("slips.tsv").lines().map(slip).collect()
}

/// What is wrong with the report on these slips, if it has any fault but theirs or lacks one of them.
fn mistake_about(planted: &[Slip]) -> Option<String> {
    let names: Vec<&str> = planted.iter().map(|slip| slip.name).collect();
    let report = in_lua("--timeout 3", &names.join(",")).out;
    let headings = report.lines().filter_map(|line| line.strip_prefix("Fault ")?.split_once(", in the "));
    let mut reported: Vec<&str> = headings.map(|(_, heading)| heading).collect();
    let missing: Vec<&str> =
        planted.iter().map(|slip| slip.headings[0]).filter(|own| !reported.contains(own)).collect();
    for heading in planted.iter().flat_map(|slip| &slip.headings) {
        if let Some(index) = reported.iter().position(|other| other == heading) {
            reported.remove(index);
        }
    }
    if missing.is_empty() && reported.is_empty() {
        return None;
    }
    Some(format!("the report on {names:?} lacks {missing:?}, and should not have {reported:?}:\n{report}"))
}

#[test]
#[ignore = "needs Lua"]
fn each_planted_slip_is_reported_under_its_rule_and_nothing_else_is() {
    let mistakes: Vec<String> = slips().chunks(1).filter_map(mistake_about).collect();
    assert!(mistakes.is_empty(), "{}", mistakes.join("\n"));
}

#[test]
#[ignore = "needs Lua"]
fn slips_planted_in_twos_and_threes_are_each_reported() {
    let mut random = oorandom::Rand32::new(1);
    let (mut unplanted, mut mistakes) = (slips(), Vec::new());
    unplanted.sort_by_cached_key(|_| random.rand_u32());
    for size in [2, 3].into_iter().cycle() {
        // Two slips against one rule may be one fault, so they are not planted together.
        let mut group: Vec<Slip> = Vec::new();
        while group.len() < size
            && let Some(next) =
                unplanted.iter().position(|slip| !group.iter().any(|own| own.shares_a_rule_with(slip)))
        {
            group.push(unplanted.remove(next));
        }
        if group.is_empty() {
            break;
        }
        mistakes.extend(mistake_about(&group));
    }
    assert!(mistakes.is_empty(), "{}", mistakes.join("\n"));
}
