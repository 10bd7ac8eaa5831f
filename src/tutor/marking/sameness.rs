//! Whether what was written means the same as what is right.

use std::collections::HashMap;

use super::meaning::{Meaning, Series, Shape};
use super::notation::{DONE, Family, primitive_called};
use crate::trace::notation::Index;

pub const ROOT: Index = Index::plain(0);
/// An environment that is written out flat may leave out this many bindings that are shadowed.
const MOST_SHADOWED: usize = 256;

/// One environment, without what it inherits.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub parent: Option<Index>,
    pub bindings: Vec<Meaning>,
}

pub type Frames = HashMap<Index, Frame>;

impl Frame {
    /// Only of a definition that names both itself and its parent, as our own do.
    pub fn defined_by(definition: &Meaning) -> Option<(Index, Self)> {
        let [name, parent, bindings @ ..] = definition.parts_of(Shape::Definition)? else { return None };
        let frame = Self { parent: Some(parent.index_in(Series::Environment)?), bindings: bindings.to_vec() };
        Some((name.index_in(Series::Environment).filter(|&index| index != ROOT)?, frame))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leniency {
    None,
    /// A word that is not known may stand for any name. If that is all that differs, it is a wrong name.
    Strangers,
    /// Differences that could as well be another notation. If they are all, the cell is unreadable.
    Doubts,
}

#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    pub family: Family,
    pub deltas: &'a HashMap<Index, Vec<Meaning>>,
    pub frames: &'a Frames,
    /// Where a slip is carried forward, the environments that differ from the right ones.
    pub supposed: Option<&'a Frames>,
    /// The δs that rule 8 has just chosen between.
    pub branches: Option<[Index; 2]>,
    pub leniency: Leniency,
}

impl<'a> Comparison<'a> {
    pub fn frame(&self, index: Index) -> Option<&'a Frame> {
        self.supposed.and_then(|frames| frames.get(&index)).or_else(|| self.frames.get(&index))
    }

    pub fn is_same(&self, written: &Meaning, right: &Meaning) -> bool {
        use Meaning::*;
        match (written, right) {
            (Either(readings), _) => readings.iter().any(|reading| self.is_same(reading, right)),
            (_, Numbered(Series::Environment, index)) => self.is_environment(written, *index),
            (Group(Shape::Sequence, items), Group(Shape::Sequence, right)) => {
                self.is_sequence(items, right)
                    || self.leniency == Leniency::Doubts
                        && (self.are_same(&loosened(items), &loosened(right))
                            || between_strokes(items).is_some_and(|items| self.are_same(&items, right)))
            }
            (Group(Shape::Function, parts), Group(Shape::Function, right))
                if self.leniency == Leniency::Doubts =>
            {
                self.are_same(parts, right) || self.are_same(&with_numbers_swapped(parts), right)
            }
            (Group(own, parts), Group(shape, right)) => own == shape && self.are_same(parts, right),
            (Stranger(word), Name(name)) => word == name || self.leniency == Leniency::Strangers,
            (Stranger(_), Numbered(Series::Variable, _)) => self.leniency == Leniency::Strangers,
            (Number(number), Sign(truth)) => {
                self.leniency == Leniency::Doubts
                    && matches!((number.as_str(), *truth), ("1", "true") | ("0", "false"))
            }
            (Sign("-"), Sign("neg")) => self.leniency == Leniency::Doubts,
            (Name(name), Sign(sign)) | (Sign(sign), Name(name)) => primitive_called(name) == Some(sign),
            _ => written == right,
        }
    }

    fn are_same(&self, written: &[Meaning], right: &[Meaning]) -> bool {
        written.len() == right.len()
            && written.iter().zip(right).rev().all(|(one, other)| self.is_same(one, other))
    }

    fn is_sequence(&self, written: &[Meaning], right: &[Meaning]) -> bool {
        let [written, right] = [written, right].map(|items| items.strip_suffix(&[DONE]).unwrap_or(items));
        let starts_right = |written: &[Meaning]| {
            (0..written.len())
                .rev()
                .all(|at| self.is_same(&written[at], &right[at]) || is_branch(&written[at], &right[at..]))
        };
        if written.len() == right.len() && starts_right(written) {
            return true;
        }
        let Some((last, others)) = written.split_last() else { return false };
        self.loaded(last)
            .is_some_and(|items| right.get(others.len()..) == Some(items) && starts_right(others))
    }

