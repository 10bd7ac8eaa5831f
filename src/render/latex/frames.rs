//! Fills beamer frames. TeX does not break a frame, so we count the lines that go on each.

use std::io::{self, Write};

use super::blocks::{self, Block};
use super::columns::AT_MOST;
use super::grid::{Band, Grid};
use super::paper::Paper;

/// In lines: the space between two parts of a frame.
const SKIP: f64 = 0.6;
/// In lines: the room kept under a table's last row, so that the result is not alone on a frame.
const RESULT: f64 = 1.1 + SKIP;
/// A frame's title is set in type this many times as large, and takes as many lines for each of its own.
const TITLE_SCALE: f64 = 1.7;

/// What a frame must say above the bands that are put on it.
pub trait Reminder {
    fn blocks(&self, bands: &[Band]) -> Vec<Block>;

    /// The numbers of the rows that the bands show.
    fn numbers(&self, bands: &[Band]) -> Option<(u64, u64)>;
}

pub struct Frames {
    paper: Paper,
    title: String,
    reveals: bool,
    /// In lines.
    capacity: f64,
    is_first: bool,
    frame: Frame,
}

#[derive(Default)]
struct Frame {
    latex: String,
    height: f64,
    rows: Option<(u64, u64)>,
    /// How many slides the frame is uncovered in so far.
    slides: usize,
}

fn height(blocks: &[Block]) -> f64 {
    blocks.iter().map(|block| block.height).sum::<f64>() + if blocks.is_empty() { 0.0 } else { SKIP }
}

impl Frames {
    pub fn new(title: &str, paper: Paper, reveals: bool) -> Self {
        let title_lines =
            blocks::words(&format!("{title} (rows 100–100)")).lines(paper.width() / TITLE_SCALE);
        let capacity = paper.height() - (title_lines - 1) as f64 * TITLE_SCALE;
        Self { paper, title: title.to_owned(), reveals, capacity, is_first: true, frame: Frame::default() }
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
                last_row => format!("\\uncover<{}->{{{}}}\n", last_row + 1, block.latex.trim_end()),
            };
        }
        if !blocks.is_empty() {
            self.frame.height += SKIP;
            self.frame.latex += "\\medskip\n";
        }
        Ok(())
    }

    /// Each frame gets as many bands as fit under the header and under what they need to be reminded of.
    pub fn add_table(&mut self, grid: &Grid, reminder: &dyn Reminder, out: &mut dyn Write) -> io::Result<()> {
        let (header, bands) = (grid.header(), grid.bands());
        let mut rest = &bands[..];
        while !rest.is_empty() {
            let room = self.capacity - self.frame.height - header.height;
            let fits = |&count: &usize| {
                let rows: f64 = rest[..count].iter().map(|band| band.height).sum();
                rows + height(&reminder.blocks(&rest[..count]))
                    + if count == rest.len() { RESULT } else { 0.0 }
                    <= room
            };
            let count = (1..=rest.len()).take_while(fits).count();
            if count < rest.len().min(2) && !self.frame.latex.is_empty() {
                self.end_frame(out)?;
                continue;
            }
            let (shown, later) = rest.split_at(count.max(1));
            let mut above = reminder.blocks(shown);
            while count == 0 && height(&above) + shown[0].height > room && above.pop().is_some() {}
            self.add_blocks(&above, out)?;
            self.add_bands(grid, &header, shown);
            self.frame.rows = reminder.numbers(shown);
            rest = later;
            if !rest.is_empty() {
                self.end_frame(out)?;
            }
        }
        Ok(())
    }

    fn add_bands(&mut self, grid: &Grid, header: &Band, bands: &[Band]) {
        let frame = &mut self.frame;
        frame.latex += &format!("{}\n\\begin{{tabular}}{}\n", grid.style(), grid.specification());
        frame.latex += &format!("\\hline\n{}\n", header.latex());
        for band in bands {
            frame.slides += usize::from(self.reveals);
            frame.latex += &match frame.slides {
                0 | 1 => band.latex(),
                slide => band.latex_with(|cell| format!(r"\leavevmode\uncover<{slide}->{{{cell}}}")),
            };
            frame.latex.push('\n');
        }
        frame.latex += if grid.is_ruled { "" } else { "\\hline\n" };
        frame.latex += "\\end{tabular}\\par\\medskip\n";
        frame.height += header.height + bands.iter().map(|band| band.height).sum::<f64>() + SKIP;
    }

    pub fn end_frame(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Frame { latex, rows, .. } = std::mem::take(&mut self.frame);
        if latex.is_empty() {
            return Ok(());
        }
        if std::mem::take(&mut self.is_first) {
            writeln!(out, "{AT_MOST}")?;
        }
        let title = match rows.filter(|_| !self.title.is_empty()) {
            Some((first, last)) if first == last => format!("{} (row {first})", self.title),
            Some((first, last)) => format!("{} (rows {first}–{last})", self.title),
            None => self.title.clone(),
        };
        writeln!(out, "\\begin{{frame}}[t]{{{}}}", blocks::words(&title).latex())?;
        let latex = latex.trim_end().trim_end_matches(r"\medskip");
        writeln!(out, "{}\\raggedright\n{}\n\\end{{frame}}", self.paper.size.command, latex.trim_end())
    }

    /// Rows that all fit on one frame need no numbers in its title.
    pub fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if self.is_first {
            self.frame.rows = None;
        }
        self.end_frame(out)
    }
}
