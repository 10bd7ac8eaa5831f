//! A tree as a TikZ picture, or indented like a list of files where no picture would fit.

use std::io::{self, Write};

use super::blocks::Block;
use super::frames::Slides;
use super::pages;
use super::paper::Paper;
use super::pieces::TextStyle;
use super::text::Text;
use crate::render::tree_layout::{self, Area, Spacing};
use crate::render::tree_lines::{self, Curve};
use crate::render::{Look, Medium, drawn_tree};
use crate::trace::{Node, Tree};

/// No larger tree fits any paper.
const MOST_NODES_PICTURED: usize = 500;
/// On paper a picture may shrink to this part of its size. On a slide it may not.
const LEAST_SCALE: f64 = 0.7;
/// This length and the following ones are in ems.
const WIDEST_LABEL: f64 = 16.0;
/// The nodes draw closer together if the picture is too large.
const SPACINGS: [Spacing; 5] = [
    Spacing { siblings: 2.0, levels: 1.4 },
    Spacing { siblings: 2.0, levels: 0.9 },
    Spacing { siblings: 2.0, levels: 0.55 },
    Spacing { siblings: 0.7, levels: 1.1 },
    Spacing { siblings: 0.7, levels: 0.55 },
];
const INDENT: f64 = 1.4;
/// The height of a line with subscripts and superscripts, in plain lines.
const INDENTED_LINE: f64 = 1.08;

/// What stands for each part of an indented tree's margin.
const BRANCHES: [&str; 4] = [r"\csefork{}", r"\cselast{}", r"\csestem{}", r"\csegap{}"];
const BRANCH_DEFINITIONS: &str = r"\def\csebranch#1#2{\makebox[1.4em][l]{\strut\kern.3em\smash{\vrule height.7\baselineskip depth#1}\rule[.5ex]{#2}{.4pt}}}
\def\csefork{\csebranch{.5\baselineskip}{.8em}}\def\cselast{\csebranch{-.5ex}{.8em}}
\def\csestem{\csebranch{.5\baselineskip}{0pt}}\def\csegap{\makebox[1.4em]{}}
";

pub fn write(title: &str, tree: &Tree, look: Look, out: &mut dyn Write) -> io::Result<()> {
    match picture(tree, Paper::of(look)) {
        Some((paper, picture)) => write_picture(title, picture, paper, out),
        None => write_indented(title, tree, TextStyle::Code, look, out),
    }
}

pub(super) fn write_picture(
    title: &str,
    picture: Block,
    paper: Paper,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "{}", paper.opening(Some("tikz")))?;
    write_to_end(title, &[picture], paper, out)
}

pub(super) fn write_indented(
    title: &str,
    tree: &Tree,
    text_style: TextStyle,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<()> {
    let upright = Paper::of(look);
    write!(out, "{}{BRANCH_DEFINITIONS}", upright.opening(None))?;
    let paper = if look.medium == Medium::Page { upright } else { upright.in_smaller_type() };
    write_to_end(title, &indented(tree, text_style, paper)?, paper, out)
}

fn write_to_end(title: &str, blocks: &[Block], paper: Paper, out: &mut dyn Write) -> io::Result<()> {
    if paper.medium == Medium::Slides {
        Slides::new(title, paper).spread(blocks, out)?;
    } else {
        pages::write_blocks(blocks, paper.size.command, out)?;
    }
    write!(out, "{}", paper.closing())
}

/// A picture, centred and so many ems wide. It shrinks further if the real line is shorter than we counted on.
pub(super) fn resized(picture: &str, width: f64) -> String {
    let width = format!(r"\ifdim{width:.1}em>\linewidth\linewidth\else{width:.1}em\fi");
    format!("{{\\centering\\resizebox{{{width}}}{{!}}{{%\n{picture}}}\\par}}\n")
}

/// The picture on the first paper that it fits: as large as it can be, and in portrait if it can be.
fn picture(tree: &Tree, upright: Paper) -> Option<(Paper, Block)> {
    if tree.nodes.len() > MOST_NODES_PICTURED {
        return None;
    }
    let lines_of = |node: &Node| -> Vec<Text> {
        node.pictured_lines()
            .flat_map(|line| Text::of(line, TextStyle::Code).split(WIDEST_LABEL, 1))
            .collect()
    };
    let labels: Vec<Vec<Text>> = tree.nodes.iter().map(lines_of).collect();
    let small = upright.in_smaller_type();
    let least_scale = if upright.medium == Medium::Slides { 1.0 } else { LEAST_SCALE };
    let papers = [(upright, 1.0), (small, 1.0), (small, least_scale), (small.turned(), least_scale)];
    papers.into_iter().flat_map(|paper| SPACINGS.map(|spacing| (paper, spacing))).find_map(
        |((paper, scale), spacing)| {
            let picture = TikzTree::new(tree, &labels, spacing, paper);
            let (width, height) = picture.extent();
            let shrunk =
                (paper.width() / width).min((paper.height() - 0.5) * paper.line_height() / height).min(1.0);
            (shrunk >= scale).then(|| {
                (paper, Block { latex: picture.latex(shrunk), height: height / paper.line_height() })
            })
        },
    )
}

struct TikzTree<'a> {
    tree: &'a Tree,
    labels: &'a [Vec<Text>],
    areas: Vec<Area>,
    arrows: Vec<Curve>,
}

