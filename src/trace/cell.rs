//! A line of notation, in which each piece is tagged with what it is.

use std::fmt;

use super::interrupt;
use crate::source::printable;

const USUAL_BYTES: usize = 32;
/// A longer cell takes so long to write that Ctrl-C must be able to stop it.
const LONG_CELL_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The space between two items.
    Gap,
    /// Our own sentences.
    Prose,
    Punctuation,
    /// A machine's own signs and words: `γ`, `τ₂`, `ap`, `done`.
    Sign,
    /// `λ₁ˣ`, `⁰η₂ᶠ`, and the `λ` of a term.
    Function,
    Environment,
    Operator,
    /// A number, a truthvalue, `nil`.
    Constant,
    /// A name of the user's.
    Name,
    /// A name that a machine made up to avoid capture. Any other fresh one would do as well.
    FreshName,
    /// A string of the user's.
    Text,
    /// Stands for what was left out.
    Elision,
}

impl Role {
    /// Users' text is shown as it is; everything else is notation, which a format may respell.
    pub fn is_users(self) -> bool {
        matches!(self, Self::Name | Self::FreshName | Self::Text)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub text: &'a str,
    pub role: Role,
    /// The rule about to fire consumes it.
    pub marked: bool,
}

impl Token<'static> {
    pub const ELISION: Self = Self { text: "…", role: Role::Elision, marked: false };
    pub const GAP: Self = Self { text: " ", role: Role::Gap, marked: false };
}

/// What is known of one token. Its text ends at `end` in the cell's text.
#[derive(Clone, Copy, Debug)]
struct Tag {
    end: u32,
    role: Role,
    marked: bool,
}

/// A line of tokens. Its length is limited, so that a huge state costs no more than the part that is shown.
#[derive(Clone, Debug)]
pub struct Cell {
    text: String,
    tags: Vec<Tag>,
    room: usize,
    marking: bool,
    cut: bool,
}

impl Default for Cell {
    fn default() -> Self {
        Self::with_room(usize::MAX)
    }
}

impl Cell {
    /// The room for a value that is quoted in a sentence.
    pub const QUOTE_ROOM: usize = 72;
    /// The room for a line of a legend. It is enough for any control structure that a person would read.
    pub const LEGEND_ROOM: usize = 1 << 16;

    /// `room` is the limit in bytes. The token that reaches it is kept whole, and those after it become one
    /// `…`.
    pub fn with_room(room: usize) -> Self {
        let room = room.min(i32::MAX as usize);
        Self { text: String::new(), tags: Vec::new(), room, marking: false, cut: false }
    }

    pub fn written(room: usize, write: impl FnOnce(&mut Self)) -> Self {
        let mut cell = Self::with_room(room);
        write(&mut cell);
        cell
    }

    pub fn quote(write: impl FnOnce(&mut Self)) -> Self {
        Self::written(Self::QUOTE_ROOM, write)
    }

    pub fn of(role: Role, text: &str) -> Self {
        Self::written(usize::MAX, |cell| cell.push(role, text))
    }

    /// Text that came from the user, which may be broken at its spaces.
    pub fn words(text: &str) -> Self {
        Self::written(usize::MAX, |cell| {
            for (index, word) in text.split(' ').enumerate() {
                cell.punctuate(if index == 0 { "" } else { " " });
                cell.push(Role::Name, word);
            }
        })
    }

    /// The start of a program's text, on one line.
    pub fn excerpt(text: &str, room: usize) -> Self {
        Self::written(room, |cell| {
            for word in text.split_whitespace().take(room) {
                cell.separate();
                cell.push(Role::Name, &word[..word.floor_char_boundary(2 * room)]);
                if word.len() > 2 * room {
                    cell.cut_short();
                }
            }
        })
    }

    pub fn push(&mut self, role: Role, text: &str) {
        self.push_token(Token { text, role, marked: self.marking });
    }

