//! Searches the drafts for fair questions of the length and with the rules that are wanted.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use super::filler::TemplateFiller;
use super::templates::{FAMILIES, Family};
use super::trial::{MOST_STEPS, TrialRunner};
use crate::source::Result;
use crate::trace::interrupt;

/// The search ends after so many drafts, or so many runs, that bring no new question.
const MOST_IDLE_DRAFTS: usize = 60_000;
const MOST_IDLE_RUNS: usize = 3000;
/// A skeleton is a program without its numbers. After this many drafts, two questions may have the same one.
const IDLE_DRAFTS_FOR_A_NEW_SKELETON: usize = 1500;
/// After this many drafts, a question on dynamic scope may have the result that static scope gives.
const IDLE_DRAFTS_FOR_ANY_SCOPE: usize = 5000;
/// Sizes are counted in templates. A pure term needs fewer, since each of its templates is long.
const USUAL_SIZE: usize = 4;
const USUAL_SIZE_OF_A_PURE_TERM: usize = 2;
const LARGEST_SIZE: usize = 30;
const USUAL_LENGTH: RangeInclusive<u64> = 4..=55;

/// What a question must be like.
#[derive(Default)]
pub struct Wanted {
    pub rules: Vec<&'static str>,
    /// The number of rows. With `None`, any length is accepted if all the questions have about the same.
    pub length: Option<RangeInclusive<u64>>,
    /// Only terms of the λ-calculus.
    pub is_pure: bool,
}

pub struct QuestionSearch<'a> {
    runner: &'a TrialRunner<'a>,
    wanted: &'a Wanted,
    filler: TemplateFiller,
    /// For each wanted rule, the samples of the families that fire it.
    sources: Vec<Vec<&'static str>>,
    size: usize,
    tried: HashSet<String>,
    skeletons: HashSet<String>,
}

impl<'a> QuestionSearch<'a> {
    pub fn new(runner: &'a TrialRunner<'a>, wanted: &'a Wanted, seed: u64) -> Result<Self> {
        let (mut families, mut sources) = (Vec::new(), vec![Vec::new(); wanted.rules.len()]);
        let suits = |family: &&Family| {
            family.language == runner.job.kind.language && (family.is_pure() || !wanted.is_pure)
        };
        for family in FAMILIES.iter().filter(suits) {
            let Some(run) = runner.run(family.sample, MOST_STEPS)? else { continue };
            families.push(family);
            for (rule, samples) in wanted.rules.iter().zip(&mut sources) {
                samples.extend(run.rules.contains(rule).then_some(family.sample));
            }
        }
        let is_pure = !families.iter().any(|family| family.is_arithmetic());
        let size = if is_pure { USUAL_SIZE_OF_A_PURE_TERM } else { USUAL_SIZE };
        let (filler, tried, skeletons) =
            (TemplateFiller::new(seed, families), HashSet::new(), HashSet::new());
        Ok(Self { runner, wanted, filler, sources, size, tried, skeletons })
    }

    /// The wanted rules that no question fires.
    pub fn impossible_rules(&self) -> Vec<&'static str> {
        let rules = self.wanted.rules.iter().zip(&self.sources);
        rules.filter(|(_, samples)| samples.is_empty()).map(|(rule, _)| *rule).collect()
    }

    /// Finds `count` questions of similar length, or as many as there are.
    pub fn find(&mut self, count: usize) -> Result<Vec<String>> {
        let mut groups: BTreeMap<u64, Vec<String>> = BTreeMap::new();
        while let Some((text, rows)) = self.next()? {
            let group =
                groups.entry(if self.wanted.length.is_some() { 0 } else { length_class(rows) }).or_default();
            group.push(text);
            if group.len() == count {
                break;
            }
        }
        Ok(groups.into_values().max_by_key(Vec::len).unwrap_or_default())
    }

    /// A new question, with its length.
    fn next(&mut self) -> Result<Option<(String, u64)>> {
        let mut runs = 0;
        for drafts in 0..MOST_IDLE_DRAFTS {
            interrupt::check()?;
            // A program grows if no small one has all the rules.
            let size = self.size + self.filler.below(2 + drafts / 1000);
            let Some(draft) = self.filler.draft(size.min(LARGEST_SIZE)) else { continue };
            let skeleton = draft.text.replace(|c: char| c.is_ascii_digit(), "");
            if has_pointless_part(&draft.text)
                || !self
                    .sources
                    .iter()
                    .all(|samples| samples.iter().any(|sample| draft.samples.contains(sample)))
                || drafts < IDLE_DRAFTS_FOR_A_NEW_SKELETON && self.skeletons.contains(&skeleton)
                || !self.tried.insert(draft.text.clone())
            {
                continue;
            }
            runs += 1;
            if runs > MOST_IDLE_RUNS {
                break;
            }
            let Some(run) = self.runner.run(&draft.text, MOST_STEPS)? else { continue };
            if self.accepts_length(run.rows, drafts)
                && self.wanted.rules.iter().all(|rule| run.rules.contains(rule))
                && self.runner.is_fair(&draft.text)?
                && (drafts >= IDLE_DRAFTS_FOR_ANY_SCOPE || self.runner.depends_on_scope(&draft.text)?)
            {
                self.skeletons.insert(skeleton);
                return Ok(Some((draft.text, run.rows)));
            }
        }
        Ok(None)
    }

    /// Whether the length is acceptable. If not, the next drafts are made larger or smaller. If no length was
    /// asked for, the size stays, and the upper limit grows with the number of drafts.
    fn accepts_length(&mut self, rows: u64, drafts: usize) -> bool {
        let Some(length) = &self.wanted.length else {
            return (*USUAL_LENGTH.start()..=USUAL_LENGTH.end() + drafts as u64 / 100).contains(&rows);
        };
        if rows < *length.start() {
            self.size = (self.size + 1).min(LARGEST_SIZE);
        } else if rows > *length.end() {
            self.size = (self.size - 1).max(1);
        }
        length.contains(&rows)
    }
}

/// The first of a range of lengths that are within a fifth of one another.
fn length_class(rows: u64) -> u64 {
    let mut start = 1;
    while start + start / 5 < rows {
        start += start / 5 + 1;
    }
    start
}

/// Whether it has `x - x`, `x < x`, `x | x`, `(x, x)` or `let y = x in`, or the same in Scheme.
fn has_pointless_part(text: &str) -> bool {
    let spaced = text.replace(',', " ,");
    let words: Vec<&str> = spaced.split([' ', '\n', '.']).collect();
    let is_pointless = |operator: &str| ["-", "<", ">", "eq", "|", ","].contains(&operator);
    words.windows(3).any(|three| {
        let (first, middle, last) =
            (three[0].trim_start_matches('('), three[1], three[2].trim_end_matches(')'));
        is_pointless(middle) && first == last
            || is_pointless(first) && middle == last
            || first == "=" && middle.starts_with(char::is_alphabetic) && ["in", "and"].contains(&last)
    })
}
