//! The benchmark: `cargo bench`. Each figure is a ratio of two whole processes that are run in turn.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    clippy::disallowed_macros,
    reason = "it times processes"
)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use lambda_calculus::{Classic, NOR};

const ROUNDS: usize = 11;
const TWINS: [&str; 7] = ["fib", "tak", "loop", "closures", "deep", "aug", "strings"];
/// With this flag and a file, the benchmark is itself the `lambda_calculus` baseline.
const REDUCE: &str = "--reduce";

type Line = Vec<String>;

fn workload(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bench").join(name)
}

fn line(start: &[&str], file: &Path) -> Line {
    start.iter().map(ToString::to_string).chain([file.display().to_string()]).collect()
}

fn cse(options: &[&str], file: &Path) -> Line {
    line(&[&[env!("CARGO_BIN_EXE_cse")], options].concat(), file)
}

fn output(line: &[String]) -> Option<String> {
    let output = Command::new(&line[0]).args(&line[1..]).stdin(Stdio::null()).output().ok()?;
    // `check` exits with 1 after it has marked a wrong answer.
    let has_marked = line.get(1).is_some_and(|command| command == "check") && output.status.code() == Some(1);
    (output.status.success() || has_marked).then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

/// `None` if a program is missing or fails.
fn ratio(ours: &[String], theirs: &[String]) -> Option<f64> {
    let seconds = |line: &[String]| {
        let start = Instant::now();
        output(line).map(|_| start.elapsed().as_secs_f64())
    };
    let mut ratios: Vec<f64> =
        (0..ROUNDS).map(|_| Some(seconds(ours)? / seconds(theirs)?)).collect::<Option<_>>()?;
    ratios.sort_by(f64::total_cmp);
    Some(ratios[ROUNDS / 2])
}

/// As GNU time reports it, where that is installed.
fn peak_megabytes(line: &[String]) -> Option<u64> {
    let timed = Command::new("time").args(["-f", "%M"]).args(line).stdout(Stdio::null()).output().ok()?;
    Some(String::from_utf8_lossy(&timed.stderr).lines().last()?.parse::<u64>().ok()?.div_ceil(1024))
}

/// Prints a row, and gives its first ratio.
fn report(name: &str, ours: &Line, baselines: &[(&str, &Line)]) -> Option<f64> {
    let ratios: Vec<_> = baselines.iter().map(|(baseline, theirs)| (baseline, ratio(ours, theirs))).collect();
    let against = |&(baseline, ratio): &(&&str, Option<f64>)| match ratio {
        Some(ratio) if ratio < 0.1 => format!("{ratio:.3}× {baseline}"),
        Some(ratio) => format!("{ratio:.2}× {baseline}"),
        None => format!("{baseline} did not run"),
    };
    let memory = peak_megabytes(ours).map_or("?".into(), |megabytes| megabytes.to_string());
    println!("{name:20}{memory:>4} MB   {}", ratios.iter().map(against).collect::<Vec<_>>().join(", "));
    ratios[0].1
}

/// Each program of a folder against its Lua twin, and with `--compat` against itself without.
fn race_lua(folder: &str) {
    let files = fs::read_dir(workload(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut programs: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|found| found == "rpal")).collect();
    programs.sort();
    let mut logarithms = Vec::new();
    for program in programs {
        let name = program.file_stem().unwrap().display().to_string();
        let (ours, lua) = (cse(&[], &program), line(&["lua5.4"], &program.with_extension("lua")));
        let answer = output(&ours).expect("cse has failed");
        assert!(output(&lua).is_none_or(|theirs| theirs == answer), "{name}");
        logarithms.extend(report(&name, &ours, &[("Lua", &lua)]).map(f64::ln));
        report("  with --compat", &cse(&["--compat"], &program), &[("without", &ours)]);
    }
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        println!("{folder}: {mean:.2}× Lua, as a geometric mean\n");
    }
}

