//! Whether what a student wrote is a spelling of a cell.
//!
//! The right cell leads the reading, token by token. So `e1`, `e_1` and `e₁` need no grammar of their
//! own, and `0λ1x` is never ambiguous.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::trace::notation::{
    Glyph, PRIME, ascii_sign, from_subscript, from_superscript, glyphs, latex_sign,
};
use crate::trace::{Cell, Role, Token};

/// Whole tokens that mean the same.
const SYNONYMS: [&[&str]; 6] =
    [&["<", "ls"], &[">", "gr"], &["<=", "le", "≤"], &[">=", "ge", "≥"], &["->", "→"], &["Y*", "Ystar", "Y"]];

/// Other ways to write one character, beyond its `--ascii` spelling and its LaTeX.
const LOOK_ALIKES: [(char, &[&str]); 13] = [
    ('λ', &["lambda", "fn", "𝜆"]),
    ('ε', &["epsilon", "ϵ", "empty"]),
    ('□', &["[ ]", "_", "◻", "☐", "▢", "\\square"]),
    ('-', &["−", "–", "—", "‐", "‑"]),
    ('*', &["×", "∗"]),
    ('\'', &["‘", "’", "′"]),
    ('"', &["“", "”"]),
    ('<', &["⟨"]),
    ('>', &["⟩"]),
    (' ', &["\u{A0}", "\u{202F}"]),
    ('δ', &["d"]),
    ('τ', &["t"]),
    ('Γ', &["G"]),
];

pub fn is_rule(rule: &str, written: &str) -> bool {
    let written = written.trim().to_lowercase();
    let written = written.trim_start_matches("cse").trim_start().trim_start_matches("rule");
    let number = written.strip_prefix('r').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    spells(&Cell::of(Role::Sign, rule), number.unwrap_or(written))
}

/// A file format may have wrapped the text, so each way of unwrapping it is tried.
pub fn spells(cell: &Cell, written: &str) -> bool {
    let written = written.trim();
    let unquoted = written
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .map(|inside| inside.replace("\"\"", "\""));
    let defused = written
        .strip_prefix(['\'', '‘', '’'])
        .filter(|rest| rest.trim_start().starts_with(['=', '+', '-', '@', '−', '–']));
    let unescaped = ["\\*", "\\_", "\\<", "\\>", "\\[", "\\]"]
        .iter()
        .fold(written.to_owned(), |text, escape| text.replace(escape, &escape[1..]));
    let unescaped = unescaped.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let dash = matches!(written, "-" | "–" | "—").then_some("");
    let plain = in_plain_forms(written);
    let mut readings = [Some(written), unquoted.as_deref(), defused, Some(&unescaped), dash, Some(&plain)]
        .into_iter()
        .flatten();
    readings.any(|text| Reading { rest: text, renamed: HashMap::new() }.reads(cell).is_some())
}

/// Undoes what some keyboards do unasked: full-width ASCII, and accents apart from their letters.
fn in_plain_forms(written: &str) -> String {
    let narrow = |c: char| if ('！'..='～').contains(&c) { c.nfkc().next().unwrap_or(c) } else { c };
    written.nfc().map(narrow).collect()
}

