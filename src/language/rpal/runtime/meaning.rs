//! RPAL's data as the values that the marker compares, and back again.

use super::{Tuple, Value};
use crate::deep;
use crate::language::integer::Integer;
use crate::trace::value::{Form, Value as Meaning};

impl Value {
    /// `function` gives the meaning of each closure in it.
    pub fn meaning(&self, function: &dyn Fn(&Self) -> Meaning) -> Meaning {
        let meaning = |part: &Self| deep::recurse(|| part.meaning(function));
        match self {
            _ if let Some(integer) = self.integer() => Meaning::Number(integer.to_string()),
            Self::Text(text) => Meaning::Text(text.chunks().map(|chunk| chunk.to_string()).collect()),
            Self::Truth(truth) => Meaning::Sign(if *truth { "true" } else { "false" }),
            Self::Dummy => Meaning::Sign("dummy"),
            Self::Tuple(tuple) if tuple.len() == 0 => Meaning::Sign("nil"),
            Self::Tuple(tuple) => Meaning::tuple(tuple.iter().map(meaning)),
            Self::Primitive(primitive) => primitive.meaning(),
            Self::Partial(partial) => {
                partial.rands.iter().map(meaning).fold(partial.primitive.meaning(), Meaning::apply)
            }
            Self::YStar(_) => Meaning::Sign("Y*"),
            _ => function(self),
        }
    }

    /// The data that has this meaning. `function` finds whatever is not data.
    pub fn from_meaning(meaning: &Meaning, function: &dyn Fn(&Meaning) -> Option<Self>) -> Option<Self> {
        Some(match meaning {
            Meaning::Number(number) => match number.strip_prefix('-') {
                Some(digits) => Integer::from_digits(digits).negated().into(),
                None => Integer::from_digits(number).into(),
            },
            Meaning::Text(text) => Self::Text(text.as_str().into()),
            Meaning::Sign(truth @ ("true" | "false")) => Self::Truth(*truth == "true"),
            Meaning::Sign("nil") => Self::Tuple(Tuple::NIL),
            Meaning::Sign("dummy") => Self::Dummy,
            Meaning::Compound(Form::Tuple, elements) => {
                let element = |element| deep::recurse(|| Self::from_meaning(element, function));
                Self::Tuple(elements.iter().map(element).collect::<Option<_>>()?)
            }
            _ => return function(meaning),
        })
    }
}
