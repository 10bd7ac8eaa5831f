//! Strings, as ropes: `Conc`, `Stem` and `Stern` do not copy what they extend or walk.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::ops::Deref;
use std::rc::Rc;

use crate::deep;

/// Copying this many bytes is cheaper than keeping one more join.
const SHORT: usize = 64;

thread_local! {
    /// The strings of one character that `Stem` has given so far.
    static ASCII: [OnceCell<Text>; 128] = const { [const { OnceCell::new() }; 128] };
    /// Where short strings are put together.
    static SCRATCH: RefCell<String> = const { RefCell::new(String::new()) };
}

#[derive(Clone, Debug)]
pub struct Text(Rc<Rope>);

#[derive(Debug)]
struct Rope {
    bytes: usize,
    first: Option<char>,
    /// `Stern` rearranges the joins, which never changes the text.
    content: RefCell<Content>,
}

#[derive(Clone, Debug)]
enum Content {
    Flat(Chunk),
    /// Neither side is empty.
    Joined(Text, Text),
}

/// The end of a shared string.
#[derive(Clone, Debug, Default)]
pub struct Chunk {
    whole: Rc<str>,
    start: usize,
}

impl Deref for Chunk {
    type Target = str;

    fn deref(&self) -> &str {
        &self.whole[self.start..]
    }
}

impl Drop for Rope {
    fn drop(&mut self) {
        if let Content::Joined(..) = self.content.get_mut() {
            deep::dispose(self.content.replace(Content::Flat(Chunk::default())));
        }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self::flat(Chunk { whole: text.into(), start: 0 })
    }
}

impl Text {
    fn flat(chunk: Chunk) -> Self {
        Self(Rc::new(Rope {
            bytes: chunk.len(),
            first: chunk.chars().next(),
            content: Content::Flat(chunk).into(),
        }))
    }

    fn joined(left: Self, right: Self) -> Self {
        let (bytes, first) = (left.bytes() + right.bytes(), left.0.first);
        Self(Rc::new(Rope { bytes, first, content: Content::Joined(left, right).into() }))
    }

    fn content(&self) -> Content {
        self.0.content.borrow().clone()
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.0.bytes
    }

    pub fn conc(&self, other: &Self) -> Self {
        if self.bytes() == 0 || other.bytes() == 0 {
            return if self.bytes() == 0 { other.clone() } else { self.clone() };
        }
        let are_short = |left: &Self, right: &Self| left.bytes() + right.bytes() <= SHORT;
        match (&*self.0.content.borrow(), &*other.0.content.borrow()) {
            (Content::Flat(left), Content::Flat(right)) if are_short(self, other) => {
                SCRATCH.with_borrow_mut(|both| {
                    both.clear();
                    both.extend([&**left, &**right]);
                    both.as_str().into()
                })
            }
            (_, Content::Joined(near, far)) if are_short(self, near) => {
                Self::joined(self.conc(near), far.clone())
            }
            (Content::Joined(far, near), _) if are_short(near, other) => {
                Self::joined(far.clone(), near.conc(other))
            }
            _ => Self::joined(self.clone(), other.clone()),
        }
    }

    /// The first character, or `''`.
    pub fn stem(&self) -> Self {
        let single = |first: char| Self::from(&*first.encode_utf8(&mut [0; 4]));
        let Some(first) = self.0.first else { return self.clone() };
        ASCII.with(|ascii| match ascii.get(first as usize) {
            Some(shared) => shared.get_or_init(|| single(first)).clone(),
            None => single(first),
        })
    }

    /// All but the first character.
    pub fn stern(&self) -> Self {
        let skipped = self.0.first.map_or(0, char::len_utf8);
        loop {
            match self.content() {
                Content::Flat(chunk) => return Self::flat(Chunk { start: chunk.start + skipped, ..chunk }),
                Content::Joined(left, right) if left.bytes() == skipped => return right,
                Content::Joined(left, right) => match left.content() {
                    Content::Flat(_) => return Self::joined(left.stern(), right),
                    Content::Joined(a, b) => {
                        drop(self.0.content.replace(Content::Joined(a, Self::joined(b, right))))
                    }
                },
            }
        }
    }

    pub fn chunks(&self) -> impl Iterator<Item = Chunk> + use<> {
        let mut unread = vec![self.clone()];
        std::iter::from_fn(move || {
            loop {
                match unread.pop()?.content() {
                    Content::Flat(chunk) => return Some(chunk),
                    Content::Joined(left, right) => unread.extend([right, left]),
                }
            }
        })
    }

    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        self.bytes() == other.bytes()
            && self.0.first == other.0.first
            && (self.bytes() <= 1 || self.compare(other).is_eq())
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        if self.0.first != other.0.first || self.bytes() == 0 || Rc::ptr_eq(&self.0, &other.0) {
            return self.0.first.cmp(&other.0.first);
        }
        if let (Content::Flat(left), Content::Flat(right)) =
            (&*self.0.content.borrow(), &*other.0.content.borrow())
        {
            return str::cmp(left, right);
        }
        let (mut left_reader, mut right_reader) =
            (ChunkReader::new(self.chunks()), ChunkReader::new(other.chunks()));
        loop {
            let (left, right) = (left_reader.unread(), right_reader.unread());
            let common = left.len().min(right.len());
            match left[..common].cmp(&right[..common]) {
                Ordering::Equal if common == 0 => return left.len().cmp(&right.len()),
                Ordering::Equal => {
                    left_reader.read += common;
                    right_reader.read += common;
                }
                unequal => return unequal,
            }
        }
    }
}

/// Reads the bytes of a rope, one chunk at a time.
struct ChunkReader<Chunks> {
    chunks: Chunks,
    chunk: Chunk,
    /// How many bytes of that chunk have been read.
    read: usize,
}

impl<Chunks: Iterator<Item = Chunk>> ChunkReader<Chunks> {
    fn new(chunks: Chunks) -> Self {
        Self { chunks, chunk: Chunk::default(), read: 0 }
    }

    /// The next bytes. There are none only at the end of the text.
    fn unread(&mut self) -> &[u8] {
        if self.read == self.chunk.len() {
            self.chunk = self.chunks.next().unwrap_or_default();
            self.read = 0;
        }
        &self.chunk.as_bytes()[self.read..]
    }
}