struct Reading<'a> {
    rest: &'a str,
    /// The student's own choice for each name that the machine made up.
    renamed: HashMap<&'a str, &'a str>,
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{200B}'
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl<'a> Reading<'a> {
    fn reads(&mut self, cell: &'a Cell) -> Option<()> {
        let mut previous = Token::GAP;
        for token in cell.tokens() {
            if token.role == Role::Gap {
                // `- 4` is two items, and `-4` is one.
                (previous.text != "-" || !self.rest.starts_with(|c: char| c.is_ascii_digit()))
                    .then_some(())?;
            } else {
                self.skip_space();
                self.token(token, cell)?;
            }
            previous = token;
        }
        self.skip_space();
        self.rest.is_empty().then_some(())
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start_matches(|c| c == '$' || is_space(c));
    }

    /// Reads what `read` reads, or else nothing.
    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> Option<()>) -> bool {
        let start = self.rest;
        let is_read = read(self).is_some();
        if !is_read {
            self.rest = start;
        }
        is_read
    }

    fn word(&mut self, word: &str) -> Option<()> {
        let (start, rest) = self.rest.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then(|| self.rest = rest)
    }

    fn any_word<'w>(&mut self, words: impl IntoIterator<Item = &'w str>) -> Option<()> {
        let mut words: Vec<&str> = words.into_iter().collect();
        words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        words.into_iter().find_map(|word| self.word(word))
    }

    /// One character in any spelling.
    fn character(&mut self, c: char, is_indexed: bool) -> Option<()> {
        if let Some(rest) = self.rest.strip_prefix(c) {
            self.rest = rest;
            return Some(());
        }
        let others =
            LOOK_ALIKES.iter().filter(|known| known.0 == c).flat_map(|known| known.1.iter().copied());
        let others = others.filter(|other| is_indexed || other.len() > 1 || *other == "_");
        self.any_word(others.chain(ascii_sign(c)).chain(latex_sign(c)).chain([&*c.encode_utf8(&mut [0; 4])]))
    }

    fn token(&mut self, token: Token<'a>, cell: &'a Cell) -> Option<()> {
        let start = self.rest;
        match token.role {
            Role::FreshName => self.fresh_name(token.text, cell)?,
            Role::Name | Role::Text => token.text.chars().try_for_each(|c| self.users_character(c))?,
            _ => {
                let synonyms = SYNONYMS.iter().find(|words| {
                    words.contains(&token.text) && (token.role == Role::Operator || token.text == "->")
                });
                if !synonyms
                    .is_some_and(|words| self.attempt(|reading| reading.any_word(words.iter().copied())))
                {
                    glyphs(token.text).try_for_each(|glyph| self.glyph(&glyph))?;
                }
            }
        }
        // `56` is not `5 6`, but `e1e0` is `e₁ e₀`.
        let last = start[..start.len() - self.rest.len()].chars().next_back()?;
        let is_indexed = !token.role.is_users() && token.text.ends_with(|c| from_subscript(c).is_some());
        let runs_on =
            self.rest.starts_with(|c: char| if is_indexed { c.is_ascii_digit() } else { is_name_char(c) });
        (!(is_name_char(last) && runs_on) || token.text == "□").then_some(())
    }

    fn users_character(&mut self, c: char) -> Option<()> {
        match c {
            '\'' | '"' | '-' | '*' | ' ' => self.character(c, false),
            _ => self.rest.strip_prefix(c).map(|rest| self.rest = rest),
        }
    }

    /// Any name will do, if it is used throughout and is no other name of the cell.
    fn fresh_name(&mut self, made_up: &'a str, cell: &'a Cell) -> Option<()> {
        let is_end = |c: char| c.is_whitespace() || "().,;[]{}<>=".contains(c);
        let length = if self
            .rest
            .strip_prefix(made_up)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(is_end))
        {
            made_up.len()
        } else {
            self.rest.find(is_end).unwrap_or(self.rest.len())
        };
        let (name, rest) = self.rest.split_at(length);
        self.rest = rest;
        if let Some(chosen) = self.renamed.get(made_up) {
            return (*chosen == name).then_some(());
        }
        let is_taken = self.renamed.values().any(|&chosen| chosen == name)
            || cell.tokens().any(|token| token.role == Role::Name && token.text == name);
        self.renamed.insert(made_up, name);
        (!is_taken && (name == made_up || name.starts_with(char::is_alphabetic))).then_some(())
    }

    fn glyph(&mut self, glyph: &Glyph) -> Option<()> {
        if glyph.base == ' ' {
            self.skip_space();
            return Some(());
        }
        let is_function = !glyph.parameter.is_empty();
        let is_angled = is_function && self.character('<', false).is_some();
        self.script(&glyph.environment, from_superscript)?;
        if is_function {
            self.skip_space();
        }
        self.character(glyph.base, !glyph.index.is_empty())?;
        self.script(&glyph.index, from_subscript)?;
        if is_function {
            self.parameter(&glyph.parameter)?;
        }
        if is_angled {
            self.skip_space();
            self.character('>', false)?;
        }
        Some(())
    }

    /// `₁`, `1`, ` 1`, `_1` or `_{1}`.
    fn script(&mut self, script: &str, to_plain: fn(char) -> Option<char>) -> Option<()> {
        if script.is_empty() {
            return Some(());
        }
        self.rest =
            self.rest.trim_start_matches("{}").trim_start_matches(|c| matches!(c, '_' | '^') || is_space(c));
        let is_braced = self.word("{").is_some();
        for wanted in script.chars() {
            if wanted == ',' || self.rest.starts_with(is_space) && script.contains(',') {
                self.skip_space();
            }
            let found = self.rest.chars().next()?;
            let is_prime = wanted == '\'' && matches!(found, PRIME | '’');
            (found == wanted || to_plain(found) == Some(wanted) || is_prime)
                .then(|| self.rest = &self.rest[found.len_utf8()..])?;
        }
        if is_braced { self.word("}") } else { Some(()) }
    }

    fn parameter(&mut self, parameter: &str) -> Option<()> {
        self.rest = self.rest.trim_start_matches(|c| c == '^' || is_space(c));
        let enclosed = |reading: &mut Self, [open, close]: [&str; 2]| {
            reading.attempt(|reading| {
                reading
                    .word(open)
                    .and_then(|()| reading.script(parameter, from_superscript))
                    .and_then(|()| reading.word(close))
            })
        };
        [["[", "]"], ["(", ")"], ["", ""]].into_iter().any(|brackets| enclosed(self, brackets)).then_some(())
    }
}

