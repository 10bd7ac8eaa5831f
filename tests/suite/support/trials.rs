//! What must hold of any bytes at all. The fuzz targets and the test of their findings both run these.
//!
//! The bytes go into a file and never onto a REPL line, where they could spell `:save`.

use std::io::{Cursor, Write};

use cse::{Interpreter, Reply, Status};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const LIMITS: &str = ":set max-steps 200\n:set max-memory 16\n:set width 60";

pub type Trial = fn(&[u8]);

#[allow(dead_code, reason = "each fuzz target uses one trial")]
pub const TRIALS: [(&str, Trial); 8] = [
    ("rpal", rpal),
    ("l3", l3),
    ("lambda", lambda),
    ("answer", answer),
    ("latex", latex),
    ("word", word),
    ("workbook", workbook),
    ("evaluate", evaluate),
];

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
    let lines = [
        ":st FILE",
        ":deltas --rules basic FILE",
        ":ast --format svg FILE",
        ":fmt FILE",
        ":tokens FILE",
        ":standardize FILE",
    ];
    let [tree, deltas, ..] = on_file(".rpal", bytes, lines);
    assert!(tree.status == deltas.status || deltas.status == Status::Limit, "{tree:?} {deltas:?}");
}

pub fn l3(bytes: &[u8]) {
    on_file(".l3", bytes, [":ast FILE", ":subst FILE"]);
}

pub fn lambda(bytes: &[u8]) {
    on_file(".lc", bytes, [":trace --lang lambda FILE", ":check FILE"]);
    on_file(".lc", bytes, [":compare --eta --numerals church FILE"]);
}

fn mark(extension: &str, bytes: &[u8]) {
    let lines =
        [":check FILE -- (λ(x,y).x) (5,'a')", ":check FILE -- (λx.λy.x y) y", ":check FILE -- (L3 (+ 1 2))"];
    on_file(extension, bytes, lines);
}

pub fn answer(bytes: &[u8]) {
    mark(".txt", bytes);
}

pub fn latex(bytes: &[u8]) {
    mark(".tex", bytes);
}

/// Bytes that are no archive become the main part of one, since a mutated archive fails its checksums.
fn packed(bytes: &[u8], main_part: &str, others: &[(&str, &str)]) -> Vec<u8> {
    if bytes.starts_with(b"PK") {
        return bytes.to_vec();
    }
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in
        others.iter().map(|(name, text)| (*name, text.as_bytes())).chain([(main_part, bytes)])
    {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn word(bytes: &[u8]) {
    mark(".docx", &packed(bytes, "word/document.xml", &[]));
}

pub fn workbook(bytes: &[u8]) {
    const ODS: [(&str, &str); 2] = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
    ];
    const XLSX: [(&str, &str); 4] = [
        (
            "_rels/.rels",
            r#"<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
        ),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="S" sheetId="1" r:id="rId1"/></sheets></workbook>"#,
        ),
        (
            "xl/_rels/workbook.xml.rels",
            r#"<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>"#,
        ),
        ("xl/sharedStrings.xml", "<sst><si><t>RULE</t></si><si><t>STACK</t></si><si><t>e0</t></si></sst>"),
    ];
    if bytes.windows(7).any(|part| part == b"office:") {
        mark(".ods", &packed(bytes, "content.xml", &ODS));
    } else {
        mark(".xlsx", &packed(bytes, "xl/worksheets/sheet1.xml", &XLSX));
    }
}

/// The first byte chooses the language and one way of tracing.
pub fn evaluate(bytes: &[u8]) {
    const FORMATS: [&str; 4] = ["table --explain", "latex", "html", "markdown --ascii"];
    const MACHINES: [&str; 13] = [
        "standardize",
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
    let (machine, format) = (MACHINES[usize::from(choice) % 13], FORMATS[usize::from(choice) / 13 % 4]);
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
