//! Says what a syntax error is in the course's words, and what was probably meant.

use std::ops::Range;
use std::rc::Rc;

use super::Rule;
use super::words::{Word, words};
use crate::language::parsing::Failure;
use crate::source::{Diagnostic, MAX_NESTING, Source, too_deep};
use crate::trace::interrupt;

const CONDITIONAL: &str = "a conditional is written `test -> yes | no`";

/// Other languages' spellings, and what RPAL has for each.
const FOREIGN: [(&[&str], &str); 11] = [
    (&["==", "="], "`=` only defines; compare with `eq`"),
    (&["!=", "<>", "/=", "≠"], "compare with `ne`"),
    (&["&&"], "write `&`"),
    (&["||"], "write `or`"),
    (&["!"], "write `not`"),
    (&["^"], "raise to a power with `**`"),
    (&["%"], "RPAL has no remainder; write `a - a / b * b`"),
    (&["\"", "“", "”", "`"], "write a string in single quotes: 'text'"),
    (&[";"], "RPAL has no statements; a program is one expression"),
    (&["#", "/*"], "a comment starts with `//`"),
    (&["?", ":"], CONDITIONAL),
];

pub(super) fn explain(source: &Rc<Source>, failure: Failure<Rule>) -> Diagnostic {
    let (offset, expected) = match failure {
        Failure::Mismatch { offset, expected } => (offset, expected),
        Failure::TooDeep { offset } => return too_deep(source.place(offset..offset)),
        Failure::Interrupted(stop) => return stop,
    };
    let words = words(&source.text);
    if let Err(stop) = interrupt::check() {
        return stop;
    }
    let (before, after) = words.split_at(words.partition_point(|word| word.range.end <= offset));
    if before.iter().map(|word| word.kind().opens()).sum::<isize>() > MAX_NESTING as isize {
        return too_deep(source.place(offset..offset));
    }
    let mistake = Mistake { source, expected: &expected, before, after };
    let error = mistake
        .in_a_word()
        .or_else(|| mistake.in_a_phrase())
        .or_else(|| mistake.omission())
        .unwrap_or_else(|| mistake.stray());
    let has_word = |text: &str| words.iter().any(|word| word.text == text);
    error.hint_if((has_word("if") && has_word("then")).then_some(CONDITIONAL))
}

/// Where the parser stopped: the words before that place, those from it on, and the rules that it expected.
struct Mistake<'a> {
    source: &'a Rc<Source>,
    expected: &'a [Rule],
    before: &'a [Word<'a>],
    after: &'a [Word<'a>],
}

