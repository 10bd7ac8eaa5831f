//! `fmt`: print a program with no needless bracket, indented.

use std::path::Path;

use clap::Args;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ast::parse;
use super::usage::example;
use crate::language::rpal::format::{USUAL_WIDTH, format};
use crate::render::{self, Format, Heading, OutputKind};
use crate::session::files::Files;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, Settings, output};
use crate::source::{Diagnostic, MAX_ENCODED_BYTES, Result, Source, printable_lines, text_of};
use crate::trace::{Align, Cell, Column, Keep, Role};

/// Print a program with indentation, and without extra brackets
#[derive(Args)]
#[command(after_help = example("fmt", "let f(x) = ((x)+1) in f(2)"))]
pub struct Fmt {
    #[command(flatten)]
    subject: Subject,
    /// Replace the file, and print nothing
    #[arg(long)]
    write: bool,
}

impl Fmt {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let replaced = self.write.then(|| self.file_to_replace(&session.files, given)).transpose()?;
        let (job, settings) = session.rpal_job(&self.subject, given)?;
        settings.refuse_l3("fmt")?;
        // The window's width is ignored, so that a file comes out the same everywhere.
        let width = given.width.map_or(USUAL_WIDTH, |width| if width == 0 { u16::MAX } else { width }.into());
        let text = format(&parse(session, &self.subject, &job)?, &job.source.text, width)?;
        match replaced {
            Some(path) => replace(path, &job.source, &text, &session.files),
            None => print(&text, &settings, given),
        }
    }

    fn file_to_replace(&self, files: &Files, given: &Options) -> Result<&Path> {
        if given.output.is_some() || given.format.is_some() {
            return Err(Diagnostic::usage(
                "`--write` replaces the program, so it takes no `-o` or `--format`",
            ));
        }
        self.subject
            .file
            .as_deref()
            .filter(|path| *path != Path::new("-") && !is_stream(path, files))
            .ok_or_else(|| {
                Diagnostic::usage("`--write` needs a file to replace")
                    .hint("without it, `fmt` prints the program")
            })
    }
}

/// Whether the path is a pipe or a device, which cannot be replaced.
fn is_stream(path: &Path, files: &Files) -> bool {
    files.exists(path) && !files.is_file(path)
}

fn print(text: &str, settings: &Settings, given: &Options) -> Result<()> {
    let names_format = given.format.is_some() || given.output.as_deref().and_then(Format::of_path).is_some();
    let format = if names_format { settings.format(OutputKind::Table)? } else { Format::Table };
    match format {
        Format::Table => {
            let is_on_screen = settings.console.window(&settings.options).is_some();
            let text = if is_on_screen { printable_lines(text) } else { text.into() };
            output::write(settings, |out| out.write_all(text.as_bytes()))
        }
        Format::Markdown | Format::Latex => output::lines(text.lines().map(typeset).collect(), settings),
        _ => {
            let columns = ["LINE", "TEXT"].map(|name| Column::new(name, Align::Left, Keep::Lines));
            let row = |(number, line): (usize, &str)| {
                vec![Cell::of(Role::Prose, &number.to_string()), Cell::of(Role::Text, line)]
            };
            let (heading, rows) =
                (Heading::plain(columns.into(), Vec::new()), (1..).zip(text.lines()).map(row));
            output::write(settings, |out| {
                render::write_table(format, heading, rows.collect(), settings.look, out)
            })
        }
    }
}

/// A page would drop plain spaces at the start of a line. RPAL reads no-break ones too.
fn typeset(line: &str) -> Cell {
    let code = line.trim_start_matches(' ');
    Cell::words(&("\u{A0}".repeat(line.len() - code.len()) + code))
}

fn replace(path: &Path, old: &Source, text: &str, files: &Files) -> Result<()> {
    let old_bytes = files.read_bytes(path, MAX_ENCODED_BYTES)?;
    let unchanged = || format!("{} is unchanged", old.name);
    let refusal = || {
        Diagnostic::usage(format!("{} mixes encodings, so it cannot be written back as it was", old.name))
            .hint("save it as UTF-8 first")
    };
    let bytes = saved_like(&old_bytes, old, text).ok_or_else(refusal)?;
    if text_of("the formatted program", &bytes).map_err(|error| error.note(unchanged()))? != text {
        return Err(refusal());
    }
    if bytes == old_bytes {
        return Ok(());
    }
    files.surroundings.write(path, Box::new(|out| out.write_all(&bytes).map(Ok)))
}

/// The text in the encoding of the old file, with its byte-order mark and its line ends.
fn saved_like(old_bytes: &[u8], old: &Source, text: &str) -> Option<Vec<u8>> {
    let (mark, body) = old_bytes.split_at(Encoding::for_bom(old_bytes).map_or(0, |(_, length)| length));
    let (encoding, decoded) = [UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252].into_iter().find_map(|encoding| {
        let decoded = encoding.decode_without_bom_handling_and_without_replacement(body)?;
        let is_as_read = !decoded.contains('\0') && text_of("", decoded.as_bytes()).ok()? == old.text;
        is_as_read.then_some((encoding, decoded))
    })?;
    let text = match ["\r\n", "\n", "\r"].into_iter().find(|line_end| decoded.contains(line_end)) {
        Some(line_end) => text.replace('\n', line_end),
        None => text.to_owned(),
    };
    let body: Vec<u8> = match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding.encode(&text).0.into_owned(),
    };
    Some([mark, &body].concat())
}
