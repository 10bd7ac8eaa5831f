//! What a cell means, whatever notation it was written in. One kind of tree serves every machine.

use crate::trace::notation::Index;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// In decimal, with its sign.
    Number(String),
    /// A string, with its escapes undone.
    Text(String),
    /// A name that the program has.
    Name(String),
    /// A word that it does not have. That may be a slip, or a notation that we do not know.
    Stranger(String),
    /// A machine's sign, an operator or a constant, as we spell it: `γ`, `<`, `true`.
    Sign(&'static str),
    Numbered(Series, Index),
    Group(Shape, Vec<Meaning>),
    /// What was written can be read in each of these ways. The likeliest comes first.
    Either(Vec<Meaning>),
    /// A part of a group that was not written.
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    Delta,
    Environment,
    Tau,
    Gather,
    /// A de Bruijn index. Where bound names are the writer's to choose, every bound name becomes one.
    Variable,
}

/// Each with the parts that it has, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The items of a control, a stack or a dump, or all that an ENV cell says.
    Sequence,
    /// Also a list, on the SECD machine and in L3.
    Tuple,
    /// A primitive, and the rands that it has had.
    Partial,
    /// `ᶜλₖˣ`: λ or η, the environment, the δ, the parameter, and any selectors.
    Function,
    /// An environment, and a term.
    Closure,
    /// A closure, and any selectors.
    Eta,
    /// An environment spelled out: its name, its parent, and its bindings.
    Definition,
    /// A name, and its value.
    Binding,
    /// A parameter, and a body.
    Lambda,
    /// A rator, and its rands. An operator's two rands are one tuple.
    Apply,
    /// A test, and two branches. SECD's `choose` has no test.
    Conditional,
    /// A stack, an environment and a control, on the dump.
    State,
    /// A syntax tree in pre-order: the depth and the label of each node.
    Tree,
}

impl Meaning {
    pub const fn environment(number: u32) -> Self {
        Self::Numbered(Series::Environment, Index::plain(number))
    }

    pub fn parts_of(&self, shape: Shape) -> Option<&[Self]> {
        match self {
            Self::Group(own, parts) if *own == shape => Some(parts),
            _ => None,
        }
    }

    pub fn index_in(&self, series: Series) -> Option<Index> {
        match self {
            Self::Numbered(own, index) if *own == series => Some(*index),
            _ => None,
        }
    }

    /// The ways to read it: itself alone, unless it is an `Either`.
    pub fn readings(&self) -> &[Self] {
        if let Self::Either(readings) = self { readings } else { std::slice::from_ref(self) }
    }

    /// The first word that was not known, unless there is a reading without one.
    pub fn stranger(&self) -> Option<&str> {
        match self {
            Self::Stranger(word) => Some(word),
            Self::Group(_, parts) => parts.iter().find_map(Self::stranger),
            Self::Either(readings) => {
                readings.iter().map(Self::stranger).collect::<Option<Vec<_>>>()?.first().copied()
            }
            _ => None,
        }
    }

    /// With each choice made.
    pub fn likeliest(&self) -> Self {
        match self {
            Self::Group(shape, parts) => Self::Group(*shape, parts.iter().map(Self::likeliest).collect()),
            Self::Either(readings) => readings
                .iter()
                .find(|reading| reading.stranger().is_none())
                .unwrap_or(&readings[0])
                .likeliest(),
            plain => plain.clone(),
        }
    }

    /// Visits itself and then all that is in it, from left to right.
    pub fn visit(&self, visitor: &mut impl FnMut(&Self)) {
        visitor(self);
        if let Self::Group(_, parts) | Self::Either(parts) = self {
            parts.iter().for_each(|part| part.visit(visitor));
        }
    }

    pub fn renumber(&mut self, series: Series, renumbered: &impl Fn(u32) -> u32) {
        match self {
            Self::Numbered(own, index) if *own == series && !index.primed => {
                index.number = renumbered(index.number);
            }
            Self::Group(_, parts) | Self::Either(parts) => {
                parts.iter_mut().for_each(|part| part.renumber(series, renumbered));
            }
            _ => {}
        }
    }

    /// Changes the items of each reading that is a sequence.
    pub fn change_items(&mut self, change: &impl Fn(&mut Vec<Self>)) {
        match self {
            Self::Group(Shape::Sequence, items) => change(items),
            Self::Either(readings) => readings.iter_mut().for_each(|reading| reading.change_items(change)),
            _ => {}
        }
    }

    /// Whether the two differ at most in their leaves, as they do if only a value is wrong.
    pub fn has_shape_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Group(own, parts), Self::Group(shape, others)) => {
                own == shape
                    && parts.len() == others.len()
                    && parts.iter().zip(others).all(|(part, other)| part.has_shape_of(other))
            }
            (Self::Group(..), _) | (_, Self::Group(..)) => false,
            _ => true,
        }
    }
}
