//! The lectures' notation. Machines write it in Unicode; every other spelling is derived from that.

use std::fmt;
use std::iter::Peekable;
use std::str::Chars;

/// Some plain characters, and in the same order their forms as subscripts or superscripts.
struct Script {
    plain: &'static str,
    scripted: &'static str,
}

const SUBSCRIPTS: Script =
    Script { plain: "0123456789iknm", scripted: "₀₁₂₃₄₅₆₇₈₉ᵢₖₙₘ" };
/// Unicode has no superscript q.
const SUPERSCRIPTS: Script = Script {
    plain: "0123456789abcdefghijklmnoprstuvwxyz",
    scripted: "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
};
pub const PRIME: char = '′';

/// Each sign with its `--ascii` spelling and its LaTeX.
const SIGNS: [(char, &str, &str); 20] = [
    ('γ', "gamma", r"\gamma"),
    ('β', "beta", r"\beta"),
    ('δ', "delta", r"\delta"),
    ('τ', "tau", r"\tau"),
    ('λ', "\\", r"\lambda"),
    ('η', "eta", r"\eta"),
    ('Γ', "Gamma", r"\Gamma"),
    ('Π', "Pi", r"\Pi"),
    ('ε', "eps", r"\varepsilon"),
    ('□', "[]", r"\mbox{\fboxsep=0pt\fbox{\rule{0pt}{1.1ex}\rule{1.1ex}{0pt}}}"),
    ('…', "...", r"\ldots"),
    ('∘', "o", r"\circ"),
    ('→', "->", r"\rightarrow"),
    ('×', "*", r"\times"),
    ('≥', ">=", r"\geq"),
    ('⟦', "[[", r"[\!["),
    ('⟧', "]]", r"]\!]"),
    ('⟨', "<", r"\langle"),
    ('⟩', ">", r"\rangle"),
    (PRIME, "'", "'"),
];

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.chars().position(|known| known == c)?)
}

fn superscript(text: &str) -> String {
    text.chars().map(|c| translate(c, SUPERSCRIPTS.plain, SUPERSCRIPTS.scripted).unwrap_or(c)).collect()
}

pub fn from_subscript(c: char) -> Option<char> {
    if c.is_ascii() { None } else { translate(c, SUBSCRIPTS.scripted, SUBSCRIPTS.plain) }
}

pub fn from_superscript(c: char) -> Option<char> {
    if c.is_ascii() { None } else { translate(c, SUPERSCRIPTS.scripted, SUPERSCRIPTS.plain) }
}

pub fn ascii_sign(sign: char) -> Option<&'static str> {
    SIGNS.iter().find(|(known, ..)| *known == sign).map(|&(_, ascii, _)| ascii)
}

pub fn latex_sign(sign: char) -> Option<&'static str> {
    SIGNS.iter().find(|(known, ..)| *known == sign).map(|&(_, _, latex)| latex)
}

/// The number of a δ or an environment. A primed one comes from an earlier line of the REPL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Index {
    pub number: u32,
    pub primed: bool,
}

impl Index {
    pub const fn plain(number: u32) -> Self {
        Self { number, primed: false }
    }

    /// `base` with this index as its subscript: `e₁`, `δ₂′`.
    pub fn under(self, base: &str) -> String {
        let mut name = String::with_capacity(base.len() + 16);
        name.push_str(base);
        for place in (0..=self.number.checked_ilog10().unwrap_or(0)).rev() {
            name.extend(char::from_u32(u32::from('₀') + self.number / 10_u32.pow(place) % 10));
        }
        name.extend(self.primed.then_some(PRIME));
        name
    }
}

impl fmt::Display for Index {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.number, if self.primed { "′" } else { "" })
    }
}

/// `λ₁ˣ` on the control, and `⁰λ₁ˣ` or `⁰η₁[x,y]` on the stack.
pub fn function(sign: &str, environment: Option<Index>, body: Index, parameter: &str) -> String {
    let before = environment.map(|index| superscript(&index.to_string()));
    let after = if parameter.chars().all(|c| c.is_ascii_lowercase() && c != 'q') {
        superscript(parameter)
    } else {
        format!("[{parameter}]")
    };
    before.unwrap_or_default() + &body.under(sign) + &after
}

/// A character with its scripts, which are in plain letters and digits.
#[derive(Debug, Default)]
pub struct Glyph {
    pub environment: String,
    pub base: char,
    pub index: String,
    pub parameter: String,
}

/// Reads Unicode notation back into glyphs.
pub fn glyphs(text: &str) -> impl Iterator<Item = Glyph> {
    let mut chars = text.chars().peekable();
    std::iter::from_fn(move || {
        let environment = script(&mut chars, from_superscript);
        let base = chars.next()?;
        let index = script(&mut chars, from_subscript);
        let is_function = matches!(base, 'λ' | 'η') && !index.is_empty();
        let parameter = if !is_function {
            String::new()
        } else if chars.next_if_eq(&'[').is_some() {
            chars.by_ref().take_while(|&c| c != ']').collect()
        } else {
            script(&mut chars, from_superscript)
        };
        Some(Glyph { environment, base, index, parameter })
    })
}

fn script(chars: &mut Peekable<Chars<'_>>, plain: fn(char) -> Option<char>) -> String {
    let mut script = String::new();
    while let Some(c) = chars.peek().copied().and_then(plain) {
        script.push(c);
        chars.next();
    }
    if !script.is_empty() && chars.next_if_eq(&PRIME).is_some() {
        script.push('\'');
    }
    script
}

/// The slides' spelling: `e0 gamma <0 lambda 1 x> delta2`.
pub fn to_ascii(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let spell = |Glyph { environment, base, index, parameter }: Glyph| {
        if parameter.is_empty() {
            let base = ascii_sign(base).map_or_else(|| base.to_string(), str::to_owned);
            return environment + &base + &index;
        }
        let word = if base == 'λ' { "lambda" } else { "eta" };
        format!("<{}>", format!("{environment} {word} {index} {parameter}").trim_start())
    };
    // In a sentence, a λ that binds nothing is a word.
    glyphs(&text.replace("λ ", "lambda ").replace("λs ", "lambdas ").replace("λ-", "lambda-"))
        .map(spell)
        .collect()
}
