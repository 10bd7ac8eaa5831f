//! The ways in which one written step may be meant. It holds if any of them does.

use super::arrows::Arrow;
use super::links::Link;

#[derive(Clone)]
pub struct Spelling {
    pub arrow: Arrow,
    /// In λ-notation.
    pub text: String,
    /// What the verdict says if this is the one that holds.
    pub remark: Option<String>,
}

/// The likelier first. Unless it `divides`, a link has no `[a/b]` that is a division.
pub fn spellings(link: &Link, divides: bool) -> Vec<Spelling> {
    let text = link.text.trim_end_matches(['.', ',', '↛', '✓', '∎', ' ']).into();
    let written = Spelling { arrow: link.arrow.clone().unwrap_or_default(), text, remark: None };
    let mut all = Vec::new();
    for spelling in written.with_initial_as_label().into_iter().chain([written]) {
        let substitutions =
            [false, true].map(|is_name_first| spelling.with_slashes_as_substitutions(is_name_first));
        if divides || substitutions.iter().all(Option::is_none) {
            all.push(spelling);
        }
        all.extend(substitutions.into_iter().flatten());
    }
    all
}

impl Spelling {
    /// `->b M`.
    fn with_initial_as_label(&self) -> Option<Self> {
        let (label, (initial, term)) = (self.arrow.initial?, self.text.split_once(char::is_whitespace)?);
        Some(Self {
            arrow: Arrow { labels: vec![label], ..self.arrow.clone() },
            text: term.into(),
            remark: Some(format!("`{initial}` on an arrow is read as its label")),
        })
    }

    /// `[x:=N]` for `[N/x]`, or for `[x/N]` as some books have it. `None` if the text has no such thing.
    fn with_slashes_as_substitutions(&self, is_name_first: bool) -> Option<Self> {
        let (mut text, mut open) = (String::new(), Vec::new());
        for c in self.text.chars() {
            match c {
                '[' | '{' => open.push((text.len() + 1, None)),
                '/' if let Some((_, slash)) = open.last_mut() => *slash = Some(text.len()),
                ']' | '}' if let Some((start, Some(slash))) = open.pop() => {
                    // LaTeX closes a brace with `\}`.
                    let end = text.trim_end_matches('\\').len();
                    let (left, right) = (&text[start..slash], &text[slash + 1..end]);
                    let (name, value) = if is_name_first { (left, right) } else { (right, left) };
                    if is_name(name.trim()) {
                        text.replace_range(start..end, &format!("{name}:={value}"));
                    }
                }
                _ => {}
            }
            text.push(c);
        }
        let remark = is_name_first.then(|| "`[x/N]` is read as N in the place of x".into());
        (text != self.text).then(|| Self {
            text,
            remark: remark.or(self.remark.clone()),
            arrow: self.arrow.clone(),
        })
    }

    /// Without an end that is set off by brackets or by a gap, and is a sentence, a note such as `[x:=N]` or
    /// the line's number. `is_prose` tells a word that can only be a part of a comment.
    pub fn without_comment(&self, is_prose: impl Fn(&str) -> bool) -> Option<Self> {
        let mut depth = 0;
        let last_bracket = self.text.rfind(|c: char| {
            depth += i32::from(")]}".contains(c)) - i32::from("([{".contains(c));
            depth <= 0
        });
        let is_comment = |&start: &usize| {
            let (term, comment) = self.text.split_at(start);
            let is_set_off = term.ends_with(char::is_whitespace) || comment.starts_with(char::is_whitespace);
            let mut words = comment.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
            let is_sentence = words.clone().count() > 1 && words.any(&is_prose);
            let is_note = comment.contains([':', ',', '↦', '←'])
                || term.ends_with("  ")
                    && !comment.contains(|c: char| c.is_alphabetic() || "+-*/".contains(c));
            is_set_off && (is_sentence || is_note && comment.starts_with(['(', '[', '{']))
        };
        let starts = [last_bracket, self.text.find("  "), self.text.find('\t')];
        let (term, comment) = self.text.split_at(starts.into_iter().flatten().find(is_comment)?);
        let remark = Some(format!("`{}` is taken for a comment", comment.trim()));
        Some(Self { text: term.into(), remark, arrow: self.arrow.clone() })
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && !text.contains([' ', '.', '(', '[', '{'])
}
