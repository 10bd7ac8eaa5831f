//! The store: every pair and every frame, each at a numbered place.
//!
//! Values refer to places, so they may form cycles, and a copy of the store is a copy of the whole state.
//! Places are freed by mark and sweep. `reachable.rs` marks, and the sweep is the search for a free place.

use super::{BodyId, FrameId, PairId, Value};

/// This many pairs and frames may always be made between two collections.
const LEAST_ALLOWANCE: usize = 2048;
/// Toward the next collection, this many bytes of a long number or string count as one pair.
const BYTES_PER_PLACE: usize = 256;

#[derive(Clone, Default)]
pub struct Pair {
    pub car: Value,
    pub cdr: Value,
}

#[derive(Clone, Default)]
pub struct Frame {
    /// Frames count from 1, in the order of their making. A place is used again, but a number is not.
    pub number: u64,
    pub body: BodyId,
    /// The environment of the closure that was called.
    pub parent: FrameId,
    /// The caller's environment, if the frame was made under dynamic scope.
    pub dynamic_parent: Option<FrameId>,
    /// One for each name of the body's scope. It is `None` until the name's `define` has run.
    pub values: Vec<Option<Value>>,
}

#[derive(Clone, Default)]
struct Arena<T> {
    contents: Vec<T>,
    /// What the last collection reached.
    marks: Vec<bool>,
    /// Every place before this one is in use.
    next: usize,
}

impl<T: Default> Arena<T> {
    /// A free place, which still has its old contents.
    #[inline]
    fn take(&mut self) -> usize {
        while self.marks.get(self.next) == Some(&true) {
            self.next += 1;
        }
        if self.next == self.contents.len() {
            self.contents.push(T::default());
        }
        self.next += 1;
        self.next - 1
    }

    /// Frees the places that have no mark, and gives the number of those that have one.
    fn keep(&mut self, marks: Vec<bool>) -> usize {
        (self.marks, self.next) = (marks, 0);
        self.marks.iter().filter(|&&is_marked| is_marked).count()
    }

    fn shrink(&mut self) {
        let end = self.marks.iter().rposition(|&is_marked| is_marked).map_or(0, |last| last + 1);
        self.contents.truncate(end.max(self.next));
        self.marks.truncate(end);
    }
}

/// Which places a walk has reached.
pub struct Marks {
    pub(super) pairs: Vec<bool>,
    pub(super) frames: Vec<bool>,
    /// How many roots the walk had. The more there are, the longer the next collection waits.
    pub(super) roots: usize,
}

impl Marks {
    /// The frames that were reached, without the global one.
    pub fn frames(&self) -> impl Iterator<Item = FrameId> {
        (1..self.frames.len()).filter(|&place| self.frames[place]).map(|place| FrameId(place as u32))
    }

    /// About how much work the walk was.
    pub fn size(&self) -> usize {
        self.pairs.len() + self.frames.len() + self.roots
    }
}

#[derive(Clone)]
pub struct Store {
    pairs: Arena<Pair>,
    frames: Arena<Frame>,
    /// The programs' quoted lists, which are never freed.
    pub(super) literals: Vec<Value>,
    pub frames_made: u64,
    /// How often a pair has been changed. Until one is, no list can be circular.
    pub pairs_changed: u64,
    /// How many more places may be taken before the next collection.
    allowance: usize,
}

impl Default for Store {
    fn default() -> Self {
        Self {
            pairs: Arena::default(),
            frames: Arena { contents: vec![Frame::default()], marks: vec![true], next: 0 },
            literals: Vec::new(),
            frames_made: 0,
            pairs_changed: 0,
            allowance: LEAST_ALLOWANCE,
        }
    }
}

impl Store {
    #[inline]
    pub fn pair(&self, pair: PairId) -> &Pair {
        &self.pairs.contents[pair.0 as usize]
    }

    pub fn change_pair(&mut self, pair: PairId) -> &mut Pair {
        self.pairs_changed += 1;
        self.pair_mut(pair)
    }

    /// Like `change_pair`, but for a change that no program can notice.
    pub(super) fn pair_mut(&mut self, pair: PairId) -> &mut Pair {
        &mut self.pairs.contents[pair.0 as usize]
    }

