//! Cuts a chain into its terms.

use super::arrows::{Arrow, arrow_at, label_and_arrow_at, label_at, starts_with_word, without_comment};
use super::decoration::bare_lines;
use crate::language::lambda::notation::line_shape;
use crate::source::LineShape;
use crate::source::markup::latex::has_command as is_latex;
use crate::tutor::marking::markup::is_among;

const CONCLUDING: &str = "so hence thus therefore ∴ the its final result answer normal form";

pub struct Link {
    pub arrow: Option<Arrow>,
    pub text: String,
    /// In the file, from 1.
    pub line: usize,
}

#[derive(Default)]
pub struct Chain {
    /// What stands before the first term, with each line where it was.
    pub definitions: String,
    pub links: Vec<Link>,
    /// The lines of a title.
    pub skipped: Vec<usize>,
    pub is_latex: bool,
}

/// Some line has an arrow between terms, or the whole text is one λ-term.
pub fn is_chain(text: &str) -> bool {
    let links = read(text).links;
    let has_lambda = |link: &Link| has_lambda(&link.text);
    let starts_with_arrow =
        |line: &str| arrow_at(line.trim_start()).is_some_and(|(_, rest)| !rest.starts_with('='));
    links.iter().any(|link| link.arrow.is_some())
        && (links.iter().any(has_lambda) || text.lines().any(starts_with_arrow))
        || links.first().is_some_and(|first| has_lambda(first) && first.text.starts_with(['(', 'λ', '\\']))
}

pub fn read(text: &str) -> Chain {
    let lines = bare_lines(text);
    let (mut chain, mut pending, mut term_indentation) =
        (Chain { is_latex: is_latex(text), ..Chain::default() }, None, 0);
    let (mut defined_lines, mut shape) = (0, LineShape::default());
    for (index, (number, line)) in lines.iter().enumerate() {
        let (number, line) = (*number, line.as_str());
        let indentation = line.len() - line.trim_start().len();
        let next = lines.get(index + 1).map(|next| next.1.as_str());
        let is_open = shape.opens > 0 || shape.dangles;
        if chain.links.is_empty() && (is_open || is_definition(line, next, &chain.definitions)) {
            let added = line_shape(line).unwrap_or_default();
            shape = LineShape { opens: shape.opens + added.opens, ..added };
            chain.definitions.extend(["\n".repeat(number - 1 - defined_lines).as_str(), line]);
            defined_lines = number - 1;
            continue;
        }
        if chain.links.is_empty() && is_title(line, next) {
            chain.skipped.push(number);
            continue;
        }
        let question = chain.links.first().map_or("", |first| first.text.as_str());
        let (mut rest, comment) = without_comment(line.trim(), question);
        if let Some((arrow, after)) =
            label_and_arrow_at(rest).or_else(|| result_at(rest, question).filter(|_| !chain.links.is_empty()))
        {
            (pending, rest) = (Some(arrow), after.trim_start());
        }
        let (mut is_first_on_line, hints) = (true, Hints::of(rest, chain.is_latex));
        while !rest.is_empty() {
            if let Some((arrow, after)) = arrow_at(rest) {
                (pending, rest) = (Some(arrow), after.trim_start());
                continue;
            }
            let (term, after) = rest.split_at(term_length(rest, hints));
            let (is_open, added) = (shape.opens > 0 || shape.dangles, line_shape(term).unwrap_or_default());
            match chain.links.last_mut() {
                Some(last) if pending.is_none() && (indentation > term_indentation || is_open) => {
                    last.text.extend([" ", term.trim_end()]);
                    shape = LineShape { opens: shape.opens + added.opens, ..added };
                }
                _ => {
                    chain.links.push(Link {
                        arrow: pending.take(),
                        text: term.trim_end().into(),
                        line: number,
                    });
                    shape = added;
                    term_indentation = if is_first_on_line { indentation } else { term_indentation };
                }
            }
            (rest, is_first_on_line) = (after, false);
        }
        if let Some(arrow) = chain.links.last_mut().and_then(|last| last.arrow.as_mut()) {
            // Only on a line that starts with an arrow is it certain which step a label is about.
            arrow.labels.extend(comment.filter(|_| line_starts_with_arrow(line) && pending.is_none()));
        }
    }
    // `→ …` after a term that comes back.
    chain.links.pop_if(|last| last.text.chars().all(|c| ".…⋯ ".contains(c)) || last.text.ends_with("dots"));
    chain
}

fn has_lambda(text: &str) -> bool {
    text.contains(['λ', '𝜆', '\\', '^']) || text.contains("fn ") || text.contains("lambda ")
}

