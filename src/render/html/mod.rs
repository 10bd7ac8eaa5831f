//! One web page that steps through a trace. It holds the rows as data, and evaluates nothing.

mod data;

use std::io::{self, Write};

use serde_json::{Value, json};

use super::jsonl::with_escapes;
use super::svg::escaped;
use super::{Ending, Heading, Look, RowWriter};
use crate::source::{is_unprintable, printable};
use crate::trace::Row;
pub use data::{Encoder, ROOM};

const SCRIPTS: &[&str] = &[
    include_str!("dom.js"),
    include_str!("grid.js"),
    include_str!("diagram.js"),
    include_str!("pointing.js"),
    include_str!("view.js"),
    include_str!("page.js"),
];
const STYLE: &str = concat!(include_str!("view.css"), include_str!("diagram.css"));

pub(super) struct Html {
    heading: Heading,
    encoder: Encoder,
    has_rows: bool,
    /// On a worksheet, the longest answer that each column must have room for.
    hidden_widths: Vec<usize>,
}

/// JSON that cannot close its script element.
fn embedded(json: &Value) -> String {
    with_escapes(json, |c| matches!(c, '<' | '>' | '&') || is_unprintable(c))
}

impl Html {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        let page = include_str!("page.html").replace("/* style */", STYLE);
        write!(out, "{}", page.replace("<!-- title -->", &escaped(&heading.title)))?;
        writeln!(out, "<script type=\"application/json\" id=\"rows-data\">[")?;
        let (encoder, hidden_widths) =
            (Encoder::new(heading.source.clone(), look), vec![0; heading.columns.len()]);
        Ok(Self { heading, encoder, has_rows: false, hidden_widths })
    }
}

impl RowWriter for Html {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        for (widest, &width) in self.hidden_widths.iter_mut().zip(&row.hidden_widths) {
            *widest = width.max(*widest);
        }
        let comma = if std::mem::replace(&mut self.has_rows, true) { "," } else { "" };
        writeln!(out, "{comma}{}", embedded(&self.encoder.row(&row)))
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        let Self { heading, encoder, hidden_widths, .. } = self;
        let mut diagram = encoder.diagram(&ending.history)?;
        // The drawings are markup, in which users' text is escaped already, so they stand in the page as they are.
        let drawings = ["narrow", "wide"].map(|name| (name, diagram.get_mut(name).map(Value::take)));
        let trace = json!({
            "environments": diagram,
            "heading": encoder.heading(&heading.columns, heading.layout, &heading.legend),
            "isWorksheet": heading.is_worksheet(),
            "hiddenWidths": hidden_widths,
            "sources": encoder.sources(),
            "result": ending.result.as_ref().map(|result| encoder.result(result)),
            "failure": ending.failure.as_deref().map(printable),
        });
        writeln!(out, "]</script>")?;
        for (name, drawing) in drawings {
            if let Some(Value::String(svg)) = drawing {
                writeln!(out, "<template id=\"{name}-diagram\">{svg}</template>")?;
            }
        }
        writeln!(out, "<script type=\"application/json\" id=\"trace-data\">{}</script>", embedded(&trace))?;
        writeln!(out, "<script>\n{}</script>", SCRIPTS.concat())?;
        writeln!(out, "</body>\n</html>")
    }
}
