//! Tuples. One that nothing else holds grows in place, as a plain array. `aug` on any other copies the last
//! few elements, and shares the rest in blocks.

use std::cell::OnceCell;
use std::mem;
use std::rc::Rc;

use rpds::Vector;
use smallvec::SmallVec;

use super::Value;
use crate::deep;

const BLOCK: usize = 16;
/// A tuple of up to this many elements takes a single allocation.
const FEW: usize = 4;

#[derive(Clone, Debug)]
pub struct Tuple(Option<Rc<Elements>>);

#[derive(Clone, Debug, Default)]
struct Elements {
    /// The first elements, in full blocks that other tuples may share.
    blocks: Option<Rc<Vector<Vec<Value>>>>,
    last: SmallVec<[Value; FEW]>,
    /// The same tuple with a short `last`, once an `aug` has had to copy a long one.
    shareable: OnceCell<Rc<Elements>>,
}

impl Drop for Elements {
    fn drop(&mut self) {
        self.last.iter_mut().for_each(Value::dispose);
        if !self.last.spilled() {
            // Nothing is left to free, so the elements need not be gone through again.
            mem::forget(mem::take(&mut self.last));
        }
        if let Some(blocks) = self.blocks.take() {
            deep::dispose(blocks);
        }
    }
}

impl Elements {
    #[inline]
    fn in_blocks(&self) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| blocks.len() * BLOCK)
    }

    #[inline(never)]
    fn get_among_many(&self, index: usize) -> Option<&Value> {
        match index.checked_sub(self.in_blocks()) {
            Some(index) => self.last.get(index),
            None => self.blocks.as_ref()?.get(index / BLOCK)?.get(index % BLOCK),
        }
    }

    fn cut_into_blocks(&self) -> Rc<Self> {
        let (mut blocks, (full, rest)) = (self.blocks.clone(), self.last.as_chunks::<BLOCK>());
        Rc::make_mut(blocks.get_or_insert_default()).extend(full.iter().map(Vec::from));
        Rc::new(Self { blocks, last: rest.into(), shareable: OnceCell::new() })
    }
}

impl Tuple {
    pub const NIL: Self = Self(None);

    /// Takes its elements out of a stack, where the first lies on top.
    pub fn taken_in_reverse(stack: &mut [Value]) -> Self {
        use Value::Dummy;
        let (order, take) = (stack.len(), mem::take::<Value>);
        let few = match stack {
            [b, a] => [take(a), take(b), Dummy, Dummy],
            [c, b, a] => [take(a), take(b), take(c), Dummy],
            [d, c, b, a] => [take(a), take(b), take(c), take(d)],
            _ => return stack.iter_mut().rev().map(take).collect(),
        };
        Self::of(SmallVec::from_buf_and_len(few, order))
    }

    #[inline]
    fn of(last: SmallVec<[Value; FEW]>) -> Self {
        Self(Some(Rc::new(Elements { blocks: None, last, shareable: OnceCell::new() })))
    }

    #[inline]
    pub fn is_nil(&self) -> bool {
        self.0.is_none()
    }

    /// Whether dropping this copy would drop the elements.
    #[inline]
    pub fn is_unshared(&self) -> bool {
        self.0.as_ref().is_some_and(|elements| Rc::strong_count(elements) == 1)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |elements| elements.in_blocks() + elements.last.len())
    }

    /// `index` counts from 0.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&Value> {
        let elements = self.0.as_ref()?;
        if elements.blocks.is_none() { elements.last.get(index) } else { elements.get_among_many(index) }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        (0..).map_while(|index| self.get(index))
    }

    /// `aug`. No other copy of the tuple changes.
    pub fn push(&mut self, element: Value) {
        let elements = self.0.get_or_insert_default();
        let is_shared = Rc::strong_count(elements) > 1;
        if is_shared && elements.last.len() >= BLOCK || elements.shareable.get().is_some() {
            *elements = elements.shareable.get_or_init(|| elements.cut_into_blocks()).clone();
        }
        Rc::make_mut(elements).last.push(element);
    }

    /// A number that all copies of one tuple share, and no other tuple has.
    pub fn identity(&self) -> usize {
        self.0.as_ref().map_or(0, |elements| Rc::as_ptr(elements).addr())
    }
}

impl FromIterator<Value> for Tuple {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let last = SmallVec::from_iter(values);
        if last.is_empty() { Self::NIL } else { Self::of(last) }
    }
}
