//! A table as plain text, as a terminal shows it: the control structures, the rows and the result.

use std::io::{self, Write};

use tabled::builder::Builder;
use tabled::grid::util::string::get_text_width;
use tabled::settings::object::Columns;
use tabled::settings::{Alignment, Padding, Style};

use super::{Ending, Heading, Look, RowWriter, fit, worksheet};
use crate::source::{printable, printable_lines};
use crate::trace::{Align, Cell, Column, Layout, Role, Row, cell};

/// Rows are laid out a page at a time, so that their columns line up. A page ends at either of these limits.
const PAGE_ROWS: usize = 256;
const PAGE_BYTES: usize = 1 << 20;

/// tabled measures every cell several times, which is too slow for lines that no screen can show.
const WIDEST_DRAWN: usize = 1000;

/// Where no width is set, a worksheet's instructions are broken into lines of so many columns.
const PROSE_WIDTH: usize = 80;

/// The width of ` │ `, which stands between two columns.
pub const SEPARATOR_WIDTH: usize = 3;

/// The sign that stands in the RULE column of each further line of a row.
pub const CONTINUED: &str = "↪";
const CONTINUED_IN_ASCII: &str = ">";

/// One line of the table, as the text for each column.
type Line = Vec<String>;

pub struct TextTable {
    heading: Heading,
    look: Look,
    page: Vec<Row>,
    page_bytes: usize,
    /// The widest cell so far in each column. It does not shrink from page to page, so the widths seldom change.
    wanted: Vec<usize>,
    /// The widths of the last page. The header is written again when they change.
    widths: Vec<usize>,
    has_elided: bool,
}

fn write_title(heading: &Heading, look: Look, out: &mut dyn Write) -> io::Result<()> {
    if heading.shows_title {
        write!(out, "{}\n\n", look.strong(&look.say(&printable(&heading.title))))?;
    }
    if heading.is_worksheet() {
        for line in worksheet::field_lines() {
            writeln!(out, "{line:.0$}", look.width.unwrap_or(line.len()))?;
        }
        let prose = Look { width: look.width.or(Some(PROSE_WIDTH)), ..look };
        let instructions = cell![worksheet::instructions(heading).join(" ")];
        write!(out, "\n{}\n", prose.paragraph(&instructions, "", ""))?;
    }
    // An exam paper must show the program, since its reader has not typed it.
    if let (Some(source), Some(_)) = (&heading.source, heading.question) {
        write!(out, "{}\n\n", look.say_source(printable_lines(&source.text).trim_end()))?;
    }
    Ok(())
}