impl Mistake<'_> {
    fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    fn previous(&self) -> Option<Rule> {
        self.before.last().map(|word| word.rule)
    }

    fn error_at(&self, range: Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::syntax(message).at(self.source.place(range))
    }

    /// An error at the word that was found, or just after the last one.
    fn error(&self, message: impl Into<String>) -> Diagnostic {
        let end = self.before.last().map_or(0, |word| word.range.end);
        self.error_at(self.after.first().map_or(end..end, |word| word.range.clone()), message)
    }

    fn found(&self) -> String {
        self.after.first().map_or("the end of the text".into(), |word| format!("`{}`", word.text))
    }

    fn in_a_word(&self) -> Option<Diagnostic> {
        let found = self.after.first()?;
        let touching = self.before.last().filter(|word| word.range.end == found.range.start);
        if let Some(Word { rule: Rule::name, text: letter, .. }) = touching
            && letter.len() == 1
            && found.text.starts_with('\'')
        {
            let prime = found.range.start..found.range.start + 1;
            return Some(
                self.error_at(prime, "a name cannot have a prime").hint(format!("write `{letter}1`")),
            );
        }
        if found.rule == Rule::broken_string {
            return Some(self.broken_string(found));
        }
        if let Some(error) = self.foreign_spelling(found, touching) {
            return Some(error);
        }
        if found.rule != Rule::stray {
            return None;
        }
        let code = found.text.chars().next().map_or(0, u32::from);
        let error = self.error(format!("the character `{}` (U+{code:04X}) is not part of RPAL", found.text));
        Some(error.hint("a name is an ASCII letter, then letters, digits and `_`"))
    }

    /// The parser may have taken the first half of a foreign operator, so the word that touches it counts too.
    fn foreign_spelling(&self, found: &Word<'_>, touching: Option<&Word<'_>>) -> Option<Diagnostic> {
        for start in touching.into_iter().chain([found]).map(|word| word.range.start) {
            let is_here = |spelling: &&&str| {
                start + spelling.len() > found.range.start
                    && self.source.text[start..].starts_with(**spelling)
            };
            for (spellings, hint) in FOREIGN {
                let Some(&spelling) = spellings.iter().find(is_here) else { continue };
                let hint = match spelling {
                    "=" if !self.before.last().is_some_and(Word::can_end_phrase) => continue,
                    "=" => self.misplaced_definition().unwrap_or(hint),
                    _ => hint,
                };
                let message = format!("`{spelling}` is not allowed here in RPAL");
                return Some(self.error_at(start..start + spelling.len(), message).hint(hint));
            }
        }
        None
    }

    /// A `=` after a few names may have been meant to define, and not to compare.
    fn misplaced_definition(&self) -> Option<&'static str> {
        let names = self.before.iter().rev().take_while(|word| word.rule == Rule::name).count();
        match &self.before[..self.before.len() - names] {
            [] if self.before.first()?.text.eq_ignore_ascii_case("let") => Some("write `let` in lower case"),
            [] => Some("to define a name, put `let` in front; to compare, write `eq`"),
            [.., last] if last.rule == Rule::comma && self.expects(Rule::in_word) => {
                Some("join two definitions with `and`: `let x = 1 and y = 2 in …`")
            }
            _ => None,
        }
    }

    fn broken_string(&self, string: &Word<'_>) -> Diagnostic {
        let mut chars = string.text.char_indices();
        while let Some((backslash, _)) = chars.find(|&(_, c)| c == '\\') {
            if let Some((at, escaped)) = chars.next().filter(|&(_, c)| !"tn\\'‘’".contains(c)) {
                let range = string.range.start + backslash..string.range.start + at + escaped.len_utf8();
                return self
                    .error_at(range, format!("`\\{escaped}` is not an escape"))
                    .hint(r"the escapes are \t, \n, \\ and \'");
            }
        }
        self.error("this string is not closed").hint("a string ends with ' on the line where it starts")
    }

    fn in_a_phrase(&self) -> Option<Diagnostic> {
        use Rule::{
            and_word, arrow, binding, close_round, close_square, dot, eq, equals, fn_word, ge, gr, in_word,
        };
        use Rule::{integer, le, let_word, ls, minus, name, ne, not_word, open_round, plus, reserved};
        let found = self.after.first()?;
        let after_operand = self.before.last().is_some_and(Word::can_end_phrase);
        let wants_name = self.expects(binding) || self.wants_parameter();
        Some(match found.rule {
            close_round | close_square | Rule::close_brace if self.open_bracket().is_none() => {
                self.error(format!("this `{}` has no opening bracket", found.text))
            }
            close_round if self.previous() == Some(open_round) && !wants_name => self
                .error("`()` is not a value")
                .hint("the empty tuple is `nil`; to call a function that takes `()`, write `f nil`"),
            close_round if self.expects(equals) && self.previous() == Some(name) => self
                .error("the names of a definition take no brackets")
                .hint("write `let x, y = …`; only a parameter is written `(x, y)`"),
            arrow if self.expects(dot) => {
                self.error("a `.` must follow the parameters").hint("a function is written `fn x. body`")
            }
            _ if found.is_reserved() && self.misuses_reserved(wants_name) => self
                .error(format!("`{}` is a reserved word, so it cannot be a name", found.text))
                .hint("choose another name; a name may begin with a reserved word, as `letter` does"),
            _ if wants_name => return None,
            plus | minus if !after_operand => self
                .error("a sign cannot follow an operator")
                .hint(format!("put the signed operand in brackets: `({})`", self.operand_from_here())),
            not_word => self
                .error("`not` is not allowed here without brackets")
                .hint(format!("write `({})`", self.operand_from_here())),
            reserved => self.error("`neg` only appears in trees and traces").hint("negate with `-x`"),
            gr | ge | ls | le | eq | ne if after_operand => self
                .error("one comparison cannot follow another")
                .hint("join two comparisons with `&`, as in `a < b & b < c`"),
            and_word | Rule::within_word
                if after_operand && let Some(definitions) = self.definitions_of_where() =>
            {
                self.error(format!("`{}` joins the definitions of a `where` only in brackets", found.text))
                    .hint(format!("write `where ({definitions})`"))
            }
            and_word if after_operand && self.defines_next() => self
                .error("there is no definition for this `and` to join")
                .hint("write definitions between `let` and `in`: `let x = 1 and y = 2 in x + y`"),
            and_word if after_operand => {
                self.error("`and` joins definitions, not truthvalues").hint("write `a & b`")
            }
            dot if self.previous() == Some(integer) => self.error("RPAL has integers only"),
            let_word if after_operand && self.expects(in_word) => return None,
            let_word | fn_word => self
                .error(format!("a `{}` that is an operand needs brackets", found.text))
                .hint(format!("write `({})`", self.phrase(self.after))),
            _ => return None,
        })
    }

    /// Whether the word that was found is followed by `y =` or `f x =`.
    fn defines_next(&self) -> bool {
        let is_head = |word: &&Word<'_>| {
            matches!(
                word.rule,
                Rule::name | Rule::rec_word | Rule::comma | Rule::open_round | Rule::close_round
            )
        };
        self.after[1..].iter().find(|word| !is_head(word)).is_some_and(|word| word.rule == Rule::equals)
    }

    /// The text after the nearest `where`, if the word that was found would join another definition to it.
    fn definitions_of_where(&self) -> Option<String> {
        let mut depth = 0;
        let start = self.before.iter().rposition(|word| {
            depth -= word.kind().opens();
            depth < 0 || depth == 0 && word.rule == Rule::where_word
        })?;
        let words: Vec<Word<'_>> = self.before[start + 1..].iter().chain(self.after).cloned().collect();
        (self.before[start].rule == Rule::where_word && self.defines_next()).then(|| self.phrase(&words))
    }

    /// The text of these words, as far as the phrase that they start goes on.
    fn phrase(&self, words: &[Word<'_>]) -> String {
        let (mut brackets, mut lets, mut arrows) = (0, 0, 0);
        let is_inside = |word: &&Word<'_>| {
            brackets += word.kind().opens();
            lets += isize::from(word.rule == Rule::let_word) - isize::from(word.rule == Rule::in_word);
            arrows += isize::from(word.rule == Rule::arrow) - isize::from(word.rule == Rule::bar);
            brackets.min(lets).min(arrows) >= 0
        };
        self.text_of(&words[..words.iter().take_while(is_inside).count()])
    }

    /// The sign or `not` that was found, with its operand. A second sign gets brackets of its own.
    fn operand_from_here(&self) -> String {
        let is_prefix = |word: &&Word<'_>| matches!(word.rule, Rule::plus | Rule::minus | Rule::not_word);
        let (prefixes, rest) = self.after.split_at(self.after.iter().take_while(is_prefix).count().min(8));
        let mut brackets = 0;
        let is_inside = |word: &&Word<'_>| {
            let was_open = brackets > 0;
            brackets += word.kind().opens();
            was_open || brackets > 0 || brackets == 0 && word.can_end_phrase()
        };
        let operand = match rest.iter().take_while(is_inside).count() {
            0 => "x".to_owned(),
            length => self.text_of(&rest[..length]),
        };
        prefixes.iter().rev().enumerate().fold(operand, |operand, (index, prefix)| {
            let gap = if prefix.rule == Rule::not_word { " " } else { "" };
            if index == 0 {
                format!("{}{gap}{operand}", prefix.text)
            } else {
                format!("{}{gap}({operand})", prefix.text)
            }
        })
    }

    /// The text of these words, on one line and without comments.
    fn text_of(&self, words: &[Word<'_>]) -> String {
        let gaps =
            [false].into_iter().chain(words.windows(2).map(|pair| pair[0].range.end < pair[1].range.start));
        gaps.zip(words).flat_map(|(is_apart, word)| [if is_apart { " " } else { "" }, word.text]).collect()
    }

    fn wants_parameter(&self) -> bool {
        let wants_name =
            [Rule::name, Rule::names, Rule::parameter].into_iter().any(|rule| self.expects(rule));
        wants_name && !self.expects(Rule::integer) && !self.expects(Rule::rand_tail)
    }

    /// Whether a reserved word stands where a name is being defined, and what follows fits a name.
    fn misuses_reserved(&self, wants_name: bool) -> bool {
        use Rule::{close_round, comma, dot, equals, name};
        let next = self.after.get(1).map(|word| word.rule);
        let starts_definition = self.expects(Rule::binding);
        wants_name && (starts_definition || matches!(next, Some(equals | dot | comma | close_round)))
            || starts_definition && next == Some(name)
    }

    /// The innermost bracket that is open where the error is.
    fn open_bracket(&self) -> Option<&Word<'_>> {
        let mut closed = 0;
        self.before.iter().rev().find(|word| {
            closed -= word.kind().opens();
            closed < 0
        })
    }

    fn omission(&self) -> Option<Diagnostic> {
        let missing = |what: &str| self.error(format!("expected {what}, but found {}", self.found()));
        let Some(last) = self.before.last() else {
            return self.after.is_empty().then(|| self.error("there is no expression here"));
        };
        Some(if self.expects(Rule::equals) {
            missing("`=`").hint("a definition is written `x = value` or `f x = body`")
        } else if self.expects(Rule::dot) {
            missing("`.`").hint("a function is written `fn x. body`")
        } else if self.expects(Rule::binding) || self.wants_parameter() {
            missing("a name")
        } else if !last.can_end_phrase() {
            missing(&format!("an expression after `{}`", last.text))
        } else if self.expects(Rule::bar) {
            missing("`|`").hint("a conditional has both branches: `test -> yes | no`")
        } else if self.expects(Rule::in_word) {
            missing("`in`").hint("every `let` needs its `in`: `let x = 1 in x + 1`")
        } else if self.expects(Rule::close_round)
            || self.expects(Rule::close_square)
            || self.expects(Rule::close_brace)
        {
            let open = self.open_bracket()?;
            match self.after.first() {
                None => self.error_at(open.range.clone(), format!("this `{}` is never closed", open.text)),
                Some(_) => missing(match open.rule {
                    Rule::open_round => "`)`",
                    Rule::open_square => "`]`",
                    _ => "`}`",
                }),
            }
        } else {
            return None;
        })
    }

    fn stray(&self) -> Diagnostic {
        let hint = self.after.first().and_then(|found| match found.rule {
            Rule::in_word => Some("there is no `let` for this `in`"),
            Rule::bar => Some("there is no `->` for this `|`"),
            Rule::where_word => Some("to use `where` twice, put the first one in brackets"),
            Rule::rec_word => Some("`rec` follows `let` or `where`"),
            _ => None,
        });
        self.error(format!("{} is not allowed here", self.found())).hint_if(hint)
    }
}
