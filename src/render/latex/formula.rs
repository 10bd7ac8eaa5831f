//! The lectures' notation as mathematics: `⁰λ₁ˣ` is `{}^{0}\lambda_{1}^{x}`.

use super::escape::{escaped, escaped_width};
use super::metrics::{Face, SCRIPT};
use crate::trace::notation::{Glyph, glyphs, latex_sign};

/// The space that TeX leaves after a script, in ems.
const AFTER_SCRIPT: f64 = 0.06;

#[derive(Default)]
pub struct Formula {
    pub latex: String,
    /// Its width, in ems.
    pub width: f64,
}

impl Formula {
    /// A name of ASCII letters, digits and underscores.
    pub fn name(name: &str) -> Self {
        let latex = if name.len() == 1 && name != "_" {
            format!("{{{name}}}")
        } else {
            format!(r"\mathit{{{}}}", name.replace('_', r"\_"))
        };
        Self { latex, width: Face::Mathematics.width(name) }
    }

    pub fn notation(text: &str) -> Self {
        let (mut formula, mut word) = (Self::default(), String::new());
        for glyph in glyphs(if text == "->" { "→" } else { text }) {
            if !glyph.environment.is_empty() {
                formula.add_word(&mut word);
                formula.latex += &format!("{{}}^{{{}}}", glyph.environment);
                formula.width += script_width(&glyph.environment);
            }
            if glyph.base.is_ascii_alphabetic() {
                word.push(glyph.base);
            } else {
                formula.add_word(&mut word);
                formula.add_symbol(glyph.base, glyph.index.is_empty());
            }
            if !glyph.index.is_empty() {
                formula.add_word(&mut word);
                formula.add_scripts(&glyph);
            }
        }
        formula.add_word(&mut word);
        formula
    }

    /// One letter is a variable, in italics. Several are a word, upright.
    fn add_word(&mut self, letters: &mut String) {
        let word = std::mem::take(letters);
        self.width += if word.len() > 1 { Face::Roman } else { Face::Mathematics }.width(&word);
        self.latex += &if word.len() > 1 { format!(r"\mathrm{{{word}}}") } else { word };
    }

    /// Braces keep TeX from spacing an item of the control as if it were an operator.
    fn add_symbol(&mut self, c: char, stands_alone: bool) {
        self.width += escaped_width(&c.to_string(), Face::Mathematics);
        self.latex += &match (latex_sign(c), c) {
            (Some(sign), _) if stands_alone => format!("{{{sign}}}"),
            (Some(sign), _) => sign.to_owned(),
            (_, '0'..='9' | '(' | ')' | '[' | ']' | '.' | '/') => c.to_string(),
            (_, '+' | '-' | '*' | '=' | '<' | '>' | '|' | ',' | ';' | ':') => format!("{{{c}}}"),
            _ => format!(r"\mbox{{{}}}", escaped(&c.to_string(), Face::Roman)),
        };
    }

    fn add_scripts(&mut self, Glyph { index, parameter, .. }: &Glyph) {
        self.latex += &format!("_{{{index}}}");
        self.width += script_width(index).max(script_width(parameter));
        if parameter.split(',').all(|name| name.len() == 1 && name != "_") {
            self.latex += &format!("^{{{parameter}}}");
        } else if !parameter.is_empty() {
            self.latex += &format!("^{{{}}}", Self::name(parameter).latex);
        }
    }
}

fn script_width(script: &str) -> f64 {
    SCRIPT * Face::Mathematics.width(script) + AFTER_SCRIPT
}
