//! What a line of English beside a table says: `Result: 11`, `Hence the value is 11.`, `It took 9 steps.`

use crate::tutor::marking::markup::is_among;

const OF_RESULT: &str = "result results value answer ans evaluates evaluate gives give returns yields get obtain \
                         reduces equals hence so therefore thus form";
const OF_OUTPUT: &str = "printed prints output outputs displays displayed";
const OF_FAILURE: &str = "error stuck stopped fails diverges loops forever infinite endless undefined";
const OF_ENDING: &str = "terminate terminates end ends halt halts stop stops normal";
const KINDS: &str = "closure function string tuple list integer truthvalue boolean negative positive";
/// These lead up to a value, or follow it, and say nothing themselves.
const FILLING: &str = "the an is was be of to in we it this that our its final finally end expression program term \
                       machine evaluation whole normal on top stack left with and halts stops ends as required \
                       expected which will then computed";
/// A number beside one of these counts something else.
const COUNTING: &str = "rule rules row rows step steps page question q exercise problem table figure line lines id no \
                        number index group marks lecture slide tutorial environments times reductions transitions part";
const SIGNATURE: &str = "name student index id reference date group author submitted";
const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
                       sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred";
const PUNCTUATION: [char; 11] = [' ', '\t', ':', '=', ',', '*', '∴', '.', '!', '∎', ';'];

pub struct Sentence<'a> {
    /// What is left without the words that only lead up to a value, or follow it.
    pub core: &'a str,
    pub is_of_result: bool,
    pub is_of_output: bool,
    line: &'a str,
    words: Vec<&'a str>,
}

impl<'a> Sentence<'a> {
    /// It may quote the program.
    pub fn read(line: &'a str, program: &str) -> Self {
        let words = line.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| !word.is_empty());
        let mut sentence =
            Self { core: line, is_of_result: false, is_of_output: false, line, words: words.collect() };
        while let Some(rest) = sentence.after_lead(program) {
            sentence.core = rest;
        }
        sentence.core = sentence.core.trim_matches(PUNCTUATION);
        while let Some((start, last)) = sentence.core.rsplit_once(' ')
            && sentence.passes_over(last)
        {
            sentence.core = start.trim_end_matches(PUNCTUATION);
        }
        sentence
    }

    fn after_lead(&mut self, program: &str) -> Option<&'a str> {
        let rest = self.core.trim_start_matches(PUNCTUATION);
        let word = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
        let after_sign = ["> ", "-> ", "# ", "## ", "### "].iter().find_map(|sign| rest.strip_prefix(sign));
        let after_program =
            || rest.strip_prefix(program).filter(|more| more.starts_with(' ') && !program.is_empty());
        after_sign.or_else(after_program).or_else(|| self.passes_over(word).then(|| &rest[word.len()..]))
    }

    fn passes_over(&mut self, word: &str) -> bool {
        let (is_of_result, is_of_output) = (is_among(word, OF_RESULT), is_among(word, OF_OUTPUT));
        self.is_of_result |= is_of_result;
        self.is_of_output |= is_of_output;
        is_of_result || is_of_output || is_among(word, FILLING)
    }

    fn has(&self, words: &str) -> bool {
        self.words.iter().any(|word| is_among(word, words))
    }

    pub fn is_claim(&self) -> bool {
        self.is_of_result || self.is_of_output
    }

    /// `Answer: 12` states something, and `Answer 12` may be a title.
    pub fn is_statement(&self) -> bool {
        self.is_claim() && (self.line.contains([':', '=']) || self.has("is evaluates reduces"))
    }

    /// `Name: Ada, answer: 8`.
    pub fn ends_like_a_result(&self) -> bool {
        let last_words = &self.words[self.words.len().saturating_sub(3)..];
        matches!(last_words, [before @ .., last] if last.parse::<i64>().is_ok()
            && before.iter().any(|word| is_among(word, OF_RESULT))
            && !before.iter().any(|word| is_among(word, COUNTING)))
    }

    pub fn tells_of_failure(&self) -> bool {
        self.has(OF_FAILURE) || self.has("no not never doesn") && self.has(OF_ENDING)
    }

    /// The words that may be values, if this is plain prose that denies nothing.
    pub fn values_mentioned(&self) -> Option<Vec<&'a str>> {
        if self.words.first().is_none_or(|first| is_among(first, SIGNATURE)) {
            return (!self.is_claim()).then(Vec::new);
        }
        let is_counted = |at: usize| {
            // `Page 1 of 2`.
            let at = if at > 1 && self.words[at - 1] == "of" { at - 2 } else { at };
            let beside = [at.checked_sub(1), Some(at + 1)].into_iter().flatten();
            beside.filter_map(|at| self.words.get(at)).any(|word| is_among(word, COUNTING))
        };
        let is_value = |word: &str| {
            let is_variable = word.len() == 1 && !"aAI-".contains(word);
            word.contains(|c: char| c.is_numeric() || "λγ".contains(c))
                || is_among(word, "true false nil dummy")
                || self.is_claim() && (is_variable || is_among(word, NUMBERS))
                || self.is_statement() && is_among(word, KINDS)
        };
        let values = self.words.iter().enumerate().filter(|&(at, word)| is_value(word) && !is_counted(at));
        let values: Vec<&str> = values.map(|(_, word)| *word).collect();
        let prose =
            self.words.iter().filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)).count();
        let names_a_value = self.line.contains([':', '=', '\'', '"']) || !self.core.contains(' ');
        let is_doubtful = match values[..] {
            [] => self.is_statement() && names_a_value && self.has("result value answer output printed"),
            _ => self.has("not never"),
        };
        (2 * prose >= self.words.len() && !is_doubtful && !self.tells_of_failure()).then_some(values)
    }
}
