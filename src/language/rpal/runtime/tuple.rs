//! Tuples. `aug` copies at most the last few elements, and shares the rest.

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
    /// Full blocks.
    blocks: Option<Rc<Vector<Vec<Value>>>>,
    /// Between one element and a full block.
    last: SmallVec<[Value; FEW]>,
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

    #[inline]
    fn push(&mut self, element: Value) {
        if self.last.len() == BLOCK {
            let full = mem::replace(&mut self.last, SmallVec::with_capacity(BLOCK));
            Rc::make_mut(self.blocks.get_or_insert_default()).push_back_mut(full.into_vec());
        }
        self.last.push(element);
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
        Self(Some(Rc::new(Elements { blocks: None, last: SmallVec::from_buf_and_len(few, order) })))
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

    pub fn aug(&self, element: Value) -> Self {
        let mut longer = self.clone();
        longer.push(element);
        longer
    }

    /// `aug` in place. No other copy of the tuple changes.
    pub fn push(&mut self, element: Value) {
        Rc::make_mut(self.0.get_or_insert_default()).push(element);
    }

    /// The same for every copy of one tuple.
    pub fn identity(&self) -> usize {
        self.0.as_ref().map_or(0, |elements| Rc::as_ptr(elements).addr())
    }
}

impl FromIterator<Value> for Tuple {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let values = values.into_iter();
        let mut elements =
            Elements { blocks: None, last: SmallVec::with_capacity(values.size_hint().0.min(BLOCK)) };
        values.for_each(|value| elements.push(value));
        Self((!elements.last.is_empty()).then(|| Rc::new(elements)))
    }
}
