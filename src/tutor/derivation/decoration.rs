//! What people, Markdown and LaTeX put around the lines of a chain.

use super::arrows::arrow_at;
use crate::language::lambda::notation::line_shape;
use crate::source::markup::latex::has_command as is_latex;

/// The lines that say something, each with its number, and without what is no part of the chain.
pub fn bare_lines(text: &str) -> Vec<(usize, String)> {
    let is_on_every_line = |bullet: &&str| {
        let mut lines = text.lines().map(str::trim_start).filter(|line| !line.is_empty());
        lines.clone().count() > 1 && lines.all(|line| line.starts_with(bullet))
    };
    let bullet = ["- ", "* ", "> ", "• "].into_iter().find(is_on_every_line).unwrap_or_default();
    let (is_latex, has_names) = (is_latex(text), are_terms_named(text));
    let bare = |line: &str| {
        let unnamed = line.split_once('=').filter(|_| has_names).map_or(line, |(_, term)| term.trim_start());
        let line = unnamed.replacen(bullet, "", 1);
        let line = without_number(without_end(&line, is_latex), text).replace('`', "");
        line.strip_prefix('&').map(|rest| rest.trim_start().to_owned()).unwrap_or(line)
    };
    // `-->` is no comment.
    let says_something = |line: &str| line_shape(line).is_some() || arrow_at(line.trim_start()).is_some();
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !is_only_layout(line.trim()));
    lines.map(|(number, line)| (number, bare(line))).filter(|(_, line)| says_something(line)).collect()
}

/// Every line names its term, as `M1 = …` and `M2 = …` do, and no term uses such a name.
fn are_terms_named(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let stem = |line: &&str| {
        let name = line.split_once('=')?.0.trim_end();
        let stem = name.trim_end_matches(char::is_numeric).trim_end_matches('_');
        (stem.len() < name.len()).then(|| stem.to_owned())
    };
    let first = lines.first().and_then(stem).filter(|stem| stem.chars().all(char::is_alphabetic));
    let is_used = |name: &str| {
        lines.iter().filter_map(|line| line.split_once('=')).any(|(_, term)| term.contains(name))
    };
    lines.len() > 1
        && first.is_some()
        && lines.iter().all(|line| stem(line) == first)
        && lines[0].split_once('=').is_some_and(|(name, _)| !is_used(name.trim_end()))
}

fn is_only_layout(line: &str) -> bool {
    let is_underline = line.chars().count() > 2 && line.chars().all(|c| "^~-_=‾─ ".contains(c));
    is_underline
        || ["```", r"\begin{", r"\end{", "%"].iter().any(|start| line.starts_with(start))
        || [r"\[", r"\]", "$$"].contains(&line)
}

/// Without a comment, or LaTeX's column of comments and end of a row.
fn without_end(line: &str, is_latex: bool) -> &str {
    let signs = [" -- ", "//", " #"].into_iter().chain(["&&", "%"].into_iter().filter(|_| is_latex));
    let end = signs.filter_map(|sign| line.find(sign)).min();
    line[..end.unwrap_or(line.len())].trim_end().trim_end_matches(r"\\")
}

/// Without `2.`, `(2)`, `b)` or `Step 2:`.
fn without_number<'l>(line: &'l str, text: &str) -> &'l str {
    let trimmed = line.trim_start();
    let unnamed =
        ["Step ", "step ", "Q"].iter().find_map(|word| trimmed.strip_prefix(word)).unwrap_or(trimmed);
    let Some((label, rest)) = unnamed.split_once([' ', '\t']) else { return line };
    let Some(count) = label.strip_suffix([')', '.', ':']) else { return line };
    let is_number = |count: &str| !count.is_empty() && count.bytes().all(|byte| byte.is_ascii_digit());
    let is_label = match count.as_bytes() {
        [b'a'..=b'h'] => label.ends_with(')') && text.trim_start().starts_with(trimmed),
        // A variable in brackets would be on later lines too.
        [b'(', b'a'..=b'h'] => text.trim_start().starts_with(trimmed) && text.matches(label).count() == 1,
        _ => is_number(count.strip_prefix('(').unwrap_or(count)),
    };
    if is_label { rest.trim_start() } else { line }
}
