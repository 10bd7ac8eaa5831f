//! Which parts of a trace to show.

use std::ops::RangeInclusive;

use clap::Args;

use crate::source::parse_grouped;

#[derive(Args, Clone, Default)]
pub struct TraceView {
    /// Add to each row a sentence that says why its rule fires
    #[arg(long)]
    pub explain: bool,
    /// Show only these rows: 40..60, 40.., ..60 or 40
    #[arg(long, value_name = "FROM..TO", value_parser = row_range)]
    pub rows: Option<RangeInclusive<u64>>,
    /// Make a worksheet: leave these columns, or the deltas, empty
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub blank: Vec<String>,
    /// The title of the worksheet, the slides or the page [default: the machine's name]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The marks that a worksheet says it is worth [default: 100]
    #[arg(long, value_name = "COUNT", requires = "blank")]
    pub marks: Option<u16>,
}

pub fn row_range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..=").or_else(|| text.split_once("..")).unwrap_or((text, text));
    let bound = |text: &str, open: u64| {
        if text.is_empty() { Some(open) } else { parse_grouped(text) }
    };
    match (bound(from, 1), bound(to, u64::MAX)) {
        (Some(from @ 1..), Some(to)) if from <= to => Ok(from..=to),
        _ => Err("rows count from 1, and a range is written 40..60".into()),
    }
}
