//! What stands to the left of `=`, or between `λ` and the dot.

use std::fmt;
use std::rc::Rc;

use super::Name;
use crate::deep;

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Name),
    /// `()`, which accepts anything and binds nothing.
    Empty,
    /// Only `and` nests one tuple in another.
    Tuple(Rc<Members>),
}

#[derive(Debug)]
pub struct Members(pub Vec<Pattern>);

impl Drop for Members {
    fn drop(&mut self) {
        deep::dispose(std::mem::take(&mut self.0));
    }
}

impl Pattern {
    pub fn tuple(members: Vec<Self>) -> Self {
        Self::Tuple(Rc::new(Members(members)))
    }

    /// The names that it binds, from left to right.
    pub fn names(&self) -> Vec<Name> {
        let (mut names, mut unvisited) = (Vec::new(), vec![self]);
        while let Some(pattern) = unvisited.pop() {
            match pattern {
                Self::Name(name) => names.push(name.clone()),
                Self::Empty => {}
                Self::Tuple(members) => unvisited.extend(members.0.iter().rev()),
            }
        }
        names
    }
}

/// `x`, `()`, `x,y`, `(a,b),c`.
impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => formatter.write_str(name),
            Self::Empty => formatter.write_str("()"),
            Self::Tuple(members) => members.0.iter().enumerate().try_for_each(|(index, member)| {
                let comma = if index == 0 { "" } else { "," };
                match member {
                    Self::Tuple(_) => deep::recurse(|| write!(formatter, "{comma}({member})")),
                    _ => write!(formatter, "{comma}{member}"),
                }
            }),
        }
    }
}