/// `check` on the answers of a class. `spoil` makes the rows of one student's table from the right ones.
fn marking(class: &str, spoil: fn(usize, &mut [String])) -> Line {
    const EXPRESSION: &str = "let rec f n = n eq 0 -> 1 | n * f (n - 1) in f 2 + 1 + 2 + (-3)";
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(class);
    fs::create_dir_all(&folder).unwrap();
    let command = |words: &[&str]| {
        [&[env!("CARGO_BIN_EXE_cse")], words].concat().into_iter().map(String::from).collect::<Line>()
    };
    let table = output(&command(&["trace", "--format", "csv", "-e", EXPRESSION])).expect("cse has failed");
    assert!(table.lines().count() > 60);
    let mut check = command(&["check", "-e", EXPRESSION]);
    for student in 0..300 {
        let mut rows: Vec<String> = table.lines().map(String::from).collect();
        spoil(student, &mut rows);
        let path = folder.join(format!("{student}.csv"));
        fs::write(&path, rows.join("\n")).unwrap();
        check.push(path.display().to_string());
    }
    check
}

fn main() {
    let arguments: Line = env::args().collect();
    if let [_, flag, file] = &arguments[..]
        && flag == REDUCE
    {
        let text = fs::read_to_string(file).unwrap();
        let mut term = lambda_calculus::parse(text.lines().last().unwrap(), Classic).unwrap();
        return println!("{}", term.reduce(NOR, 0));
    }
    // A version manager's shim would add its own start-up to CPython's time.
    let interpreter = output(&["python3", "-c", "import sys; print(sys.executable)"].map(String::from));
    let interpreter = interpreter.expect("the benchmark needs python3");
    let python = |name: &str| line(&[interpreter.trim(), "-S"], &workload(&format!("{name}.py")));

    for name in TWINS {
        let ours = cse(&[], &workload(&format!("{name}.rpal")));
        let lua = line(&["lua5.4"], &workload(&format!("{name}.lua")));
        let answer = output(&ours).expect("cse has failed");
        assert_eq!(output(&python(name)).as_ref(), Some(&answer), "{name}");
        assert!(output(&lua).is_none_or(|theirs| theirs == answer), "{name}");
        report(name, &ours, &[("CPython", &python(name)), ("Lua", &lua)]);
    }

    for folder in ["everyday", "held_back"] {
        race_lua(folder);
    }

    let edited = |name: &str, from: &str, to: &str| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{to} {name}"));
        fs::write(&path, fs::read_to_string(workload(name)).unwrap().replace(from, to)).unwrap();
        path
    };
    for name in ["aug", "strings"] {
        let sized =
            |size: u32| cse(&[], &edited(&format!("{name}.rpal"), "size = 20000", &format!("size = {size}")));
        report(&format!("{name}, 2,000,000"), &sized(2_000_000), &[("a tenth of the size", &sized(200_000))]);
    }

    let fib = ("fib.py", &python("fib"));
    report("fib.l3", &cse(&[], &workload("fib.l3")), &[fib]);
    report("fib.scm", &cse(&[], &workload("fib.scm")), &[fib]);
    let (factorial, reducer) = (workload("factorial.lam"), env::current_exe().unwrap());
    let by_crate = line(&[&reducer.display().to_string(), REDUCE], &factorial);
    assert_eq!(output(&by_crate).as_deref(), Some("213007\n"));
    report("factorial.lam", &cse(&["-m", "beta"], &factorial), &[fib, ("lambda_calculus", &by_crate)]);
    report(
        "table of fib 12",
        &cse(&["trace", "--width", "120"], &edited("fib.rpal", "fib 30", "fib 12")),
        &[fib],
    );
    report("row 1,000,000", &cse(&["trace", "--rows", "1000000"], &workload("fib.rpal")), &[fib]);
    let one_slip = |student: usize, rows: &mut [String]| {
        rows[1 + student % 60] = rows[1 + student % 60].replacen(" 1 ", " 7 ", 1)
    };
    report("marking 300 answers", &marking("answers", one_slip), &[fib]);
    let all_wrong = |student: usize, rows: &mut [String]| {
        rows.iter_mut().for_each(|row| *row = row.replace("e₀", &format!("e₀ {student}")))
    };
    report("marking 300 wholly wrong answers", &marking("wrong-answers", all_wrong), &[fib]);
    let idle_python = [interpreter.trim(), "-S", "-c", ""].map(String::from).to_vec();
    report("start and stop", &vec![env!("CARGO_BIN_EXE_cse").into()], &[("CPython", &idle_python)]);
}
