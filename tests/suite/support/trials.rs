//! What must hold of any bytes at all. The fuzz targets and the test of their findings both run these.
//!
//! The bytes go into a file and never onto a REPL line, where they could spell `:save`.

use cse::{Interpreter, Reply, Status};

const LIMITS: &str = ":set max-steps 200\n:set max-memory 16\n:set width 60";

pub type Trial = fn(&[u8]);

#[allow(dead_code, reason = "each fuzz target uses one trial")]
pub const TRIALS: [(&str, Trial); 4] =
    [("rpal", rpal), ("l3", l3), ("answer", answer), ("evaluate", evaluate)];

/// Runs each line on a file with these bytes, whose path takes the place of `FILE`.
fn on_file<const N: usize>(extension: &str, bytes: &[u8], lines: [&str; N]) -> [Reply; N] {
    let file = tempfile::Builder::new().suffix(extension).tempfile().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let mut cse = Interpreter::new();
    cse.enter(LIMITS);
    lines.map(|line| {
        let line = line.replace("FILE", &file.path().display().to_string());
        let reply = cse.enter(&line);
        let drives_terminal = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        assert!(
            !reply.output.contains(drives_terminal) && !reply.errors.contains(drives_terminal),
            "{reply:?}"
        );
        assert!(matches!(reply.status, Status::Done | Status::Failed) || !reply.errors.is_empty(), "{line}");
        reply
    })
}

pub fn rpal(bytes: &[u8]) {
    let [tree, deltas, _] =
        on_file(".rpal", bytes, [":st FILE", ":deltas --rules basic FILE", ":ast --format svg FILE"]);
    assert!(tree.status == deltas.status || deltas.status == Status::Limit, "{tree:?} {deltas:?}");
}

pub fn l3(bytes: &[u8]) {
    on_file(".l3", bytes, [":ast FILE", ":subst FILE"]);
}

pub fn answer(bytes: &[u8]) {
    let lines =
        [":check FILE -- (λ(x,y).x) (5,'a')", ":check FILE -- (λx.λy.x y) y", ":check FILE -- (L3 (+ 1 2))"];
    on_file(".txt", bytes, lines);
}

/// The first byte chooses the language and one way of tracing.
pub fn evaluate(bytes: &[u8]) {
    const FORMATS: [&str; 4] = ["table --explain", "latex", "html", "markdown --ascii"];
    const MACHINES: [&str; 12] = [
        "cse",
        "cse --rules basic",
        "cse --scope dynamic",
        "cse --compat",
        "secd",
        "krivine",
        "debruijn",
        "arith",
        "beta",
        "beta --strategy applicative",
        "subst",
        "subst --strategy normal",
    ];
    let Some((&choice, program)) = bytes.split_first() else { return };
    let (machine, format) = (MACHINES[usize::from(choice) % 12], FORMATS[usize::from(choice) / 12 % 4]);
    let trace = format!(":trace -m {machine} --format {format} FILE");
    let extension = if machine.starts_with("subst") { ".l3" } else { ".rpal" };
    let [_, _, compared] = on_file(extension, program, [&trace, ":env FILE", ":compare --format tsv FILE"]);

    let rows: Vec<Vec<&str>> = compared.output.lines().map(|row| row.split('\t').collect()).collect();
    if let [_, cse, secd, ..] = &rows[..]
        && (cse[0], secd[0]) == ("cse", "secd")
        && cse[2] != "limit"
        && secd[2] != "limit"
    {
        assert_eq!((&cse[2..4], &cse[5..]), (&secd[2..4], &secd[5..]));
    }
}