impl TextTable {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        write_title(&heading, look, out)?;
        for line in &heading.legend {
            out.write_all(look.paragraph(line, "", "     ").as_bytes())?;
        }
        if !heading.legend.is_empty() && !heading.columns.is_empty() {
            writeln!(out)?;
        }
        let wanted = heading.columns.iter().map(|column| column.name.len()).collect();
        Ok(Self {
            heading,
            look,
            page: Vec::new(),
            page_bytes: 0,
            wanted,
            widths: Vec::new(),
            has_elided: false,
        })
    }

    fn write_page(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let rows = std::mem::take(&mut self.page);
        if rows.is_empty() {
            return Ok(());
        }
        let widths = self.widths_for(&rows);
        let mut lines = vec![self.header(&widths)];
        let mut heights = Vec::new();
        for row in &rows {
            let lines_of_row = self.lay_out(row, &widths);
            heights.push(lines_of_row.len());
            lines.extend(lines_of_row);
        }

        let drawn = if widths.iter().sum::<usize>() > WIDEST_DRAWN {
            self.draw_by_hand(&lines, &widths)
        } else {
            self.draw(lines)
        };
        let mut drawn = drawn.lines().map(str::trim_end);
        let header = drawn.next().unwrap_or_default();
        if widths != self.widths {
            let gap = if self.widths.is_empty() { "" } else { "\n" };
            writeln!(out, "{gap}{header}\n{}", self.horizontal_line(&widths))?;
        }
        let indent = " ".repeat(widths.first().map_or(0, |first| first + SEPARATOR_WIDTH));
        for (row, height) in rows.iter().zip(heights) {
            for line in drawn.by_ref().take(height) {
                writeln!(out, "{line}")?;
            }
            if self.heading.is_worksheet() {
                writeln!(out, "{}", self.horizontal_line(&widths))?;
            }
            if self.heading.explained && !row.why.is_empty() {
                out.write_all(self.look.paragraph(&row.why, &indent, &indent).as_bytes())?;
            }
        }
        self.widths = widths;
        self.page_bytes = 0;
        out.flush()
    }

    fn header(&self, widths: &[usize]) -> Line {
        let name = |(column, &width): (&Column, &usize)| {
            self.look.strong(&padded(column.name, width - column.name.len(), column.align))
        };
        self.heading.columns.iter().zip(widths).map(name).collect()
    }

    fn widths_for(&mut self, rows: &[Row]) -> Vec<usize> {
        for row in rows {
            for (wanted, cell) in self.wanted.iter_mut().zip(&row.cells) {
                *wanted = fit::columns(cell.text()).max(*wanted);
            }
            for (wanted, &hidden) in self.wanted.iter_mut().zip(&row.hidden_widths) {
                *wanted = hidden.max(*wanted);
            }
        }
        let Some(width) = self.look.width else { return self.wanted.clone() };
        let least: Vec<usize> = self.heading.columns.iter().map(|column| column.name.len()).collect();
        fit::share(&self.wanted, &least, width.saturating_sub(SEPARATOR_WIDTH * (least.len() - 1)))
    }

    /// The lines of one row.
    fn lay_out(&mut self, row: &Row, widths: &[usize]) -> Vec<Line> {
        let look = self.look;
        // For each column, the lines of its cell.
        let mut cells: Vec<Vec<Cell>> = Vec::new();
        for ((cell, &width), column) in row.cells.iter().zip(widths).zip(&self.heading.columns) {
            cells.push(fit::fit(cell, width, column.keep, look.elision()));
        }
        self.has_elided |=
            cells.iter().flatten().flat_map(Cell::tokens).any(|token| token.role == Role::Elision);

        let heights_of_answers =
            row.hidden_widths.iter().zip(widths).map(|(hidden, &width)| hidden.div_ceil(width.max(1)));
        let height = cells.iter().map(Vec::len).chain(heights_of_answers).max().unwrap_or(0);
        let empty = Cell::default();
        let mut lines = Vec::new();
        for index in 0..height {
            let parts = cells.iter().map(|cell| cell.get(index).unwrap_or(&empty));
            let mut line: Line = parts.clone().map(|part| look.paint(part)).collect();
            if index > 0 && line[0].is_empty() {
                line[0] = look.faint(if look.ascii { CONTINUED_IN_ASCII } else { CONTINUED });
            }
            lines.push(line);
            if self.heading.layout == Layout::Reduction && !look.colored {
                let carets: Line = parts.map(|part| look.carets(part)).collect();
                if carets.iter().any(|part| part.contains('^')) {
                    lines.push(carets);
                }
            }
        }
        lines
    }

    fn draw(&self, lines: Vec<Line>) -> String {
        let mut table = Builder::from(lines).build();
        table.with(Style::empty().vertical(if self.look.ascii { '|' } else { '│' }));
        table.modify(Columns::first(), Padding::new(0, 1, 0, 0));
        for (index, column) in self.heading.columns.iter().enumerate() {
            if column.align == Align::Right {
                table.modify(Columns::one(index), Alignment::right());
            }
        }
        table.to_string()
    }

    /// Gives the same as `draw`, for lines that are too wide for tabled.
    fn draw_by_hand(&self, lines: &[Line], widths: &[usize]) -> String {
        let mut text = String::new();
        for line in lines {
            for (index, cell) in line.iter().enumerate() {
                if index > 0 {
                    text += if self.look.ascii { " | " } else { " │ " };
                }
                let used = if self.look.colored { get_text_width(cell) } else { fit::columns(cell) };
                text += &padded(cell, widths[index].saturating_sub(used), self.heading.columns[index].align);
            }
            text.push('\n');
        }
        text
    }

    fn horizontal_line(&self, widths: &[usize]) -> String {
        let (line, crossing) = if self.look.ascii { ("-", "-+-") } else { ("─", "─┼─") };
        widths.iter().map(|&width| line.repeat(width)).collect::<Vec<String>>().join(crossing)
    }
}

fn padded(text: &str, spaces: usize, align: Align) -> String {
    match align {
        Align::Left => text.to_owned() + &" ".repeat(spaces),
        Align::Right => " ".repeat(spaces) + text,
    }
}

impl RowWriter for TextTable {
    fn row(&mut self, mut row: Row, out: &mut dyn Write) -> io::Result<()> {
        row.cells = row.cells.into_iter().map(|cell| self.look.spell(cell)).collect();
        self.page_bytes += row.cells.iter().map(|cell| cell.text().len()).sum::<usize>();
        self.page.push(row);
        let is_full = self.page.len() == PAGE_ROWS || self.page_bytes > PAGE_BYTES;
        if is_full { self.write_page(out) } else { Ok(()) }
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        self.write_page(out)?;
        let look = self.look;
        let mut footer = String::new();
        if self.has_elided {
            footer += &look.elision_note();
        }
        if let Some(result) = &ending.result {
            footer += &look.paragraph(&cell!["Result: ", result], "", "  ");
        }
        match printable_lines(&ending.printed).trim_end_matches('\n') {
            "" => {}
            lines if lines.contains('\n') => footer += &format!("Printed:\n{lines}\n"),
            line => footer += &format!("Printed: {line}\n"),
        }
        if footer.is_empty() { Ok(()) } else { write!(out, "\n{footer}") }
    }
}
