//! Shares a line out among a table's columns. Only TeX knows the real line, so it does the last sum.

/// `\cseatmost{a}{b}` is the lesser of two lengths. The outer `\dimexpr` hides the test from the calc package.
pub const AT_MOST: &str = r"\def\cseatmost#1#2{\dimexpr\ifdim#1<\dimexpr#2\relax #1\else#2\fi\relax}";
/// At each side of a cell, in ems: if the line has room, and if it has not.
const PADDING: f64 = 0.65;
const TIGHT_PADDING: f64 = 0.35;
/// More than a vertical rule is wide, in ems.
const RULE: f64 = 0.06;
/// In ems: wider than any page, and within the largest length that TeX has.
const WIDEST: f64 = 200.0;
/// A column that wants no more ems than this is not broken, if the line allows.
pub const NARROW: f64 = 6.5;
/// A table must fit this part of the line, since a fragment's line may be shorter than we count on.
pub const SAFE_PART: f64 = 0.92;
/// In ems: the amounts of width that one column may give to another, tried from the largest down.
const MOVES: [f64; 6] = [12.0, 8.0, 5.0, 3.0, 1.5, 0.5];
/// In ems: what a line of a broken cell usually leaves unused at its end.
const RAGGED_END: f64 = 1.0;
/// What a line of one cell costs, beside a line of the whole table. It decides between tables of one height.
const LINE_OF_A_CELL: f64 = 0.15;

/// What a column's cells ask for, in ems.
#[derive(Default)]
pub struct Demand {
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
    /// On the line that was planned for.
    pub widths: Vec<f64>,
}

/// The line on which no cell would be broken.
pub fn wanted_width(demands: &[Demand]) -> f64 {
    demands.iter().map(|demand| demand.wanted).sum::<f64>() + between(demands.len(), TIGHT_PADDING)
}

impl Columns {
    /// The widths that make the table least tall, on a line of so many ems.
    pub fn share(demands: Vec<Demand>, line: f64) -> Self {
        let extra_padding = between(demands.len(), PADDING) - between(demands.len(), TIGHT_PADDING);
        let padding = if wanted_width(&demands) + extra_padding <= line { PADDING } else { TIGHT_PADDING };
        let bounds = bounds(&demands, line);
        let mut widths = in_proportion(&demands, &bounds, line - between(demands.len(), padding));
        while improve(&mut widths, &demands, &bounds) {}
        Self { padding, bounds, widths }
    }

    /// On the line that was planned for.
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

/// All that a line holds besides the cells.
fn between(columns: usize, padding: f64) -> f64 {
    columns as f64 * (2.0 * padding + RULE) + RULE
}

/// Narrow columns are kept unbroken, if the line has room for that.
fn bounds(demands: &[Demand], line: f64) -> Vec<Bounds> {
    let unbroken = |demand: &Demand| if demand.wanted <= NARROW { demand.wanted } else { demand.least };
    let needed = demands.iter().map(unbroken).sum::<f64>() + between(demands.len(), TIGHT_PADDING);
    let bounds = |demand: &Demand| {
        let least = if needed <= SAFE_PART * line { unbroken(demand) } else { demand.least };
        let most = if demand.stretches { WIDEST } else { demand.wanted.min(WIDEST) };
        Bounds { least, most: most.max(least) }
    };
    demands.iter().map(bounds).collect()
}

/// A first guess: widths in proportion to the widest cells, which together fill `room`.
fn in_proportion(demands: &[Demand], bounds: &[Bounds], room: f64) -> Vec<f64> {
    let scaled = |scale: f64| -> Vec<f64> {
        let width = |(demand, bounds): (&Demand, &Bounds)| {
            (demand.wanted.clamp(1.0, WIDEST) * scale).clamp(bounds.least, bounds.most)
        };
        demands.iter().zip(bounds).map(width).collect()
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
fn improve(widths: &mut Vec<f64>, demands: &[Demand], bounds: &[Bounds]) -> bool {
    let cost_before = cost(widths, demands);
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
                let cost = cost(&moved, demands);
                if cost < least_cost - 1e-6 {
                    (*widths, least_cost) = (moved, cost);
                }
            }
        }
    }
    least_cost < cost_before
}

/// About how many lines the table takes. A row is as tall as its tallest cell.
fn cost(widths: &[f64], demands: &[Demand]) -> f64 {
    let rows = demands.first().map_or(0, |demand| demand.cells.len());
    let mut cost = 0.0;
    for row in 0..rows {
        let lines = demands.iter().zip(widths).map(|(demand, &width)| lines(demand.cells[row], width));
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

    fn demand(cells: &[f64]) -> Demand {
        let wanted = cells.iter().copied().fold(0.0, f64::max);
        Demand { least: 2.0, wanted, cells: cells.to_vec(), stretches: false }
    }

    #[test]
    fn cells_that_fit_get_what_they_want() {
        assert_eq!(Columns::share(vec![demand(&[3.0]), demand(&[20.0])], 40.0).widths, [3.0, 20.0]);
    }

    #[test]
    fn one_long_cell_does_not_break_every_cell_of_another_column() {
        let usually_short = demand(&[60.0, 4.0, 4.0, 4.0, 4.0]);
        let columns = Columns::share(vec![demand(&[18.0; 5]), usually_short], 40.0);
        assert!((columns.widths[0] - 18.0).abs() < 1e-6, "{:?}", columns.widths);
        assert!(columns.width() <= 40.0 + 1e-6);
    }
}
