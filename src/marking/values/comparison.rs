//! Whether a written value means the right one.

use std::cell::RefCell;
use std::collections::HashMap;

use super::Numbering;
use crate::deep;
use crate::trace::notation::{Index, from_subscript};
use crate::trace::value::{Form, Frame, Value};

/// The environments of a run.
pub type Frames = HashMap<Index, Frame>;

/// A right sign, and what another notation may write for it.
const DOUBTFUL_SIGNS: [(&str, &str); 4] = [("true", "1"), ("false", "0"), ("neg", "-"), ("gamma", "Y*")];

/// A written number, and ours in its place.
#[derive(Clone, Copy)]
pub struct NumberPair {
    pub is_environment: bool,
    /// It numbers the body of a λ.
    pub is_body: bool,
    pub written: u32,
    pub ours: u32,
}

#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    pub frames: &'a Frames,
    /// A control structure's name may stand for its items, at the end of a list.
    pub structures: &'a [(Value, Vec<Value>)],
    pub environments: &'a Numbering,
    pub deltas: &'a Numbering,
    /// What another notation may write differently counts as the same.
    pub is_lenient: bool,
    /// What the writer calls de Bruijn's index 0.
    pub first_index: u32,
    /// If this is given, any two numbers count as the same, and are noted here.
    pub pairs: Option<&'a RefCell<Vec<NumberPair>>>,
}

/// The names that are bound around two parts: each written one, with the right one in its place.
type Binders<'v> = Vec<(&'v str, &'v str)>;

/// `x₁`, `x_1` and `x1` are one name.
pub fn same_name(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let is_before_digit = |at: usize| name[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        let kept = name.char_indices().filter(move |&(at, c)| c != '_' || !is_before_digit(at));
        kept.map(|(_, c)| from_subscript(c).unwrap_or(if c == '′' { '\'' } else { c }))
    }
    one == other || letters(one).eq(letters(other))
}

