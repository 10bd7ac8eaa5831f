//! The columns of a `longtable`. The line's width is known only to TeX, so TeX shares it out.

/// A generous width for one character, in hundredths of an em.
const CHARACTER: usize = 56;
/// Columns as narrow as this keep their width, so long as all such together take no more than `MOST_KEPT`.
const NARROW: usize = 16;
const MOST_KEPT: usize = 22;
/// Wider than any page, and within the largest length that TeX has.
const WIDEST: usize = 400;

/// `\atmost{a}{b}` is the lesser of two lengths.
pub const PREAMBLE: &str = r"\def\atmost#1#2{\ifdim#1<\dimexpr#2\relax #1\else\dimexpr#2\relax\fi}";

fn ems(characters: usize) -> String {
    let hundredths = characters * CHARACTER;
    format!("{}.{:02}em", hundredths / 100, hundredths % 100)
}

/// A line for each column. `wanted` is in characters, and `shares` says how to divide a line that is too short.
pub fn specification(wanted: &[usize], shares: &[usize]) -> String {
    let (mut is_kept, mut kept) = (vec![false; wanted.len()], 0);
    let mut narrowest_first: Vec<usize> = (0..wanted.len()).collect();
    narrowest_first.sort_by_key(|&column| wanted[column]);
    // The widest always gives way.
    narrowest_first.pop();
    for column in narrowest_first {
        is_kept[column] = wanted[column] <= NARROW && kept + wanted[column] <= MOST_KEPT;
        kept += if is_kept[column] { wanted[column] } else { 0 };
    }
    let shared: usize =
        shares.iter().zip(&is_kept).filter(|(_, is_kept)| !**is_kept).map(|(share, _)| share).sum();
    let rest = format!(r"(\linewidth-{}\tabcolsep-{})", 2 * wanted.len(), ems(kept));
    let column = |index: usize| match is_kept[index] {
        true => format!("  p{{{}}}%\n", ems(wanted[index])),
        false => format!(
            "  p{{\\atmost{{{}}}{{{rest}*{}/{shared}-1sp}}}}%\n",
            ems(wanted[index].min(WIDEST)),
            shares[index]
        ),
    };
    (0..wanted.len()).map(column).collect()
}
