//! Numbers and lists, as a sentence writes them.

/// The number with its digits in groups: `12,345`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Reads a number whose digits may be in groups: `12,345` or `12_345`.
pub fn parse_grouped(text: &str) -> Option<u64> {
    text.replace(['_', ','], "").parse().ok()
}

/// A number with its noun: `1 row`, `2 rows`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number as u64), if number == 1 { "" } else { "s" })
}

/// A list with a conjunction before its last word: `a, b and c`.
pub fn listed(words: &[impl AsRef<str>], conjunction: &str) -> String {
    let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
    match &words[..] {
        [first @ .., last] if !first.is_empty() => format!("{} {conjunction} {last}", first.join(", ")),
        _ => words.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grouped_number_reads_back() {
        assert_eq!(grouped(1_002_003), "1,002,003");
        assert_eq!(["1,002,003", "1_000", "1.5"].map(parse_grouped), [Some(1_002_003), Some(1000), None]);
    }

    #[test]
    fn only_the_last_word_of_a_list_follows_the_conjunction() {
        assert_eq!(listed(&["a"], "or"), "a");
        assert_eq!(listed(&["a", "b", "c"], "or"), "a, b or c");
    }
}
