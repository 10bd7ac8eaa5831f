//! Divides the width of a line among a table's columns. Only TeX knows the real width, so it does the last
//! step. All lengths are in ems.

/// `\cseatmost{a}{b}` is the lesser of two lengths. The outer `\dimexpr` hides the test from the calc package.
pub const AT_MOST: &str = r"\def\cseatmost#1#2{\dimexpr\ifdim#1<\dimexpr#2\relax #1\else#2\fi\relax}";
/// The space at each side of a cell. The tight one is used if the line has no room for the usual one.
const PADDING: f64 = 0.65;
const TIGHT_PADDING: f64 = 0.35;
/// This is a little more than the width of a vertical rule.
const RULE: f64 = 0.06;
/// This is wider than any page, and less than the largest length that TeX has.
const WIDEST: f64 = 200.0;
/// A column that wants no more ems than this is not broken, if the line allows.
pub const NARROW: f64 = 6.5;
/// A table must fit this part of the line, since a fragment's line may be shorter than we count on.
pub const SAFE_PART: f64 = 0.92;
/// The amounts of width that one column may give to another, tried from the largest down.
const MOVES: [f64; 6] = [12.0, 8.0, 5.0, 3.0, 1.5, 0.5];
/// The width that a line of a broken cell usually leaves unused at its end.
const RAGGED_END: f64 = 1.0;
/// The cost of one line of one cell, where a line of the table costs 1. It decides between tables of the same
/// height.
const LINE_OF_A_CELL: f64 = 0.15;

/// The widths that a column's cells need.
#[derive(Default)]
pub struct ColumnNeeds {
    /// The widest thing that cannot be broken.
    pub least: f64,
    /// The widest cell.
    pub wanted: f64,
    /// Each cell, if it were on one line.
    pub cells: Vec<f64>,
    /// Long answers are written in it by hand, so it takes whatever the line has to spare.
    pub stretches: bool,
}

#[derive(Clone, Copy)]
struct Bounds {
    least: f64,
    most: f64,
}

#[derive(Clone)]
pub struct Columns {
    pub padding: f64,
    bounds: Vec<Bounds>,
    /// The widths if the line is as long as we assumed.
    pub widths: Vec<f64>,
}

/// The width at which no cell would be broken.
pub fn wanted_width(needs: &[ColumnNeeds]) -> f64 {
    needs.iter().map(|column| column.wanted).sum::<f64>() + between(needs.len(), TIGHT_PADDING)
}

impl Columns {
    /// The widths that make the table least tall, on a line of so many ems.
    pub fn share(needs: Vec<ColumnNeeds>, line: f64) -> Self {
        let extra_padding = between(needs.len(), PADDING) - between(needs.len(), TIGHT_PADDING);
        let padding = if wanted_width(&needs) + extra_padding <= line { PADDING } else { TIGHT_PADDING };
        let bounds = bounds(&needs, line);
        let mut widths = in_proportion(&needs, &bounds, line - between(needs.len(), padding));
        while improve(&mut widths, &needs, &bounds) {}
        Self { padding, bounds, widths }
    }

    /// The table's width if the line is as long as we assumed.
    pub fn width(&self) -> f64 {
        self.widths.iter().sum::<f64>() + between(self.widths.len(), self.padding)
    }

    /// The narrowest line that the table fits.
    pub fn least_width(&self) -> f64 {
        self.bounds.iter().map(|bounds| bounds.least).sum::<f64>() + between(self.bounds.len(), self.padding)
    }

    /// A `p{…}` for each column: its least width, and its share of what the real line has to spare.
    pub fn specifications(&self) -> Vec<String> {
        let share = |(bounds, width): (&Bounds, &f64)| ((width - bounds.least) * 100.0).ceil() as u32;
        let shares: Vec<u32> = self.bounds.iter().zip(&self.widths).map(share).collect();
        let all: u32 = shares.iter().sum();
        let spare = format!(r"(\linewidth-{:.2}em)", self.least_width());
        let column = |(Bounds { least, most }, &share): (&Bounds, &u32)| match share {
            0 => format!("p{{{least:.2}em}}"),
            _ => format!(r"p{{\cseatmost{{{most:.2}em}}{{{least:.2}em+{spare}*{share}/{all}}}}}"),
        };
        self.bounds.iter().zip(&shares).map(column).collect()
    }
}