/// Why a cell that is not the right one cannot be called wrong either. `known` is the text of the
/// program and of the right cell, whose characters are all fair to use.
pub fn illegible(written: &str, known: &str, quote: char) -> Option<String> {
    if written.contains('…') || written.contains("...") && !known.contains("...") {
        return Some("part of it is left out".into());
    }
    let defused = written
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with(['=', '+', '-', '@']) && rest.matches('\'').count() % 2 == 0);
    let (mut open, mut in_string, mut previous) = (Vec::new(), false, ' ');
    for c in in_plain_forms(defused.unwrap_or(written)).chars() {
        let is_quote = c == quote
            || LOOK_ALIKES
                .iter()
                .any(|known| known.0 == quote && known.1.iter().any(|other| other.starts_with(c)));
        let is_prime = !in_string && (previous.is_alphanumeric() || previous == '\'');
        match c {
            _ if is_quote && previous != '\\' && !is_prime => in_string = !in_string,
            _ if in_string => {}
            '(' | '[' | '{' => open.push(c),
            ')' | ']' | '}'
                if !matches!((open.pop(), c), (Some('('), ')') | (Some('['), ']') | (Some('{'), '}')) =>
            {
                return Some(format!("its `{c}` closes no bracket"));
            }
            _ if !is_notation(c) && !known.contains(c) => {
                return Some(format!("`{c}` is not part of the notation"));
            }
            _ => {}
        }
        previous = if previous == '\\' && c == '\\' { ' ' } else { c };
    }
    let has_open_angle = written.contains("<lambda") && !written.contains('>');
    let unclosed = open.pop().or(in_string.then_some(quote)).or(has_open_angle.then_some('<'));
    unclosed.map(|c| format!("its `{c}` is never closed"))
}

fn is_notation(c: char) -> bool {
    let is_look_alike = LOOK_ALIKES.iter().any(|known| known.1.iter().any(|other| other.starts_with(c)));
    c.is_whitespace()
        || c.is_ascii_graphic() && !"?#%!~@`".contains(c)
        || ascii_sign(c).is_some()
        || from_subscript(c).or(from_superscript(c)).is_some()
        || is_look_alike
        || matches!(c, '≤' | '≥')
}
