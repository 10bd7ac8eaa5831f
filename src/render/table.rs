//! The lecture's page: the control structures, the table, the result.

use std::io::{self, Write};

use tabled::builder::Builder;
use tabled::grid::util::string::get_text_width;
use tabled::settings::object::Columns;
use tabled::settings::{Alignment, Padding, Style};

use super::{Ending, Heading, Look, RowWriter, fit, worksheet};
use crate::source::{printable, printable_lines};
use crate::trace::{Align, Cell, Column, Layout, Role, Row, cell};

/// A page is laid out at once, so that its columns line up. It ends at whichever of these comes first.
const PAGE_ROWS: usize = 256;
const PAGE_BYTES: usize = 1 << 20;

/// tabled measures every cell several times, which is too slow for lines that no screen can show.
const WIDEST_DRAWN: usize = 1000;

/// Where no width is set, a worksheet's instructions are broken into lines of so many columns.
const PROSE_WIDTH: usize = 80;

/// Stands in the RULE column of each further line of a row.
pub const CONTINUED: [&str; 2] = ["↪", ">"];

pub struct Table {
    heading: Heading,
    look: Look,
    page: Vec<Row>,
    page_bytes: usize,
    /// They never shrink, so that the header need seldom be repeated.
    wanted: Vec<usize>,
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
    // The reader of an exam paper has not typed the program.
    if let (Some(source), Some(_)) = (&heading.source, heading.question) {
        write!(out, "{}\n\n", look.say_source(printable_lines(&source.text).trim_end()))?;
    }
    Ok(())
}

impl Table {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        write_title(&heading, look, out)?;
        for line in &heading.legend {
            out.write_all(look.paragraph(line, "", "     ").as_bytes())?;
        }
        if !heading.legend.is_empty() && !heading.columns.is_empty() {
            writeln!(out)?;
        }
        let wanted = heading.columns.iter().map(|column| column.name.len()).collect();
        let (page, widths) = (Vec::new(), Vec::new());
        Ok(Self { heading, look, page, page_bytes: 0, wanted, widths, has_elided: false })
    }

    fn write_page(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let (rows, look) = (std::mem::take(&mut self.page), self.look);
        if rows.is_empty() {
            return Ok(());
        }
        let widths = self.widths_for(&rows);
        let mut lines: Vec<Vec<String>> = Vec::new();
        let pad = |(column, &width): (&Column, &usize)| match column.align {
            Align::Left => look.strong(&(column.name.to_owned() + &" ".repeat(width - column.name.len()))),
            Align::Right => look.strong(&(" ".repeat(width - column.name.len()) + column.name)),
        };
        lines.push(self.heading.columns.iter().zip(&widths).map(pad).collect());
        let heights: Vec<usize> = rows.iter().map(|row| self.lay_out(row, &widths, &mut lines)).collect();

        let drawn = if widths.iter().sum::<usize>() > WIDEST_DRAWN {
            self.join(&lines, &widths)
        } else {
            self.draw(lines)
        };
        let mut drawn = drawn.lines().map(str::trim_end);
        let header = drawn.next().unwrap_or_default();
        if widths != self.widths {
            let gap = if self.widths.is_empty() { "" } else { "\n" };
            writeln!(out, "{gap}{header}\n{}", self.rule_line(&widths))?;
        }
        let indent = " ".repeat(widths.first().map_or(0, |rule| rule + 3));
        for (row, height) in rows.iter().zip(heights) {
            drawn.by_ref().take(height).try_for_each(|line| writeln!(out, "{line}"))?;
            if self.heading.is_worksheet() {
                writeln!(out, "{}", self.rule_line(&widths))?;
            }
            if self.heading.explained && !row.why.is_empty() {
                out.write_all(look.paragraph(&row.why, &indent, &indent).as_bytes())?;
            }
        }
        (self.widths, self.page_bytes) = (widths, 0);
        out.flush()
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
        fit::share(&self.wanted, &least, width.saturating_sub(3 * (least.len() - 1)))
    }

    /// Adds the lines of one row, and says how many there are.
    fn lay_out(&mut self, row: &Row, widths: &[usize], lines: &mut Vec<Vec<String>>) -> usize {
        let (look, first) = (self.look, lines.len());
        let elision = look.elision();
        let fitted = row.cells.iter().zip(widths).zip(&self.heading.columns);
        let fitted: Vec<Vec<Cell>> =
            fitted.map(|((cell, &width), column)| fit::fit(cell, width, column.keep, elision)).collect();
        self.has_elided |=
            fitted.iter().flatten().flat_map(Cell::tokens).any(|token| token.role == Role::Elision);
        let for_answers =
            row.hidden_widths.iter().zip(widths).map(|(hidden, &width)| hidden.div_ceil(width.max(1)));
        for depth in 0..fitted.iter().map(Vec::len).chain(for_answers).max().unwrap_or(0) {
            let each = |show: &dyn Fn(&Cell) -> String| -> Vec<String> {
                fitted.iter().map(|cell| cell.get(depth).map(show).unwrap_or_default()).collect()
            };
            let mut line = each(&|cell| look.paint(cell));
            if depth > 0 && line[0].is_empty() {
                line[0] = look.faint(CONTINUED[usize::from(look.ascii)]);
            }
            lines.push(line);
            if self.heading.layout == Layout::Reduction && !look.colored {
                lines.extend(
                    Some(each(&|cell| look.carets(cell))).filter(|carets| carets.concat().contains('^')),
                );
            }
        }
        lines.len() - first
    }

    fn draw(&self, lines: Vec<Vec<String>>) -> String {
        let mut table = Builder::from(lines).build();
        table.with(Style::empty().vertical(if self.look.ascii { '|' } else { '│' }));
        table.modify(Columns::first(), Padding::new(0, 1, 0, 0));
        for (index, _) in
            self.heading.columns.iter().enumerate().filter(|(_, column)| column.align == Align::Right)
        {
            table.modify(Columns::one(index), Alignment::right());
        }
        table.to_string()
    }

    fn join(&self, lines: &[Vec<String>], widths: &[usize]) -> String {
        let mut text = String::new();
        for line in lines {
            for (index, ((cell, width), column)) in
                line.iter().zip(widths).zip(&self.heading.columns).enumerate()
            {
                let shown = if self.look.colored { get_text_width(cell) } else { fit::columns(cell) };
                let padding = " ".repeat(width.saturating_sub(shown));
                text.extend((index > 0).then_some(if self.look.ascii { " | " } else { " │ " }));
                text.extend(if column.align == Align::Left {
                    [cell.as_str(), &padding]
                } else {
                    [padding.as_str(), cell]
                });
            }
            text.push('\n');
        }
        text
    }

    fn rule_line(&self, widths: &[usize]) -> String {
        let (line, crossing) = if self.look.ascii { ("-", "-+-") } else { ("─", "─┼─") };
        widths.iter().map(|&width| line.repeat(width)).collect::<Vec<String>>().join(crossing)
    }
}

impl RowWriter for Table {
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
