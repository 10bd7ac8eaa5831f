//! A text as a sequence of words, whether or not it parses.

use super::grammar::{Grammar, Rule};
use crate::language::parsing::{self, Pair};
use crate::source::LexemeKind;

pub(super) type Word<'a> = Pair<'a, Rule>;

pub(super) fn words_and_comments(text: &str) -> impl Iterator<Item = Word<'_>> {
    parsing::parse::<Grammar, _>(Rule::words, text).into_iter().flatten().flat_map(Pair::into_inner)
}

pub(super) fn words(text: &str) -> Vec<Word<'_>> {
    words_and_comments(text).filter(|word| word.as_rule() != Rule::comment).collect()
}

pub(super) fn kind(word: &Word<'_>) -> LexemeKind {
    match word.as_rule() {
        Rule::word => LexemeKind::Name,
        Rule::number => LexemeKind::Constant,
        Rule::comment => LexemeKind::Comment,
        Rule::lambda | Rule::let_word | Rule::in_word => LexemeKind::Keyword,
        Rule::open_round | Rule::open_square | Rule::open_brace => LexemeKind::Open,
        Rule::close_round | Rule::close_square | Rule::close_brace => LexemeKind::Close,
        _ => LexemeKind::Other,
    }
}

/// Whether the words start with a name, its parameters and `=`, all on one line.
pub(super) fn starts_definition(text: &str, words: &[Word<'_>]) -> bool {
    let on_one_line = |pair: &&[Word<'_>]| !text[pair[0].range().end..pair[1].range().start].contains('\n');
    let mut after_name = words.windows(2).take_while(on_one_line).map(|pair| pair[1].as_rule());
    after_name.find(|&rule| rule != Rule::word) == Some(Rule::equals)
}
