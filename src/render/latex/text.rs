//! A cell as LaTeX, measured so that we know how many lines TeX will break it into.

use super::metrics::Face;
use super::pieces::{Piece, Separator, TextStyle, pieces};
use crate::source::with_tabs_expanded;
use crate::trace::{Cell, Role};

/// TeX reads a line of its input into a buffer of fixed size.
const LONGEST_INPUT_LINE: usize = 200;

#[derive(Clone, Default)]
pub struct Text(Vec<Piece>);

impl Text {
    pub fn of(cell: &Cell, text_style: TextStyle) -> Self {
        Self(pieces(cell, text_style))
    }

    /// A line of a program or of its output. It keeps its spaces, and may break at each.
    pub fn verbatim(line: &str) -> Self {
        let line = with_tabs_expanded(line);
        let words = |cell: &mut Cell| line.split_inclusive(' ').for_each(|word| cell.push(Role::Text, word));
        Self::of(&Cell::written(usize::MAX, words), TextStyle::Code)
    }

    pub fn header(names: &str) -> Self {
        let word = |word: &str| Piece { separator: Separator::Space, ..Piece::text(word, Face::Bold) };
        Self(names.split_whitespace().map(word).collect())
    }

    /// Stands between two cells that share a line.
    pub fn dot() -> Self {
        Self(vec![Piece {
            latex: r"\enspace$\cdot$\enspace{}".into(),
            width: 1.3,
            ..Piece::text("", Face::Roman)
        }])
    }

    pub fn followed_by(mut self, mut rest: Self) -> Self {
        if let Some(first) = rest.0.first_mut() {
            first.separator = Separator::Space;
        }
        self.0.append(&mut rest.0);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Its width on one line, in ems.
    pub fn width(&self) -> f64 {
        width(&self.0)
    }

    /// The narrowest column that it can be broken to fit.
    pub fn least_width(&self) -> f64 {
        self.words().map(width).fold(0.0, f64::max)
    }

    fn words(&self) -> impl Iterator<Item = &[Piece]> {
        self.0.chunk_by(|_, next| next.separator == Separator::Fixed)
    }

    /// Fills each line in turn. TeX may break elsewhere, but never into more lines.
    fn line_starts(&self, line_width: f64) -> Vec<usize> {
        let (mut starts, mut used, mut at) = (vec![0], 0.0, 0);
        for word in self.words() {
            used += width(word) + if at == 0 { 0.0 } else { space(&self.0[at - 1], &word[0]) };
            if at > 0 && used > line_width + 1e-6 {
                starts.push(at);
                used = width(word);
            }
            at += word.len();
        }
        starts
    }

    pub fn lines(&self, line_width: f64) -> usize {
        self.line_starts(line_width).len()
    }

    /// Parts of at most so many lines each. A part ends at a space if any of its lines does.
    pub fn split(&self, line_width: f64, most_lines: usize) -> Vec<Self> {
        let (starts, mut parts) = (self.line_starts(line_width), Vec::new());
        let mut rest = &starts[..];
        while rest.len() > most_lines {
            let at_space =
                (1..=most_lines).rev().find(|&line| self.0[rest[line]].separator != Separator::Breakable);
            let lines = at_space.unwrap_or(most_lines);
            parts.push(Self(self.0[rest[0]..rest[lines]].to_vec()));
            rest = &rest[lines..];
        }
        parts.push(Self(self.0[rest[0]..].to_vec()));
        parts
    }

    /// Each item is a formula of its own, so that a line can break between any two.
    pub fn latex(&self) -> String {
        let (mut latex, mut line_start) = (String::new(), 0);
        let goes_on = |before: &Piece, next: &Piece| {
            before.face == next.face && (next.face != Face::Mathematics || next.separator != Separator::Space)
        };
        for run in self.0.chunk_by(goes_on) {
            let (open, close) = delimiters(run[0].face);
            for (index, piece) in run.iter().enumerate() {
                if !latex.is_empty() {
                    latex += separator(piece, index > 0, latex.ends_with(r"\ "));
                }
                if latex.len() - line_start > LONGEST_INPUT_LINE {
                    latex += "%\n{}";
                    line_start = latex.len();
                }
                latex += if index == 0 { open } else { "" };
                if piece.is_underlined {
                    latex += &format!(r"\underline{{\vphantom{{(}}{}}}", piece.latex);
                } else {
                    latex += &piece.latex;
                }
            }
            latex += close;
        }
        latex
    }
}

fn delimiters(face: Face) -> (&'static str, &'static str) {
    match face {
        Face::Roman => ("", ""),
        Face::Bold => (r"\textbf{\footnotesize ", "}"),
        Face::Mathematics => ("$", "$"),
        Face::Typewriter => (r"\texttt{", "}"),
    }
}

fn separator(piece: &Piece, is_within_run: bool, follows_space: bool) -> &'static str {
    match piece.separator {
        Separator::Breakable if !follows_space => r"\allowbreak{}",
        Separator::Breakable | Separator::Fixed => "",
        Separator::Space if is_within_run && piece.face == Face::Typewriter => r"\ ",
        Separator::Space => " ",
        Separator::UnderlinedSpace => r"\underline{\vphantom{(}\ }\allowbreak{}",
    }
}

fn space(before: &Piece, piece: &Piece) -> f64 {
    match piece.separator {
        Separator::Fixed | Separator::Breakable => 0.0,
        _ if before.face == piece.face => piece.face.space(),
        _ => Face::Roman.space(),
    }
}

fn width(pieces: &[Piece]) -> f64 {
    let spaces: f64 = pieces.windows(2).map(|pair| space(&pair[0], &pair[1])).sum();
    spaces + pieces.iter().map(|piece| piece.width).sum::<f64>()
}
