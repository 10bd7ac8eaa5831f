//! The width of a text in Computer Modern, in ems. The figures are a little too large, so that a text that
//! seems to fit really does.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Roman,
    /// The capitals of a table's header.
    Bold,
    Mathematics,
    Typewriter,
}

/// A script's size, as a part of its base's.
pub const SCRIPT: f64 = 0.85;

impl Face {
    pub fn space(self) -> f64 {
        if self == Self::Mathematics { Self::Roman.space() } else { self.width_of(' ') }
    }

    pub fn width(self, text: &str) -> f64 {
        text.chars().map(|c| self.width_of(c)).sum()
    }

    pub fn width_of(self, c: char) -> f64 {
        match (self, c) {
            (Self::Bold, _) => 1.16 * Self::Roman.width_of(c),
            (_, '…') => 1.35,
            (_, '→' | '↪') => 1.15,
            (_, '×' | '≥' | '≤' | '≠' | 'Γ' | 'Π' | '□') => 0.8,
            (_, '\u{80}'..) => 0.6,
            (Self::Typewriter, _) => 0.53,
            (Self::Mathematics, 'f') => 0.6,
            (Self::Mathematics, 'i' | 'j' | 'l' | 'r' | 't') => 0.47,
            (Self::Mathematics, 'A'..='Z') => 0.15 + Self::Roman.width_of(c),
            (Self::Mathematics, '-') => 0.78,
            (Self::Mathematics, 'a'..='z') => 0.05 + Self::Roman.width_of(c),
            (_, 'i' | 'l' | '.' | ',' | ';' | ':' | '\'' | '`' | '!' | '|' | '[' | ']') => 0.29,
            (_, ' ' | '-' | 'f' | 'j') => 0.34,
            (_, 'I' | '(' | ')' | 'r' | 's' | 't') => 0.4,
            (_, 'a' | 'c' | 'e' | 'g' | 'o' | 'z' | '0'..='9' | '*' | '/') => 0.51,
            (_, 'm' | '#' | '%') => 0.85,
            (_, 'M' | 'W') => 1.03,
            (_, 'E' | 'F' | 'L' | 'P' | 'S') => 0.68,
            (_, 'A'..='Z' | 'w' | '+' | '=' | '<' | '>' | '&' | '@') => 0.78,
            _ => 0.56,
        }
    }
}
