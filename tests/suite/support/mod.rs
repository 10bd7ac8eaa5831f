//! Runs the `cse` program in a scratch folder, with none of the tester's own settings.

pub mod diagram;
pub mod guile;
mod terminal;
pub mod trials;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;
pub use terminal::Terminal;

pub const FACTORIAL: &str = "let rec f n = n eq 1 -> 1 | n * f (n-1) in f 3";
pub const SHADOWING: &str = "(λx.(λy.(λx.y 30) 20) (λz.x)) 10";
pub const OMEGA: &str = "(λw.w w) (λw.w w)";
pub const ADD: &str = "let add x y = x + y in let inc = add 1 in inc 5";
pub const SHORT_RECURSION: &str = "let rec f n = n eq 0 -> 1 | n * f (n-1) in f 1";
/// A string that is markup in every format.
pub const HOSTILE: &str = r#"'</script><b x="1">a|b `c` *d* \\input{e} 50% #1 $&_^~ -->'"#;

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files in a folder of the project, and in the folders below it.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect();
    files.sort();
    assert!(!files.is_empty(), "{} is empty", folder.display());
    files
}

/// `cse ARGUMENTS`
pub fn cse(arguments: &str) -> Run {
    Folder::new().cse(arguments)
}

/// `cse ARGUMENTS -e EXPRESSION`
pub fn eval(arguments: &str, expression: &str) -> Run {
    Folder::new().eval(arguments, expression)
}

/// `cse ARGUMENTS FILE`, where the file holds `program`.
pub fn run_file(arguments: &str, program: impl AsRef<[u8]>) -> Run {
    Folder::new().with("program", program).cse(&format!("{arguments} program"))
}

/// `cse`, with these lines piped in.
pub fn repl(lines: &str) -> Run {
    Folder::new().pipe("", lines)
}

/// Tries every case, so that one failure does not hide the others.
#[track_caller]
pub fn for_each<T>(cases: impl IntoIterator<Item = T>, mut test: impl FnMut(T)) {
    let outcomes =
        cases.into_iter().map(|case| std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| test(case))));
    let failed: Vec<usize> =
        (1..).zip(outcomes).filter(|(_, outcome)| outcome.is_err()).map(|(number, _)| number).collect();
    assert!(failed.is_empty(), "these cases failed, counted from 1: {failed:?}");
}

pub fn quoted(word: &str) -> String {
    shlex::try_quote(word).unwrap().into_owned()
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        println!("file {name}: {:.500}", String::from_utf8_lossy(content.as_ref()));
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        files_in(self.0.path()).iter().map(|path| path.file_name().unwrap().display().to_string()).collect()
    }

    /// A program that starts in this folder, has it for its home, and finds `cse` on its path.
    /// `CSE_UNDER_TEST` may name a folder with another `cse`, such as one that starts `cse.exe` in Wine.
    pub fn command(&self, program: &str) -> Command {
        let native = Path::new(env!("CARGO_BIN_EXE_cse")).parent().unwrap();
        let built = std::env::var_os("CSE_UNDER_TEST").map_or(native.to_owned(), PathBuf::from);
        let mut command = Command::new(program);
        command.current_dir(&self.0).env_clear();
        command.env("PATH", format!("{}:{}", built.display(), std::env::var("PATH").unwrap()));
        command.env("HOME", self.0.path()).env("LANG", "C.UTF-8");
        command
    }

    pub fn cse(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    pub fn eval(&self, arguments: &str, expression: &str) -> Run {
        self.cse(&format!("{arguments} -e {}", quoted(expression)))
    }

    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(self.command("cse").args(shlex::split(arguments).unwrap()), input.as_ref())
    }

    pub fn shell(&self, line: &str) -> Run {
        Run::of(self.command("sh").args(["-c", line]), b"")
    }
}

#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        // The harness shows this only if the test fails.
        println!(
            "run {:.500} {:.500}",
            format!("{:?}", Vec::from_iter(command.get_args())),
            String::from_utf8_lossy(input)
        );
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|cause| panic!("cannot start {command:?}: {cause}"));
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may leave before it has read everything.
            scope.spawn(move || stdin.write_all(input).is_ok());
            child.wait_with_output().unwrap()
        });
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!err.contains("panicked"), "{err}");
        Self { code: output.status.code().unwrap_or_else(|| panic!("{}: {err}", output.status)), out, err }
    }

    /// Standard output, of a run that must succeed.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, 0, "{:.2000}{:.2000}", self.err, self.out);
        self.out
    }

    /// Standard output, of a run that must end with this code and say this on standard error.
    #[track_caller]
    pub fn fails(self, code: i32, cause: &str) -> String {
        assert_eq!(self.code, code, "{:.2000}{:.2000}", self.err, self.out);
        self.err.has(cause);
        self.out
    }

    /// One figure of `--stats`.
    #[track_caller]
    pub fn stat(&self, name: &str) -> u64 {
        let figure = self.err.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        figure.unwrap_or_else(|| panic!("no `{name}` in {}", self.err)).parse().unwrap()
    }
}

/// Assertions on text, which can be chained.
pub trait Text: AsRef<str> {
    #[track_caller]
    fn has(&self, part: &str) -> &Self {
        assert!(self.as_ref().contains(part), "no {part:?} in:\n{:.4000}", self.as_ref());
        self
    }

    #[track_caller]
    fn lacks(&self, part: &str) -> &Self {
        assert!(!self.as_ref().contains(part), "{part:?} is in:\n{:.4000}", self.as_ref());
        self
    }

    #[track_caller]
    fn fits(&self, columns: usize) -> &Self {
        let too_wide = self.as_ref().lines().find(|line| line.chars().count() > columns);
        assert_eq!(too_wide, None, "wider than {columns} columns");
        self
    }

    fn last_line(&self) -> &str {
        self.as_ref().lines().last().unwrap_or_default()
    }

    /// One column of a TSV table, without its header.
    fn column(&self, index: usize) -> Vec<&str> {
        self.as_ref().lines().skip(1).map(|row| row.split('\t').nth(index).unwrap()).collect()
    }
}

impl<T: AsRef<str> + ?Sized> Text for T {}
