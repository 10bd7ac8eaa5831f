//! What stands above and below a table: the title, the program, the control structures, the result.

use super::paper::Paper;
use super::pieces::TextStyle;
use super::text::Text;
use crate::render::{Ending, Heading, Medium, worksheet};
use crate::source::printable;
use crate::trace::{Cell, cell};

/// The space between two control structures on one line, in ems.
const BETWEEN: f64 = 2.4;
/// The height of a line with subscripts and superscripts, in plain lines.
const LINE: f64 = 1.05;

/// The part of the line that a title may take at the head of a page.
const RUNNING_TITLE: f64 = 0.6;

/// A paragraph or a picture, which is never divided.
pub struct Block {
    pub latex: String,
    /// Its height, in lines.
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

    /// Labels on one line, each with a rule to write on after it.
    fn ruled(labels: &[Text]) -> Self {
        let fields = Vec::from_iter(labels.iter().map(|label| format!(r"{}\ \hrulefill", label.latex())));
        Self::line(&format!(r"\rule{{0pt}}{{1.9em}}{}\mbox{{}}", fields.join(r"\quad ")), 2.1)
    }
}

pub fn words(text: &str) -> Text {
    Text::of(&cell![printable(text).into_owned()], TextStyle::Report)
}

/// The title, and on a worksheet the student's name and the instructions.
pub fn opening(heading: &Heading, paper: Paper) -> Vec<Block> {
    let mut blocks = Vec::new();
    // A frame has its title in a place of its own.
    if heading.shows_title && paper.medium != Medium::Slides {
        let latex = format!("{{\\Large\\bfseries {}\\par}}\n", words(&heading.title).latex());
        blocks.push(Block { latex, height: 2.0 });
    }
    if heading.is_worksheet() {
        let fields_on_a_line = if paper.medium == Medium::Column { 1 } else { worksheet::FIELDS.len() };
        blocks.extend(worksheet::FIELDS.map(words).chunks(fields_on_a_line).map(Block::ruled));
        blocks.push(Block { latex: "\\medskip\n".into(), height: 0.6 });
        blocks.extend(Block::paragraphs(&words(&worksheet::instructions(heading).join(" ")), paper));
    }
    blocks
}

/// The later pages of a worksheet have room for the student's number too, since printed pages get separated.
pub fn running_head(heading: &Heading, paper: Paper) -> String {
    let title = words(&heading.title).split(RUNNING_TITLE * paper.width(), 1).first().map(Text::latex);
    let [_, number] = worksheet::FIELDS;
    let head = format!(r"\upshape\small {}\qquad {number}\ \hrulefill\qquad", title.unwrap_or_default());
    format!(r"\pagestyle{{myheadings}}\thispagestyle{{plain}}\markright{{{head}}}")
}

pub fn verbatim(text: &str, paper: Paper) -> Vec<Block> {
    text.lines().flat_map(|line| Block::paragraphs(&Text::verbatim(line), paper)).collect()
}

/// Where room is scarce, the short lines of a table's legend stand side by side.
pub fn legend<'a>(
    lines: impl IntoIterator<Item = &'a Cell>,
    heading: &Heading,
    text_style: TextStyle,
    paper: Paper,
) -> Vec<Block> {
    let shares_lines = paper.medium != Medium::Page && !heading.columns.is_empty();
    let (mut blocks, mut spare): (Vec<Block>, f64) = (Vec::new(), 0.0);
    for line in lines {
        let text = Text::of(line, text_style);
        spare -= BETWEEN + text.width();
        match blocks.last_mut() {
            _ if heading.is_left_open(line) => {
                blocks.push(Block::ruled(&[text]));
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

pub fn ending(ending: &Ending, text_style: TextStyle, paper: Paper) -> Vec<Block> {
    let mut lines = Vec::new();
    if let Some(result) = &ending.result {
        lines.push(words("Result:").followed_by(Text::of(result, text_style)));
    }
    if let Some(failure) = &ending.failure {
        lines.push(words("Stopped:").followed_by(Text::verbatim(failure)));
    }
    match &Vec::from_iter(ending.printed.lines().map(Text::verbatim))[..] {
        [] => {}
        [only] => lines.push(words("Printed:").followed_by(only.clone())),
        several => lines.extend([&[words("Printed:")], several].concat()),
    }
    lines.iter().flat_map(|line| Block::paragraphs(line, paper)).collect()
}
