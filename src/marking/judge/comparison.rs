//! Whether a written value means the right one.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::deep;
use crate::language::renaming::Renaming;
use crate::marking::key::{Frames, RightStructure};
use crate::marking::values::{same_name, usual_spelling};
use crate::trace::notation::Index;
use crate::trace::value::{Form, Frame, Value};

/// A right sign, and what another notation may write for it.
const DOUBTFUL_SIGNS: [(&str, &str); 4] = [("true", "1"), ("false", "0"), ("neg", "-"), ("gamma", "Y*")];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    Strict,
    /// What could be either a mistake or a notation counts as the same.
    Lenient,
}

#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    pub frames: &'a Frames,
    /// At the end of a list, the name of one of these may stand for its items.
    pub structures: &'a [RightStructure],
    pub strictness: Strictness,
}

/// The written value is on the left.
type Binders<'v> = Renaming<Cow<'v, str>>;

impl<'a> Comparison<'a> {
    pub fn new(frames: &'a Frames) -> Self {
        Self { frames, structures: &[], strictness: Strictness::Strict }
    }

    pub fn is_same(&self, written: &Value, right: &Value) -> bool {
        self.same(written, right, &mut Binders::default())
    }

    fn same<'v>(&self, written: &'v Value, right: &'v Value, binders: &mut Binders<'v>) -> bool {
        match (written, right) {
            (Value::Any, _) | (_, Value::Any) => true,
            (Value::OneOf(readings), _) => readings.iter().any(|reading| self.same(reading, right, binders)),
            (_, Value::OneOf(readings)) => {
                readings.iter().any(|reading| self.same(written, reading, binders))
            }
            (Value::Name(own), Value::Name(name) | Value::Fresh(name)) => {
                binders.is_same_variable(&usual_spelling(own), &usual_spelling(name))
            }
            (_, Value::Environment(index)) => self.is_environment(written, *index),
            (Value::List(own), Value::List(items)) => {
                self.all_same(own, items, binders) || self.is_same_in_other_items(own, items)
            }
            (Value::Compound(Form::Lambda, own), Value::Compound(Form::Lambda, parts)) => {
                let outer = binders.depth();
                let is_same =
                    bind(&own[0], &parts[0], binders) && self.all_same(&own[1..], &parts[1..], binders);
                while binders.depth() > outer {
                    binders.leave();
                }
                is_same
            }
            (Value::Compound(own_form, own), Value::Compound(form, parts)) => {
                own_form == form && self.all_same(own, parts, binders)
            }
            _ => {
                written == right
                    || self.strictness == Strictness::Lenient && may_be_a_notation(written, right)
            }
        }
    }

    fn all_same<'v>(&self, written: &'v [Value], right: &'v [Value], binders: &mut Binders<'v>) -> bool {
        written.len() == right.len()
            && deep::recurse(|| written.iter().zip(right).all(|(own, part)| self.same(own, part, binders)))
    }

    /// The list ends in a δ that is not yet written out, or may be the same in another notation.
    fn is_same_in_other_items(&self, written: &[Value], right: &[Value]) -> bool {
        if let Some((last, before)) = written.split_last()
            && let Some((right_before, loaded)) = right.split_at_checked(before.len())
            && self.structures.iter().any(|delta| delta.items == loaded && self.is_same(last, &delta.name))
            && self.all_same(before, right_before, &mut Binders::default())
        {
            return true;
        }
        self.strictness == Strictness::Lenient && self.may_be_same_list(written, right)
    }

    /// One right item may be written as up to three, and one sign may stand between every two.
    fn may_be_same_list(&self, written: &[Value], right: &[Value]) -> bool {
        let is_parted = match written {
            [_, sign @ Value::Sign(_), ..] => written[1..].iter().step_by(2).all(|own| own == sign),
            _ => false,
        };
        // These are the positions in `written` at which the next right item may start.
        let mut starts = BTreeSet::from([0]);
        for item in right {
            let spans = starts.iter().flat_map(|&start| {
                (1..=3).filter_map(move |length| Some((start + length, written.get(start..start + length)?)))
            });
            let is_item = |span: &[Value]| match span {
                [only] if self.is_same(only, item) => true,
                [only, Value::Sign(_)] if is_parted => self.is_same(only, item),
                _ => may_be_one_item(span, item),
            };
            starts = spans.filter(|(_, span)| is_item(span)).map(|(end, _)| end).collect();
        }
        starts.contains(&written.len())
    }

    /// Whether a name or a description is that of the environment with this index.
    pub fn is_environment(&self, written: &Value, index: Index) -> bool {
        written.readings().iter().any(|reading| match reading {
            Value::Frame(frame) => {
                frame.name.as_ref().is_none_or(|name| self.is_environment(name, index))
                    && deep::recurse(|| self.has_contents(frame, index))
            }
            name => name.environment() == Some(index),
        })
    }

    /// A description may go up the chain of parents as far as it likes, and may leave out what is shadowed.
    fn has_contents(&self, written: &Frame, index: Index) -> bool {
        if let ([], Some(other_name)) = (&written.bindings[..], &written.parent) {
            return self.is_environment(other_name, index);
        }
        let (mut unmatched, mut seen) = (Vec::from_iter(&written.bindings), Vec::new());
        for frame in self.chain(index) {
            for (name, value) in &frame.bindings {
                match unmatched.iter().position(|(own, _)| same_name(own, name)) {
                    Some(at) if self.is_same(&unmatched[at].1, value) => drop(unmatched.remove(at)),
                    _ if !name.is_empty() && seen.contains(&name) || name == "()" => {}
                    _ => return false,
                }
                seen.push(name);
            }
            let is_parent = |own: &Value| self.is_same(own, frame.parent.as_ref().unwrap_or(&Value::ROOT));
            if unmatched.is_empty() && written.parent.as_ref().is_none_or(is_parent) {
                return true;
            }
        }
        false
    }

    /// Whether a name has this value in an environment.
    pub fn is_visible(&self, (name, written): &(String, Value), index: Index) -> bool {
        let mut bindings = self.chain(index).flat_map(|frame| &frame.bindings);
        let binding = bindings.find(|(own, _)| !name.is_empty() && same_name(own, name));
        binding.is_some_and(|(_, value)| self.is_same(written, value))
    }

    fn chain(&self, index: Index) -> impl Iterator<Item = &Frame> {
        let parent = |frame: &&Frame| self.frames.get(&frame.parent.as_ref()?.environment()?);
        std::iter::successors(self.frames.get(&index), parent).take(self.frames.len())
    }
}

