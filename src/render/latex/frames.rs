//! Fills beamer frames. TeX does not break a frame, so we count the lines that go on each.

use std::io::{self, Write};
use std::ops::Range;

use super::blocks::{self, Block};
use super::columns::AT_MOST;
use super::paper::Paper;
use super::row_group::RowGroup;
use super::table::FittedTable;
use super::used_legend::UsedLegend;

/// The space between two parts of a frame, in lines.
const SKIP: f64 = 0.6;
/// The part of a frame that is kept free under the last rows, at most, for what comes after the table.
const MOST_KEPT_FREE: f64 = 0.5;
/// A frame's title is set in type this many times as large, and takes as many lines for each of its own.
const TITLE_SCALE: f64 = 1.7;
/// Without this, TeX would put more space around lines with tall scripts than we have counted.
const TIGHT: &str = r"\setlength{\lineskip}{0pt}\setlength{\normallineskip}{0pt}";
/// `\cseshrink{w}` is the percentage by which a frame must shrink, if it does, to hold `w` points across.
const SHRINK: &str = r"\def\cseshrink#1{\ifdim\textwidth<#1pt \the\numexpr101-100*\textwidth/\dimexpr#1pt\relax\relax\else0\fi}";

pub struct Slides {
    paper: Paper,
    title: String,
    /// The number of lines that a frame holds.
    capacity: f64,
    is_first: bool,
    frame: BeamerFrame,
}

#[derive(Default)]
struct BeamerFrame {
    latex: String,
    height: f64,
    /// The width of its table, in ems. Everything else on a frame can be broken to fit.
    width: f64,
    rows: Option<(u64, u64)>,
    /// How many slides the frame is uncovered in so far.
    slides: usize,
}

fn height(blocks: &[Block]) -> f64 {
    blocks.iter().map(|block| block.height).sum::<f64>() + if blocks.is_empty() { 0.0 } else { SKIP }
}

impl Slides {
    pub fn new(title: &str, paper: Paper) -> Self {
        let title_lines =
            blocks::words(&format!("{title} (rows 100–100)")).lines(paper.width() / TITLE_SCALE);
        let capacity = paper.height() - (title_lines - 1) as f64 * TITLE_SCALE;
        Self { paper, title: title.to_owned(), capacity, is_first: true, frame: BeamerFrame::default() }
    }

    pub fn has_room_for(&self, blocks: &[Block], part_of_frame: f64) -> bool {
        self.frame.height + height(blocks) <= self.capacity * part_of_frame
    }

    pub fn add_blocks(&mut self, blocks: &[Block], out: &mut dyn Write) -> io::Result<()> {
        for block in blocks {
            if self.frame.height + block.height > self.capacity {
                self.end_frame(out)?;
            }
            self.frame.height += block.height;
            self.frame.latex += &match self.frame.slides {
                0 => block.latex.clone(),
                last_row => {
                    let paragraph = block.latex.trim_end_matches("\\par\n");
                    format!("\\leavevmode\\uncover<{}->{{{paragraph}}}\\par\n", last_row + 1)
                }
            };
        }
        if !blocks.is_empty() {
            self.frame.height += SKIP;
            self.frame.latex += "\\medskip\n";
        }
        Ok(())
    }

    /// Shares blocks of one height evenly among as few frames as hold them, and numbers those.
    pub fn spread(mut self, blocks: &[Block], out: &mut dyn Write) -> io::Result<()> {
        let most = blocks.first().map_or(1, |block| (self.capacity / block.height) as usize).max(1);
        let (count, title) = (blocks.len().div_ceil(most).max(1), self.title.clone());
        for (number, part) in (1..).zip(blocks.chunks(blocks.len().div_ceil(count).max(1))) {
            if count > 1 {
                self.title = format!("{title} ({number} of {count})");
            }
            self.add_blocks(part, out)?;
            self.end_frame(out)?;
        }
        Ok(())
    }

    fn room(&self) -> f64 {
        self.capacity - self.frame.height
    }