    /// The items of a δ that has been loaded but not yet written out.
    pub fn loaded(&self, item: &Meaning) -> Option<&'a [Meaning]> {
        let index = item.readings().iter().find_map(|reading| match reading {
            Meaning::Sign("δthen") => Some(self.branches?[0]),
            Meaning::Sign("δelse") => Some(self.branches?[1]),
            _ => reading.index_in(Series::Delta),
        });
        self.deltas.get(&index?).map(Vec::as_slice)
    }

    /// It may be named, or spelled out as far up its chain of parents as the writer likes.
    pub fn is_environment(&self, written: &Meaning, index: Index) -> bool {
        let name = Meaning::Numbered(Series::Environment, index);
        match written {
            Meaning::Either(readings) => readings.iter().any(|reading| self.is_environment(reading, index)),
            Meaning::Group(Shape::Definition, parts) if let [own, parent, bindings @ ..] = &parts[..] => {
                let is_defined = |binding: &&Meaning| {
                    self.frame(ROOT)
                        .is_some_and(|root| root.bindings.iter().any(|right| self.is_same(binding, right)))
                };
                let all: Vec<&Meaning> = bindings.iter().collect();
                let not_defined: Vec<&Meaning> =
                    bindings.iter().filter(|binding| !is_defined(binding)).collect();
                (*own == name || *own == Meaning::Absent)
                    && (self.spells_out(&all, parent, index)
                        || not_defined.len() < all.len() && self.spells_out(&not_defined, parent, index)
                        || all.is_empty() && self.binds_nothing_under(parent, index)
                        || self.leniency == Leniency::Doubts
                            && index == ROOT
                            && *own == name
                            && !all.is_empty())
            }
            _ => *written == name,
        }
    }

    /// The parameter `()` makes such an environment.
    fn binds_nothing_under(&self, parent: &Meaning, index: Index) -> bool {
        let is_empty = |binding: &Meaning| matches!(binding.parts_of(Shape::Binding), Some([Meaning::Name(name), _]) if name == "()");
        self.frame(index).is_some_and(|frame| {
            frame.parent.is_some()
                && frame.parent == parent.index_in(Series::Environment)
                && frame.bindings.iter().all(is_empty)
        })
    }

    /// Whether these are only bindings, with no environment's name, that a lookup would find.
    pub fn are_visible(&self, written: &Meaning, index: Index) -> bool {
        let Some([Meaning::Absent, Meaning::Absent, bindings @ ..]) = written.parts_of(Shape::Definition)
        else {
            return false;
        };
        let frames = std::iter::successors(self.frame(index), |frame| self.frame(frame.parent?));
        let in_scope = frames.take(MOST_SHADOWED).flat_map(|frame| &frame.bindings);
        let name_of = |binding: &Meaning| binding.parts_of(Shape::Binding).map(|parts| parts[0].clone());
        bindings.iter().all(|binding| {
            let found = in_scope.clone().find(|right| name_of(right) == name_of(binding));
            found.is_some_and(|right| self.is_same(binding, right))
        })
    }

    fn spells_out(&self, bindings: &[&Meaning], parent: &Meaning, mut index: Index) -> bool {
        let mut right: Vec<&Meaning> = Vec::new();
        while right.len() <= bindings.len() + MOST_SHADOWED {
            // A Krivine environment is a list, so one with no tail ends there.
            let may_stop = match parent.index_in(Series::Environment) {
                Some(parent) => parent == index,
                None => index == ROOT || self.family != Family::Closures && right.len() == bindings.len(),
            };
            if may_stop && self.are_bindings(bindings, &right) {
                return true;
            }
            let Some(Frame { parent: Some(outer), bindings: more }) = self.frame(index) else { break };
            // A parent is older than its child, except in what a student supposed.
            if more.is_empty() || *outer == index {
                break;
            }
            right.extend(more);
            index = *outer;
        }
        false
    }

    /// `right` has the innermost first.
    fn are_bindings(&self, written: &[&Meaning], right: &[&Meaning]) -> bool {
        let is_same = |(one, other): (&&Meaning, &&Meaning)| self.is_same(one, other);
        if written.len() == right.len()
            && (written.iter().zip(right).all(is_same)
                || self.family != Family::Closures && written.iter().rev().zip(right).all(is_same))
        {
            return true;
        }
        let name_of = |binding: &Meaning| match binding.parts_of(Shape::Binding) {
            Some([Meaning::Name(name), _]) => Some(name.clone()),
            _ => None,
        };
        let mut visible = HashMap::new();
        for binding in right {
            let Some(name) = name_of(binding) else { return false };
            visible.entry(name).or_insert(*binding);
        }
        let mut is_visible = |binding: &&Meaning| {
            name_of(binding)
                .and_then(|name| visible.remove(&name))
                .is_some_and(|right| self.is_same(binding, right))
        };
        written.iter().all(&mut is_visible) && visible.is_empty()
    }
}

/// Whether `δthen` or `δelse` stands for the first of these items.
fn is_branch(written: &Meaning, right: &[Meaning]) -> bool {
    use Meaning::{Numbered, Sign};
    match (written, right) {
        (Sign("δthen"), [Numbered(Series::Delta, _), Numbered(Series::Delta, _), Sign("β"), ..]) => true,
        _ => matches!((written, right), (Sign("δelse"), [Numbered(Series::Delta, _), Sign("β"), ..])),
    }
}

/// So that `-4`, `(-4)` and `- 4` come out alike.
fn loosened(items: &[Meaning]) -> Vec<Meaning> {
    let pieces = |item: &Meaning| match item {
        Meaning::Number(number) if let Some(digits) = number.strip_prefix('-') => {
            vec![Meaning::Sign("-"), Meaning::Number(digits.into())]
        }
        Meaning::Group(Shape::Partial, parts) => parts.clone(),
        _ => vec![item.clone()],
    };
    items.iter().flat_map(pieces).collect()
}

/// In `e₀ / - / 7` the strokes may only part the items.
fn between_strokes(items: &[Meaning]) -> Option<Vec<Meaning>> {
    let are_strokes = items.iter().skip(1).step_by(2).all(|item| *item == Meaning::Sign("/"));
    (are_strokes && items.len() % 2 == 1).then(|| items.iter().step_by(2).cloned().collect())
}

fn with_numbers_swapped(function: &[Meaning]) -> Vec<Meaning> {
    let mut parts = function.to_vec();
    if let [_, Meaning::Numbered(_, environment), Meaning::Numbered(_, body), ..] = &mut parts[..] {
        std::mem::swap(environment, body);
    }
    parts
}