    pub fn push_token(&mut self, token: Token<'_>) {
        if self.cut || token.text.is_empty() {
            return;
        }
        self.cut =
            self.text.len() >= self.room || (self.text.len() > LONG_CELL_BYTES && interrupt::is_raised());
        if self.tags.is_empty() {
            self.text.reserve(USUAL_BYTES);
            self.tags.reserve(USUAL_BYTES / 2);
        }
        match token {
            _ if self.cut => self.append(Token::ELISION),
            Token { role, text, .. } if role.is_users() => {
                self.append(Token { text: &printable(text), ..token })
            }
            _ => self.append(token),
        }
    }

    #[inline]
    fn append(&mut self, Token { text, role, marked }: Token<'_>) {
        self.text.push_str(text);
        self.tags.push(Tag { end: self.text.len() as u32, role, marked });
    }

    pub fn punctuate(&mut self, text: &str) {
        for (index, piece) in text.split(' ').enumerate() {
            if index > 0 {
                self.gap();
            }
            self.push(Role::Punctuation, piece);
        }
    }

    /// Adds a space. It is marked only if the tokens on both sides of it are.
    pub fn gap(&mut self) {
        let marked = self.marking && self.tags.last().is_some_and(|tag| tag.marked);
        self.push_token(Token { marked, ..Token::GAP });
    }

    /// Begins the next item of a sequence.
    pub fn separate(&mut self) {
        if !self.is_empty() {
            self.gap();
        }
    }

    /// Whether what is written from now on is marked.
    pub fn set_marking(&mut self, marking: bool) {
        self.marking = marking;
    }

    pub fn mark(&mut self, write: impl FnOnce(&mut Self)) {
        self.marking = true;
        write(self);
        self.marking = false;
    }

    /// Ends the cell with `…`, because the writer knows that the rest will not fit.
    pub fn cut_short(&mut self) {
        self.room = 0;
        self.push_token(Token::ELISION);
    }

    /// Whether the cell is full. It ignores any further token, so the writer can stop.
    pub fn is_cut(&self) -> bool {
        self.cut
    }

    pub fn room_left(&self) -> usize {
        self.room.saturating_sub(self.text.len())
    }

    pub fn is_empty(&self) -> bool {
        self.tags.is_empty()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'_>> + ExactSizeIterator {
        self.tags.iter().enumerate().map(|(index, tag)| {
            let start = index.checked_sub(1).map_or(0, |before| self.tags[before].end);
            let text = &self.text[start as usize..tag.end as usize];
            Token { text, role: tag.role, marked: tag.marked }
        })
    }

    pub fn unmarked(&self) -> Self {
        self.tokens().map(|token| Token { marked: false, ..token }).collect()
    }

    /// The tokens in the opposite order. A sequence that must be cut at its left end is written backwards,
    /// and then reversed.
    pub fn reversed(&self) -> Self {
        let mut reversed = Self { cut: self.cut, ..Self::default() };
        (reversed.text, reversed.tags) =
            (String::with_capacity(self.text.len()), Vec::with_capacity(self.tags.len()));
        self.tokens().rev().for_each(|token| reversed.append(token));
        reversed
    }
}

impl<'a> FromIterator<Token<'a>> for Cell {
    fn from_iter<I: IntoIterator<Item = Token<'a>>>(tokens: I) -> Self {
        Self::written(usize::MAX, |cell| tokens.into_iter().for_each(|token| cell.push_token(token)))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Something that `cell!` can put into a sentence.
pub trait Part {
    fn add_to(&self, cell: &mut Cell);
}

impl Part for str {
    fn add_to(&self, cell: &mut Cell) {
        for (index, word) in self.split(' ').enumerate() {
            if index > 0 {
                cell.gap();
            }
            cell.push(Role::Prose, word);
        }
    }
}

impl Part for String {
    fn add_to(&self, cell: &mut Cell) {
        self.as_str().add_to(cell);
    }
}

impl Part for Cell {
    fn add_to(&self, cell: &mut Cell) {
        self.tokens().for_each(|token| cell.push(token.role, token.text));
    }
}

/// Joins prose and cells into one cell: `cell!["the rator is ", closure]`.
macro_rules! cell {
    ($($part:expr),* $(,)?) => {{
        use $crate::trace::Part as _;
        let mut cell = $crate::trace::Cell::default();
        $($part.add_to(&mut cell);)*
        cell
    }};
}
pub(crate) use cell;