/// Pairs the names of two parameters. False if they differ in a way that counts.
fn bind<'v>(written: &'v Value, right: &'v Value, binders: &mut Binders<'v>) -> bool {
    match (written, right) {
        (Value::Any, _) | (_, Value::Any) => true,
        (Value::OneOf(readings), _) => readings.iter().any(|own| bind(own, right, binders)),
        (Value::Name(own), Value::Name(name) | Value::Fresh(name)) => {
            binders.enter(usual_spelling(own), usual_spelling(name));
            matches!(right, Value::Fresh(_)) || same_name(own, name)
        }
        (Value::List(own), Value::List(parts)) | (Value::Compound(_, own), Value::Compound(_, parts)) => {
            own.len() == parts.len() && own.iter().zip(parts).all(|(own, part)| bind(own, part, binders))
        }
        _ => false,
    }
}

fn may_be_a_notation(written: &Value, right: &Value) -> bool {
    match (written, right) {
        (Value::Number(own), Value::Sign(sign)) => DOUBTFUL_SIGNS.contains(&(sign, own)),
        (Value::Sign(own), Value::Sign(sign)) => DOUBTFUL_SIGNS.contains(&(sign, own)),
        // A string may have lost its quotes.
        (Value::Name(own) | Value::Number(own), Value::Text(text)) => own == text,
        _ => false,
    }
}

/// Whether another notation might write one right item as these.
fn may_be_one_item(written: &[Value], right: &Value) -> bool {
    match (written, right) {
        ([Value::Sign("-"), Value::Number(digits)], Value::Number(number)) => {
            number.strip_prefix('-') == Some(digits)
        }
        // A function was read as a bare λ and its parts, or as a tuple of things that no tuple has.
        ([first, _, ..], Value::Compound(..)) if first.readings().contains(&Value::Sign("lambda")) => true,
        (_, Value::Compound(Form::Closure | Form::Eta | Form::Lambda, _)) => written
            .iter()
            .any(|item| matches!(item.readings()[0], Value::Compound(Form::Tuple, _)) && !is_data(item)),
        _ => false,
    }
}

/// It has no name, environment or δ in it.
fn is_data(value: &Value) -> bool {
    match &value.readings()[0] {
        Value::Compound(Form::Tuple, elements) => deep::recurse(|| elements.iter().all(is_data)),
        other => !matches!(other, Value::Name(_) | Value::Environment(_) | Value::Numbered(..)),
    }
}