impl<'a> TikzTree<'a> {
    fn new(tree: &'a Tree, labels: &'a [Vec<Text>], spacing: Spacing, paper: Paper) -> Self {
        let size = |lines: &Vec<Text>| Area {
            width: lines.iter().map(Text::width).fold(0.0, f64::max),
            height: lines.len() as f64 * paper.line_height(),
            ..Area::default()
        };
        let mut areas: Vec<Area> = labels.iter().map(size).collect();
        tree_layout::place(tree, spacing, &mut areas);
        let width = |line: &Text| line.width() + 0.3;
        let lines =
            areas.iter().zip(labels).map(|(area, label)| area.lines(label.iter().map(width)).collect());
        let arrows = tree_lines::arrows(tree, &Vec::from_iter(lines), paper.line_height());
        Self { tree, labels, areas, arrows }
    }

    fn sides(&self) -> (f64, f64) {
        tree_lines::sides(&self.areas, &self.arrows)
    }

    fn extent(&self) -> (f64, f64) {
        let (left, right) = self.sides();
        (right - left, self.areas.iter().map(|area| area.y + area.height).fold(0.0, f64::max))
    }

    fn latex(&self, scale: f64) -> String {
        let ((left, right), (width, height)) = (self.sides(), self.extent());
        let style = "anchor=north,align=center,fill=white,inner sep=0pt";
        let mut latex = format!("\\begin{{tikzpicture}}[x=1em,y=-1em,every node/.style={{{style}}}]\n");
        latex += &format!("\\useasboundingbox ({left:.2},0) rectangle ({right:.2},{height:.2});\n");
        for points in &self.arrows {
            let [from, leaving, arriving, to] = points.map(|(x, y)| format!("({x:.2},{y:.2})"));
            latex += &format!(
                "\\draw[-latex,densely dashed,red!70!black] {from} .. controls {leaving} and {arriving} .. {to};\n"
            );
        }
        for (index, parent) in self.tree.parents().into_iter().enumerate() {
            let (area, label) = (self.areas[index], self.label(index));
            latex += &format!("\\node (n{index}) at ({:.2},{:.2}) {{{label}}};\n", area.middle_x(), area.y);
            latex.extend(parent.map(|parent| format!("\\draw (n{index}.north) -- (n{parent}.south);\n")));
        }
        resized(&(latex + r"\end{tikzpicture}"), width * scale)
    }

    fn label(&self, index: usize) -> String {
        self.labels[index]
            .iter()
            .map(|line| format!(r"\strut {}", line.latex()))
            .collect::<Vec<_>>()
            .join(r"\\")
    }
}

fn indented(tree: &Tree, text_style: TextStyle, paper: Paper) -> io::Result<Vec<Block>> {
    let (mut blocks, characters) = (Vec::new(), (paper.width() * 1.8) as usize);
    drawn_tree::for_each_line(tree, Some(characters), |line| {
        let room = paper.width() - INDENT * line.first.len() as f64;
        for (number, part) in Text::of(&line.text, text_style).split(room, 1).iter().enumerate() {
            let margin = drawn_tree::margin(if number == 0 { &line.first } else { &line.rest }, BRANCHES);
            blocks.push(Block::line(&(margin + &part.latex()), INDENTED_LINE));
        }
        Ok(())
    })?;
    Ok(blocks)
}
