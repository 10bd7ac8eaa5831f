//! What triggers a fault, and how to take that out of a program.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::ops::Range;

use super::constructs::is_detail;
use super::edits::{self, Edit};
use super::program::Program;
use crate::source::Result;
use crate::trace::{Host, interrupt};

const MOST_VARIANTS: usize = 12;
/// How much text may be parsed and run to make the variants of one program.
const MOST_BYTES_TRIED: usize = 60_000;

/// Constructs, each with a count. A program has the trigger if it has at least as many of every one.
#[derive(Clone)]
pub struct Trigger(BTreeMap<String, usize>);

impl Trigger {
    /// The relevant constructs of a shrunk program, and all its details: shrinking left only those it needs.
    pub fn of(smallest: &Program, is_relevant: impl Fn(&str) -> bool) -> Self {
        let constructs = &smallest.constructs;
        let needed = constructs.names().filter(|name| is_detail(name) || is_relevant(name));
        Self(needed.map(|name| (name.to_owned(), constructs.count(name))).collect())
    }

    pub fn is_in(&self, program: &Program) -> bool {
        self.0.iter().all(|(construct, least)| program.constructs.count(construct) >= *least)
    }

    /// The construct that the fewest and smallest edits would take out, if the program has the trigger.
    fn easiest_to_remove(&self, program: &Program) -> Option<(&str, Range<usize>)> {
        if !self.is_in(program) {
            return None;
        }
        let choices = self.0.iter().filter_map(|(construct, least)| {
            let surplus = program.constructs.count(construct) - least;
            Some((surplus, construct.as_str(), program.constructs.shortest_site(construct)?))
        });
        let (_, construct, site) = choices.min_by_key(|(surplus, _, site)| (*surplus, site.len()))?;
        Some((construct, site))
    }
}

/// Variants of the program that have none of the triggers, and as much else of it as they can.
/// One variant is often too few: without its tuple, `Print (a, b)` is both `Print a` and `Print b`.
pub fn take_out(triggers: &[Trigger], program: &Program, host: &Host) -> Result<Vec<Program>> {
    let mut remover = Remover {
        triggers,
        original: program,
        host,
        alternatives: VecDeque::from([program.text.clone()]),
        tried: HashSet::new(),
        bytes_tried: 0,
    };
    let mut variants = Vec::new();
    while variants.len() < MOST_VARIANTS
        && let Some(text) = remover.alternatives.pop_front()
    {
        if let Some(start) = remover.try_text(&text) {
            variants.extend(remover.remove_all(start)?);
        }
    }
    Ok(variants)
}

struct Remover<'a> {
    triggers: &'a [Trigger],
    original: &'a Program,
    host: &'a Host,
    /// The texts that other edits would have given. Each is the start of another variant.
    alternatives: VecDeque<String>,
    tried: HashSet<String>,
    bytes_tried: usize,
}

impl Remover<'_> {
    fn remove_all(&mut self, mut program: Program) -> Result<Option<Program>> {
        let triggers = self.triggers;
        while let Some((construct, site)) =
            triggers.iter().find_map(|trigger| trigger.easiest_to_remove(&program))
        {
            match self.remove_one(&program, construct, &site)? {
                Some(edited) => program = edited,
                None => return Ok(None),
            }
        }
        Ok(Some(program))
    }

    /// Makes the smallest edit around the site that leaves less of the construct, or else less text.
    fn remove_one(
        &mut self,
        program: &Program,
        construct: &str,
        site: &Range<usize>,
    ) -> Result<Option<Program>> {
        interrupt::check()?;
        let mut edits = edits::of(&program.text)?;
        edits.retain(|edit| edit.range.start <= site.start && site.end <= edit.range.end);
        edits.sort_by_key(|edit| (edit.range.len(), edit.is_constant(), edit.saving()));

        let size = |program: &Program| (program.constructs.count(construct), program.text.len());
        for (index, edit) in edits.iter().enumerate() {
            if let Some(edited) = self.try_text(&edit.applied_to(&program.text))
                && size(&edited) < size(program)
            {
                let is_alternative = |other: &&Edit| other.range == edit.range && !other.is_constant();
                let others = edits[index + 1..].iter().filter(is_alternative).take(2 * MOST_VARIANTS);
                self.alternatives.extend(others.map(|other| other.applied_to(&program.text)));
                return Ok(Some(edited));
            }
        }
        Ok(None)
    }

    /// `None` for a text that was tried before or is no program, and when enough has been tried.
    fn try_text(&mut self, text: &str) -> Option<Program> {
        // Texts that differ only in their brackets are seldom different programs.
        if self.bytes_tried > MOST_BYTES_TRIED || self.tried.contains(&text.replace(['(', ')'], "")) {
            return None;
        }
        self.bytes_tried += text.len();
        let program = self.original.variant(text, self.host)?;
        self.tried.insert(text.replace(['(', ')'], ""));
        Some(program)
    }
}
