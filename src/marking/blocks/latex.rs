//! A file in LaTeX, or with pieces of it.

use super::LineStarts;
use super::page::Page;
use crate::source::markup::latex::{Piece, pieces};

pub fn is_latex(text: &str) -> bool {
    ["\\begin{", "\\newcommand", "\\def\\"].iter().any(|command| text.contains(command))
}

pub fn read(text: &str, page: &mut Page) {
    let (pieces, starts) = (pieces(text), LineStarts::of(text));
    let body = pieces.iter().position(|(_, piece)| *piece == Piece::BeginDocument).unwrap_or(0);
    for (offset, piece) in &pieces[body..] {
        page.source_line = Some(starts.line_at(*offset));
        match piece {
            Piece::Text(text) | Piece::Unknown(text) => page.write(text),
            Piece::OpenGroup | Piece::CloseGroup | Piece::BeginDocument => {}
            Piece::NextCell => page.end_cell(),
            Piece::NextRow | Piece::EndTable if page.is_in_table() => {
                page.end_cell();
                page.end_row();
                if *piece == Piece::EndTable {
                    page.end_table();
                }
            }
            Piece::NextRow | Piece::EndTable | Piece::Paragraph | Piece::Newline => page.end_paragraph(),
            Piece::Heading => page.begin_heading(),
            Piece::BeginTable => page.begin_table(),
            Piece::Columns(count) => page.span(0, *count),
            Piece::Rows(count) => page.span(*count, 0),
        }
    }
}