    /// Each frame gets as many rows as fit under the header and the part of the legend that they use.
    /// The last rows leave room for `ending`, so that it is not alone on a frame.
    pub fn add_table(
        &mut self,
        table: &FittedTable,
        legend: &UsedLegend<'_>,
        ending: &[Block],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let kept_free = height(ending).min(MOST_KEPT_FREE * self.capacity);
        let mut first = 0;
        while first < table.rows() {
            let left = table.rows() - first;
            let fits = |&count: &usize| {
                let rows = first..first + count;
                let below = if count == left { kept_free } else { 0.0 };
                height(&legend.blocks(rows.clone())) + table.part(rows).height() + below <= self.room()
            };
            let count = match (1..=left).take_while(fits).count() {
                count if count < left.min(2) && !self.frame.latex.is_empty() => {
                    self.end_frame(out)?;
                    continue;
                }
                // The last frame gets two rows rather than one.
                count @ 4.. if count + 1 == left => count - 1,
                count => count.max(1),
            };
            self.add_rows(table, first..first + count, legend, out)?;
            first += count;
            if count < left {
                self.end_frame(out)?;
            }
        }
        Ok(())
    }

    /// Puts the rows on one frame, unless one row alone is too tall for it.
    fn add_rows(
        &mut self,
        table: &FittedTable,
        rows: Range<usize>,
        legend: &UsedLegend<'_>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let part = table.part(rows.clone());
        let (header, groups) = (part.header(), part.groups());
        let mut rest = &groups[..];
        while let [group, ..] = rest {
            let mut above = legend.blocks(rows.clone());
            while height(&above) + header.height + group.height > self.room() && above.pop().is_some() {}
            self.add_blocks(&above, out)?;
            let mut room = self.room() - header.height + 1e-6;
            let fits = |group: &&RowGroup| {
                room -= group.height;
                room >= 0.0
            };
            let (shown, later) = rest.split_at(rest.iter().take_while(fits).count().max(1));
            self.add_groups(&part, &header, shown);
            (self.frame.rows, rest) = (legend.numbers(rows.clone()), later);
            if !rest.is_empty() {
                self.end_frame(out)?;
            }
        }
        Ok(())
    }

    fn add_groups(&mut self, table: &FittedTable, header: &RowGroup, groups: &[RowGroup]) {
        let frame = &mut self.frame;
        frame.width = table.width();
        frame.latex += &format!("{}\n\\begin{{tabular}}{}\n", table.style(), table.specification());
        frame.latex += &format!("\\hline\n{}\n", header.latex());
        for group in groups {
            frame.slides += usize::from(self.paper.reveals);
            frame.latex += &match frame.slides {
                0 | 1 => group.latex(),
                slide => group.latex_with(|cell| format!(r"\leavevmode\uncover<{slide}->{{{cell}}}")),
            };
            frame.latex.push('\n');
        }
        frame.latex += if table.has_lines_between { "" } else { "\\hline\n" };
        frame.latex += "\\end{tabular}\\par\\medskip\n";
        frame.height += header.height + groups.iter().map(|group| group.height).sum::<f64>() + SKIP;
    }

    pub fn end_frame(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let BeamerFrame { latex, width, rows, .. } = std::mem::take(&mut self.frame);
        if latex.is_empty() {
            return Ok(());
        }
        if std::mem::take(&mut self.is_first) {
            writeln!(out, "{AT_MOST}")?;
            if !self.paper.is_standalone {
                writeln!(out, "{SHRINK}")?;
            }
        }
        let title = match rows {
            _ if self.title.is_empty() => String::new(),
            Some((first, last)) if first == last => format!("{} (row {first})", self.title),
            Some((first, last)) => format!("{} (rows {first}–{last})", self.title),
            None => self.title.clone(),
        };
        let mut options = "t".to_owned();
        if !self.paper.is_standalone {
            options += &format!(r",shrink=\cseshrink{{{:.0}}}", self.paper.points(width));
        }
        writeln!(out, "\\begin{{frame}}[{options}]{{{}}}", blocks::words(&title).latex())?;
        writeln!(out, "{}{TIGHT}\\raggedright", self.paper.size.command)?;
        writeln!(out, "{}", latex.trim_end().trim_end_matches(r"\medskip").trim_end())?;
        // beamer measures a frame down to its last baseline, which for a table is the middle. A space moves it.
        writeln!(out, "\\vspace{{0pt}}\n\\end{{frame}}")
    }

    /// Rows that all fit on one frame need no numbers in its title.
    pub fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if self.is_first {
            self.frame.rows = None;
        }
        self.end_frame(out)
    }
}
