//! What a sentence may call a result without writing it out: `a closure`, a Church numeral, a defined name.

use crate::tutor::marking::judge::Judge;
use crate::tutor::marking::legend::right_side;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};
use crate::tutor::marking::notation::Family;

pub fn other_names(result: &Meaning, judge: &Judge) -> Vec<String> {
    let value = match result.parts_of(Shape::Sequence) {
        Some([only]) => only,
        _ => result,
    };
    let mut names: Vec<String> = kinds(value).split_whitespace().map(str::to_owned).collect();
    if judge.reader.family == Family::Terms {
        names.extend(church_names(value).into_iter().flatten());
        let is_it = |term: Meaning| term == *value;
        let defining = judge
            .legend
            .iter()
            .filter(|line| judge.reader.ours("TERM", right_side(line).text()).is_some_and(is_it));
        names.extend(defining.filter_map(|line| Some(line.tokens().next()?.text.to_owned())));
    }
    names
}

fn kinds(value: &Meaning) -> &'static str {
    match value {
        Meaning::Number(number) if number.starts_with('-') => "integer negative",
        Meaning::Number(number) if number == "0" => "integer",
        Meaning::Number(_) => "integer positive",
        Meaning::Text(_) => "string",
        Meaning::Sign("true" | "false") => "truthvalue boolean",
        Meaning::Sign("nil") | Meaning::Group(Shape::Tuple, _) => "tuple list",
        Meaning::Group(Shape::Function | Shape::Closure | Shape::Eta | Shape::Lambda, _) => {
            "closure function"
        }
        _ => "",
    }
}

/// `λf.λx.f (f x)` is 2, `λx.λy.x` is true, and `λx.λy.y` is both 0 and false.
fn church_names(term: &Meaning) -> Option<Vec<String>> {
    let index = |term: &Meaning| term.index_in(Series::Variable).map(|index| index.number);
    let mut body = term.parts_of(Shape::Lambda)?.last()?.parts_of(Shape::Lambda)?.last()?;
    let mut count = 0;
    while let Some([rator, rand]) = body.parts_of(Shape::Apply)
        && index(rator) == Some(1)
    {
        (body, count) = (rand, count + 1);
    }
    match (index(body)?, count) {
        (1, 0) => Some(vec!["true".into()]),
        (0, 0) => Some(vec!["0".into(), "false".into()]),
        (0, _) => Some(vec![count.to_string()]),
        _ => None,
    }
}
