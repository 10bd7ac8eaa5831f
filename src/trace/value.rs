//! What a cell means, apart from how it is spelled. A machine gives its state as values, and the marker
//! reads what people write into values.

use super::notation::Index;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// In decimal, with no leading zeros.
    Number(String),
    Text(String),
    Name(String),
    /// A bound name that a writer may replace with any other.
    Fresh(String),
    /// An operator, a constant such as `true`, or a machine's own sign, in its usual spelling.
    Sign(&'static str),
    /// `δ₁`, `τ₂`, `var₀`.
    Numbered(&'static str, Index),
    Environment(Index),
    /// The items of a stack or a control, from left to right. An empty cell is an empty list.
    List(Vec<Value>),
    Compound(Form, Vec<Value>),
    /// An environment that is spelled out.
    Frame(Box<Frame>),
    /// Each of these will do. The likeliest is first.
    OneOf(Vec<Value>),
    /// A part that the writer left out, such as the parameter in `λ₁`.
    Any,
    /// `...`, for the items that are as in the row above.
    Rest,
}

/// What the parts of a compound value are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The elements. A list of Scheme is a tuple too.
    Tuple,
    /// The rator and the rand. The rand of a binary operator is a tuple.
    Apply,
    /// The parameter and the body.
    Lambda,
    /// The test and the two branches.
    Conditional,
    /// The environment and the code.
    Closure,
    /// A closure, and the selectors that lead to one function of its `rec`.
    Eta,
    /// A sign, and what it holds: a node of a syntax tree, or an instruction with its operands.
    Node,
    /// The parts of a state that was saved on a dump.
    State,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    /// A writer may leave out the name, or the parent.
    pub name: Option<Value>,
    pub parent: Option<Value>,
    /// The innermost is first. A name is empty where indexes stand in place of names.
    pub bindings: Vec<(String, Value)>,
    /// The code that runs in it.
    pub body: Option<Value>,
}

impl Value {
    pub const EMPTY: Self = Self::List(Vec::new());
    /// The sign of a control structure.
    pub const DELTA: &str = "δ";
    /// The sign of a de Bruijn index.
    pub const INDEX: &str = "var";
    /// The outermost environment, where it is written with no number: `PE`, `ε`.
    pub const ROOT: Self = Self::Sign("PE");

    pub fn tuple(elements: impl IntoIterator<Item = Self>) -> Self {
        Self::Compound(Form::Tuple, elements.into_iter().collect())
    }

    pub fn apply(rator: Self, rand: Self) -> Self {
        Self::Compound(Form::Apply, vec![rator, rand])
    }

    /// `a + b` is `+` applied to `(a, b)`, and `-a` is `neg` applied to `a`.
    pub fn operation(operator: &'static str, mut rands: Vec<Self>) -> Self {
        let rand = if rands.len() == 1 { rands.remove(0) } else { Self::tuple(rands) };
        Self::apply(Self::Sign(operator), rand)
    }

    pub fn lambda(parameter: Self, body: Self) -> Self {
        Self::Compound(Form::Lambda, vec![parameter, body])
    }

    pub fn closure(environment: Self, code: Self) -> Self {
        Self::Compound(Form::Closure, vec![environment, code])
    }

    pub fn node(sign: &'static str, children: impl IntoIterator<Item = Self>) -> Self {
        Self::Compound(Form::Node, [Self::Sign(sign)].into_iter().chain(children).collect())
    }

    /// `None` if there is no reading at all.
    pub fn one_of(readings: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut distinct: Vec<Self> = Vec::new();
        for reading in readings {
            let parts = if let Self::OneOf(parts) = reading { parts } else { vec![reading] };
            for part in parts {
                if !distinct.contains(&part) {
                    distinct.push(part);
                }
            }
        }
        if distinct.len() > 1 { Some(Self::OneOf(distinct)) } else { distinct.pop() }
    }

    /// Its readings, which are just the value itself unless it is `OneOf`.
    pub fn readings(&self) -> &[Self] {
        if let Self::OneOf(readings) = self { readings } else { std::slice::from_ref(self) }
    }

    /// The value with only the first reading of each part.
    pub fn likeliest(self) -> Self {
        match self {
            Self::OneOf(mut readings) => readings.swap_remove(0).likeliest(),
            _ => self.map_parts(Self::likeliest),
        }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::List(parts) | Self::Compound(_, parts) | Self::OneOf(parts) => parts,
            _ => &[],
        }
    }

    /// The environment that its likeliest reading spells out.
    pub fn frame(&self) -> Option<&Frame> {
        if let Self::Frame(frame) = &self.readings()[0] { Some(frame) } else { None }
    }

    /// The environment that its likeliest reading names.
    pub fn environment(&self) -> Option<Index> {
        match &self.readings()[0] {
            Self::Environment(index) => Some(*index),
            Self::Frame(frame) => frame.name.as_ref()?.environment(),
            other => (*other == Self::ROOT).then_some(Index::plain(0)),
        }
    }

    /// The same value, with `change` applied to each of its parts.
    pub fn map_parts(self, mut change: impl FnMut(Self) -> Self) -> Self {
        let mut change = |part: Self| crate::deep::recurse(|| change(part));
        let mut changed = |parts: Vec<Self>| parts.into_iter().map(&mut change).collect();
        match self {
            Self::Frame(frame) => Self::Frame(Box::new(Frame {
                name: frame.name.map(&mut change),
                parent: frame.parent.map(&mut change),
                bindings: frame.bindings.into_iter().map(|(name, value)| (name, change(value))).collect(),
                body: frame.body,
            })),
            Self::List(parts) => Self::List(changed(parts)),
            Self::Compound(form, parts) => Self::Compound(form, changed(parts)),
            Self::OneOf(readings) => Self::OneOf(changed(readings)),
            leaf => leaf,
        }
    }

    /// The names that a parameter binds.
    pub fn bound_names(&self) -> Vec<&str> {
        match self {
            Self::Name(name) | Self::Fresh(name) => vec![name],
            _ => self.parts().iter().flat_map(Self::bound_names).collect(),
        }
    }
}