/// The width of the padding and the rules, which is all that a line holds besides the cells.
fn between(columns: usize, padding: f64) -> f64 {
    columns as f64 * (2.0 * padding + RULE) + RULE
}

/// Narrow columns are kept unbroken, if the line has room for that.
fn bounds(needs: &[ColumnNeeds], line: f64) -> Vec<Bounds> {
    let unbroken = |column: &ColumnNeeds| {
        if column.wanted <= NARROW { column.wanted } else { column.least }
    };
    let needed = needs.iter().map(unbroken).sum::<f64>() + between(needs.len(), TIGHT_PADDING);
    let bounds = |column: &ColumnNeeds| {
        let least = if needed <= SAFE_PART * line { unbroken(column) } else { column.least };
        let most = if column.stretches { WIDEST } else { column.wanted.min(WIDEST) };
        Bounds { least, most: most.max(least) }
    };
    needs.iter().map(bounds).collect()
}

/// A first guess: widths in proportion to the widest cells, which together fill `room`.
fn in_proportion(needs: &[ColumnNeeds], bounds: &[Bounds], room: f64) -> Vec<f64> {
    let scaled = |scale: f64| -> Vec<f64> {
        let width = |(column, bounds): (&ColumnNeeds, &Bounds)| {
            (column.wanted.clamp(1.0, WIDEST) * scale).clamp(bounds.least, bounds.most)
        };
        needs.iter().zip(bounds).map(width).collect()
    };
    let (mut fitting, mut too_wide) = (0.0, WIDEST);
    while too_wide - fitting > 1e-5 {
        let scale = f64::midpoint(fitting, too_wide);
        if scaled(scale).iter().sum::<f64>() <= room {
            fitting = scale;
        } else {
            too_wide = scale;
        }
    }
    scaled(fitting)
}

/// Moves width from one column to another, wherever that saves lines. False if no move does.
fn improve(widths: &mut Vec<f64>, needs: &[ColumnNeeds], bounds: &[Bounds]) -> bool {
    let cost_before = cost(widths, needs);
    let mut least_cost = cost_before;
    for amount in MOVES {
        for from in 0..widths.len() {
            for to in (0..widths.len()).filter(|&to| to != from) {
                let amount = amount.min(widths[from] - bounds[from].least).min(bounds[to].most - widths[to]);
                if amount <= 0.0 {
                    continue;
                }
                let mut moved = widths.clone();
                moved[from] -= amount;
                moved[to] += amount;
                let cost = cost(&moved, needs);
                if cost < least_cost - 1e-6 {
                    (*widths, least_cost) = (moved, cost);
                }
            }
        }
    }
    least_cost < cost_before
}

/// About how many lines the table takes. A row is as tall as its tallest cell.
fn cost(widths: &[f64], needs: &[ColumnNeeds]) -> f64 {
    let rows = needs.first().map_or(0, |column| column.cells.len());
    let mut cost = 0.0;
    for row in 0..rows {
        let lines = needs.iter().zip(widths).map(|(column, &width)| lines(column.cells[row], width));
        cost += lines.clone().fold(1.0, f64::max) + LINE_OF_A_CELL * lines.sum::<f64>();
    }
    cost
}

fn lines(cell: f64, column: f64) -> f64 {
    if cell <= column + 1e-6 { 1.0 } else { (cell / (column - RAGGED_END).max(RAGGED_END)).ceil() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn column(cells: &[f64]) -> ColumnNeeds {
        let wanted = cells.iter().copied().fold(0.0, f64::max);
        ColumnNeeds { least: 2.0, wanted, cells: cells.to_vec(), stretches: false }
    }

    #[test]
    fn cells_that_fit_get_what_they_want() {
        assert_eq!(Columns::share(vec![column(&[3.0]), column(&[20.0])], 40.0).widths, [3.0, 20.0]);
    }

    #[test]
    fn one_long_cell_does_not_break_every_cell_of_another_column() {
        let usually_short = column(&[60.0, 4.0, 4.0, 4.0, 4.0]);
        let columns = Columns::share(vec![column(&[18.0; 5]), usually_short], 40.0);
        assert!((columns.widths[0] - 18.0).abs() < 1e-6, "{:?}", columns.widths);
        assert!(columns.width() <= 40.0 + 1e-6);
    }
}
