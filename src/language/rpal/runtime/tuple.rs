//! Tuples. `aug` copies only the last few elements, and shares the rest.

use std::mem;
use std::rc::Rc;

use rpds::Vector;

use super::Value;
use crate::deep;

const BLOCK: usize = 16;

#[derive(Clone, Debug)]
pub struct Tuple(Option<Rc<Elements>>);

#[derive(Debug)]
struct Elements {
    /// Full blocks.
    blocks: Option<Vector<Vec<Value>>>,
    /// Between one element and a full block.
    last: Vec<Value>,
}

impl Drop for Elements {
    fn drop(&mut self) {
        deep::dispose((self.blocks.take(), mem::take(&mut self.last)));
    }
}

impl Elements {
    fn in_blocks(&self) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| blocks.len() * BLOCK)
    }

    fn push(&mut self, element: Value) {
        if self.last.len() == BLOCK {
            self.blocks.get_or_insert_default().push_back_mut(mem::take(&mut self.last));
        }
        self.last.push(element);
    }
}

impl Tuple {
    pub const NIL: Self = Self(None);

    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |elements| elements.in_blocks() + elements.last.len())
    }

    /// `index` counts from 0.
    pub fn get(&self, index: usize) -> Option<&Value> {
        let elements = self.0.as_ref()?;
        match index.checked_sub(elements.in_blocks()) {
            Some(index) => elements.last.get(index),
            None => elements.blocks.as_ref()?.get(index / BLOCK)?.get(index % BLOCK),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        (0..).map_while(|index| self.get(index))
    }

    pub fn aug(&self, element: Value) -> Self {
        let Some(old) = &self.0 else { return Self::from_iter([element]) };
        let mut last = Vec::with_capacity(BLOCK.min(old.last.len() + 1));
        last.extend_from_slice(&old.last);
        let mut elements = Elements { blocks: old.blocks.clone(), last };
        elements.push(element);
        Self(Some(Rc::new(elements)))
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
            Elements { blocks: None, last: Vec::with_capacity(values.size_hint().0.min(BLOCK)) };
        values.for_each(|value| elements.push(value));
        Self((!elements.last.is_empty()).then(|| Rc::new(elements)))
    }
}
