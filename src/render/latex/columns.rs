//! Shares a line out among a table's columns. Only TeX knows the real line, so it does the last sum.

/// `\cseatmost{a}{b}` is the lesser of two lengths. The outer `\dimexpr` hides the test from the calc package.
pub const AT_MOST: &str = r"\def\cseatmost#1#2{\dimexpr\ifdim#1<\dimexpr#2\relax #1\else#2\fi\relax}";
/// At each side of a cell, in ems: if the line has room, and if it has not.
const PADDINGS: [f64; 2] = [0.65, 0.35];
/// More than a vertical rule is wide, in ems.
const RULE: f64 = 0.06;
/// In ems: wider than any page, and within the largest length that TeX has.
pub const WIDEST: f64 = 200.0;
/// A column that wants no more ems than this is not broken, if the line allows.
pub const NARROW: f64 = 6.5;
/// A table must fit this part of the line, since a fragment's line may be shorter than we count on.
pub const SAFE_PART: f64 = 0.92;

/// What a column's cells ask for, in ems.
#[derive(Clone, Copy, Default)]
pub struct Demand {
    /// The widest thing that cannot be broken.
    pub least: f64,
    /// The widest cell.
    pub wanted: f64,
    /// The width of a usual cell, with more weight on the wide ones.
    pub usual: f64,
}

#[derive(Clone)]
pub struct Columns {
    pub padding: f64,
    demands: Vec<Demand>,
    /// On the line that was planned for.
    pub widths: Vec<f64>,
}

impl Columns {
    /// Widths in proportion to the usual cells, so that the cells of a row take about as many lines each.
    pub fn share(mut demands: Vec<Demand>, line: f64) -> Self {
        for demand in &mut demands {
            demand.wanted = demand.wanted.min(WIDEST).max(demand.least);
        }
        let unbroken = |demand: &Demand| if demand.wanted <= NARROW { demand.wanted } else { demand.least };
        if demands.iter().map(unbroken).sum::<f64>() + between(demands.len(), PADDINGS[1]) <= SAFE_PART * line
        {
            demands.iter_mut().for_each(|demand| demand.least = unbroken(demand));
        }
        let wanted: f64 = demands.iter().map(|demand| demand.wanted).sum();
        let padding = PADDINGS[usize::from(wanted + between(demands.len(), PADDINGS[0]) > line)];
        let scaled = |scale: f64| -> Vec<f64> {
            demands
                .iter()
                .map(|it| (it.usual.clamp(1.0, WIDEST) * scale).clamp(it.least, it.wanted))
                .collect()
        };
        let (mut fitting, mut too_wide) = (0.0, 2.0 * WIDEST);
        while too_wide - fitting > 1e-4 {
            let scale = f64::midpoint(fitting, too_wide);
            let fits = scaled(scale).iter().sum::<f64>() + between(demands.len(), padding) <= line;
            *(if fits { &mut fitting } else { &mut too_wide }) = scale;
        }
        Self { padding, widths: scaled(fitting), demands }
    }

    /// The narrowest line that the table fits.
    pub fn least_width(&self) -> f64 {
        self.demands.iter().map(|demand| demand.least).sum::<f64>()
            + between(self.demands.len(), self.padding)
    }

    /// The line on which no cell would be broken.
    pub fn wanted_width(&self) -> f64 {
        self.demands.iter().map(|demand| demand.wanted).sum::<f64>()
            + between(self.demands.len(), self.padding)
    }

    /// A `p{…}` for each column: its least width, and its share of what the real line has to spare.
    pub fn specifications(&self) -> Vec<String> {
        let share = |(demand, width): (&Demand, &f64)| ((width - demand.least) * 100.0).ceil() as u32;
        let shares: Vec<u32> = self.demands.iter().zip(&self.widths).map(share).collect();
        let (all, spare) = (shares.iter().sum::<u32>(), format!(r"(\linewidth-{:.2}em)", self.least_width()));
        let column = |(Demand { least, wanted, .. }, &share): (&Demand, &u32)| match share {
            0 => format!("p{{{least:.2}em}}"),
            _ => format!(r"p{{\cseatmost{{{wanted:.2}em}}{{{least:.2}em+{spare}*{share}/{all}}}}}"),
        };
        self.demands.iter().zip(&shares).map(column).collect()
    }
}

/// All that a line holds besides the cells.
fn between(columns: usize, padding: f64) -> f64 {
    columns as f64 * (2.0 * padding + RULE) + RULE
}