/// `Question 3`: no term with a redex, and no arrow goes on from it.
fn is_title(line: &str, next: Option<&str>) -> bool {
    let line = line.trim();
    let is_prose = !line.contains(['λ', '𝜆', '\\']) || line.ends_with(':');
    // `ID: 2104` has none.
    let has_long_word =
        line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 3) || line.contains(": ");
    is_prose
        && (has_long_word && !line.starts_with('(') || line.ends_with(':'))
        && !line_starts_with_arrow(line)
        && term_length(line, Hints::of(line, false)) == line.len()
        && next.is_some_and(|next| !line_starts_with_arrow(next))
}

/// `Result: …` says what `= …` says, and `beta: …` what `→β …` does.
fn result_at<'a>(line: &'a str, question: &str) -> Option<(Arrow, &'a str)> {
    let (heading, term) = [": ", ":", " is ", " = "].into_iter().find_map(|sign| line.split_once(sign))?;
    if let Some((label, "")) = label_at(heading).filter(|_| line[heading.len()..].starts_with(':')) {
        return Some((Arrow { labels: vec![label], ..Arrow::default() }, term));
    }
    // `Therefore K a b = a.` repeats the question.
    let lead = heading.trim_end().strip_suffix(question).unwrap_or(heading);
    let mut words = lead.split([' ', ',']).filter(|word| !word.is_empty()).peekable();
    let is_result = words.peek().is_some() && words.all(|word| is_among(word, CONCLUDING));
    is_result.then(|| (Arrow { is_many: true, ..Arrow::default() }, term.trim_end_matches('.')))
}

fn line_starts_with_arrow(line: &str) -> bool {
    arrow_at(line.trim_start()).or_else(|| label_and_arrow_at(line.trim_start())).is_some()
}

/// `K = λx y.x` is a definition, unless the chain goes on from it.
fn is_definition(line: &str, next: Option<&str>, earlier: &str) -> bool {
    let Some((name, body)) = line.split_once(['=', '≡', '≜', '≔']) else { return false };
    let words: Vec<&str> = name.split_whitespace().collect();
    match words[..] {
        ["let" | "def", ..] => !line.split_whitespace().any(|word| word == "in"),
        _ if name.contains(['[', '(']) => false,
        _ if name.ends_with(':') => true,
        [] => false,
        // With K defined, `K a b = …` is a step.
        [head, _, ..] if body.trim().is_empty() || earlier.split_whitespace().any(|word| word == head) => {
            false
        }
        _ => {
            !name.contains(['.', 'λ', '\\', '&'])
                && !body.starts_with('>')
                && next.is_some_and(|next| !line_starts_with_arrow(next))
        }
    }
}

/// What the rest of a line says about the signs in it.
#[derive(Clone, Copy)]
struct Hints {
    /// How far its last `|` is from its end.
    last_bar: Option<usize>,
    is_latex: bool,
}

impl Hints {
    fn of(line: &str, is_latex: bool) -> Self {
        Self { last_bar: line.rfind('|').map(|at| line.len() - at), is_latex }
    }
}

/// How far the term goes that a line starts with. The arrows of `\x -> x` and of `t -> a | b` are a part of it.
fn term_length(text: &str, Hints { last_bar, is_latex }: Hints) -> usize {
    let (mut depth, mut is_in_binders, mut is_in_let) = (0, false, false);
    let mut previous = ' ';
    for (at, c) in text.char_indices() {
        let (rest, follows_sign) = (&text[at..], "<>=!:-".contains(previous));
        let is_word = |word: &str| !previous.is_alphanumeric() && starts_with_word(rest, word);
        let is_comparison = rest.starts_with("==") && !rest.starts_with("==>");
        if at > 0 && !follows_sign && !is_comparison && arrow_at(rest).is_some() {
            let is_conditional = last_bar.is_some_and(|from_end| from_end < rest.len())
                && (rest.starts_with("->") || c == '→');
            if depth == 0 && !is_in_binders && !is_in_let && !is_conditional {
                return at;
            }
            is_in_binders = false;
        } else if "λ^".contains(c) || is_word("lambda") || is_word("fn") || c == '\\' && !is_latex {
            is_in_binders = true;
        } else if is_word("let") || is_word("in") {
            is_in_let = c == 'l';
        } else if ".()[]".contains(c) {
            depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
            is_in_binders = false;
        } else if "{}".contains(c) {
            depth += if c == '{' { 1 } else { -1 };
        }
        previous = c;
    }
    text.len()
}
