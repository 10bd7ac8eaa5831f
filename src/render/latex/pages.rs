//! Tables that TeX breaks by itself: across pages, or from one column to the next.

use std::io::{self, Write};

use super::blocks::Block;
use super::columns::AT_MOST;
use super::grid::Grid;

/// With fewer lines than its argument left in the column, begins the next. A float has no next column.
const ROOM: &str = r"\def\cseroom#1#2{\ifinner\else\penalty0 \ifdim\dimexpr\pagegoal-\pagetotal\relax<#1\baselineskip\newpage#2\fi\fi}";

/// `size` is a command such as `\small`, or nothing for the document's own size.
pub fn write_blocks(blocks: &[Block], size: &str, out: &mut dyn Write) -> io::Result<()> {
    if blocks.is_empty() {
        return Ok(());
    }
    writeln!(out, r"\begin{{flushleft}}{size}\setlength{{\parskip}}{{0pt}}")?;
    blocks.iter().try_for_each(|block| out.write_all(block.latex.as_bytes()))?;
    writeln!(out, r"\end{{flushleft}}")
}

pub fn write_longtable(grid: &Grid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\begingroup{}\n{AT_MOST}", grid.style())?;
    writeln!(out, r"\setlength{{\LTleft}}{{0pt}}\setlength{{\LTpre}}{{0pt}}\setlength{{\LTpost}}{{0pt}}")?;
    writeln!(
        out,
        "\\begin{{longtable}}{}\n\\hline\n{}\n\\endhead",
        grid.specification(),
        grid.header().latex()
    )?;
    grid.bands().iter().try_for_each(|band| writeln!(out, "{}", band.latex()))?;
    writeln!(out, "{}\\end{{longtable}}\n\\endgroup", if grid.is_ruled { "" } else { "\\hline\n" })
}

/// `longtable` works neither in two columns nor in a float, so each row is a `tabular` of its own.
pub fn write_column(grid: &Grid, out: &mut dyn Write) -> io::Result<()> {
    let (header, bands) = (grid.header(), grid.bands());
    writeln!(out, "\\par\\begingroup{}\\setlength{{\\parskip}}{{0pt}}\n{AT_MOST}\n{ROOM}", grid.style())?;
    let tabular = format!(r"\begin{{tabular}}{}#1\end{{tabular}}", grid.specification());
    writeln!(out, r"\def\cserow#1{{\noindent{tabular}\par\nointerlineskip}}")?;
    writeln!(out, r"\def\csehead{{\cserow{{\hline{}}}}}", header.latex())?;
    let start = header.height + bands.iter().take(2).map(|band| band.height).sum::<f64>();
    writeln!(out, r"\cseroom{{{start:.1}}}{{}}\csehead")?;
    for (number, band) in (1..).zip(&bands) {
        let foot = if number == bands.len() && !grid.is_ruled { r"\hline" } else { "" };
        writeln!(out, r"\cseroom{{{:.1}}}{{\csehead}}\cserow{{{}{foot}}}", band.height + 0.1, band.latex())?;
    }
    writeln!(out, r"\endgroup\medskip")
}
