//! What stands above and below a table: the title, the program, the control structures, the result.

use super::paper::Paper;
use super::pieces::Setting;
use super::text::Text;
use crate::render::{Ending, Heading, Medium};
use crate::source::printable;
use crate::trace::{Cell, cell};

/// In ems, between two control structures on one line.
const BETWEEN: f64 = 2.4;
/// In lines, allowing for scripts.
const LINE: f64 = 1.05;

/// The part of the line that a title may take at the head of a page.
const RUNNING_TITLE: f64 = 0.7;

/// A paragraph or a picture, which is never divided.
pub struct Block {
    pub latex: String,
    /// In lines.
    pub height: f64,
}

impl Block {
    pub fn line(latex: &str, height: f64) -> Self {
        Self { latex: format!("\\mbox{{}}{latex}\\par\n"), height }
    }

    pub fn paragraphs(text: &Text, paper: Paper) -> Vec<Self> {
        let paragraph = |part: &Text| Self::line(&part.latex(), part.lines(paper.width()) as f64 * LINE);
        text.split(paper.width(), paper.most_lines()).iter().map(paragraph).collect()
    }

    /// A line to write on, after its label.
    fn ruled(label: &Text) -> Self {
        Self::line(&format!(r"\rule{{0pt}}{{1.9em}}{}\ \hrulefill\mbox{{}}", label.latex()), 2.1)
    }
}

pub fn words(text: &str) -> Text {
    Text::of(&cell![printable(text).into_owned()], Setting::Report)
}

/// A frame has its title in a place of its own.
pub fn title(heading: &Heading, paper: Paper) -> Vec<Block> {
    let title = (heading.shows_title && paper.medium != Medium::Slides).then(|| Block {
        latex: format!("{{\\Large\\bfseries {}\\par}}\n", words(&heading.title).latex()),
        height: 2.0,
    });
    title.into_iter().chain(heading.is_worksheet().then(|| Block::ruled(&words("Name:")))).collect()
}

/// The later pages of a worksheet say whose they are, since a printed pile comes apart.
pub fn running_head(heading: &Heading, paper: Paper) -> String {
    let title = words(&heading.title).split(RUNNING_TITLE * paper.width(), 1).first().map(Text::latex);
    let head = format!(r"\upshape\small {}\qquad Name:\ \hrulefill\qquad", title.unwrap_or_default());
    format!(r"\pagestyle{{myheadings}}\thispagestyle{{plain}}\markright{{{head}}}")
}

pub fn verbatim(text: &str, paper: Paper) -> Vec<Block> {
    text.lines().flat_map(|line| Block::paragraphs(&Text::verbatim(line), paper)).collect()
}

/// Where room is scarce, the short lines of a table's legend stand side by side.
pub fn legend<'a>(
    lines: impl IntoIterator<Item = &'a Cell>,
    heading: &Heading,
    setting: Setting,
    paper: Paper,
) -> Vec<Block> {
    let shares_lines = paper.medium != Medium::Page && !heading.columns.is_empty();
    let (mut blocks, mut spare): (Vec<Block>, f64) = (Vec::new(), 0.0);
    for line in lines {
        let text = Text::of(line, setting);
        spare -= BETWEEN + text.width();
        match blocks.last_mut() {
            _ if heading.is_worksheet() && line.text().trim_end().ends_with('=') => {
                blocks.push(Block::ruled(&text));
                spare = 0.0;
            }
            Some(last) if shares_lines && spare >= 0.0 => {
                let end = last.latex.len() - "\\par\n".len();
                last.latex.insert_str(end, &format!("\\qquad{{}}\n{}", text.latex()));
            }
            _ => {
                blocks.extend(Block::paragraphs(&text, paper));
                spare = paper.width() - text.width();
            }
        }
    }
    blocks
}

pub fn ending(ending: &Ending, setting: Setting, paper: Paper) -> Vec<Block> {
    let result = ending.result.iter().map(|result| words("Result:").followed_by(Text::of(result, setting)));
    let failure = ending.failure.iter().map(|failure| words("Stopped:").followed_by(Text::verbatim(failure)));
    let printed = (!ending.printed.is_empty()).then(|| words("Printed:"));
    let labelled = result.chain(failure).chain(printed).flat_map(|text| Block::paragraphs(&text, paper));
    labelled.chain(verbatim(&ending.printed, paper)).collect()
}
