//! Tables that TeX breaks by itself: across pages, or from one column to the next.

use std::io::{self, Write};

use super::blocks::Block;
use super::columns::AT_MOST;
use super::table::FittedTable;

/// `\cseroom{n}{head}` starts the next column, with `head`, if fewer than `n` lines are left in this one. In
/// a float it does nothing.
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

pub fn write_longtable(table: &FittedTable, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\begingroup{}\n{AT_MOST}", table.style())?;
    writeln!(out, r"\setlength{{\LTleft}}{{0pt}}\setlength{{\LTpre}}{{0pt}}\setlength{{\LTpost}}{{0pt}}")?;
    writeln!(
        out,
        "\\begin{{longtable}}{}\n\\hline\n{}\n\\endhead",
        table.specification(),
        table.header().latex()
    )?;
    table.groups().iter().try_for_each(|group| writeln!(out, "{}", group.latex()))?;
    writeln!(out, "{}\\end{{longtable}}\n\\endgroup", if table.has_lines_between { "" } else { "\\hline\n" })
}

/// `longtable` works neither in two columns nor in a float, so each row is a `tabular` of its own.
pub fn write_column(table: &FittedTable, out: &mut dyn Write) -> io::Result<()> {
    let (header, groups) = (table.header(), table.groups());
    writeln!(out, "\\par\\begingroup{}\\setlength{{\\parskip}}{{0pt}}\n{AT_MOST}\n{ROOM}", table.style())?;
    let tabular = format!(r"\begin{{tabular}}{}#1\end{{tabular}}", table.specification());
    writeln!(out, r"\def\cserow#1{{\noindent{tabular}\par\nointerlineskip}}")?;
    writeln!(out, r"\def\csehead{{\cserow{{\hline{}}}}}", header.latex())?;
    let start = header.height + groups.iter().take(2).map(|group| group.height).sum::<f64>();
    writeln!(out, r"\cseroom{{{start:.1}}}{{}}\csehead")?;
    for (number, group) in (1..).zip(&groups) {
        let foot = if number == groups.len() && !table.has_lines_between { r"\hline" } else { "" };
        writeln!(
            out,
            r"\cseroom{{{:.1}}}{{\csehead}}\cserow{{{}{foot}}}",
            group.height + 0.1,
            group.latex()
        )?;
    }
    writeln!(out, r"\endgroup\medskip")
}
