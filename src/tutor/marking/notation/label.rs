//! What stands in the RULE column: `1`, `Rule 4`, `1,1,3`, `1 ×3`, `beta`, `6 (binop)`.

use super::{LONGEST_CELL, unwrapped};
use crate::machine::Kind;
use crate::tutor::marking::markup;

/// A count such as `×3` is believed only up to here.
const MOST_REPEATS: usize = 200;

/// Other names for a rule, which count on a machine that has that rule and none of the other name.
const SYNONYMS: [(&str, &str); 33] = [
    ("->", "→|conditional|cond"),
    ("1", "push|stack a name|stack name|stacking a name|name|lookup|constant|push name"),
    (
        "2",
        "push closure|stack closure|stack λ|stack a λ|stacking a λ|stack lambda|stack a lambda|push lambda|push λ|lambda|λ",
    ),
    ("3", "apply rator|apply a rator|applying a rator"),
    ("4", "apply λ|apply lambda|apply closure|apply a closure|applying a λ closure"),
    ("5", "exit|exit env|exit environment|exit from environment"),
    ("6", "binop|binary|binary operator"),
    ("7", "unop|unary|unary operator"),
    ("8", "conditional|cond"),
    ("9", "tuple formation|tau|τ"),
    ("10", "tuple selection"),
    ("11", "n ary function"),
    ("12", "apply y|applying y|apply y *"),
    ("13", "apply η|apply eta|applying η|applying eta"),
    ("β", "beta|b"),
    ("δ", "delta|d|arithmetic|arith|prim"),
    ("η", "eta"),
    ("def", "definition|unfold|expand"),
    ("push", "app|application"),
    ("grab", "abs|abstraction|lam|lambda|λ|pop|bind"),
    ("access", "var|variable|lookup"),
    ("identifier", "id|ident|lookup|var|variable|constant|const"),
    ("lambda", "λ|abs|lam|abstraction|closure|λ expression|lambda expression"),
    ("combination", "comb|app|application"),
    ("return", "ret|restore"),
    ("number", "num|n"),
    ("plus", "add|+"),
    ("minus", "sub|subtract"),
    ("times", "mul|mult|multiply|*"),
    ("name", "var|variable|lookup"),
    ("apply", "app|application"),
    ("conditional", "cond"),
    ("function_form", "fcn form|function form"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Rule(&'static str),
    /// A word that courses use for either of two rules.
    OneOf([&'static str; 2]),
    /// A number that no rule has, on a machine whose rules have numbers.
    NoSuchRule,
    /// The answer has no RULE column.
    Unstated,
    /// Nothing, or a word for the last row.
    Blank,
    /// A word for a row that shows the state before a δ is written out.
    Loading,
    /// A step that only renames bound variables.
    Renaming,
}

/// Whether a student means this rule by `11`, `R11`, `Push` or `beta`.
pub fn is_rule(rule: &str, written: &str) -> bool {
    let plain = markup::plain(written, '"');
    let phrase = words_of(plain.trim_start_matches("->")).join(" ");
    plain == rule
        || !phrase.is_empty() && phrase == words_of(rule).join(" ")
        || matches!((rule, phrase.as_str()), ("β", "beta") | ("δ", "delta") | ("η", "eta"))
}

/// One label for each step that the row stands for. `None` if it is not understood.
pub fn read(cell: &str, kind: &Kind) -> Option<Vec<Label>> {
    let names = cell.split(',').map(|name| kind.sheet.rules.iter().find(|card| card.name == name));
    if let Some(labels) = names.map(|card| Some(Label::Rule(card?.name))).collect() {
        return Some(labels);
    }
    (cell.len() <= LONGEST_CELL).then_some(())?;
    let plain = markup::plain(&unwrapped(cell).unwrap_or_else(|| cell.into()), '"');
    // A spreadsheet may have made `1` into `1.0`, and `11` into `1.1E+01`.
    let number = plain.parse::<f64>().ok().filter(|number| number.fract() == 0.0 && *number > 0.0);
    let plain = number.map_or(plain, |number| number.to_string());
    if let Some(card) = kind.sheet.rules.iter().find(|card| card.name == plain) {
        return Some(vec![Label::Rule(card.name)]);
    }
    // Brackets alone are not an empty label.
    (plain.contains(char::is_alphanumeric)
        || plain.contains(['@', '>'])
        || plain.chars().all(|c| " -.+*".contains(c)))
    .then_some(())?;
    let listed = || {
        let pieces = plain.split([',', ';']).map(str::trim);
        let each =
            pieces.map(|piece| commented(piece, kind).filter(|_| !piece.is_empty() && is_balanced(piece)));
        let labels: Vec<Label> = each.collect::<Option<Vec<_>>>()?.concat();
        (labels.len() <= MOST_REPEATS && !labels.contains(&Label::Renaming)).then_some(labels)
    };
    listed().or_else(|| commented(&plain, kind))
}

fn is_balanced(text: &str) -> bool {
    text.matches(['(', '[']).count() == text.matches([')', ']']).count()
}

/// A comment may name the same rule again, but not spell out another.
fn commented(cell: &str, kind: &Kind) -> Option<Vec<Label>> {
    let phrase = |text: &str| words_of(text).join(" ");
    let labels =
        |text: &str| one(&phrase(text), kind).map(|label| vec![label]).or_else(|| several(text, kind));
    let Some((start, comment)) = split_comment(cell).filter(|_| one(&phrase(cell), kind).is_none()) else {
        return labels(cell);
    };
    let (labels, comment) = (labels(start)?, phrase(comment));
    // Rule 4 is about a λ too, and a number is a value.
    let is_vague = matches!(comment.as_str(), "λ" | "lambda" | "push" | "name" | "constant")
        || comment.parse::<u64>().is_ok();
    let is_another = |label| matches!(label, Label::Rule(_)) && !labels.contains(&label) && !is_vague;
    (!one(&comment, kind).is_some_and(is_another)).then_some(labels)
}

/// `6 (binop)`, `6 (2+1)` and `1: stack 4`. What follows the sign must not be a count or more labels.
fn split_comment(cell: &str) -> Option<(&str, &str)> {
    let at = [" (", "(", ":", " - ", " ["].into_iter().filter_map(|sign| cell.find(sign)).min()?;
    let comment = cell[at..].trim_start_matches([' ', '(', ':', '-', '[']).to_lowercase();
    let is_repeat = matches!(&words_of(&comment)[..], [one, other] if one == "x" && other.parse::<u8>().is_ok() || other == "x" && one.parse::<u8>().is_ok());
    let is_sum = comment.starts_with(|c: char| c.is_ascii_digit())
        && comment.contains(['+', '-', '*', '/', '=', '<', '>']);
    let is_count = ["twice", "times", "again", "repeat", "rule", "then", "and "]
        .iter()
        .any(|word| comment.contains(word));
    let is_closed = !comment.contains(')') || comment.trim_end().ends_with(')');
    // In `1 (4)` it is the constant that is stacked.
    let is_value =
        cell[..at].trim_end().ends_with('1') && comment.trim_end_matches(')').parse::<u64>().is_ok();
    let says_something =
        comment.starts_with(char::is_alphabetic) || is_sum || is_value && !cell.starts_with('(');
    (at > 0 && says_something && is_closed && !is_count && !is_repeat).then(|| cell.split_at(at))
}

fn several(cell: &str, kind: &Kind) -> Option<Vec<Label>> {
    let (mut labels, mut follows_number): (Vec<Label>, _) = (Vec::new(), false);
    let words = words_of(cell);
    let mut words = words.iter().map(String::as_str);
    while let Some(word) = words.next() {
        let times = match word {
            // These join two labels, unless the machine has a rule of that name.
            "and" | "then" | "+" | "&" | "→" if one(word, kind).is_none() => continue,
            "twice" => 2,
            "x" | "*" if !labels.is_empty() => words.next()?.parse().ok()?,
            _ => {
                let label = one(word, kind)?;
                // `6 binop` names one rule twice.
                let is_gloss =
                    word.starts_with(char::is_alphabetic) && follows_number && labels.last() == Some(&label);
                labels.extend(Some(label).filter(|_| !is_gloss));
                follows_number = word.starts_with(|c: char| c.is_ascii_digit());
                continue;
            }
        };
        (times > 0 && labels.len() + times <= MOST_REPEATS).then_some(())?;
        labels.extend(vec![*labels.last()?; times - 1]);
    }
    // `1-3` may be a range, and `α, β` is one step.
    let is_range = cell.contains('-') && !cell.contains("->") && labels.len() > 1;
    if labels.iter().any(|label| *label != Label::Renaming) {
        labels.retain(|label| *label != Label::Renaming);
    }
    (!labels.is_empty() && !is_range).then_some(labels)
}

fn one(phrase: &str, kind: &Kind) -> Option<Label> {
    let mut names = kind.sheet.rules.iter().map(|card| card.name);
    let is_called = |name: &&str| {
        SYNONYMS.iter().any(|(rule, others)| rule == name && others.split('|').any(|other| other == phrase))
    };
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_same = |name: &&str| name.replace('_', " ") == phrase;
    let called: Vec<&str> = names.clone().filter(is_called).collect();
    match (names.clone().find(is_same), &called[..]) {
        (None, &[one, other]) => return Some(Label::OneOf([one, other])),
        (Some(name), _) | (None, &[name, ..]) => return Some(Label::Rule(name)),
        (None, []) => {}
    }
    match phrase {
        "" | "done" | "end" | "halt" | "stop" | "final" | "final state" | "finished" | "result"
        | "answer" | "none" | "n a" | "stuck" | "error" | "normal form" | "nf" => Some(Label::Blank),
        "init" | "initial" | "initial state" | "initial configuration" | "given" | "start" | "load" => {
            Some(Label::Loading)
        }
        "α" | "alpha" | "rename" | "renaming" => Some(Label::Renaming),
        "0" => None,
        _ => (is_number(phrase) && names.all(is_number)).then_some(Label::NoSuchRule),
    }
}

/// In small letters, and without the words and signs that only say that it is a rule.
fn words_of(cell: &str) -> Vec<String> {
    let cell = cell.replace("->", " → ").replace("=>", " ").to_lowercase();
    let class = |c: char| (c.is_ascii_digit(), c.is_alphabetic());
    let pieces = cell.split(|c: char| c.is_whitespace() || ",;.:/()[]{}#_-=\"".contains(c));
    let mut words = Vec::new();
    for piece in pieces {
        let chars: Vec<char> = piece.chars().collect();
        words.extend(chars.chunk_by(|&a, &b| class(a) == class(b)).map(String::from_iter));
    }
    let is_padding = ["cse", "rule", "rules", "r", "by", "reduction", "red", "step", "conversion"];
    words.retain(|word| !is_padding.contains(&word.as_str()));
    words
}