impl Comparison<'_> {
    pub fn is_same(&self, written: &Value, right: &Value) -> bool {
        self.same(written, right, &mut Vec::new())
    }

    fn same<'v>(&self, written: &'v Value, right: &'v Value, binders: &mut Binders<'v>) -> bool {
        match (written, right) {
            (Value::Any, _) | (_, Value::Any) => true,
            (Value::OneOf(readings), _) => {
                readings.iter().any(|own| self.attempt(|| self.same(own, right, binders)))
            }
            (_, Value::OneOf(readings)) => {
                readings.iter().any(|own| self.attempt(|| self.same(written, own, binders)))
            }
            (Value::Name(own), Value::Name(name) | Value::Fresh(name)) => {
                let own_binder = binders.iter().rposition(|names| same_name(names.0, own));
                let binder = binders.iter().rposition(|names| names.1 == name);
                own_binder == binder && (binder.is_some() || same_name(own, name))
            }
            (_, Value::Environment(index)) => self.is_environment(written, *index),
            (Value::Numbered(Value::DELTA, own), Value::Numbered(Value::DELTA, index)) => {
                self.same_number(*own, *index, false)
            }
            (Value::Numbered(Value::INDEX, own), Value::Numbered(Value::INDEX, index)) => {
                own.number == index.number + self.first_index
            }
            (Value::List(own), Value::List(items)) => self.same_items(own, items, binders),
            (Value::Compound(Form::Lambda, own), Value::Compound(Form::Lambda, parts)) => {
                let outer = binders.len();
                let is_same = bind(&own[0], &parts[0], binders)
                    && deep::recurse(|| self.same(&own[1], &parts[1], binders));
                binders.truncate(outer);
                if let (true, Value::Numbered(..), Some(pairs)) = (is_same, &parts[1], self.pairs) {
                    pairs.borrow_mut().last_mut().into_iter().for_each(|pair| pair.is_body = true);
                }
                is_same
            }
            (Value::Compound(own_form, own), Value::Compound(form, parts)) => {
                own_form == form && self.all_same(own, parts, binders)
            }
            (Value::Number(own), Value::Sign(sign)) if self.is_lenient => {
                DOUBTFUL_SIGNS.contains(&(sign, own))
            }
            (Value::Sign(own), Value::Sign(sign)) if self.is_lenient && own != sign => {
                DOUBTFUL_SIGNS.contains(&(sign, own))
            }
            // A string may have lost its quotes.
            (Value::Name(own) | Value::Number(own), Value::Text(text)) => self.is_lenient && own == text,
            _ => written == right,
        }
    }

    /// The pairs that a failed attempt has noted are forgotten.
    fn attempt(&self, compare: impl FnOnce() -> bool) -> bool {
        let noted = self.pairs.map_or(0, |pairs| pairs.borrow().len());
        let is_same = compare();
        if let (false, Some(pairs)) = (is_same, self.pairs) {
            pairs.borrow_mut().truncate(noted);
        }
        is_same
    }

    fn same_number(&self, written: Index, ours: Index, is_environment: bool) -> bool {
        match self.pairs {
            Some(pairs) if !written.primed && !ours.primed => {
                pairs.borrow_mut().push(NumberPair {
                    is_environment,
                    is_body: false,
                    written: written.number,
                    ours: ours.number,
                });
                true
            }
            _ => (if is_environment { self.environments } else { self.deltas }).ours(written) == ours,
        }
    }

    fn all_same<'v>(&self, written: &'v [Value], right: &'v [Value], binders: &mut Binders<'v>) -> bool {
        written.len() == right.len()
            && self.attempt(|| {
                deep::recurse(|| written.iter().zip(right).all(|(own, part)| self.same(own, part, binders)))
            })
    }

    fn same_items<'v>(&self, written: &'v [Value], right: &'v [Value], binders: &mut Binders<'v>) -> bool {
        if self.all_same(written, right, binders) {
            return true;
        }
        // A sign that stands between every two items may only part them.
        if let (true, [_, sign @ Value::Sign(_), ..]) =
            (self.is_lenient && written.len() + 1 == 2 * right.len(), written)
            && written.iter().skip(1).step_by(2).all(|own| own == sign)
        {
            return written.iter().step_by(2).zip(right).all(|(own, item)| self.same(own, item, binders));
        }
        // `- 3` may be meant as one number.
        if self.is_lenient
            && let Some(at) =
                written.windows(2).position(|pair| matches!(pair, [Value::Sign("-"), Value::Number(_)]))
            && let Value::Number(digits) = &written[at + 1]
        {
            let joined =
                [&written[..at], &[Value::Number(format!("-{digits}"))], &written[at + 2..]].concat();
            return deep::recurse(|| self.same_items(&joined, right, &mut Vec::new()));
        }
        let Some((last, before)) = written.split_last().filter(|_| written.len() <= right.len()) else {
            return false;
        };
        let (right_before, loaded) = right.split_at(before.len());
        let is_loaded = |(name, items): &(Value, Vec<Value>)| items == loaded && self.is_same(last, name);
        self.attempt(|| self.structures.iter().any(is_loaded) && self.all_same(before, right_before, binders))
    }

    /// Whether a name or a description is that of the environment with this index.
    pub fn is_environment(&self, written: &Value, index: Index) -> bool {
        match written {
            Value::OneOf(readings) => {
                readings.iter().any(|own| self.attempt(|| self.is_environment(own, index)))
            }
            Value::Environment(own) => self.same_number(*own, index, true),
            Value::Frame(frame) => {
                frame.name.as_ref().is_none_or(|name| self.is_environment(name, index))
                    && deep::recurse(|| self.has_contents(frame, index))
            }
            _ => *written == Value::ROOT && index == Index::plain(0),
        }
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
            let is_parent = |own: &Value| {
                self.attempt(|| self.is_same(own, frame.parent.as_ref().unwrap_or(&Value::ROOT)))
            };
            if unmatched.is_empty() && written.parent.as_ref().is_none_or(is_parent) {
                return true;
            }
        }
        false
    }

    /// Whether a name has this value in an environment.
    pub fn is_visible(&self, (name, written): &(String, Value), index: Index) -> bool {
        let mut bindings = self.chain(index).flat_map(|frame| &frame.bindings);
        bindings
            .find(|(own, _)| !name.is_empty() && same_name(own, name))
            .is_some_and(|(_, value)| self.is_same(written, value))
    }

    fn chain(&self, index: Index) -> impl Iterator<Item = &Frame> {
        let parent = |frame: &&Frame| {
            if let Some(Value::Environment(parent)) = frame.parent { self.frames.get(&parent) } else { None }
        };
        std::iter::successors(self.frames.get(&index), parent).take(self.frames.len())
    }
}

/// Pairs the names of two parameters. False if they differ in a way that counts.
fn bind<'v>(written: &'v Value, right: &'v Value, binders: &mut Binders<'v>) -> bool {
    match (written, right) {
        (Value::Any, _) | (_, Value::Any) => true,
        (Value::OneOf(readings), _) => readings.iter().any(|own| bind(own, right, binders)),
        (Value::Name(own), Value::Name(name) | Value::Fresh(name)) => {
            binders.push((own, name));
            matches!(right, Value::Fresh(_)) || same_name(own, name)
        }
        (Value::List(own), Value::List(parts)) | (Value::Compound(_, own), Value::Compound(_, parts)) => {
            own.len() == parts.len() && own.iter().zip(parts).all(|(own, part)| bind(own, part, binders))
        }
        _ => false,
    }
}
