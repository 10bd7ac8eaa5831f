//! The Greek letters, and the characters that only look like the ones that are meant.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// In the order of Unicode.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// `ω` for `omega`, `Ω` for `Omega`, and `ε` for `varepsilon`.
pub fn greek_letter(name: &str) -> Option<char> {
    let index_of = |name: &str| GREEK.iter().position(|known| known.eq_ignore_ascii_case(name));
    let index = index_of(name).or_else(|| index_of(name.strip_prefix("var")?))?;
    let mut alphabet = if name.starts_with(char::is_uppercase) { 'Α'..='Ω' } else { 'α'..='ω' };
    alphabet.nth(index)
}

/// `omega` for `ω`, and `Omega` for `Ω`.
pub fn greek_name(letter: char) -> Option<String> {
    if let Some(index) = ('α'..='ω').position(|known| known == letter) {
        return Some(GREEK[index].into());
    }
    let name = GREEK[('Α'..='Ω').position(|known| known == letter)?];
    Some(name[..1].to_uppercase() + &name[1..])
}

/// `x` for `𝑥`: the italic and bold letters of a PDF or an equation, and full-width ones.
pub fn plain_letter(c: char) -> char {
    match c {
        '！'..='～' | '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => c.nfkc().next().unwrap_or(c),
        _ => c,
    }
}

/// Undoes what keyboards and word processors do unasked. A tab stays.
pub fn look_alikes_made_plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let is_seen =
        |c: &char| !matches!(c, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' | '\u{332}');
    text.nfc().filter(is_seen).map(plain_letter).map(usual_character).collect()
}

fn usual_character(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '‘' | '’' | 'ʼ' | '´' | '′' => '\'',
        '“' | '”' | '„' => '"',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' | '⋆' | '★' => '*',
        '⋅' | '∙' => '·',
        '⟶' | '➔' | '⇝' | '↝' => '→',
        '⟹' => '⇒',
        '⟼' => '↦',
        '⋯' | '⋮' => '…',
        '∣' => '|',
        '〈' | '‹' => '⟨',
        '〉' | '›' => '⟩',
        '◻' | '☐' | '▢' | '▯' | '⬜' => '□',
        '⌀' => '∅',
        'ϵ' | 'ɛ' => 'ε',
        'ɣ' => 'γ',
        'ẟ' | '∂' => 'δ',
        'Λ' => 'λ',
        'ᵦ' => 'β',
        '∶' => ':',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_greek_letter_and_its_name_lead_to_each_other() {
        for (letter, name) in
            [('α', "alpha"), ('λ', "lambda"), ('σ', "sigma"), ('Ω', "Omega"), ('Γ', "Gamma")]
        {
            assert_eq!(greek_letter(name), Some(letter));
            assert_eq!(greek_name(letter).as_deref(), Some(name));
        }
        assert_eq!(greek_letter("varepsilon"), Some('ε'));
    }

    #[test]
    fn italic_letters_are_letters() {
        assert_eq!(look_alikes_made_plain("(𝜆𝑥.ℎ 𝑥) １"), "(λx.h x) 1");
    }
}
