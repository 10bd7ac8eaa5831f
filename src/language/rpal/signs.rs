//! The ways in which people spell RPAL's signs, in a table or in a tree.

use super::operator::{Primitive, SPELLINGS};

/// Each sign, as the course's trees spell it, and its other spellings. The binary operators are in `operator`.
const SIGNS: [(&str, &str); 24] = [
    ("let", ""),
    ("where", ""),
    ("lambda", r"λ \ fn"),
    ("gamma", "γ g apply app ap application"),
    ("beta", "β"),
    ("tau", "τ tuple"),
    ("->", "→ cond conditional"),
    ("@", "at infix"),
    ("=", "equal equals"),
    ("function_form", "fcn_form fn_form func_form fun_form functionform fcnform"),
    ("rec", ""),
    ("and", ""),
    ("within", ""),
    (",", "comma"),
    ("not", "¬"),
    ("neg", ""),
    ("true", "T"),
    ("false", "F"),
    ("nil", "()"),
    ("dummy", ""),
    ("()", ""),
    ("Y*", "Y Ystar Y_star Y^* Y^{*}"),
    ("Cond", ""),
    ("□", "hole"),
];

/// The signs that are data, and not functions.
pub const CONSTANTS: [&str; 4] = ["true", "false", "nil", "dummy"];

/// The signs that a word may stand for. A single letter keeps its case, since `y` and `f` are variables.
pub fn signs_spelled(word: &str) -> impl Iterator<Item = &'static str> {
    let is_word = move |spelling: &str| match word.len() {
        0 => false,
        1 => spelling == word,
        _ => spelling.eq_ignore_ascii_case(word),
    };
    let signs = SIGNS.iter().filter(move |(sign, others)| is_word(sign) || others.split(' ').any(is_word));
    let operators = SPELLINGS
        .iter()
        .filter(move |row| is_word(row.label) || is_word(row.sign) || row.in_answers.split(' ').any(is_word));
    signs
        .map(|(sign, _)| *sign)
        .chain(operators.map(|row| row.label))
        .chain(Primitive::named(word).map(Primitive::spelling))
}
