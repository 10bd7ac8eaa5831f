//! Reads a node's label, however it is spelled, into the course's own.

use crate::language::rpal::syntax::ast::without_leading_zeros;
use crate::source::printable;
use crate::tutor::marking::markup;

/// Each of the course's labels that is no name, integer or string, with its other spellings.
const SIGNS: [(&str, &str); 36] = [
    ("let", ""),
    ("where", ""),
    ("lambda", r"λ \ fn"),
    ("gamma", "γ apply app ap application"),
    ("tau", "τ tuple"),
    ("->", "cond conditional"),
    ("@", "at infix"),
    ("=", "equal equals"),
    ("function_form", "fcn_form fn_form func_form fun_form functionform fcnform"),
    ("rec", ""),
    ("and", ""),
    ("within", ""),
    (",", "comma"),
    ("aug", ""),
    ("or", ""),
    ("&", ""),
    ("not", "¬"),
    ("gr", "> gt"),
    ("ge", ">="),
    ("ls", "< lt"),
    ("le", "<="),
    ("eq", "=="),
    ("ne", "!= ≠"),
    ("+", "plus"),
    ("-", "minus"),
    ("neg", ""),
    ("*", "times"),
    ("/", ""),
    ("**", "^"),
    ("<true>", "true"),
    ("<false>", "false"),
    ("<nil>", "nil"),
    ("<dummy>", "dummy"),
    ("<()>", "()"),
    ("<Y*>", "Y* Y Ystar Y_star Y^* Y^{*}"),
    ("Cond", ""),
];

/// What a label may mean. `tau` and `Y` are signs, but a program may have them as names too.
#[derive(Default)]
pub struct Readings {
    /// In the course's spelling.
    pub labels: Vec<String>,
    /// The label is this word, with nothing to say that it is a name.
    pub word: Option<String>,
}

impl Readings {
    pub fn of(written: &str) -> Self {
        let as_it_is = Self::of_plain(written.trim());
        if as_it_is.is_empty() { Self::of_plain(markup::plain(written, '\'').trim()) } else { as_it_is }
    }

    fn of_plain(text: &str) -> Self {
        let bare = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).map_or(text, str::trim);
        let labels = match tagged(bare) {
            Some(labels) => labels,
            None => signs(bare).chain(integer(bare)).chain(string(bare)).collect(),
        };
        Self { labels, word: is_name(bare).then(|| bare.into()) }
    }

    pub fn is_empty(&self) -> bool {
        self.labels.is_empty() && self.word.is_none()
    }

    /// The name that it is, if it can be one.
    pub fn name(&self) -> Option<&str> {
        self.word.as_deref().or_else(|| self.labels.iter().find_map(|label| name_in(label)))
    }

    pub fn has(&self, label: &str) -> bool {
        self.labels.iter().any(|own| own == label)
            || self.word.is_some() && self.word.as_deref() == name_in(label)
    }
}

pub fn is_label(text: &str) -> bool {
    !Readings::of(text).is_empty()
}

/// The label of a node that has children.
pub fn is_inner(label: &str) -> bool {
    Readings::of(label).labels.iter().any(|label| !label.starts_with('<'))
}

pub fn is_sign(word: &str) -> bool {
    signs(word).next().is_some()
}

/// The `x` of `<ID:x>`.
pub fn name_in(label: &str) -> Option<&str> {
    label.strip_prefix("<ID:")?.strip_suffix('>')
}

/// The label of a tree of ours. An operator that is a function keeps the spelling that was typed.
pub fn in_course_spelling(label: &str) -> String {
    match label {
        ">" | ">=" | "<" | "<=" => signs(label).collect(),
        _ => label.into(),
    }
}

fn signs(text: &str) -> impl Iterator<Item = String> {
    let text =
        if text == "( )" { "()".into() } else { text.replace(" form", "_form").replace("-form", "_form") };
    // A small `y` is a variable to everyone.
    let is_it = move |spelling: &str| !text.is_empty() && text != "y" && spelling.eq_ignore_ascii_case(&text);
    let meant = SIGNS.iter().filter(move |(label, others)| is_it(label) || others.split(' ').any(&is_it));
    meant.map(|(label, _)| (*label).to_owned())
}

/// `ID:x`, `INT: 7` or `STR('a')`.
fn tagged(text: &str) -> Option<Vec<String>> {
    let at = text.find([':', '('])?;
    let value =
        if text[at..].starts_with(':') { &text[at + 1..] } else { text[at + 1..].strip_suffix(')')? };
    let trimmed = value.trim();
    Some(match text[..at].trim().to_ascii_lowercase().as_str() {
        // Standardizing brings in functions that have no name of their own in a program.
        "id" | "identifier"
            if is_name(trimmed) && !matches!(trimmed, "Cond" | "aug" | "neg" | "not" | "or") =>
        {
            vec![format!("<ID:{trimmed}>")]
        }
        "id" | "identifier" => {
            signs(trimmed).chain(is_name(trimmed).then(|| format!("<ID:{trimmed}>"))).collect()
        }
        "int" | "integer" => Vec::from_iter(integer(trimmed)),
        "str" | "string" => vec![string(trimmed).unwrap_or_else(|| format!("<STR:'{value}'>"))],
        "op" | "operator" => signs(trimmed).collect(),
        _ => return None,
    })
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `--compat` wraps a large integer to a negative one.
fn integer(text: &str) -> Option<String> {
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let is_integer = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_integer.then(|| format!("<INT:{sign}{}>", without_leading_zeros(digits)))
}

fn string(text: &str) -> Option<String> {
    let inside = text.strip_prefix(['\'', '"', '‘', '’', '“'])?.strip_suffix(['\'', '"', '’', '”'])?;
    Some(format!("<STR:'{}'>", printable(inside)))
}