    #[inline]
    pub fn new_pair(&mut self, car: Value, cdr: Value) -> PairId {
        self.allowance = self.allowance.saturating_sub(1);
        let place = self.pairs.take();
        self.pairs.contents[place] = Pair { car, cdr };
        PairId(place as u32)
    }

    #[inline]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        Value::Pair(self.new_pair(car, cdr))
    }

    pub fn list(&mut self, elements: impl DoubleEndedIterator<Item = Value>, tail: Value) -> Value {
        elements.rev().fold(tail, |cdr, car| self.cons(car, cdr))
    }

    /// The pairs along a list's cdrs. On a circular list it may repeat some, but it does end.
    pub fn spine(&self, list: &Value) -> impl Iterator<Item = PairId> + use<'_> {
        let as_pair = |value: &Value| if let Value::Pair(pair) = value { Some(*pair) } else { None };
        let pairs = std::iter::successors(as_pair(list), move |&pair| as_pair(&self.pair(pair).cdr));
        pairs.take(self.pairs.contents.len())
    }

    /// What follows a list's last pair: the empty list if it is proper, and a pair if it is circular.
    pub fn end_of<'a>(&'a self, list: &'a Value) -> &'a Value {
        self.spine(list).last().map_or(list, |last| &self.pair(last).cdr)
    }

    #[inline]
    pub fn frame(&self, frame: FrameId) -> &Frame {
        &self.frames.contents[frame.0 as usize]
    }

    #[inline]
    pub fn frame_mut(&mut self, frame: FrameId) -> &mut Frame {
        &mut self.frames.contents[frame.0 as usize]
    }

    /// False once a collection has freed the frame's place, until the place is used again.
    pub fn is_in_use(&self, frame: FrameId) -> bool {
        (frame.0 as usize) < self.frames.next || self.frames.marks.get(frame.0 as usize) == Some(&true)
    }

    /// The frame that lies `up` parents above this one.
    #[inline]
    pub fn ancestor(&self, frame: FrameId, up: u32) -> FrameId {
        (0..up).fold(frame, |frame, _| self.frame(frame).parent)
    }

    /// Makes a frame with no values yet.
    #[inline(always)]
    pub fn new_frame(&mut self, body: BodyId, parent: FrameId) -> FrameId {
        self.allowance = self.allowance.saturating_sub(1);
        self.frames_made += 1;
        let place = self.frames.take();
        let frame = &mut self.frames.contents[place];
        (frame.number, frame.body) = (self.frames_made, body);
        (frame.parent, frame.dynamic_parent) = (parent, None);
        // The old values in this place seldom own memory, and testing that is quicker than dropping them.
        while frame.values.last().is_some_and(|old| old.as_ref().is_none_or(Value::owns_nothing)) {
            std::mem::forget(frame.values.pop());
        }
        if !frame.values.is_empty() {
            frame.values.clear();
        }
        FrameId(place as u32)
    }

    /// Counts memory that is outside the store, and that only a collection can free.
    pub fn count_bytes(&mut self, bytes: usize) {
        self.allowance = self.allowance.saturating_sub(bytes / BYTES_PER_PLACE);
    }

    #[inline]
    pub fn needs_collection(&self) -> bool {
        self.allowance == 0
    }

    pub(super) fn no_marks(&self) -> Marks {
        let (pairs, frames) = (self.pairs.contents.len(), self.frames.contents.len());
        Marks { pairs: vec![false; pairs], frames: vec![false; frames], roots: 0 }
    }

    /// Frees every place that has no mark. The next collection waits for as much work as this one was.
    pub fn collect(&mut self, marks: Marks) {
        let places = marks.pairs.len() + marks.frames.len();
        let kept = self.pairs.keep(marks.pairs) + self.frames.keep(marks.frames);
        self.allowance = LEAST_ALLOWANCE.max(kept + marks.roots / 2).max(places / 4);
    }

    pub fn is_large(&self) -> bool {
        self.pairs.contents.len() + self.frames.contents.len() > LEAST_ALLOWANCE
    }

    /// Gives up the free places at the end, so that copies cost less.
    pub fn shrink(&mut self) {
        self.pairs.shrink();
        self.frames.shrink();
    }
}
